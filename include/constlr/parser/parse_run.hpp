// A machine for a grammar, and the loop around it that deals with errors and takes the result.
#pragma once

#include <constlr/machine/driver.hpp>
#include <constlr/parser/input/refined_source.hpp>
#include <constlr/parser/recovery.hpp>
#include <constlr/parser/reporting.hpp>
#include <constlr/parser/sinks/on_step.hpp>

#include <cstddef>
#include <type_traits>

namespace constlr::detail {

/// The `Setup` of a `machine`. `AsksOften` is for a source that asks at many tokens whether they fit.
template <class G, class Algorithm, class Sink, std::size_t FixedEntries, bool AsksOften>
struct machine_setup {
    using grammar_class = G;
    using algorithm = Algorithm;
    using driver = typename driver_choice<G>::type;
    using sink = Sink;
    using tables = tables_of<G, Algorithm, typename Sink::signatures>;

    static_assert(
        !tables::explores || explores<G>,
        "constlr: this algorithm has conflicts that the grammar's own has not; declare them with explore");

    static constexpr std::size_t initial_state = tables::first_state + start_index<G>();
    static constexpr std::size_t fixed_entries = FixedEntries;
    /// Recovery needs spans to tell which modes it has given up.
    static constexpr bool spans = Sink::needs_spans || (tables::recovers && lowered_of<G>().mode_count > 1);
    static constexpr bool memos = AsksOften || tables::recovers || lowered_of<G>().has_fallback ||
                                  lowered_of<G>().has_contextual || lowered_of<G>().scan_count > 0 ||
                                  tracks_gaps<G>;
};

template <class G, class Algorithm, class Sink, std::size_t FixedEntries>
using with_exploration =
    select<explores<G>, exploring_sink<G, Algorithm, Sink, lexer_state<G, FixedEntries>>, Sink>;

/// The machine that some options ask for.
template <class G, class Algorithm, class Sink, class... Options>
using machine_for = machine<machine_setup<
    G, Algorithm,
    with_exploration<G, Algorithm, stepped<G, Algorithm, observed<G, Sink, Options...>, Options...>,
                     (0 + ... + fixed_entries<Options>)>,
    (0 + ... + fixed_entries<Options>), (source_option<Options> || ...)>>;

/// The parts of a parse, brought together for as long as a source lasts.
template <class Machine, class Source, class Errors>
struct parse_run {
    using machine_type = Machine;

    Machine& machine;
    Source& source;
    Errors& errors;
    outcome<typename Machine::sink_type::result>& result;

    /// Parses until the parse ends, which gives true, or a partial source runs out.
    CONSTLR_INLINE constexpr bool run() {
        for (;;) {
            const pause why = detail::run_machine(machine, source);
            if (why == pause::accepted) {
                machine.sink.finish(*machine.entries.base, result.value);
                return true;
            }
            if (const after_pause next = source.resume(*this, why); next != after_pause::run_on)
                return next == after_pause::end;
        }
    }

    /// Reports an error, and recovers if the grammar can. Returns false if the parse is over.
    constexpr bool handle_error(pause why) {
        note_failure(why);
        if constexpr (Machine::tables::recovers) {
            recoverable_run<parse_run> parse{*this};
            if (why == pause::rejected || why == pause::conversion_failed)
                return recovery<>{parse}.from_token(why);
            if constexpr (Machine::sink_type::can_fail) {
                if (why == pause::action_failed && details_of(*machine.sink.reason).is_recoverable)
                    return recovery<>{parse}.from_action();
            }
        }
        report(why);
        return false;
    }

    CONSTLR_INLINE constexpr void note_failure(pause why) {
        using tables = typename Machine::tables;
        if (Machine::sink_type::can_fail && why == pause::action_failed)
            return machine.sink.note_failure(tables::terminal_count + tables::left_of(machine.move),
                                             machine.sink.failed_at);
        machine.sink.note_failure(machine.lookahead, source.where(source.position));
    }

    /// Records the error at which the machine has paused. Says whether the caller wants to hear of more.
    CONSTLR_COLD constexpr bool report(pause why) { return errors.report(*this, why); }
};

} // namespace constlr::detail
