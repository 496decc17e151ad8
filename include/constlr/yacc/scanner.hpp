// The tokens of a yacc file.
#pragma once

#include <constlr/staging/sequence_pool.hpp>
#include <constlr/text/excerpt.hpp>
#include <constlr/yacc/text.hpp>

#include <cstdint>

namespace constlr::detail {

/// The most characters in an identifier, a literal or a number of a yacc file.
inline constexpr int yacc_word_limit = 1024;

/// `none` means that the call found no token, but only blanks, a comment or a part of a long passage.
enum class yacc_token {
    none,
    identifier,
    character,
    string,
    number,
    directive,
    reference,
    tag,
    code,
    prologue,
    colon,
    bar,
    semicolon,
    equals,
    separator,
    end
};

template <storage Storage>
class yacc_scanner {
public:
    yacc_text<Storage> text;
    /// Each identifier and literal, once. An identifier is packed eight characters to a word, so that
    /// looking it up costs little more than reading it; a literal is its quote, then its bytes.
    sequence_pool<Storage, std::uint64_t> keys;

    /// The latest token: where it starts, and its number in `keys` or its value as a number.
    int first = 0;
    int line = 1;
    int value = 0;

    constexpr explicit yacc_scanner(std::string_view input) : text{input} {}

    constexpr yacc_token next() {
        if (text.inside != passage::none) {
            text.skip();
            return text.inside == passage::none ? after_passage_ : yacc_token::none;
        }
        // The inner loops use local copies, which are the quickest for the constant evaluator to read.
        const char* const characters = text.characters;
        const int size = text.size;
        int position = text.position;
        char character = ' ';
        for (const int stop = position + yacc_text<Storage>::batch;; ++position) {
            if (position == size || position == stop) {
                first = text.position = position;
                line = text.line;
                return position == size ? yacc_token::end : yacc_token::none;
            }
            character = characters[position];
            if (character == ' ') continue;
            if (character < '\t' || character > '\r') break;
            if (character == '\n' || (character == '\r' && text.at(position + 1) != '\n')) ++text.line;
        }
        first = position;
        line = text.line;
        if ((character < 'a' || character > 'z') && (character < 'A' || character > 'Z')) {
            text.position = position + 1;
            if (character == '|') return yacc_token::bar;
            if (character != '.' && (character != '_' || opens_translation())) return other(character);
        }

        const int stop = size - position > yacc_word_limit ? position + yacc_word_limit + 1 : size;
        std::uint64_t word = 0;
        do {
            if (word >> 56U != 0) {
                keys.values[keys.size++] = word;
                word = 0;
            }
            word = word << 8U | static_cast<unsigned char>(character);
        } while (++position < stop && (character = characters[position]) >= '-' &&
                 (character >= 'a'   ? character <= 'z'
                  : character >= 'A' ? character <= 'Z' || character == '_'
                                     : character <= '9' && character != '/'));
        keys.values[keys.size++] = word;
        value = keys.intern();
        text.position = position;
        return position - first > yacc_word_limit ? too_long() : yacc_token::identifier;
    }

    /// The latest token as it is written.
    [[nodiscard]] constexpr std::string_view written() const { return text.slice(first, text.position); }

    /// Adds the start of the latest token to the message, with any byte but printable ASCII escaped.
    constexpr message& quote_token() {
        const std::string_view start = text.slice(first, first + 4);
        if (const utf8_character wide =
                start.empty() ? utf8_character{} : decode_utf8(start.data(), start.data() + start.size());
            wide.valid && wide.size > 1) {
            append_code_point(text.problem, wide.value);
            return text.problem;
        }
        for (const char character : written().substr(0, 60)) {
            const auto byte = static_cast<unsigned char>(character);
            if (character == '\n' || character == '\r') break;
            if (byte >= ' ' && byte <= '~') {
                text.problem << character;
            } else {
                append_hexadecimal(text.problem << "\\x", byte, 2);
            }
        }
        return text.problem;
    }

private:
    constexpr yacc_token fail(std::string_view what) {
        text.complain(line) << what;
        quote_token();
        return yacc_token::none;
    }

    constexpr yacc_token too_long() { return fail("more than 1024 characters in the word that starts "); }

    constexpr yacc_token open(passage kind, yacc_token token, int rest_of_delimiter = 0) {
        text.position += rest_of_delimiter;
        text.open(kind);
        after_passage_ = token;
        return yacc_token::none;
    }

    [[nodiscard]] constexpr bool opens_translation() const {
        return text.at(text.position) == '(' && text.at(text.position + 1) == '"';
    }

    constexpr yacc_token other(char character) {
        switch (character) {
        case ':': return yacc_token::colon;
        case ';': return yacc_token::semicolon;
        case '=': return yacc_token::equals;
        case ',': return yacc_token::none;
        case '\'':
        case '"': return literal(character);
        case '{': return open(passage::braces, yacc_token::code);
        case '<': return open(passage::tag, yacc_token::tag);
        case '[': return reference();
        case '%': return percent();
        case '_': return translation();
        case '/':
            if (text.at(text.position) == '*') return open(passage::block_comment, yacc_token::none, 1);
            if (text.at(text.position) == '/') return open(passage::line_comment, yacc_token::none, 1);
            break;
        case '#':
            if (text.slice(first, first + 6) == "#line ")
                return open(passage::line_comment, yacc_token::none);
            break;
        default:
            if (character >= '0' && character <= '9') return number();
        }
        return fail("unexpected character ");
    }

