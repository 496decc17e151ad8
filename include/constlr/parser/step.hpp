// One step of a parser, as `on_step` sees it.
#pragma once

#include <constlr/compile/symbol_names.hpp>
#include <constlr/dsl/failure.hpp>
#include <constlr/support/hosted.hpp>
#include <constlr/text/excerpt.hpp>

#include <concepts>
#include <cstddef>
#include <cstdint>
#include <string_view>

namespace constlr {

enum class step_kind {
    read,
    shift,
    reduce,
    accept,
    /// The token does not fit, or a conversion or an action has failed.
    error,
    /// Recovery takes a symbol off the stack.
    pop,
    /// Recovery or a repair passes over a token.
    discard,
    /// A repair makes a token up, which is then shifted.
    insert,
};

/// A step of a parser. It refers to nothing but constants.
struct parse_step {
    step_kind kind;
    /// The name of the token, of the symbol that is popped, or of a reduction's left side. Empty for text
    /// that is no token.
    std::string_view symbol;
    span where;
    /// The state in which the step is taken, as reports number it.
    int state;
    /// For a reduction: its rule as `on_reduce` numbers it, and the length of its right side.
    int rule = 0;
    int length = 0;

    /// The name of a symbol of a reduction's right side.
    [[nodiscard]] constexpr std::string_view right(int index) const { return (*names)[right_side[index]]; }

    const detail::name_list* names = nullptr;
    const std::uint16_t* right_side = nullptr;
};

/// One line, such as `state 7: reduce sum: sum + term`.
template <std::same_as<detail::hosted_string> String = detail::hosted_string>
constexpr String describe(const parse_step& step) {
    constexpr const char* verbs[] = {": read ",     ": shift ", ": reduce ",  ": accept ",
                                     ": error at ", ": pop ",   ": discard ", ": insert "};
    String out = "state ";
    detail::append_number(out, static_cast<std::size_t>(step.state));
    out += verbs[static_cast<int>(step.kind)];
    detail::append_escaped(out, step.symbol.empty() ? "text that is no token" : step.symbol);
    if (step.kind != step_kind::reduce) return out;
    out += step.length == 0 ? ": %empty" : ":";
    for (int index = 0; index < step.length; ++index) detail::append_escaped(out += ' ', step.right(index));
    return out;
}

} // namespace constlr
