// From text to terminals: the scanner, with conditions, modes and the user's functions on top.
//
// Reading a token does not change the lexer's state; consuming it does. Thus a token that the parser does not
// take needs no undoing.
#pragma once

#include <constlr/lexer/byte_order_mark.hpp>
#include <constlr/lexer/lexer_functions.hpp>
#include <constlr/lexer/modes.hpp>
#include <constlr/lexer/scan.hpp>
#include <constlr/lexer/skip_listener.hpp>
#include <constlr/scanner/conditional_scanner.hpp>
#include <constlr/scanner/scanner.hpp>

#include <cstddef>
#include <optional>
#include <string_view>
#include <type_traits>

namespace constlr::detail {

/// A piece of text, and where it stands in the whole.
struct text_piece {
    std::string_view text;
    std::size_t offset = 0;
    bool is_last = true;
    /// The byte before it.
    char previous = '\n';
};

/// Why a token is invalid. With `none`, it is only that no pattern matches. `open_end`, `endless` and
/// `too_deep` end the parse.
enum class lexer_fault : char {
    none,
    /// The token at the end of the text, for a lexer that `has_open_end`.
    open_end,
    unclosed_match,
    unclosed_mode,
    refused_skip,
    bad_dedent,
    mixed_tabs,
    endless,
    too_deep
};

/// What a lexer is used for. That decides which of the user's functions it calls.
enum class lexing {
    /// Without a parser: no function of a `scan` or a skip.
    alone,
    /// For a parser that runs no actions: of the skips' functions, only those that can fail.
    checking,
    /// For a parser that runs the actions.
    full,
};

/// Reads terminals from a piece of text. If `Partial`, more text may follow. `State` is a `lexer_state`, or a
/// reference to one that outlasts the piece.
///
/// The lexer asks a `Parser` one question: `fits(terminal)`, whether that can come next. If
/// `parser.is_simulated`, the text will be read again, so no function of a skip is called.
template <class G, class State, lexing Use, bool Partial>
class basic_lexer {
    using plan = dfa_plan<G>;
    using functions = lexer_functions<G>;

public:
    using state_type = std::remove_reference_t<State>;
    static constexpr bool has_modes = state_type::has_modes;
    /// Whether the end of the text is taken as the start of an unknown token, as `expected_at` needs: the
    /// text is partial, but no later piece will be fed to this lexer.
    static constexpr bool has_open_end = Partial && !std::is_reference_v<State>;
    static constexpr bool has_conditions = dfa_tables<plan>::has_conditions;
    static constexpr bool scans = state_type::scans && Use != lexing::alone;
    /// Whether a token depends on what the parser can take.
    static constexpr bool asks_parser = lowered_of<G>().has_contextual || scans;
    /// Whether a token depends on the parser or on its actions, or reading it can affect the actions. A
    /// driver must then not read a token before it needs one.
    static constexpr bool lazy = asks_parser || functions::test_count > 0 || functions::share_state;

    /// Whether skipped text may go to a function of the user's, or to a `skip_listener`.
    static constexpr bool shows_skips = functions::share_state || lowered_of<G>().keeps_skips;

    State state;
    lexer_fault fault = lexer_fault::none;
    /// For `unclosed_mode`: the match that opened the mode. For `refused_skip`: why the function failed.
    [[no_unique_address]] member_if<has_modes, span, 0> unclosed{};
    [[no_unique_address]] member_if<functions::share_state, std::optional<failure>, 1> reason{};

    /// May be null.
    [[no_unique_address]] member_if<lowered_of<G>().keeps_skips, skip_listener*, 6> listener{};
    /// Skips that end at or before this offset are being read again, and must not be reported a second time.
    [[no_unique_address]] member_if<shows_skips, std::size_t, 7> shown_until{};

    template <class Initial>
    constexpr basic_lexer(text_piece piece, Initial&& initial, context_of<G>* context)
        : state{static_cast<Initial&&>(initial)}, context_{context}, begin_{piece.text.data()},
          end_{begin_ + piece.text.size()}, offset_{piece.offset}, is_last_{piece.is_last},
          previous_{piece.previous} {
        token() = begin_ + (piece.offset == 0 ? skipped_mark_size<G>(piece.text) : 0);
        if constexpr (has_conditions) first_ = rescanned_end_ = token();
    }

