// RapidJSON's SAX reader, with vector instructions and a handler that does nothing. It enters twice,
// with and without converting numbers, and the faster counts.
#include "harness/contestant.hpp"

#if defined(__SSE2__)
#define RAPIDJSON_SSE2
#endif
#include <rapidjson/reader.h>

namespace {

template <unsigned Flags>
struct parser : document {
    using document::document;

    bool parse_document() override {
        static rapidjson::Reader reader;
        rapidjson::StringStream stream{file.text};
        rapidjson::BaseReaderHandler<> handler;
        return !reader.Parse<Flags>(stream, handler).IsError();
    }
};

const bool entered = enter<parser<rapidjson::kParseNoFlags>>("RapidJSON SAX") &&
                     enter<parser<rapidjson::kParseNumbersAsStringsFlag>>("RapidJSON SAX");

} // namespace
