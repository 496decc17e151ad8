// constlr-flex: a grammar that takes its tokens from an unchanged flex scanner.
#include "../common/program.hpp"
#include "tokens.hpp"

#include <constlr/constlr.hpp>

#include <cstddef>
#include <string>

namespace {

struct lexeme {
    int kind;
    int value;
    constlr::span where;
};

struct grammar {
    static constexpr constlr::span span_of(const lexeme& token) { return token.where; }

    static constexpr constlr::terminal<int> number{"number"};
    static constexpr constlr::nonterminal<> program{"program"};
    static constexpr constlr::nonterminal<long long> sum{"sum"};

    // clang-format off
    static constexpr auto rules = constlr::rules(
        constlr::strict(),
        constlr::bind_characters(), constlr::bind(NUMBER, number), constlr::bind(PRINT, "print"),
        constlr::label(number, "a number"),
        program(),
        program(program, "print", sum, ';') >> [](long long total) { example::print(std::to_string(total) + "\n"); },
        sum(number),
        sum(sum, '+', number) >> [](long long total, int next) { return total + next; },
        sum(sum, '-', number) >> [](long long total, int next) { return total - next; });
    // clang-format on
};

bool run(const example::input& source, const example::options& /*given*/) {
    // Flex scans this copy in place, so `yytext` says where each token is.
    std::string buffer = source.text + std::string(2, '\0');
    yy_scan_buffer(buffer.data(), buffer.size());
    const auto result = constlr::parse<grammar>(constlr::pull([&] {
        const int kind = yylex();
        const auto begin = kind == 0 ? 0 : static_cast<std::size_t>(yytext - buffer.data());
        return lexeme{kind, yylval, {begin, begin + static_cast<std::size_t>(yyleng)}};
    }));
    yylex_destroy();
    if (!result) example::report(source, result.error());
    return result.has_value();
}

} // namespace

int main(int count, char** arguments) {
    return example::program{"constlr-flex", "Runs statements such as: print 1 + 2;\n", {}, run}.run(
        count, arguments);
}