    /// Reads the token after `position`, and moves that to its end. Returns its terminal, `invalid_token`, or
    /// `no_token` if it takes more text to tell.
    template <scanning How, class Parser>
    CONSTLR_INLINE constexpr std::size_t next(const char*& position, Parser& parser) {
        std::size_t terminal = passed_skip;
        do {
            const match found = attempt<How>(position, parser);
            position = found.end;
            terminal = static_cast<std::size_t>(found.outcome);
            const bool is_final = !Partial || position != end_;
            if (terminal < invalid && is_final && (!has_conditions || meets_conditions(found, parser)))
                [[likely]]
                break;
            if constexpr (How == scanning::inlined && (usual_form<plan> != scanner_form::tables || scans)) {
                terminal = passed_skip;
                if (found.outcome == skipped && is_final) continue;
                if (!Partial && !has_modes && found.outcome == exhausted) return end_of_input;
            }
            const reading rest = finish<How == scanning::called>(found, parser);
            position = rest.end;
            terminal = rest.terminal;
        } while (How != scanning::called && terminal == passed_skip);
        if constexpr (has_modes) matched_ = terminal;
        if constexpr (functions::test_count > 0)
            terminal = functions::reclassify(terminal, context_, where(position), text(position));
        return terminal;
    }

    /// Consumes the token that was read, and makes the change of mode that it causes.
    CONSTLR_INLINE constexpr void consume([[maybe_unused]] std::size_t terminal,
                                          [[maybe_unused]] const char* position) {
        if constexpr (has_modes) {
            if (terminal != end_of_input) change_mode_for(matched_, where(position));
        }
    }

    /// Passes over the token that was read, without its effects, because a repair deletes it.
    constexpr void erase(std::size_t /*terminal*/, const char* /*position*/) {}

    /// Passes over text that a repair deletes without reading its tokens.
    constexpr void pass_text(const char* /*end*/) {}

    /// Changes the mode as if this token, which a repair inserts at `offset`, had been read.
    constexpr void insert([[maybe_unused]] std::size_t terminal, [[maybe_unused]] std::size_t offset) {
        if constexpr (has_modes) change_mode_for(terminal, {offset, offset});
    }

    /// The start of the token that was read, or of the unfinished one. To read it again, go back there.
    CONSTLR_INLINE constexpr const char*& token() { return memory_.begin; }
    [[nodiscard]] CONSTLR_INLINE constexpr const char* token() const { return memory_.begin; }

    [[nodiscard]] CONSTLR_INLINE constexpr std::size_t offset_of(const char* position) const {
        return (Partial ? offset_ : 0) + static_cast<std::size_t>(position - begin_);
    }

    /// The span and the text of the token that was read.
    [[nodiscard]] CONSTLR_INLINE constexpr span where(const char* position) const {
        return {offset_of(memory_.begin), offset_of(position)};
    }
    [[nodiscard]] CONSTLR_INLINE constexpr std::string_view text(const char* position) const {
        return {memory_.begin, static_cast<std::size_t>(position - memory_.begin)};
    }

    [[nodiscard]] constexpr const char* begin() const { return begin_; }
    [[nodiscard]] CONSTLR_INLINE constexpr const char* end() const { return end_; }
    [[nodiscard]] constexpr bool has_more() const { return Partial && !is_last_; }

    /// Whether the next token must be read by `table_scanner`, to keep the time linear. See `doomed_runs`.
    [[nodiscard]] CONSTLR_INLINE constexpr bool has_doomed_runs() const { return memory_.doomed.count != 0; }

protected:
    static constexpr std::size_t invalid = invalid_token<G>;
    /// In place of a terminal: text was skipped, and the token is still to be read.
    static constexpr std::size_t passed_skip = no_token - 1;

    struct reading {
        const char* end;
        std::size_t terminal;
    };

    constexpr std::size_t refuse(lexer_fault cause) {
        fault = cause;
        return invalid;
    }

    /// Reads a single token or skip.
    template <class Parser>
    constexpr reading read_one_match(const char* position, Parser& parser) {
        return finish<false>({position, finds_scanned(position, parser) ? by_function : not_attempted},
                             parser);
    }

private:
    // A `scan` function may find a token wherever a skip ends, so the scanner must stop after each skip.
    using scanner_type = scanner<plan, usual_form<plan>, scans>;

    /// Two more outcomes of a match: the quick scanner has not run; a `scan` function has matched.
    static constexpr std::ptrdiff_t not_attempted = -1'000'000;
    static constexpr std::ptrdiff_t by_function = not_attempted - 1;

    /// The fast path of reading a token: the ordinary longest match, unless the DFA would have to back up.
    template <scanning How, class Parser>
    CONSTLR_INLINE constexpr match attempt(const char* position, [[maybe_unused]] Parser& parser) {
        if constexpr (scans) {
            if (finds_scanned(position, parser)) return {position, by_function};
        }
        if constexpr (has_conditions) {
            if (position < rescanned_end_) return {position, not_attempted};
        }
        return scanner_type::template attempt<Partial, How>(position, end_, has_modes ? state.mode() : 0,
                                                            memory_);
    }