    /// Moves past the characters that an identifier may have, and says whether there were any.
    constexpr bool skip_word() {
        const int start = text.position;
        for (; text.position - start <= yacc_word_limit; ++text.position) {
            const char character = text.at(text.position);
            if (!is_word_character(character) && character != '-' && character != '.') break;
        }
        return text.position > start;
    }

    /// Passes over blanks, line ends and comments within a named reference.
    constexpr void skip_blanks() {
        for (char closing = 0; text.position < text.size && text.position - first <= yacc_word_limit;
             ++text.position) {
            const char character = text.at(text.position);
            const char next = text.at(text.position + 1);
            const bool ends_line = character == '\n' || (character == '\r' && next != '\n');
            if (ends_line) ++text.line;
            if (closing == 0 && character == '/' && (next == '*' || next == '/')) {
                closing = text.at(++text.position);
            } else if (closing == '*' ? character == '*' && next == '/' : closing == '/' && ends_line) {
                text.position += closing == '*' ? 1 : 0;
                closing = 0;
            } else if (closing == 0 && character != ' ' && (character < '\t' || character > '\r')) {
                return;
            }
        }
    }

    constexpr yacc_token percent() {
        const char second = text.at(text.position);
        if (second == '{') return open(passage::prologue, yacc_token::prologue, 1);
        if (second == '%' || second == '?') {
            ++text.position;
            return second == '%' ? yacc_token::separator : yacc_token::directive;
        }
        return skip_word() ? yacc_token::directive : fail("unexpected character ");
    }

    constexpr yacc_token reference() {
        skip_blanks();
        const bool named = skip_word();
        skip_blanks();
        if (!named || text.at(text.position) != ']') return fail("malformed named reference ");
        ++text.position;
        return yacc_token::reference;
    }

    /// Reads up to `most` digits, and gives -1 if there are none. Values stop growing at 2^30.
    constexpr int digits(int base, int most) {
        constexpr int ceiling = 1 << 30;
        int number = -1;
        for (; most > 0; --most, ++text.position) {
            const int digit = digit_value(text.at(text.position));
            if (digit >= base) break;
            number = number >= ceiling / base ? ceiling : largest(number, 0) * base + digit;
        }
        return number;
    }

    constexpr yacc_token number() {
        const bool hexadecimal = text.at(first) == '0' && (text.at(first + 1) | 0x20) == 'x';
        text.position = hexadecimal ? first + 2 : first;
        value = digits(hexadecimal ? 16 : 10, yacc_word_limit);
        return skip_word() || value < 0 ? fail("malformed number ") : yacc_token::number;
    }

    /// `_("text")`, which marks an alias for translation.
    constexpr yacc_token translation() {
        text.position += 2;
        if (literal('"') == yacc_token::none) return yacc_token::none;
        if (text.at(text.position) != ')') return fail("no closing ) after ");
        ++text.position;
        return yacc_token::string;
    }

    constexpr yacc_token literal(char quote) {
        const int first_byte = keys.size + 1;
        keys.values[keys.size++] = static_cast<unsigned char>(quote);
        for (char character = text.at(text.position); character != quote;
             character = text.at(text.position)) {
            if (character == '\0' || character == '\n' || character == '\r')
                return fail("no closing quote in the literal ");
            if (++text.position - first > yacc_word_limit) return too_long();
            if (character != '\\') {
                keys.values[keys.size++] = static_cast<unsigned char>(character);
            } else if (!escape()) {
                return fail("invalid escape in the literal ");
            }
        }
        ++text.position;
        if (quote == '\'' && keys.size - first_byte != 1)
            return fail("a character literal must be one byte, unlike ");
        value = keys.intern();
        return quote == '"' ? yacc_token::string : yacc_token::character;
    }

    /// Decodes what follows a backslash. As in Bison, the result must be a byte other than NUL.
    constexpr bool escape() {
        constexpr std::string_view letters = "abfnrtv\\'\"?";
        int byte = digits(8, 3);
        if (byte < 0 && text.position < text.size) {
            const char letter = text.at(text.position++);
            if (const auto index = letters.find(letter); index != std::string_view::npos)
                byte = static_cast<unsigned char>("\a\b\f\n\r\t\v\\'\"?"[index]);
            if (letter == 'x') byte = digits(16, yacc_word_limit);
            if (letter == 'u' || letter == 'U') byte = digits(16, letter == 'u' ? 4 : 8);
        }
        keys.values[keys.size++] = static_cast<unsigned char>(byte);
        return byte > 0 && byte < 256;
    }

    yacc_token after_passage_ = yacc_token::none;
};

} // namespace constlr::detail
