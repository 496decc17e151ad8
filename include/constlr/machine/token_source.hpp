// What the machine asks of the source of its tokens.
#pragma once

#include <constlr/dsl/failure.hpp>
#include <constlr/regex/lexeme.hpp>

#include <concepts>
#include <cstddef>

namespace constlr::detail {

/// For each token a driver calls `read`, and then `consume` if it shifts the token.
///
/// A running driver keeps the position in a register and passes it as `at`. Only the source gives it a
/// meaning, and nothing needs it to advance: a token may be empty, and several may come from one place.
template <class Source, class Machine>
concept token_source = requires(Source& source, Machine& machine, typename Source::position_type& at,
                                std::size_t number, typename Machine::entry* top) {
    // Whether `read` may give `no_token`, at which the driver pauses.
    { Source::partial } -> std::convertible_to<bool>;
    // Whether reading has effects, or depends on those of actions. If so, the driver reads a token only when
    // its next move depends on it.
    { Source::lazy } -> std::convertible_to<bool>;
    // Whether a token may be the terminal `error`.
    { Source::gives_error } -> std::convertible_to<bool>;
    // Where the driver keeps `at` while it is not running.
    { source.position } -> std::same_as<typename Source::position_type&>;

    // The next terminal, or `invalid_token`. It may ask `machine.fits(terminal)`.
    { source.template read<scanning::by_tables>(machine, at) } -> std::same_as<std::size_t>;
    // Where the token that was read last stands.
    { source.where(at) } -> std::same_as<span>;
    source.consume(at, number);
    // Whether the parser, in a state, may take the reduction in a cell because of this terminal. If not, the
    // driver pauses as at a wrong token.
    { source.allows_reduction(machine, top, number, number, number) } -> std::same_as<bool>;
};

} // namespace constlr::detail
