// Seeded grammars with conflicts, on all short inputs, against a count of derivations.
#include <constlr/explore.hpp>
#include <constlr/table/analysis.hpp>

#include "helpers/calculator.hpp"
#include "helpers/drawn_grammar.hpp"

#include <doctest/doctest.h>

#include <algorithm>
#include <array>
#include <cstddef>
#include <iterator>
#include <map>
#include <set>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace {

using namespace constlr;

/// The terminals are `a` to `c`, and the nonterminals `x` to `z`.
struct drawn_rule {
    char left = 0;
    char right[4]{};
    unsigned rank = 0;
    char precedence = 0;
};

constexpr std::size_t rules_each = 7;
using drawn_rules = std::array<drawn_rule, rules_each>;

constexpr bool has_precedence(unsigned seed) {
    return seed % 4 == 0;
}

/// Each nonterminal is productive by one of the last three rules. A rule without a terminal has only later
/// nonterminals, so that there is no cycle.
constexpr drawn_rules draw_rules(unsigned seed) {
    unsigned place = 0;
    const auto below = [&](unsigned bound) { return helpers::draw(seed, place++, bound); };
    drawn_rules rules{};
    for (std::size_t number = 0; number < rules_each; ++number) {
        drawn_rule& rule = rules[number];
        rule.left = "xxyzxyz"[number];
        const unsigned length = has_precedence(seed) ? 1 + below(3) : below(4);
        const unsigned sure_terminal = below(4);
        const bool may_recur = number < 4 && sure_terminal < length;
        for (unsigned index = 0; index < length; ++index) {
            const char symbol = "abcxxyyz"[below(index == sure_terminal ? 3 : 8)];
            rule.right[index] = symbol < 'x' || may_recur || symbol > rule.left ? symbol
                                : rule.left == 'z'                              ? 'a'
                                                                                : 'z';
        }
        if (seed % 2 == 1 && below(5) > 0) rule.rank = 1 + below(4);
        if (has_precedence(seed) && below(2) == 0) rule.precedence = "abc"[below(3)];
    }
    return rules;
}

constexpr unsigned seeds[] = {4, 5, 6, 13, 14, 16, 21, 23, 24, 28, 31, 47, 134, 238, 249, 253, 298, 481};

/// All of them are one grammar, which is quicker to compile. The first letter of a text chooses among them.
constexpr auto all_rules = [] {
    detail::fixed_text<250 * static_cast<int>(std::size(seeds))> text;
    text << "%glr-parser %no-default-prec %left 'a' %right 'b' %nonassoc 'c' %start top %%\n";
    for (std::size_t index = 0; index < std::size(seeds); ++index) {
        for (const drawn_rule& rule : draw_rules(seeds[index])) {
            text << rule.left << index << ':';
            for (const char symbol : std::string_view{rule.right})
                symbol >= 'x' ? text << ' ' << symbol << index : text << " '" << symbol << '\'';
            if (rule.rank != 0) text << " %dprec " << rule.rank;
            if (rule.precedence != 0) text << " %prec '" << rule.precedence << '\'';
            text << ";\n";
        }
    }
    for (std::size_t index = 0; index < std::size(seeds); ++index)
        text << "top: '" << static_cast<char>('A' + index) << "' x" << index << ";\n";
    return text;
}();

struct all_grammars {
    static constexpr auto rules = yacc(all_rules.view());
    using driver = packed_tables;
};

using extent = std::pair<std::size_t, std::size_t>;

struct readings {
    bool is_prefix = false;
    bool is_sentence = false;
    bool is_ambiguous = false;
    /// The rules of the one tree, in the order of their reduction.
    std::vector<int> rules;
    /// The parts of the text that an ambiguity may cover.
    std::set<extent> ambiguous;
};

/// Finds derivations from their definition. The first letter of the text is not part of them.
class derivation_count {
public:
    derivation_count(std::size_t index, std::string_view text)
        : rules_{draw_rules(seeds[index])}, first_rule_{static_cast<int>(1 + index * rules_each)},
          text_{text} {
        for (std::size_t begin = text.size(); begin > 0; --begin) {
            for (std::size_t end = begin; end <= text.size(); ++end)
                for (const char left : {'z', 'y', 'x'}) find_ways(left, begin, end);
            for (int round = 0; round < 3; ++round)
                for (const drawn_rule& rule : rules_)
                    if (covers_rest(rule.right, begin)) covering_.emplace(rule.left, begin);
        }
    }

