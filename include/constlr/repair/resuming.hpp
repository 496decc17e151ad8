// Repairs without a search: insert the terminals that close the open constructs, and delete input up to a
// place from which the parser gets far. In a text that place may be a later line, as in de Jonge, Kats,
// Visser and Söderberg, "Natural and flexible error recovery for generated modular language environments"
// (2012).
#pragma once

#include <constlr/repair/closing_parser.hpp>
#include <constlr/repair/trials.hpp>

#include <cstddef>
#include <cstdint>
#include <string_view>
#include <vector>

namespace constlr::detail {

constexpr bool is_line_end(char byte) {
    return byte == '\n' || byte == '\r';
}

template <class = void>
class resuming_search {
public:
    /// `at_error` is the wrong token. The work stops after `budget` steps, except that closing at the end of
    /// the input always finishes.
    constexpr resuming_search(trials<>& all, const cheapest_strings<>& strings,
                              const trials<>::token& at_error, std::size_t budget)
        : all_{all}, parse_{all.parse}, strings_{strings}, wrong_{at_error}, steps_left_{budget} {}

    /// The insertions that `close` has tried, in order. They close the open constructs from the innermost on.
    std::vector<repair_step> closers;

    /// The best repair that only inserts closers. With `finishes_rules`, it prefers one that does not stop in
    /// the middle of a rule.
    CONSTLR_COLD constexpr proposal close(bool finishes_rules) {
        const std::size_t start = all_.steps;
        all_.restore(trials<>::first_place);
        const std::size_t offset = parse_.insertion_offset(wrong_.where);
        closing_parser<> plan{parse_, strings_, all_, !parse_.makes_values && is_at_end()};
        const trial& parser = plan.parser;
        closings_.push_back({parser, trials<>::first_place});
        std::size_t best_count = 0;
        reach best;
        while (is_at_end() || all_.steps - start < steps_left_) {
            const std::size_t terminal = plan.feed_next();
            if (terminal == end_of_input) break;
            parse_.insert(terminal, offset);
            closers.push_back({repair_step::insert, terminal, {offset, offset}});
            const place_id place = all_.save();
            if (closings_.size() <= most_closers_before_deletion) closings_.push_back({parser, place});
            const reach after = all_.run_ahead(parser);
            all_.restore(place);
            const bool is_whole = !finishes_rules || !plan.is_within_rule();
            if (after.is_far() ? is_whole || !best.is_far() : after.tokens > best.tokens && !best.is_far()) {
                best = after;
                best_count = closers.size();
            }
            if (best.is_far() && is_whole) break;
        }
        spend(all_.steps - start);
        if (best.is_far() || best.tokens >= tokens_needed)
            best_ = {{closers.begin(), closers.begin() + static_cast<std::ptrdiff_t>(best_count)}, best};
        best_score_ = best_.is_found() ? score(best, 0) : 0;
        return best_;
    }

    /// After `close`: the best repair that may also delete, and deletes as little as it can. With `may_open`,
    /// it tries to insert the start of a construct (see `open`) before it deletes whole lines.
    constexpr proposal close_and_delete(bool may_open) {
        budget_ = all_.steps + steps_left_;
        const int most_tokens = find_line_end(wrong_.where.begin) == no_line_end ? far_enough / 2 : 2;
        for (int count = 1; count <= most_tokens && may_gain(count); ++count)
            for (std::size_t closing = 0; closing < closings_.size() && may_gain(count); ++closing)
                if (delete_tokens(closings_[closing], count)) consider_after_closers(closing, count);
        if (may_open && may_gain(most_tokens + 1)) open(budget_);
        delete_lines(most_tokens + 1);
        return best_;
    }

    /// The best repair that inserts closers, and deletes the text from the wrong token to the end of some
    /// line, even if that is in the middle of a token.
    constexpr proposal cut_lines() {
        close(false);
        best_ = {};
        best_score_ = 0;
        budget_ = all_.steps + steps_left_;
        delete_lines(1);
        return best_;
    }

private:
    static constexpr int tokens_needed = 3;
    static constexpr std::size_t most_closers_before_deletion = 16;
    /// A longer line is too much to delete, and to look for its end at each error would take quadratic time.
    static constexpr std::size_t longest_line = 400;
    static constexpr std::size_t no_line_end = std::string_view::npos;

    /// The parser and the input after some of the `closers`.
    struct closing_state {
        trial parser;
        place_id place;
    };

    [[nodiscard]] constexpr bool is_at_end() const {
        return wrong_.terminal == end_of_input ||
               (!parse_.text.empty() && all_.offset_of(trials<>::first_place) == parse_.text.size());
    }

    /// Whether a repair with this loss could still beat the best one, and there is budget left to try.
    [[nodiscard]] constexpr bool may_gain(int loss) const {
        return far_enough - loss > best_score_ && all_.steps < budget_;
    }

    /// Tries to resume at each later line. `loss` measures what a repair deletes, and grows by 1 with each
    /// line that is not empty.
    constexpr void delete_lines(int loss) {
        for (std::size_t end = find_line_end(wrong_.where.begin); end != no_line_end && may_gain(loss);
             end = find_line_end(end + 1)) {
            if (end <= all_.offset_of(trials<>::first_place) || is_line_end(parse_.text[end - 1])) continue;
            for (std::size_t closing = 0; closing < closings_.size() && may_gain(loss); ++closing)
                try_deleting_text(closing, end, loss);
            ++loss;
        }
    }

