#include <constlr/dsl/action_check.hpp>

#include <constlr/constlr.hpp>

#include <doctest/doctest.h>

#include <cstddef>
#include <cstdint>
#include <functional>
#include <map>
#include <memory>
#include <optional>
#include <set>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace {

using constlr::failure;
using constlr::fallible;
using constlr::span;
using constlr::detail::call_of;
using constlr::detail::misfit;
using constlr::detail::nothing;
using std::int64_t;
using std::optional;
using std::string;
using std::string_view;

template <class... Values, class Function>
constexpr misfit given(Function /*function*/) {
    return call_of<Function, nothing, void, false, Values...>::summary.fit;
}

struct count {
    count(int /*number*/) {}
};

struct overloaded {
    void operator()(int /*number*/) const {}
    void operator()(const string& /*text*/) const {}
};

constexpr misfit narrowed = misfit::narrowed_parameter;
static_assert(given<int64_t>([](int) {}) == narrowed);
static_assert(given<int64_t>(+[](const int&) noexcept {}) == narrowed);
static_assert(given<int, double>([](span, int, int) mutable {}) == narrowed);
static_assert(given<double>([](int, int = 0) {}) == narrowed);
static_assert(given<int, int>([](auto, bool) {}) == narrowed);
static_assert(given<int64_t, int>([](const int&, auto&&...) {}) == narrowed);
static_assert(given<int, int64_t>([](auto, optional<int>) {}) == narrowed);
static_assert(given<int, optional<double>>([](auto, optional<int>) {}) == narrowed);
static_assert(given<int, double>([](auto, count) {}) == narrowed);
static_assert(given<int64_t>(overloaded{}) == narrowed);

static_assert(given<int>([](double, int = 0) {}) == misfit::none);
static_assert(given<int, int>([](auto, std::size_t) {}) == misfit::none);
static_assert(given<int, short>([](auto, count) {}) == misfit::none);
static_assert(given<int, int>([](auto, optional<int64_t>) {}) == misfit::none);
static_assert(given<int, const char*>([](auto, const string&) {}) == misfit::none);
static_assert(given<int, optional<int>>([](auto, const optional<int>&) {}) == misfit::none);
static_assert(given<short>(overloaded{}) == misfit::none);
static_assert(given<int, double>(static_cast<void (*)(int, ...)>(nullptr)) == misfit::none);
// The body of a generic function sees only the rule's own types.
static_assert(given<int64_t, double>([](auto... values) { static_assert(((sizeof values == 8) && ...)); }) ==
              misfit::none);

template <class Result, class Left, class Value = int>
constexpr misfit returning = call_of<Result (*)(const Value&), nothing, Left, false, Value>::summary.fit;

static_assert(returning<double, int> == misfit::narrowed_result);
static_assert(returning<const int64_t&, int> == misfit::narrowed_result);
static_assert(returning<const char*, bool> == misfit::narrowed_result);
static_assert(returning<fallible<int64_t>, int> == misfit::narrowed_result);
static_assert(returning<const fallible<int64_t>&, int> == misfit::narrowed_result);
static_assert(returning<optional<int>, bool> == misfit::narrowed_result);
static_assert(returning<optional<double>, optional<int>> == misfit::narrowed_result);
static_assert(returning<int, double> == misfit::none && returning<fallible<int>, int64_t> == misfit::none);

static_assert(returning<bool, void> == misfit::dropped_result);
static_assert(returning<string&, void> == misfit::dropped_result);
static_assert(returning<optional<failure>, void> == misfit::dropped_result);
static_assert(returning<fallible<bool>, void> == misfit::dropped_result);
static_assert(returning<void, void> == misfit::none && returning<failure, void> == misfit::none);
static_assert(returning<fallible<>, void> == misfit::none);
static_assert(returning<constlr::parse_result<void>, void> == misfit::none);

static_assert(returning<const string&, string_view, string> == misfit::dangling_result);
static_assert(returning<string&, optional<string_view>, std::vector<string>> == misfit::dangling_result);
static_assert(returning<const optional<string>&, optional<string_view>, optional<string>> ==
              misfit::dangling_result);
