// TOML 1.0.0, after the ABNF of its specification.
#pragma once

#include "conversions.hpp"
#include "document.hpp"

#include <constlr/constlr.hpp>

#include <cstdint>
#include <string>
#include <utility>
#include <vector>

// clang-format off
namespace toml::syntax {

using namespace constlr;

inline constexpr auto fragments = rules(
    fragment("wide",    R"([\u0080-\u{10FFFF}])"),
    fragment("newline", R"(\r?\n)"),
    fragment("hex",     "[0-9A-Fa-f]"),
    fragment("basic",   R"([\t !#-\[\]-~]|{wide}|\\([btnfr"\\]|u{hex}{4}|U{hex}{8}))"),
    fragment("literal", R"([\t -&(-~]|{wide})"),
    fragment("digits",  R"(\d(_?\d)*)"),
    fragment("decimal", R"([+-]?(0|[1-9](_?\d)*))"),
    fragment("date",    R"(\d{4}-\d\d-\d\d)"),
    fragment("time",    R"(\d\d:\d\d:\d\d(\.\d+)?)"));

inline constexpr terminal<> newline{"newline", "{newline}"};
inline constexpr terminal<std::string> bare_key{"bare key", "[A-Za-z0-9_-]+"};
inline constexpr terminal<std::string> string{"string", R"("{basic}*"|'{literal}*')"};
inline constexpr terminal<std::string> long_string{"multi-line string",
    R"("""("{0,2}({basic}|{newline}|\\[ \t]*{newline}))*"{3,5}|)"
    R"('''('{0,2}({literal}|{newline}))*'{3,5})"};
inline constexpr terminal<std::int64_t> integer{"integer",
    "{decimal}|0x{hex}(_?{hex})*|0o[0-7](_?[0-7])*|0b[01](_?[01])*"};
// Most floats need no conversion of ours.
inline constexpr terminal<double> plain_float{"plain float", R"(-?(0|[1-9]\d*)\.\d+)"};
inline constexpr terminal<double> other_float{"float",
    R"({decimal}(\.{digits}|(\.{digits})?[eE][+-]?{digits})|[+-]?(inf|nan))"};
inline constexpr terminal<date_time> moment{"date or time",
    R"({date}([Tt ]{time}([Zz]|[+-]\d\d:\d\d)?)?|{time})"};

inline constexpr auto tokens = rules(
    fragments,
    // `1.2`, `true` and `2020-01-01` are keys on the left of `=`, and values on its right.
    contextual(),
    skip(R"([ \t]+)"),
    skip(R"(#([\t -~]|{wide})*)"),
    reclassify(plain_float, other_float, may_be_out_of_range),
    string >> read_string, long_string >> read_string,
    plain_float, integer >> read_integer, other_float >> read_float, moment >> read_date_time);

inline constexpr nonterminal<> file{"file"}, expression{"expression"};
inline constexpr nonterminal<toml::key> key{"key"}, simple_key{"simple key"};
inline constexpr nonterminal<toml::value> value{"value"};
inline constexpr nonterminal<table> pairs{"pairs"};

inline constexpr auto line_ends = zero_or_more(newline);

inline constexpr auto add_pair = [](table&& into, toml::key&& path, toml::value&& content) -> fallible<table> {
    const fallible<> added = assign(into, std::move(path), std::move(content));
    if (!added.has_value()) return added.error();
    return std::move(into);
};

inline constexpr auto structure = rules(
    file(one_or_more(optional(expression), newline)),
    expression(key, "=", value) >> [](document& out, toml::key&& path, toml::value&& content) {
        return out.add(std::move(path), std::move(content));
    },
    expression("[", key, "]")   >> [](document& out, const toml::key& path) { return out.open_table(path); },
    expression("[[", key, "]]") >> [](document& out, const toml::key& path) { return out.append_table(path); },

    key(simple_key),
    key(key, ".", simple_key) >> longer_key,
    simple_key(one_of(bare_key, string)) >> [](span where, std::string&& name) {
        return toml::key{std::move(name), {}, where};
    },

    value(one_of(string, long_string)), value(integer), value(one_of(plain_float, other_float)), value(moment),
    value("true")  >> [] { return toml::value{true}; },
    value("false") >> [] { return toml::value{false}; },
    value("[", line_ends, zero_or_more(sequence(value, line_ends), trailing(sequence(",", line_ends))), "]")
                   >> [](std::vector<toml::value>&& elements) { return toml::value{array{std::move(elements)}}; },
    value("{", "}") >> [] { return toml::value{table{{}, origin::braces}}; },
    value("{", pairs, "}"),
    pairs(key, "=", value) >> [](toml::key&& path, toml::value&& content) {
        return add_pair(table{{}, origin::braces}, std::move(path), std::move(content));
    },
    pairs(pairs, ",", key, "=", value) >> add_pair);

inline constexpr auto labels = rules(
    label(simple_key, "a key"), label(value, "a value"), label(newline, "the end of the line"),
    label(bare_key, "a word"), label(string, "a string"), label(long_string, "a string"),
    label(integer, "a number"), label(plain_float, "a number"), label(other_float, "a number"));

} // namespace toml::syntax
// clang-format on

namespace toml {

struct grammar {
    using context = document;
    static constexpr auto rules =
        constlr::rules(constlr::strict(), syntax::tokens, syntax::structure, syntax::labels);
};

/// The destructor of a value recurses, so nesting needs a limit. This one allows about 200 levels of arrays.
inline constexpr constlr::max_depth depth_limit{600};

} // namespace toml
