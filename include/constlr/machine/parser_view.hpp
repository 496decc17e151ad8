// A paused machine without the types of its grammar. What deals with errors works on this, and so is compiled
// once for all grammars.
#pragma once

#include <constlr/machine/machine.hpp>

#include <cstddef>
#include <cstdint>

namespace constlr::detail {

/// The members of a layout, as data.
struct plain_tables {
    std::size_t terminal_count;
    std::size_t first_shift;
    std::size_t first_state;
    std::size_t (*action)(std::size_t state, std::size_t terminal);
    std::size_t (*go_to)(std::size_t state, std::size_t nonterminal);
    std::size_t (*length_of)(std::size_t reduction);
    std::size_t (*left_of)(std::size_t reduction);
};

/// A cell of ACTION, with yacc's choice where there is a conflict.
template <class Tables>
constexpr std::size_t resolved_action(std::size_t state, std::size_t terminal) {
    const std::size_t cell = Tables::action(state, terminal);
    if constexpr (Tables::explores) {
        if (cell == conflict_cell) return Tables::action(Tables::first_choice_of(state), terminal);
    }
    return cell;
}

template <class Tables>
inline constexpr plain_tables view_of_tables{
    Tables::terminal_count, Tables::first_shift,
    Tables::first_state,    Tables::explores ? &resolved_action<Tables> : &Tables::action,
    &Tables::go_to,         &Tables::length_of,
    &Tables::left_of};

/// The members of a `stack_at_checkpoint`, whatever its machine.
class stack_view {
public:
    std::size_t depth;
    std::size_t unchanged_depth;
    std::size_t move;
    std::uint16_t* pushed;

    [[nodiscard]] virtual constexpr std::size_t state_at(std::size_t index) const = 0;
    [[nodiscard]] virtual constexpr std::uint32_t& memo_at(std::size_t index) const = 0;

protected:
    constexpr stack_view() = default; // NOLINT(*-member-init)
    ~stack_view() = default;
};

/// A view of a machine's stack, which holds until the machine moves on.
template <class Machine>
class stack_view_of final : public stack_view {
public:
    constexpr explicit stack_view_of(const Machine& machine) : real_{machine} {
        depth = real_.depth;
        unchanged_depth = real_.unchanged_depth;
        move = real_.move;
        pushed = real_.pushed;
    }

    [[nodiscard]] constexpr std::size_t state_at(std::size_t index) const override {
        return real_.state_at(index);
    }

    [[nodiscard]] constexpr std::uint32_t& memo_at([[maybe_unused]] std::size_t index) const override {
        if constexpr (Machine::entry::has_memo) {
            return real_.memo_at(index);
        } else {
            stop_program();
        }
    }

private:
    stack_at_checkpoint<Machine> real_;
};

} // namespace constlr::detail