    /// The slow path, for any match that is not a plain terminal. After a skip it returns, or with `GoesOn`
    /// reads on until it has a token.
    template <bool GoesOn, class Parser>
    CONSTLR_NOINLINE constexpr reading finish(match attempted, Parser& parser) {
        for (;;) {
            const reading rest = interpret(attempted, parser);
            if (!GoesOn || rest.terminal != passed_skip) return rest;
            if constexpr (GoesOn) attempted = attempt<scanning::called>(rest.end, parser);
        }
    }

    template <class Parser>
    CONSTLR_INLINE constexpr reading interpret(match attempted, Parser& parser) {
        fault = lexer_fault::none;
        if constexpr (scans) {
            if (attempted.outcome == by_function) return take_scanned(attempted.end);
        }
        match found = decide(attempted, parser);
        if (has_more() && (found.outcome == starved || found.outcome == exhausted))
            return {token(), no_token};
        if (found.outcome == exhausted) return {end_, end_of_text()};
        if (found.outcome < 0) return {found.end, found.outcome == skipped ? passed_skip : invalid};
        auto terminal = static_cast<std::size_t>(found.outcome);
        if constexpr (functions::effect_count > 0) {
            const bool calls_skips = !parser.is_simulated;
            if (terminal >= invalid)
                terminal = detail::dispatch<effects, 0, functions::effect_count>(terminal - invalid, *this,
                                                                                 found.end, calls_skips);
        }
        return {found.end, terminal};
    }

    /// The match that wins. `attempted` is the answer of the quick scanner, which the tables may have to
    /// replace.
    template <class Parser>
    CONSTLR_INLINE constexpr match decide(match attempted, [[maybe_unused]] Parser& parser) {
        if constexpr (has_conditions || state_type::indents) {
            if (attempted.outcome == not_attempted)
                return (token() = attempted.end) == end_ ? match{end_, exhausted} : match_by_tables(parser);
        }
        match found = scanner_type::template settle<Partial>(attempted, end_, state.mode(), memory_);
        if constexpr (Partial) {
            if (is_last_ && found.outcome == starved)
                found = scanner_type::template read_by_tables<false>(token(), end_, state.mode(), memory_);
        }
        if constexpr (has_conditions) {
            if (found.outcome == starved || (found.outcome >= 0 && !meets_conditions(found, parser))) {
                // The quick scanner must not read this text again, or the time could be quadratic.
                rescanned_end_ = found.end;
                return match_by_tables(parser);
            }
        }
        return found;
    }

    /// Whether an ordinary longest match is known to meet its conditions.
    template <class Parser>
    CONSTLR_INLINE constexpr bool meets_conditions([[maybe_unused]] match found,
                                                   [[maybe_unused]] Parser& parser) const {
        if constexpr (has_conditions) {
            const doubt about = condition_tables<plan>::doubts.at[found.outcome];
            return about == doubt::none || (about == doubt::ask_parser &&
                                            functions::fits(parser, static_cast<std::size_t>(found.outcome)));
        }
        return true;
    }

    /// Reads one token or skip with the tables. If no terminal that the parser can take matches, the result
    /// is the ordinary longest match.
    template <class Parser>
    constexpr match match_by_tables([[maybe_unused]] Parser& parser) {
        if constexpr (has_conditions) {
            const char before = token() == first_ ? previous_ : token()[-1];
            const bool at_line_start = before == '\n' || (before == '\r' && *token() != '\n');
            bool asks = asks_parser;
            const auto allows = [&](int outcome) {
                return !asks || functions::fits(parser, static_cast<std::size_t>(outcome));
            };
            for (;; asks = false) {
                conditional_scanner<plan, decltype(allows)> run{token(),    end_,          state.mode(),
                                                                has_more(), at_line_start, allows};
                const match found = run.longest(memory_.failed, !asks);
                if (found.outcome != unmatched || !asks) return found;
            }
        } else {
            return table_scanner<plan>::template longest<Partial>(token(), end_, state.mode(), memory_.doomed,
                                                                  has_more());
        }
    }

    template <class Parser>
    CONSTLR_INLINE constexpr bool finds_scanned([[maybe_unused]] const char* position,
                                                [[maybe_unused]] Parser& parser) {
        if constexpr (scans) {
            const std::string_view rest{position, static_cast<std::size_t>(end_ - position)};
            return scan_functions<G>::find(parser, context_, rest, scanned_) &&
                   !(state.scanned.has_overrun && rest.empty());
        }
        return false;
    }

