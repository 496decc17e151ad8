// From text to terminals: the scanner, with modes, user-found ends and reclassification on top.
#pragma once

#include <constlr/compile/lexer_lowering.hpp>
#include <constlr/parser/machine.hpp>
#include <constlr/scanner/scanner.hpp>
#include <constlr/text/location.hpp>

#include <cstddef>
#include <string_view>
#include <type_traits>

namespace constlr::detail {

/// A lexer mode that is in force, and the match that pushed it.
struct mode_entry {
    static constexpr bool owning = false;

    int mode;
    bool by_skip;
    span opening;

    constexpr void take(const mode_entry& other) noexcept { *this = other; }
};

struct no_modes {
    constexpr explicit no_modes(std::size_t /*most*/) {}
    constexpr void clear() {}
};

template <class G>
consteval bool pushes_modes() {
    for (int index = 0; index < lowered_of<G>().member_count; ++index)
        if (lowered_of<G>().members[index].pushes >= 0) return true;
    return false;
}

template <class G, std::size_t FixedEntries>
using mode_stack =
    std::conditional_t<!pushes_modes<G>(), no_modes,
                       stack<mode_entry, FixedEntries == 0 ? 16 : FixedEntries, FixedEntries == 0>>;

/// Reads terminals from a piece of text. If `Partial`, more text may follow unless `last` is set.
template <class G, class Modes, bool Partial>
class text_reader : lookaheads_of<G> {
    using codes = lookaheads_of<G>;
    static constexpr int effect_count = finished<lexer_source_plan<G>>().effect_count;
    static constexpr bool has_modes = pushes_modes<G>();

public:
    using scanner_type = scanner<dfa_plan<G>>;
    static constexpr int test_count = lowered_of<G>().reclassification_count;
    /// Whether the text of a token alone decides its terminal.
    static constexpr bool is_context_free = !has_modes && test_count == 0;

    /// Why the last token is invalid, if more can be said than that nothing matches.
    enum class fault { none, unclosed_match, unclosed_mode, too_deep } trouble = fault::none;
    span unclosed{};

