// The state of an LR parse, and its three steps: read, shift and reduce.
//
// The machine knows a table, a source of tokens and a sink. A driver takes its steps in the order that the
// table gives, and returns a `pause` when the input is accepted or something rare happens.
#pragma once

#include <constlr/compile/lookahead.hpp>
#include <constlr/machine/lookahead_correction.hpp>
#include <constlr/machine/sink.hpp>
#include <constlr/machine/stack_entry.hpp>
#include <constlr/machine/tail_call.hpp>
#include <constlr/machine/token_source.hpp>
#include <constlr/support/stack.hpp>

#include <cstddef>
#include <utility>

namespace constlr::detail {

/// Why a driver has returned. It can then be resumed.
enum class pause {
    /// No pause: the shift or reduction succeeded.
    none,
    accepted,
    rejected,
    action_failed,
    conversion_failed,
    stack_full,
    /// The source has no token for now.
    drained,
    /// The code driver's tail calls were not compiled as jumps, and it has returned to empty the call stack.
    yielded,
};

/// What a paused machine remembers besides its stack, whatever its grammar.
struct machine_registers {
    /// The state or reduction at which a driver goes on, and its lookahead.
    std::size_t move;
    std::size_t lookahead = no_token;
    /// The number of tokens shifted since the last `error`. Counted only if the grammar has `error` rules.
    std::size_t shifted = 3;
    /// The size of the stack when `error` was shifted last.
    std::size_t error_depth = 0;
    bool has_shifted_end = false;
};

/// `Setup` has the types `tables` and `sink`, and these constants: `initial_state`; `fixed_entries`, the size
/// of a stack that never grows, or 0; `spans`, whether entries have spans; `memos`, whether `fits` is asked
/// often.
///
/// A running driver keeps the top of the stack, the source's position, the state and the lookahead in
/// registers. So the functions that it calls take those as arguments.
template <class Setup>
    requires token_sink<typename Setup::sink>
class machine : public machine_registers {
public:
    using setup = Setup;
    using tables = typename Setup::tables;
    using sink_type = typename Setup::sink;
    using entry = stack_entry<typename sink_type::slot, typename tables::move_type, typename tables::goto_row,
                              tables::has_empty_rules, Setup::spans, Setup::memos>;

    /// The entries that need no heap.
    static constexpr std::size_t inline_entries = Setup::fixed_entries != 0 ? Setup::fixed_entries
                                                  : sizeof(entry) <= 32     ? 256
                                                                            : 1 + 8191 / sizeof(entry);

    checkpoint<entry> last_checkpoint{};
    tail_call_guard guard;
    sink_type sink;
    stack<entry, inline_entries, Setup::fixed_entries == 0> entries;

    /// The options are for the sink.
    template <class... Options>
    constexpr explicit machine(std::size_t most_entries, Options&&... options)
        : machine_registers{Setup::initial_state}, sink{std::in_place, static_cast<Options&&>(options)...},
          entries{most_entries} {
        take_checkpoint(entries.top, move);
    }

    /// Only for a machine that has ended, or waits for a token and so has its checkpoint at the top.
    constexpr machine(machine&& other) noexcept(moves_safely<decltype(entries)>)
        : machine_registers{other}, sink{std::move(other.sink)}, entries{std::move(other.entries)} {
        take_checkpoint(entries.top, move);
    }

    constexpr void reset() {
        entries.clear();
        sink.reset();
        static_cast<machine_registers&>(*this) = {Setup::initial_state};
        take_checkpoint(entries.top, move);
    }

    /// Reads the next token, on which the move `next` is to be made.
    template <scanning How, class Source>
    CONSTLR_INLINE constexpr std::size_t read(Source& source, typename Source::position_type& position,
                                              entry* top, std::size_t next) {
        take_checkpoint(top, next);
        if constexpr (entry::owning) entries.top = top;
        const std::size_t terminal = source.template read<How>(*this, position);
        if constexpr (sink_type::follows_reads) sink.note_read(terminal, source.where(position));
        return terminal;
    }

    /// Pushes the token that was read. If that fails, the machine is as it was.
    template <bool MayHaveValue = true, class Source>
    CONSTLR_INLINE constexpr pause shift(Source& source, typename Source::position_type& position,
                                         entry*& top, std::size_t state, std::size_t terminal) {
        if (top == entries.limit) [[unlikely]]
            return pause::stack_full;
        if constexpr (tables::shifts_end) {
            if (terminal == end_of_input && std::exchange(has_shifted_end, true)) return pause::rejected;
        }
        start_slot(top);
        // If the user's code throws, the stack must know what to destroy.
        if constexpr (entry::owning && MayHaveValue) entries.top = top;
        if (!sink.template shift<MayHaveValue>(*top, terminal, source, position)) [[unlikely]]
            return pause::conversion_failed;
        // Only now: after a failed conversion, the checkpoint may need the state that this overwrites.
        set_state(top, state);
        if constexpr (Setup::spans) top->where = source.where(position);
        if constexpr (tables::recovers) ++shifted;
        ++top;
        if (!tables::shifts_end || terminal != end_of_input) source.consume(position, terminal);
        return pause::none;
    }

    /// A reduction has three parts: this, the sink's action, and `finish_reduction`. GOTO is left to the
    /// driver.
    CONSTLR_INLINE constexpr void begin_reduction([[maybe_unused]] entry* top) {
        // If the action throws, the stack must know what to destroy.
        if constexpr (entry::owning) entries.top = top;
    }

