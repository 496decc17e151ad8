// From text to terminals: the scanner, with conditions, modes and the user's functions on top.
#pragma once

#include <constlr/parser/input/lexer_functions.hpp>
#include <constlr/parser/input/lexer_state.hpp>
#include <constlr/parser/input/scan_functions.hpp>
#include <constlr/parser/input/unclosed_finder.hpp>
#include <constlr/parser/machine.hpp>
#include <constlr/scanner/conditional_scanner.hpp>
#include <constlr/scanner/scanner.hpp>
#include <constlr/text/location.hpp>

#include <cstddef>
#include <optional>
#include <string_view>
#include <utility>

namespace constlr::detail {

/// The most tokens of length 0 at one place. More are taken to be endless.
inline constexpr std::size_t empty_token_limit = 1'000'000;

/// A piece of text, and where it stands in the whole.
struct text_piece {
    std::string_view text;
    std::size_t offset = 0;
    bool is_last = true;
    /// The byte before it.
    char previous = '\n';
};

/// Reads terminals from a piece of text. If `Partial`, more text may follow.
///
/// A `Parser` has `context()`, `fits(terminal)`, and the constants `asks_scan` and `shows_skips`.
template <class G, class State, bool Partial>
class text_reader : lookaheads_of<G> {
    using codes = lookaheads_of<G>;
    using plan = dfa_plan<G>;
    static constexpr int effect_count = finished<lexer_source_plan<G>>().effect_count;
    static constexpr int test_count = lowered_of<G>().reclassification_count;
    static constexpr bool has_modes = State::has_modes;
    static constexpr bool has_conditions = dfa_tables<plan>::has_conditions;
    static constexpr bool shares_state =
        effects_share_state<G>(std::make_integer_sequence<int, effect_count>{});

public:
    using scanner_type = scanner<plan>;
    /// Whether a token depends on what the parser can take.
    static constexpr bool asks_parser = lowered_of<G>().has_contextual || State::scans;
    /// Whether a token depends on the parser or on its actions.
    static constexpr bool lazy = asks_parser || test_count > 0 || shares_state;
    /// Whether the text of a token alone decides its terminal.
    static constexpr bool is_context_free = !lazy && !has_modes && !has_conditions && !State::indents;

    State* state;
    lexer_fault trouble = lexer_fault::none;
    span unclosed{};
    /// Why the function of a skip failed.
    [[no_unique_address]] field<shares_state, std::optional<failure>, 0> reason{};

    constexpr text_reader(text_piece piece, State& kept)
        : state{&kept}, begin_{piece.text.data()}, end_{begin_ + piece.text.size()}, offset_{piece.offset},
          last_{piece.is_last}, previous_{piece.previous} {
        token() = begin_;
        if constexpr (has_conditions) doubtful_end_ = begin_;
    }

    /// The start of the last token read, or of the unfinished one.
    CONSTLR_INLINE constexpr const char*& token() { return memory_.begin; }

    [[nodiscard]] CONSTLR_INLINE constexpr span where(const char* position) const {
        const std::size_t offset = Partial ? offset_ : 0;
        return {offset + static_cast<std::size_t>(memory_.begin - begin_),
                offset + static_cast<std::size_t>(position - begin_)};
    }

    [[nodiscard]] CONSTLR_INLINE constexpr std::string_view text(const char* position) const {
        return {memory_.begin, static_cast<std::size_t>(position - memory_.begin)};
    }

    /// Reads the token after `position`, and moves that to its end.
    template <scanning How, class Parser>
    CONSTLR_INLINE constexpr std::size_t next(const char*& position, Parser& parser) {
        std::size_t terminal = codes::unread;
        do {
            const match found = attempt<How>(position, parser);
            position = found.end;
            terminal = static_cast<std::size_t>(found.outcome);
            if (terminal < codes::invalid && !(Partial && position == end_) && stands(found, parser))
                [[likely]]
                break;
            if constexpr (How == scanning::inlined && !Partial) {
                terminal = codes::unread;
                if (found.outcome == skipped) continue;
                if (!has_modes && found.outcome == exhausted) return end_of_input;
            }
            const reading rest = finish<How == scanning::called>(found, parser);
            position = rest.end;
            terminal = rest.terminal;
        } while (How != scanning::called && terminal == codes::unread);
        return reclassify(terminal, position, parser, std::make_integer_sequence<int, test_count>{});
    }

