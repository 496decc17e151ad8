// A quick way to decide a conflict: a few separate stacks, run side by side on the parser's own table.
//
// Most conflicts of real grammars are decided within a few tokens, because all stacks but one meet an error.
// That needs no graph and no record of derivations. In every other case `stack_graph` starts again from the
// conflict.
#pragma once

#include <constlr/explore/stack_graph.hpp>
#include <constlr/table/packing/packed_table.hpp>

#include <cstddef>
#include <cstdint>

namespace constlr::detail {

/// `Tables` is the `exact_tables` of the machine's grammar.
template <class Tables, class Machine>
class plain_stacks {
    using packed = typename Machine::tables;

public:
    /// Starts with the stack of a machine that has paused at a conflict.
    CONSTLR_INLINE constexpr explicit plain_stacks(const Machine& machine) : real_{machine.entries.base} {
        stack& first = stacks_[0];
        first.move = machine.move;
        first.real_size = machine.entries.size();
        first.size = first.last_choice = 0;
        if (!split(first, machine.move, machine.lookahead)) end_ = stacks_;
    }

    /// Feeds a token to each stack, and returns how many are left. Returns 0 also if a limit is passed.
    CONSTLR_INLINE constexpr std::size_t take(std::size_t terminal) {
        if (++token_count_ > token_limit) return 0;
        for (stack* next = stacks_; next != end_;) {
            const outcome result = advance(*next, terminal);
            if (result == shifted) [[likely]] {
                ++next;
            } else if (result == died) {
                if (next != --end_) next->copy(*end_);
            } else {
                return 0;
            }
        }
        return static_cast<std::size_t>(end_ - stacks_);
    }

    /// Lists the choices that lead to the one stack that is left, the last choice first.
    CONSTLR_INLINE constexpr void list_choices(dependent_vector<conflict_choice, Tables>& choices) const {
        choices.clear();
        for (std::size_t at = stacks_[0].last_choice; at != 0; at = choices_[at].previous)
            choices.push_back(choices_[at].made);
    }

private:
    // These bound the work that is lost if the graph has to take over.
    static constexpr std::size_t token_limit = 64;
    static constexpr std::size_t stack_limit = 6;
    static constexpr std::size_t entry_limit = 32;
    static constexpr std::size_t choice_limit = 32;
    static constexpr std::size_t real_reduction_limit = 32;

    enum outcome { shifted, died, given_up };

    /// A state's row of GOTO. It is looked up when the state is pushed, so a reduction need not wait for that
    /// load.
    using goto_row = select<packed::dense, typename packed::move_type, typename packed::goto_row>;

    CONSTLR_INLINE static constexpr goto_row row_of(std::size_t state) {
        if constexpr (packed::dense) {
            return static_cast<goto_row>(state);
        } else {
            return packed::goto_row_of(state);
        }
    }

    CONSTLR_INLINE static constexpr std::size_t go_to(goto_row row, std::size_t left) {
        if constexpr (packed::dense) {
            return packed::go_to(row, left);
        } else {
            return packed::go_to_from(row, left);
        }
    }

    /// The lowest `real_size` entries of the machine's stack, with `size` entries of its own on top. As in
    /// the machine, an entry holds the state in which its symbol was pushed.
    struct stack {
        std::size_t move;
        std::size_t real_size;
        std::size_t size;
        std::size_t last_choice;
        goto_row rows[entry_limit];

        /// Copies only the rows in use, since the others are uninitialised.
        CONSTLR_INLINE constexpr void copy(const stack& other) {
            move = other.move;
            real_size = other.real_size;
            size = other.size;
            last_choice = other.last_choice;
            for (std::size_t index = 0; index < size; ++index) rows[index] = other.rows[index];
        }
    };

    struct listed_choice {
        conflict_choice made;
        std::uint16_t previous;
    };

    /// Makes the reductions that come before a token, and shifts it.
    CONSTLR_INLINE constexpr outcome advance(stack& own, std::size_t terminal) {
        std::size_t move = own.move;
        std::size_t size = own.size;
        for (std::size_t state = move;;) {
            while (move < packed::first_state) {
                const std::size_t length = packed::length_of(move);
                if (packed::has_empty_rules && length == 0) {
                    if (size == entry_limit) return given_up;
                    own.rows[size] = row_of(state);
                }
                if (length <= size) {
                    size -= length;
                    move = go_to(own.rows[size++], packed::left_of(move));
                } else {
                    if (++real_reductions_ > real_reduction_limit) return given_up;
                    own.real_size -= length - size;
                    own.rows[0] = row_of(real_[own.real_size].state);
                    size = 1;
                    move = go_to(own.rows[0], packed::left_of(move));
                }
            }
            state = move;
            move = packed::action(state, terminal);
            if (move >= packed::first_shift) {
                if (size == entry_limit) return given_up;
                own.rows[size] = row_of(state);
                own.size = size + 1;
                own.move = move;
                return shifted;
            }
            if (move >= first_reduce) {
                move = packed::after_reduce(move);
            } else if (move == conflict_cell) {
                own.size = size;
                if (!split(own, state, terminal)) return given_up;
                move = own.move;
            } else {
                return move == error_cell ? died : given_up;
            }
        }
    }

    /// At a conflict, a stack takes yacc's choice, and a copy of it takes each other one.
    CONSTLR_INLINE constexpr bool split(stack& own, std::size_t state, std::size_t terminal) {
        const std::size_t origin =
            Tables::template state_for<packed, &packed_state::origin>.at[state - packed::first_state];
        for (const rival_reduction* rival = Tables::first_rival(origin, terminal);; ++rival) {
            if (end_ == stacks_ + stack_limit || choice_count_ + 2 > choice_limit) return false;
            end_->copy(own);
            choose(*end_++, state, terminal, rival->choice);
            if (rival + 1 == Tables::end_of_rivals(origin) || rival[1].terminal != terminal) break;
        }
        choose(own, state, terminal, 0);
        return true;
    }

    CONSTLR_INLINE constexpr void choose(stack& own, std::size_t state, std::size_t terminal,
                                         std::uint16_t choice) {
        choices_[choice_count_] = {{static_cast<std::uint16_t>(terminal), choice},
                                   static_cast<std::uint16_t>(own.last_choice)};
        own.last_choice = choice_count_++;
        own.move = packed::first_choice_of(state) + choice;
    }

    const typename Machine::entry* real_;
    std::size_t token_count_ = 0;
    std::size_t real_reductions_ = 0;
    /// Choice 0 stands for none.
    std::size_t choice_count_ = 1;
    stack stacks_[stack_limit];
    stack* end_ = stacks_ + 1;
    listed_choice choices_[choice_limit];
};

} // namespace constlr::detail
