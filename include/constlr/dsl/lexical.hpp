// The declarations that shape the lexer.
#pragma once

#include <constlr/dsl/symbols.hpp>

namespace constlr {

/// Text to pass over between tokens.
template <detail::text_like Pattern>
constexpr auto skip(const Pattern& pattern, detail::place written = detail::place::this_line()) {
    auto head = detail::header(detail::entry_kind::skip, 0, written.key, {}, detail::static_text_of(pattern));
    head.mention.file = written.file;
    return detail::declare<detail::role::lexical>(head);
}

/// Passes over what the terminal matches. In a tree each match is a leaf.
template <symbol_value Value>
constexpr auto skip(const terminal<Value>& kept) {
    return detail::declare<detail::role::lexical>(detail::header(detail::entry_kind::skip, 1), kept);
}

/// Makes these terminals match ASCII letters in either case; without arguments, every literal.
template <class... Terminals>
    requires detail::all_hold<detail::terminal_like<Terminals>...>
constexpr auto ignore_case(const Terminals&... terminals) {
    return detail::declare<detail::role::other>(
        detail::header(detail::entry_kind::ignore_case, sizeof...(Terminals)), terminals...);
}

/// A lexer mode: a set of terminals and skips that is in force from a `push` to its `pop`.
class mode {
public:
    template <detail::text_like Name>
    constexpr explicit mode(const Name& name) : name_{detail::static_text_of(name)} {}

    /// Declares terminals and skips to be matched in this mode. A terminal that no mode lists is
    /// matched in `initial_mode`.
    template <class... Members>
        requires detail::all_hold<detail::lexical_like<Members>...>
    constexpr auto operator()(const Members&... members) const {
        return detail::declare<detail::role::other>(
            detail::header(detail::entry_kind::mode, sizeof...(Members), 0, name_), members...);
    }

    [[nodiscard]] constexpr std::string_view name() const { return name_.view(); }

private:
    detail::static_text name_;
};

/// The mode in which the lexer starts.
inline constexpr mode initial_mode{"initial"};

/// A terminal or skip after which the lexer enters `next`.
template <detail::lexical_like Match>
constexpr auto push(const Match& match, const mode& next) {
    return detail::declare<detail::role::lexical>(
        detail::header(detail::entry_kind::push, 0, 0, detail::static_text_of(next.name())), match);
}

/// A terminal or skip after which the lexer returns to the mode before the last `push`, if any.
template <detail::lexical_like Match>
constexpr auto pop(const Match& match) {
    return detail::declare<detail::role::lexical>(detail::header(detail::entry_kind::pop), match);
}

/// A terminal or skip after which the lexer is in `next`, in place of the mode of the last `push`.
template <detail::lexical_like Match>
constexpr auto replace_mode(const Match& match, const mode& next) {
    return constlr::pop(constlr::push(match, next));
}

/// A terminal or skip whose pattern matches only its opening. `find_end(opening, rest)`, which may take the
/// context first, returns how many bytes of the rest belong to it, or `std::string_view::npos` if it does not
/// end there.
template <detail::lexical_like Match, detail::function_like FindEnd>
constexpr auto extend(const Match& match, const FindEnd& find_end) {
    return detail::declare<detail::role::lexical>(detail::header(detail::entry_kind::extend),
                                                  detail::as_action(find_end), match);
}

/// Turns a match of `from` into `to` whenever `test(text)` or `test(context, text)` holds. The test
/// runs after every action that does not depend on this token.
template <detail::terminal_like From, detail::terminal_like To, detail::function_like Test>
constexpr auto reclassify(const From& from, const To& to, const Test& test) {
    return detail::declare<detail::role::other>(detail::header(detail::entry_kind::reclassify),
                                                detail::as_action(test), from, to);
}

/// Lets these terminals compete only where they can continue the input; without arguments, every terminal.
template <class... Terminals>
    requires detail::all_hold<detail::terminal_like<Terminals>...>
constexpr auto contextual(const Terminals&... terminals) {
    return detail::declare<detail::role::other>(
        detail::header(detail::entry_kind::contextual, sizeof...(Terminals)), terminals...);
}

/// Under `contextual()`, these keywords are never names.
template <class... Keywords>
    requires detail::all_hold<detail::terminal_like<Keywords>...>
constexpr auto reserved(const Keywords&... keywords) {
    return detail::declare<detail::role::other>(
        detail::header(detail::entry_kind::reserved, sizeof...(Keywords)), keywords...);
}

/// A terminal that a function finds, wherever it can continue the input. `find(rest)` or `find(context,
/// rest)` returns its length; `std::string_view::npos` for no match; or more than `rest.size()` if it needs
/// more text.
template <detail::terminal_like Terminal, detail::function_like Find>
constexpr auto scan(const Terminal& terminal, const Find& find) {
    return detail::declare<detail::role::other>(detail::header(detail::entry_kind::scan),
                                                detail::as_action(find), terminal);
}

/// For `indentation`: two terminals between which line ends do not count.
template <detail::terminal_like Open, detail::terminal_like Close>
constexpr auto enclosing(const Open& open, const Close& close) {
    return detail::declare<detail::role::pair>(open, close);
}

/// Makes three terminals from line ends and indentation, by Python's rules.
template <detail::terminal_like Newline, detail::terminal_like Indent, detail::terminal_like Dedent,
          detail::has_role<detail::role::pair>... Pairs>
constexpr auto indentation(const Newline& newline, const Indent& indent, const Dedent& dedent,
                           const Pairs&... pairs) {
    return detail::declare<detail::role::other>(
        detail::header(detail::entry_kind::indentation, sizeof...(Pairs)), newline, indent, dedent, pairs...);
}

/// Declares that the input is bytes, so that a byte-order mark at its start is read like any others.
constexpr auto reads_bytes() {
    return detail::declare<detail::role::other>(
        detail::header(detail::entry_kind::encoding, 0, static_cast<int>(detail::input_encoding::bytes)));
}

/// Declares that the input is text, so that a byte-order mark is skipped even if a token could match it.
constexpr auto reads_utf8() {
    return detail::declare<detail::role::other>(
        detail::header(detail::entry_kind::encoding, 0, static_cast<int>(detail::input_encoding::utf8)));
}

/// Lets patterns say `{name}` for this one.
template <detail::text_like Name, detail::text_like Pattern>
constexpr auto fragment(const Name& name, const Pattern& pattern) {
    return detail::declare<detail::role::other>(detail::header(
        detail::entry_kind::fragment, 0, 0, detail::static_text_of(name), detail::static_text_of(pattern)));
}

} // namespace constlr
