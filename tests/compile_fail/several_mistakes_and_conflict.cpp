// expect: constlr: the grammar has an error
// expect: constlr: shift/reduce conflict
// expect-words: flag: j
// expect-words: and 2 more
// absent: flag: k
// errors: 2
#include <constlr/constlr.hpp>

struct mistaken {
    static constexpr constlr::nonterminal<bool> flag{"flag"};
    static constexpr auto rules = constlr::rules(
        flag("a"), flag("b"), flag("c"), flag("d"), flag("e"), flag("f"), flag("g"), flag("h"), flag("i"),
        flag("j"), flag("k"), flag("l"),
        flag(flag, "|", flag) >> [](bool left, bool right) { return left || right; });
};

const auto result = constlr::parse<mistaken>("a");
