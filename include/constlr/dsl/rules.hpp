// `rules(...)`, and the declarations about symbols that stand in it.
#pragma once

#include <constlr/dsl/symbols.hpp>
#include <constlr/grammar/source.hpp>

namespace constlr {

namespace detail {

template <class... Terminals>
constexpr auto declare_level(associativity grouping, const Terminals&... terminals) {
    return detail::declare<role::other>(
        header(entry_kind::level, sizeof...(Terminals), static_cast<int>(grouping)), terminals...);
}

} // namespace detail

/// A grammar, or a part of one: rules, declarations and other `rules(...)`. A symbol on its own is
/// declared without being used.
template <class... Parts>
    requires detail::all_hold<detail::declaration_like<Parts>...>
constexpr auto rules(const Parts&... parts) {
    return detail::declare<detail::role::other>(parts...);
}

/// The grammar in the text of a yacc or Bison file. It stands in for `rules(...)`, or among them.
template <detail::text_like Text>
constexpr auto yacc(const Text& text) {
    auto result = detail::declare<detail::role::other>(
        detail::header(detail::entry_kind::yacc, 0, 0, detail::static_text_of(text)));
    result.import = 1;
    return result;
}

/// The grammar in the bytes of a yacc or Bison file, as `#embed` gives them.
template <std::size_t Size>
constexpr auto yacc(const unsigned char (&bytes)[Size]) {
    // An entry can only point to `char`, so the array is kept where actions are.
    auto result = detail::declare<detail::role::other>(detail::header(detail::entry_kind::yacc),
                                                       detail::as_action(&bytes));
    result.import = 1;
    return result;
}

/// A precedence level, tighter than those before it, whose operators group to the left.
template <class... Terminals>
    requires detail::all_hold<detail::terminal_like<Terminals>...>
constexpr auto left(const Terminals&... terminals) {
    return detail::declare_level(detail::associativity::left, terminals...);
}

/// A precedence level whose operators group to the right.
template <class... Terminals>
    requires detail::all_hold<detail::terminal_like<Terminals>...>
constexpr auto right(const Terminals&... terminals) {
    return detail::declare_level(detail::associativity::right, terminals...);
}

/// A precedence level whose operators cannot be chained.
template <class... Terminals>
    requires detail::all_hold<detail::terminal_like<Terminals>...>
constexpr auto nonassoc(const Terminals&... terminals) {
    return detail::declare_level(detail::associativity::nonassoc, terminals...);
}

/// A precedence level that leaves a tie as a conflict.
template <class... Terminals>
    requires detail::all_hold<detail::terminal_like<Terminals>...>
constexpr auto precedence(const Terminals&... terminals) {
    return detail::declare_level(detail::associativity::precedence, terminals...);
}

/// Names the start symbol, and others that `starting_at` can pick from the same table. Of several such
/// declarations the last holds.
template <symbol_value Value, symbol_value... Values>
constexpr auto start(const nonterminal<Value>& symbol, const nonterminal<Values>&... others) {
    return detail::declare<detail::role::other>(
        detail::header(detail::entry_kind::start, 1 + sizeof...(Values)), symbol, others...);
}

/// Accepts exactly so many conflicts, resolved as yacc does. Of several such declarations the last holds.
constexpr auto expect(int shift_reduce, int reduce_reduce = 0) {
    return detail::declare<detail::role::other>(
        detail::header(detail::entry_kind::expect, shift_reduce, reduce_reduce));
}

/// Turns likely mistakes into compile errors, such as a rule that is never used.
constexpr auto strict() {
    return detail::declare<detail::role::other>(detail::header(detail::entry_kind::strict));
}

/// The words with which messages name a terminal, or a nonterminal in place of its first terminals.
template <detail::has_role<detail::role::terminal, detail::role::nonterminal> Symbol, detail::text_like Words>
constexpr auto label(const Symbol& symbol, const Words& words) {
    return detail::declare<detail::role::other>(
        detail::header(detail::entry_kind::label, 0, 0, detail::static_text_of(words)), symbol);
}

/// In a tree from `parse_tree`, such a node that has one child gives its place to the child.
template <symbol_value... Values>
constexpr auto collapse(const nonterminal<Values>&... symbols) {
    return detail::declare<detail::role::other>(
        detail::header(detail::entry_kind::collapse, sizeof...(Values)), symbols...);
}

/// In a tree, such a nonterminal makes no node, and its children go to its parent. Such a terminal is left
/// out.
template <class... Symbols>
    requires detail::all_hold<detail::has_role<Symbols, detail::role::terminal, detail::role::nonterminal>...>
constexpr auto hidden(const Symbols&... symbols) {
    return detail::declare<detail::role::other>(
        detail::header(detail::entry_kind::hidden, sizeof...(Symbols)), symbols...);
}

/// A repair inserts these terminals only if no other is as good.
template <detail::terminal_like... Terminals>
constexpr auto avoid_inserting(const Terminals&... terminals) {
    return detail::declare<detail::role::other>(
        detail::header(detail::entry_kind::avoid, sizeof...(Terminals)), terminals...);
}

/// Binds each literal of one character to that character's code, as yacc does.
constexpr auto bind_characters() {
    return detail::declare<detail::role::other>(detail::header(detail::entry_kind::bind_characters));
}

/// Lets keywords stand for `identifier` wherever they cannot continue the input as themselves.
template <detail::terminal_like Identifier, class... Keywords>
    requires detail::all_hold<detail::terminal_like<Keywords>...>
constexpr auto fallback(const Identifier& identifier, const Keywords&... keywords) {
    return detail::declare<detail::role::other>(
        detail::header(detail::entry_kind::fallback, sizeof...(Keywords)), identifier, keywords...);
}

/// Says that the user's tokens of this `kind` are `terminal`.
template <class Kind, detail::terminal_like Terminal>
    requires std::is_enum_v<Kind> || std::is_integral_v<Kind>
constexpr auto bind(Kind kind, const Terminal& terminal) {
    return detail::declare<detail::role::other>(
        detail::header(detail::entry_kind::bind, 0, static_cast<std::int64_t>(kind)), terminal);
}

/// A type with `static constexpr auto rules = constlr::rules(...)`.
template <class T>
concept grammar_type = std::remove_cvref_t<decltype(T::rules)>::part_role == detail::role::other;

/// The grammar `G` with another start symbol, and the conflicts to expect from there. It takes the
/// same tokens and text as `G`. If `G` has that symbol among several in `start`, it has the table and the
/// conflicts of `G`.
template <grammar_type G, const auto& Start, int ShiftReduce = 0, int ReduceReduce = 0>
struct starting_at : G {
    static_assert(detail::has_role<std::remove_cvref_t<decltype(Start)>, detail::role::nonterminal>,
                  "constlr: starting_at takes a nonterminal");

    using whole_grammar = G;
    static constexpr auto rules = constlr::rules(
        G::rules, detail::header(detail::entry_kind::starting_at, ShiftReduce, ReduceReduce), Start);
};

} // namespace constlr
