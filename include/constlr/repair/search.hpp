// The search for a cheapest repair: CPCT+, from Diekmann and Tratt, "Don't Panic! Better, Fewer, Syntax
// Errors for LR Parsers" (2020).
#pragma once

#include <constlr/repair/trials.hpp>

#include <algorithm>
#include <cstddef>
#include <utility>
#include <vector>

namespace constlr::detail {

/// An insertion or a deletion costs 1. A repair is complete once the parser has shifted three tokens in a
/// row, or accepts. A configuration is a simulated parser at a place in the input. The search visits them in
/// order of cost, and keeps one sequence of edits for each.
template <class = void>
class repair_search {
public:
    /// `closers` are the insertions that would close what is open.
    constexpr repair_search(trials<>& all, const std::vector<repair_step>& closers, std::size_t budget)
        : parse_{all.parse}, parsers_{all}, closers_{closers}, budget_{all.steps + budget} {}

    /// The best repair of at most `most_edits` edits, or none if the budget is spent first. `ranking_budget`
    /// is for choosing among the repairs of the lowest cost.
    CONSTLR_COLD constexpr proposal run(std::size_t most_edits, std::size_t ranking_budget) {
        std::vector<configuration> level{{parsers_.start(), trials<>::first_place, 0, false, 0, none}};

        std::vector<configuration> complete;
        for (std::size_t cost = 0; !level.empty() && has_budget(); ++cost) {
            for (std::size_t index = 0; cost > 0 && index < level.size() && has_budget(); ++index)
                try_shift(level[index], level, complete);
            if (!complete.empty() || cost == most_edits) break;
            std::vector<configuration> next;
            for (std::size_t index = 0; index < level.size() && has_budget(); ++index)
                try_edits(level[index], next);
            // Of several ways to one configuration only the first is kept, which is then that with the lowest
            // penalty.
            sort_by_penalty(next);
            level.clear();
            for (const configuration& found : next)
                if (is_new(found)) level.push_back(found);
        }
        if (complete.empty()) return {};
        budget_ = parsers_.steps + ranking_budget;
        const configuration best = furthest(std::move(complete));
        std::vector<repair_step> found;
        for (int link = best.last_step; link != none; link = trail_[static_cast<std::size_t>(link)].previous)
            if (const repair_step& step = trail_[static_cast<std::size_t>(link)].step;
                !found.empty() || step.kind != repair_step::shift)
                found.push_back(step);
        reach after{0, true, 0};
        if (best.shifts != none) {
            parsers_.restore(best.place);
            after = parsers_.run_ahead(best.parser);
            after.tokens += best.shifts;
        }
        return {{found.rbegin(), found.rend()}, after};
    }

private:
    static constexpr int none = -1;
    static constexpr int shifts_needed = 3;

    using token = trials<>::token;

    struct configuration {
        trial parser;
        place_id place;
        /// The tokens shifted since the last edit, or `none` once the parser has accepted or met a fault of
        /// the lexer.
        int shifts;
        bool has_just_deleted;
        int penalty;
        int last_step;
    };

    /// The steps of a configuration form a linked list in `trail_`, from the last back to the first.
    struct trail_link {
        repair_step step;
        int previous;
    };

    [[nodiscard]] constexpr bool has_budget() const { return parsers_.steps < budget_; }

    CONSTLR_NOINLINE static constexpr void sort_by_penalty(std::vector<configuration>& all) {
        std::sort(all.begin(), all.end(), [](const configuration& a, const configuration& b) {
            return a.penalty != b.penalty ? a.penalty < b.penalty : a.last_step < b.last_step;
        });
    }

    constexpr token next_token(const configuration& at) { return parsers_.next_token(at.parser, at.place); }

    [[nodiscard]] constexpr int penalty_of(std::size_t terminal) const {
        for (std::size_t index = 0; index < closers_.size() && index < edit_limit; ++index)
            if (closers_[index].terminal == terminal) return parse_.insertion_penalties[terminal];
        return parse_.insertion_penalties[terminal] + opening_penalty;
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

    /// Feeds the next token, and says whether the parser takes it.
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

            configuration longer = at;
            if (parse_.insertion_penalties[terminal] >= last_resort ||
                parsers_.feed(longer.parser, terminal) != verdict_on_token::shifted)
                continue;
            if (parse_.has_lexer_state) {
                parse_.restore(at.place);
                parse_.insert(terminal, offset);
                longer.place = parsers_.save();
            }
            level.push_back({longer.parser, longer.place, 0, false, at.penalty + penalty_of(terminal),
                             extend_trail(at, {repair_step::insert, terminal, {offset, offset}})});
        }
    }

    /// Of the complete repairs, the one that parses furthest. They parse on side by side until one is left.
    /// Two that reach the same configuration are merged, so this seldom takes long.
    CONSTLR_COLD constexpr configuration furthest(std::vector<configuration> rivals) {
        sort_by_penalty(rivals);

        const auto offset_of = [this](const configuration& at) {
            return at.shifts == none ? ~std::size_t{0} : parsers_.offset_of(at.place);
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
    trials<>& parsers_;
    const std::vector<repair_step>& closers_;
    std::size_t budget_;

    sequence_pool<heap_storage, int> seen_;
    std::vector<trail_link> trail_;
};

} // namespace constlr::detail
