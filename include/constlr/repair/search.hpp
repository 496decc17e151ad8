// The search for a cheapest repair: CPCT+, from Diekmann and Tratt, "Don't Panic! Better, Fewer, Syntax
// Errors for LR Parsers" (2020).
#pragma once

#include <constlr/repair/repairable_parse.hpp>
#include <constlr/repair/shared_stacks.hpp>

#include <algorithm>
#include <cstddef>
#include <utility>
#include <vector>

namespace constlr::detail {

/// An insertion or a deletion costs 1. A repair is complete once the parser has shifted three tokens in a
/// row, or accepts. The search goes through the configurations in order of cost, and keeps one way to each.
template <class = void>
class repair_search {
public:
    /// The input must be just before the wrong token, and have no copies yet.
    constexpr repair_search(repairable_parse& parse, std::size_t budget)
        : parse_{parse}, parsers_{parse.tables, parse.stack()}, budget_{budget},
          first_offset_{parse.progress()} {}

    [[nodiscard]] constexpr std::size_t steps() const { return parsers_.steps; }

    /// The steps of the best repair, or none if the budget is spent first. The input is left as it was.
    constexpr std::vector<repair_step> run() {
        const place_id start = save();
        std::vector<configuration> level{{parsers_.start(), start, 0, false, 0, none}};
        std::vector<configuration> complete;
        for (std::size_t cost = 0; !level.empty() && has_budget(); ++cost) {
            for (std::size_t index = 0; cost > 0 && index < level.size() && has_budget(); ++index)
                try_shift(level[index], level, complete);
            if (!complete.empty() || cost == edit_limit) break;
            std::vector<configuration> next;
            for (std::size_t index = 0; index < level.size() && has_budget(); ++index)
                try_edits(level[index], next);
            // Of the ways to one configuration, the first is kept.
            sort_by_penalty(next);
            level.clear();
            for (const configuration& found : next)
                if (is_new(found)) level.push_back(found);
        }
        std::vector<repair_step> found;
        for (int link = complete.empty() ? none : furthest(std::move(complete)).last_step; link != none;
             link = trail_[static_cast<std::size_t>(link)].previous)
            if (const repair_step& step = trail_[static_cast<std::size_t>(link)].step;
                !found.empty() || step.kind != repair_step::shift)
                found.push_back(step);
        parse_.restore(start);
        return {found.rbegin(), found.rend()};
    }

private:
    static constexpr int none = -1;
    static constexpr int shifts_needed = 3;

    /// A position in the input, with a state of the lexer. Equal places have equal numbers.
    enum place_id : std::size_t {};

    struct configuration {
        trial parser;
        place_id place;
        /// Since the last edit.
        int shifts;
        bool has_just_deleted;
        int penalty;
        int last_step;
    };

    struct trail_link {
        repair_step step;
        int previous;
    };

    struct token {
        bool is_known;
        /// Whether it is a fault of the lexer, which is reported on its own. No repair looks past one.
        bool is_barrier;
        std::size_t terminal;
        span where;
        place_id after;
        place_id after_deletion;
    };

    struct place {
        std::size_t offset;
        /// The number, plus 1, of the place before it whose offset has the same hash.
        std::size_t previous;
        token next;
    };

    /// Shows the lexer a simulated parser in place of the real one.
    struct asked_trial final : asked_parser {
        shared_stacks<>& parsers;
        trial start;

        constexpr asked_trial(shared_stacks<>& all, trial one)
            : asked_parser{true}, parsers{all}, start{one} {}

        [[nodiscard]] constexpr bool fits_after(std::size_t first, std::size_t count,
                                                std::size_t terminal) const override {
            trial parser = start;
            for (; count > 0; --count)
                if (parsers.feed(parser, first) != verdict_on_token::shifted) return false;
            return parsers.fits(parser, terminal);
        }
    };

    [[nodiscard]] constexpr bool has_budget() const { return parsers_.steps < budget_; }

    static constexpr void sort_by_penalty(std::vector<configuration>& all) {
        std::sort(all.begin(), all.end(), [](const configuration& a, const configuration& b) {
            return a.penalty != b.penalty ? a.penalty < b.penalty : a.last_step < b.last_step;
        });
    }

    /// The place at which the input is now.
    constexpr place_id save() {
        const std::size_t offset = parse_.progress();
        std::size_t& latest = latest_place_[static_cast<int>((offset - first_offset_) % 4096)];
        parsers_.steps += parse_.size_of_copy();
        for (std::size_t known = latest; known != 0; known = places_[known - 1].previous, ++parsers_.steps)
            if (places_[known - 1].offset == offset && parse_.is_at(known - 1)) return place_id{known - 1};
        parsers_.steps += 4 * parse_.size_of_copy();
        parse_.save();
        places_.push_back({offset, latest, {}});
        return place_id{(latest = places_.size()) - 1};
    }

