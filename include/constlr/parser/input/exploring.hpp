// `explore`: the source through which a parser reads ahead at a conflict, and then reads the same tokens
// again.
#pragma once

#include <constlr/explore/exploration.hpp>
#include <constlr/explore/plain_stacks.hpp>
#include <constlr/lexer/lexer_state.hpp>
#include <constlr/lexer/scan.hpp>
#include <constlr/parser/expected.hpp>
#include <constlr/parser/input/source_base.hpp>
#include <constlr/parser/sinks/exploring_sink.hpp>

#include <cstddef>
#include <optional>
#include <type_traits>
#include <utility>

namespace constlr::detail {

template <class G, class Source>
class exploring_source : public Source {
    static_assert(
        !lexes<Source> || !(lexer_functions<G>::read_context || scan_functions<G>::read_context),
        "constlr: explore reads tokens ahead of the actions, so the function of a reclassify, extend or scan "
        "cannot take the context");

public:
    using Source::position;
    using Source::Source;
    using typename Source::position_type;

    template <scanning How, class Parser>
    CONSTLR_INLINE constexpr std::size_t read(Parser& parser, position_type& at) {
        if constexpr (Source::asks_parser && requires { parser.sink.explored; }) {
            auto& explored = parser.sink.explored;
            replayed_ = &explored.replayed;
            if (explored.replayed < explored.tokens.size()) {
                position_type end = at;
                const std::size_t terminal = read_as(explored.tokens[explored.replayed].terminal, end);
                at = end;
                return terminal;
            }
        }
        return Source::template read<How>(parser, at);
    }

    CONSTLR_INLINE constexpr void consume(position_type& at, std::size_t terminal) {
        if (Source::asks_parser && replayed_ != nullptr) ++*replayed_;
        Source::consume(at, terminal);
    }

    /// If the machine has paused at a conflict, finds the action to take.
    template <class Run>
    CONSTLR_INLINE constexpr after_pause resume(Run& run, pause why) {
        using tables = typename Run::machine_type::tables;
        auto& machine = run.machine;
        auto& explored = machine.sink.explored;
        // A failed conversion is earlier in the input than any error that the graph has found, so it is
        // reported first.
        if (why == pause::conversion_failed) machine.sink.expected_ahead.reset();
        if (why != pause::rejected || tables::action(machine.move, machine.lookahead) != conflict_cell)
            return pass_on(run, why);
        // During a repair, take yacc's choice, since the repair was tested with that.
        std::size_t choice = 0;
        if (!run.source.is_mending()) {
            if ((explored.choices.empty() || explored.choices.back().terminal != machine.lookahead) &&
                !decide_quickly(machine)) {
                const std::optional<after_pause> next = look_ahead(run);
                if (next != after_pause::run_on) return next ? *next : pass_on(run, why);
            }
            choice = explored.choices.back().choice;
            explored.choices.pop_back();
        }
        machine.move = tables::first_choice_of(machine.move) + choice;
        return after_pause::run_on;
    }

private:
    /// For a pause that is no conflict. After an error the machine may have another stack.
    template <class Run>
    CONSTLR_INLINE static constexpr after_pause pass_on(Run& run, pause why) {
        const after_pause next = run.source.handle_pause(run, why);
        if (next == after_pause::run_on) run.machine.sink.forget_exploration();
        return next;
    }

    /// The parser as the lexer sees it during an exploration: a terminal fits if it fits any stack.
    template <class Graph, class Real>
    struct all_stacks {
        static constexpr bool is_simulated = true;
        Graph& graph;
        const Real& real;

        [[nodiscard]] constexpr bool fits(std::size_t terminal) const { return fits_after({}, terminal); }
        [[nodiscard]] constexpr bool fits_after(terminal_run run, std::size_t terminal) const {
            return graph.fits_after(run, terminal, real);
        }
    };

    /// Stands for the parser while reading ahead with a lexer that never asks whether a terminal fits.
    struct unasked_parser {
        static constexpr bool is_simulated = true;
    };

    /// Stands for the parser when a token is read again, so that the lexer chooses the same terminal.
    struct only_terminal {
        static constexpr bool is_simulated = false;
        std::size_t wanted;

        [[nodiscard]] constexpr bool fits(std::size_t terminal) const { return terminal == wanted; }
        [[nodiscard]] constexpr bool fits_after(terminal_run run, std::size_t terminal) const {
            return (run.count == 0 ? terminal : run[0]) == wanted;
        }
    };

    constexpr std::size_t read_as(std::size_t terminal, position_type& at) {
        only_terminal parser{terminal};
        return Source::template read<scanning::called>(parser, at);
    }

    /// Saves the position of the input just before the current token, for `go_back`.
    [[nodiscard]] constexpr auto bookmark() const {
        if constexpr (lexes<Source>) {
            return std::pair{this->lexer.token(), this->lexer.state};
        } else {
            return position;
        }
    }

