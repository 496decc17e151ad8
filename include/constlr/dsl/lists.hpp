// Helpers that stand in a rule for an optional symbol or a list. Lists are left-recursive, so they
// take one stack entry and linear time.
#pragma once

#include <constlr/dsl/action.hpp>
#include <constlr/dsl/symbols.hpp>

#include <optional>
#include <type_traits>
#include <utility>

namespace constlr {

namespace detail {

/// A helper's own value type is the first of its declaration's. One without a value has no operand with one.
template <class Symbol>
using value_of = mp::mp_front<mp::mp_push_back<typename part_traits<Symbol>::values, void>>;

template <class Value, class... Parts>
constexpr auto declare_helper(std::string_view name, std::string_view rules, int operands, int sharing,
                              const Parts&... parts) {
    joined<role::helper, 0, named_symbol<role::helper, Value>, Parts...> result{};
    result.add(
        named_symbol<role::helper, Value>{{entry_kind::helper, operands, 0, 0, sharing,
                                           detail::static_text_of(name), detail::static_text_of(rules)}});
    (result.add(parts), ...);
    return result;
}

template <class Container, class Item>
concept holds_views = would_dangle<typename Container::value_type, Item>;

/// An item that a container does not take becomes an element, as if by a rule without an action.
template <class Container>
using element_action = default_action<typename Container::value_type>;

template <class Container, class Item>
concept makes_element =
    !std::is_same_v<Item, typename Container::value_type> && takes_only<element_action<Container>, Item>;

/// Collects a list's items into a container.
template <class Container>
struct collect {
    using value = Container;
    static constexpr int sharing = shared_by_name;

    [[nodiscard]] constexpr Container start() const { return Container{}; }

    template <class Item>
    constexpr Container add(Container&& items, Item&& item) const {
        static_assert(!holds_views<Container, Item>,
                      "constlr: this list would hold views of strings that are gone");
        if constexpr (requires { items.push_back(std::forward<Item>(item)); }) {
            items.push_back(std::forward<Item>(item));
        } else if constexpr (requires { items.insert(std::forward<Item>(item)); }) {
            items.insert(std::forward<Item>(item));
        } else if constexpr (makes_element<Container, Item>) {
            return add(std::move(items), element_action<Container>{}(std::forward<Item>(item)));
        } else {
            // Views have had their error.
            static_assert(holds_views<Container, Item>,
                          "constlr: neither push_back nor insert puts this list's items into its container");
        }
        return std::move(items);
    }
};

template <class Value, class Initial, class Function>
struct folding {
    using value = Value;
    static constexpr int sharing =
        std::is_empty_v<Initial> && std::is_empty_v<Function> ? shared_by_type : never_shared;

    [[no_unique_address]] Initial initial;
    [[no_unique_address]] Function function;

    [[nodiscard]] constexpr Value start() const {
        if constexpr (std::is_same_v<Initial, nothing>) {
            return Value{};
        } else {
            return initial;
        }
    }

