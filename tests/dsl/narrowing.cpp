#include <constlr/dsl/narrowing.hpp>

#include <constlr/constlr.hpp>

#include <doctest/doctest.h>

#include <any>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <tuple>
#include <utility>
#include <variant>
#include <vector>

namespace {

using constlr::detail::default_action;
using constlr::detail::narrows;
using std::int64_t;
using std::optional;
using std::pair;

template <class From, class To>
constexpr bool loses = narrows<From, To, false> && narrows<From, To, true>;
template <class From, class To>
constexpr bool keeps = !narrows<From, To, false> && !narrows<From, To, true>;
template <class From, class To>
constexpr bool only_strict_refuses = !narrows<From, To, false> && narrows<From, To, true>;

enum wide_enum : int64_t {};
enum small_enum : std::uint8_t {};

template <class T>
struct takes {
    takes(T /*value*/) {}
};

template <class T>
struct gives {
    operator T() const { return {}; }
};

struct base {};
struct derived : base {};
struct incomplete;

static_assert(loses<double, int> && loses<float, int64_t> && loses<double, float>);
static_assert(loses<int64_t, int> && loses<int, char> && loses<std::uint64_t, unsigned>);
static_assert(loses<const int64_t&, const int&> && loses<double&&, int&&>);
static_assert(loses<int, bool> && loses<char, bool> && loses<double, bool> && loses<incomplete*, bool>);
static_assert(loses<const char (&)[3], bool> && loses<small_enum, bool> && loses<wide_enum, int>);
static_assert(keeps<int, int64_t> && keeps<float, double> && keeps<bool, int> && keeps<small_enum, int>);
static_assert(keeps<derived*, const base*> && keeps<std::nullptr_t, incomplete*>);
static_assert(only_strict_refuses<int, std::size_t> && only_strict_refuses<unsigned, int>);
static_assert(only_strict_refuses<int, double>);

// A class converts on the way.
static_assert(loses<int64_t, takes<int>> && loses<const char*, takes<bool>>);
static_assert(loses<gives<double>, int> && loses<gives<int64_t>, int> && loses<gives<int>, bool>);
static_assert(keeps<int, takes<int64_t>> && keeps<gives<short>, short> && keeps<gives<bool>, bool>);
static_assert(only_strict_refuses<int, takes<double>> && only_strict_refuses<gives<int>, double>);
static_assert(keeps<const char*, std::string> && keeps<double, std::any>);

// The number is a part.
static_assert(loses<int64_t, optional<int>> && loses<optional<double>, optional<int>>);
static_assert(loses<gives<double>, optional<int>>);
static_assert(loses<pair<int, int64_t>, pair<int, int>> && loses<pair<int, double>, std::tuple<int, int>>);
static_assert(loses<pair<int, int64_t>, optional<pair<int, int>>>);
static_assert(loses<int64_t, std::variant<takes<int>, std::string>>);
static_assert(keeps<int, optional<int64_t>> && keeps<std::nullopt_t, optional<int>>);
static_assert(keeps<int64_t, std::variant<bool, int, int64_t>> &&
              keeps<const char*, std::variant<bool, std::string>>);
static_assert(keeps<std::unique_ptr<derived>, std::unique_ptr<base>>);
static_assert(keeps<std::shared_ptr<incomplete>, std::shared_ptr<const void>>);
static_assert(only_strict_refuses<int, optional<double>>);

/// Whether a rule without an action is refused, for any reason.
template <class Value, class... Parts>
constexpr bool is_refused =
    constlr::detail::call_of<default_action<Value>, constlr::detail::nothing, Value, false, Parts...>::summary
        .fit != constlr::detail::misfit::none;

template <class Member>
struct named {
    std::string name;
    Member member;
};

struct point {
    explicit point(int /*both*/) {}
    point(int /*x*/, int /*y*/) {}
};

struct node {
    int number;
    std::vector<node> children;
};

static_assert(is_refused<int, double> && is_refused<bool, int> && !is_refused<double, int>);
static_assert(is_refused<bool, optional<bool>> && is_refused<bool, std::unique_ptr<int>>);
static_assert(is_refused<optional<bool>, optional<int>> && !is_refused<optional<bool>, bool>);
static_assert(!is_refused<std::string, const char*, std::size_t>);
static_assert(is_refused<named<int>, std::string, int64_t> && !is_refused<named<int64_t>, std::string, int>);
static_assert(is_refused<named<bool>, std::string, const char*>);
static_assert(is_refused<named<optional<int>>, std::string, int64_t>);
static_assert(is_refused<named<optional<int>>, std::string, optional<int64_t>>);
static_assert(!is_refused<named<optional<int64_t>>, std::string, optional<int>>);
static_assert(is_refused<named<takes<int>>, std::string, double>);
static_assert(!is_refused<named<std::variant<int, double>>, std::string, double>);
static_assert(!is_refused<named<std::any>, std::string, double>);
static_assert(is_refused<pair<int, int>, int, double> && !is_refused<pair<int, double>, int, int>);
static_assert(is_refused<std::tuple<int, int, int>, int, int64_t, int>);
static_assert(is_refused<point, double> && is_refused<point, int, int64_t> && !is_refused<point, short, int>);
static_assert(is_refused<optional<point>, double> && !is_refused<optional<point>, int>);
static_assert(is_refused<std::vector<int>, int64_t> && is_refused<std::vector<int>, int, double>);
static_assert(is_refused<std::vector<optional<int>>, int64_t> &&
              !is_refused<std::vector<optional<int>>, int>);
static_assert(is_refused<node, double, std::vector<node>> && !is_refused<node, int, std::vector<node>>);

struct widened {
    static constexpr constlr::terminal<int> small{"small", "[0-9]"};
    static constexpr constlr::terminal<int64_t> large{"large", "[0-9][0-9]+"};
    static constexpr constlr::nonterminal<int64_t> sum{"sum"};
    static constexpr auto add = [](int64_t total, int64_t item) { return total + item; };

    static constexpr auto rules = constlr::rules(
        sum(constlr::one_or_more(constlr::inlined(constlr::one_of<int64_t>(small, large)), "+",
                                 constlr::fold<int64_t>(add))),
        sum("none") >> [] { return 0; });
};

TEST_CASE("a conversion that keeps the value needs no cast") {
    CHECK(*constlr::parse<widened>("4294967297+2") == 4294967299);
    CHECK(*constlr::parse<widened>("none") == 0);
    const constlr::token<widened> tokens[] = {{widened::large, 42}};
    CHECK(*constlr::parse<widened>(tokens) == 42);
}

} // namespace
