// Bison on an array of tokens.
#include "peers/tokens.hpp"

struct input {
    const raw_token* next;
    value result{};
};

#include "peers/bison.hpp"

static inline int yylex(value* payload, input& source) {
    *payload = source.next->payload;
    return source.next++->kind;
}

namespace {

std::vector<raw_token> prepare(const std::string& text) {
    return as_raw_tokens(token_names, text);
}

outcome parse_document(std::vector<raw_token>& tokens) {
    return run_bison({tokens.data()});
}

const bool entered = enter("Bison", prepare, parse_document,
                           sizeof yypact + sizeof yydefact + sizeof yypgoto + sizeof yydefgoto +
                               sizeof yytable + sizeof yycheck + sizeof yyr1 + sizeof yyr2);

} // namespace
