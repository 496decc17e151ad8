// The option `repair`, and the small part of it that is compiled for each grammar.
#pragma once

#include <constlr/parser/parse.hpp>
#include <constlr/repair/repairing.hpp>

#include <cstddef>
#include <optional>
#include <type_traits>
#include <utility>
#include <vector>

namespace constlr {
namespace detail {

/// A terminal without a default value is never inserted, also into a tree: all ways of parsing repair alike.
template <class G, int... Converters>
consteval auto find_insertion_penalties(std::integer_sequence<int, Converters...> /*converters*/) {
    const bool has_default[] = {
        true, std::is_default_constructible_v<typename converter<G, Converters + 1>::value>...};
    constant_array<int, grammar_of<G>().terminal_count> made{{never_inserted}};
    for (int terminal = 1; terminal < grammar_of<G>().terminal_count; ++terminal) {
        const symbol_binding& binding = binding_of<G>(terminal);
        made.at[terminal] = terminal == error_terminal || !has_default[converter_of<G>.at[terminal]]
                                ? never_inserted
                            : binding.avoided                                 ? avoidance_penalty
                            : binding.pattern != no_text || binding.type != 0 ? invention_penalty
                                                                              : 0;
    }
    return made;
}

template <class G>
inline constexpr auto insertion_penalties_of =
    find_insertion_penalties<G>(std::make_integer_sequence<int, converter_count<G> - 1>{});

template <class Source>
concept lexes = requires { typename Source::lexer_type; };

/// A copy of all that a source remembers.
template <class Source>
struct source_copy {
    typename Source::position_type position;
};

template <lexes Source>
struct source_copy<Source> {
    const char* position;
    typename Source::lexer_type::state_type state;
};

/// A `parse_run` as a `repairable_parse`. `Source` is the one under the `repair_source`.
template <class G, class Source, class Run>
class repairable_run final : public repairable_parse {
    using machine_type = typename Run::machine_type;
    static constexpr bool has_state =
        lexes<Source> && (changes_modes<G>() || lowered_of<G>().has_indentation);

public:
    constexpr explicit repairable_run(Run& run)
        : repairable_parse{{view_of_tables<typename machine_type::tables>, terminal_names<G>::list,
                            insertion_penalties_of<G>.at, Source::asks_parser, has_state},
                           run.machine},
          run_{run}, source_{run.source} {}

    constexpr stack_view& stack() override {
        run_.machine.take_checkpoint(run_.machine.entries.top, registers.move);
        return stack_.emplace(run_.machine);
    }

    constexpr void explain(parse_error& problem, pause why) override {
        detail::explain(problem, why, run_.machine, run_.source);
    }

    constexpr bool record(const parse_error& problem) override {
        return run_.errors.record(run_.result, [&](parse_error& recorded) { recorded = problem; });
    }

    [[nodiscard]] constexpr bool is_last_error() const override {
        return run_.result.error_count + 1 >= run_.errors.most_errors;
    }
    constexpr bool handle_error(pause why) override { return run_.handle_error(why); }
    constexpr void note_deleted(std::size_t terminal) override { run_.machine.sink.erase(terminal, where()); }

    constexpr std::size_t read(const asked_parser& parser) override {
        return source_.template read<scanning::by_tables>(parser, source_.position);
    }

    [[nodiscard]] constexpr span where() const override { return source_.where(source_.position); }

    [[nodiscard]] constexpr bool has_fault([[maybe_unused]] std::size_t terminal) const override {
        if constexpr (lexes<Source>)
            return terminal == invalid_token<G> && source_.lexer.fault != lexer_fault::none;
        return false;
    }

    [[nodiscard]] constexpr bool is_fatal() const override { return source_.is_fatal(); }

    constexpr void unread() override {
        if constexpr (lexes<Source>) source_.position = source_.lexer.token();
    }

    constexpr void consume(std::size_t terminal) override { source_.consume(source_.position, terminal); }

    constexpr void erase(std::size_t terminal) override {
        if constexpr (lexes<Source>) {
            source_.lexer.erase(terminal, source_.position);
        } else {
            consume(terminal);
        }
    }

    constexpr void insert([[maybe_unused]] std::size_t terminal,
                          [[maybe_unused]] std::size_t offset) override {
        if constexpr (lexes<Source>) source_.lexer.insert(terminal, offset);
    }

    /// In a text it is before any skipped text, which the new token may turn into tokens, and whose function
    /// may fail. At the start of a line it is after the indentation.
    [[nodiscard]] constexpr std::size_t insertion_offset(span next) const override {
        std::size_t offset = lexes<Source> ? progress() : next.begin;
        if constexpr (requires { source_.lexer.after_indentation(source_.position); })
            offset = source_.lexer.offset_of(source_.lexer.after_indentation(source_.position));
        return offset < next.begin ? offset : next.begin;
    }

