// The state of a parse, and what both drivers do to it: read, shift and reduce.
#pragma once

#include <constlr/compile/tables.hpp>
#include <constlr/dsl/helper.hpp>
#include <constlr/parser/inlined_reducing.hpp>
#include <constlr/parser/input/token_source.hpp>
#include <constlr/parser/lookahead_correction.hpp>
#include <constlr/parser/options.hpp>
#include <constlr/parser/result.hpp>
#include <constlr/parser/stack.hpp>
#include <constlr/parser/stack_entry.hpp>
#include <constlr/parser/tail_call.hpp>
#include <constlr/regex/lexeme.hpp>

#include <cstddef>
#include <cstdint>
#include <optional>
#include <utility>

namespace constlr::detail {

/// Why a driver has returned. It leaves everything rare to its caller, and can then be resumed.
enum class pause {
    /// It has not: a shift or a reduction has gone well.
    none,
    accepted,
    rejected,
    action_failed,
    conversion_failed,
    stack_full,
    /// A push parser has used all that it was fed.
    drained,
    /// Calls that the compiler has not made jumps are to be unwound.
    yielded,
};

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
consteval constant_array<narrowest<Count>, Count + 1> find_fallbacks() {
    constant_array<narrowest<Count>, Count + 1> fallbacks{};
    for (int terminal = 0; terminal < Count; ++terminal)
        fallbacks.at[terminal] =
            static_cast<narrowest<Count>>(grammar_of<G>().symbol_of[binding_of<G>(terminal).fallback]);
    return fallbacks;
}

/// By terminal: what it falls back to, or 0.
template <class G>
inline constexpr auto fallback_of = find_fallbacks<G, grammar_of<G>().terminal_count>();

/// An `identity_of` is never a value. On the stack, g++ would warn that its lambda has no linkage.
template <class Value>
using stacked = std::conditional_t<mp::mp_similar<Value, identity_of<void>>::value, nothing, Value>;

/// What a parser makes of its input by the grammar's conversions and actions. A tree's builder has the same
/// members.
template <class G>
struct user_semantics {
    using result = start_value<G>;
    using values = mp::mp_push_front<mp::mp_transform<stacked, typename rules_type<G>::values>, nothing>;
    static constexpr bool can_fail = action_survey<G>::can_fail();
    static constexpr bool takes_spans = can_fail || action_survey<G>::any_takes_span();
    static constexpr int signatures = signature_count<G>;

    template <int Signature>
    using action = reducing_for<G, Signature>;
};

template <class G, class Builds>
struct semantics_of : Builds {};

template <class G>
struct semantics_of<G, nothing> {
    using type = user_semantics<G>;
};

/// A running driver keeps the top of the stack, the input's position, its state and the lookahead in
/// registers. So the functions that it calls take those as arguments.
template <class G, class Algorithm, class Settings>
class machine : public lookaheads_of<G> {
public:
    using grammar_class = G;
    using tables = tables_of<G, Algorithm, Settings::serves>;
    static constexpr bool builds_tree = Settings::builds_tree;
    using semantics = typename semantics_of<G, decltype(Settings::tree)>::type;
    using outcome_type = outcome<typename semantics::result>;
    static constexpr bool spans = Settings::visits || semantics::takes_spans ||
                                  (tables::recovers && (builds_tree || lowered_of<G>().mode_count > 1));
    static constexpr bool reductions_can_fail = tables::has_empty_rules || semantics::can_fail;
    static constexpr bool keeps_text = written_of<G>().has_text_of;
    static constexpr bool falls_back = lowered_of<G>().has_fallback;
    static constexpr bool shifts_end = grammar_of<G>().rule_with_end != no_rule;
    static constexpr bool asks_often = falls_back || tables::recovers || Settings::asks_often ||
                                       lowered_of<G>().has_contextual || lowered_of<G>().scan_count > 0;
    using entry = stack_entry<typename semantics::values, typename tables::move_type, tables::has_empty_rules,
                              spans, asks_often>;
    /// The entries that need no heap.
    static constexpr std::size_t inline_entries = Settings::fixed_entries != 0 ? Settings::fixed_entries
                                                  : sizeof(entry) <= 32
                                                      ? 256
                                                      : (8191 + sizeof(entry)) / sizeof(entry);

