// The state of a parse, and the steps that the drivers are made of.
#pragma once

#include <constlr/compile/tables.hpp>
#include <constlr/parser/options.hpp>
#include <constlr/parser/reducing.hpp>
#include <constlr/parser/rehearsal.hpp>
#include <constlr/parser/result.hpp>
#include <constlr/parser/stack.hpp>
#include <constlr/parser/stack_entry.hpp>
#include <constlr/parser/tail_call.hpp>
#include <constlr/regex/lexeme.hpp>

#include <cstddef>

namespace constlr::detail {

/// Why a driver has returned. It leaves everything rare to its caller, and can then be resumed.
enum class pause { accepted, rejected, action_failed, conversion_failed, stack_full, drained, yielded };

/// A lookahead is a terminal, or one of these numbers past the last.
template <class G>
struct lookaheads_of {
    /// A token that is no terminal. ACTION has a blank column for it.
    static constexpr std::size_t invalid = grammar_of<G>().terminal_count;
    /// The next token has not been read.
    static constexpr std::size_t unread = invalid + 1;
    /// The next token has not been fed.
    static constexpr std::size_t missing = invalid + 2;
};

template <class G>
inline constexpr int start_type = binding_of<G>(grammar_of<G>().start).type;

template <class G>
using start_value = value_type<G, start_type<G>>;

template <class G, int Count>
consteval constant_array<narrowest<Count>, Count + 1> fallback_terminals() {
    constant_array<narrowest<Count>, Count + 1> fallbacks{};
    for (int terminal = 0; terminal < Count; ++terminal)
        fallbacks.at[terminal] =
            static_cast<narrowest<Count>>(grammar_of<G>().symbol_of[binding_of<G>(terminal).fallback]);
    return fallbacks;
}

template <class G, class Algorithm, class Settings>
struct machine : lookaheads_of<G> {
    using grammar_class = G;
    using outcome_type = outcome<start_value<G>>;
    using tables = tables_of<G, Algorithm, Settings::visits>;
    static constexpr bool spans =
        Settings::visits || action_survey<G>::takes(calling::with_span) || action_survey<G>::can_fail();
    static constexpr bool falls_back = lowered_of<G>().has_fallback;
    using entry = stack_entry<mp::mp_push_front<typename rules_type<G>::values, nothing>,
                              typename tables::move_type, tables::has_empty_rules, spans>;
    /// About 8 KiB of entries are inline.
    static constexpr std::size_t inline_entries = Settings::fixed_entries != 0 ? Settings::fixed_entries
                                                  : sizeof(entry) <= 32        ? 256
                                                  : sizeof(entry) <= 512       ? 8192 / sizeof(entry)
                                                                               : 16;

    Settings options;
    /// A state or a reduction, and the lookahead. A running driver has these and the top in registers.
    std::size_t move = tables::first_state;
    std::size_t lookahead = lookaheads_of<G>::unread;
    // Members without an initialiser are written before they are read. A short parse notices each store.
    checkpoint<entry> mark;
    tail_call_guard guard;
    /// The tokens shifted since the last error, if the grammar recovers.
    std::size_t shifted = 3;
    /// Where the last action failed, and why it or the last conversion did.
    span failed;
    maybe<failure> reason;
    stack<entry, inline_entries, Settings::fixed_entries == 0> entries;

    template <class... Options>
    constexpr explicit machine(std::in_place_t /*tag*/, Options&&... chosen)
        : options{Settings::from(static_cast<Options&&>(chosen)...)}, entries{options.most_entries} {
        set_mark(entries.top, move);
    }

    /// Only for a parser that has ended, or waits for a token and so has its mark at the top.
    constexpr machine(machine&& other) noexcept(moves_safely<decltype(entries)>)
        : options{std::move(other.options)}, move{other.move}, lookahead{other.lookahead},
          shifted{other.shifted}, entries{std::move(other.entries)} {
        set_mark(entries.top, move);
    }

    CONSTLR_INLINE constexpr void set_mark(entry* top, std::size_t next) {
        mark.top = top;
        if constexpr (tables::has_empty_rules) mark.first_saved = top;
        mark.move = next;
    }

    /// Keeps the registers of a driver that returns.
    template <class Input>
    CONSTLR_INLINE constexpr pause suspend(pause why, Input& input, typename Input::position_type position,
                                           entry* top, std::size_t next, std::size_t terminal) {
        input.position = position;
        entries.top = top;
        move = next;
        lookahead = terminal;
        return why;
    }

    /// Starts an entry without a value.
    CONSTLR_INLINE constexpr void open(entry* top, std::size_t state) const {
        top->state = static_cast<typename tables::move_type>(state);
        if constexpr (entry::owning) top->type = 0;
        // Growth copies every field, and a constant expression may not copy what was never written.
        if (CONSTLR_AT_COMPILE_TIME) top->fill(top >= mark.top);
    }

