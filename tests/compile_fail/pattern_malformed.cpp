// expect: constlr: the grammar has an error
// expect-gcc: of the terminal name
// expect-clang16+: of the terminal name
// expect-gcc: is refused at offset 5
// expect-clang16+: is refused at offset 5
// errors: 1
// max-output: 8000
#include <constlr/constlr.hpp>

struct unclosed {
    static constexpr constlr::terminal<> name{"name", "[a-z](_[a-z]+"};
    static constexpr constlr::nonterminal<> start{"start"};
    static constexpr auto rules = constlr::rules(start(name));
};

const auto parsed = constlr::parse<unclosed>("a");