    /// Takes the token that a `scan` function has found at `start`.
    constexpr reading take_scanned(const char* start) {
        token() = start;
        scan_state& progress = state.scanned;
        if (scanned_.length > static_cast<std::size_t>(end_ - start)) {
            (has_more() ? progress.needs_more : progress.has_overrun) = true;
            return has_more() ? reading{start, no_token} : reading{end_, refuse(lexer_fault::unclosed_match)};
        }
        if (scanned_.length == 0) {
            if (std::exchange(progress.offset, offset_of(start)) != offset_of(start))
                progress.empty_tokens = 0;
            if (++progress.empty_tokens > empty_token_limit) return {start, refuse(lexer_fault::endless)};
        }
        return {start + scanned_.length, checked_for_room(scanned_.terminal)};
    }

    constexpr std::size_t end_of_text() {
        if constexpr (has_modes) {
            for (open_mode* open = state.modes.base; open != state.modes.top; ++open) {
                if (!open->must_close) continue;
                unclosed = open->opening;
                state.modes.top = open;
                return refuse(lexer_fault::unclosed_mode);
            }
        }
        return has_open_end ? refuse(lexer_fault::open_end) : std::size_t{end_of_input};
    }

    /// Consuming a token cannot fail, so there must be room for the mode that it enters.
    constexpr std::size_t checked_for_room(std::size_t terminal) {
        if constexpr (has_modes) {
            if (!detail::has_room_for(find_mode_change<G>(terminal, state.mode()), state.modes))
                return refuse(lexer_fault::too_deep);
        }
        return terminal;
    }

    CONSTLR_INLINE constexpr void change_mode_for(std::size_t terminal, span covered) {
        if (const mode_change change = find_mode_change<G>(terminal, state.mode());
            change.pops || change.pushes >= 0)
            detail::change_mode(change, state.modes, covered);
    }

    /// An effect is a match that does more than yield a terminal or skip text: it changes the mode, or calls
    /// a function. `at<Number>` carries one out, and returns the terminal, or `passed_skip`.
    struct effects {
        template <std::size_t Number>
        static constexpr std::size_t at(basic_lexer& lexer, const char*& position,
                                        [[maybe_unused]] bool calls_skips) {
            constexpr match_effect effect = effect_of<G>.at[Number];
            if constexpr (effect.find_end != 0) {
                const std::string_view rest{position, static_cast<std::size_t>(lexer.end_ - position)};
                const std::size_t length =
                    find_length<G, effect.find_end>(lexer.context_, lexer.text(position), rest);
                if (lexer.has_more() && length >= rest.size()) {
                    position = lexer.token();
                    return no_token;
                }
                position += length > rest.size() ? rest.size() : length;
                if (length > rest.size()) return lexer.refuse(lexer_fault::unclosed_match);
            }
            if constexpr (effect.terminal != no_symbol) return lexer.checked_for_room(effect.terminal);
            if constexpr (has_modes && effect.terminal == no_symbol && (effect.pops || effect.pushes >= 0)) {
                constexpr mode_change change = skip_mode_change<G>(effect.pops, effect.pushes);
                if (!detail::change_mode(change, lexer.state.modes, lexer.where(position)))
                    return lexer.refuse(lexer_fault::too_deep);
            }
            if constexpr (shows_skips) {
                if (lexer.offset_of(position) <= lexer.shown_until) calls_skips = false;
            }
            if constexpr (effect.observer != 0 && Use != lexing::alone) {
                if constexpr (Use == lexing::full || skip_call<G, effect.observer>.fallible) {
                    if (calls_skips && !show_skip<G, effect.observer>(lexer.context_, lexer.where(position),
                                                                      lexer.text(position), lexer.reason))
                        return lexer.refuse(lexer_fault::refused_skip);
                }
            }
            if constexpr (effect.kept != end_of_input) {
                if (calls_skips && lexer.listener != nullptr)
                    lexer.listener->note_skipped(effect.kept, lexer.where(position));
            }
            return passed_skip;
        }
    };

    context_of<G>* context_;
    const char* begin_;
    const char* end_;
    std::size_t offset_;
    bool is_last_;
    char previous_;

    /// `first_` is the first byte after any byte-order mark. Text before `rescanned_end_` is read only by the
    /// tables.
    [[no_unique_address]] member_if<has_conditions, const char*, 2> first_{};
    [[no_unique_address]] member_if<has_conditions, const char*, 3> rescanned_end_{};
    /// The terminal that was read, before `reclassify` or `fallback` changed it.
    [[no_unique_address]] member_if<has_modes, std::size_t, 4> matched_{};
    [[no_unique_address]] member_if<scans, scanned_token, 5> scanned_{};
    [[no_unique_address]] scanner_memory<plan> memory_{};
};

} // namespace constlr::detail
