// Chooses the repair for a syntax error. It tries the spelling of a keyword (`spelling.hpp`), a search for
// the cheapest edits (`search.hpp`), and closing what is open and resuming later (`resuming.hpp`). Each is
// judged by how far a simulated parser gets after it.
#pragma once

#include <constlr/repair/resuming.hpp>
#include <constlr/repair/search.hpp>
#include <constlr/repair/spelling.hpp>

#include <cstddef>
#include <optional>
#include <string_view>
#include <vector>

namespace constlr::detail {

/// The steps that one kind of repair may take in a whole parse: a reserve, and more for each byte that has
/// been parsed. This keeps the time linear.
struct repair_budget {
    std::size_t reserve;
    std::size_t for_each_byte;
    std::size_t limit = ~std::size_t{0};
    std::size_t spent = 0;

    /// The steps that are left at this offset of the input, but at most `wanted`.
    [[nodiscard]] constexpr std::size_t left(std::size_t offset, std::size_t wanted) const {
        const std::size_t grown = reserve + for_each_byte * offset;
        const std::size_t allowance = grown < limit ? grown : limit;
        return allowance <= spent ? 0 : allowance - spent < wanted ? allowance - spent : wanted;
    }
};

/// What is kept from one repair of a parse to the next.
struct repair_memory {
    repair_budget searching{2'000'000, 64};
    repair_budget resuming{1'000'000, 256};
    /// Computed at the first error.
    std::optional<cheapest_strings<>> strings;
};

struct chosen_repair {
    std::vector<repair_step> steps;
    /// Whether the steps replace a misspelt keyword, which has its own message.
    bool is_spelling = false;
};

template <class = void>
class repair_choice {
public:
    /// The input must be just before the wrong token.
    constexpr repair_choice(repairable_parse& parse, repair_memory& memory)
        : all_{parse}, memory_{memory}, offset_{parse.progress()},
          wrong_{all_.next_token(all_.start(), trials<>::first_place)} {
        if (!memory.strings) memory.strings.emplace(parse);
    }

    /// The best repair. It has no steps if none is found, or if the error is better left to `error` rules.
    /// The input is left as it was.
    CONSTLR_COLD constexpr chosen_repair choose(bool has_error_rule) {
        chosen_repair chosen = compare(has_error_rule);
        all_.restore(trials<>::first_place);
        memory_.searching.spent += search_steps_;
        memory_.resuming.spent += all_.steps - search_steps_ + steps_to_start;
        return chosen;
    }

    /// For a token that `may_have_run_away`: the steps that delete its first lines. There are none unless the
    /// token soon leads to an error, and the parser gets far without those lines.
    CONSTLR_COLD constexpr chosen_repair cut_runaway() {
        proposal cut;
        all_.restore(trials<>::first_place);
        if (const std::size_t budget = memory_.resuming.left(offset_, steps_for_resuming);
            budget > 0 && !all_.run_ahead(all_.start()).is_far()) {
            resuming_search<> resuming{all_, *memory_.strings, wrong_, budget};
            cut = resuming.cut_lines();
        }
        all_.restore(trials<>::first_place);
        memory_.resuming.spent += all_.steps + steps_to_start;
        if (!cut.after.is_far() || cut.steps.back().where.end >= wrong_.where.end) return {};
        return {cut.steps};
    }

private:
    static constexpr std::size_t steps_to_start = 100;
    static constexpr std::size_t steps_for_search = 30'000;
    /// The smaller budget of a search when closing already works, so that the search can only find a shorter
    /// repair.
    static constexpr std::size_t steps_to_shorten = 12'000;
    static constexpr std::size_t steps_for_ranking = 50'000;
    static constexpr std::size_t steps_for_resuming = 400'000;

