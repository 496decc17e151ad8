// A `packed_table` recast for a recogniser, so that a shift, a reduction and its GOTO are one look-up.
//
// The stack holds only frames: a byte that names a state's row of GOTO. The recogniser is always at a place,
// which stands for a move and has a step for each terminal. The places that GOTO leads to over one
// nonterminal are in the order of the frames, so GOTO is a sum: that nonterminal's start, plus the frame.
#pragma once

#include <constlr/support/attributes.hpp>
#include <constlr/support/constant_array.hpp>
#include <constlr/table/packing/displacement.hpp>
#include <constlr/table/packing/packed_table.hpp>

#include <cstdint>

namespace constlr::detail {

/// A step either pushes `frame`, or pops to an entry and adds that entry's frame to the next place.
struct recogniser_step {
    /// In `control`: 8 times the depth of the entry that becomes the top, which is now 1; 0 to push.
    static constexpr unsigned depth_bits = 0x38;
    static constexpr int deepest = 7;
    /// In `control`: the token is shifted.
    static constexpr unsigned consumes = 0x80;
    /// In `control`: `frame` is one of the two below, or else a depth that is past `deepest`.
    static constexpr int is_rare = 0x01;
    static constexpr std::uint8_t gives_up = 0;
    static constexpr std::uint8_t accepts = 1;

    std::uint8_t control;
    std::uint8_t frame;
    /// The next place, in bytes from the start of a column.
    std::uint16_t offset;

    CONSTLR_ON_DEMAND static constexpr recogniser_step pushing(bool shifts, int frame, int place) {
        return {static_cast<std::uint8_t>(shifts ? consumes : 0), static_cast<std::uint8_t>(frame),
                static_cast<std::uint16_t>(place * int{sizeof(recogniser_step)})};
    }

    CONSTLR_ON_DEMAND static constexpr recogniser_step popping(bool shifts, int depth, int start) {
        if (depth > 0xFF) return stopping(false);
        recogniser_step made = pushing(shifts, depth, start);
        made.control |= static_cast<std::uint8_t>(depth > deepest ? is_rare : 8 * depth);
        return made;
    }

    static constexpr recogniser_step stopping(bool accepted) {
        return {is_rare, accepted ? accepts : gives_up, 0};
    }
};

/// The job that lists the moves that need a place, for `displacement_job`: a row for each nonterminal, by
/// frame, and one for each state that GOTO does not lead to.
template <storage Storage>
class place_list_job {
public:
    const packed_table<Storage, listed_rows>* table;
    listed_rows<Storage> result{};
    /// By nonterminal.
    array<Storage, row_id> row_of{};
    bool done = false;

    constexpr explicit place_list_job(const packed_table<Storage, listed_rows>& input) : table{&input} {}

    constexpr int step() {
        const listed_rows<Storage>& gotos = table->gotos;
        for (int frame = 1; frame < gotos.count; ++frame) {
            for (int index = gotos.begin[frame]; index < gotos.begin[frame + 1]; ++index) {
                const auto [nonterminal, move] = gotos.cells[index];
                next_[index] = first_[nonterminal];
                first_[nonterminal] = index + 1;
                frame_of_[index] = frame;
                listed_[move] = true;
            }
        }
        for (int nonterminal = 0; nonterminal < table->nonterminal_count; ++nonterminal) {
            for (int cell = first_[nonterminal]; cell != 0; cell = next_[cell - 1])
                result.set(frame_of_[cell - 1], gotos.cells[cell - 1].value);
            row_of[nonterminal] = result.finish();
        }
        for (int state = table->first_state; state < table->first_state + table->state_count; ++state) {
            if (listed_[state]) continue;
            result.set(0, state);
            result.finish();
        }
        done = true;
        return 0;
    }

    [[nodiscard]] constexpr int extent() const { return result.extent(); }

private:
    // For each nonterminal, a linked list of its cells of GOTO, numbered from 1.
    array<Storage, int> first_{};
    array<Storage, int> next_{};
    array<Storage, int> frame_of_{};
    /// By move.
    array<Storage, bool> listed_{};
};

/// The job that fills a column of steps for each terminal, and one for tokens that are none.
template <storage Storage, int Columns, int Places>
class step_filling_job {
public:
    constant_array<constant_array<recogniser_step, Places>, Columns> result{};
    int initial_place = 0;
    bool done = false;

