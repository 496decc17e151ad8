// What the tuned drivers are held against: the textbook LR driver, and Earley's recogniser, which
// knows nothing of LR.
#pragma once

#include "helpers/random_grammar.hpp"

#include <constlr/table/analysis.hpp>

#include <cstddef>
#include <set>
#include <utility>
#include <vector>

namespace helpers {

using sentence = std::vector<constlr::detail::symbol_id>;

struct parse_record {
    bool accepted = false;
    /// The index of the token at which the parse ended.
    std::size_t position = 0;
    std::vector<int> reductions;
};

/// Walks the plain table: no default reduction, and no step skipped.
inline parse_record reference_parse(const constlr::detail::analysis& analysed, const sentence& words) {
    using namespace constlr::detail;
    parse_record record;
    std::vector<state_id> stack{initial_state};
    for (;;) {
        const symbol_id next = record.position < words.size() ? words[record.position] : end_of_input;
        const table_action action = analysed.table.action(stack.back(), next);
        if (action.kind == constlr::action_kind::shift) {
            stack.push_back(action.target);
            ++record.position;
        } else if (action.kind == constlr::action_kind::reduce) {
            const numbered_rule& rule = analysed.grammar.rules[action.rule];
            stack.resize(stack.size() - static_cast<std::size_t>(rule.length));
            stack.push_back(analysed.states.successor(stack.back(), rule.left));
            record.reductions.push_back(action.rule);
        } else {
            record.accepted = action.kind == constlr::action_kind::accept;
            return record;
        }
    }
}

/// The terminals that can follow `prefix`, found by trying each.
inline std::vector<std::string_view> reference_expected(const constlr::detail::analysis& analysed,
                                                        sentence prefix) {
    std::vector<std::string_view> names;
    if (reference_parse(analysed, prefix).accepted) names.emplace_back("end of input");
    prefix.emplace_back();
    for (int terminal = constlr::detail::error_terminal + 1; terminal < analysed.grammar.terminal_count;
         ++terminal) {
        prefix.back() = constlr::detail::symbol_id{terminal};
        if (reference_parse(analysed, prefix).position == prefix.size())
            names.push_back(analysed.grammar.name(prefix.back()));
    }
    return names;
}

/// Earley (1970), with each set closed by iteration so that empty rules need no care.
inline bool derives(const constlr::detail::grammar<constlr::detail::heap_storage>& grammar,
                    const sentence& words) {
    using namespace constlr::detail;
    std::vector<std::set<std::pair<int, std::size_t>>> sets(words.size() + 1);
    sets[0].insert({start_item, 0});
    for (std::size_t at = 0; at <= words.size(); ++at) {
        for (std::size_t before = 0; before != sets[at].size();) {
            before = sets[at].size();
            for (const auto& [item, origin] : sets[at]) {
                const symbol_id next = grammar.after_dot[item];
                if (at < words.size() && next == words[at]) sets[at + 1].insert({item + 1, origin});
                for (int rule = 0; rule < grammar.rule_count; ++rule)
                    if (grammar.rules[rule].left == next) sets[at].insert({grammar.rules[rule].item, at});
                if (next != no_symbol) continue;
                for (const auto& [waiting, from] : sets[origin])
                    if (grammar.after_dot[waiting] == grammar.rules[grammar.rule_of[item]].left)
                        sets[at].insert({waiting + 1, from});
            }
        }
    }
    return sets.back().contains({start_item + 1, 0});
}

} // namespace helpers
