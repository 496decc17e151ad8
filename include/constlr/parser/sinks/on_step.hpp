// `on_step`: a sink that shows each step to the user's function, and hands it on to another sink.
#pragma once

#include <constlr/compile/lookahead.hpp>
#include <constlr/compile/table_queries.hpp>
#include <constlr/parser/sinks/on_reduce.hpp>

#include <cstddef>
#include <cstdint>
#include <utility>

namespace constlr::detail {

template <class Slot>
struct slot_with_symbol : Slot {
    std::uint16_t shown_symbol;
    /// The state in which it was pushed.
    std::uint16_t shown_state;

    constexpr void take(slot_with_symbol& other) noexcept(noexcept(Slot::take(other))) {
        Slot::take(other);
        shown_symbol = other.shown_symbol;
        shown_state = other.shown_state;
    }
};

/// The packed table merges states, so this follows the parser through the exact one to learn their numbers.
template <class G, class Algorithm, class Inner, class Option>
class stepping_sink : public Inner {
    using cells = exact_cells<table_owner<G>, Algorithm>;

public:
    using signatures = select<Inner::signatures::keeps_every_rule, typename Inner::signatures,
                              every_rule<typename Inner::signatures>>;
    using slot = slot_with_symbol<typename Inner::slot>;
    static constexpr bool needs_spans = true;

    template <class... Options>
    constexpr explicit stepping_sink(std::in_place_t tag, Options&&... options)
        : Inner{tag, options...}, observer_{detail::find_option<Option>(static_cast<Options&&>(options)...)} {
    }

    constexpr void reset() {
        Inner::reset();
        state_ = first_state();
        has_token_ = false;
    }

    constexpr void start(slot& target) {
        Inner::start(target);
        target.shown_symbol = error_terminal;
        target.shown_state = state_;
    }

    static constexpr bool follows_reads = true;

    /// A token that is read again is shown once.
    constexpr void note_read(std::size_t terminal, span where) {
        if (terminal == no_token || (has_token_ && terminal == token_ && where == token_span_)) return;
        has_token_ = true;
        show(step_kind::read, token_ = terminal, token_span_ = where);
    }

    template <bool MayHaveValue, class Source, class Position>
    constexpr bool shift(slot& target, std::size_t terminal, Source& source, Position position) {
        const span where = source.where(position);
        source.is_inserted() ? show(step_kind::insert, terminal, where) : note_read(terminal, where);
        if (!Inner::template shift<MayHaveValue>(target, terminal, source, position)) return false;
        has_token_ = has_token_ && source.is_inserted();
        show(step_kind::shift, terminal, where);
        push(target, terminal);
        return true;
    }

    template <int Signature>
    struct action {
        template <class Machine, class Entry>
        CONSTLR_EXPAND static constexpr bool apply(Machine& machine, Entry* first, Entry* top,
                                                   std::size_t move) {
            machine.sink.template show_reduction<typename Machine::tables>(move, machine.span_of(first, top));
            return Inner::template action<Signature>::apply(machine, first, top, move);
        }
    };

    template <class Tables>
    constexpr void show_reduction(std::size_t move, span where) {
        const std::size_t rule =
            Tables::template each_reduction<std::uint16_t, &packed_reduction::rule>.at[move -
                                                                                       Tables::first_shift];
        const parse_step step{step_kind::reduce,
                              names[Tables::terminal_count + Tables::left_of(move)],
                              where,
                              state_,
                              written_numbers<G>.at[rule],
                              static_cast<int>(Tables::length_of(move)),
                              &names,
                              after_dot.at + first_items.at[rule]};
        static_cast<void>(observer_.function(step));
    }

    template <class Tables, class Entry>
    constexpr void reduced(Entry* first, Entry* top, std::size_t move) {
        Inner::template reduced<Tables>(first, top, move);
        push(*first, Tables::terminal_count + Tables::left_of(move));
    }

    constexpr void note_failure(std::size_t terminal, span where) {
        if constexpr (requires { Inner::note_failure(terminal, where); })
            Inner::note_failure(terminal, where);
        show(step_kind::error, terminal, where);
    }

    constexpr void discard(auto& popped) {
        Inner::discard(popped);
        show(step_kind::pop, popped.shown_symbol, popped.where);
        state_ = popped.shown_state;
    }

    constexpr void shift_error(slot& target, span where) {
        Inner::shift_error(target, where);
        show(step_kind::shift, error_terminal, where);
        push(target, error_terminal);
    }

    constexpr void note_dropped(std::size_t terminal, span where) {
        Inner::note_dropped(terminal, where);
        show(step_kind::discard, terminal, where);
        has_token_ = false;
    }

    constexpr void erase(std::size_t terminal, span where) {
        Inner::erase(terminal, where);
        show(step_kind::discard, terminal, where);
    }

    constexpr void finish(auto& root, auto& value) {
        show(step_kind::accept, root.shown_symbol, root.where);
        Inner::finish(root, value);
    }

private:
    static constexpr const name_list& names = symbol_names<G>::list;
    static constexpr auto after_dot =
        exact_copy<std::uint16_t, grammar_of<G>().item_count>(grammar_of<G>().after_dot);
    static constexpr auto first_items = [] {
        constant_array<int, cells::rules> made{};
        for (int rule = 0; rule < cells::rules; ++rule) made.at[rule] = grammar_of<G>().rules[rule].item;
        return made;
    }();

    static constexpr std::uint16_t go_to(std::size_t state, std::size_t symbol) {
        return static_cast<std::uint16_t>(cells::matrix::cell(cells::starts.at[state], symbol) - 1 -
                                          cells::rules);
    }

    static constexpr std::uint16_t first_state() {
        constexpr symbol_id marker = lowered_of<G>().source.start_count < 2
                                         ? end_of_input
                                         : grammar_of<G>().marker(static_cast<int>(start_index<G>()));
        return marker == end_of_input ? std::uint16_t{0} : go_to(0, marker);
    }

    constexpr void push(slot& target, std::size_t symbol) {
        target.shown_symbol = static_cast<std::uint16_t>(symbol);
        state_ = go_to(target.shown_state, symbol);
    }

    constexpr void show(step_kind kind, std::size_t symbol, span where) {
        const parse_step step{kind, names[symbol], where, state_};
        static_cast<void>(observer_.function(step));
    }

    [[no_unique_address]] Option observer_;
    std::uint16_t state_ = first_state();
    /// The last token that was shown as read, unless it has been shifted.
    bool has_token_ = false;
    std::size_t token_ = 0;
    span token_span_{};
};

/// `Inner`, under a `stepping_sink` if the options have `on_step`.
template <class G, class Algorithm, class Inner, class... Options>
using stepped = select<std::is_void_v<option_like<on_step, Options...>>, Inner,
                       stepping_sink<G, Algorithm, Inner, option_like<on_step, Options...>>>;

} // namespace constlr::detail
