// The text of a yacc file, and the passages in it that say nothing about the grammar: comments, type
// tags and C or C++ code. They can be of any length, so they are skipped a piece at a time.
#pragma once

#include <constlr/staging/storage.hpp>
#include <constlr/support/fixed_text.hpp>
#include <constlr/text/ascii.hpp>

#include <cstddef>
#include <string_view>

namespace constlr::detail {

enum class passage { none, braces, prologue, tag, block_comment, line_comment, quoted, raw_string };

/// A position in a yacc file. Only a template so that programs without one do not compile it.
template <storage Storage>
class yacc_text {
public:
    /// The most characters that one call skips.
    static constexpr int batch = 512;

    const char* characters;
    int size;
    int position = 0;
    int line = 1;
    /// The passage that `position` is in, if any.
    passage inside = passage::none;
    message problem;
    /// The effort spent on characters that needed more than skipping.
    int effort = 0;

    constexpr explicit yacc_text(std::string_view text)
        : characters{text.data()}, size{text.size() > size_limit ? 0 : static_cast<int>(text.size())} {
        if (text.size() > size_limit) complain(1) << "the text is longer than the limit of 1 GiB";
        if (text.starts_with("\xEF\xBB\xBF")) position = 3;
        if (const std::string_view encoding = wide_encoding(); !encoding.empty())
            complain(1) << "the text is in " << encoding << "; save it as UTF-8";
    }

    /// The character at an index, or NUL outside the text.
    [[nodiscard]] constexpr char at(int index) const {
        return index >= 0 && index < size ? characters[index] : '\0';
    }

    [[nodiscard]] constexpr std::string_view slice(int first, int last) const {
        return {characters + first, static_cast<std::size_t>((last < size ? last : size) - first)};
    }

    /// Starts the message about a problem. Only one problem is reported.
    constexpr message& complain(int where) {
        problem.size = 0;
        return problem << "line " << where << ": ";
    }

    /// Enters a passage whose opening delimiter is behind `position`.
    constexpr void open(passage kind) {
        outer_ = inside;
        outer_line_ = opening_line_;
        opening_line_ = line;
        if (inside == passage::none) depth_ = 1;
        inside = kind;
    }

    /// Skips some of the passage, and leaves it if its end comes.
    constexpr void skip() {
        const int stop = size - position > batch ? position + batch : size;
        while (position < stop && inside != passage::none && problem.size == 0) {
            const char character = characters[position++];
            if (character >= 'A' && character <= 'z' && character != '\\') continue;
            if (character != ' ') consider(character);
        }
        if (position < size || inside == passage::none || !problem.empty()) return;
        if (inside == passage::line_comment) close();
        if (inside != passage::none) complain_of_open_passage();
    }

private:
    static constexpr std::size_t size_limit = std::size_t{1} << 30U;
    static constexpr int raw_delimiter_limit = 16;

    /// The name of the encoding if it is UTF-16 or UTF-32; else empty. The first bytes tell, since a file
    /// starts with a byte-order mark or an ASCII character.
    [[nodiscard]] constexpr std::string_view wide_encoding() const {
        if (size < 2) return {};
        const bool little = slice(0, 2) == "\xFF\xFE" || (at(0) != '\0' && at(1) == '\0');
        if (little) return size >= 4 && at(2) == '\0' && at(3) == '\0' ? "UTF-32LE" : "UTF-16LE";
        if (slice(0, 2) == "\xFE\xFF" || (at(0) == '\0' && at(1) != '\0')) return "UTF-16BE";
        return size >= 4 && at(0) == '\0' && at(3) != '\0' ? "UTF-32BE" : "";
    }

    constexpr void close() {
        inside = outer_;
        outer_ = passage::none;
        opening_line_ = outer_line_;
    }

    constexpr bool take(char wanted) {
        if (position >= size || characters[position] != wanted) return false;
        ++position;
        return true;
    }

