// Helpers for lists. They are left-recursive, so they take one stack entry and linear time.
#pragma once

#include <constlr/dsl/action_check.hpp>
#include <constlr/dsl/helper.hpp>

#include <type_traits>
#include <utility>

namespace constlr {

namespace detail {

/// An item that a container does not take becomes an element, as if by a rule without an action.
template <class Container>
using element_action = default_action<typename Container::value_type>;

template <class Container, class Item>
concept makes_element =
    !std::is_same_v<Item, typename Container::value_type> && takes_only<element_action<Container>, Item>;

template <class Container, class Item>
concept takes_item = requires(Container items) {
    items.push_back(std::declval<Item>());
} || requires(Container items) { items.insert(std::declval<Item>()); } || makes_element<Container, Item>;

/// Collects a list's items into a container.
template <class Container>
struct collect {
    using value = Container;
    static constexpr int sharing = shared_by_name;

    template <bool Strict, class Item>
    static constexpr misfit misfit_of_item() {
        if constexpr (requires { typename Container::value_type; }) {
            if (would_dangle<typename Container::value_type, Item>) return misfit::dangling_result;
            if (element_action<Container>::template narrows_parts<Strict, Item>)
                return misfit::narrowed_result;
        } else if constexpr (has_scalar<Item>) {
            if (takes_item<Container, converting<Item, false, Strict>> &&
                !takes_item<Container, converting<Item, true, Strict>>)
                return misfit::narrowed_result;
        }
        return takes_item<Container, Item> ? misfit::none : misfit::no_action;
    }

    [[nodiscard]] constexpr Container start() const { return Container{}; }

