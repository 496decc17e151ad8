// The notation with which specifications restrict a symbol: by what is skipped before it, its first token or
// its text.
#pragma once

#include <constlr/dsl/helper.hpp>

#include <type_traits>

namespace constlr {

namespace detail {

/// The type of `at_line_end`.
struct line_end_condition : bare_entry {};

template <class T>
concept condition_like = terminal_like<T> || std::is_same_v<T, line_end_condition>;

template <class Symbol, class... Parts>
constexpr auto qualify(entry_kind kind, const char* name, const Symbol& symbol, const Parts&... parts) {
    return detail::declare_helper<value_of<Symbol>>(kind, name, 1 + sizeof...(Parts), shared_by_name,
                                                    helper_rule<0>(), symbol, parts...);
}

} // namespace detail

/// The symbol, if no line end was skipped before its first token. A token that fits here and elsewhere is
/// taken here.
template <detail::symbol_like Symbol>
constexpr auto same_line(const Symbol& symbol) {
    return detail::qualify(detail::entry_kind::same_line, "same_line", symbol);
}

/// The same, if no text at all was skipped.
template <detail::symbol_like Symbol>
constexpr auto adjacent(const Symbol& symbol) {
    return detail::qualify(detail::entry_kind::adjacent, "adjacent", symbol);
}

/// The symbol, if its first token is none of these.
template <detail::symbol_like Symbol, detail::terminal_like... Terminals>
constexpr auto not_starting_with(const Symbol& symbol, const Terminals&... terminals) {
    return detail::qualify(detail::entry_kind::not_starting_with, "not_starting_with", symbol, terminals...);
}

/// The terminal, unless its text is one of these. That reserves them nowhere else.
template <symbol_value Value, detail::literal_like... Words>
constexpr auto except(const terminal<Value>& word, const Words&... words) {
    return detail::qualify(detail::entry_kind::except, "except", word,
                           detail::header(detail::entry_kind::word, 0, 0, detail::static_text_of(words))...);
}

/// For `implied`: a line end was skipped before the token.
inline constexpr detail::line_end_condition at_line_end{
    detail::header(detail::entry_kind::word, 1, 0, {"at_line_end", 11})};

/// The terminal, which may be left out before a token that could not otherwise continue the input. If there
/// are conditions, that token must meet one: it is one of these terminals, or stands `at_line_end`.
template <detail::terminal_like Terminal, detail::condition_like... Conditions>
constexpr auto implied(const Terminal& omitted, const Conditions&... conditions) {
    using value = detail::value_of<Terminal>;
    static_assert(std::is_void_v<value> || std::is_default_constructible_v<value>,
                  "constlr: a terminal that is implied gets a default value, so it must have one");
    return detail::qualify(detail::entry_kind::implied, "implied", omitted, conditions...);
}

} // namespace constlr
