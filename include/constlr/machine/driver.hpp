// The choice of a driver, and the loop that lets the stack grow.
#pragma once

#include <constlr/machine/code_driver.hpp>
#include <constlr/machine/table_driver.hpp>

#include <type_traits>

namespace constlr::detail {

/// The driver that the grammar asks for, or else code if the grammar is small.
template <class Machine>
consteval bool uses_code() {
    using wanted = typename Machine::setup::driver;
    if (!has_tail_calls) return false;
    if (!std::is_void_v<wanted>) return std::is_same_v<wanted, code_per_state>;
    return is_small_for_code<typename Machine::tables> && optimising_for_speed;
}

template <class Machine, class Source>
CONSTLR_INLINE constexpr pause run_driver(Machine& machine, Source& source) {
    if constexpr (uses_code<Machine>()) {
        // A constant expression has no tail calls.
        if (CONSTLR_AT_COMPILE_TIME)
            return detail::run_table_driver<Machine, Source, scanning::by_tables>(machine, source);
        return code_driver<Machine, Source>::run(machine, source);
    } else {
        return detail::run_table_driver<Machine, Source, scanning::inlined>(machine, source);
    }
}

/// Runs a machine until its input is accepted, is wrong, or runs out.
template <class Machine, token_source<Machine> Source>
CONSTLR_INLINE constexpr pause run_machine(Machine& machine, Source& source) {
    pause why = pause::yielded;
    while (why == pause::yielded || (why == pause::stack_full && machine.grow()))
        why = detail::run_driver(machine, source);
    // An empty rule that finds the stack full is blamed on the next token, whether or not that has been read.
    if constexpr (Machine::tables::has_empty_rules) {
        if (why == pause::stack_full && machine.lookahead == no_token) [[unlikely]] {
            machine.lookahead = machine.template read<scanning::by_tables>(source, source.position,
                                                                           machine.entries.top, machine.move);
            if (Source::partial && machine.lookahead == no_token) return pause::drained;
        }
    }
    return why;
}

} // namespace constlr::detail