    constexpr void consider(char character) {
        effort += character == '"' || character == '\'' ? 8 : 4;
        if (character == '\n' || character == '\r') {
            if (character == '\r') take('\n');
            ++line;
            if (inside == passage::line_comment) close();
            if (inside == passage::quoted) complain_of_open_passage();
            return;
        }
        switch (inside) {
        case passage::tag:
            if (character == '-') take('>');
            if (character == '<') ++depth_;
            if (character == '>' && --depth_ == 0) close();
            return;
        case passage::block_comment:
            if (character == '*' && take('/')) close();
            return;
        case passage::line_comment:
            // Only in C does a backslash continue a comment on the next line.
            if (character == '\\' && outer_ != passage::none) take_line_end();
            return;
        case passage::quoted:
            if (character == '\\' && !take_line_end() && position < size) ++position;
            if (character == quote_) close();
            return;
        case passage::raw_string:
            if (character == ')') try_to_close_raw_string();
            return;
        default: return consider_in_code(character);
        }
    }

    constexpr bool take_line_end() {
        const bool carriage_return = take('\r');
        if (!take('\n') && !carriage_return) return false;
        ++line;
        return true;
    }

    constexpr void consider_in_code(char character) {
        switch (character) {
        case '{': ++depth_; return;
        case '}':
            if (--depth_ <= 0 && inside == passage::braces) close();
            return;
        case '<':
            if (!take('<') && take('%')) ++depth_;
            return;
        case '%':
            if (take('>')) --depth_;
            if (inside == passage::prologue && take('}')) close();
            return;
        case '/':
            if (take('*')) return open(passage::block_comment);
            if (take('/')) open(passage::line_comment);
            return;
        case '\'':
        case '"': return consider_quote(character);
        default: return;
        }
    }

    /// The word before a quote tells a C++ digit separator or raw string from an ordinary literal.
    constexpr void consider_quote(char quote) {
        const int last = position - 1;
        int first = last;
        while (last - first < batch && is_word_character(at(first - 1))) --first;
        const bool in_number = (at(first) >= '0' && at(first) <= '9') || first == after_separator_;
        if (quote == '\'' && first < last && in_number && is_word_character(at(position))) {
            after_separator_ = position;
            return;
        }
        const std::string_view prefix = quote == '"' && at(last - 1) == 'R' ? slice(first, last) : "";
        if (prefix == "R" || prefix == "LR" || prefix == "uR" || prefix == "UR" || prefix == "u8R") {
            int end = position;
            while (end - position < raw_delimiter_limit && at(end) > ' ' && at(end) != '(') ++end;
            raw_delimiter_ = {position, end};
            if (at(end) == '(') return open(passage::raw_string);
        }
        quote_ = quote;
        open(passage::quoted);
    }

    constexpr void try_to_close_raw_string() {
        int end = position;
        for (int index = raw_delimiter_.first; index < raw_delimiter_.last; ++index)
            if (at(end++) != characters[index]) return;
        if (at(end) != '"') return;
        position = end + 1;
        close();
    }

    constexpr void complain_of_open_passage() {
        complain(opening_line_);
        switch (inside) {
        case passage::braces: problem << "the code in braces has no closing }"; return;
        case passage::prologue: problem << "the prologue has no closing %}"; return;
        case passage::tag: problem << "the type tag has no closing >"; return;
        case passage::block_comment: problem << "the comment has no closing */"; return;
        case passage::raw_string: problem << "the raw string is never closed"; return;
        default: problem << "a literal in the code has no closing " << quote_; return;
        }
    }

    // The code that contains the current comment or literal, if any. Passages nest no deeper.
    passage outer_ = passage::none;
    int opening_line_ = 0;
    int outer_line_ = 0;
    int depth_ = 0;
    char quote_ = '\0';
    index_range raw_delimiter_{};
    int after_separator_ = -1;
};

} // namespace constlr::detail
