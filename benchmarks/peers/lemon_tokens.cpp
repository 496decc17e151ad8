// Lemon on an array of tokens, set up as in SQLite: the parser is on the stack, without error
// recovery or assertions. The unnamed namespace lets the compiler inline it into the loop.
#include "peers/tokens.hpp"

#include <cassert>
#include <cstdio>

#define YYNOERRORRECOVERY 1
#define Parse_ENGINEALWAYSONSTACK 1 // NOLINT(readability-identifier-naming)

namespace {

struct input {
    bool failed = false;
    value result{};
};

#include <lemon_parser.inc>

std::vector<raw_token> prepare(const std::string& text) {
    return as_raw_tokens(token_names, text);
}

outcome parse_document(std::vector<raw_token>& tokens) {
    input source;
    yyParser parser;
    ParseInit(&parser, &source);
    for (const raw_token& token : tokens) {
        Parse(&parser, token.kind, token.payload);
        if (source.failed) return {};
    }
    return {true, to_checksum(source.result)};
}

const bool entered =
    enter("Lemon", prepare, parse_document,
          sizeof yy_action + sizeof yy_lookahead + sizeof yy_shift_ofst + sizeof yy_reduce_ofst +
              sizeof yy_default + sizeof yyRuleInfoLhs + sizeof yyRuleInfoNRhs);

} // namespace