    Settings options;
    /// The state or reduction at which a driver goes on, and its lookahead.
    std::size_t move = tables::first_state;
    std::size_t lookahead = lookaheads_of<G>::unread;
    tail_call_guard guard;
    /// The tokens shifted since the last error, if the grammar recovers.
    std::size_t shifted = 3;
    /// The size of the stack after the last recovery, and whether a rule has asked since to hear of errors
    /// again.
    std::size_t recovered_depth = 0;
    bool resumed = false;
    [[no_unique_address]] field<shifts_end, bool, 1> has_shifted_end{};
    /// Where the last action failed, and why it or the last conversion did.
    span failed;
    std::size_t failed_length = 0;
    std::optional<failure> reason;
    /// The start of the input, for `text_of`.
    [[no_unique_address]] field<keeps_text, const char*, 0> text{};
    stack<entry, inline_entries, Settings::fixed_entries == 0> entries;

    template <class... Options>
    constexpr explicit machine(std::in_place_t /*tag*/, Options&&... chosen)
        : options{Settings::from(static_cast<Options&&>(chosen)...)}, entries{options.most_entries} {
        take_checkpoint(entries.top, move);
    }

    /// Only for a parser that has ended, or waits for a token and so has its checkpoint at the top.
    constexpr machine(machine&& other) noexcept(moves_safely<decltype(entries)>)
        : options{std::move(other.options)}, move{other.move}, lookahead{other.lookahead},
          shifted{other.shifted}, recovered_depth{other.recovered_depth}, resumed{other.resumed},
          has_shifted_end{other.has_shifted_end}, entries{std::move(other.entries)} {
        take_checkpoint(entries.top, move);
    }

    /// Reads the next token, on which `next` is to be made. A keyword that does not fit becomes its fallback,
    /// if that fits.
    template <scanning How, class Input>
    CONSTLR_INLINE constexpr std::size_t read(Input& input, typename Input::position_type& position,
                                              entry* top, std::size_t next) {
        take_checkpoint(top, next);
        save_top(top);
        const std::size_t terminal = input.template read<How>(*this, position);
        if constexpr (falls_back) {
            const std::size_t other = terminal < tables::terminal_count ? fallback_of<G>.at[terminal] : 0;
            if (other != 0 && tables::action(next, terminal) < tables::first_shift &&
                !can_continue(terminal) && can_continue(other))
                return other;
        }
        return terminal;
    }

    /// Pushes the token that was read. If that fails, the parser is as it was.
    template <bool MayHaveValue = true, class Input>
    CONSTLR_INLINE constexpr pause shift(Input& input, typename Input::position_type& position, entry*& top,
                                         std::size_t state, [[maybe_unused]] std::size_t terminal) {
        if (top == entries.limit) [[unlikely]]
            return pause::stack_full;
        if constexpr (shifts_end) {
            if (terminal == end_of_input && std::exchange(has_shifted_end, true)) return pause::rejected;
        }
        clear_value(top);
        if constexpr (builds_tree) {
            top->template emplace<1>(options.tree.builder->add_token(terminal, input.where(position)));
        } else if constexpr (MayHaveValue) {
            save_top(top);
            if (!input.take_value(*this, position, terminal, *top)) [[unlikely]]
                return pause::conversion_failed;
        }
        // Only now: after a failed conversion, the checkpoint may need the state that this overwrites.
        top->set_state(state);
        if constexpr (spans) top->where = input.where(position);
        if constexpr (tables::recovers) ++shifted;
        ++top;
        if (!shifts_end || terminal != end_of_input) input.consume(position);
        return pause::none;
    }

