#include <constlr/constlr.hpp>
#include <constlr/repair.hpp>

#include "helpers/agreement.hpp"
#include "helpers/tree_text.hpp"

#include <doctest/doctest.h>

#include <memory>
#include <string>
#include <string_view>
#include <utility>
#include <variant>
#include <vector>

namespace {

using constlr::construct;
using constlr::parse;

struct shape {
    shape() = default;
    shape(const shape&) = delete;
    shape& operator=(const shape&) = delete;
    virtual ~shape() = default;
    [[nodiscard]] virtual std::string text() const = 0;
};
using shape_pointer = std::unique_ptr<shape>;

struct leaf final : shape {
    int number = 0;
    leaf() = default;
    explicit leaf(int given) : number{given} {}
    [[nodiscard]] std::string text() const override { return std::to_string(number); }
};

struct branch final : shape {
    shape_pointer left;
    shape_pointer right;
    branch(shape_pointer first, shape_pointer second) : left{std::move(first)}, right{std::move(second)} {}
    [[nodiscard]] std::string text() const override { return '[' + left->text() + right->text() + ']'; }
};

struct cell {
    int head;
    std::shared_ptr<const cell> tail;
};

struct point {
    int x;
    int y;
};

constexpr constlr::terminal<int> digit{"digit", "[0-9]"};

struct nodes {
    static constexpr constlr::nonterminal<std::string> all{"all"};
    static constexpr constlr::nonterminal<shape_pointer> tree{"tree"};
    static constexpr constlr::nonterminal<std::shared_ptr<const cell>> cells{"cells"};
    static constexpr auto rules = constlr::rules(
        all(tree) >> [](shape_pointer root) { return root->text(); },
        all("c", cells) >>
            [](std::shared_ptr<const cell> list) {
                std::string text;
                for (; list; list = list->tail) text += std::to_string(list->head);
                return text;
            },
        all("l", constlr::one_or_more<std::vector<std::unique_ptr<leaf>>>(digit), "!",
            constlr::inlined(constlr::sequence<std::shared_ptr<shape>>(digit) >> construct<leaf>)) >>
            [](const std::vector<std::unique_ptr<leaf>>& items, const std::shared_ptr<shape>& last) {
                return items.back()->text() + last->text();
            },
        tree(digit) >> construct<leaf>, tree("_") >> construct<leaf>,
        tree("<", tree, tree, ">") >> construct<branch>, tree("(", tree, ")"), cells(), cells(digit, cells),
        cells("+", cells));
};

TEST_CASE("nodes are made on the heap, and a pointer is passed on") {
    helpers::random_numbers random{1};
    for (const auto& [text, value] :
         {std::pair{"7", "7"}, {"<(1)<_3>>", "[1[03]]"}, {"c", ""}, {"c1+23", "123"}, {"l12!3", "23"}}) {
        const helpers::observation seen = helpers::compare_drivers<nodes>(text, {100}, random);
        CHECK(seen.has_value);
        CHECK(seen.value == value);
    }
    CHECK(!helpers::compare_drivers<nodes>("<1<23>", {100}, random).has_value);
    CHECK(*parse<nodes>("<1<23>", constlr::repair{}).recovered() == "[1[23]]");
    CHECK(helpers::outline_of(constlr::parse_tree<nodes>("<12>")->root()) ==
          "all[tree[< tree[1] tree[2] >]]");
}

struct values {
    static constexpr constlr::nonterminal<std::variant<long, point>> value{"value"};
    static constexpr auto rules =
        constlr::rules(value(digit) >> construct<long>, value(digit, ",", digit) >> construct<point>);
};

static_assert(std::get<long>(*parse<values>("4")) == 4 && std::get<point>(*parse<values>("4,5")).y == 5);

using constlr::detail::misfit;

template <class Action, class Left, class... Values>
constexpr misfit fit_of =
    constlr::detail::call_of<typename constlr::detail::action_for<std::remove_const_t<Action>, Left>::type,
                             constlr::detail::nothing, Left, false, Values...>::summary.fit;

template <class Object, class Left, class... Values>
constexpr misfit fit_of_construct = fit_of<decltype(construct<Object>), Left, Values...>;

struct viewing {
    std::string_view name;
};
struct plain_base {};
struct derived : plain_base {};
struct incomplete;
template <class T>
struct pooled {
    void operator()(T* /*object*/) const {}
};

static_assert(fit_of<void, std::unique_ptr<point>, int, int> == misfit::none);
static_assert(fit_of<void, std::unique_ptr<point>, int, long long> != misfit::none);
static_assert(fit_of<void, std::shared_ptr<int>, double> == misfit::narrowed_result);
static_assert(fit_of<void, std::unique_ptr<viewing>, std::string_view> == misfit::none);
static_assert(fit_of<void, std::unique_ptr<viewing>, std::string> == misfit::no_action);
static_assert(fit_of<void, std::unique_ptr<point, pooled<point>>, int, int> == misfit::no_action);
static_assert(fit_of<void, std::unique_ptr<int[]>, int> == misfit::no_action);
static_assert(fit_of<void, std::shared_ptr<int[]>, int> == misfit::no_action);
static_assert(fit_of<void, std::shared_ptr<void>, int> == misfit::no_action);
static_assert(fit_of<void, shape_pointer, int> == misfit::no_action);
static_assert(fit_of<void, shape_pointer, leaf*> == misfit::none);
static_assert(fit_of<void, std::shared_ptr<incomplete>, std::shared_ptr<incomplete>> == misfit::none);

static_assert(fit_of_construct<leaf, shape_pointer, long long> == misfit::narrowed_parameter);
static_assert(fit_of_construct<long long, int, int> == misfit::narrowed_result);
static_assert(fit_of_construct<viewing, std::shared_ptr<viewing>, std::string> == misfit::parameters);
static_assert(fit_of_construct<std::string, std::string_view, std::string> == misfit::result);
static_assert(fit_of_construct<point, shape_pointer, int, int> == misfit::result);
static_assert(fit_of_construct<point, void, int, int> == misfit::dropped_result);
static_assert(fit_of_construct<derived, std::unique_ptr<plain_base>> == misfit::result);
static_assert(fit_of_construct<derived, std::shared_ptr<plain_base>> == misfit::none);

} // namespace
