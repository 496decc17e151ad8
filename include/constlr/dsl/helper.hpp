// What helpers are made of. A helper stands on a right side for an unnamed nonterminal and its rules.
#pragma once

#include <constlr/dsl/action.hpp>
#include <constlr/dsl/symbols.hpp>
#include <constlr/support/refusal.hpp>

#include <type_traits>

namespace constlr::detail {

template <class Symbol>
using value_of = typename part_traits<Symbol>::symbol_type;

/// A symbol without a value.
template <class T>
concept separator_like = symbol_like<T> && std::is_void_v<value_of<T>>;

template <class Value, class Declaration>
struct helper : Declaration {
    using symbol_type = Value;
};

inline constexpr bare_entry unnamed = header(entry_kind::unnamed);

/// A rule of a helper, with at most one action. Its right side is operands, by their numbers.
template <int... References, class... Action>
constexpr auto helper_rule(const Action&... action) {
    return detail::declare<role::other>(header(entry_kind::helper_rule, sizeof...(References)),
                                        detail::as_action(action)...,
                                        header(entry_kind::reference, 0, References)...);
}

/// The parts are the helper's rules, and then its operands.
template <class Value, class... Parts>
constexpr auto declare_helper(entry_kind kind, const char* name, int operands, int sharing,
                              const Parts&... parts) {
    const named_symbol<role::helper, Value> mention{
        header(kind, operands, sharing, detail::static_text_of(name)).mention};
    const auto whole = detail::declare<role::helper>(mention, parts...);
    return helper<Value, std::remove_const_t<decltype(whole)>>{whole};
}

template <class Function>
struct identity_of {};

/// Records the type of a user's function, by which helpers are compared. It is the helper's last part.
template <class Function>
inline constexpr named_symbol<role::helper, identity_of<Function>> identity{};

/// A grammar with `identity_of<mistake>` among its value types has already caused a compile error, and is
/// checked no further.
struct mistake;

/// Causes the compile error of the class `Error`. Returns a stand-in for the helper, so that no further
/// errors follow.
template <class Error, class Symbol>
constexpr auto refused(const Symbol& symbol) {
    refuse(error_in<Error>);
    return detail::declare_helper<value_of<Symbol>>(entry_kind::helper, "mistake", 1, never_shared,
                                                    helper_rule<0>(), symbol, identity<mistake>);
}

template <class Symbol>
struct several_symbols {
    static_assert(sizeof(Symbol) == 0,
                  "constlr: this helper takes one symbol; join several with sequence(...)");
};

} // namespace constlr::detail
