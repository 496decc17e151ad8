// expect: constlr: the grammar has an error
// expect-gcc: the value of this terminal can only be moved out of its token
// expect-clang16+: the value of this terminal can only be moved out of its token
// expect-gcc: box
// expect-clang16+: box
// expect-gcc: pass the tokens with std::move, and do not make them const
// expect-clang16+: pass the tokens with std::move, and do not make them const
// errors: 1
#include <constlr/constlr.hpp>

#include <memory>

using namespace constlr;

struct lexeme {
    int kind;
    std::unique_ptr<int> value;
};

struct mistaken {
    static constexpr terminal<std::unique_ptr<int>> box{"box"};
    static constexpr nonterminal<> line{"line"};
    static constexpr auto rules = constlr::rules(bind(1, box), line(box));
};

lexeme tokens[1];
#ifdef TWIN
const auto result = parse<mistaken>(std::move(tokens));
#else
const auto result = parse<mistaken>(tokens);
#endif
