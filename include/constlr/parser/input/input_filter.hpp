// The base of an input that passes on most of what another one gives.
#pragma once

#include <constlr/parser/error.hpp>

#include <cstddef>

namespace constlr::detail {

/// It is lazy, so the parser is in a state whenever it reads, and can be asked what fits.
template <class Source>
struct input_filter {
    using position_type = typename Source::position_type;
    static constexpr bool lazy = true;
    static constexpr bool counts_tokens = Source::counts_tokens;

    Source& source;
    position_type position = source.position;

    [[nodiscard]] constexpr span where(position_type at) const { return source.where(at); }
    [[nodiscard]] constexpr bool is_fatal() const { return source.is_fatal(); }

    template <class Machine>
    constexpr bool take_value(Machine& machine, position_type at, std::size_t terminal,
                              typename Machine::entry& entry) {
        return source.take_value(machine, at, terminal, entry);
    }

    constexpr void explain_token(parse_error& problem, bool is_invalid) {
        source.position = position;
        source.explain_token(problem, is_invalid);
    }

    constexpr bool reread(std::size_t terminal, std::size_t abandoned, bool is_first) {
        source.position = position;
        const bool is_taken_back = source.reread(terminal, abandoned, is_first);
        position = source.position;
        return is_taken_back;
    }
};

} // namespace constlr::detail
