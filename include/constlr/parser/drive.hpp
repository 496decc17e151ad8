// The loop around a driver: it reports errors, recovers from them, and takes the result.
#pragma once

#include <constlr/parser/code_driver.hpp>
#include <constlr/parser/table_driver.hpp>

#include <cstddef>
#include <type_traits>

namespace constlr::detail {

/// The choice of a driver: the one that the grammar asks for, or else code if the grammar is small.
template <class Machine>
consteval bool uses_code() {
    using grammar_class = typename Machine::grammar_class;
    if (!has_tail_calls) return false;
    if (!asks_for<grammar_class, void>) return asks_for<grammar_class, code_per_state>;
    return is_small_for_code<typename Machine::tables> && !optimising_for_size;
}

template <class Machine, class Input>
constexpr pause run_driver(Machine& machine, Input& input) {
    if constexpr (uses_code<Machine>()) {
        // A constant expression has no tail calls.
        if (CONSTLR_AT_COMPILE_TIME) return table_driver<Machine, Input, false>::run(machine, input);
        return code_driver<Machine, Input>::run(machine, input);
    } else {
        return table_driver<Machine, Input, !optimising_for_size>::run(machine, input);
    }
}

/// Words the error at which a driver paused.
template <class Machine, class Input>
constexpr void explain(parse_error& problem, pause why, Machine& machine, Input& input) {
    using grammar_class = typename Machine::grammar_class;
    const span where =
        why == pause::action_failed && Machine::spans ? machine.failed : input.where(input.position);
    problem.offset = where.begin;
    problem.length = where.end - where.begin;
    const failure* cause = nullptr;
    if (why == pause::stack_full) {
        problem.kind = error_kind::depth;
        cause = &reasons<grammar_class>::too_deep;
    } else if (Machine::spans && why == pause::action_failed) {
        problem.kind = error_kind::action;
        cause = &*machine.reason;
    } else {
        if constexpr (converter_count<grammar_class> > 1) {
            if (why == pause::conversion_failed) {
                problem.kind = error_kind::lexical;
                cause = machine.reason.has_value() ? &*machine.reason : &reasons<grammar_class>::wrong_number;
            }
        }
        if (machine.lookahead < Machine::invalid)
            error_access::found(problem) = terminal_names<grammar_class>::list[machine.lookahead];
        if (machine.lookahead == Machine::invalid) input.explain_invalid(problem);
        if (problem.kind != error_kind::depth) machine.find_expected(error_access::expected(problem));
    }
    if (cause != nullptr) error_access::reason(problem) = *cause;
}

/// Counts an error, which `word` fills in if anyone will see it, and hands it on.
template <class Machine, class Word>
CONSTLR_INLINE constexpr void record_error([[maybe_unused]] Machine& machine,
                                           typename Machine::outcome_type& result, Word word) {
    const bool first = result.error_count++ == 0;
    if (first) word(result.first_error.emplace());
    if constexpr (decltype(machine.options)::handles_errors) {
        parse_error later;
        if (!first) word(later);
        machine.options.error_handler.function(std::as_const(first ? *result.first_error : later));
    }
}

/// Records the error at which a driver paused. Says whether the caller wants to hear of more.
template <class Machine, class Input>
CONSTLR_COLD constexpr bool report(pause why, Machine& machine, Input& input,
                                   typename Machine::outcome_type& result) {
    detail::record_error(machine, result,
                         [&](parse_error& problem) { detail::explain(problem, why, machine, input); });
    return result.error_count < machine.options.most_errors;
}

/// Recovers as yacc does: pops to a state that shifts `error`, and shifts it. An error within three
/// tokens of the last is not reported, and one with no token between drops its token, so this ends.
template <class Machine, class Input>
CONSTLR_COLD constexpr bool recover(pause why, Machine& machine, Input& input,
                                    typename Machine::outcome_type& result) {
    using tables = typename Machine::tables;
    auto& entries = machine.entries;
    if (input.is_fatal()) {
        detail::report(why, machine, input, result);
        return false;
    }
    if (machine.shifted >= 3 && !detail::report(why, machine, input, result)) return false;

    span where = input.where(input.position);
    const bool is_first = machine.shifted != 0;
    if (!is_first) {
        if (machine.lookahead == end_of_input) return false;
        const span so_far =
            machine.span_of(entries.base == entries.top ? entries.top : entries.top - 1, entries.top);
        if (why == pause::rejected && input.reread(machine.lookahead, so_far.begin, false)) {
            machine.lookahead = Machine::unread;
            return true;
        }
        input.consume(input.position);
        machine.lookahead = Machine::unread;
    } else {
        // The token is still to be shifted, so neither it nor the skipped text before it is part of `error`.
        where = machine.span_of(entries.top, entries.top);
        if (why == pause::conversion_failed) machine.lookahead = Machine::invalid;
    }
    machine.shifted = 0;

    std::size_t state = machine.move;
    for (; tables::action(state, error_terminal) < tables::first_shift; state = entries.top->state) {
        if (entries.top == entries.base) return false;
        (--entries.top)->clear();
        if constexpr (Machine::spans) {
            if (entries.top->where.begin != entries.top->where.end) where.begin = entries.top->where.begin;
        }
    }
    machine.take_checkpoint(entries.top, state);
    if (entries.top == entries.limit && !machine.grow()) {
        detail::report(pause::stack_full, machine, input, result);
        return false;
    }
    machine.start_entry(entries.top, state);
    if constexpr (Machine::spans) entries.top->where = where;
    machine.move = tables::action(state, error_terminal);
    machine.take_checkpoint(++entries.top, machine.move);
    if (is_first && why == pause::rejected && machine.lookahead != Machine::unread &&
        input.reread(machine.lookahead, where.begin, true))
        machine.lookahead = Machine::unread;
    return true;
}

/// An empty rule that finds the stack full is blamed on the next token, whether or not the driver had read
/// it. Returns false if that token has not been fed yet.
template <class Machine, class Input>
CONSTLR_COLD constexpr bool read_lookahead(Machine& machine, Input& input) {
    if (machine.lookahead != Machine::unread) return true;
    const std::size_t terminal =
        machine.template read<scanning::by_tables>(input, input.position, machine.entries.top, machine.move);
    if (terminal != Machine::missing) machine.lookahead = terminal;
    return terminal != Machine::missing;
}

/// Parses until the parse ends, which gives true, or a partial input runs out.
template <class Machine, token_source<Machine> Input>
constexpr bool drive(Machine& machine, Input& input, typename Machine::outcome_type& result) {
    for (;;) {
        const pause why = detail::run_driver(machine, input);
        if (why == pause::accepted) {
            if constexpr (constexpr int type = start_type<typename Machine::grammar_class>; type == 0) {
                result.value.emplace();
            } else {
                result.value.emplace(std::move(detail::member<type>(machine.entries.base->value)));
            }
            return true;
        }
        if (Input::partial && why == pause::drained) return false;
        if (why == pause::yielded || (why == pause::stack_full && machine.grow())) continue;
        if constexpr (Machine::tables::has_empty_rules) {
            if (why == pause::stack_full && !detail::read_lookahead(machine, input)) return false;
        }
        if constexpr (Machine::tables::recovers) {
            if (why == pause::rejected || why == pause::conversion_failed) {
                if (detail::recover(why, machine, input, result)) continue;
                return true;
            }
        }
        detail::report(why, machine, input, result);
        return true;
    }
}

} // namespace constlr::detail
