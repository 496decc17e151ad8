// constlr-http: a push parser whose tokens have the lengths that earlier ones state.
#include "../common/program.hpp"
#include "grammar.hpp"

#include <iostream>
#include <string_view>

int main(int count, char** arguments) {
    if (count > 1) {
        const bool asks = std::string_view{arguments[1]} == "--help";
        (asks ? std::cout : std::cerr) << "usage: constlr-http\n\nReads HTTP/1.1 requests from standard "
                                          "input, and prints a line for each as soon as it is whole.\n";
        return asks ? example::valid : example::misuse;
    }
    http::connection connection;
    connection.on_request = [](const http::request& whole) {
        std::cout << whole.method << ' ' << whole.target << " fields=" << whole.fields.size()
                  << " body=" << whole.body_size << '\n'
                  << std::flush;
    };
    http::parser parser{connection};

    // `get` waits for one byte, and `readsome` takes those that came with it.
    std::ios::sync_with_stdio(false);
    char bytes[16 * 1024];
    while (parser.status() != constlr::push_status::wrong && std::cin.get(bytes[0]))
        parser.feed(std::string_view{
            bytes, 1 + static_cast<std::size_t>(std::cin.readsome(bytes + 1, sizeof bytes - 1))});
    const auto result = parser.finish();
    if (!result) std::cerr << "standard input: " << constlr::describe(result.error()) << '\n';
    return result ? example::valid : example::invalid;
}
