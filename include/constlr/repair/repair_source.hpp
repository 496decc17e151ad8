// The option `repair`, and the source of tokens through which it makes its edits.
#pragma once

#include <constlr/parser/sinks/checking_sink.hpp>
#include <constlr/repair/repairable_run.hpp>
#include <constlr/repair/runaway_token.hpp>

#include <cstddef>
#include <string_view>
#include <type_traits>

namespace constlr {
namespace detail {

/// Wraps another source. It stops a token that does not fit from causing a reduction, since an action cannot
/// be undone. During a repair it reads no tokens: `repairing` gives them to the machine one by one.
template <class G, class Source>
class repair_source : public Source {
    static_assert(
        !explores<G> || grammar_of<G>().rule_with_end == no_rule,
        "constlr: repair does not work in a grammar that has both explore and a rule with end_of_input");

public:
    using Source::Source;
    using typename Source::position_type;

    static constexpr bool partial = true;
    static constexpr bool can_mend = true;
    static constexpr bool gives_error = true;
    static constexpr bool copies_values = false;
    static consteval bool can_peek() { return false; }

    template <scanning How, class Parser>
    CONSTLR_INLINE constexpr std::size_t read(Parser& parser, position_type& at) {
        if (state_.problem) [[unlikely]]
            return no_token;
        const std::size_t terminal = Source::template read<How>(parser, at);
        if constexpr (can_try_ahead()) {
            if (const span token = Source::where(at); token.end - token.begin >= shortest_runaway)
                [[unlikely]] {
                if (terminal < invalid_token<G> && token.end > state_.trusted_until &&
                    may_have_run_away(text(), token)) {
                    state_.has_doubt = true;
                    state_.trusted_until = token.end;
                    return no_token;
                }
            }
        }
        // Nothing can be inserted once the end is shifted, so `repairing` looks at it first.
        if constexpr (grammar_of<G>().rule_with_end != no_rule) {
            if (terminal == end_of_input) return no_token;
        }
        return terminal;
    }

    template <class Machine>
    CONSTLR_INLINE constexpr bool allows_reduction(Machine& machine, typename Machine::entry* top,
                                                   std::size_t state, std::size_t /*cell*/,
                                                   std::size_t terminal) {
        if (state_.may_reduce) return true;
        // Some drivers make this reduction before they read the token. It is always allowed, so that every
        // driver repairs from the same state.
        if (Machine::tables::has_empty_rules && !Machine::tables::needs_token(state)) return true;
        machine.take_checkpoint(top, state);
        if constexpr (Machine::tables::explores) return state_.may_reduce = machine.fits(terminal);
        // The machine is about to make the same reductions, so the time stays linear without caching the
        // answer.
        stack_at_checkpoint<Machine> real{machine};
        return state_.may_reduce = detail::can_continue<false>(typename Machine::tables{}, real, terminal);
    }

    CONSTLR_INLINE constexpr void consume(position_type& at, std::size_t terminal) {
        if (!state_.is_inserted) [[likely]] {
            Source::consume(at, terminal);
            if constexpr (has_lexer_state<G, Source>) {
                state_.token_end = this->lexer.offset_of(at);
                state_.lexer_depth = this->lexer.state.size();
            }
        }
        state_.may_reduce = state_.is_left_to_rules = state_.is_inserted = state_.lacks_value = false;
    }

    [[nodiscard]] CONSTLR_INLINE constexpr span where(position_type at) const {
        if (state_.is_inserted) [[unlikely]]
            return {state_.inserted_at, state_.inserted_at};
        return Source::where(at);
    }

    template <class Converter, class Sink, class Slot>
    CONSTLR_INLINE constexpr bool make_value(Sink& sink, position_type at, std::size_t terminal, Slot& slot) {
        if (state_.lacks_value) [[unlikely]] {
            // Only a sink that keeps no values is given a terminal that has no default.
            if constexpr (std::is_default_constructible_v<typename Converter::value>)
                slot.template emplace<Converter::binding.type>(typename Converter::value{});
            return true;
        }

        return Source::template make_value<Converter>(sink, at, terminal, slot);
    }

    [[nodiscard]] CONSTLR_INLINE constexpr bool is_inserted() const { return state_.is_inserted; }

    [[nodiscard]] constexpr bool is_mending() const {
        return state_.is_inserted || state_.problem.has_value();
    }

    constexpr bool reread(std::size_t terminal, std::size_t abandoned, bool is_first) {
        return !state_.is_inserted && Source::reread(terminal, abandoned, is_first);
    }

    template <class Run>
    CONSTLR_COLD constexpr after_pause handle_pause(Run& run, pause why) {
        repairable_run<G, Source, Run> parse{run, state_};
        if (repairing<>{parse, state_, Run::machine_type::tables::recovers}.resume(why))
            return after_pause::run_on;
        if constexpr (lexes<Source>) {
            const bool is_too_deep = why == pause::stack_full || this->lexer.fault == lexer_fault::too_deep;
            const bool has_token = run.machine.lookahead != no_token && !state_.is_inserted;
            if (!is_too_deep && run.result.error_count < run.errors.most_errors)
                run.machine.sink.salvage(has_token ? parse.where().begin : parse.progress(),
                                         run.result.value);
        }
        return after_pause::end;
    }

    constexpr void limit_searches(std::size_t steps) { state_.memory.searching.limit = steps; }

private:
    /// Whether the failure of a simulated parser proves the text wrong. It does not if the lexer needs the
    /// actions or the grammar explores conflicts, since a simulated parser does neither.
    static constexpr bool can_try_ahead() {
        if constexpr (lexes<Source>) return !lexing_needs_actions<G> && !explores<G>;
        return false;
    }

    [[nodiscard]] constexpr std::string_view text() const {
        return {this->lexer.begin(), this->lexer.offset_of(this->lexer.end())};
    }

    repair_state state_;
};

} // namespace detail

/// An option of `parse`, `parse_tree` and `expected_at`: at a syntax error, make the cheapest insertions and
/// deletions that let the parser go on, and report them.
struct repair {
    /// The most work that all searches of one parse may take. Past it, the parse goes on by cheaper means.
    std::size_t steps = ~std::size_t{0};

    constexpr void start(auto& made) const { made.limit_searches(steps); }

    static constexpr bool wraps_source = true;
    static constexpr bool looks_ahead = true;

    template <class G, class Source>
    using source = detail::repair_source<G, Source>;
};

} // namespace constlr
