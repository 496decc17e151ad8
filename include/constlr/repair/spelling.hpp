// The repair of a misspelt keyword.
#pragma once

#include <constlr/repair/trials.hpp>
#include <constlr/text/ascii.hpp>

#include <cstddef>
#include <string_view>

namespace constlr::detail {

/// Whether at most `changes` edits turn one word into the other. An edit inserts, deletes or replaces a
/// letter, or swaps two neighbours. Case does not count.
CONSTLR_ON_DEMAND constexpr bool is_within(std::string_view word, std::string_view other,
                                           int changes) { // NOLINT(misc-no-recursion)
    const auto same = [&](std::size_t here, std::size_t there) {
        return here < word.size() && there < other.size() && (word[here] | 0x20) == (other[there] | 0x20);
    };
    std::size_t at = 0;
    while (same(at, at)) ++at;
    if (at == word.size() || at == other.size())
        return word.size() + other.size() - 2 * at <= static_cast<std::size_t>(changes);
    const auto after = [&](std::size_t here, std::size_t there) {
        return is_within(word.substr(at + here), other.substr(at + there), changes - 1);
    };
    return changes > 0 && (after(1, 1) || after(1, 0) || after(0, 1) ||
                           (same(at, at + 1) && same(at + 1, at) && after(2, 2)));
}

/// Replaces a wrong word by a keyword that is one or two edits away. Of several, it takes the one after which
/// the parser gets furthest.
CONSTLR_ON_DEMAND CONSTLR_COLD constexpr proposal respell(trials<>& all, const trials<>::token& wrong) {
    repairable_parse& parse = all.parse;
    const bool is_token = wrong.terminal < parse.tables.terminal_count;
    if (parse.text.empty() || (is_token && !parse.spellings[wrong.terminal].empty())) return {};
    constexpr std::size_t longest_keyword = 40;
    span where{wrong.where.begin, wrong.where.begin};
    while (where.end < parse.text.size() && where.end - where.begin < longest_keyword &&
           is_word_character(parse.text[where.end]))
        ++where.end;
    const std::string_view word = parse.text.substr(where.begin, where.end - where.begin);
    if (word.size() < 2 || !is_ascii_letter(word[0]) || where.end < wrong.where.end ||
        wrong.where.begin == wrong.where.end)
        return {};

    proposal best;
    for (int changes = 1; changes <= 2; ++changes) {
        for (std::size_t terminal = 0; terminal < parse.tables.terminal_count; ++terminal, ++all.steps) {
            const std::string_view keyword = parse.spellings[terminal];
            // Two changes would turn any short word into any other.
            if (keyword.size() < (changes == 1 ? 2U : 4U) || !is_ascii_letter(keyword[0]) ||
                parse.insertion_penalties[terminal] >= last_resort || !is_within(word, keyword, changes))
                continue;
            trial parser = all.start();
            if (all.feed(parser, terminal) != verdict_on_token::shifted) continue;
            all.restore(trials<>::first_place);
            parse.insert(terminal, where.begin);
            parse.jump_to(where.end);
            const reach after = all.run_ahead(parser);
            if (after.tokens <= best.after.tokens || (after.tokens < 3 && !after.has_ended)) continue;
            best = {{{repair_step::insert, terminal, {where.begin, where.begin}},
                     {repair_step::erase_text,
                      where == wrong.where ? wrong.terminal : parse.tables.terminal_count, where}},
                    after};
        }
    }
    return best;
}

} // namespace constlr::detail
