// The search for a cheapest repair: CPCT+, from Diekmann and Tratt, "Don't Panic! Better, Fewer, Syntax
// Errors for LR Parsers" (2020).
#pragma once

#include <constlr/repair/editing.hpp>
#include <constlr/repair/trial_parser.hpp>

#include <algorithm>
#include <cstddef>
#include <type_traits>
#include <utility>
#include <vector>

namespace constlr::detail {

/// One step of a repair.
struct repair_step {
    enum { insert, erase, shift } kind;
    std::size_t terminal;
    span where;
};

/// What a repair would rather not do, among those that cost the same and parse equally far.
inline constexpr int deletion_penalty = 1;
inline constexpr int invention_penalty = 2;
inline constexpr int avoidance_penalty = 100;
inline constexpr int never_inserted = -1;

template <class G, bool NeedsValues, int... Converters>
consteval auto find_insertion_penalties(std::integer_sequence<int, Converters...> /*converters*/) {
    const bool has_default[] = {
        true,
        !NeedsValues || std::is_default_constructible_v<typename converter<G, Converters + 1>::value>...};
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

template <class G, bool NeedsValues>
inline constexpr auto insertion_penalties =
    find_insertion_penalties<G, NeedsValues>(std::make_integer_sequence<int, converter_count<G> - 1>{});

/// An insertion or a deletion costs 1. A repair is complete once the parser has shifted three tokens in a
/// row, or accepts. The search goes through the configurations in order of cost, and keeps one way to each.
template <class Machine, class Source>
class repair_search {
    using grammar_class = typename Machine::grammar_class;
    using tables = typename Machine::tables;
    using editor_type = input_editor<Source>;

public:
    /// The input must be just before the wrong token.
    constexpr repair_search(Machine& machine, Source& source, editor_type& editor, std::size_t budget)
        : machine_{&machine}, source_{&source}, editor_{&editor},
          parsers_{machine.entries.base, machine.entries.size()}, budget_{budget} {}

    [[nodiscard]] constexpr std::size_t steps() const { return parsers_.steps; }

    /// The steps of the best repair, or none if the budget is spent first. The input is left as it was.
    constexpr std::vector<repair_step> run() {
        const place_id start = save();
        std::vector<configuration> level{
            {{-static_cast<int>(machine_->entries.size()), machine_->move}, start, 0, false, 0, none}};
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
        editor_->restore(places_, start);
        return {found.rbegin(), found.rend()};
    }

private:
    static constexpr int none = -1;
    static constexpr int shifts_needed = 3;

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

    /// Shows the lexer a trial parser in place of the real one.
    struct lexers_view {
        static constexpr bool asks_scan = true;
        static constexpr bool shows_skips = false;
        static constexpr std::size_t missing = Machine::missing;

        repair_search* search;
        trial parser;

        [[nodiscard]] constexpr auto* context() const { return search->machine_->context(); }
        [[nodiscard]] constexpr bool fits(std::size_t terminal) const {
            return search->parsers_.fits(parser, search->as_taken(parser, terminal));
        }
    };

    [[nodiscard]] constexpr bool has_budget() const { return parsers_.steps < budget_; }

    static constexpr void sort_by_penalty(std::vector<configuration>& all) {
        std::sort(all.begin(), all.end(), [](const configuration& a, const configuration& b) {
            return a.penalty != b.penalty ? a.penalty < b.penalty : a.last_step < b.last_step;
        });
    }

    constexpr place_id save() {
        parsers_.steps += 2 * editor_->size_of_place();
        return editor_->save(places_);
    }

    /// A keyword that does not fit is taken as its fallback.
    constexpr std::size_t as_taken([[maybe_unused]] trial parser, std::size_t terminal) {
        if constexpr (Machine::falls_back) {
            const std::size_t other =
                terminal < tables::terminal_count ? fallback_of<grammar_class>.at[terminal] : 0;
            if (other != 0 && !parsers_.fits(parser, terminal) && parsers_.fits(parser, other)) return other;
        }
        return terminal;
    }

    constexpr token next_token(const configuration& at) {
        token& next = tokens_[at.place];
        if (!next.is_known || editor_type::asks_parser) {
            editor_->restore(places_, at.place);
            const std::size_t before = editor_->progress();
            lexers_view view{this, at.parser};
            const std::size_t terminal = source_->template read<scanning::by_tables>(view, source_->position);
            next = {true,     editor_->has_fault(terminal),
                    terminal, source_->where(source_->position),
                    at.place, at.place};
            parsers_.steps += 4 + (editor_->progress() - before) / 8;
            if (terminal != end_of_input) {
                source_->consume(source_->position);
                next.after = next.after_deletion = save();
                if (editor_->has_effect(terminal)) {
                    editor_->erase(terminal);
                    next.after_deletion = save();
                }
            }
        }
        token taken = next;
        taken.terminal = as_taken(at.parser, next.terminal);
        return taken;
    }

    constexpr int extend_trail(const configuration& from, repair_step step) {
        parsers_.steps += 8;
        trail_.push_back({step, from.last_step});
        return static_cast<int>(trail_.size()) - 1;
    }

    constexpr bool is_new(const configuration& found) {
        for (const int number : {found.parser.stack, static_cast<int>(found.parser.move), int{found.place},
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
        editor_->restore(places_, at.place);
        const std::size_t offset = editor_->insertion_offset(next.where);
        for (std::size_t terminal = 0; terminal < tables::terminal_count; ++terminal) {
            const int penalty = insertion_penalties<grammar_class, !Machine::builds_tree>.at[terminal];
            configuration longer = at;
            if (penalty == never_inserted ||
                parsers_.feed(longer.parser, terminal) != verdict_on_token::shifted)
                continue;
            if (editor_->has_effect(terminal)) {
                editor_->restore(places_, at.place);
                editor_->insert(terminal);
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
            return at.shifts == none ? ~std::size_t{0} : places_.values[places_.begin[at.place]];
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

    Machine* machine_;
    Source* source_;
    editor_type* editor_;
    trial_parsers<tables, typename Machine::entry> parsers_;
    std::size_t budget_;
    place_pool places_;
    array<heap_storage, token> tokens_;
    sequence_pool<heap_storage, int> seen_;
    std::vector<trail_link> trail_;
};

} // namespace constlr::detail
