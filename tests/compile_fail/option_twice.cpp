// expect: constlr: an option is given twice
// errors: 1
#include <constlr/constlr.hpp>

using namespace constlr;

struct mistaken {
    static constexpr nonterminal<> line{"line"};
    static constexpr auto rules = constlr::rules(line("1"));
};

#ifdef TWIN
const auto result = parse<mistaken>("1", max_depth{8}, max_errors{9});
#else
const auto result = parse<mistaken>("1", max_depth{8}, max_depth{9});
#endif