    readings result() {
        readings found;
        found.is_prefix = covering_.contains({'x', 1});
        found.is_sentence = derives('x', 1, text_.size());
        if (found.is_sentence) {
            read('x', {1, text_.size()}, found);
            found.is_ambiguous = !found.ambiguous.empty();
        } else {
            for (const auto& [node, all] : ways_)
                if (winner(all) == nullptr) found.ambiguous.insert(node.second);
        }
        return found;
    }

private:
    /// A rule, and where its symbols begin and end.
    struct way {
        std::size_t rule;
        std::vector<std::size_t> cuts;
    };

    [[nodiscard]] bool derives(char symbol, std::size_t begin, std::size_t end) const {
        return symbol < 'x' ? end == begin + 1 && text_[begin] == symbol
                            : ways_.contains({symbol, {begin, end}});
    }

    void find_ways(char left, std::size_t begin, std::size_t end) {
        for (std::size_t rule = 0; rule < rules_each; ++rule)
            if (rules_[rule].left == left) extend({rule, {begin}}, end);
    }

    void extend(way partial, std::size_t end) { // NOLINT(misc-no-recursion)
        const drawn_rule& rule = rules_[partial.rule];
        const char next = rule.right[partial.cuts.size() - 1];
        const std::size_t at = partial.cuts.back();
        if (next == 0 && at == end) ways_[{rule.left, {partial.cuts[0], end}}].push_back(partial);
        partial.cuts.push_back(at);
        for (; next != 0 && partial.cuts.back() <= end; ++partial.cuts.back())
            if (derives(next, at, partial.cuts.back())) extend(partial, end);
    }

    /// Whether some symbols derive a text that starts with all the rest of this one.
    [[nodiscard]] bool covers_rest(std::string_view symbols,
                                   std::size_t begin) const { // NOLINT(misc-no-recursion)
        if (begin == text_.size() || symbols.empty()) return begin == text_.size();
        for (std::size_t end = begin; end <= text_.size(); ++end)
            if (derives(symbols[0], begin, end) && covers_rest(symbols.substr(1), end)) return true;
        return covering_.contains({symbols[0], begin});
    }

    [[nodiscard]] const way* winner(const std::vector<way>& all) const {
        for (const way& one : all) {
            const auto loses = [&](const way& other) {
                return &other == &one ||
                       (rules_[other.rule].rank != 0 && rules_[other.rule].rank < rules_[one.rule].rank);
            };
            if (std::all_of(all.begin(), all.end(), loses)) return &one;
        }
        return nullptr;
    }

    void read(char symbol, extent where, readings& found) { // NOLINT(misc-no-recursion)
        if (symbol < 'x' || visited_.contains({symbol, where})) return;
        const std::vector<way>& all = ways_.at({symbol, where});
        const way* const best = winner(all);
        if (best == nullptr) {
            found.ambiguous.insert(where);
            visited_.emplace(symbol, where);
        }
        for (const way& one : all) {
            if (best != nullptr && best != &one) continue;
            for (std::size_t index = 0; index + 1 < one.cuts.size(); ++index)
                read(rules_[one.rule].right[index], {one.cuts[index], one.cuts[index + 1]}, found);
            found.rules.push_back(first_rule_ + static_cast<int>(one.rule));
        }
    }

    drawn_rules rules_;
    int first_rule_;
    std::string_view text_;
    std::map<std::pair<char, extent>, std::vector<way>> ways_;
    std::set<std::pair<char, std::size_t>> covering_;
    std::set<std::pair<char, extent>> visited_;
};

/// Precedence is defined by what it takes out of the table. This tries every action that is left, each on a
/// stack of its own.
class every_run {
public:
    every_run(const detail::analysis& made, std::string_view text) : made_{made}, text_{text} {
        go_on({{detail::initial_state, 0, {}}}, 0);
        for (const auto& [node, trees] : trees_)
            if (trees.size() > 1) result.ambiguous.insert(node.second);
    }

    readings result;

private:
    struct entry {
        detail::state_id state;
        std::size_t end;
        std::vector<int> rules;
    };

