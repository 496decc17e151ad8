// simdjson with a reused parser. Its DOM interface is the one that validates the whole document;
// it also checks UTF-8, converts numbers and builds its tape.
#include "harness/contestant.hpp"

#include <simdjson.h>

namespace {

simdjson::padded_string prepare(const std::string& text) {
    return {text};
}

outcome parse_document(simdjson::padded_string& text) {
    static simdjson::dom::parser parser;
    return {parser.parse(text).error() == simdjson::SUCCESS};
}

const bool entered = enter("simdjson", prepare, parse_document);

} // namespace
