// What Python's parser checks, and an LR(1) grammar cannot say.
#pragma once

#include <constlr/constlr.hpp>

#include <algorithm>
#include <cstddef>
#include <string_view>

namespace python {

/// Until `=` comes, a target reads like any expression. So each expression says what it could be the target
/// of.
struct shape {
    bool can_assign = true;
    bool can_delete = true;
    /// Whether it is a name, an attribute or a subscript.
    bool is_single = false;
    /// Whether it is `*a` or `a := b`, or a list with one of those, outside any brackets.
    bool needs_brackets = false;
};

inline constexpr shape single_target{true, true, true};
inline constexpr shape empty_sequence{};
inline constexpr shape no_target{false, false, false};
inline constexpr shape assignment_expression{false, false, false, true};

constexpr shape both(shape first, shape second) {
    return {first.can_assign && second.can_assign, first.can_delete && second.can_delete, false,
            first.needs_brackets || second.needs_brackets};
}

/// The shape of an expression or a list once it is in brackets.
inline constexpr auto bracketed = [](shape inner) {
    inner.needs_brackets = false;
    return inner;
};

/// Checks the items before the first `as` in `with (a, b as c)`, which were read as the start of a tuple.
inline constexpr auto only_expressions = [](constlr::located<shape> items) -> constlr::fallible<> {
    if (!items.value.needs_brackets) return {};
    return constlr::failure{"an item of 'with' cannot be starred, and needs parentheses around ':='"}.at(
        items.where);
};

inline constexpr auto assignable = [](constlr::located<shape> target,
                                      auto... /*rest*/) -> constlr::fallible<> {
    if (target.value.can_assign) return {};
    return constlr::failure{"cannot assign to this; did you mean '=='?"}.at(target.where);
};

inline constexpr auto single = [](constlr::located<shape> target, auto... /*rest*/) -> constlr::fallible<> {
    if (target.value.is_single) return {};
    return constlr::failure{"the target must be one name, attribute or subscript"}.at(target.where);
};

inline constexpr auto deletable = [](constlr::located<shape> target) -> constlr::fallible<> {
    if (target.value.can_delete) return {};
    return constlr::failure{"cannot delete this"}.at(target.where);
};

/// The kinds of arguments and of parameters, as bits.
enum kind : unsigned {
    plain = 1,
    with_keyword = 2,
    starred = 4,
    double_starred = 8,
    slash = 16,
    bare_star = 32
};

/// What has been seen of a list of those.
struct list_order {
    unsigned seen = 0;
    kind last = plain;
    const char* problem = nullptr;
};

constexpr list_order next_argument(list_order list, kind next) {
    if (next == plain && (list.seen & (with_keyword | double_starred)) != 0)
        list.problem = "a positional argument follows a keyword argument";
    if (next == starred && (list.seen & double_starred) != 0) list.problem = "* follows **";
    return {list.seen | next, next, list.problem};
}

constexpr list_order next_parameter(list_order list, kind next) {
    const bool has_star = (list.seen & (starred | bare_star)) != 0;
    if (next == plain && (list.seen & with_keyword) != 0 && !has_star)
        list.problem = "a parameter without a default follows one that has one";
    if ((next == starred || next == bare_star) && has_star) list.problem = "* may appear only once";
    if (next == slash && (list.seen == 0 || has_star || (list.seen & slash) != 0))
        list.problem = "/ is out of place";
    if (next == double_starred && list.last == bare_star)
        list.problem = "named parameters must follow a bare *";
    if (list.last == double_starred) list.problem = "no parameter can follow **";
    return {list.seen | next, next, list.problem};
}

inline constexpr auto in_order = [](list_order list) -> constlr::fallible<> {
    if (list.problem != nullptr) return constlr::failure{list.problem};
    if (list.last == bare_star) return constlr::failure{"named parameters must follow a bare *"};
    return {};
};

/// Refuses a backslash and line end at the end of the file, where there is no line to join.
/// `ast.parse` takes a final CR LF for two line ends, so that case is accepted.
inline constexpr auto require_next_line = [](std::string_view backslash_and_line_end, std::string_view rest) {
    return rest.empty() && !backslash_and_line_end.ends_with("\r\n") ? std::string_view::npos : 0;
};

/// The offset of the last byte of the string that opens at `first`.
constexpr std::size_t end_of_string(std::string_view text, std::size_t first) {
    const std::string_view quotes = text.substr(
        first,
        first + 2 < text.size() && text[first + 1] == text[first] && text[first + 2] == text[first] ? 3 : 1);
    std::size_t index = first + quotes.size();
    while (index < text.size() && !text.substr(index).starts_with(quotes))
        index += text[index] == '\\' ? 2U : 1U;
    return index + quotes.size() - 1;
}

/// `match` is a keyword if its logical line ends in a colon, as that of no simple statement can.
constexpr std::size_t find_match_keyword(std::string_view rest) {
    constexpr std::string_view word = "match";
    constexpr std::string_view can_follow = " \t\f\\([{-+~*\"'.";
    if (!rest.starts_with(word) || rest.size() == word.size() ||
        can_follow.find(rest[word.size()]) == std::string_view::npos)
        return std::string_view::npos;
    char last = 0;
    int depth = 0;
    for (std::size_t index = word.size(); index < rest.size(); ++index) {
        const char next = rest[index];
        if ((next == '\n' || next == '\r') && depth <= 0) break;
        if (next == '#') index = std::min(rest.find_first_of("\r\n", index), rest.size()) - 1;
        if (next == '\\') index += rest.substr(index + 1).starts_with("\r\n") ? 2U : 1U;
        if (next == '"' || next == '\'') index = end_of_string(rest, index);
        depth += next == '(' || next == '[' || next == '{'   ? 1
                 : next == ')' || next == ']' || next == '}' ? -1
                                                             : 0;
        if (next != '#' && next != '\\' && static_cast<unsigned char>(next) > ' ') last = next;
    }
    return last == ':' ? word.size() : std::string_view::npos;
}

} // namespace python
