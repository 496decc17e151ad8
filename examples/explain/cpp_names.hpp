// A yacc file's names and text, made fit for C++.
#pragma once

#include <constlr/regex/byte_set.hpp>

#include <algorithm>
#include <cstddef>
#include <map>
#include <set>
#include <string>
#include <string_view>

namespace explain {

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
    " algorithm constlr context driver grammar kind_of rules scanned_grammar span_of std whole_grammar "
    "yyread yytoken"
    " alloca assert cdecl complex emit errno far foreach forever hyper i386 imaginary interface isascii "
    "linux major"
    " makedev max min minor near noreturn offsetof pascal setjmp signals slots small stderr stdin stdout sun "
    "unix"
    " va_arg va_copy va_end va_start yyclearin yyerrok Above Always Below Bool Complex False None Status "
    "Success True ";

/// Gives each symbol an identifier of its own.
class cpp_namer {
public:
    /// Keeps a name from being given.
    void reserve(std::string_view name) { taken_.emplace(name); }

    std::string identifier(std::string_view name, bool is_terminal) {
        static const std::map<std::string_view, std::string> operators{
            {"+", "plus"},    {"-", "minus"},     {"*", "star"}, {"/", "slash"},
            {"%", "percent"}, {"^", "caret"},     {"<", "less"}, {">", "greater"},
            {"=", "equals"},  {"&", "ampersand"}, {"|", "bar"},  {"!", "bang"}};
        std::string word = operators.contains(name) ? operators.at(name) : word_of(name);
        if (is_terminal && !is_free(word)) word += "_token";
        return unused(word, taken_);
    }

    /// The word, or one like it, that is neither given nor among `others`. It is added to those.
    std::string unused(const std::string& word, std::set<std::string>& others) const {
        const auto is_unused = [&](const std::string& each) {
            return is_free(each) && !others.contains(each);
        };
        std::string unique = is_unused(word) ? word : word + '_';
        for (int number = 2; !is_unused(unique); ++number) unique = word + '_' + std::to_string(number);
        others.insert(unique);
        return unique;
    }

    /// A name in capitals becomes lower case, since it may well be a macro, or the scanner's name for its
    /// token.
    static std::string word_of(std::string_view name) {
        const bool has_lower_case =
            std::any_of(name.begin(), name.end(), [](char letter) { return letter >= 'a' && letter <= 'z'; });
        std::string word;
        for (const char character : name) {
            if (is_word_character(character) && character != '_') {
                word += has_lower_case || !is_ascii_letter(character) ? character
                                                                      : static_cast<char>(character | 0x20);
            } else if (!word.empty() && !word.ends_with('_')) {
                word += '_';
            }
        }
        if (word.ends_with('_')) word.pop_back();
        return word.empty() || !is_ascii_letter(word[0]) ? "symbol" + word : word;
    }

private:
    [[nodiscard]] bool is_free(const std::string& word) const {
        return !taken_.contains(word) &&
               unusable_names.find(std::string{" "}.append(word).append(" ")) == std::string_view::npos;
    }

    std::set<std::string> taken_;
};

/// The items between commas.
inline std::string joined(const auto& items, std::string list = "") {
    for (const std::string_view item : items) list.append(list.empty() ? "" : ", ").append(item);
    return list;
}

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

} // namespace explain