    constexpr step_filling_job(const place_list_job<Storage>& list, const displacement_job<Storage>& places)
        : table_{list.table}, list_{&list}, places_{&places} {
        for (int place = 0; place < Places; ++place) place_of_[places.cells[place]] = place;
        initial_place = place_of_[table_->first_state];
    }

    /// Most steps are their place's default, so those are written once and copied.
    constexpr int step() {
        if (defaulted_ < Places) {
            write_default(defaulted_++);
            if (defaulted_ == Places)
                for (int column = 1; column < Columns; ++column) result.at[column] = result.at[0];
            return 20;
        }
        const int place = filled_++;
        done = filled_ == Places;
        const int resumed_effort = write_cells(place, resumed_[place]);
        return resumed_effort + write_cells(place, {places_->cells[place], 0, 0});
    }

    [[nodiscard]] constexpr int extent() const { return 0; }

private:
    /// A move whose cells are made steps. If it is the state after a `list` that has just grown, `buried`
    /// entries are still on the stack above its own position, and the lowest of them has its frame.
    struct source {
        int move;
        int buried;
        int list;
    };

    [[nodiscard]] constexpr int default_of(int move) const {
        return move < table_->first_state ? move - table_->reduction_count
                                          : table_->states[move - table_->first_state].default_cell;
    }

    [[nodiscard]] constexpr int frame_of(int move) const {
        return move < table_->first_state ? 0 : int{table_->states[move - table_->first_state].gotos};
    }

    [[nodiscard]] constexpr int start_of(int nonterminal) const {
        return places_->starts[list_->row_of[nonterminal]];
    }

    /// A default that appends to a list comes back to the state after the list, which was on the stack. If
    /// that can only be one state, taking its cells at once saves a step. Otherwise the move is 0.
    [[nodiscard]] constexpr source resumed_by(int move) const {
        if (default_of(move) < first_reduce) return {};
        const packed_reduction rule =
            table_->folded(default_of(move) + table_->reduction_count, recogniser_step::deepest);
        const int state = table_->single_move[rule.left];
        if (!rule.appends || rule.length < 2 || frame_of(state) == 0) return {};
        return {state, rule.length - 1, rule.left};
    }

    constexpr void write_default(int place) {
        const int move = places_->cells[place];
        if (move == 0) return;
        resumed_[place] = resumed_by(move);
        const source from = resumed_[place].move != 0 ? resumed_[place] : source{move, 0, 0};
        result.at[0].at[place] = step_for(from, default_of(from.move));
    }

    /// Of two writes to one step the later holds, so a place's own cells come last.
    constexpr int write_cells(int place, source from) {
        if (from.move < table_->first_state) return 0;
        const auto& actions = table_->actions;
        const int row = table_->states[from.move - table_->first_state].actions;
        for (int index = actions.begin[row], last = actions.begin[row + 1]; index < last; ++index)
            result.at[actions.cells[index].column].at[place] = step_for(from, actions.cells[index].value);
        return 8 * actions.length(row_id{row});
    }

    /// The step for a cell of ACTION. Reductions that come back to the state itself are done here.
    [[nodiscard]] constexpr recogniser_step step_for(source from, int cell) const {
        if (cell < first_reduce) return recogniser_step::stopping(cell == accept_cell);
        const bool shifts = cell >= table_->first_shift;
        const int frame = frame_of(from.move);
        int move = shifts ? cell : cell + table_->reduction_count;
        for (int unpushed = shifts ? 1 : 0; move < table_->first_state; unpushed = 1) {
            const packed_reduction rule = table_->folded(move, recogniser_step::deepest);
            if (rule.length > unpushed)
                return recogniser_step::popping(shifts, rule.length - unpushed + from.buried,
                                                start_of(rule.left));
            move = places_->cells[start_of(rule.left) + frame];
        }
        if (from.buried == 0) return recogniser_step::pushing(shifts, frame, place_of_[move]);
        // The frame to push is there already. It will be added to the place, so it is taken off here.
        if (place_of_[move] >= frame)
            return recogniser_step::popping(shifts, from.buried, place_of_[move] - frame);
        return recogniser_step::popping(false, from.buried + 1, start_of(from.list));
    }

    const packed_table<Storage, listed_rows>* table_;
    const place_list_job<Storage>* list_;
    const displacement_job<Storage>* places_;
    /// By move, any one of its places.
    array<Storage, int> place_of_{};
    array<Storage, source> resumed_{};
    int defaulted_ = 0;
    int filled_ = 0;
};

} // namespace constlr::detail