    CONSTLR_COLD constexpr chosen_repair compare(bool has_error_rule) {
        const proposal spelt = respell(all_, wrong_);
        if (spelt.after.is_far()) return {spelt.steps, true};

        const bool is_at_line_edge = is_between_lines();
        const bool ends_lines = is_at_line_edge && !is_indented_deeper();
        resuming_search<> resuming{all_, *memory_.strings, wrong_,
                                   memory_.resuming.left(offset_, steps_for_resuming + 64 * offset_)};
        const proposal closed = resuming.close(ends_lines);
        // A cheaper repair might leave a block open, which would show only at the end of the input.
        if (ends_lines && closed.after.tokens >= far_enough) return {closed.steps};

        const bool is_bounded = closed.after.is_far() && closed.steps.size() <= edit_limit;
        const proposal cheapest = search(resuming.closers, is_bounded ? closed.steps.size() : edit_limit,
                                         closed.after.is_far() ? steps_to_shorten : steps_for_search);
        if (cheapest.after.is_far()) return {cheapest.steps};
        if (spelt.is_found() && spelt.after.offset >= cheapest.after.offset) return {spelt.steps, true};
        if (!cheapest.is_found() && closed.after.is_far()) return {closed.steps};
        if (!cheapest.is_found() && has_error_rule) return {};

        const bool is_sure_start = is_at_line_edge && wrong_.terminal < all_.parse.tables.terminal_count &&
                                   !all_.parse.spellings[wrong_.terminal].empty();
        const proposal resumed = resuming.close_and_delete(is_sure_start);
        return {!cheapest.is_found() || avoids_errors(resumed, cheapest) ? resumed.steps : cheapest.steps};
    }

    constexpr proposal search(const std::vector<repair_step>& closers, std::size_t most_edits,
                              std::size_t wanted) {
        const std::size_t budget = memory_.searching.left(offset_, wanted + steps_for_ranking);
        if (budget == 0) return {};
        const std::size_t start = all_.steps;
        const std::size_t for_search = budget < wanted ? budget : wanted;
        proposal found = repair_search<>{all_, closers, for_search}.run(most_edits, budget - for_search);
        search_steps_ = all_.steps - start;
        return found;
    }

    /// Whether to prefer `resumed` to a cheapest repair that is soon followed by another error on a later
    /// line. `resumed` must parse past that error. It must also delete no text beyond it, unless the error
    /// comes within so few tokens that the text between is taken for noise.
    [[nodiscard]] constexpr bool avoids_errors(const proposal& resumed, const proposal& cheapest) const {
        const std::size_t next_error = cheapest.after.offset;
        if (!resumed.after.is_far() || (!resumed.after.has_ended && resumed.after.offset <= next_error))
            return false;
        if (next_line(wrong_.where.begin) > next_error) return false;
        return resumed.steps.back().where.end <= next_error ||
               cheapest.after.tokens < (cheapest.steps.size() > 1 ? 8 : 5);
    }

    [[nodiscard]] constexpr std::size_t next_line(std::size_t offset) const {
        return all_.parse.text.substr(0, offset + longest_gap).find_first_of("\r\n", offset);
    }

    /// Whether the wrong token is a line end, or the first of a line.
    [[nodiscard]] constexpr bool is_between_lines() const {
        const std::size_t begin = wrong_.where.begin;
        if (begin >= all_.parse.text.size() || begin == wrong_.where.end) return false;
        const std::string_view before = text_before(begin + 1);
        const std::size_t last = before.find_last_not_of(" \t", before.size() - 2);
        return is_line_end(before.back()) || (last != std::string_view::npos && is_line_end(before[last]));
    }

    /// For an error between two lines: whether the second is indented deeper. It may then belong to a
    /// construct that the first line leaves open.
    [[nodiscard]] constexpr bool is_indented_deeper() const {
        const std::size_t next = all_.parse.text.substr(0, wrong_.where.begin + longest_gap)
                                     .find_first_not_of(" \t\r\n", wrong_.where.begin);
        if (next == std::string_view::npos) return false;
        const std::string_view before = text_before(next);
        const std::size_t line = before.find_last_of("\r\n", before.find_last_not_of(" \t\r\n")) + 1;
        return before.size() - (before.find_last_of("\r\n") + 1) >
               before.find_first_not_of(" \t", line) - line;
    }

    [[nodiscard]] constexpr std::string_view text_before(std::size_t offset) const {
        return all_.parse.text.substr(0, offset).substr(offset < longest_gap ? 0 : offset - longest_gap);
    }

    /// How far to look for a line end. With no limit, many errors in one line would take quadratic time.
    static constexpr std::size_t longest_gap = 400;

    trials<> all_;
    repair_memory& memory_;
    std::size_t offset_;
    trials<>::token wrong_;
    std::size_t search_steps_ = 0;
};

} // namespace constlr::detail