    /// Takes back the last token, with what it did to the modes.
    constexpr void unread(const char*& position) {
        position = token();
        if constexpr (has_modes) {
            if (undo_.token != position) return;
            state->modes.top = state->modes.base + undo_.depth;
            if (undo_.depth > 0) state->modes.top[-1] = undo_.top;
            undo_.token = nullptr;
        }
    }

    /// Changes the modes as an empty token at `position` would.
    constexpr void pretend(match_effect effect, const char* position) {
        token() = position;
        change_mode(effect, position);
        undo_.token = nullptr;
    }

    /// Before the text is read again from its start.
    constexpr void forget() {
        *this = text_reader{{{begin_, static_cast<std::size_t>(end_ - begin_)}, offset_, last_, previous_},
                            *state};
    }

    /// Whether the text of the last token begins a match in another mode.
    [[nodiscard]] constexpr bool matches_in(int mode) const {
        doomed_runs<plan> none{};
        return memory_.begin != end_ &&
               table_scanner<plan>::template longest<Partial>(memory_.begin, end_, mode, none, has_more())
                       .outcome != unmatched;
    }

    /// Whether the wrong token that ends at `position` begins a string or a comment that has no end.
    constexpr bool is_never_closed(const char* position, bool is_invalid) {
        return unclosed_finder_.is_never_closed({begin_, token(), position, end_, state->mode(), is_invalid},
                                                has_more());
    }

    constexpr std::size_t refuse(lexer_fault cause) {
        trouble = cause;
        return codes::invalid;
    }

    /// Whether the next token must come from the tables, to keep the time linear.
    [[nodiscard]] CONSTLR_INLINE constexpr bool has_doomed_runs() const { return memory_.doomed.count != 0; }

    [[nodiscard]] CONSTLR_INLINE constexpr const char* end() const { return end_; }
    [[nodiscard]] constexpr bool has_more() const { return Partial && !last_; }

private:
    struct reading {
        const char* end;
        std::size_t terminal;
    };

    /// In place of an outcome: no scanner has run, since just one token or skip is to be read, with care.
    static constexpr std::ptrdiff_t unattempted = -1'000'000;

    template <scanning How, class Parser>
    CONSTLR_INLINE constexpr match attempt(const char* position, [[maybe_unused]] Parser& parser) {
        if constexpr (has_conditions) {
            if (position < doubtful_end_) return {position, unattempted};
        }
        if constexpr (State::scans && Parser::asks_scan) {
            if (scan_functions<G>::any_fits(parser)) return {position, unattempted};
        }
        return scanner_type::template attempt<Partial, How>(position, end_, state->mode(), memory_);
    }

    /// Whether an ordinary longest match is known to meet its conditions.
    template <class Parser>
    CONSTLR_INLINE constexpr bool stands([[maybe_unused]] match found,
                                         [[maybe_unused]] Parser& parser) const {
        if constexpr (has_conditions) {
            const doubt about = condition_tables<plan>::doubts.at[found.outcome];
            return about == doubt::none ||
                   (about == doubt::ask_parser && fits(parser, static_cast<int>(found.outcome)));
        } else {
            return true;
        }
    }

    /// Whether the parser can take the terminal of an outcome, or one that it may be reclassified as.
    template <class Parser>
    CONSTLR_INLINE static constexpr bool fits(Parser& parser, int outcome) {
        auto terminal = static_cast<std::size_t>(outcome);
        if constexpr (effect_count > 0) {
            if (terminal >= codes::invalid)
                terminal = static_cast<std::size_t>(effect_of<G>.at[terminal - codes::invalid].terminal);
        }
        if constexpr (test_count > 0) {
            for (const auto& change : reclassification_of<G>.at)
                if (change.from == terminal && parser.fits(change.to)) return true;
        }
        return parser.fits(terminal);
    }