    void go_on(const std::vector<entry>& stack, std::size_t at) { // NOLINT(misc-no-recursion)
        result.is_prefix = result.is_prefix || at == text_.size();
        detail::symbol_id next = detail::end_of_input;
        while (at < text_.size() && made_.grammar.name(next) != text_.substr(at, 1))
            next = detail::symbol_id{next + 1};
        const detail::table_action first = made_.table.action(stack.back().state, next);
        if (first.kind == action_kind::error) return;
        if (first.kind == action_kind::accept) {
            result.is_ambiguous = std::exchange(result.is_sentence, true);
            result.rules.assign(stack.back().rules.begin(), stack.back().rules.end() - 1);
        } else if (first.kind == action_kind::shift) {
            std::vector<entry> longer = stack;
            longer.push_back({first.target, at + 1, {}});
            go_on(longer, at + 1);
        }
        const detail::index_range reductions = made_.states.states[stack.back().state].reductions;
        for (int index = reductions.first; index < reductions.last; ++index) {
            const detail::rule_id number = made_.states.reductions[index].rule;
            if (number == detail::start_rule ||
                !made_.table.sets.contains(made_.table.reductions[index].surviving, next))
                continue;
            const detail::numbered_rule& rule = made_.grammar.rules[number];
            std::vector<entry> reduced{stack.begin(), stack.end() - rule.length};
            entry top{made_.states.successor(reduced.back().state, rule.left), at, {}};
            for (auto child = stack.end() - rule.length; child != stack.end(); ++child)
                top.rules.insert(top.rules.end(), child->rules.begin(), child->rules.end());
            top.rules.push_back(number);
            trees_[{rule.left, {reduced.back().end, at}}].insert(top.rules);
            reduced.push_back(top);
            go_on(reduced, at);
        }
    }

    const detail::analysis& made_;
    std::string_view text_;
    std::map<std::pair<int, extent>, std::set<std::vector<int>>> trees_;
};

struct tally {
    int trees = 0;
    int ambiguities = 0;
    int errors = 0;
};

void check_text(const std::string& text, const readings& wanted, const std::set<std::string>& expected,
                tally& seen) {
    CAPTURE(text);
    std::vector<int> rules;
    const auto result =
        parse<all_grammars>(text, on_reduce{[&](const reduction& made) { rules.push_back(made.rule); }});
    // Without `on_reduce`, the table skips rules.
    const auto plain = parse<all_grammars>(text);
    REQUIRE((plain ? "" : describe(plain.error())) == (result ? "" : describe(result.error())));
    REQUIRE(result.has_value() == (wanted.is_sentence && !wanted.is_ambiguous));
    if (result) {
        rules.pop_back();
        REQUIRE(rules == wanted.rules);
        ++seen.trees;
    } else if (const parse_error& problem = result.error(); problem.kind == error_kind::ambiguity) {
        // It may come before a syntax error.
        REQUIRE(wanted.ambiguous.contains({problem.offset, problem.offset + problem.length}));
        ++seen.ambiguities;
    } else {
        REQUIRE(!wanted.is_sentence);
        REQUIRE(problem.offset == text.size() - (wanted.is_prefix ? 0 : 1));
        REQUIRE(std::set<std::string>(problem.expected().begin(), problem.expected().end()) == expected);
        ++seen.errors;
    }
}

TEST_CASE("an exploration finds the one tree, an ambiguity, or the first wrong token") {
    const detail::analysis made{detail::read_yacc(all_rules.view()), detail::method::lalr1};
    tally seen;
    for (std::size_t index = 0; index < std::size(seeds); ++index) {
        CAPTURE(seeds[index]);
        const auto readings_of = [&](const std::string& text) {
            return has_precedence(seeds[index]) ? every_run{made, text}.result
                                                : derivation_count{index, text}.result();
        };
        for (std::vector<std::string> prefixes{{static_cast<char>('A' + index)}}; !prefixes.empty();) {
            const std::string prefix = prefixes.back();
            prefixes.pop_back();
            const readings own = readings_of(prefix);
            std::set<std::string> expected;
            if (own.is_sentence) expected.insert("end of input");
            std::map<std::string, readings> wrong;
            for (const char* const next : {"a", "b", "c"}) {
                const readings longer = readings_of(prefix + next);
                if (!longer.is_prefix) wrong.emplace(prefix + next, longer);
                if (longer.is_prefix) expected.insert(next);
                if (longer.is_prefix && prefix.size() < 7) prefixes.push_back(prefix + next);
            }
            check_text(prefix, own, expected, seen);
            for (const auto& [text, wanted] : wrong) check_text(text, wanted, expected, seen);
        }
    }
    CHECK(std::min({seen.trees, seen.ambiguities, seen.errors}) > 50);
}

} // namespace