    /// Before the action of an empty rule, whose left side needs an entry. Returns false if the stack is
    /// full.
    CONSTLR_EXPAND constexpr bool start_empty_rule([[maybe_unused]] entry* top,
                                                   [[maybe_unused]] std::size_t state) {
        if constexpr (tables::has_empty_rules) {
            if (top == entries.limit) [[unlikely]]
                return false;
            // The states that this rule, or one after it, could overwrite.
            for (entry*& saved = last_checkpoint.first_saved; saved > top; --saved)
                saved[-1].saved_state = saved[-1].state;
            start_entry(top, state);
        }
        return true;
    }

    /// The left side takes the place of the entries from `first` on. Returns the new top.
    CONSTLR_INLINE constexpr entry* finish_reduction(entry* first, entry* top, std::size_t reduction) {
        if constexpr (Setup::spans) first->where = span_of(first, top);
        sink.template reduced<tables>(first, top, reduction);
        return first + 1;
    }

    /// The cell of GOTO for the state in which an entry was pushed.
    CONSTLR_EXPAND static constexpr std::size_t go_to(const entry* reduced, std::size_t left) {
        if constexpr (tables::dense) {
            return tables::go_to(reduced->state, left);
        } else {
            return tables::go_to_from(reduced->gotos, left);
        }
    }

    /// Keeps the registers of a driver that returns. After a failed action, `next` is its reduction.
    template <class Source>
    CONSTLR_INLINE constexpr pause suspend(pause why, Source& source, typename Source::position_type position,
                                           entry* top, std::size_t next, std::size_t terminal) {
        source.position = position;
        entries.top = top;
        move = next;
        lookahead = terminal;
        return why;
    }

    /// Begins an entry without a value, which is pushed in a state.
    CONSTLR_INLINE constexpr void start_entry(entry* top, std::size_t state) {
        start_slot(top);
        set_state(top, state);
    }

    /// The span of a right side. Empty symbols at its edges do not count, and an empty rule stands at the end
    /// of the symbol before it.
    CONSTLR_EXPAND constexpr span span_of([[maybe_unused]] const entry* first,
                                          [[maybe_unused]] const entry* top) const {
        if constexpr (Setup::spans) {
            if (first != top && first->where.begin != first->where.end) [[likely]]
                return {first->where.begin, top[-1].where.end};
            const std::size_t end = top == entries.base ? 0 : top[-1].where.end;
            while (first != top && first->where.begin == first->where.end) ++first;
            return {first == top ? end : first->where.begin, end};
        }
        return {};
    }

    /// Makes room in a full stack, or says that it is at its limit.
    constexpr bool grow() {
        const std::ptrdiff_t top = last_checkpoint.top - entries.base;
        const std::ptrdiff_t saved = tables::has_empty_rules ? last_checkpoint.first_saved - entries.base : 0;
        if (!entries.grow()) return false;
        last_checkpoint = {entries.base + top, entries.base + saved, last_checkpoint.move};
        return true;
    }

    CONSTLR_INLINE constexpr void take_checkpoint(entry* top, std::size_t next) {
        last_checkpoint.top = top;
        if constexpr (tables::has_empty_rules) last_checkpoint.first_saved = top;
        last_checkpoint.move = next;
    }

    // What a source may ask about the parser at its checkpoint.

    static constexpr bool is_simulated = false;

    /// Whether a terminal can come next. The answer is exact.
    [[nodiscard]] CONSTLR_INLINE constexpr bool fits(std::size_t terminal) const {
        if (last_checkpoint.move >= tables::first_state) {
            const std::size_t cell = tables::action(last_checkpoint.move, terminal);
            if (cell >= tables::first_shift || cell == error_cell) return cell != error_cell;
            if (!tables::template is_lookahead<bool>.at[terminal]) return false;
        }
        return simulate(terminal);
    }

    /// Whether a terminal can come after a run of others.
    [[nodiscard]] constexpr bool fits_after(terminal_run run, std::size_t terminal) const {
        stack_at_checkpoint<machine> real{*this};
        const fit found = detail::find_fit_after<Setup::memos>(tables{}, real, run, terminal);
        return found == fit::open ? sink.fits_past_conflict(*this, run, terminal) : found == fit::yes;
    }

    /// False if a terminal cannot come next, by one look-up. The checkpoint must be at a state.
    template <int Terminal>
    [[nodiscard]] CONSTLR_INLINE constexpr bool may_fit() const {
        return tables::template may_take<Terminal>.at[last_checkpoint.move - tables::first_state];
    }

private:
    [[nodiscard]] CONSTLR_NOINLINE constexpr bool simulate(std::size_t terminal) const {
        stack_at_checkpoint<machine> real{*this};
        const fit found = detail::find_fit<Setup::memos>(
            simulation<tables, decltype(real)>{tables{}, {real}, real.move}, terminal);
        return found == fit::open ? sink.fits_past_conflict(*this, {}, terminal) : found == fit::yes;
    }

    CONSTLR_INLINE static constexpr void set_state(entry* top, std::size_t state) {
        top->state = static_cast<typename tables::move_type>(state);
        if constexpr (!tables::dense) top->gotos = tables::goto_row_of(state);
        if constexpr (Setup::memos) top->memo = 0;
    }

    CONSTLR_INLINE constexpr void start_slot(entry* top) {
        // Growth copies every field, and a constant expression may not copy what was never written.
        if (CONSTLR_AT_COMPILE_TIME) {
            top->blank();
            if constexpr (tables::has_empty_rules) {
                if (top >= last_checkpoint.top) top->saved_state = 0;
            }
        }
        sink.start(*top);
    }
};

} // namespace constlr::detail
