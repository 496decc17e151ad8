// Terminals and nonterminals.
#pragma once

#include <constlr/dsl/declaration.hpp>

#include <type_traits>

namespace constlr {

/// What a symbol can carry: nothing, or any object that can be moved.
template <class T>
concept symbol_value =
    std::is_void_v<T> || (std::is_object_v<T> && !std::is_array_v<T> && !std::is_const_v<T>);

/// A terminal whose tokens carry a `Value`.
template <symbol_value Value = void>
struct terminal : detail::named_symbol<detail::role::terminal, Value> {
    /// A terminal for parsing tokens, or one that only lends its precedence to rules.
    template <detail::text_like Name>
    constexpr explicit terminal(const Name& name, detail::place declared = detail::place::here())
        : terminal{name, "", declared} {}

    /// A terminal that matches `pattern` in text.
    template <detail::text_like Name, detail::text_like Pattern>
    constexpr terminal(const Name& name, const Pattern& pattern,
                       detail::place declared = detail::place::here())
        : detail::named_symbol<detail::role::terminal, Value>{
              {detail::entry_kind::terminal, 0, 0, 0, declared.key, detail::static_text_of(name),
               detail::static_text_of(pattern), declared.file}} {}

    /// Declares how the value is made from the matched `std::string_view`, or from a user's token.
    template <detail::function_like Conversion>
    constexpr auto operator>>(const Conversion& conversion) const {
        return detail::declare<detail::role::other>(detail::header(detail::entry_kind::conversion),
                                                    detail::as_action(conversion), *this);
    }
};

/// A nonterminal whose rules make a `Value`.
template <symbol_value Value = void>
struct nonterminal : detail::named_symbol<detail::role::nonterminal, Value> {
private:
    using place = detail::place;
    using none = detail::no_symbol_given;

public:
    template <detail::text_like Name>
    constexpr explicit nonterminal(const Name& name, place declared = place::here())
        : detail::named_symbol<detail::role::nonterminal, Value>{{detail::entry_kind::nonterminal, 0, 0, 0,
                                                                  declared.key, detail::static_text_of(name),
                                                                  detail::static_text{}, declared.file}} {}

    /// Another nonterminal with the same value type, and the same name in trees and in messages about input.
    /// `[0]` is this one.
    constexpr nonterminal operator[](int variant) const {
        nonterminal other = *this;
        other.mention.count = variant;
        return other;
    }

    /// The rule with this left side and the given right side. It notes its line for compile errors. No
    /// default argument can follow a pack, so there is an overload for each of the common lengths.
    constexpr auto operator()(place written = place::this_line()) const {
        return detail::declare<detail::role::rule>(detail::rule_header(written, 0), *this);
    }

    template <detail::symbol_like S1>
    constexpr auto operator()(const S1& s1, place written = place::this_line()) const {
        return detail::declare<detail::role::rule>(detail::rule_header(written, 1), *this, s1);
    }

    template <detail::symbol_like S1, detail::symbol_like S2>
    constexpr auto operator()(const S1& s1, const S2& s2, place written = place::this_line()) const {
        return detail::declare<detail::role::rule>(detail::rule_header(written, 2), *this, s1, s2);
    }

    template <detail::symbol_like S1, detail::symbol_like S2, detail::symbol_like S3>
    constexpr auto operator()(const S1& s1, const S2& s2, const S3& s3,
                              place written = place::this_line()) const {
        return detail::declare<detail::role::rule>(detail::rule_header(written, 3), *this, s1, s2, s3);
    }

    template <detail::symbol_like S1, detail::symbol_like S2, detail::symbol_like S3, detail::symbol_like S4>
    constexpr auto operator()(const S1& s1, const S2& s2, const S3& s3, const S4& s4,
                              place written = place::this_line()) const {
        return detail::declare<detail::role::rule>(detail::rule_header(written, 4), *this, s1, s2, s3, s4);
    }

    /// A rule of 5 to 7 symbols.
    template <class S1, class S2, class S3, class S4, class S5, class S6 = none, class S7 = none>
        requires detail::all_symbols<S1, S2, S3, S4, S5, S6, S7>
    constexpr auto operator()(const S1& s1, const S2& s2, const S3& s3, const S4& s4, const S5& s5,
                              const S6& s6 = {}, const S7& s7 = {},
                              place written = place::this_line()) const {
        return detail::declare<detail::role::rule>(
            detail::rule_header(written, 5 + detail::count_given<S6, S7>), *this, s1, s2, s3, s4, s5, s6, s7);
    }

    /// A rule of 8 to 16 symbols.
    template <class S1, class S2, class S3, class S4, class S5, class S6, class S7, class S8, class S9 = none,
              class S10 = none, class S11 = none, class S12 = none, class S13 = none, class S14 = none,
              class S15 = none, class S16 = none>
        requires detail::all_symbols<S1, S2, S3, S4, S5, S6, S7, S8, S9, S10, S11, S12, S13, S14, S15, S16>
    constexpr auto operator()(const S1& s1, const S2& s2, const S3& s3, const S4& s4, const S5& s5,
                              const S6& s6, const S7& s7, const S8& s8, const S9& s9 = {},
                              const S10& s10 = {}, const S11& s11 = {}, const S12& s12 = {},
                              const S13& s13 = {}, const S14& s14 = {}, const S15& s15 = {},
                              const S16& s16 = {}, place written = place::this_line()) const {
        return detail::declare<detail::role::rule>(
            detail::rule_header(written, 8 + detail::count_given<S9, S10, S11, S12, S13, S14, S15, S16>),
            *this, s1, s2, s3, s4, s5, s6, s7, s8, s9, s10, s11, s12, s13, s14, s15, s16);
    }

    /// A longer rule. A compile error names the line of its left side.
    template <detail::symbol_like S1, detail::symbol_like... More>
        requires(sizeof...(More) >= 16)
    constexpr auto operator()(const S1& s1, const More&... more) const {
        return detail::declare<detail::role::rule>(
            detail::header(detail::entry_kind::rule, 1 + sizeof...(More)), *this, s1, more...);
    }

    /// Keeps a compile error from listing all the overloads above. Any of those is a better match, so this
    /// needs no constraint. In a grammar with many symbols, g++ would be slow to check one for each rule.
    template <class... Parts>
    void operator()(const Parts&...) const = delete; // A right side has only symbols. An action follows `>>`.
};

namespace detail::special_terminals {

/// The terminal that stands for wrong input in recovery rules. It has no value.
inline constexpr named_symbol<role::terminal, void> error{
    {entry_kind::error, 0, 0, 0, 0, {"error", 5}, {}, nullptr}};

/// A terminal that a rule may end with. It is shifted at most once, and the input ends after it.
inline constexpr named_symbol<role::terminal, void> end_of_input{
    {entry_kind::end, 0, 0, 0, 0, {}, {}, nullptr}};

} // namespace detail::special_terminals

// This makes them members of `constlr`, without g++ warning that every other `error` shadows one.
using namespace detail::special_terminals;

} // namespace constlr