    /// `offset` is that of the piece in the whole text.
    constexpr text_reader(std::string_view text, std::size_t offset, Modes& modes, bool last)
        : begin_{text.data()}, end_{text.data() + text.size()}, offset_{offset}, modes_{&modes}, last_{last} {
        token() = begin_;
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

    CONSTLR_INLINE static constexpr int mode_of([[maybe_unused]] const Modes& modes) {
        if constexpr (has_modes) {
            if (modes.top != modes.base) return modes.top[-1].mode;
        }
        return 0;
    }

    /// Reads the token after `position`, and moves that to its end.
    template <scanning How>
    CONSTLR_INLINE constexpr std::size_t next(const char*& position, context_of<G>* context) {
        std::size_t terminal = codes::unread;
        do {
            const match found =
                scanner_type::template attempt<Partial, How>(position, end_, mode_of(*modes_), memory_);
            position = found.end;
            terminal = static_cast<std::size_t>(found.outcome);
            if (terminal < codes::invalid && !(Partial && position == end_)) [[likely]]
                break;
            if constexpr (How == scanning::inlined && !Partial) {
                terminal = codes::unread;
                if (found.outcome == skipped) continue;
                if (!has_modes && found.outcome == exhausted) return end_of_input;
            }
            const reading rest = finish<How == scanning::called>(found);
            position = rest.end;
            terminal = rest.terminal;
        } while (How != scanning::called && terminal == codes::unread);
        return reclassify(terminal, position, context, std::make_integer_sequence<int, test_count>{});
    }

    /// Whether the next token must come from the tables, to keep the time linear.
    [[nodiscard]] CONSTLR_INLINE constexpr bool has_doomed_runs() const { return memory_.doomed.count != 0; }

    [[nodiscard]] CONSTLR_INLINE constexpr const char* end() const { return end_; }

private:
    struct reading {
        const char* end;
        std::size_t terminal;
    };

    /// All that is not a plain terminal. A skip is `unread`, unless this `GoesOn` to the next token.
    template <bool GoesOn>
    CONSTLR_NOINLINE constexpr reading finish(match attempt) {
        for (;;) {
            const reading rest = interpret(attempt);
            if (!GoesOn || rest.terminal != codes::unread) return rest;
            if constexpr (GoesOn)
                attempt = scanner_type::template attempt<Partial, scanning::called>(
                    rest.end, end_, mode_of(*modes_), memory_);
        }
    }

    CONSTLR_INLINE constexpr reading interpret(match attempt) {
        match found = scanner_type::template settle<Partial>(attempt, end_, mode_of(*modes_), memory_);
        if constexpr (Partial) {
            // An error covers a whole character, however the text is cut.
            const bool is_cut = found.outcome == unmatched &&
                                end_ - token() < utf8_size(static_cast<unsigned char>(*token()));
            if (found.outcome == starved || found.outcome == exhausted || is_cut) {
                if (!last_) return {token(), codes::missing};
                found =
                    scanner_type::template read_by_tables<false>(token(), end_, mode_of(*modes_), memory_);
            }
        }
        trouble = fault::none;
        if (found.outcome == exhausted) return {end_, end_of_text()};
        if (found.outcome < 0) return {found.end, found.outcome == skipped ? codes::unread : codes::invalid};
        auto terminal = static_cast<std::size_t>(found.outcome);
        if constexpr (effect_count > 0) {
            if (terminal >= codes::invalid)
                terminal =
                    detail::dispatch<effects, 0, effect_count>(terminal - codes::invalid, *this, found.end);
        }
        return {found.end, terminal};
    }

    /// A comment that is still open would otherwise swallow the rest of the text in silence.
    constexpr std::size_t end_of_text() {
        if constexpr (has_modes) {
            for (mode_entry* open = modes_->base; open != modes_->top; ++open) {
                if (!open->by_skip) continue;
                trouble = fault::unclosed_mode;
                unclosed = open->opening;
                modes_->top = open;
                break;
            }
        }
        return trouble == fault::none ? std::size_t{end_of_input} : codes::invalid;
    }

    /// Each returns the terminal, or `unread` for a skip.
    struct effects {
        template <std::size_t Number>
        static constexpr std::size_t at(text_reader& reader, const char*& position) {
            constexpr match_effect effect = finished<lexer_source_plan<G>>().effects[Number];
            if constexpr (effect.find_end != 0) {
                const std::string_view rest{position, static_cast<std::size_t>(reader.end_ - position)};
                const std::size_t length =
                    user_function<G, effect.find_end>::value(reader.text(position), rest);
                if (Partial && !reader.last_ && length >= rest.size()) {
                    position = reader.token();
                    return codes::missing;
                }
                position += length > rest.size() ? rest.size() : length;
                if (length > rest.size()) return reader.refuse(fault::unclosed_match);
            }
            [[maybe_unused]] auto& modes = *reader.modes_;
            if constexpr (effect.pops && has_modes) {
                if (modes.top != modes.base) --modes.top;
            }
            if constexpr (effect.pushes >= 0) {
                if (modes.top == modes.limit && !modes.grow()) return reader.refuse(fault::too_deep);
                *modes.top++ = {effect.pushes, effect.terminal == no_symbol, reader.where(position)};
            }
            return effect.terminal == no_symbol ? codes::unread : static_cast<std::size_t>(effect.terminal);
        }
    };

    constexpr std::size_t refuse(fault cause) {
        trouble = cause;
        return codes::invalid;
    }

    template <int... Numbers>
    CONSTLR_INLINE constexpr std::size_t
    reclassify(std::size_t terminal, [[maybe_unused]] const char* position,
               [[maybe_unused]] context_of<G>* context, std::integer_sequence<int, Numbers...> /*numbers*/) {
        static_cast<void>((reclassify_by<Numbers>(terminal, position, context) || ...));
        return terminal;
    }

    template <int Number>
    CONSTLR_INLINE constexpr bool reclassify_by(std::size_t& terminal, const char* position,
                                                context_of<G>* context) {
        constexpr reclassification change = lowered_of<G>().reclassifications[Number];
        constexpr std::size_t from = grammar_of<G>().symbol_of[change.from];
        constexpr std::size_t to = grammar_of<G>().symbol_of[change.to];
        auto test = user_function<G, change.test>::value;
        constexpr calling style = calling_of<decltype(test), context_of<G>, std::string_view>();
        static_assert(
            style != calling::impossible,
            "constlr: the test of a reclassify takes a std::string_view, after the context if it needs that");
        if constexpr (style != calling::impossible) {
            if (terminal != from || !detail::call<style>(test, context, where(position), text(position)))
                return false;
        }
        terminal = to;
        return true;
    }

    const char* begin_;
    const char* end_;
    std::size_t offset_;
    Modes* modes_;
    bool last_;
    [[no_unique_address]] typename scanner_type::memory memory_{};
};

} // namespace constlr::detail
