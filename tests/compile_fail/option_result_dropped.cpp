// expect: constlr: the result of this function would be dropped
// errors: 1
#include <constlr/constlr.hpp>

using namespace constlr;

struct mistaken {
    static constexpr nonterminal<> line{"line"};
    static constexpr auto rules = constlr::rules(line("1"));
};

#ifdef TWIN
const auto result = parse<mistaken>("1", on_error{[](const parse_error&) {}}, max_errors{1});
#else
const auto result = parse<mistaken>("1", on_error{[](const parse_error&) { return false; }});
#endif
