// Parsers whose grammar is the text of a Bison file.
#include <constlr/constlr.hpp>

#include <doctest/doctest.h>

namespace {

using namespace constlr;

struct imported {
    static constexpr auto rules = constlr::rules(yacc(R"(%token END 0 NUM "number" LE "<=" id kw
        %%
        s: NUM LE NUM END | kw id;)"),
                                                 terminal<>{"NUM", "[0-9]+"}, terminal<>{"id", "[a-z]+"},
                                                 terminal<>{"kw", "struct"}, skip(" +"));
};

TEST_CASE("an imported grammar has its token 0, its aliases in messages, and its keywords") {
    CHECK(parse<imported>("1 <= 2"));
    CHECK(describe(parse<imported>("1 <= <=").error()) == "at 5: syntax error: found '<=', expected number");
    CHECK(parse<imported>("struct structs"));
}

struct generalized {
    static constexpr auto rules = yacc(
        "%glr-parser %skeleton \"my-glr/lalr1.cc\" %% s: 'a'[ /* first */\n one // and only\n ] s | 'b';");
};

static_assert(parse<generalized>("aab"));

} // namespace
