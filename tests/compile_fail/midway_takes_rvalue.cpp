// expect: constlr: the grammar has an error
// expect-gcc: it must take, as lvalues,
// expect-clang16+: it must take, as lvalues,
// errors: 1
#include <constlr/constlr.hpp>

#include <string>

using namespace constlr;

struct mistaken {
    static constexpr terminal<std::string> word{"word", "[a-z]+"};
    static constexpr nonterminal<> line{"line"};
    static constexpr auto rules = constlr::rules(line(word, midway([](std::string&& /*taken*/) {}), ";"));
};

const auto result = constlr::parse<mistaken>("a;");