    template <class Item>
    constexpr Container add(Container&& items, Item&& item) const {
        if constexpr (requires { items.push_back(std::forward<Item>(item)); }) {
            items.push_back(std::forward<Item>(item));
        } else if constexpr (requires { items.insert(std::forward<Item>(item)); }) {
            items.insert(std::forward<Item>(item));
        } else {
            return add(std::move(items), element_action<Container>{}(std::forward<Item>(item)));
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

    template <bool Strict, class... Item>
    static constexpr misfit misfit_of_item() {
        constexpr call_summary call = call_of<Function, nothing, Value, Strict, Value, Item...>::summary;
        return call.style != calling::plain ? misfit::parameters
               : call.fallible              ? misfit::fold_fails
                                            : call.fit;
    }

    template <class... Item>
    constexpr Value add(Value&& total, Item&&... item) const {
        return static_cast<Value>(function(std::move(total), std::move(item)...));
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
    template <bool Strict, class... Item>
    static constexpr misfit fit = Collector::template misfit_of_item<Strict, Item...>();

    template <class... Item>
    constexpr typename Collector::value operator()(Item&&... item) const {
        return collector.add(collector.start(), std::move(item)...);
    }
};

template <class Collector>
struct add_next {
    [[no_unique_address]] Collector collector;
    template <bool Strict, class Items, class... Item>
    static constexpr misfit fit = Collector::template misfit_of_item<Strict, Item...>();

    template <class... Item>
    constexpr typename Collector::value operator()(typename Collector::value&& items, Item&&... item) const {
        return collector.add(std::move(items), std::move(item)...);
    }
};

/// A rule of a list that has no action.
template <class Collector>
struct pass_on {};

/// A rule of a list, which is made once the collector is known. Items without values need no action.
template <template <class> class Action, int... References>
struct list_rule {
    template <class Collector>
    static constexpr auto make(const Collector& collector) {
        if constexpr (std::is_same_v<Action<Collector>, pass_on<Collector>> ||
                      std::is_same_v<Collector, default_collector>) {
            return helper_rule<References...>();
        } else {
            return helper_rule<References...>(Action<Collector>{collector});
        }
    }
};

template <class Container, class... Rules, class Collector, class Item, class... Parts>
constexpr auto declare_list(const char* name, const Collector& collector, const Item& item,
                            const Parts&... parts) {
    constexpr int count = (1 + ... + int{symbol_like<Parts>});
    if constexpr (!std::is_same_v<Collector, default_collector>) {
        using value = typename Collector::value;
        if constexpr (Collector::sharing != shared_by_name) {
            return detail::declare_helper<value>(entry_kind::list, name, count, Collector::sharing,
                                                 Rules::make(collector)..., item, parts...,
                                                 identity<Collector>);
        } else {
            return detail::declare_helper<value>(entry_kind::list, name, count, Collector::sharing,
                                                 Rules::make(collector)..., item, parts...);
        }
    } else if constexpr (std::is_void_v<value_of<Item>>) {
        static_assert(std::is_void_v<Container>, "constlr: these items have no value to put in a container");
        return detail::declare_helper<void>(entry_kind::list, name, count, shared_by_name,
                                            Rules::make(collector)..., item, parts...);
    } else {
        using container =
            std::conditional_t<std::is_void_v<Container>, hosted_vector<value_of<Item>>, Container>;
        return detail::declare_list<Container, Rules...>(name, collect<container>{}, item, parts...);
    }
}

// The operands of a list are its item, its separator, and a list of one or more such items.
enum list_operand : int { the_item, the_separator, the_items };

using empty_list = list_rule<make_empty>;
using list_of_one = list_rule<add_first, the_item>;
using longer_list = list_rule<add_next, helper_itself, the_item>;
using longer_separated_list = list_rule<add_next, helper_itself, the_separator, the_item>;
using all_items = list_rule<pass_on, the_items>;
using all_items_and_separator = list_rule<pass_on, the_items, the_separator>;

template <class Separator>
struct trailing_separator {
    const Separator& separator;
};

} // namespace detail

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
    return detail::declare_list<Container, detail::list_of_one, detail::longer_list>("one_or_more", fold,
                                                                                     item);
}

/// The same, with a separator between the items.
template <class Container = void, detail::symbol_like Item, detail::separator_like Separator,
          detail::collector_like Fold = detail::default_collector>
constexpr auto one_or_more(const Item& item, const Separator& separator, const Fold& fold = {}) {
    return detail::declare_list<Container, detail::list_of_one, detail::longer_separated_list>(
        "one_or_more", fold, item, separator);
}

/// The same, with a separator that may also end the list.
template <class Container = void, detail::symbol_like Item, class Separator,
          detail::collector_like Fold = detail::default_collector>
constexpr auto one_or_more(const Item& item, detail::trailing_separator<Separator> end,
                           const Fold& fold = {}) {
    return detail::declare_list<Container, detail::all_items, detail::all_items_and_separator>(
        "one_or_more_trailing", fold, item, end.separator, detail::unnamed,
        constlr::one_or_more<Container>(item, end.separator, fold));
}

/// Any number of items, with the value of `one_or_more`.
template <class Container = void, detail::symbol_like Item,
          detail::collector_like Fold = detail::default_collector>
constexpr auto zero_or_more(const Item& item, const Fold& fold = {}) {
    return detail::declare_list<Container, detail::empty_list, detail::longer_list>("zero_or_more", fold,
                                                                                    item);
}

/// The same, with a separator between the items.
template <class Container = void, detail::symbol_like Item, detail::separator_like Separator,
          detail::collector_like Fold = detail::default_collector>
constexpr auto zero_or_more(const Item& item, const Separator& separator, const Fold& fold = {}) {
    return detail::declare_list<Container, detail::empty_list, detail::all_items>(
        "zero_or_more", fold, item, separator, detail::unnamed,
        constlr::one_or_more<Container>(item, separator, fold));
}

/// The same, with a separator that may also end a list that is not empty.
template <class Container = void, detail::symbol_like Item, class Separator,
          detail::collector_like Fold = detail::default_collector>
constexpr auto zero_or_more(const Item& item, detail::trailing_separator<Separator> end,
                            const Fold& fold = {}) {
    return detail::declare_list<Container, detail::empty_list, detail::all_items,
                                detail::all_items_and_separator>(
        "zero_or_more_trailing", fold, item, end.separator, detail::unnamed,
        constlr::one_or_more<Container>(item, end.separator, fold));
}

} // namespace constlr
