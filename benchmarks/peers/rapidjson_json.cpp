// RapidJSON's SAX reader, with vector instructions and a handler that does nothing. It enters twice,
// with and without converting numbers, and the faster counts.
#include "harness/contestant.hpp"

#if defined(__SSE2__)
#define RAPIDJSON_SSE2
#endif
#include <rapidjson/reader.h>

namespace {

/// The vector loads may read past the NUL.
std::string prepare(const std::string& text) {
    return text + std::string(16, '\0');
}

template <unsigned Flags>
outcome parse_document(std::string& text) {
    static rapidjson::Reader reader;
    rapidjson::StringStream stream{text.c_str()};
    rapidjson::BaseReaderHandler<> handler;
    return {!reader.Parse<Flags>(stream, handler).IsError()};
}

const bool entered = enter("RapidJSON SAX", prepare, parse_document<rapidjson::kParseNoFlags>) &&
                     enter("RapidJSON SAX", prepare, parse_document<rapidjson::kParseNumbersAsStringsFlag>);

} // namespace
