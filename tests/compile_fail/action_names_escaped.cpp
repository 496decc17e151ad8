// expect: constlr: the grammar has an error
// expect-gcc: line: number \\n
// expect-clang16+: line: number \\n
// errors: 1
// max-output: 8000
#include <constlr/constlr.hpp>

struct lines {
    static constexpr constlr::terminal<int> number{"number", "[0-9]+"};
    static constexpr constlr::nonterminal<> line{"line"};
    static constexpr auto rules = constlr::rules(line(number, "\n") >> [] {});
};

const auto result = constlr::parse<lines>("1\n");