    /// All that is not a plain terminal. A skip is `unread`, unless this `GoesOn` to the next token.
    template <bool GoesOn, class Parser>
    CONSTLR_NOINLINE constexpr reading finish(match attempted, Parser& parser) {
        for (;;) {
            const reading rest = interpret(attempted, parser);
            if (!GoesOn || rest.terminal != codes::unread) return rest;
            if constexpr (GoesOn) attempted = attempt<scanning::called>(rest.end, parser);
        }
    }

    template <class Parser>
    CONSTLR_INLINE constexpr reading interpret(match attempted, Parser& parser) {
        trouble = lexer_fault::none;
        if constexpr (State::scans && Parser::asks_scan) {
            state->scanned.needs_more = false;
            if (attempted.outcome == unattempted) {
                const reading scanned = read_scanned(attempted.end, parser);
                if (scanned.terminal != codes::unread) return scanned;
            }
        }
        match found = decide(attempted, parser);
        if constexpr (Partial) {
            // An error covers a whole character, however the text is cut.
            const bool is_cut = found.outcome == unmatched &&
                                end_ - token() < utf8_size(static_cast<unsigned char>(*token()));
            if (!last_ && (found.outcome == starved || found.outcome == exhausted || is_cut))
                return {token(), codes::missing};
        }
        if (found.outcome == exhausted) return {end_, end_of_text()};
        if (found.outcome < 0) return {found.end, found.outcome == skipped ? codes::unread : codes::invalid};
        auto terminal = static_cast<std::size_t>(found.outcome);
        if constexpr (effect_count > 0) {
            if (terminal >= codes::invalid)
                terminal = detail::dispatch<effects, 0, effect_count>(terminal - codes::invalid, *this,
                                                                      found.end, parser);
        }
        return {found.end, terminal};
    }

    /// The match that wins, given what the quick scanner made of it.
    template <class Parser>
    CONSTLR_INLINE constexpr match decide(match attempted, [[maybe_unused]] Parser& parser) {
        if constexpr (has_conditions || State::scans) {
            if (attempted.outcome == unattempted)
                return (token() = attempted.end) == end_ ? match{end_, exhausted} : read_one(parser);
        }
        match found = scanner_type::template settle<Partial>(attempted, end_, state->mode(), memory_);
        if constexpr (Partial) {
            if (last_ && found.outcome == starved)
                found = scanner_type::template read_by_tables<false>(token(), end_, state->mode(), memory_);
        }
        if constexpr (has_conditions) {
            if (found.outcome == starved || (found.outcome >= 0 && !stands(found, parser))) {
                // The quick scanner stays out of the text that it has read in vain, or the time could be
                // quadratic.
                doubtful_end_ = found.end;
                return read_one(parser);
            }
        }
        return found;
    }

    /// Reads one token or skip by the tables. If nothing that fits matches, it is the ordinary longest match.
    template <class Parser>
    constexpr match read_one([[maybe_unused]] Parser& parser) {
        if constexpr (has_conditions) {
            const bool is_first = token() == begin_ || (offset_ == 0 && token() - begin_ == 3 &&
                                                        byte_order_mark_size({begin_, 3}) != 0);
            const char before = is_first ? previous_ : token()[-1];
            const bool at_line_start = before == '\n' || (before == '\r' && *token() != '\n');
            bool asks = true;
            const auto allows = [&](int outcome) { return !asks || fits(parser, outcome); };
            for (;; asks = false) {
                const match found =
                    conditional_scanner<plan, decltype(allows)>{token(),    end_,          state->mode(),
                                                                has_more(), at_line_start, allows}
                        .longest(memory_.failed, !asks || !asks_parser);
                if (found.outcome != unmatched || !asks || !asks_parser) return found;
            }
        } else {
            return table_scanner<plan>::template longest<Partial>(token(), end_, state->mode(),
                                                                  memory_.doomed, has_more());
        }
    }

