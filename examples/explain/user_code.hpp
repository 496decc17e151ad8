// The C or C++ in a Bison file, cut into pieces so that `$1` and `@1` can be replaced and nothing else is.
#pragma once

#include <constlr/regex/byte_set.hpp>

#include <algorithm>
#include <cctype>
#include <cstddef>
#include <initializer_list>
#include <string>
#include <string_view>
#include <vector>

namespace explain {

inline bool is_among(std::string_view word, std::initializer_list<std::string_view> words) {
    return std::ranges::find(words, word) != words.end();
}

struct code_piece {
    /// A comment is `blank`, and a number a `word`.
    enum kind_type { blank, other, word, value, location };

    kind_type kind;
    std::string_view text;
    int line;
    /// For a value or a location: `$`, a number or a name; and the tag of `$<tag>1`.
    std::string_view target{};
    std::string_view tag{};
};

class code_cutter {
public:
    code_cutter(std::string_view code, int line) : code_{code}, line_{line} {}

    std::vector<code_piece> pieces() {
        std::vector<code_piece> all;
        while (at_ < code_.size()) {
            const std::size_t first = at_;
            code_piece piece{code_piece::other, {}, line_};
            if (!take_reference(piece)) take_token(piece);
            at_ = std::min(at_, code_.size());
            piece.text = code_.substr(first, at_ - first);
            for (std::size_t index = first; index < at_; ++index)
                line_ += code_[index] == '\n' || (code_[index] == '\r' && peek(index + 1) != '\n') ? 1 : 0;
            all.push_back(piece);
        }
        return all;
    }

private:
    [[nodiscard]] char peek(std::size_t index) const { return index < code_.size() ? code_[index] : '\0'; }
    static bool is_digit(char character) { return character >= '0' && character <= '9'; }

    void take_through(std::string_view closing) {
        at_ = std::min(code_.find(closing, at_), code_.size()) + closing.size();
    }

    /// A backslash hides what follows it, also the end of a line.
    void take_until(std::string_view closers) {
        while (at_ < code_.size() && closers.find(code_[at_]) == std::string_view::npos)
            at_ += code_.substr(at_).starts_with("\\\r\n") ? 3U : code_[at_] == '\\' ? 2U : 1U;
        ++at_;
    }

    void take_token(code_piece& piece) {
        const std::size_t first = at_;
        const char character = code_[at_++];
        if (character == '"' || character == '\'') return take_until(std::string{character, '\n', '\r'});
        if (std::isspace(static_cast<unsigned char>(character)) != 0 ||
            (character == '/' && (peek(at_) == '/' || peek(at_) == '*')))
            piece.kind = code_piece::blank;
        if (character == '/' && peek(at_) == '/') return take_until("\n\r");
        if (character == '/' && peek(at_) == '*') {
            ++at_;
            return take_through("*/");
        }
        if (!constlr::detail::is_word_character(character)) return;
        while (constlr::detail::is_word_character(peek(at_)) || (is_digit(character) && peek(at_) == '\''))
            ++at_;
        const std::string_view word = code_.substr(first, at_ - first);
        if (peek(at_) != '"' ||
            (word != "R" && word != "LR" && word != "uR" && word != "UR" && word != "u8R")) {
            piece.kind = code_piece::word;
            return;
        }
        const std::string_view rest = code_.substr(at_ + 1);
        take_through(std::string{")"}.append(rest.substr(0, rest.find('('))).append("\""));
    }

    bool take_reference(code_piece& piece) {
        if (code_[at_] != '$' && code_[at_] != '@') return false;
        std::size_t first = at_ + 1;
        if (code_[at_] == '$' && peek(first) == '<') {
            std::size_t end = first;
            for (int depth = 1; depth > 0 && ++end < code_.size();)
                depth += code_[end] == '<' ? 1 : code_[end] == '>' && code_[end - 1] != '-' ? -1 : 0;
            piece.tag = code_.substr(first + 1, end - first - 1);
            first = end + 1;
        }
        std::size_t end = first;
        const bool is_bracketed = peek(first) == '[';
        if (is_bracketed) {
            end = std::min(code_.find(']', ++first), code_.size());
        } else if (peek(first) == '$') {
            ++end;
        } else if (is_digit(peek(first)) || (peek(first) == '-' && is_digit(peek(first + 1)))) {
            for (++end; is_digit(peek(end));) ++end;
        } else {
            while (constlr::detail::is_word_character(peek(end))) ++end;
        }
        if (end == first) return false;
        piece.kind = code_[at_] == '$' ? code_piece::value : code_piece::location;
        piece.target = code_.substr(first, end - first);
        at_ = end + (is_bracketed ? 1 : 0);
        return true;
    }

    std::string_view code_;
    std::size_t at_ = 0;
    int line_;
};

} // namespace explain
