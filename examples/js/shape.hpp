// The value of an expression. Until `=` or `=>` comes, a pattern reads like an expression, so each
// expression says what else it could be.
#pragma once

#include <constlr/constlr.hpp>

#include <cstdint>

namespace js {

/// What an expression is or could be, as bits.
enum trait : unsigned {
    /// It may be the operand of `++` and `+=`.
    simple_target = 1,
    /// It may stand before `=`: it is a simple target or an AssignmentPattern.
    target = 2,
    /// An AssignmentElement: a target, perhaps with a default. Of a list: all its items are.
    element = 4,
    /// A BindingIdentifier or a BindingPattern.
    bindable = 8,
    /// A BindingElement: one of those, perhaps with a default. Of a list: all its items are.
    parameter = 16,
    is_name = 32,
    is_string = 64,
    is_spread = 128,
    /// `a || b` or `a && b`, without parentheses.
    is_logical = 256,
    /// It has a `?.`, without parentheses.
    is_chain = 512,
    /// It is `let`, perhaps with accesses and calls after it.
    starts_with_let = 1024
};

struct shape {
    unsigned traits = 0;
    /// How many properties like `{a = 1}` it has that are right if it is a pattern.
    std::uint32_t defaults = 0;

    [[nodiscard]] constexpr bool is(unsigned any) const { return (traits & any) != 0; }
    /// The traits `then`, if it has the trait `condition`.
    [[nodiscard]] constexpr unsigned when(trait condition, unsigned then) const {
        return is(condition) ? then : 0;
    }
};

using checked = constlr::fallible<shape>;

inline constexpr unsigned any_target = simple_target | target | element;
inline constexpr unsigned any_name = any_target | bindable | parameter | is_name;
inline constexpr shape empty_list{element | parameter};

template <unsigned Traits>
inline constexpr auto gives = [](auto... /*parts*/) { return shape{Traits}; };
/// The action of an expression that can be nothing else.
inline constexpr auto other = gives<0>;

/// An expression that can be nothing else if `holds`, and else a failure with `problem`.
inline checked other_if(bool holds, const char* problem) {
    if (holds) return shape{};
    return constlr::failure{problem};
}

} // namespace js
