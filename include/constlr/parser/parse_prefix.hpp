// `parse_prefix`: as much of an input as belongs to the language.
#pragma once

#include <constlr/parser/input/input_filter.hpp>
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
template <class Source>
struct prefix_input : input_filter<Source> {
    static constexpr bool partial = false;

    std::size_t consumed = 0;
    bool has_stopped = false;

    template <scanning How, class Machine>
    CONSTLR_INLINE constexpr std::size_t read(Machine& machine, typename Source::position_type& at) {
        if (has_stopped) return end_of_input;
        const std::size_t terminal = this->source.template read<How>(machine, at);
        has_stopped = terminal != end_of_input && !(terminal < Machine::invalid && machine.fits(terminal)) &&
                      machine.fits(end_of_input);
        return has_stopped ? std::size_t{end_of_input} : terminal;
    }

    CONSTLR_INLINE constexpr void consume(typename Source::position_type& at) {
        if (const span used = this->where(at); used.end > used.begin) consumed = used.end;
        this->source.consume(at);
    }
};

} // namespace detail

/// Parses up to the first token, or text that is no token, that cannot continue the input, if what comes
/// before it is a sentence.
template <grammar_type G, algorithm_tag Algorithm = detail::default_algorithm<G>, parser_input Input,
          parse_option<G>... Options>
constexpr auto parse_prefix(Input&& input, Options&&... options) {
    static_assert(!detail::among<repair, Options...>,
                  "constlr: parse_prefix stops at a wrong token, and cannot repair it");
    using settings = detail::settings_for<G, detail::stops_early, std::remove_cvref_t<Options>...>;
    using result_type = prefix_result<detail::written_start_value<G>>;
    if constexpr (!detail::has_parser<G, Algorithm, settings::serves>()) {
        return result_type{detail::no_result<G>(), 0};
    } else if constexpr (detail::can_read<G, Input>()) {
        std::size_t consumed = 0;
        const auto run = [&]<class Source>(auto& machine, Source& source, auto& result) {
            detail::prefix_input<Source> filter{{source, source.position}};
            detail::drive(machine, filter, result);
            consumed = filter.consumed;
        };
        auto result = detail::parse_whole<G, detail::machine<G, Algorithm, settings>, Input>(
            input, run, std::forward<Options>(options)...);
        return result_type{std::move(result), consumed};
    } else {
        return result_type{detail::no_result<G>(), 0};
    }
}

} // namespace constlr
