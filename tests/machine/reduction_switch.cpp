// A grammar with so many actions that the last have no case in the `switch`, and are called through a table.
#include <constlr/machine/reduction_switch.hpp>

#include "helpers/tracked.hpp"

#include <constlr/constlr.hpp>

#include <doctest/doctest.h>

#include <stdexcept>
#include <string>
#include <utility>

namespace {

using helpers::tracked;

template <int Number>
constexpr char word[] = {'w', '0' + Number / 100, '0' + Number / 10 % 10, '0' + Number % 10, '\0'};

constexpr int number_of(int value) {
    return value;
}
int number_of(const tracked& value) {
    return value.number();
}

template <class Value, int Number>
struct adding {
    constexpr Value operator()(Value sum) const { return Value{number_of(sum) + Number}; }
};

/// Adds up the numbers in the words from `w000` on.
template <class Value, class Driver, class Numbers>
struct sums;

template <class Value, class Driver, int... Numbers>
struct sums<Value, Driver, std::integer_sequence<int, Numbers...>> {
    using driver = Driver;
    static constexpr int word_count = sizeof...(Numbers);
    static constexpr constlr::nonterminal<Value> sum{"sum"};
    static constexpr auto rules = constlr::rules(
        constlr::skip(" +"), sum() >> [] { return Value{0}; }, sum(sum, "early", "pass"),
        sum(sum, word<Numbers>) >> adding<Value, Numbers>{}...,
        sum(sum, "(", sum, ")") >>
            [](Value outer, Value inner) { return Value{number_of(outer) - number_of(inner)}; },
        sum(sum, "pass"), sum(sum, "fail") >> [](Value /*sum*/) { return constlr::failure{"refused"}; },
        sum(sum, "throw") >> [](Value /*sum*/) -> Value { throw std::runtime_error{"thrown"}; });
};

using plain_sums = sums<int, constlr::dense_tables, std::make_integer_sequence<int, 520>>;
using owning_sums = sums<tracked, constlr::packed_tables, std::make_integer_sequence<int, 70>>;

static_assert(*constlr::parse<plain_sums>("w519 (w007 w001)") == 511);

TEST_CASE_TEMPLATE("each of many rules runs its own action", G, plain_sums, owning_sums) {
    for (int number = 0; number < G::word_count; ++number) {
        const std::string text = std::to_string(1000 + number).replace(0, 1, "w");
        CHECK(number_of(*constlr::parse<G>(text + " w050 pass early pass ()")) == number + 50);
    }
    CHECK(number_of(*constlr::parse<G>(std::string(1001, '(') + "w009" + std::string(1001, ')'))) == -9);
    CHECK(tracked::alive == 0);
}

TEST_CASE_TEMPLATE("among many actions, one that fails or throws ends the parse", G, plain_sums,
                   owning_sums) {
    const constlr::parse_error refused = constlr::parse<G>("w001 (w002 fail) w003").error();
    CHECK(refused.kind == constlr::error_kind::action);
    CHECK(refused.offset == 6);
    CHECK(refused.length == 9);
    CHECK_THROWS_WITH(static_cast<void>(constlr::parse<G>("w001 (w002 throw) w003")), "thrown");
    CHECK(constlr::parse<G>("((((", constlr::max_depth{4}).error().kind == constlr::error_kind::depth);
    CHECK(tracked::alive == 0);
}

} // namespace
