// expect: constlr: the function of a skip would change a copy of the context; take it by reference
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
    static constexpr nonterminal<> line{"line"};
    static constexpr auto rules = constlr::rules(
        line("1"), skip(" +") >> [](taken count, std::string_view) { ++count; });
};

int total = 0;
const auto result = parse<mistaken>("1", total);
