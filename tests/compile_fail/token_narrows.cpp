// expect: constlr_this_value_would_lose_data_so_pass_the_terminals_own_type
// Newer g++ reports the failed call, and its cause as a second error.
// most-errors: 2
#include <constlr/constlr.hpp>

using namespace constlr;

struct mistaken {
    static constexpr terminal<int> number{"number", "[0-9]+"};
    static constexpr nonterminal<int> line{"line"};
    static constexpr auto rules = constlr::rules(line(number));
};

#ifdef TWIN
using given = int;
#else
using given = double;
#endif

token<mistaken> number_token(given value) {
    return {mistaken::number, value};
}
