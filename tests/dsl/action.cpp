#include <constlr/dsl/action.hpp>

#include <constlr/parser/parse.hpp>
#include <constlr/parser/push_parser.hpp>

#include <doctest/doctest.h>

#include <any>
#include <optional>
#include <string>

namespace {

struct refusing {
    static constexpr constlr::nonterminal<> line{"line"};
    static constexpr constlr::nonterminal<int> value{"value"};

    // clang-format off
    static constexpr auto rules = constlr::rules(
        line(value, ";"),
        line(value, ",") >> [](int /*number*/) { return constlr::failure{"use a semicolon"}; },
        line(value, "!") >> [](int number) -> constlr::fallible<> {
            if (number == 0) return constlr::failure{"zero"};
            return {};
        },
        value("0") >> [] { return 0; },
        value("1") >> [] { return std::optional{1}; },
        value("2") >> [] { return std::optional<int>{}; },
        value("O") >> [] { return constlr::failure{"that is a letter"}; });
    // clang-format on
};

TEST_CASE("an action that returns just a failure fails, whether or not its left side has a value") {
    CHECK(constlr::parse<refusing>("0;").has_value());
    CHECK(constlr::parse<refusing>("0,").error().message() == "use a semicolon");
    CHECK(constlr::parse<refusing>("O;").error().message() == "that is a letter");
}

TEST_CASE("an action fails by an empty optional or a fallible without a value") {
    CHECK(constlr::parse<refusing>("1!").has_value());
    CHECK(constlr::parse<refusing>("0!").error().message() == "zero");
    CHECK(constlr::parse<refusing>("2;").error().kind == constlr::error_kind::action);
}

/// The shape of C++23's `std::unexpected`.
template <class Error>
struct unexpected {
    Error reason;
    constexpr Error& error() { return reason; }
    [[nodiscard]] constexpr const Error& error() const { return reason; }
};

template <class Error>
struct logged {
    Error first;
    [[nodiscard]] constexpr bool error() const { return first != Error{}; }
};

struct surprising {
    static constexpr constlr::nonterminal<> line{"line"};
    static constexpr constlr::nonterminal<int> value{"value"};

    // clang-format off
    static constexpr auto rules = constlr::rules(
        line(value),
        line(",") >> [] { return unexpected<const char*>{"a comma"}; },
        line("?") >> [] { return unexpected<int>{1}; },
        value("O") >> [] { return unexpected<const char*>{"a letter"}; });
    // clang-format on
};

TEST_CASE("an action fails by a bare unexpected, but not by any result with a member named error") {
    const auto comma = constlr::parse<surprising>(",");
    REQUIRE_FALSE(comma.has_value());
    CHECK(comma.error().message() == "a comma");
    CHECK(constlr::parse<surprising>("O").error().message() == "a letter");
    CHECK(constlr::parse<surprising>("?").error().kind == constlr::error_kind::action);
    CHECK_FALSE(constlr::detail::may_fail<logged<int>, void>);
}

struct untyped {
    static constexpr constlr::terminal<int> number{"number", "[0-9]"};
    static constexpr constlr::nonterminal<std::any> start{"start"};

    template <class Value>
    static constexpr auto unless_zero = [](int value) -> constlr::fallible<Value> {
        if (value == 0) return constlr::failure{"zero"};
        return value;
    };

    static constexpr auto rules = constlr::rules(
        start("a", number) >> unless_zero<std::any>, start("i", number) >> unless_zero<int>,
        start("o", number) >>
            [](int value) { return value == 0 ? std::nullopt : std::optional{std::any{value}}; });
};

TEST_CASE("a value that could hold a whole fallible does not hide its failure") {
    CHECK(std::any_cast<int>(*constlr::parse<untyped>("a1")) == 1);
    CHECK(std::any_cast<int>(*constlr::parse<untyped>("i2")) == 2);
    CHECK(std::any_cast<int>(*constlr::parse<untyped>("o3")) == 3);
    CHECK_FALSE(constlr::parse<untyped>("o0").has_value());
    for (const char* const text : {"a0", "i0"}) {
        const auto result = constlr::parse<untyped>(text);
        REQUIRE_FALSE(result.has_value());
        CHECK(result.error().message() == "zero");
    }
}

struct lending {
    using context = std::optional<std::string>;
    static constexpr constlr::nonterminal<std::string> start{"start"};
    static constexpr auto rules =
        constlr::rules(start("a") >> [](context& kept) -> context& { return kept; });
};

TEST_CASE("an optional that an action returns by reference is copied") {
    lending::context kept{std::string(100, 'x')};
    CHECK(constlr::parse<lending>("a", kept)->size() == 100);
    CHECK(kept == std::string(100, 'x'));
}

struct listener {
    listener() = default;
    listener(const listener&) = delete;
    listener& operator=(const listener&) = delete;
    virtual ~listener() = default;
    virtual void hear(int digit) = 0;
};

struct telling {
    using context = listener;
    static constexpr constlr::terminal<int> digit{"digit", "[0-9]"};
    static constexpr constlr::nonterminal<> digits{"digits"};
    static constexpr auto rules = constlr::rules(
        digits(), digits(digits, digit) >> [](context& hearer, int value) { hearer.hear(value); });
};

struct adder : listener {
    int total = 0;
    void hear(int digit) override { total += digit; }
};

static_assert(!constlr::parse_option<std::string, telling>);

TEST_CASE("the context may be of a derived class") {
    adder sum;
    CHECK(constlr::parse<telling>("123", constlr::max_depth{8}, sum).has_value());
    CHECK(sum.total == 6);

    auto parser = constlr::make_push_parser<telling>(sum);
    parser.feed("45");
    CHECK(parser.finish().has_value());
    CHECK(sum.total == 15);
}

} // namespace
