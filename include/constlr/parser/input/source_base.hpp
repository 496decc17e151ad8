// The base class of the sources of tokens, with a default for each optional member.
#pragma once

#include <constlr/compile/lookahead.hpp>
#include <constlr/machine/machine.hpp>
#include <constlr/machine/token_source.hpp>
#include <constlr/parser/error.hpp>

#include <cstddef>
#include <type_traits>

namespace constlr::detail {

template <class Source>
concept lexes = requires { typename Source::lexer_type; };

/// How a parse goes on after its machine has paused short of accepting: the machine runs again, the parse
/// waits for more input, or it is over.
enum class after_pause { run_on, wait, end };

/// Besides being a `token_source`, a source has `make_value<Converter>(sink, at, terminal, slot)` for the
/// sink.
struct source_base {
    /// Whether spans are indices of tokens, and not offsets into a text.
    static constexpr bool counts_tokens = false;
    /// Whether a token depends on what the parser can take.
    static constexpr bool asks_parser = false;
    /// Whether it has `copy_value`, which fills a slot without asking for the terminal.
    static constexpr bool copies_values = false;
    static constexpr bool gives_error = false;
    /// Whether a driver may look at the next byte in place of calling `read`.
    static consteval bool can_peek() { return false; }

    /// Asked before the current token causes a reduction. A source that repairs says no if the token does not
    /// fit.
    CONSTLR_INLINE static constexpr bool allows_reduction(const auto& /*machine*/, const void* /*top*/,
                                                          std::size_t /*state*/, std::size_t /*cell*/,
                                                          std::size_t /*terminal*/) {
        return true;
    }

    /// Called at each pause. A source that explores conflicts replaces this, and passes other pauses on.
    template <class Run>
    CONSTLR_INLINE static constexpr after_pause resume(Run& run, pause why) {
        return run.source.handle_pause(run, why);
    }

    /// Waits for input, or reports an error and recovers. `repair` and `parse_prefix` replace this.
    template <class Run>
    CONSTLR_INLINE static constexpr after_pause handle_pause(Run& run, pause why) {
        if (std::remove_reference_t<decltype(run.source)>::partial && why == pause::drained)
            return after_pause::wait;
        return run.handle_error(why) ? after_pause::run_on : after_pause::end;
    }

    /// `stops_early`: the input ends at a token that does not fit, as for `parse_prefix`. `can_mend`: such a
    /// token is repaired. `is_mending`: a repair is under way.
    static constexpr bool stops_early = false;
    static constexpr bool can_mend = false;
    static constexpr bool is_mending() { return false; }

    /// Whether a repair has inserted the current token.
    static constexpr bool is_inserted() { return false; }

    /// Adds what only the source knows to the error at a token, which may be invalid.
    static constexpr void explain_token(parse_error& /*problem*/, bool /*is_invalid*/) {}

    /// Whether the current token is invalid for a reason that ends the parse, such as the depth limit.
    static constexpr bool is_fatal() { return false; }

    /// Called while error recovery looks at a token. Recovery has discarded the input from the offset
    /// `abandoned` on, and `is_first` says that this is the first token it looks at. Returns true if the
    /// source has taken the token back, to read it again.
    static constexpr bool reread(std::size_t /*terminal*/, std::size_t /*abandoned*/, bool /*is_first*/) {
        return false;
    }
};

} // namespace constlr::detail
