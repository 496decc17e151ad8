// expect: constlr: the grammar has an error
// expect-gcc: a midway cannot follow inlined or text_of
// expect-clang16+: a midway cannot follow inlined or text_of
// errors: 1
#include <constlr/constlr.hpp>

#include <string_view>

using namespace constlr;

struct mistaken {
    static constexpr nonterminal<> line{"line"};
    static constexpr auto rules = constlr::rules(line(text_of("a"), midway([](std::string_view) {}), "b"));
};

const auto result = constlr::parse<mistaken>("ab");
