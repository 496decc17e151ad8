// Trials: simulated parsers that try a repair and read on from it, while the real parser waits.
#pragma once

#include <constlr/repair/repairable_parse.hpp>
#include <constlr/repair/shared_stacks.hpp>

#include <cstddef>
#include <vector>

namespace constlr::detail {

/// A place: a position in the input, together with a state of the lexer. Equal places have equal numbers.
enum place_id : std::size_t {};

/// A repair that lets the parser take this many tokens is taken to be right.
inline constexpr int far_enough = 40;

/// How far a trial gets: the number of tokens that it shifts, or -1 if there was no trial.
struct reach {
    int tokens = -1;
    /// Whether it then accepts or meets a fault of the lexer. If not, `offset` is that of the token which it
    /// rejects.
    bool has_ended = false;
    std::size_t offset = 0;

    [[nodiscard]] constexpr bool is_far() const { return has_ended || tokens >= far_enough; }
};

/// A candidate repair, and how far the parser gets after it.
struct proposal {
    std::vector<repair_step> steps;
    reach after;

    [[nodiscard]] constexpr bool is_found() const { return !steps.empty(); }
};

template <class = void>
class trials : public shared_stacks<> {
public:
    struct token {
        bool is_known;
        /// Whether it is a fault of the lexer, which is reported on its own. No repair looks past one.
        bool is_barrier;
        std::size_t terminal;
        span where;
        place_id after;
        place_id after_deletion;
    };

    repairable_parse& parse;

    /// The input must be just before the wrong token, and `paused` must have saved no position yet. This
    /// position becomes `first_place`.
    constexpr explicit trials(repairable_parse& paused)
        : shared_stacks{paused.tables, paused.stack()}, parse{paused}, first_offset_{paused.progress()} {
        save();
    }

    static constexpr place_id first_place{0};

    /// Saves the current position and state of the lexer, and returns their number.
    constexpr place_id save() {
        const std::size_t offset = parse.progress();
        std::size_t& latest = latest_place_[static_cast<int>((offset - first_offset_) % 4096)];
        steps += parse.size_of_copy();
        // Closing deeply nested constructs makes many places at one offset, so only the latest are compared.
        // To miss an equal place does no harm.
        for (std::size_t known = latest, tries = 0; known != 0 && tries < 32;
             known = places_[known - 1].previous, ++tries)
            if (places_[known - 1].offset == offset && parse.is_at(known - 1)) return place_id{known - 1};
        steps += 4 * parse.size_of_copy();
        parse.save();
        places_.push_back({offset, latest, {}});
        return place_id{(latest = places_.size()) - 1};
    }

    constexpr void restore(place_id at) {
        steps += parse.size_of_copy();
        parse.restore(at);
    }

    [[nodiscard]] constexpr std::size_t offset_of(place_id at) const { return places_[at].offset; }

    /// Reads a token where the input is now, for a simulated parser.
    constexpr std::size_t read(trial parser) {
        const std::size_t before = parse.progress();
        const std::size_t terminal = parse.read(asked_trial{*this, parser});
        steps += 4 + (parse.progress() - before) / 8;
        parse.end_unclosed_with_line(terminal, true);
        return terminal;
    }

    /// The token at a place. It is read only once, unless the lexer depends on the parser.
    constexpr token next_token(trial parser, place_id at) {
        if (places_[at].next.is_known && !parse.asks_parser) return places_[at].next;
        restore(at);
        const std::size_t terminal = read(parser);
        token next{true, parse.has_fault(terminal), terminal, parse.where(), at, at};
        if (terminal != end_of_input && !next.is_barrier) {
            parse.consume(terminal);
            next.after = next.after_deletion = save();
            if (parse.has_lexer_state) {
                restore(at);
                parse.erase(read(parser));
                next.after_deletion = save();
            }
        }
        return places_[at].next = next;
    }

    /// Lets a parser go on from where the input is now, for at most `far_enough` tokens.
    constexpr reach run_ahead(trial parser) {
        for (int tokens = 0;; ++tokens) {
            const std::size_t terminal = read(parser);
            const verdict_on_token verdict =
                parse.has_fault(terminal) ? verdict_on_token::accepted : feed(parser, terminal);
            if (verdict != verdict_on_token::shifted || tokens == far_enough)
                return {tokens, verdict == verdict_on_token::accepted, parse.where().begin};
            parse.consume(terminal);
        }
    }

private:
    struct place {
        std::size_t offset;
        /// The number, plus 1, of the place before it whose offset has the same hash.
        std::size_t previous;
        token next;
    };

    /// Answers the lexer's questions from a simulated parser, in place of the real one.
    struct asked_trial final : asked_parser {
        shared_stacks<>& parsers;
        trial start;

        constexpr asked_trial(shared_stacks<>& all, trial one)
            : asked_parser{true}, parsers{all}, start{one} {}

        [[nodiscard]] constexpr bool fits_after(terminal_run run, std::size_t terminal) const override {
            trial parser = start;
            for (std::size_t index = 0; index < run.count; ++index)
                if (parsers.feed(parser, run[index]) != verdict_on_token::shifted) return false;
            return parsers.fits(parser, terminal);
        }
    };

    std::size_t first_offset_;
    std::vector<place> places_;
    /// By a hash of the offset: the number, plus 1, of the latest place.
    array<heap_storage, std::size_t> latest_place_;
};

} // namespace constlr::detail