    /// Before calling the user's code: if that throws, the stack must know what to destroy.
    CONSTLR_INLINE constexpr void expose([[maybe_unused]] entry* top) {
        if constexpr (entry::owning) entries.top = top;
    }

    /// Readies an entry for a token's value. Its state stays: if the conversion fails, the expected set is
    /// found from the checkpoint, which may need that state.
    CONSTLR_INLINE constexpr void begin_value(entry* top, std::size_t state) const {
        if constexpr (entry::owning) top->type = 0;
        if (CONSTLR_AT_COMPILE_TIME) open(top, top < mark.top ? top->state : state);
    }

    /// Shifts a token whose value needs no conversion.
    template <class Input>
    CONSTLR_INLINE constexpr void begin_shift(Input& input, typename Input::position_type position,
                                              entry* top, std::size_t state) {
        open(top, state);
        end_shift(input, position, top, state);
    }

    /// Completes a shift, once the token's value is in its entry.
    template <class Input>
    CONSTLR_INLINE constexpr void end_shift([[maybe_unused]] Input& input,
                                            [[maybe_unused]] typename Input::position_type position,
                                            entry* top, std::size_t state) {
        top->state = static_cast<typename tables::move_type>(state);
        if constexpr (spans) top->where = input.where(position);
        if constexpr (tables::recovers) ++shifted;
    }

    /// Makes the entry for an empty rule, which there must be room for.
    CONSTLR_INLINE constexpr void begin_empty(entry* top, std::size_t state) {
        if constexpr (tables::has_empty_rules) {
            for (; mark.first_saved > top; --mark.first_saved)
                mark.first_saved[-1].saved_state = mark.first_saved[-1].state;
            open(top, state);
        }
    }

    /// The span of a right side. Empty symbols at its edges do not count, and an empty rule stands
    /// at the end of the symbol before it.
    CONSTLR_INLINE constexpr span span_of([[maybe_unused]] const entry* first,
                                          [[maybe_unused]] const entry* top) const {
        if constexpr (spans) {
            const std::size_t end = top == entries.base ? 0 : top[-1].where.end;
            while (first != top && first->where.begin == first->where.end) ++first;
            return {first == top ? end : first->where.begin, end};
        } else {
            return {};
        }
    }

    /// Shows a reduction to the visitor, and returns its span.
    CONSTLR_INLINE constexpr span announce([[maybe_unused]] std::size_t reducing, entry* first, entry* top) {
        const span where = span_of(first, top);
        if constexpr (Settings::visits) {
            expose(top);
            const reduction made{tables::rule_of(reducing),
                                 symbol_names<G>::list[tables::terminal_count + tables::left_of(reducing)],
                                 static_cast<int>(tables::length_of(reducing)), where};
            options.visitor.function(made);
        }
        return where;
    }

    /// A keyword that does not fit becomes its fallback, if that fits.
    CONSTLR_INLINE constexpr std::size_t admit(std::size_t terminal, [[maybe_unused]] entry* top,
                                               [[maybe_unused]] std::size_t state) const {
        if constexpr (falls_back) {
            const std::size_t other = terminal < tables::terminal_count ? fallbacks<>.at[terminal] : 0;
            if (other != 0 && tables::action(state, terminal) < tables::first_shift) {
                const checkpoint<entry> here{top, top, state};
                if (!detail::can_continue<tables>(here, terminal) &&
                    detail::can_continue<tables>(here, other))
                    return other;
            }
        }
        return terminal;
    }

    /// Makes room in a full stack, or says that it is at its limit.
    constexpr bool grow() {
        const std::ptrdiff_t top = mark.top - entries.base;
        const std::ptrdiff_t first_saved = tables::has_empty_rules ? mark.first_saved - entries.base : 0;
        if (!entries.grow()) return false;
        mark = {entries.base + top, entries.base + first_saved, mark.move};
        return true;
    }

    /// Exactly the terminals that could have come after the last one shifted.
    constexpr void find_expected(terminal_set& expected) const {
        error_access::names(expected) = terminal_names<G>::list;
        for (std::size_t terminal = 0; terminal < tables::terminal_count; ++terminal)
            if (terminal != error_terminal && detail::can_continue<tables>(mark, terminal))
                error_access::insert(expected, terminal);
    }

    constexpr void reset() {
        entries.clear();
        set_mark(entries.top, move = tables::first_state);
        lookahead = lookaheads_of<G>::unread;
        shifted = 3;
    }

private:
    template <class Self = G>
    static constexpr auto fallbacks = fallback_terminals<Self, int{tables::terminal_count}>();
};

} // namespace constlr::detail
