// The loop around a driver: it reports errors, recovers from them, and takes the result.
#pragma once

#include <constlr/parser/code_driver.hpp>
#include <constlr/parser/recovery.hpp>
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
    if constexpr (requires { Input::is_rare; }) {
        return table_driver<Machine, Input, false>::run(machine, input);
    } else if constexpr (uses_code<Machine>()) {
        // A constant expression has no tail calls.
        if (CONSTLR_AT_COMPILE_TIME) return table_driver<Machine, Input, false>::run(machine, input);
        return code_driver<Machine, Input>::run(machine, input);
    } else {
        return table_driver<Machine, Input, !optimising_for_size>::run(machine, input);
    }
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

/// Parses until the input is accepted, is wrong, or runs out.
template <class Machine, token_source<Machine> Input>
CONSTLR_INLINE constexpr pause advance(Machine& machine, Input& input,
                                       typename Machine::outcome_type& result) {
    pause why = pause::yielded;
    while (why == pause::yielded || (why == pause::stack_full && machine.grow()))
        why = detail::run_driver(machine, input);
    if (why == pause::accepted) {
        if constexpr (Machine::builds_tree) {
            result.value.emplace(machine.options.tree.builder->finish());
        } else if constexpr (constexpr int type = start_type<typename Machine::grammar_class>; type == 0) {
            result.value.emplace();
        } else {
            result.value.emplace(std::move(detail::member<type>(machine.entries.base->value)));
        }
    }
    if constexpr (Machine::tables::has_empty_rules) {
        if (why == pause::stack_full && !detail::read_lookahead(machine, input)) return pause::drained;
    }
    return why;
}

/// Reports an error, and recovers if the grammar can. Returns false if the parse is over.
template <class Machine, class Input>
CONSTLR_INLINE constexpr bool handle_error(pause why, Machine& machine, Input& input,
                                           typename Machine::outcome_type& result) {
    if constexpr (Machine::tables::recovers) {
        if (why == pause::rejected || why == pause::conversion_failed)
            return detail::recover(why, machine, input, result);
        if constexpr (Machine::semantics::can_fail) {
            if (why == pause::action_failed && error_access::is_recoverable(*machine.reason))
                return detail::recover_from_action(machine, input, result);
        }
    }
    detail::report(why, machine, input, result);
    return false;
}

/// Parses until the parse ends, which gives true, or a partial input runs out.
template <class Machine, token_source<Machine> Input>
constexpr bool drive(Machine& machine, Input& input, typename Machine::outcome_type& result) {
    for (;;) {
        const pause why = detail::advance(machine, input, result);
        if (why == pause::accepted) return true;
        if (Input::partial && why == pause::drained) return false;
        if (!detail::handle_error(why, machine, input, result)) return true;
    }
}

} // namespace constlr::detail
