// expect: constlr: the grammar has an error
// expect-gcc: pull ends the input at a token of kind 0, but that kind is bound to the terminal
// expect-clang16+: pull ends the input at a token of kind 0, but that kind is bound to the terminal
// expect-gcc: digits
// expect-clang16+: digits
// expect-gcc: add an enumerator for the end, as the first one
// expect-clang16+: add an enumerator for the end, as the first one
// errors: 1
#include <constlr/constlr.hpp>

using namespace constlr;

#ifdef TWIN
enum class kind { end, number };
#else
enum class kind { number };
#endif

struct mistaken {
    static constexpr terminal<> digits{"digits"};
    static constexpr nonterminal<> line{"line"};
    static constexpr auto rules = constlr::rules(bind(kind::number, digits), line(digits));
};

const auto result = parse<mistaken>(pull([] { return kind{}; }));
