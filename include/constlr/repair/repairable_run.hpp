// Implements `repairable_parse` for one grammar, source and sink. This is the small part of a repair that is
// compiled for each grammar.
#pragma once

#include <constlr/parser/parse.hpp>
#include <constlr/repair/repairing.hpp>

#include <cstddef>
#include <optional>
#include <string_view>
#include <type_traits>
#include <utility>
#include <vector>

namespace constlr::detail {

/// The penalty for inserting each terminal. A tree needs no values but gets the same penalties, so that all
/// ways of parsing repair alike.
template <class G, int... Converters>
consteval auto find_insertion_penalties(std::integer_sequence<int, Converters...> /*converters*/) {
    const bool has_default[] = {
        true, std::is_default_constructible_v<typename converter<G, Converters + 1>::value>...};
    constant_array<int, grammar_of<G>().terminal_count> made{{never_inserted}};
    for (int terminal = 1; terminal < grammar_of<G>().terminal_count; ++terminal) {
        const symbol_binding& binding = binding_of<G>(terminal);
        made.at[terminal] =
            terminal == error_terminal ? last_resort
            : binding.derived == derivation::by_text || binding.derived == derivation::left_out
                ? never_inserted
            : !has_default[converter_of<G>.at[terminal]]      ? lacks_default_value
            : binding.avoided                                 ? avoidance_penalty
            : binding.pattern != no_text || binding.type != 0 ? invention_penalty
                                                              : 0;
    }
    return made;
}

template <class G>
inline constexpr auto insertion_penalties_of =
    find_insertion_penalties<G>(std::make_integer_sequence<int, converter_count<G> - 1>{});

/// Whether a token can change how later text is read.
template <class G, class Source>
inline constexpr bool has_lexer_state =
    lexes<Source> && (changes_modes<G>() || lowered_of<G>().has_indentation || tracks_gaps<G>);

/// A saved position of a source, with the state of its lexer if it has one.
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

public:
    constexpr repairable_run(Run& run, repair_state& state)
        : repairable_parse{{view_of_tables<typename machine_type::tables>,
                            item_constants<table_owner<G>, typename machine_type::tables>::value,
                            terminal_names<G>::list, terminal_spellings<G>::list,
                            insertion_penalties_of<G>.at, Source::asks_parser,
                            detail::has_lexer_state<G, Source>,
                            machine_type::sink_type::lexer_use == lexing::full},
                           run.machine},
          run_{run}, source_{run.source}, state_{state} {
        if constexpr (lexes<Source>)
            text = {source_.lexer.begin(), source_.lexer.offset_of(source_.lexer.end())};
    }

    constexpr stack_view& stack() override {
        run_.machine.take_checkpoint(run_.machine.entries.top, registers.move);
        return stack_.emplace(run_.machine);
    }

    [[nodiscard]] constexpr std::size_t depth() const override { return run_.machine.entries.size(); }
    [[nodiscard]] constexpr std::size_t state_at(std::size_t index) const override {
        return run_.machine.entries.base[index].state;
    }

    constexpr void explain(parse_error& problem, pause why) override {
        run_.note_failure(why);
        detail::explain(problem, why, run_.machine, run_.source);
    }

    constexpr void list_expected(terminal_set& expected) override {
        detail::find_expected(expected, run_.machine);
    }

    constexpr bool record(const parse_error& problem) override {
        return run_.errors.record(run_.result, [&](parse_error& recorded) { recorded = problem; });
    }

    [[nodiscard]] constexpr bool is_last_error() const override {
        return run_.result.error_count + 1 >= run_.errors.most_errors;
    }
    constexpr bool handle_error(pause why) override { return run_.handle_error(why); }
    constexpr void note_deleted(std::size_t terminal, span deleted) override {
        run_.machine.sink.erase(terminal, deleted);
        if constexpr (lexes<Source>)
            state_.token_end = deleted.end > state_.token_end ? deleted.end : state_.token_end;
    }
    constexpr void note_error() override { run_.machine.sink.note_error(); }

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
            note_edit_until(where().end);
            source_.lexer.erase(lexed_terminal<G>(terminal), source_.position);
        } else {
            consume(terminal);
        }
    }

    constexpr void insert([[maybe_unused]] std::size_t terminal,
                          [[maybe_unused]] std::size_t offset) override {
        note_edit_until(offset);
        if constexpr (lexes<Source>) source_.lexer.insert(lexed_terminal<G>(terminal), offset);
    }

    constexpr void jump_to([[maybe_unused]] std::size_t offset) override {
        note_edit_until(offset);
        if constexpr (lexes<Source>) source_.lexer.pass_text(source_.position = text.data() + offset);
    }

    /// To find that a token is never closed, the lexer reads the rest of the text. `bytes_reread` limits how
    /// often that may happen, which keeps the time linear.
    constexpr void end_unclosed_with_line([[maybe_unused]] std::size_t terminal,
                                          [[maybe_unused]] bool is_simulated) override {
        if constexpr (lexes<Source>) {
            auto& lexer = source_.lexer;
            if (terminal != invalid_token<G> || lexer.fault == lexer_fault::open_end) return;
            span unclosed = where();
            if constexpr (Source::lexer_type::has_modes) {
                if (lexer.fault == lexer_fault::unclosed_mode && !is_simulated &&
                    lexer.unclosed.begin >= state_.token_end)
                    unclosed.begin = lexer.unclosed.begin;
            }
            if (lexer.fault > lexer_fault::unclosed_mode ||
                state_.bytes_reread > (std::size_t{1} << 24U) + 64 * text.size())
                return;
            std::size_t line_end = text.substr(0, unclosed.end).find_first_of("\r\n", unclosed.begin + 1);
            if (line_end == std::string_view::npos) line_end = unclosed.end;

            state_.bytes_reread += unclosed.end - line_end;
            if (!is_simulated) run_.machine.sink.forget_skips(unclosed.begin);
            lexer.token() = text.data() + unclosed.begin;
            source_.position = text.data() + line_end;
        }
    }

    constexpr void return_to_line_end() override {
        if constexpr (lexes<Source> && lowered_of<G>().has_indentation) {
            auto& lexer = source_.lexer;
            const std::size_t offset = progress();
            if (lexer.state.line.open_pairs == 0 || lexer.state.size() != state_.lexer_depth ||
                offset <= state_.token_end ||
                text.substr(state_.token_end, offset - state_.token_end).find_first_of("\r\n") ==
                    std::string_view::npos)
                return;
            if constexpr (Source::lexer_type::shows_skips) lexer.shown_until = offset;
            source_.position = text.data() + state_.token_end;
        }
    }

    /// In a text, a token is inserted before any skipped text: the new token may turn that text into tokens,
    /// and the skip's function may fail. At the start of a line it is inserted after the indentation.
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
    constexpr void note_edit_until([[maybe_unused]] std::size_t offset) {
        if constexpr (lexes<Source> && lowered_of<G>().implied_count > 0)
            source_.lexer.state.spacing.edit_end = offset;
    }

    Run& run_;
    Source& source_;
    repair_state& state_;
    std::optional<stack_view_of<machine_type>> stack_;
    std::vector<source_copy<Source>> copies_;
};

} // namespace constlr::detail