    /// Replaces `length` entries with one, whose value `Action::apply` makes. GOTO is left to the driver.
    template <class Action>
    CONSTLR_INLINE constexpr pause reduce(entry*& top, [[maybe_unused]] std::size_t state,
                                          std::size_t reduction_move, std::size_t length) {
        if constexpr (tables::has_empty_rules) {
            if (length == 0) [[unlikely]] {
                if (top == entries.limit) [[unlikely]]
                    return pause::stack_full;
                save_states_from(top);
                start_entry(top, state);
            }
        }
        entry* const first = top - length;
        span where{};
        if constexpr (spans) where = span_of(first, top);
        if constexpr (Settings::visits) show_visitor(reduction_move, top, where);
        if (!Action::apply(*this, reduction_move, first, top, where) && semantics::can_fail) [[unlikely]] {
            if constexpr (tables::recovers) failed_length = length;
            return pause::action_failed;
        }
        top = first + 1;
        return pause::none;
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

    CONSTLR_INLINE constexpr void take_checkpoint(entry* top, std::size_t next) {
        checkpoint_.top = top;
        if constexpr (tables::has_empty_rules) checkpoint_.first_saved = top;
        checkpoint_.move = next;
    }

    [[nodiscard]] constexpr const checkpoint<entry>& last_checkpoint() const { return checkpoint_; }

    /// Whether the terminal could come after the last one shifted. The answer is exact.
    [[nodiscard]] constexpr bool can_continue(std::size_t terminal) const {
        return detail::can_continue<tables>(entries.base, checkpoint_, terminal);
    }

    // What a lexer asks of its parser.
    static constexpr bool asks_scan = true;
    static constexpr bool shows_skips = !builds_tree;
    [[nodiscard]] constexpr auto* context() const { return options.context; }

    /// Whether the terminal could come next, as itself or by its fallback. The parser must be in a state.
    [[nodiscard]] CONSTLR_INLINE constexpr bool fits(std::size_t terminal) const {
        const std::size_t cell = tables::action(checkpoint_.move, terminal);
        if (cell >= tables::first_shift || (cell != error_cell && can_continue(terminal))) return true;
        if constexpr (falls_back)
            return fallback_of<G>.at[terminal] != 0 && can_continue(fallback_of<G>.at[terminal]);
        return false;
    }

    /// All the terminals that could.
    constexpr void find_expected(terminal_set& expected) const {
        error_access::names(expected) = terminal_names<G>::list;
        if constexpr (needs_vocabulary<G>())
            error_access::vocabulary(expected) = &vocabulary_constants<G>::value;
        if constexpr (shifts_end) {
            if (has_shifted_end) return;
        }
        for (std::size_t terminal = 0; terminal < tables::terminal_count; ++terminal) {
            if (terminal == error_terminal || !can_continue(terminal)) continue;
            error_access::insert(expected, terminal);
            if constexpr (lowered_of<G>().has_labels)
                error_access::labels(expected) |= labels_before(terminal);
        }
    }

    /// Starts an entry without a value.
    CONSTLR_INLINE constexpr void start_entry(entry* top, std::size_t state) const {
        clear_value(top);
        top->set_state(state);
        if constexpr (builds_tree) top->template emplace<1>(options.tree.builder->size());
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

    /// Makes room in a full stack, or says that it is at its limit.
    constexpr bool grow() {
        const std::ptrdiff_t top = checkpoint_.top - entries.base;
        const std::ptrdiff_t saved = tables::has_empty_rules ? checkpoint_.first_saved - entries.base : 0;
        if (!entries.grow()) return false;
        checkpoint_ = {entries.base + top, entries.base + saved, checkpoint_.move};
        return true;
    }

    constexpr void reset() {
        entries.clear();
        take_checkpoint(entries.top, move = tables::first_state);
        lookahead = lookaheads_of<G>::unread;
        shifted = 3;
        resumed = false;
        has_shifted_end = {};
    }

private:
    /// The labelled nonterminals that can start in the state that shifts a terminal. Under right recursion
    /// that state may be far down, and is then not worth the time.
    [[nodiscard]] constexpr std::uint64_t labels_before(std::size_t terminal) const {
        simulation<tables, entry> parser{checkpoint_, terminal};
        for (int reductions = 0; parser.reduce(); ++reductions)
            if (reductions == 256) return 0;
        return labels_of_state<G, Algorithm, tables>.at[parser.move - tables::first_state];
    }

    /// Before calling the user's code: if that throws, the stack must know what to destroy.
    CONSTLR_INLINE constexpr void save_top([[maybe_unused]] entry* top) {
        if constexpr (entry::owning) entries.top = top;
    }

    CONSTLR_INLINE constexpr void clear_value(entry* top) const {
        if constexpr (entry::owning) top->type = 0;
        // Growth copies every field, and a constant expression may not copy what was never written.
        if (CONSTLR_AT_COMPILE_TIME) top->fill(top >= checkpoint_.top);
    }

    /// Saves the checkpoint's states that an empty rule at `top`, or one after it, could overwrite.
    CONSTLR_INLINE constexpr void save_states_from(entry* top) {
        for (entry*& saved = checkpoint_.first_saved; saved > top; --saved)
            saved[-1].saved_state = saved[-1].state;
    }

    CONSTLR_INLINE constexpr void show_visitor(std::size_t reduction_move, entry* top, span where) {
        save_top(top);
        const reduction made{tables::rule_of(reduction_move),
                             symbol_names<G>::list[tables::terminal_count + tables::left_of(reduction_move)],
                             static_cast<int>(tables::length_of(reduction_move)), where};
        options.visitor.function(made);
    }

    checkpoint<entry> checkpoint_{};
};

} // namespace constlr::detail
