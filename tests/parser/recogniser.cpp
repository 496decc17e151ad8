#include <constlr/compile/source_of.hpp>
#include <constlr/constlr.hpp>

#include "helpers/calculator.hpp"
#include "helpers/reference_parser.hpp"
#include "helpers/sentences.hpp"

#include <doctest/doctest.h>

#include <vector>

namespace {

/// It has empty rules that complete others, states with two reductions, a `nonassoc` error, a state
/// that shifts `error`, and chains of unit rules with transitions of their own.
struct queries {
    static constexpr auto rules = constlr::yacc(R"(
        %token name select where limit as
        %nonassoc '<'
        %left '+'
        %%
        script: %empty | script query ';' | script error ';' | script label ':' | script target '=' ;
        label: name ;
        target: name ;
        query: select columns filter bound ;
        columns: column | columns ',' column ;
        column: sum alias ;
        alias: %empty | as name ;
        filter: %empty | where sum ;
        bound: nothing | limit name ;
        nothing: %empty ;
        sum: term | sum '+' sum | sum '<' sum ;
        term: callee | callee arguments ;
        callee: name | '(' query ')' ;
        arguments: '[' columns ']' ;
    )");
};

using packed_queries = helpers::driven_by<queries, constlr::packed_tables>;
using token = constlr::token<queries>;

static_assert(constlr::detail::tables_of<queries, constlr::lalr1, false>::dense);
static_assert(sizeof(token) == 2, "a token without a value is only its terminal");

template <class G>
bool recognises(const std::vector<token>& tokens, std::size_t most_entries) {
    using namespace constlr::detail;
    return recognise<tables_of<G, constlr::lalr1, false>, token_traits<queries, const token&>>(
        tokens.data(), tokens.data() + tokens.size(), most_entries);
}

TEST_CASE_TEMPLATE("a recogniser accepts what the reference driver accepts, and never oversteps the depth", G,
                   queries, packed_queries) {
    const constlr::detail::analysis analysed{constlr::detail::source_of<queries>(), constlr::lalr1::value};
    helpers::sentence_generator sentences{analysed, 1};
    int accepted = 0;
    for (int round = 0; round < helpers::test_size(2'000, 100'000); ++round) {
        helpers::sentence words = sentences.generate(round % 40);
        if (round % 2 == 1) words = sentences.mutate(words);
        std::erase(words, constlr::detail::error_terminal);
        std::vector<token> tokens;
        for (const auto word : words) tokens.push_back(token::named(analysed.grammar.name(word)));
        const helpers::parse_record wanted = helpers::reference_parse(analysed, words);
        REQUIRE(recognises<G>(tokens, 1000) == wanted.accepted);
        const auto result = constlr::parse<G>(tokens);
        REQUIRE(result.has_value() == wanted.accepted);
        if (!wanted.accepted) REQUIRE(result.error().offset == wanted.position);
        accepted += wanted.accepted ? 1 : 0;

        // A fixed stack keeps a parse from the recogniser.
        if (recognises<G>(tokens, 6)) REQUIRE(constlr::parse<G>(tokens, constlr::fixed_stack<6>{}));
    }
    CHECK(accepted > 500);
}

TEST_CASE_TEMPLATE("nesting past a recogniser's stack is left to the ordinary driver", G, queries,
                   packed_queries) {
    std::vector<token> tokens;
    for (int level = 0; level < 2000; ++level) tokens.insert(tokens.end(), {token("select"), token("'('")});
    tokens.insert(tokens.end(), {token("select"), token("name")});
    tokens.insert(tokens.end(), 2000, token("')'"));
    tokens.insert(tokens.end(), token("';'"));
    CHECK_FALSE(recognises<G>(tokens, 1'000'000));
    CHECK(constlr::parse<G>(tokens));
    CHECK(constlr::parse<G>(tokens, constlr::max_depth{100}).error().kind == constlr::error_kind::depth);
}

} // namespace
