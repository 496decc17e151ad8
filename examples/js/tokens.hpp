// The lexical grammar: clause 12 of ECMA-262, 13th edition, with the comments and octal forms of Annex B.
#pragma once

#include "literals.hpp"
#include "scopes.hpp"

#include <constlr/constlr.hpp>

#include <array>
#include <string>
#include <string_view>

// clang-format off
namespace js::syntax {

using namespace constlr;

inline constexpr terminal<shape> name{"name", "{id_start}{id_part}*"};
inline constexpr terminal<shape> escaped_name{"escaped name", "{any_name}"};
inline constexpr terminal<shape> private_name{"private name", "#{any_name}"};
inline constexpr terminal<shape> number{"number", "{number}"};
inline constexpr terminal<shape> string{"string", R"("([^"\\\r\n]|{escape})*"|'([^'\\\r\n]|{escape})*')"};
inline constexpr terminal<shape> regex{"regex", R"(/([^*/[\\\r\n\xE2]|{regex_part})([^/[\\\r\n\xE2]|{regex_part})*/[\w$]*)"};
/// Its value says whether all its escapes are valid.
inline constexpr terminal<bool> characters{"template characters", R"(([^`$\\]|{escape})+|\$)"};
inline constexpr terminal<> hashbang{"hashbang", "#!{in_line}*"};
inline constexpr terminal<> comment{"comment", R"(//{in_line}*|/\*[\s\S]*?\*/)"};

inline constexpr terminal<> optional_dot{"?.", R"(\?\.(?!\d))"};
inline constexpr terminal<> shift{"shift operator", "<<|>>>?"}, relational{"relational operator", "[<>]=?"};
inline constexpr terminal<> equality{"equality operator", "[=!]==?"};
inline constexpr terminal<> compound{"assignment operator", R"(([-+*/%&|^]|<<|>>>?|\*\*|&&|\|\||\?\?)=)"};
/// `yield` and `await`, where they are not names.
inline constexpr terminal<> yield{"yield operator"}, await{"await operator"};
/// No rule uses it. A name must not touch a number, and only `in` and `instanceof` could follow one.
inline constexpr terminal<> invalid_number{"invalid number", "{number}in"};

inline constexpr std::array reserved_words{
    "break", "case", "catch", "class", "const", "continue", "debugger", "default", "delete", "do", "else", "enum", "export",
    "extends", "false", "finally", "for", "function", "if", "import", "in", "instanceof", "new", "null", "return", "super",
    "switch", "this", "throw", "true", "try", "typeof", "var", "void", "while", "with"};

/// Whether a text is an IdentifierName without escapes. It asks the parser, and so is defined after the grammar.
inline bool is_plain_name(const std::string& word);

inline constexpr auto any_word = [](std::string_view /*text*/) { return shape{any_name}; };

/// What the escapes of a name spell must be a name too.
inline constexpr auto check_name = [](std::string_view text) {
    if (text.starts_with('#')) text.remove_prefix(1);
    return other_if(text.find('\\') == std::string_view::npos || is_plain_name(unescaped(text)), "an escape is no part of a name");
};

inline constexpr auto check_html_comment = [](surroundings& around, std::string_view /*text*/) {
    return require(!around.is_module, "a module cannot have HTML comments");
};

inline constexpr mode in_template{"template"};

inline constexpr auto tokens = rules(
    // ID_Start and ID_Continue are the XID properties, with a few compatibility characters.
    fragment("id_start",  R"([\p{XID_Start}\p{Lo}\u037A\u309B\u309C\uFF9E\uFF9F$_])"),
    fragment("id_part",   R"([\p{XID_Continue}\p{Lo}\u037A\u309B\u309C\u200C\u200D$])"),
    fragment("id_escape", R"(\\u([\da-fA-F]{4}|\{[\da-fA-F]+\}))"),
    fragment("any_name",  "({id_start}|{id_escape})({id_part}|{id_escape})*"),
    fragment("digits",    R"(\d(_?\d)*)"),
    fragment("integer",   R"(0|[1-9](_?\d)*)"),
    fragment("decimal",   R"((({integer}|0\d*[89]\d*)(\.{digits}?)?|\.{digits})([eE][+-]?{digits})?)"),
    fragment("based",     R"(0[bB][01](_?[01])*|0[oO][0-7](_?[0-7])*|0[xX][\da-fA-F](_?[\da-fA-F])*)"),
    fragment("number",    "{decimal}|{based}n?|{integer}n|0[0-7]+"),
    fragment("escape",    R"(\\(\r\n|[\s\S]))"),
    fragment("blank",     R"([\t\v\f\uFEFF \u00A0\u1680\u2000-\u200A\u202F\u205F\u3000])"),
    fragment("line_end",  R"([\r\n\u2028\u2029])"),
    // In UTF-8, U+2028 and U+2029 are E2 80 A8 and E2 80 A9. Classes of bytes make a smaller DFA than those of characters.
    fragment("other_e2",  R"(\xE2([\x81-\xBF]|\x80[\x80-\xA7\xAA-\xBF]))"),
    fragment("in_line",   R"([^\r\n\xE2]|{other_e2})"),
    fragment("regex_part", R"({other_e2}|\\{in_line}|\[([^]\\\r\n\xE2]|{other_e2}|\\{in_line})*\])"),
    fragment("commented", R"([^*]|\*+[^*/])"),
    fragment("html_close", R"(({blank}|/\*([^*\r\n]|\*+[^*/\r\n])*\*+/)*-->{in_line}*)"),

    reads_utf8(), skip("({blank}|{line_end})+"), skip(comment),
    skip("<!--{in_line}*") >> check_html_comment,
    skip("^{html_close}")  >> check_html_comment,
    skip(R"((({blank}|{line_end})*{line_end}|/\*{commented}*\**{line_end}{commented}*\*+/){html_close})") >> check_html_comment,

    name >> any_word, escaped_name >> check_name, private_name >> check_name,
    number >> check_number, invalid_number, string >> check_string, regex >> check_flags, contextual(regex),
    reclassify("yield", yield, in_generator), reclassify("await", await, in_async),

    push("{", initial_mode), pop("}"), push("`", in_template),
    in_template(characters, push("${", initial_mode), pop("`")),
    characters >> [](std::string_view text) { return worst_escape(text) == escape::valid; });

} // namespace js::syntax
// clang-format on
