// The checks of what the cover grammars let through.
#pragma once

#include "scopes.hpp"
#include "shape.hpp"
#include "tokens.hpp"

#include <constlr/constlr.hpp>

#include <string>
#include <string_view>

namespace js {

inline bool is_reserved_word(std::string_view word) {
    for (const std::string_view reserved : syntax::reserved_words)
        if (word == reserved) return true;
    return false;
}

/// A name that is reserved in some code, or has escapes.
inline constexpr auto special_name = [](surroundings& around, constlr::span where) -> checked {
    const std::string word = unescaped(around.text_of(where));
    const bool is_reserved =
        (word.size() != where.end - where.begin && is_reserved_word(word)) ||
        (word == "await" && (around.is_module || around.has(can_await | reserves_await))) ||
        (word == "yield" && around.has(can_yield | is_strict)) ||
        (around.has(is_strict) &&
         (word == "implements" || word == "interface" || word == "let" || word == "package" ||
          word == "private" || word == "protected" || word == "public" || word == "static"));
    if (is_reserved) return constlr::failure{"'", word, "' is reserved here"};
    if (around.text_of(where) == "let") return shape{any_name | starts_with_let};
    return shape{around.has(is_strict) && (word == "eval" || word == "arguments") ? is_name : any_name};
};

inline constexpr auto declared = [](shape name) {
    return require(name.is(bindable), "strict code cannot declare this name");
};

/// A list once a comma follows it. In a pattern, nothing may follow `...a`.
inline constexpr auto with_comma = [](shape list) { return list.is(is_spread) ? shape{} : list; };
inline constexpr auto joined = [](shape list, shape item) {
    return shape{(with_comma(list).traits & item.traits & empty_list.traits) | (item.traits & is_spread),
                 list.defaults + item.defaults};
};
inline constexpr auto in_sequence = [](shape list, shape item) {
    return shape{list.traits & item.traits & parameter, list.defaults + item.defaults};
};

inline constexpr auto as_literal = [](shape list) {
    return shape{list.when(element, target | element) | list.when(parameter, bindable | parameter),
                 list.defaults};
};
inline constexpr auto spread_element = [](shape operand) {
    return shape{operand.when(target, element) | operand.when(bindable, parameter) | is_spread,
                 operand.defaults};
};
inline constexpr auto spread_property = [](shape operand) {
    return shape{operand.when(simple_target, element | operand.when(bindable, parameter)) | is_spread};
};
inline constexpr auto parenthesized = [](shape inner) {
    return shape{inner.when(simple_target, any_target) | (inner.traits & is_name)};
};
inline constexpr auto accessed = [](shape object, auto... /*key*/) {
    return shape{object.is(is_chain) ? is_chain : any_target | (object.traits & starts_with_let)};
};
inline constexpr auto called = [](shape callee, shape /*arguments*/) {
    return shape{callee.traits & (is_chain | starts_with_let)};
};

/// CoverInitializedName.
inline constexpr auto with_default = [](surroundings& around, constlr::span where, shape name,
                                        shape /*value*/) {
    if (around.open_defaults++ == 0) around.first_open_default = where;
    return shape{name.traits & empty_list.traits, 1};
};

inline constexpr auto no_open_defaults = [](surroundings& around) -> constlr::fallible<> {
    if (around.open_defaults == 0) return {};
    return constlr::failure{"only a pattern can have a default; did you mean ':'?"}.at(
        around.first_open_default);
};

/// The left side of `=`, or of `in` or `of` in a loop.
inline constexpr auto as_target = [](surroundings& around, shape left) -> checked {
    if (!left.is(target)) return constlr::failure{"cannot assign to this"};
    around.open_defaults -= left.defaults;
    return shape{element | left.when(bindable, parameter)};
};
inline constexpr auto with_value = [](shape left, shape /*right*/) { return left; };

inline constexpr auto as_simple_target = [](shape operand) {
    return require(operand.is(simple_target), "cannot assign to this");
};

inline constexpr auto iterated = [](surroundings& around, shape left) -> checked {
    if (left.is(starts_with_let)) return constlr::failure{"the left side of 'of' cannot begin with 'let'"};
    return as_target(around, left);
};

/// Annex B allows `for (var a = 1 in b)`, for a name and outside strict code.
inline constexpr auto initialized_in_loop = [](surroundings& around, constlr::located<> declarator) {
    const char first = around.text[declarator.where.begin];
    return require(!around.has(is_strict) && first != '[' && first != '{',
                   "the variable of this loop cannot have a value");
};

template <unsigned Kind>
inline constexpr auto arrow_parameters = [](surroundings& around, shape list) {
    around.open_defaults -= list.defaults;
    enter_arrow(around, Kind);
    return require(list.is(parameter), "these are not the parameters of a function");
};

inline constexpr auto coalesced = [](shape left, shape right) {
    return other_if(!left.is(is_logical) && !right.is(is_logical), "?? needs parentheses beside || or &&");
};

inline constexpr auto deleted = [](surroundings& around, shape operand) {
    return other_if(!operand.is(is_name) || !around.has(is_strict), "strict code cannot delete a name");
};

inline constexpr auto tagged = [](shape tag, bool /*has_valid_escapes*/) -> checked {
    if (tag.is(is_chain)) return constlr::failure{"a template cannot follow ?."};
    return shape{tag.traits & starts_with_let};
};

inline constexpr auto untagged = [](bool has_valid_escapes) {
    return other_if(has_valid_escapes, "the template has an invalid escape");
};

inline constexpr auto note_directive = [](surroundings& around, constlr::located<shape> expression) {
    if (expression.value.is(is_string)) around.directive = expression.where;
};

} // namespace js
