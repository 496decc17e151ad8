// expect: constlr_no_node_has_this_name
#include <constlr/tree.hpp>

using namespace constlr;

struct sums {
    static constexpr nonterminal<> sum{"sum"};
    static constexpr auto rules = constlr::rules(sum("1"), sum(field("left", sum), "+", "1").as("binary"));
};

#ifdef TWIN
const int kind = node_kind<sums>("binary");
#else
// A field is no kind of node.
const int kind = node_kind<sums>("left");
#endif
