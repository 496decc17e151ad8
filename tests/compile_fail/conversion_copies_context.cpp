// expect: constlr: the grammar has an error
// expect-gcc: the conversion of this terminal would change a copy of the context
// expect-clang16+: the conversion of this terminal would change a copy of the context
// expect-gcc: number
// expect-clang16+: number
// expect-gcc: take the context by reference
// expect-clang16+: take the context by reference
// errors: 1
#include <constlr/constlr.hpp>

using namespace constlr;

struct mistaken {
    using context = int;
#ifdef TWIN
    using taken = context&;
#else
    using taken = context;
#endif
    static constexpr terminal<int> number{"number", "[0-9]+"};
    static constexpr nonterminal<> line{"line"};
    static constexpr auto rules = constlr::rules(
        line(number), number >> [](taken count, std::string_view) { return ++count; });
};

int total = 0;
const auto result = parse<mistaken>("1", total);
