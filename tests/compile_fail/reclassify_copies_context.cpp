// expect: constlr: the test of a reclassify would change a copy of the context; take it by reference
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
    static constexpr terminal<> digits{"digits", "[0-9]+"};
    static constexpr terminal<> first{"first"};
    static constexpr nonterminal<> line{"line"};
    static constexpr auto rules =
        constlr::rules(line(first, digits),
                       reclassify(digits, first, [](taken count, std::string_view) { return ++count == 1; }));
};

int total = 0;
const auto result = parse<mistaken>("1", total);