    [[nodiscard]] constexpr std::size_t progress() const override {
        if constexpr (lexes<Source>) {
            return source_.lexer.offset_of(source_.position);
        } else {
            return 4 * source_.passed();
        }
    }

    constexpr void save() override {
        if constexpr (lexes<Source>) {
            copies_.push_back({source_.position, source_.lexer.state});
        } else {
            copies_.push_back({source_.position});
        }
    }

    constexpr void restore(std::size_t copy) override {
        source_.position = copies_[copy].position;
        if constexpr (lexes<Source>) source_.lexer.state = copies_[copy].state;
    }

    [[nodiscard]] constexpr bool is_at(std::size_t copy) const override {
        if constexpr (lexes<Source>) {
            if (source_.lexer.state != copies_[copy].state) return false;
        }
        return source_.position == copies_[copy].position;
    }

    [[nodiscard]] constexpr std::size_t size_of_copy() const override {
        if constexpr (lexes<Source>)
            return 2 + sizeof(source_copy<Source>) / 64 + 2 * source_.lexer.state.size();
        return 1;
    }

private:
    Run& run_;
    Source& source_;
    std::optional<stack_view_of<machine_type>> stack_;
    std::vector<source_copy<Source>> copies_;
};

/// Holds back a token that does not fit before that can cause a reduction, whose action could not be undone.
/// While a repair is being made it gives no tokens, and `repairing` hands them to the machine one by one.
template <class G, class Source>
class repair_source : public Source {
public:
    using Source::Source;
    using typename Source::position_type;

    static constexpr bool partial = true;
    static constexpr bool copies_values = false;
    static consteval bool can_peek() { return false; }

    template <scanning How, class Parser>
    CONSTLR_INLINE constexpr std::size_t read(Parser& parser, position_type& at) {
        if (state_.problem) [[unlikely]]
            return no_token;
        return Source::template read<How>(parser, at);
    }

    template <class Machine>
    CONSTLR_INLINE constexpr bool allows_reduction(Machine& machine, typename Machine::entry* top,
                                                   std::size_t state, std::size_t /*cell*/,
                                                   std::size_t terminal) {
        if (state_.may_reduce) return true;
        machine.take_checkpoint(top, state);
        // The machine is about to make the same reductions, so the time stays linear without memos.
        stack_at_checkpoint<Machine> real{machine};
        return state_.may_reduce = detail::can_continue<false>(typename Machine::tables{}, real, terminal);
    }

    CONSTLR_INLINE constexpr void consume(position_type& at, std::size_t terminal) {
        if (!state_.is_inserted) [[likely]]
            Source::consume(at, terminal);
        state_.may_reduce = state_.is_left_to_rules = state_.is_inserted = state_.lacks_value = false;
    }

    [[nodiscard]] CONSTLR_INLINE constexpr span where(position_type at) const {
        if (state_.is_inserted) [[unlikely]]
            return {state_.inserted_at, state_.inserted_at};
        return Source::where(at);
    }

    template <class Converter, class Sink, class Slot>
    CONSTLR_INLINE constexpr bool make_value(Sink& sink, position_type at, std::size_t terminal, Slot& slot) {
        if constexpr (std::is_default_constructible_v<typename Converter::value>) {
            if (state_.lacks_value) [[unlikely]] {
                slot.template emplace<Converter::binding.type>(typename Converter::value{});
                return true;
            }
        }
        return Source::template make_value<Converter>(sink, at, terminal, slot);
    }

    [[nodiscard]] CONSTLR_INLINE constexpr bool is_inserted() const { return state_.is_inserted; }

    constexpr bool reread(std::size_t terminal, std::size_t abandoned, bool is_first) {
        return !state_.is_inserted && Source::reread(terminal, abandoned, is_first);
    }

    template <class Run>
    CONSTLR_COLD constexpr bool resume(Run& run, pause why) {
        repairable_run<G, Source, Run> parse{run};
        return repairing<>{parse, state_, Run::machine_type::tables::recovers}.resume(why);
    }

private:
    repair_state state_;
};

} // namespace detail

/// An option of `parse` and `parse_tree`: at a syntax error, make the cheapest insertions and deletions that
/// let the parser go on, and report them.
struct repair {
    static constexpr bool wraps_source = true;
    static constexpr bool looks_ahead = true;

    template <class G, class Source>
    using source = detail::repair_source<G, Source>;
};

} // namespace constlr
