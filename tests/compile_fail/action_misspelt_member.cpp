// expect: wrong_in_fold
// expect: wrong_in_inlined
// expect: wrong_after_span
// most-errors: 4
#include <constlr/constlr.hpp>

using namespace constlr;

struct point {
    int x, y;
};

// g++ deduces the results in spite of the errors, and so goes on to build the whole parser.
struct mistaken {
    using context = int;
    static constexpr terminal<int> number{"number", "[0-9]+"};
    static constexpr nonterminal<point> pair{"pair"};
    static constexpr nonterminal<int> all{"all"}, one{"one"};
    static constexpr auto rules = constlr::rules(
        all(one_or_more(pair, ";", fold<int>([](int total, auto next) {
                            total += next.wrong_in_fold;
                            return total;
                        }))),
        all("!", inlined(one)),
        one(one_of(sequence("+", pair), pair)) >>
            [](const auto& only) {
                const int x = only.wrong_in_inlined;
                return x;
            },
        all("?", pair) >>
            [](context& total, span, auto only) {
                total = only.wrong_after_span;
                return total;
            },
        pair(number, ",", number));
};

bool read(int total) {
    return constlr::parse<mistaken>("1,2", total).has_value();
}
