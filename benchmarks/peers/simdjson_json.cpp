// simdjson with a reused parser. Its DOM interface is the one that validates the whole document;
// it also checks UTF-8, converts numbers and builds its tape.
#include "harness/contestant.hpp"

#include <simdjson.h>

namespace {

struct parser : document {
    using document::document;

    bool parse_document() override {
        static simdjson::dom::parser reader;
        // The NULs after the text are its padding, so it makes no copy.
        return reader.parse(file.text, file.size, false).error() == simdjson::SUCCESS;
    }
};

const bool entered = enter<parser>("simdjson");

} // namespace
