// `on_reduce`: a sink that shows each reduction to the user's function, and hands it on to another sink.
#pragma once

#include <constlr/compile/symbol_names.hpp>
#include <constlr/parser/options.hpp>
#include <constlr/table/packing/packed_table.hpp>

#include <cstddef>
#include <cstdint>
#include <utility>

namespace constlr::detail {

/// By `rule_id`: the number that `on_reduce` shows. The user's rules count from 1 as they were written,
/// before any inlining, and those of helpers come after them.
template <class G>
inline constexpr auto written_numbers = [] {
    const auto& source = written_of<G>().source;
    constant_array<std::uint16_t, written_of<G>().source.rule_count> of_written{};
    std::uint16_t count = 0;
    for (const bool of_helpers : {false, true})
        for (int index = 0; index < source.rule_count; ++index)
            if (const int original = written_of<G>().copy_of[index]; original != 0) {
                of_written.at[index] = of_written.at[original - 1];
            } else if ((source.symbols[source.rules[index].left].helper != helper_kind::none) == of_helpers) {
                of_written.at[index] = ++count;
            }
    constant_array<std::uint16_t, lowered_of<G>().source.rule_count + 1> made{};
    for (int index = 0; index < lowered_of<G>().source.rule_count; ++index)
        made.at[index + 1] = of_written.at[inlines<G> ? lowered_of<G>().written_rule[index] : index];
    return made;
}();

template <class Signatures>
struct every_rule : Signatures {
    static constexpr bool keeps_every_rule = true;
};

template <class G, class Inner, class Option>
struct observing_sink : Inner {
    using signatures = every_rule<typename Inner::signatures>;
    static constexpr bool needs_spans = true;

    [[no_unique_address]] Option observer;

    template <class... Options>
    constexpr explicit observing_sink(std::in_place_t tag, Options&&... options)
        : Inner{tag, options...}, observer{detail::find_option<Option>(static_cast<Options&&>(options)...)} {}

    template <int Signature>
    struct action {
        template <class Machine, class Entry>
        CONSTLR_EXPAND static constexpr bool apply(Machine& machine, Entry* first,
                                                   [[maybe_unused]] Entry* top,
                                                   [[maybe_unused]] std::size_t move) {
            machine.sink.template observe<typename Machine::tables>(move, machine.span_of(first, top));
            return Inner::template action<Signature>::apply(machine, first, top, move);
        }
    };

    template <class Tables>
    constexpr void observe(std::size_t move, span where) {
        const auto& rules = Tables::template each_reduction<std::uint16_t, &packed_reduction::rule>;
        const reduction made{
            written_numbers<G>.at[rules.at[move - Tables::first_shift]],
            symbol_names<G, symbol_text::shown_name>::list[Tables::terminal_count + Tables::left_of(move)],
            static_cast<int>(Tables::length_of(move)), where};
        static_cast<void>(observer.function(made));
    }
};

/// `Inner`, under an `observing_sink` if the options have `on_reduce`.
template <class G, class Inner, class... Options>
using observed = select<std::is_void_v<option_like<on_reduce, Options...>>, Inner,
                        observing_sink<G, Inner, option_like<on_reduce, Options...>>>;

/// The signatures of that sink, which can be named before the grammar is known to have a parser.
template <class Signatures, class... Options>
using signatures_for = select<std::is_void_v<option_like<on_reduce, Options...>> &&
                                  std::is_void_v<option_like<on_step, Options...>>,
                              Signatures, every_rule<Signatures>>;

} // namespace constlr::detail
