// Seeded random sentences of a grammar, for tests and benchmarks.
#pragma once

#include "helpers/random_grammar.hpp"

#include <constlr/table/analysis.hpp>

#include <algorithm>
#include <cstddef>
#include <vector>

namespace helpers {

/// Derives sentences without `error`. Precedence is ignored, so a parser may refuse a few.
class sentence_generator {
public:
    using symbol_id = constlr::detail::symbol_id;
    using rule_id = constlr::detail::rule_id;
    using sentence = std::vector<symbol_id>;

    sentence_generator(const constlr::detail::analysis& analysed, int seed)
        : grammar_{analysed.grammar}, random_{seed} {
        for (int symbol = 0; symbol < grammar_.symbol_count; ++symbol)
            shortest_[symbol] = grammar_.is_terminal(symbol_id{symbol}) ? 1 : endless;
        shortest_[constlr::detail::error_terminal] = endless;
        for (bool changed = true; changed;) {
            changed = false;
            for (int rule = 0; rule < grammar_.rule_count; ++rule) {
                int& known = shortest_[grammar_.rules[rule].left];
                if (!grammar_.rules[rule].useful || shortest(rule_id{rule}) >= known) continue;
                known = shortest(rule_id{rule});
                changed = true;
            }
        }
    }

    /// A sentence of at most `length` terminals, or a shortest one if there is none so short.
    sentence generate(int length) {
        sentence result;
        derive(grammar_.start, std::max(length, shortest_[grammar_.start]), result);
        return result;
    }

    /// Inserts, deletes or replaces a terminal, or cuts the sentence short.
    sentence mutate(sentence words) {
        const symbol_id other{
            random_.between(constlr::detail::error_terminal + 1, grammar_.terminal_count - 1)};
        const auto place = words.begin() + random_.below(static_cast<int>(words.size()) + 1);
        switch (place == words.end() ? 0 : random_.below(4)) {
        case 0: words.insert(place, other); break;
        case 1: words.erase(place); break;
        case 2: *place = other; break;
        default: words.erase(place, words.end());
        }
        return words;
    }

private:
    static constexpr int endless = 1 << 20;

    [[nodiscard]] symbol_id symbol_at(rule_id rule, int position) const {
        return grammar_.after_dot[grammar_.rules[rule].item + position];
    }

    [[nodiscard]] int shortest(rule_id rule) const {
        int length = 0;
        for (int position = 0; position < grammar_.rules[rule].length; ++position)
            length += shortest_[symbol_at(rule, position)];
        return length;
    }

    // In real programs most levels of a precedence ladder are passed through without an operator. So
    // a recursive nonterminal mostly takes one of its unit rules, if it has any.
    rule_id choose(symbol_id left, int length) {
        std::vector<rule_id> fitting;
        std::vector<rule_id> units;
        bool recursive = false;
        for (int index = grammar_.rules_of[left].first; index < grammar_.rules_of[left].last; ++index) {
            const rule_id rule = grammar_.alternatives[index];
            const int size = grammar_.rules[rule].length;
            if (shortest(rule) > length) continue;
            fitting.push_back(rule);
            if (size == 1 && !grammar_.is_terminal(symbol_at(rule, 0))) units.push_back(rule);
            if (size > 1 && (symbol_at(rule, 0) == left || symbol_at(rule, size - 1) == left))
                recursive = true;
        }
        const auto& choices = recursive && !units.empty() && random_.percent(75) ? units : fitting;
        return choices[static_cast<std::size_t>(random_.below(static_cast<int>(choices.size())))];
    }

    /// Each symbol of the rule gets a share of the spare length, and passes on what it leaves.
    void derive(symbol_id symbol, int length, sentence& result) {
        if (grammar_.is_terminal(symbol)) {
            result.push_back(symbol);
            return;
        }
        const rule_id rule = choose(symbol, length);
        int spare = length - shortest(rule);
        for (int position = 0; position < grammar_.rules[rule].length; ++position) {
            const symbol_id part = symbol_at(rule, position);
            const int share = position + 1 == grammar_.rules[rule].length ? spare : random_.between(0, spare);
            const std::size_t before = result.size();
            derive(part, shortest_[part] + share, result);
            spare -= static_cast<int>(result.size() - before) - shortest_[part];
        }
    }

    const constlr::detail::grammar<constlr::detail::heap_storage>& grammar_;
    constlr::detail::paged_array<int> shortest_;
    random_numbers random_;
};

} // namespace helpers
