// An error in words.
#pragma once

#include <constlr/parser/error.hpp>
#include <constlr/text/excerpt.hpp>
#include <constlr/text/location.hpp>

#include <concepts>
#include <cstddef>
#include <string_view>

namespace constlr {

namespace detail {

template <class String>
void append_number(String& out, std::size_t number) {
    if (number >= 10) append_number(out, number / 10);
    out += static_cast<char>('0' + number % 10);
}

template <class String>
void append_quoted(String& out, std::string_view text) {
    std::size_t shown = text.size() > 40 ? 32 : text.size();
    while (shown > 28 && shown < text.size() && (static_cast<unsigned char>(text[shown]) & 0xC0U) == 0x80U)
        --shown;
    out += '\'';
    append_escaped(out, text.substr(0, shown));
    out += shown < text.size() ? "...'" : "'";
}

/// A literal is quoted, so that a keyword stands out from the sentence around it.
template <class String>
void append_terminal(String& out, const parse_error& problem, std::string_view name) {
    if (error_access::is_literal(problem.expected(), name)) return append_quoted(out, name);
    append_escaped(out, name);
}

template <class String>
void append_cause(String& out, const parse_error& problem, std::string_view found_text) {
    constexpr const char* kinds[] = {"syntax error", "lexical error", "depth error", "error"};
    out += kinds[static_cast<int>(problem.kind)];
    out += ": ";
    append_escaped(out, problem.message());
    if (problem.kind == error_kind::action && problem.message().empty()) out += "an action failed";
    if (problem.kind == error_kind::depth || problem.kind == error_kind::action) return;

    out += problem.message().empty() ? "found " : ": found ";
    if (!problem.found().empty()) append_terminal(out, problem, problem.found());
    if (!found_text.empty() && found_text != problem.found()) {
        if (!problem.found().empty()) out += ' ';
        append_quoted(out, found_text);
    } else if (problem.found().empty()) {
        out += "an unknown token";
    }
    // A token whose conversion failed was expected.
    if (problem.kind == error_kind::lexical && !problem.found().empty()) return;
    std::size_t left = problem.expected().size();
    if (left > 0) out += ", expected ";
    for (const std::string_view name : problem.expected()) {
        append_terminal(out, problem, name);
        if (--left > 0) out += left == 1 ? " or " : ", ";
    }
}

} // namespace detail

// These are templates only so that a program that never calls them does not compile their bodies.

/// An error in text: `line:column`, what was found and expected, and the line with a caret.
template <std::same_as<detail::hosted_string> String = detail::hosted_string>
String describe(const parse_error& problem, std::string_view text) {
    const location where = locate(text, problem.offset);
    String out;
    detail::append_number(out, where.line);
    out += ':';
    detail::append_number(out, where.column);
    out += ": ";
    // Whatever stumbled first over text in another encoding, that is the cause.
    parse_error shown = problem;
    if (const std::string_view encoding = detail::foreign_encoding(text); !encoding.empty())
        detail::error_access::reason(shown) = failure{"the text looks like ", encoding, "; save it as UTF-8"};
    detail::append_cause(out, shown,
                         problem.offset < text.size() ? text.substr(problem.offset, problem.length) : "");
    out += '\n';
    detail::append_excerpt(out, text, problem.offset);
    return out;
}

/// An error in tokens, or in text that is gone: its offset, and what was found and expected.
template <std::same_as<detail::hosted_string> String = detail::hosted_string>
String describe(const parse_error& problem) {
    String out = "at ";
    detail::append_number(out, problem.offset);
    out += ": ";
    detail::append_cause(out, problem, "");
    return out;
}

} // namespace constlr
