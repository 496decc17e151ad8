// The numbers that `on_reduce` gives to rules.
#include <constlr/constlr.hpp>

#include <doctest/doctest.h>

#include <string_view>
#include <vector>

namespace {

using namespace constlr;

constexpr int helper = 0;

/// The rules by which a text is reduced, with `helper` for each number after the last written one.
template <class G>
std::vector<int> reductions(std::string_view text, int written) {
    std::vector<int> numbers;
    const auto note = [&](const reduction& step) {
        CHECK(step.rule >= 1);
        numbers.push_back(step.rule > written ? helper : step.rule);
    };
    CHECK(parse<G>(text, on_reduce{note}).has_value());
    return numbers;
}

constexpr nonterminal<> list{"list"};
constexpr nonterminal<> sum{"sum"};
constexpr nonterminal<> sign{"sign"};

struct with_helpers {
    static constexpr auto rules =
        constlr::rules(list(one_or_more(sum, ",")), sum(sum, one_of("+", "-"), "n"), sum("n"));
};

struct with_inlined_helpers {
    static constexpr auto rules =
        constlr::rules(list(one_or_more(sum, ",")),
                       sum(sum, inlined(one_of("+", "-")), inlined(constlr::optional("!")), "n"), sum("n"));
};

struct with_inlined_rules {
    static constexpr auto rules =
        constlr::rules(list(sum), sign("+"), sign("-"), sum(sum, inlined(sign), "n"), sum("n"));
};

TEST_CASE("the rules of helpers are numbered after those that were written") {
    CHECK(reductions<with_helpers>("n-n,n", 3) == std::vector{3, helper, 2, helper, 3, helper, 1});
}

TEST_CASE("all variants of a rule with an inlined symbol have its number") {
    CHECK(reductions<with_inlined_helpers>("n+n-!n,n", 3) == std::vector{3, 2, 2, helper, 3, helper, 1});
    CHECK(reductions<with_inlined_rules>("n+n-n", 5) == std::vector{5, 4, 4, 1});
}

} // namespace
