// `parse_prefix`: as much of an input as belongs to the language.
#pragma once

#include <constlr/parser/parse.hpp>

#include <cstddef>
#include <type_traits>
#include <utility>

namespace constlr {

/// A `parse_result` that also says how far the parser came.
template <symbol_value Value>
class [[nodiscard]] prefix_result : public parse_result<Value> {
public:
    constexpr prefix_result(parse_result<Value>&& result, std::size_t consumed)
        : parse_result<Value>{std::move(result)}, consumed_{consumed} {}

    /// The offset just past the last token that was used.
    [[nodiscard]] constexpr std::size_t consumed() const { return consumed_; }

private:
    std::size_t consumed_;
};

namespace detail {

/// Gives the end of input in place of a token that does not fit, if the input could end there.
template <class G, class Source>
class prefix_source : public Source {
    static_assert(!explores<G> || lowered_of<G>().implied_count == 0,
                  "constlr: parse_prefix does not work in a grammar that has both explore and implied");

public:
    using Source::Source;

    static constexpr bool stops_early = true;

    /// The end of the last token that was not empty.
    std::size_t consumed = 0;

    static consteval bool can_peek() { return Source::can_peek() && !shifts_end; }

    /// Only a rule with `end_of_input` makes the parser read again after it has stopped.
    template <scanning How, class Parser>
    CONSTLR_INLINE constexpr std::size_t read(Parser& parser, typename Source::position_type& at) {
        if (shifts_end && !implies && has_stopped_) return end_of_input;
        return Source::template read<How>(parser, at);
    }

    [[nodiscard]] CONSTLR_INLINE constexpr span where(typename Source::position_type at) const {
        return shifts_end && has_stopped_ ? span{consumed, consumed} : Source::where(at);
    }

    CONSTLR_INLINE constexpr void consume(typename Source::position_type& at, std::size_t terminal) {
        // Only a source that depends on the parser, or makes tokens of the layout, has empty tokens.
        const span used = Source::where(at);
        constexpr bool may_be_empty = Source::lazy || lowered_of<G>().has_indentation;
        if (!may_be_empty || used.end > used.begin) consumed = used.end;
        Source::consume(at, terminal);
    }

    /// A token that may not fit can cause the reductions that the end of input would cause too. Only where
    /// the two differ must the parser be asked.
    template <class Machine>
    CONSTLR_INLINE constexpr bool allows_reduction(const Machine& machine, const void* /*top*/,
                                                   std::size_t state, std::size_t cell,
                                                   std::size_t terminal) {
        const std::size_t at_end = Machine::tables::action(state, end_of_input);
        return (!implies && (at_end == cell || at_end == error_cell)) || !should_stop(machine, terminal);
    }

    template <class Run>
    constexpr after_pause handle_pause(Run& run, pause why) {
        if (why != pause::rejected || !should_stop(run.machine, run.machine.lookahead))
            return Source::handle_pause(run, why);
        if constexpr (implies) this->end_here();
        run.machine.lookahead = implies ? no_token : std::size_t{end_of_input};
        has_stopped_ = true;
        return after_pause::run_on;
    }

private:
    static constexpr bool shifts_end = grammar_of<G>().rule_with_end != no_rule;

    static constexpr bool implies = lowered_of<G>().implied_count > 0;

    template <class Machine>
    CONSTLR_NOINLINE constexpr bool should_stop(const Machine& machine, std::size_t terminal) const {
        if (terminal == end_of_input || machine.fits(terminal)) return false;
        if constexpr (implies) {
            if (this->implies_end(machine)) return true;
        }
        return machine.fits_after({end_of_input, shifts_end ? 1 : 0}, end_of_input);
    }

    bool has_stopped_ = false;
};

/// The `source_option` of `parse_prefix`.
struct stop_early {
    static constexpr bool wraps_source = true;
    static constexpr bool looks_ahead = false;

    template <class G, class Source>
    using source = prefix_source<G, Source>;

    std::size_t* consumed;

    constexpr void finish(const auto& used) const { *consumed = used.consumed; }
};

} // namespace detail

/// Parses up to the first token, or text that is no token, that cannot continue the input, if what comes
/// before it is a sentence.
template <grammar_type G, algorithm_tag Algorithm = detail::default_algorithm<G>, parser_input Input,
          parse_option<G>... Options>
constexpr auto parse_prefix(Input&& input, Options&&... options) {
    constexpr bool repairs = (detail::source_option<std::remove_cvref_t<Options>> || ...);
    static_assert(!repairs, "constlr: parse_prefix stops at a wrong token, and cannot repair it");
    using result_type = prefix_result<detail::written_start_value<G>>;
    if constexpr (!repairs && detail::can_parse<G, Algorithm, Input, Options...>()) {
        std::size_t consumed = 0;
        auto result = detail::parse_whole<G, Algorithm, detail::value_sink<G>, Input>(
            input, detail::stop_early{&consumed}, std::forward<Options>(options)...);
        return result_type{std::move(result), consumed};
    } else {
        return result_type{detail::no_result<G>(), 0};
    }
}

} // namespace constlr
