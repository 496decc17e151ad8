// constlr-editor: a language server, on a tree for any text, its fields and kinds, and `expected_at`.
#include "server.hpp"

#include <cstdio>
#include <exception>
#include <string>
#include <string_view>

#ifdef _WIN32
#include <fcntl.h>
#include <io.h>
#endif

namespace {

constexpr std::string_view help = R"(usage: constlr-editor [--stdio]

A language server for Python 3.11, which an editor starts and talks to over standard input and output.
It shows up to 100 syntax errors of a file, gives an outline, and completes keywords.
It does not check the targets of assignments or the order of arguments, as constlr-python does.

The exit status is 0 after the request shutdown, 1 without it or after a wrong header, and 2 for misuse.
)";

int stop(example::status result, const std::string& cause) {
    example::print("constlr-editor: " + example::harmless(cause) + "\n", stderr);
    return result;
}

} // namespace

int main(int count, char** arguments) {
    for (int index = 1; index < count; ++index) {
        const std::string argument = arguments[index];
        if (argument == "--help" || argument == "-h") {
            example::print(help);
            return example::valid;
        }
        // Many clients pass this option to every server.
        if (argument != "--stdio")
            return stop(example::misuse, "unknown option " + argument + "; try --help");
    }
#ifdef _WIN32
    // Lengths count bytes, so line ends must pass as they are.
    _setmode(_fileno(stdin), _O_BINARY);
    _setmode(_fileno(stdout), _O_BINARY);
#endif
    try {
        return editor::server{}.run() ? example::valid
                                      : stop(example::invalid, "the client left without shutdown");
    } catch (const std::exception& problem) {
        return stop(example::invalid, problem.what());
    }
}