    constexpr void spend(std::size_t steps) { steps_left_ -= steps < steps_left_ ? steps : steps_left_; }

    [[nodiscard]] constexpr std::size_t find_line_end(std::size_t from) const {
        const std::string_view text = parse_.text;
        for (std::size_t offset = from; offset < text.size() && offset < from + longest_line;
             ++offset, ++all_.steps)
            if (is_line_end(text[offset])) return offset;
        return no_line_end;
    }

    /// The number of tokens that parse after a repair, minus its `loss`. Reaching the end of the input gets
    /// the full score only if nothing was deleted. Otherwise deleting all the rest would always win.
    static constexpr int score(reach after, int loss) {
        const int tokens =
            after.has_ended ? (loss == 0 ? far_enough : after.tokens + far_enough / 2) : after.tokens;
        return (tokens < far_enough ? tokens : far_enough) - loss;
    }

    /// Makes `deletions_` the best repair if its score is the highest so far. The caller then adds the
    /// insertions.
    constexpr bool consider(trial parser, int loss) {
        const reach after = all_.run_ahead(parser);
        if ((!after.has_ended && after.tokens < tokens_needed) ||
            (best_.is_found() && score(after, loss) <= best_score_))
            return false;
        best_score_ = score(after, loss);
        best_ = {deletions_, after};
        return true;
    }

    constexpr void consider_after_closers(std::size_t count, int loss) {
        if (consider(closings_[count].parser, loss))
            best_.steps.insert(best_.steps.begin(), closers.begin(),
                               closers.begin() + static_cast<std::ptrdiff_t>(count));
    }

    /// Deletes `count` tokens, starting at `from`. Returns false if the input has fewer.
    constexpr bool delete_tokens(const closing_state& from, int count) {
        all_.restore(from.place);
        deletions_.clear();
        for (int deleted = 0; deleted < count; ++deleted) {
            const std::size_t terminal = all_.read(from.parser);
            if (terminal == end_of_input || parse_.has_fault(terminal)) return false;
            deletions_.push_back({repair_step::erase, terminal, parse_.where()});
            parse_.erase(terminal);
        }
        return true;
    }

    /// Inserts the start of a construct that can take the wrong token, or the token after it. Examples are
    /// the `if` for a stray `else`, and a new block after one that nothing may follow. The search is breadth
    /// first, and visits each LR(0) core once.
    CONSTLR_COLD constexpr void open(std::size_t budget) {
        struct opening : closing_state {
            repair_step last;
            std::size_t previous;
        };
        all_.restore(trials<>::first_place);
        const std::size_t offset = parse_.insertion_offset(wrong_.where);
        std::vector<opening> found{{closings_[0], {}, 0}};
        for (std::size_t from = 0; from < found.size() && all_.steps < budget; ++from) {
            for (std::size_t terminal = 0; terminal < parse_.tables.terminal_count; ++terminal) {
                trial parser = found[from].parser;
                if (parse_.insertion_penalties[terminal] >= last_resort ||
                    all_.feed(parser, terminal) != verdict_on_token::shifted || !has_new_core(parser))
                    continue;
                all_.restore(found[from].place);
                parse_.insert(terminal, offset);
                found.push_back(
                    {{parser, all_.save()}, {repair_step::insert, terminal, {offset, offset}}, from});
                for (int count = 0; count <= 1; ++count) {
                    if (!delete_tokens(found.back(), count) || !consider(parser, 3)) continue;
                    for (std::size_t index = found.size() - 1; index != 0; index = found[index].previous)
                        best_.steps.insert(best_.steps.begin(), found[index].last);
                    if (best_.after.is_far()) return;
                }
            }
        }
    }

    /// Whether `open` meets the parser's LR(0) core for the first time. It goes by cores because states
    /// differ between algorithms, and all must make the same repair.
    constexpr bool has_new_core(trial parser) {
        const item_tables& items = parse_.items;
        const std::uint32_t state = items.origin[parser.move - parse_.tables.first_state];
        for (std::uint32_t slot = items.kernel_start[state]; slot < items.kernel_start[state + 1]; ++slot)
            cores_.values[cores_.size++] = static_cast<int>(items.kernels[slot]);
        const int known = cores_.count;
        return cores_.intern() == known;
    }

    /// Tries deleting the text up to `end`. That text is not read as tokens, so this also gets out of a
    /// string whose opening quote is missing.
    CONSTLR_COLD constexpr void try_deleting_text(std::size_t closing, std::size_t end, int loss) {
        const std::size_t progress = all_.offset_of(trials<>::first_place);
        const std::size_t begin = wrong_.where.begin > progress ? wrong_.where.begin : progress;
        if (begin >= end) return;
        all_.restore(closings_[closing].place);
        parse_.jump_to(end);
        deletions_.assign(1, {repair_step::erase_text, parse_.tables.terminal_count, {begin, end}});
        consider_after_closers(closing, loss);
    }

    trials<>& all_;
    repairable_parse& parse_;
    const cheapest_strings<>& strings_;
    trials<>::token wrong_;
    std::size_t steps_left_;
    /// The value of `all_.steps` at which the attempts to delete stop.
    std::size_t budget_ = 0;

    std::vector<closing_state> closings_;
    std::vector<repair_step> deletions_;
    sequence_pool<heap_storage, int> cores_;
    proposal best_;
    int best_score_ = 0;
};

} // namespace constlr::detail