    constexpr token next_token(const configuration& at) {
        if (places_[at.place].next.is_known && !parse_.asks_parser) return places_[at.place].next;
        const asked_trial parser{parsers_, at.parser};
        parse_.restore(at.place);
        const std::size_t terminal = parse_.read(parser);
        token next{true, parse_.has_fault(terminal), terminal, parse_.where(), at.place, at.place};
        parsers_.steps += 4 + (parse_.progress() - places_[at.place].offset) / 8;
        if (terminal != end_of_input && !next.is_barrier) {
            parse_.consume(terminal);
            next.after = next.after_deletion = save();
            if (parse_.has_lexer_state) {
                parse_.restore(at.place);
                parse_.erase(parse_.read(parser));
                next.after_deletion = save();
            }
        }
        return places_[at.place].next = next;
    }

    constexpr int extend_trail(const configuration& from, repair_step step) {
        parsers_.steps += 8;
        trail_.push_back({step, from.last_step});
        return static_cast<int>(trail_.size()) - 1;
    }

    constexpr bool is_new(const configuration& found) {
        for (const int number :
             {found.parser.stack, static_cast<int>(found.parser.move), static_cast<int>(found.place),
              2 * found.shifts + int{found.has_just_deleted}})
            seen_.values[seen_.size++] = number;
        const int known = seen_.count;
        return seen_.intern() == known;
    }

    /// Takes the next token, if it can. At a barrier or the end, a configuration's `shifts` become `none`.
    constexpr bool advance(configuration& at, const token& next) {
        const verdict_on_token verdict =
            next.is_barrier ? verdict_on_token::accepted : parsers_.feed(at.parser, next.terminal);
        at.place = next.after;
        at.shifts = verdict == verdict_on_token::accepted ? none : at.shifts + 1;
        at.has_just_deleted = false;
        return verdict != verdict_on_token::rejected;
    }

    constexpr void try_shift(configuration at, std::vector<configuration>& level,
                             std::vector<configuration>& complete) {
        const token next = next_token(at);
        if (!advance(at, next)) return;
        at.last_step = extend_trail(at, {repair_step::shift, next.terminal, next.where});
        if (at.shifts == none || at.shifts == shifts_needed) {
            complete.push_back(at);
        } else if (is_new(at)) {
            level.push_back(at);
        }
    }

    constexpr void try_edits(const configuration& at, std::vector<configuration>& level) {
        const token next = next_token(at);
        if (next.is_barrier) return;
        if (next.terminal != end_of_input)
            level.push_back({at.parser, next.after_deletion, 0, true, at.penalty + deletion_penalty,
                             extend_trail(at, {repair_step::erase, next.terminal, next.where})});
        // To delete and then insert is the same as to insert and then delete.
        if (at.has_just_deleted) return;
        parse_.restore(at.place);
        const std::size_t offset = parse_.insertion_offset(next.where);
        for (std::size_t terminal = 0; terminal < parse_.tables.terminal_count; ++terminal) {
            const int penalty = parse_.insertion_penalties[terminal];
            configuration longer = at;
            if (penalty == never_inserted ||
                parsers_.feed(longer.parser, terminal) != verdict_on_token::shifted)
                continue;
            if (parse_.has_lexer_state) {
                parse_.restore(at.place);
                parse_.insert(terminal, offset);
                longer.place = save();
            }
            level.push_back({longer.parser, longer.place, 0, false, at.penalty + penalty,
                             extend_trail(at, {repair_step::insert, terminal, {offset, offset}})});
        }
    }

    /// Lets the repairs parse on side by side, until one is left. Those that have come to the same
    /// configuration cannot part again, so this seldom goes far.
    constexpr configuration furthest(std::vector<configuration> rivals) {
        sort_by_penalty(rivals);
        budget_ = parsers_.steps + budget_ / 4;
        const auto offset_of = [this](const configuration& at) {
            return at.shifts == none ? ~std::size_t{0} : places_[at.place].offset;
        };
        while (rivals.size() > 1 && has_budget()) {
            std::size_t least = ~std::size_t{0};
            for (const configuration& rival : rivals)
                least = offset_of(rival) < least ? offset_of(rival) : least;
            if (least == ~std::size_t{0}) break;
            std::vector<configuration> left;
            for (configuration rival : rivals) {
                ++parsers_.steps;
                if (offset_of(rival) == least && !advance(rival, next_token(rival))) continue;
                parsers_.steps += left.size() / 4;
                const auto is_same = [&](const configuration& other) {
                    return other.parser == rival.parser && other.place == rival.place;
                };
                if (std::none_of(left.begin(), left.end(), is_same)) left.push_back(rival);
            }
            if (left.empty()) break;
            rivals = std::move(left);
        }
        return rivals.front();
    }

    repairable_parse& parse_;
    shared_stacks<> parsers_;
    std::size_t budget_;
    std::size_t first_offset_;
    std::vector<place> places_;
    /// By a hash of the offset: the number, plus 1, of the latest place.
    array<heap_storage, std::size_t> latest_place_;

    sequence_pool<heap_storage, int> seen_;
    std::vector<trail_link> trail_;
};

} // namespace constlr::detail
