// expect: constlr: the grammar has an error
// expect-gcc: a rule with not_before cannot be inlined
// expect-clang16+: a rule with not_before cannot be inlined
// errors: 1
#include <constlr/constlr.hpp>

using namespace constlr;

struct mistaken {
    static constexpr nonterminal<> line{"line"};
    static constexpr nonterminal<> other{"other"};
    static constexpr auto rules = constlr::rules(line(inlined(other)), other("a").not_before("a"));
};

const auto result = constlr::parse<mistaken>("a");
