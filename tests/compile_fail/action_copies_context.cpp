// expect: constlr: the grammar has an error
// expect-gcc: line: number
// expect-clang16+: line: number
// expect-gcc: it would change a copy of the context
// expect-clang16+: it would change a copy of the context
// expect-gcc: take the context by reference: context& or const context&
// expect-clang16+: take the context by reference: context& or const context&
// errors: 1
#include <constlr/constlr.hpp>

using namespace constlr;

struct mistaken {
    using context = int;
    static constexpr terminal<int> number{"number", "[0-9]+"};
    static constexpr nonterminal<> line{"line"};
#ifdef TWIN
    using taken = context&;
#else
    using taken = context;
#endif
    static constexpr auto rules =
        constlr::rules(line(number) >> [](taken total, int value) { total += value; });
};

int total = 0;
const auto result = parse<mistaken>("1", total);
