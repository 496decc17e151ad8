// expect: constlr: the grammar has an error
// expect-gcc: comes from scan, so it must be declared without a pattern
// expect-clang16+: comes from scan, so it must be declared without a pattern
// errors: 1
#include <constlr/constlr.hpp>

using namespace constlr;

struct mistaken {
    static constexpr nonterminal<> line{"line"};
    static constexpr terminal<> word{"word", "a"};
    static constexpr auto rules = constlr::rules(line(word), scan(word, [](std::string_view) { return 1U; }));
};

const auto result = parse<mistaken>("a");