    constexpr void go_back(const auto& mark) {
        if constexpr (lexes<Source>) {
            position = mark.first;
            this->lexer.state = mark.second;
        } else {
            position = mark;
        }
    }

    /// Lists the choices for the machine's conflict, if `plain_stacks` can find them. A source that asks the
    /// parser about its tokens needs the graph.
    template <class Machine>
    CONSTLR_NOINLINE constexpr bool decide_quickly([[maybe_unused]] Machine& machine) {
        if constexpr (Source::asks_parser) {
            return false;
        } else {
            auto& explored = machine.sink.explored;
            if (explored.is_ahead) return false;
            plain_stacks<typename std::remove_reference_t<decltype(explored)>::tables, Machine> stacks{
                machine};
            unasked_parser parser;
            const auto start = bookmark();
            position_type at = position;
            std::size_t left = 0;
            std::size_t terminal = machine.lookahead;
            bool has_moved = false;
            while (terminal != end_of_input && terminal < invalid_token<G> &&
                   (left = stacks.take(terminal)) > 1) {
                Source::consume(at, terminal);
                terminal = Source::template read<scanning::called>(parser, at);
                has_moved = true;
            }
            if (has_moved) {
                go_back(start);
                read_as(machine.lookahead, position);
            }
            if (left == 1) stacks.list_choices(explored.choices);
            return left == 1;
        }
    }

    /// Runs the graph from the machine's conflict until it is decided, and lists the choices. Returns nothing
    /// if no stack takes the machine's token.
    template <class Run>
    CONSTLR_NOINLINE constexpr std::optional<after_pause> look_ahead(Run& run) {
        auto& machine = run.machine;
        auto& explored = machine.sink.explored;
        auto& graph = explored.graph;
        const auto real = explored.states_of(machine);
        all_stacks<std::remove_reference_t<decltype(graph)>, decltype(real)> stacks{graph, real};
        const auto start = bookmark();
        std::size_t terminal = machine.lookahead;
        if (Source::partial && std::exchange(explored.is_ahead, false)) {
            terminal = read_awaited(machine.sink, stacks);
        } else {
            explored.begin(machine);
        }
        bool has_shifted_end = machine.has_shifted_end;
        bool is_alive = false;
        for (; terminal != no_token;
             terminal = has_shifted_end ? terminal
                                        : Source::template read<scanning::called>(stacks, position)) {
            is_alive = take(run.source, graph, terminal, real, explored.tokens.empty()) &&
                       (graph.accepts() || !has_shifted_end);
            if (!is_alive || graph.accepts()) break;
            explored.add({terminal, Source::where(position)});
            graph.shift();
            if (graph.is_one_stack()) break;
            has_shifted_end = terminal == end_of_input;
            if (!has_shifted_end) Source::consume(position, terminal);
        }
        if (terminal == no_token) return suspend(machine, start);
        if (explored.is_past_budget()) return give_up(run, start);
        if (!is_alive) {
            if (explored.tokens.empty()) return std::nullopt;
            if (!note_error(run, terminal, has_shifted_end)) return after_pause::end;
        }
        const ambiguous_link ambiguity = graph.list_choices(explored.choices, is_alive && graph.accepts());
        if (is_alive && ambiguity.rule != 0 && !(report_ambiguity(run, ambiguity) && run.source.can_mend))
            return after_pause::end;
        if constexpr (Run::machine_type::tables::shifts_end) {
            if (is_alive && !has_shifted_end && graph.accepts() && accepts_after_end(graph, real))
                return report_two_ends(run);
        }
        if (explored.tokens.empty()) {
            machine.lookahead = terminal;
        } else {
            go_back(start);
            machine.lookahead = explored.tokens[0].terminal;
            read_as(machine.lookahead, position);
        }
        return after_pause::run_on;
    }

    /// Makes the graph's reductions for a token, and says whether any stack takes it. Under `parse_prefix`, a
    /// token that no stack takes is replaced by the end of input. That is not done for the first token, which
    /// the machine has read: the source of `parse_prefix` has already checked it.
    template <class Outer, class Graph, class Real>
    static constexpr bool take(const Outer& /*source*/, Graph& graph, std::size_t& terminal, const Real& real,
                               [[maybe_unused]] bool is_first) {
        if (terminal < invalid_token<G> && graph.reduce(terminal, real)) return true;
        if constexpr (Outer::stops_early) {
            graph.undo_reductions();
            if (!is_first &&
                graph.fits_after({end_of_input, grammar_of<G>().rule_with_end != no_rule ? 1 : 0},
                                 end_of_input, real))
                return graph.reduce(terminal = end_of_input, real);
        }
        return false;
    }

    /// Whether a stack that shifts the end of input accepts too.
    static constexpr bool accepts_after_end(auto& graph, const auto& real) {
        graph.undo_reductions();
        return graph.fits_after({end_of_input, 1}, end_of_input, real) && graph.accepts();
    }

