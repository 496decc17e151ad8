// Parses any bytes as TOML, whole and in two pieces, and as HTTP.
#include "helpers/fuzzed_errors.hpp"
#include "http/grammar.hpp"
#include "toml/grammar.hpp"

#include <cstddef>
#include <cstdint>
#include <string_view>

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    const std::string_view text{reinterpret_cast<const char*>(data), size};
    toml::document first;
    toml::document second;
    const auto whole = constlr::parse<toml::grammar>(text, first, toml::depth_limit);
    constlr::push_parser<toml::grammar> parser{second, toml::depth_limit};
    parser.feed(text.substr(0, size / 2));
    parser.feed(text.substr(size / 2));
    const auto pushed = parser.finish();
    fuzzing::require(whole ? pushed.has_value() : !pushed && pushed.error().offset == whole.error().offset);

    http::connection connection;
    http::parser server{connection};
    server.feed("PUT / HTTP/1.1\r\nHost: x\r\nTransfer-Encoding: chunked\r\n\r\n");
    server.feed(text);
    const auto served = server.finish();
    fuzzing::require(served || !constlr::describe(served.error()).empty());
    return 0;
}
