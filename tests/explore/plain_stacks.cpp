// The result is the same on both sides of each limit at which the plain stacks give way to the graph.
#include <constlr/explore.hpp>

#include <doctest/doctest.h>

#include <string>

namespace {

using text = std::string;

/// Only the mark after its list tells what a `k` is. The value has `C` for a call and `Q` for a query.
struct marked {
    static constexpr constlr::nonterminal<text> item{"item"};
    static constexpr constlr::nonterminal<text> list{"list"};
    static constexpr constlr::nonterminal<> call{"call"};
    static constexpr constlr::nonterminal<> query{"query"};

    // clang-format off
    static constexpr auto rules = constlr::rules(
        constlr::explore(0, 1),
        item(call, "(", list, ")", "!") >> [](const text& inner) { return "C(" + inner + ")"; },
        item(query, "(", list, ")", "?") >> [](const text& inner) { return "Q(" + inner + ")"; },
        item("[", item, "]"),
        item("n") >> [] { return text{"n"}; },
        list() >> [] { return text{}; },
        list(list, item) >> [](const text& before, const text& last) { return before + last; },
        call("k"),
        call("-", call),
        query("k"),
        query("-", query));
    // clang-format on
};

text times(int count, const text& part) {
    text all;
    for (; count > 0; --count) all += part;
    return all;
}

/// `start` lacks only its last mark.
void check_each_ending(const text& start, const text& inner) {
    CAPTURE(start);
    const auto value_of = [](const text& input) {
        const auto result = constlr::parse<marked>(input);
        return result ? *result : "wrong at " + std::to_string(result.error().offset);
    };
    CHECK(value_of(start + "!") == "C(" + inner + ")");
    CHECK(value_of(start + "?") == "Q(" + inner + ")");
    CHECK(value_of(start + "n") == "wrong at " + std::to_string(start.size()));
    CHECK(value_of(start) == "wrong at " + std::to_string(start.size()));
}

} // namespace

TEST_CASE("a conflict is decided however long, deep or often split its stacks are") {
    for (int count = 0; count < 70; ++count) {
        check_each_ending("k(" + times(count, "n") + ")", times(count, "n"));
        check_each_ending("k(" + times(count, "[") + "n" + times(count, "]") + ")", "n");
        check_each_ending("k(" + times(count, "k()?k()!") + ")", times(count, "Q()C()"));
        check_each_ending("k(" + times(count, "k(") + times(count, ")?") + ")",
                          times(count, "Q(") + times(count, ")"));
        check_each_ending(times(count, "-") + "k()", "");
    }
}
