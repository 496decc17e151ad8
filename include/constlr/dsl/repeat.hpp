// The helper for a list whose length has bounds.
#pragma once

#include <constlr/dsl/lists.hpp>

#include <type_traits>

namespace constlr {

namespace detail {

/// The most items of a `repeat`. Each takes a nonterminal, and a state or two wherever the helper is used.
inline constexpr int repeat_limit = 256;

template <int Min, int Max>
struct repeat_bounds {
    static_assert(0 <= Min && Min <= Max, "constlr: repeat<Min, Max> needs 0 <= Min <= Max");
    static_assert(Max <= repeat_limit,
                  "constlr: this repeat is past the limit of 256 items; use one_or_more, "
                  "and check the count in an action");
};

/// The list's rules are patterns, which `compile/repeat_expansion.hpp` copies for each count: no items, one
/// item, one item more, and then each of the `Endings` of the whole list.
template <int Min, int Max, class Container, class Longer, class... Endings, class Fold, class... Operands>
constexpr auto declare_repeat(const char* name, const Fold& fold, const Operands&... operands) {
    const auto list = detail::declare_list<Container, empty_list, list_of_one, Longer, Endings...>(
        "repeat", fold, operands...);
    if constexpr (Min < 0 || Max < Min || Max > repeat_limit) {
        return detail::refused<repeat_bounds<Min, Max>>(list);
    } else {
        const auto whole = detail::declare<role::helper>(
            header(entry_kind::repeat, Min, Max, detail::static_text_of(name)), list);
        return helper<value_of<std::remove_const_t<decltype(list)>>, std::remove_const_t<decltype(whole)>>{
            whole};
    }
}

using one_more = list_rule<add_next, the_items, the_item>;
using one_more_separated = list_rule<add_next, the_items, the_separator, the_item>;

} // namespace detail

/// From `Min` to `Max` items, with the value of `one_or_more`.
template <int Min, int Max = Min, class Container = void, detail::symbol_like Item,
          detail::collector_like Fold = detail::default_collector>
constexpr auto repeat(const Item& item, const Fold& fold = {}) {
    return detail::declare_repeat<Min, Max, Container, detail::one_more, detail::all_items>("repeat", fold,
                                                                                            item);
}

/// The same, with a separator between the items.
template <int Min, int Max = Min, class Container = void, detail::symbol_like Item,
          detail::separator_like Separator, detail::collector_like Fold = detail::default_collector>
constexpr auto repeat(const Item& item, const Separator& separator, const Fold& fold = {}) {
    return detail::declare_repeat<Min, Max, Container, detail::one_more_separated, detail::all_items>(
        "repeat", fold, item, separator);
}

/// The same, with a separator that may also end a list that is not empty.
template <int Min, int Max = Min, class Container = void, detail::symbol_like Item, class Separator,
          detail::collector_like Fold = detail::default_collector>
constexpr auto repeat(const Item& item, detail::trailing_separator<Separator> end, const Fold& fold = {}) {
    return detail::declare_repeat<Min, Max, Container, detail::one_more_separated, detail::all_items,
                                  detail::all_items_and_separator>("repeat_trailing", fold, item,
                                                                   end.separator);
}

} // namespace constlr
