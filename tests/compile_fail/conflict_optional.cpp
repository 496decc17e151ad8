// expect: constlr: shift/reduce conflict
// expect-gcc: remedy:  write inlined(optional(other))
// expect-clang16+: remedy:  write inlined(optional(other))
// expect-gcc: the other action is then lost
// expect-clang16+: the other action is then lost
// errors: 1
#include <constlr/constlr.hpp>

using namespace constlr;

struct mistaken {
    static constexpr terminal<std::string_view> name{"name", "[a-z]+"};
    static constexpr nonterminal<> line{"line"};
    static constexpr nonterminal<> other{"other"};
    static constexpr auto rules = constlr::rules(line("select", optional(other), name), other(name, "."));
};

const auto result = constlr::parse<mistaken>("a");