static_assert(returning<string, string_view> == misfit::result);
static_assert(returning<fallible<string>, string_view> == misfit::result);
static_assert(returning<optional<string>, optional<string_view>> == misfit::result);
// No parameter has a string, or the value is a copy.
static_assert(returning<const string&, string_view, int> == misfit::none);
static_assert(returning<const string&, string, string> == misfit::none);

template <class Context, class Function>
constexpr bool copies(Function /*function*/) {
    constexpr misfit fit = call_of<Function, Context, void, false, char*>::summary.fit;
    static_assert(fit == misfit::none || fit == misfit::copied_context);
    return fit == misfit::copied_context;
}

struct totals {
    int sum;
};

// NOLINTBEGIN(performance-unnecessary-value-param)
static_assert(copies<totals>([](totals, char*) {}) && copies<totals>([](totals, span, auto) {}));
static_assert(copies<int>([](int, char*) {}) && copies<totals>([](totals, char*, int = 0) {}));
static_assert(copies<std::map<string, int>>([](std::map<string, int>, auto) {}));
static_assert(copies<optional<int>>([](optional<int>, char*) {}) && copies<string>([](string, char*) {}));
static_assert(!copies<totals>([](totals&, char*) {}) && !copies<totals>([](const totals&, span, auto) {}));
static_assert(!copies<int>([](const int&, char*) {}) && !copies<const totals>([](totals, char*) {}));
static_assert(!copies<optional<int>>([](const optional<int>&, char*) {}));
static_assert(!copies<string>([](const string&, char*) {}) && !copies<totals*>([](totals*, char*) {}));
static_assert(!copies<std::shared_ptr<totals>>([](std::shared_ptr<totals>, char*) {}));
static_assert(!copies<std::reference_wrapper<totals>>([](std::reference_wrapper<totals>, char*) {}));
// NOLINTEND(performance-unnecessary-value-param)

template <class Container, class Item>
constexpr misfit listing = constlr::detail::collect<Container>::template misfit_of_item<false, Item>();

struct own_container {
    void push_back(int /*item*/) {}
};

static_assert(listing<std::vector<int>, int64_t> == misfit::narrowed_result);
static_assert(listing<std::set<bool>, int> == misfit::narrowed_result);
static_assert(listing<std::vector<totals>, double> != misfit::none);
static_assert(listing<own_container, double> == misfit::narrowed_result);
static_assert(listing<std::map<string, int>, std::pair<string, double>> == misfit::narrowed_result);
static_assert(listing<std::map<string_view, int>, std::pair<string, int>> == misfit::dangling_result);
static_assert(listing<std::map<string, int64_t>, std::pair<string, int>> == misfit::none);
static_assert(listing<own_container, short> == misfit::none && listing<string, char> == misfit::none);
static_assert(listing<std::vector<string>, string_view> == misfit::none);

template <class Total, class Item, class Function>
constexpr misfit folding(Function function) {
    return decltype(constlr::fold<Total>(function))::template misfit_of_item<false, Item>();
}

static_assert(folding<int, int64_t>(std::plus{}) == misfit::narrowed_result);
static_assert(folding<int, double>([](int total, int item) { return total + item; }) == narrowed);
static_assert(folding<int64_t, int>([](int total, auto item) { return total + item; }) == narrowed);
static_assert(folding<int64_t, int>(std::plus{}) == misfit::none);

struct scaled {
    using context = int;
    static constexpr constlr::terminal<int> number{"number", "[0-9]+"};
    static constexpr constlr::nonterminal<double> start{"start"};
    static constexpr auto rules =
        constlr::rules(start(number) >> [](const context& factor, double value, double extra = 0.5) {
            return factor * value + extra;
        });
};

TEST_CASE("an action may read the context, widen a value and have a default argument") {
    int factor = 3;
    CHECK(*constlr::parse<scaled>("4", factor) == 12.5);
}

} // namespace