    /// Reads the token at `start` by a `scan` function. It is `unread` if none finds a token there.
    template <class Parser>
    constexpr reading read_scanned(const char* start, Parser& parser) {
        const std::string_view rest{token() = start, static_cast<std::size_t>(end_ - start)};
        scan_progress& progress = state->scanned;
        if (progress.has_overrun && rest.empty()) return {start, codes::unread};
        const scanned_token found = scan_functions<G>::find(parser, rest);
        if (found.length == std::string_view::npos) return {start, codes::unread};
        if (found.length > rest.size()) {
            progress.needs_more = has_more();
            progress.has_overrun = !has_more();
            if (has_more()) return {start, codes::missing};
            return {end_, refuse(lexer_fault::unclosed_match)};
        }
        if (found.length == 0 && progress.count_empty_token(where(start).begin) > empty_token_limit)
            return {start, refuse(lexer_fault::endless)};
        return {start + found.length, found.terminal};
    }

    /// A comment that is still open would otherwise swallow the rest of the text in silence.
    constexpr std::size_t end_of_text() {
        if constexpr (has_modes) {
            for (mode_entry* open = state->modes.base; open != state->modes.top; ++open) {
                if (!open->by_skip) continue;
                unclosed = open->opening;
                state->modes.top = open;
                return refuse(lexer_fault::unclosed_mode);
            }
        }
        return end_of_input;
    }

    /// Each returns the terminal, or `unread` for a skip.
    struct effects {
        template <std::size_t Number, class Parser>
        static constexpr std::size_t at(text_reader& reader, const char*& position,
                                        [[maybe_unused]] Parser& parser) {
            constexpr match_effect effect = effect_of<G>.at[Number];
            if constexpr (effect.find_end != 0) {
                const std::string_view rest{position, static_cast<std::size_t>(reader.end_ - position)};
                const std::size_t length =
                    find_length<G, effect.find_end>(parser.context(), reader.text(position), rest);
                if (reader.has_more() && length >= rest.size()) {
                    position = reader.token();
                    return codes::missing;
                }
                position += length > rest.size() ? rest.size() : length;
                if (length > rest.size()) return reader.refuse(lexer_fault::unclosed_match);
            }
            if constexpr (has_modes && (effect.pops || effect.pushes >= 0)) {
                if (!reader.change_mode(effect, position)) return reader.refuse(lexer_fault::too_deep);
            }
            if constexpr (effect.observer != 0 && Parser::shows_skips) {
                if (!show_skip<G, effect.observer>(parser.context(), reader.where(position),
                                                   reader.text(position), reader.reason))
                    return reader.refuse(lexer_fault::refused_skip);
            }
            return effect.terminal == no_symbol ? codes::unread : static_cast<std::size_t>(effect.terminal);
        }
    };

    constexpr bool change_mode(match_effect effect, const char* position) {
        auto& modes = state->modes;
        undo_ = {token(), modes.size(), modes.top == modes.base ? mode_entry{} : modes.top[-1]};
        if (effect.pops && modes.top != modes.base) --modes.top;
        if (effect.pushes < 0) return true;
        if (modes.top == modes.limit && !modes.grow()) return false;
        *modes.top++ = {effect.pushes, effect.terminal == no_symbol, where(position)};
        return true;
    }

    template <class Parser, int... Numbers>
    CONSTLR_INLINE constexpr std::size_t
    reclassify(std::size_t terminal, [[maybe_unused]] const char* position, [[maybe_unused]] Parser& parser,
               std::integer_sequence<int, Numbers...> /*numbers*/) {
        static_cast<void>(((terminal == reclassification_of<G>.at[Numbers].from &&
                            passes_test<G, reclassification_of<G>.at[Numbers].test>(
                                parser.context(), where(position), text(position)) &&
                            (terminal = reclassification_of<G>.at[Numbers].to, true)) ||
                           ...));
        return terminal;
    }

    /// The modes as they were before a token changed them.
    struct mode_undo {
        const char* token;
        std::size_t depth;
        mode_entry top;
    };

    const char* begin_;
    const char* end_;
    std::size_t offset_;
    bool last_;
    char previous_;
    unclosed_finder<plan> unclosed_finder_{};
    [[no_unique_address]] field<has_conditions, const char*, 1> doubtful_end_{};
    [[no_unique_address]] field<has_modes, mode_undo, 2> undo_{};
    [[no_unique_address]] typename scanner_type::memory memory_{};
};

} // namespace constlr::detail