    template <class... Item>
    constexpr Value add(Value&& total, Item&&... item) const {
        using result = decltype(function(std::move(total), std::move(item)...));
        static_assert(!may_fail<result, Value>,
                      "constlr: a fold cannot fail; write the list's rules with actions");
        static_assert(!would_dangle<Value, result>,
                      "constlr: this fold would keep a view of a string that is gone");
        if constexpr (may_fail<result, Value>) {
            return std::move(total);
        } else {
            return function(std::move(total), std::move(item)...);
        }
    }
};

/// Stands for `collect` of the container that the caller names, or of a vector.
struct default_collector {};

template <class T>
concept collector_like = std::is_same_v<T, default_collector> || requires { T::sharing; };

template <class Collector>
struct make_empty {
    [[no_unique_address]] Collector collector;
    constexpr auto operator()() const { return collector.start(); }
};

template <class Collector>
struct add_first {
    [[no_unique_address]] Collector collector;
    template <class... Item>
    constexpr auto operator()(Item&&... item) const {
        return collector.add(collector.start(), std::move(item)...);
    }
};

template <class Collector>
struct add_next {
    [[no_unique_address]] Collector collector;
    template <class... Item>
    constexpr auto operator()(typename Collector::value&& items, Item&&... item) const {
        return collector.add(std::move(items), std::move(item)...);
    }
};

template <class Collector>
struct identity_of {};

/// A list helper whose rules with `!` have the `Actions`, in order. Items without values need none.
template <class Container, template <class> class... Actions, class Collector, class Item, class... Operands>
constexpr auto declare_list(std::string_view name, std::string_view rules, const Collector& collector,
                            const Item& item, const Operands&... operands) {
    constexpr int count = 1 + sizeof...(Operands);
    if constexpr (!std::is_same_v<Collector, default_collector>) {
        using value = typename Collector::value;
        if constexpr (Collector::sharing == shared_by_type) {
            return detail::declare_helper<value>(
                name, rules, count, shared_by_type, detail::as_action(Actions<Collector>{collector})..., item,
                operands..., named_symbol<role::helper, identity_of<Collector>>{});
        } else {
            return detail::declare_helper<value>(name, rules, count, Collector::sharing,
                                                 detail::as_action(Actions<Collector>{collector})..., item,
                                                 operands...);
        }
    } else if constexpr (std::is_void_v<value_of<Item>>) {
        static_assert(std::is_void_v<Container>, "constlr: these items have no value to put in a container");
        return detail::declare_helper<void>(name, rules, count, shared_by_name, item, operands...);
    } else {
        using container =
            std::conditional_t<std::is_void_v<Container>, hosted_vector<value_of<Item>>, Container>;
        return detail::declare_list<Container, Actions...>(name, rules, collect<container>{}, item,
                                                           operands...);
    }
}

template <class Value>
struct wrap {
    constexpr std::optional<Value> operator()() const { return std::nullopt; }
    constexpr std::optional<Value> operator()(Value&& value) const {
        return std::optional<Value>{std::in_place, std::move(value)};
    }
};

template <bool Answer>
struct answer {
    constexpr bool operator()() const { return Answer; }
};

/// A symbol without a value.
template <class T>
concept separator_like = symbol_like<T> && std::is_void_v<value_of<T>>;

template <class Separator>
struct trailing_separator {
    const Separator& separator;
};

} // namespace detail

/// The symbol or nothing: a `std::optional` of its value, if it has one.
template <detail::symbol_like Symbol>
constexpr auto optional(const Symbol& symbol) {
    using value = detail::value_of<Symbol>;
    if constexpr (std::is_void_v<value>) {
        return detail::declare_helper<void>("optional", "|0", 1, detail::shared_by_name, symbol);
    } else {
        const auto action = detail::as_action(detail::wrap<value>{});
        return detail::declare_helper<std::optional<value>>("optional", "!|!0", 1, detail::shared_by_name,
                                                            action, action, symbol);
    }
}

/// A symbol without a value, or nothing: a `bool` that says which.
template <detail::separator_like Symbol>
constexpr auto present(const Symbol& symbol) {
    return detail::declare_helper<bool>("present", "!|!0", 1, detail::shared_by_name,
                                        detail::as_action(detail::answer<false>{}),
                                        detail::as_action(detail::answer<true>{}), symbol);
}

/// For a list: a separator that may also follow the last item.
template <detail::separator_like Separator>
constexpr detail::trailing_separator<Separator> trailing(const Separator& separator) {
    return {separator};
}

/// For a list: no container, but `total = function(total, item)` for each item, from `Value{}`.
template <symbol_value Value, detail::function_like Function>
constexpr detail::folding<Value, detail::nothing, std::decay_t<const Function&>>
fold(const Function& function) {
    return {{}, function};
}

/// The same, from `initial`.
template <symbol_value Value, detail::function_like Function>
constexpr detail::folding<Value, Value, std::decay_t<const Function&>> fold(Value initial,
                                                                            const Function& function) {
    return {initial, function};
}

/// One or more items: a `std::vector` of their values, a `Container` of them, or a `fold`.
template <class Container = void, detail::symbol_like Item,
          detail::collector_like Fold = detail::default_collector>
constexpr auto one_or_more(const Item& item, const Fold& fold = {}) {
    return detail::declare_list<Container, detail::add_first, detail::add_next>("one_or_more", "!0|!s0", fold,
                                                                                item);
}

/// The same, with a separator between the items.
template <class Container = void, detail::symbol_like Item, detail::separator_like Separator,
          detail::collector_like Fold = detail::default_collector>
constexpr auto one_or_more(const Item& item, const Separator& separator, const Fold& fold = {}) {
    return detail::declare_list<Container, detail::add_first, detail::add_next>("one_or_more", "!0|!s10",
                                                                                fold, item, separator);
}

/// The same, with a separator that may also end the list.
template <class Container = void, detail::symbol_like Item, class Separator,
          detail::collector_like Fold = detail::default_collector>
constexpr auto one_or_more(const Item& item, detail::trailing_separator<Separator> end,
                           const Fold& fold = {}) {
    return detail::declare_list<Container>("one_or_more_trailing", "2|21", fold, item, end.separator,
                                           constlr::one_or_more<Container>(item, end.separator, fold));
}

/// Any number of items, with the value of `one_or_more`.
template <class Container = void, detail::symbol_like Item,
          detail::collector_like Fold = detail::default_collector>
constexpr auto zero_or_more(const Item& item, const Fold& fold = {}) {
    return detail::declare_list<Container, detail::make_empty, detail::add_next>("zero_or_more", "!|!s0",
                                                                                 fold, item);
}

/// The same, with a separator between the items.
template <class Container = void, detail::symbol_like Item, detail::separator_like Separator,
          detail::collector_like Fold = detail::default_collector>
constexpr auto zero_or_more(const Item& item, const Separator& separator, const Fold& fold = {}) {
    return detail::declare_list<Container, detail::make_empty>(
        "zero_or_more", "!|2", fold, item, separator, constlr::one_or_more<Container>(item, separator, fold));
}

/// The same, with a separator that may also end a list that is not empty.
template <class Container = void, detail::symbol_like Item, class Separator,
          detail::collector_like Fold = detail::default_collector>
constexpr auto zero_or_more(const Item& item, detail::trailing_separator<Separator> end,
                            const Fold& fold = {}) {
    return detail::declare_list<Container, detail::make_empty>(
        "zero_or_more_trailing", "!|2|21", fold, item, end.separator,
        constlr::one_or_more<Container>(item, end.separator, fold));
}

} // namespace constlr
