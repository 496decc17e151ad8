// Recovery by the grammar's `error` rules, as in yacc.
#pragma once

#include <constlr/parser/reporting.hpp>

#include <cstddef>

namespace constlr::detail {

/// Pops one entry, and widens the span of `error` over it. Returns the state that this uncovers.
template <class Machine>
constexpr std::size_t pop_into_error(Machine& machine, [[maybe_unused]] span& where) {
    auto* const popped = --machine.entries.top;
    popped->clear();
    if constexpr (Machine::spans) {
        if (popped->where.begin != popped->where.end) where.begin = popped->where.begin;
    }
    if constexpr (Machine::builds_tree)
        machine.options.tree.builder->drop_from(detail::member<1>(popped->value));
    return popped->state;
}

/// Pops to a state that shifts `error`, with fewer than `below` entries under it, and shifts that.
template <class Machine, class Input>
constexpr bool shift_error(Machine& machine, Input& input, typename Machine::outcome_type& result,
                           std::size_t state, span& where, std::size_t below) {
    using tables = typename Machine::tables;
    auto& entries = machine.entries;
    while (tables::action(state, error_terminal) < tables::first_shift || entries.size() >= below) {
        if (entries.top == entries.base) return false;
        state = detail::pop_into_error(machine, where);
    }
    machine.take_checkpoint(entries.top, state);
    if (entries.top == entries.limit && !machine.grow()) {
        detail::report(pause::stack_full, machine, input, result);
        return false;
    }
    machine.shifted = 0;
    machine.resumed = false;
    machine.recovered_depth = entries.size();
    machine.start_entry(entries.top, state);
    if constexpr (Machine::spans) entries.top->where = where;
    if constexpr (Machine::builds_tree) machine.options.tree.builder->add_token(error_terminal, where);
    machine.move = tables::action(state, error_terminal);
    machine.take_checkpoint(++entries.top, machine.move);
    return true;
}

/// After a wrong token. An error within three tokens of the last is not reported, and one with no token
/// between drops its token, so this ends. Returns false if the parse is over.
template <class Machine, class Input>
CONSTLR_COLD constexpr bool recover(pause why, Machine& machine, Input& input,
                                    typename Machine::outcome_type& result) {
    auto& entries = machine.entries;
    if (input.is_fatal()) {
        detail::report(why, machine, input, result);
        return false;
    }
    const bool is_first = machine.shifted != 0;
    if ((machine.shifted >= 3 || (is_first && machine.resumed)) &&
        !detail::report(why, machine, input, result))
        return false;

    span where = input.where(input.position);
    if (is_first) {
        // The token is still to be shifted, so neither it nor the skipped text before it is part of `error`.
        where = machine.span_of(entries.top, entries.top);
        if (why == pause::conversion_failed) machine.lookahead = Machine::invalid;
    } else {
        if (machine.lookahead == end_of_input) return false;
        const span so_far =
            machine.span_of(entries.base == entries.top ? entries.top : entries.top - 1, entries.top);
        const bool is_reread = why == pause::rejected && input.reread(machine.lookahead, so_far.begin, false);
        machine.lookahead = Machine::unread;
        if (is_reread) return true;
        input.consume(input.position);
    }
    if (!detail::shift_error(machine, input, result, machine.move, where, static_cast<std::size_t>(-1)))
        return false;
    if (is_first && why == pause::rejected && machine.lookahead != Machine::unread &&
        input.reread(machine.lookahead, where.begin, true))
        machine.lookahead = Machine::unread;
    return true;
}

/// After a failure that is `recoverable`, as for `YYERROR`: the rule's symbols go first. If no token has been
/// shifted since the last recovery, this one starts further down, or the same action could fail forever.
template <class Machine, class Input>
CONSTLR_COLD constexpr bool recover_from_action(Machine& machine, Input& input,
                                                typename Machine::outcome_type& result) {
    if (!detail::report(pause::action_failed, machine, input, result)) return false;
    span where = machine.span_of(machine.entries.top, machine.entries.top);
    std::size_t state = machine.failed_length == 0 ? machine.entries.top->state : 0;
    for (std::size_t left = machine.failed_length; left > 0; --left)
        state = detail::pop_into_error(machine, where);
    if (!detail::shift_error(machine, input, result, state, where,
                             machine.shifted == 0 ? machine.recovered_depth : static_cast<std::size_t>(-1)))
        return false;
    if (machine.lookahead < Machine::unread && input.reread(machine.lookahead, where.begin, true))
        machine.lookahead = Machine::unread;
    return true;
}

} // namespace constlr::detail
