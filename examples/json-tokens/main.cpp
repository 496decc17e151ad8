// constlr-json-tokens: the grammar of constlr-json, fed by a tokenizer with its own struct and enum.
#include "../common/program.hpp"
#include "../json/grammar.hpp"
#include "../json/output.hpp"
#include "tokenizer.hpp"

/// The parser reads a token's `kind`, and hands its `text` to the grammar's conversions.
struct token_grammar {
    using kind = json::token_kind;

    /// With this function, the offset of an error counts bytes, and not tokens.
    static constexpr constlr::span span_of(const json::token& token) {
        return {token.offset, token.offset + token.text.size()};
    }

    // clang-format off
    static constexpr auto rules = constlr::rules(
        json::grammar::rules,
        constlr::bind(kind::left_brace, "{"),
        constlr::bind(kind::right_brace, "}"),
        constlr::bind(kind::left_bracket, "["),
        constlr::bind(kind::right_bracket, "]"),
        constlr::bind(kind::comma, ","),
        constlr::bind(kind::colon, ":"),
        constlr::bind(kind::null_word, "null"),
        constlr::bind(kind::true_word, "true"),
        constlr::bind(kind::false_word, "false"),
        constlr::bind(kind::number, json::grammar::number),
        constlr::bind(kind::string, json::grammar::string));
    // clang-format on
};

namespace {

constexpr std::string_view help =
    R"(Parses JSON from the tokens of a separate tokenizer and counts its values, or reports the first error.

  --print   print the tree as one line of JSON instead
)";

bool read_json(const example::input& source, const example::options& given) {
    const std::vector<json::token> tokens = json::tokenize(source.text);
    const auto tree = constlr::parse<token_grammar>(tokens, constlr::max_errors{1});
    if (tree) {
        example::print(given.contains("--print") ? json::to_text(*tree) : json::counts(*tree));
    } else {
        example::report(source, tree.error());
    }
    return tree.has_value();
}

} // namespace

int main(int count, char** arguments) {
    return example::program{"constlr-json-tokens", help, {"--print"}, read_json}.run(count, arguments);
}
