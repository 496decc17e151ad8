// A parser compiled from a real grammar, beside Bison's parser for the same file. The build makes one
// program of this for each grammar, and defines the conflicts that Bison counts.
#include "helpers/sentences.hpp"

#include <constlr/constlr.hpp>

#include <doctest/doctest.h>

#include <map>
#include <string>
#include <vector>

namespace {

constexpr char grammar_text[] =
#include GRAMMAR_FILE
    ;

/// The index of the token at which a parser first reports an error, or this.
constexpr int accepted = -1;

/// What Bison's parser is reading. It takes no arguments, because its grammar file is used as it is.
struct {
    std::vector<int> tokens;
    std::size_t read = 0;
    int verdict = accepted;
} bison;

int yylex() {
    const std::size_t index = bison.read++;
    return index < bison.tokens.size() && bison.verdict == accepted ? bison.tokens[index] : 0;
}

void yyerror(const char*) {
    if (bison.verdict == accepted) bison.verdict = static_cast<int>(bison.read) - 1;
}

} // namespace

#define YYDEBUG 1 // Keeps the table of names.
#include <bison_parser.inc>

namespace {

struct imported {
    static constexpr auto rules =
        constlr::rules(constlr::yacc(grammar_text), constlr::expect(SHIFT_REDUCE, REDUCE_REDUCE));
};

using token_names = std::vector<std::string>;

/// Bison's number for each token, by our name for it: a character has no quotes.
std::map<std::string, int> bison_numbers() {
    std::map<std::string, int> numbers;
    for (int number = 0; number <= YYMAXUTOK; ++number) {
        const std::string name = yytname[YYTRANSLATE(number)];
        numbers[name[0] == '\'' ? std::string(1, static_cast<char>(number)) : name] = number;
    }
    return numbers;
}

int bison_verdict(const token_names& names) {
    static const std::map<std::string, int> numbers = bison_numbers();
    bison = {};
    for (const std::string& name : names) bison.tokens.push_back(numbers.at(name));
    yyparse();
    return bison.verdict;
}

int our_verdict(const token_names& names) {
    std::vector<constlr::token<imported>> tokens;
    for (const std::string& name : names) tokens.push_back(constlr::token<imported>::named(name));
    const auto result = constlr::parse<imported>(tokens);
    return result ? accepted : static_cast<int>(result.error().offset);
}

} // namespace

TEST_CASE("sentences and their mutations get Bison's verdict and error position") {
    const constlr::detail::analysis analysed{constlr::detail::read_yacc(grammar_text),
                                             constlr::detail::method::lalr1};
    helpers::sentence_generator generator{analysed, 1};
    const int sentence_count = helpers::test_size(1000, 20'000);
    int acceptances = 0;
    int refusals = 0;
    for (int count = 0; count < sentence_count; ++count) {
        const auto sentence = generator.generate(1 + count % 100);
        for (const auto& words :
             {sentence, generator.mutate(sentence), generator.mutate(generator.mutate(sentence))}) {
            token_names names;
            std::string input;
            for (const auto word : words) input += names.emplace_back(analysed.grammar.name(word)) + ' ';
            CAPTURE(input);
            const int verdict = bison_verdict(names);
            REQUIRE(our_verdict(names) == verdict);
            ++(verdict == accepted ? acceptances : refusals);
        }
    }
    CHECK(acceptances > sentence_count / 2);
    CHECK(refusals > sentence_count / 2);
}
