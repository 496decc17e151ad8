// expect: constlr: the grammar has an error
// expect-gcc: two different symbols have one name
// expect-clang16+: two different symbols have one name
// errors: 1
#include <constlr/constlr.hpp>

using namespace constlr;

struct mistaken {
    static constexpr terminal<> string{"string", "'[a-z]*'"};
    static constexpr nonterminal<int> n{"n"};
    static constexpr auto rules = constlr::rules(
        string, "string", n(string) >> [] { return 1; });
};

const parse_result<int> result = parse<mistaken>("a");
