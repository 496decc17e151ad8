// What a driver asks of its input.
#pragma once

#include <constlr/parser/error.hpp>
#include <constlr/regex/lexeme.hpp>

#include <concepts>
#include <cstddef>

namespace constlr::detail {

/// The input of a parser. For each token a driver calls `read` once; then `take_value`, if it shifts the
/// token; and then `consume`, also if error recovery drops the token.
///
/// A running driver keeps the position in a register and passes it as `at`. Only the input gives it a
/// meaning, and nothing needs it to advance: a token may be empty, and several may come from one place.
/// Nor does the parser know whether an input reads ahead, or gives tokens that it has stored or made up.
template <class Input, class Machine>
concept token_source = requires(Input& input, Machine& machine, typename Input::position_type& at,
                                std::size_t terminal, typename Machine::entry& entry, parse_error& problem) {
    // Whether more input may be fed later. Until it is, `read` gives `Machine::missing`.
    { Input::partial } -> std::convertible_to<bool>;
    // Whether reading has effects, or depends on those of actions. If so, the driver reads a token only
    // when its next move depends on it.
    { Input::lazy } -> std::convertible_to<bool>;
    // Where the driver keeps `at` while it is not running.
    { input.position } -> std::same_as<typename Input::position_type&>;
    // The next terminal, or `Machine::invalid`. It may ask `machine.fits(terminal)`.
    { input.template read<scanning::by_tables>(machine, at) } -> std::same_as<std::size_t>;
    // Where the token that was read last stands.
    { input.where(at) } -> std::same_as<span>;
    // Puts that token's value, if it has one, into the entry. Returns false if its conversion fails.
    { input.take_value(machine, at, terminal, entry) } -> std::same_as<bool>;
    input.consume(at);
    // Whether those are indices of tokens, and not offsets into a text.
    { Input::counts_tokens } -> std::convertible_to<bool>;
    // Adds what only the input knows to the error at a token, which may be invalid.
    input.explain_token(problem, true);
    // Whether that token is invalid for a reason that ends the parse, such as the limit of depth.
    { input.is_fatal() } -> std::same_as<bool>;
    // Error recovery has given up the input from an offset on, and holds a terminal: for the first time or
    // not. The input may take that token back, to read it again, and then returns true.
    { input.reread(terminal, std::size_t{}, true) } -> std::same_as<bool>;
};

} // namespace constlr::detail
