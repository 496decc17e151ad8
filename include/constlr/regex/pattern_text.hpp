// The small pieces of pattern syntax: characters, escapes and repetition counts.
#pragma once

#include <constlr/regex/nfa.hpp>
#include <constlr/regex/source.hpp>
#include <constlr/text/unicode.hpp>

#include <string_view>

namespace constlr::detail {

inline constexpr int repetition_limit = 4096;
inline constexpr const char* no_fragment = "no fragment has this name; write \\{ for a brace";

struct pattern_character {
    /// A `wide` character is a code point above ASCII. A `shorthand` is `\d` and its like, by letter.
    /// A `property` is an index into `unicode_properties`, or for `\P` its complement.
    enum { byte, wide, shorthand, property } kind;
    int value;
};

struct repetition {
    int least;
    int most;
    bool lazy;
};

/// A cursor over the text of one pattern, which remembers the first fault.
template <storage Storage>
struct pattern_text {
    const lexer_source<Storage>* source;
    int position = 0;
    int end = 0;
    bool failed = false;
    int fault_position = 0;
    const char* fault = "";

    constexpr void fail(int where, const char* why) {
        if (failed) return;
        failed = true;
        fault_position = where;
        fault = why;
    }

    /// The next character, or NUL at the end.
    [[nodiscard]] constexpr char peek() const { return source->characters[position]; }

    [[nodiscard]] constexpr const char* at(int place) const { return &source->characters[place]; }

    constexpr bool take(char wanted) {
        if (source->characters[position] != wanted) return false;
        ++position;
        return true;
    }

    /// Reads a character or an escape. A byte that starts no UTF-8 sequence stands for itself.
    constexpr pattern_character character() {
        const int byte = static_cast<unsigned char>(source->characters[position++]);
        if (byte == '\\') return escape(position - 1);
        if (byte < 0x80) return {pattern_character::byte, byte};
        const utf8_character decoded =
            decode_utf8(&source->characters[position - 1], &source->characters[end]);
        position += decoded.size - 1;
        return {decoded.valid ? pattern_character::wide : pattern_character::byte, decoded.value};
    }

    /// Reads `*`, `+`, `?` or a count in braces.
    constexpr repetition quantifier() {
        const int start = position;
        const char sign = source->characters[position++];
        repetition count{sign == '+' ? 1 : 0, sign == '?' ? 1 : no_upper_bound, false};
        if (sign == '{') {
            count.least = number(10, 9);
            count.most = take(',') ? number(10, 9) : count.least;
            if (count.least < 0 || !take('}'))
                fail(start, is_ascii_letter(source->characters[start + 1])
                                ? no_fragment
                                : "a count is {n}, {n,} or {n,m}; write \\{ for a brace");
            if (count.most >= 0 && count.most < count.least)
                fail(start, "the bounds of the count are out of order");
            if (largest(count.least, count.most) > repetition_limit)
                fail(start, "the count is past the limit of 4096");
        }
        count.lazy = (sign == '*' || sign == '+') && take('?');
        if (peek() == '?')
            fail(position, "lazy quantifiers are not supported, except *? and +? before a closing literal");
        if (peek() == '+') fail(position, "possessive quantifiers are not supported");
        return count;
    }

private:
    /// Reads up to `most_digits` digits. Without any, the result is `no_upper_bound`.
    constexpr int number(int base, int most_digits) {
        int value = no_upper_bound;
        for (; most_digits > 0; --most_digits, ++position) {
            const int digit = digit_value(peek());
            if (digit >= base) break;
            value = largest(value, 0) * base + digit;
        }
        return value;
    }

    constexpr pattern_character escape(int start) {
        if (position == end) {
            fail(start, "the pattern ends in a backslash");
            return {};
        }
        const int letter = static_cast<unsigned char>(source->characters[position++]);
        switch (letter) {
        case 'a': return {pattern_character::byte, '\a'};
        case 'e': return {pattern_character::byte, 0x1B};
        case 'f': return {pattern_character::byte, '\f'};
        case 'n': return {pattern_character::byte, '\n'};
        case 'r': return {pattern_character::byte, '\r'};
        case 't': return {pattern_character::byte, '\t'};
        case 'v': return {pattern_character::byte, '\v'};
        case 'd':
        case 'D':
        case 's':
        case 'S':
        case 'w':
        case 'W': return {pattern_character::shorthand, letter};
        case 'u': return code_point(start);
        case 'x': {
            const int value = number(16, 2);
            if (position != start + 4) fail(start, "\\x takes two hexadecimal digits");
            return {pattern_character::byte, largest(value, 0)};
        }
        case '0':
            if (number(10, 1) >= 0) fail(start, "octal escapes are not supported; write \\xHH");
            return {pattern_character::byte, 0};
        case 'A':
        case 'b':
        case 'B':
        case 'G':
        case 'z':
        case 'Z': fail(start, "anchors are not supported"); break;
        case 'p':
        case 'P': return property(start, letter == 'P');
        default:
            if ((letter >= '1' && letter <= '9') || letter == 'k')
                fail(start, "back-references are not supported");
            if (letter >= 0x80 || is_ascii_letter(letter)) fail(start, "this escape is unknown");
        }
        return {pattern_character::byte, letter};
    }

    constexpr pattern_character property(int start, bool negated) {
        const bool braced = take('{');
        const int first = position;
        while (position < end && (braced ? peek() != '}' : position == first)) ++position;
        const std::string_view name = source->view({first, position});
        int index = braced && !take('}') ? -1 : 0;
        for (const unicode_property& known : unicode_properties) {
            if (index < 0) break;
            if (name == known.name || name == known.long_name)
                return {pattern_character::property, negated ? ~index : index};
            ++index;
        }
        fail(start, "the properties are the general categories, XID_Start, XID_Continue and White_Space");
        return {};
    }

    constexpr pattern_character code_point(int start) {
        const bool braced = take('{');
        const int value = number(16, braced ? 6 : 4);
        if (value < 0 || (braced ? !take('}') : position != start + 6))
            fail(start, "\\u takes four hexadecimal digits, or one to six in braces");
        if (value > last_code_point || (value >= first_surrogate && value <= last_surrogate))
            fail(start, "UTF-8 has no surrogates and nothing above 10FFFF");
        if (failed) return {};
        return {value < 0x80 ? pattern_character::byte : pattern_character::wide, value};
    }
};

} // namespace constlr::detail
