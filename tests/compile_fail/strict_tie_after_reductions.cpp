// expect: constlr: the grammar has an error
// expect-gcc: strict: two terminals can both come next, and both match
// expect-clang16+: strict: two terminals can both come next, and both match
// expect-gcc: both match \"00\"
// expect-clang16+: both match \"00\"
// expect-gcc: of the terminal number
// expect-clang16+: of the terminal number
// expect-gcc: of the terminal hex
// expect-clang16+: of the terminal hex
// errors: 1
#include <constlr/constlr.hpp>

using namespace constlr;

struct mistaken {
    static constexpr terminal<> number{"number", "[0-9]{2,}"};
    static constexpr terminal<> hex{"hex", "[0-9a-f]+"};
    static constexpr nonterminal<> first{"first"};
    static constexpr nonterminal<> second{"second"};
    static constexpr nonterminal<> line{"line"};
    static constexpr auto rules = constlr::rules(strict(), contextual(hex), line(first, number),
                                                 line(second, hex), first("(", ")"), second("(", ")"));
};

const auto result = constlr::parse<mistaken>("a");