    /// Handles a token that no stack can take. Returns true if the parser can recover or repair, and the
    /// machine is then run up to that token. Otherwise the error is reported at once, and no action of a
    /// failed stack runs.
    template <class Run>
    CONSTLR_COLD constexpr bool note_error(Run& run, std::size_t terminal, bool has_shifted_end) {
        auto& machine = run.machine;
        machine.sink.explored.graph.undo_reductions();
        gap before = gap::within_line;
        if constexpr (requires(const Source& source) { source.token_gap(); }) before = this->token_gap();
        terminal_set expected;
        machine.sink.explored.is_ahead = true;
        std::swap(machine.has_shifted_end, has_shifted_end);
        detail::find_expected(expected, machine, before);
        machine.has_shifted_end = has_shifted_end;
        machine.sink.explored.is_ahead = false;
        machine.sink.expected_ahead = expected;
        if (Run::machine_type::tables::recovers || run.source.can_mend) return true;
        machine.lookahead = terminal;
        run.report(pause::rejected);
        return false;
    }

    /// Stops an exploration until a push parser has more input. It saves how far the graph has read, and goes
    /// back to the machine's token, so that the input from there on is kept.
    template <class Machine>
    constexpr after_pause suspend(Machine& machine, const auto& start) {
        if constexpr (Source::partial && lexes<Source>) {
            machine.sink.resumed_offset = this->lexer.offset_of(position);
            machine.sink.resumed_lexer.emplace(this->lexer.state);
        } else if constexpr (Source::partial) {
            machine.sink.resumed_offset = static_cast<std::size_t>(position - start);
        }
        machine.sink.explored.is_ahead = true;
        machine.lookahead = no_token;
        go_back(start);
        if constexpr (Source::partial && lexes<Source> && tracks_gaps<G>) {
            // The text before the token is about to be dropped.
            this->lexer.token() = position;
            this->lexer.state.spacing.has_dropped_line_end = this->token_gap() == gap::line_end;
        }
        return after_pause::wait;
    }

    /// Continues after `suspend`: reads the token for which the graph has waited.
    constexpr std::size_t read_awaited([[maybe_unused]] auto& sink, auto& stacks) {
        if constexpr (Source::partial && lexes<Source>) {
            position =
                this->lexer.begin() + (sink.resumed_offset - this->lexer.offset_of(this->lexer.begin()));
            this->lexer.state = *sink.resumed_lexer;
        } else if constexpr (Source::partial) {
            position += sink.resumed_offset;
        }
        return Source::template read<scanning::called>(stacks, position);
    }

    template <class Run>
    CONSTLR_COLD constexpr after_pause give_up(Run& run, [[maybe_unused]] const auto& start) {
        [[maybe_unused]] const bool goes_on = run.errors.record(run.result, [&](parse_error& problem) {
            problem.kind = error_kind::depth;
            problem.offset = Source::where(position).begin;
            if constexpr (Source::counts_tokens)
                error_access::indices(problem) = span{problem.offset, problem.offset};
            error_access::cause(problem) = "the input can be read in too many ways to explore them all";
        });
        if constexpr (std::remove_reference_t<decltype(run.source)>::can_mend && lexes<Source>) {
            if (goes_on) run.machine.sink.salvage(this->lexer.offset_of(start.first), run.result.value);
        }
        return after_pause::end;
    }

    template <class Run>
    CONSTLR_COLD constexpr after_pause report_two_ends(Run& run) {
        const std::size_t end = Source::where(position).begin;
        record_ambiguity(
            run, {0, end},
            failure{"the input is a sentence both with a rule that has end_of_input and without"});
        return after_pause::end;
    }

    /// Reports an ambiguity. Returns false if the parse has reached `max_errors`.
    template <class Run>
    CONSTLR_COLD constexpr bool report_ambiguity(Run& run, const ambiguous_link& found) {
        const auto& machine = run.machine;
        const auto& explored = machine.sink.explored;
        span where = machine.sink.span_from(found.starts_in_real_stack ? machine.entries.base + found.first
                                                                       : machine.entries.top,
                                            machine.entries.top);
        for (std::size_t index = found.starts_in_real_stack ? 0 : found.first; index < found.end; ++index)
            where = {where.begin == where.end ? explored.tokens[index].where.begin : where.begin,
                     explored.tokens[index].where.end};
        if (!found.starts_in_real_stack && found.first == found.end && found.end > 0)
            where.begin = where.end = explored.tokens[found.end - 1].where.end;
        return record_ambiguity(run, where, explored.words_for(found));
    }

    template <class Run>
    static constexpr bool record_ambiguity(Run& run, span where, const failure& words) {
        run.machine.sink.note_error();
        return run.errors.record(run.result, [&](parse_error& problem) {
            problem.kind = error_kind::ambiguity;
            problem.offset = where.begin;
            problem.length = where.end - where.begin;
            if constexpr (Source::counts_tokens) error_access::indices(problem) = where;
            error_access::reason(problem) = words;
        });
    }

    std::size_t* replayed_ = nullptr;
};

} // namespace constlr::detail
