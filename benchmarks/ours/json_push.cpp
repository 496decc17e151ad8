#include "json.hpp"
#include "parsing.hpp"

#include <constlr/constlr.hpp>

namespace {

constexpr std::size_t chunk_size = 4096;

outcome parse_document(std::string& text) {
    constlr::push_parser<json> parser;
    for (std::size_t start = 0; start < text.size(); start += chunk_size)
        parser.feed(std::string_view{text}.substr(start, chunk_size));
    return to_outcome(parser.finish());
}

const bool entered = enter("constlr push", as_text, parse_document);

} // namespace
