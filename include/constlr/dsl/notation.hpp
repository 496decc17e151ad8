// Helpers for choices, groups and optional parts, for inlining, and for the place and text of a symbol.
#pragma once

#include <constlr/dsl/helper.hpp>

#include <optional>
#include <string_view>
#include <type_traits>
#include <utility>

namespace constlr {

/// The value of a symbol, with the part of the input that it covers. A `midway` gets a reference to the
/// value.
template <class Value = void>
    requires symbol_value<std::remove_reference_t<Value>>
struct located {
    Value value;
    span where;
};

template <>
struct located<void> {
    span where;
};

namespace detail {

/// Stands for a value type that is to be deduced.
struct deduced;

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

template <class Value>
struct add_span {
    constexpr located<Value> operator()(span where, Value&& value) const { return {std::move(value), where}; }
};

template <>
struct add_span<void> {
    constexpr located<> operator()(span where) const { return {where}; }
};

/// A placeholder for the action of `text_of`. It is never called: the parser makes the value, since only the
/// parser has the text.
struct covered_text {
    std::string_view operator()(span /*where*/) const { return {}; }
    std::string_view operator()(span /*where*/, const auto& /*value*/) const { return {}; }
};

template <class Value, int... Numbers, class... Symbols>
constexpr auto declare_choice(std::integer_sequence<int, Numbers...> /*numbers*/, const Symbols&... symbols) {
    return detail::declare_helper<Value>(entry_kind::helper, "one_of", sizeof...(Symbols), shared_by_name,
                                         helper_rule<Numbers>()..., symbols...);
}

template <class Value, int... Numbers, class... Symbols>
constexpr auto declare_sequence(std::integer_sequence<int, Numbers...> /*numbers*/,
                                const Symbols&... symbols) {
    return detail::declare_helper<Value>(entry_kind::helper, "sequence", sizeof...(Symbols), shared_by_name,
                                         helper_rule<Numbers...>(), symbols...);
}

/// A `sequence` whose type was named, and which may therefore be given an action.
template <class Helper>
struct typed_sequence : Helper {
    template <function_like Action>
    friend constexpr auto operator>>(const typed_sequence& left, Action action) {
        auto result = detail::declare<role::helper>(static_cast<const Helper&>(left),
                                                    action_part<Action>{action}, identity<Action>);
        // `declare` gave the action to the helper's entry. It belongs to the helper's rule, which is next.
        result.entries[1].action = std::exchange(result.entries[0].action, 0);
        result.entries[0].key = stateless<Action> ? shared_by_type : never_shared;
        return helper<value_of<Helper>, decltype(result)>{result};
    }
};

template <class Symbol>
struct values_differ {
    static_assert(
        sizeof(Symbol) == 0,
        "constlr: these symbols have different value types; write one_of<V>(...) to make a V from each");
};

template <class Symbol>
struct several_values {
    static_assert(
        sizeof(Symbol) == 0,
        "constlr: several of these symbols have values; write sequence<V>(...) to make a V from them");
};

template <class Void>
struct bar_operator {
    static_assert(!std::is_void_v<Void>,
                  "constlr: there is no operator |; write one_of(a, b), or a rule for each");
};

/// A sequence with the first value of its symbols.
template <class... Symbols>
constexpr auto plain_sequence(const Symbols&... symbols) {
    using values = mp::mp_remove<mp::mp_list<value_of<Symbols>...>, void>;
    return detail::declare_sequence<mp::mp_front<mp::mp_push_back<values, void>>>(
        std::make_integer_sequence<int, sizeof...(Symbols)>{}, symbols...);
}

template <symbol_like First, symbol_like Second>
constexpr auto operator|(const First& first, const Second& /*second*/) {
    return detail::refused<bar_operator<std::void_t<First>>>(first);
}

} // namespace detail

/// Any one of the symbols. They have one value type, or none; or else `one_of<V>` makes a `V` from each.
template <class Value = detail::deduced, detail::symbol_like First, class... Others>
    requires detail::all_hold<detail::symbol_like<Others>...>
constexpr auto one_of(const First& first, const Others&... others) {
    constexpr bool deduces = std::is_same_v<Value, detail::deduced>;
    if constexpr (deduces &&
                  !detail::all_hold<std::is_same_v<detail::value_of<First>, detail::value_of<Others>>...>) {
        return detail::refused<detail::values_differ<First>>(first);
    } else {
        return detail::declare_choice<std::conditional_t<deduces, detail::value_of<First>, Value>>(
            std::make_integer_sequence<int, 1 + sizeof...(Others)>{}, first, others...);
    }
}

/// All the symbols in order, with the value of the one that has any. `sequence<V>` is an unnamed rule for a
/// `V`, and may have `>> action`.
template <class Value = detail::deduced, detail::symbol_like... Symbols>
constexpr auto sequence(const Symbols&... symbols) {
    if constexpr (std::is_same_v<Value, detail::deduced>) {
        namespace mp = detail::mp;
        using values = mp::mp_remove<mp::mp_list<detail::value_of<Symbols>...>, void>;
        if constexpr (mp::mp_size<values>::value > 1) {
            return detail::refused<detail::several_values<values>>(detail::plain_sequence(symbols...));
        } else {
            return detail::plain_sequence(symbols...);
        }
    } else {
        const auto plain = detail::declare_sequence<Value>(
            std::make_integer_sequence<int, sizeof...(Symbols)>{}, symbols...);
        return detail::typed_sequence<std::remove_const_t<decltype(plain)>>{plain};
    }
}

/// The symbol or nothing: a `std::optional` of its value, if it has one.
template <detail::symbol_like Symbol>
constexpr auto optional(const Symbol& symbol) {
    using value = detail::value_of<Symbol>;
    if constexpr (std::is_void_v<value>) {
        return detail::declare_helper<void>(detail::entry_kind::helper, "optional", 1, detail::shared_by_name,
                                            detail::helper_rule<>(), detail::helper_rule<0>(), symbol);
    } else {
        return detail::declare_helper<std::optional<value>>(
            detail::entry_kind::helper, "optional", 1, detail::shared_by_name,
            detail::helper_rule<>(detail::wrap<value>{}), detail::helper_rule<0>(detail::wrap<value>{}),
            symbol);
    }
}

/// A symbol without a value, or nothing: a `bool` that says which.
template <detail::separator_like Symbol>
constexpr auto present(const Symbol& symbol) {
    return detail::declare_helper<bool>(detail::entry_kind::helper, "present", 1, detail::shared_by_name,
                                        detail::helper_rule<>(detail::answer<false>{}),
                                        detail::helper_rule<0>(detail::answer<true>{}), symbol);
}

/// The rules of a helper or a nonterminal, written out in place, so that the parser decides nothing before
/// the outer rule ends. The helpers within are written out too, except lists.
template <detail::symbol_like Symbol>
constexpr auto inlined(const Symbol& symbol) {
    return detail::declare_helper<detail::value_of<Symbol>>(
        detail::entry_kind::inlined, "inlined", 1, detail::shared_by_name, detail::helper_rule<0>(), symbol);
}

/// The symbol, with a `std::string_view` of the text that it covers in place of its value.
template <detail::symbol_like Symbol>
constexpr auto text_of(const Symbol& symbol) {
    return detail::declare_helper<std::string_view>(detail::entry_kind::text, "text_of", 1,
                                                    detail::shared_by_name,
                                                    detail::helper_rule<0>(detail::covered_text{}), symbol);
}

/// The symbol, with a `located` value.
template <detail::symbol_like Symbol>
constexpr auto with_span(const Symbol& symbol) {
    using value = detail::value_of<Symbol>;
    return detail::declare_helper<located<value>>(detail::entry_kind::wrapper, "with_span", 1,
                                                  detail::shared_by_name,
                                                  detail::helper_rule<0>(detail::add_span<value>{}), symbol);
}

/// The symbol, whose nodes in a tree are in the field of this name.
template <detail::text_like Name, detail::symbol_like Symbol>
constexpr auto field(const Name& name, const Symbol& symbol) {
    const auto whole = detail::declare<detail::role::helper>(
        detail::header(detail::entry_kind::field, 0, 0, detail::static_text_of(name)), symbol);
    return detail::helper<detail::value_of<Symbol>, std::remove_const_t<decltype(whole)>>{whole};
}

// Each of these is one error, which names `sequence`, for a helper that is given several symbols.
#define CONSTLR_TAKES_ONE_SYMBOL(name)                                                                       \
    template <detail::symbol_like First, detail::symbol_like Second, detail::symbol_like... Others>          \
    constexpr auto name(const First& first, const Second& second, const Others&... others) {                 \
        return constlr::name(detail::refused<detail::several_symbols<First>>(                                \
            detail::plain_sequence(first, second, others...)));                                              \
    }
CONSTLR_TAKES_ONE_SYMBOL(optional)
CONSTLR_TAKES_ONE_SYMBOL(present)
CONSTLR_TAKES_ONE_SYMBOL(inlined)
CONSTLR_TAKES_ONE_SYMBOL(text_of)
CONSTLR_TAKES_ONE_SYMBOL(with_span)
#undef CONSTLR_TAKES_ONE_SYMBOL

} // namespace constlr
