// An error in words.
#pragma once

#include <constlr/parser/terminal_words.hpp>
#include <constlr/regex/byte_set.hpp>
#include <constlr/text/location.hpp>

#include <concepts>
#include <cstddef>
#include <string_view>

namespace constlr {

namespace detail {

template <class Out>
constexpr void append_found(Out& out, const parse_error& problem, std::string_view text) {
    append_escaped(out, "found ");
    const phrase terminal = phrase_of(problem.expected(), problem.found());
    // The text of a literal says more than a label that it may share with others.
    const bool is_literal =
        !text.empty() && (text == problem.found() || (terminal.is_quoted && text == terminal.words));
    if (is_literal && !terminal.is_quoted && terminal.words == text) return terminal.append_to(out);
    if (!problem.found().empty() && !is_literal) terminal.append_to(out);
    if (!problem.found().empty() && !is_literal && (text == "\n" || text == "\r\n") &&
        terminal.words != problem.found())
        return;
    if (text.empty()) return append_escaped(out, problem.found().empty() ? "an unknown token" : "");
    if (!problem.found().empty() && !is_literal) out += ' ';
    append_quoted(out, text);
    const utf8_character first = decode_utf8(text.data(), text.data() + text.size());
    if (!problem.found().empty() || !first.valid || first.size == 1 ||
        text.size() != static_cast<std::size_t>(first.size))
        return;
    append_escaped(out, " (");
    append_code_point(out, first.value);
    out += ')';
}

template <class Out>
constexpr void append_cause(Out& out, const parse_error& problem, std::string_view found_text) {
    constexpr const char* kinds[] = {
        "syntax error: ", "lexical error: ", "depth error: ", "error: ", "ambiguity: "};
    append_escaped(out, kinds[static_cast<int>(problem.kind)]);
    const bool is_unclosed = error_access::cause(problem) == causes::never_closed;
    const std::string_view cause = problem.edits().empty() ? problem.message() : error_access::cause(problem);
    append_escaped(out, problem.kind == error_kind::action && cause.empty() ? "an action failed" : cause);
    if (problem.kind > error_kind::lexical) return;
    // A fault of indentation has no text.
    if (!cause.empty() && problem.found().empty() && problem.length == 0) return;

    if (!cause.empty()) append_escaped(out, ": ");
    append_found(out, problem, found_text);
    // A token whose conversion failed was expected, and so was the terminal of a word that `except` refuses.
    if (!is_unclosed && cause != causes::excepted && !problem.expected().empty() &&
        (problem.kind != error_kind::lexical || problem.found().empty())) {
        append_escaped(out, ", expected ");
        expected_phrases<>{problem.expected()}.append_to(out);
    }
    if (problem.edits().empty()) return;
    append_escaped(out, "; ");
    append_escaped(out, problem.message());
}

template <class Out>
constexpr void append_place(Out& out, std::string_view file, location where) {
    append_escaped(out, file);
    if (!file.empty()) out += ':';
    append_number(out, where.line);
    out += ':';
    append_number(out, where.column);
    append_escaped(out, ": ");
}

template <class Out>
constexpr void append_without_text(Out& out, const parse_error& problem) {
    append_escaped(out, "at ");
    append_number(out, problem.offset);
    append_escaped(out, ": ");
    append_cause(out, problem, "");
}

/// What is missing at the end is missing from the last line that has anything.
CONSTLR_ON_DEMAND constexpr std::size_t shown_offset(const parse_error& problem, std::string_view text) {
    std::size_t offset = problem.offset;
    if (offset != text.size() || problem.kind != error_kind::syntax) return offset;
    bool ends_line = false;
    for (; offset > 0 && (text[offset - 1] == ' ' || (text[offset - 1] >= '\t' && text[offset - 1] <= '\r'));
         --offset)
        ends_line = ends_line || text[offset - 1] == '\n' || text[offset - 1] == '\r';
    return ends_line && offset > 0 ? offset : problem.offset;
}

/// Whether an error's place is still that of a token in a range, and not also its place in the text.
CONSTLR_ON_DEMAND constexpr bool counts_tokens(const parse_error& problem, std::string_view text) {
    if (error_access::indices(problem) != span{problem.offset, problem.offset + problem.length}) return false;
    if (problem.offset >= text.size()) return problem.offset > text.size() || problem.length != 0;
    return problem.length == 0 || text.substr(problem.offset, problem.length) != problem.found();
}

/// `find` gives the location of an offset.
template <class Out, class Find>
constexpr void append_description(Out& out, const parse_error& problem, std::string_view text,
                                  std::string_view file, Find find) {
    if (counts_tokens(problem, text)) {
        append_escaped(out, file);
        append_escaped(out, file.empty() ? "" : ": ");
        return append_without_text(out, problem);
    }
    const std::size_t offset = shown_offset(problem, text);
    std::string_view found = problem.offset < text.size() ? text.substr(problem.offset, problem.length) : "";
    const std::size_t stop = problem.offset + found.size();
    // Text that is no token is quoted to the end of its word.
    bool is_word = problem.kind == error_kind::lexical && problem.found().empty() && !found.empty();
    for (const char byte : found) is_word = is_word && is_word_character(byte);
    while (is_word && found.size() <= 40 && problem.offset + found.size() < text.size() &&
           is_word_character(text[problem.offset + found.size()]))
        found = {found.data(), found.size() + 1};

    append_place(out, file, find(offset));
    // Whatever stumbled first over text in another encoding, that is the cause.
    if (const std::string_view encoding = foreign_encoding(text); !encoding.empty()) {
        parse_error shown = problem;
        error_access::reason(shown) = failure{"the text looks like ", encoding, "; save it as UTF-8"};
        error_access::cause(shown) = {};
        append_cause(out, shown, found);
    } else {
        append_cause(out, problem, found);
    }
    out += '\n';
    append_excerpt(out, text, offset, found.size());
    // A token that has begun is wrong only where it stops.
    const bool has_begun =
        problem.kind == error_kind::lexical && problem.found().empty() && !is_word &&
        problem.message().empty() && !found.empty() &&
        found.size() > static_cast<std::size_t>(decode_utf8(found.data(), found.data() + found.size()).size);
    if (!has_begun || stop >= text.size()) return;
    out += '\n';
    append_place(out, file, find(stop));
    append_escaped(out, "note: the token cannot go on with ");
    append_quoted(out,
                  text.substr(stop, static_cast<std::size_t>(
                                        decode_utf8(text.data() + stop, text.data() + text.size()).size)));
    out += '\n';
    append_excerpt(out, text, stop);
}

} // namespace detail

// These are templates only so that a program that never calls them does not compile their bodies.

/// An error in text: `file:line:column`, what was found and expected, and the line with the token underlined.
template <detail::text_like Text = std::string_view,
          std::same_as<detail::hosted_string> String = detail::hosted_string>
constexpr String describe(const parse_error& problem, const Text& input, std::string_view file = {}) {
    const std::string_view text = detail::view_of(input);
    String out;
    detail::append_description(out, problem, text, file,
                               [text](std::size_t offset) { return locate(text, offset); });
    return out;
}

/// The same, for one of many errors: the text is not read again.
template <std::same_as<line_index> Index, std::same_as<detail::hosted_string> String = detail::hosted_string>
constexpr String describe(const parse_error& problem, const Index& lines, std::string_view file = {}) {
    String out;
    detail::append_description(out, problem, lines.text(), file,
                               [&](std::size_t offset) { return lines.locate(offset); });
    return out;
}

/// An error in tokens, or in text that is gone: its offset, and what was found and expected.
template <std::same_as<detail::hosted_string> String = detail::hosted_string>
constexpr String describe(const parse_error& problem) {
    String out;
    detail::append_without_text(out, problem);
    return out;
}

} // namespace constlr
