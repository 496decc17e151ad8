// The rules without an action that make a value from no values.
#include <constlr/constlr.hpp>

#include <doctest/doctest.h>

#include <array>
#include <cstddef>
#include <map>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <variant>
#include <vector>

namespace {

using namespace constlr;

struct point {
    int x;
};

template <class... Values>
constexpr int blanks = (int{constlr::detail::has_blank_value<Values>} + ...);

static_assert(
    blanks<std::vector<char>, std::map<int, int>, std::optional<int>, std::monostate, std::nullptr_t> == 5);
static_assert(blanks<bool, int, error_kind, point, point*, std::unique_ptr<int>, std::string, std::wstring,
                     std::string_view, std::array<int, 2>, std::variant<bool, int>> == 0);

struct punctuation {
    struct parts {
        std::vector<int> list;
        std::optional<int> limit;
        int count;
    };

    static constexpr nonterminal<parts> all{"all"};
    static constexpr nonterminal<std::vector<int>> list{"list"};
    static constexpr nonterminal<std::optional<int>> limit{"limit"};
    static constexpr nonterminal<int> count{"count"};
    static constexpr auto rules = constlr::rules(all(list, limit, count), list("[", "]"), limit("none"),
                                                 count(), count("(", error, ")"));
};

TEST_CASE("a container, an optional, an empty rule and an error rule need no action") {
    const auto parts = parse<punctuation>("[]none").value();
    CHECK(parts.list.empty());
    CHECK_FALSE(parts.limit.has_value());
    CHECK(parts.count == 0);
    CHECK(parse<punctuation>("[]none([)").recovered()->count == 0);
}

} // namespace
