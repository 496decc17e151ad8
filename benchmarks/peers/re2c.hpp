// Bison with a re2c lexer, which stops at the NUL after the text and so checks no bounds.
#pragma once

#include "peers/tokens.hpp"

struct input {
    const unsigned char* cursor;
    const unsigned char* end;
    value result{};
};

#include "peers/bison.hpp"

static outcome parse_document(std::string& text) {
    const auto* const first = reinterpret_cast<const unsigned char*>(text.c_str());
    return run_bison({first, first + text.size()});
}

static const bool entered = enter("re2c with Bison", as_text, parse_document);
