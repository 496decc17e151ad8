// A yacc file's names and text, made fit for C++.
#pragma once

#include <constlr/regex/byte_set.hpp>
#include <constlr/text/excerpt.hpp>

#include <algorithm>
#include <cstddef>
#include <set>
#include <string>
#include <string_view>

namespace explain {

using constlr::detail::append_escaped;
using constlr::detail::is_ascii_letter;
using constlr::detail::is_word_character;

/// Keywords, the members and namespaces that a grammar needs, and common macros that are not in capitals.
inline constexpr std::string_view unusable_names =
    " alignas alignof and and_eq asm auto bitand bitor bool break case catch char char8_t char16_t char32_t "
    "class"
    " co_await co_return co_yield compl concept const const_cast consteval constexpr constinit continue"
    " contract_assert decltype default delete do double dynamic_cast else enum explicit export extern false "
    "float for"
    " friend goto if import inline int long module mutable namespace new noexcept not not_eq nullptr "
    "operator or or_eq"
    " private protected public register reinterpret_cast requires return short signed sizeof static "
    "static_assert"
    " static_cast struct switch template this thread_local throw true try typedef typeid typename typeof "
    "union unsigned"
    " using virtual void volatile wchar_t while xor xor_eq"
    " algorithm constlr context driver grammar kind_of rules span_of std whole_grammar"
    " alloca assert cdecl complex emit errno far foreach forever hyper i386 imaginary interface isascii "
    "linux major"
    " makedev max min minor near noreturn offsetof pascal setjmp signals slots small stderr stdin stdout sun "
    "unix"
    " va_arg va_copy va_end va_start yyclearin yyerrok Above Always Below Bool Complex False None Status "
    "Success True ";

/// Gives each symbol an identifier of its own.
class cpp_namer {
public:
    /// A name in capitals becomes lower case, since it may well be a macro, or the scanner's name for its
    /// token.
    std::string identifier(std::string_view name, bool is_terminal) {
        const bool has_lower_case =
            std::any_of(name.begin(), name.end(), [](char letter) { return letter >= 'a' && letter <= 'z'; });
        std::string word = name.starts_with("$@") ? "mid_rule_" : "";
        for (const char character : name) {
            if (is_word_character(character) && character != '_') {
                word += has_lower_case || !is_ascii_letter(character) ? character
                                                                      : static_cast<char>(character | 0x20);
            } else if (!word.empty() && !word.ends_with('_')) {
                word += '_';
            }
        }
        if (word.ends_with('_')) word.pop_back();
        if (word.empty() || !is_ascii_letter(word[0])) word.insert(0, "symbol");
        if (is_terminal && !is_free(word)) word += "_token";
        std::string unique = is_free(word) ? word : word + '_';
        for (int number = 2; !is_free(unique); ++number) unique = word + '_' + std::to_string(number);
        taken_.insert(unique);
        return unique;
    }

private:
    [[nodiscard]] bool is_free(const std::string& word) const {
        return !taken_.contains(word) &&
               unusable_names.find(std::string{" "}.append(word).append(" ")) == std::string_view::npos;
    }

    std::set<std::string> taken_;
};

/// A string literal, in ASCII and without trigraphs.
inline std::string cpp_string(std::string_view text) {
    std::string out = "\"";
    for (const char character : text) {
        const auto byte = static_cast<unsigned char>(character);
        if (character == '\n' || character == '\t') {
            out += character == '\n' ? "\\n" : "\\t";
        } else if (byte < ' ' || byte > '~') {
            out += {'\\', "0123"[byte / 64], "01234567"[byte / 8 % 8], "01234567"[byte % 8]};
        } else {
            if (character == '"' || character == '\\' || (character == '?' && out.ends_with('?')))
                out += '\\';
            out += character;
        }
    }
    return out += '"';
}

/// A `//` comment of one line. Line ends are escaped, and a final backslash cannot join the next line to it.
inline std::string cpp_comment(std::string_view line) {
    std::string plain;
    for (const char character : line.substr(0, line.find_last_not_of(" \t") + 1))
        plain.append(character == '\t' ? 4 : 1, character == '\t' ? ' ' : character);
    std::string out = "// ";
    append_escaped(out, plain);
    return out.ends_with('\\') || out.ends_with("?/") ? out + " //" : out;
}

} // namespace explain
