// Seeded random grammars with qualifiers and `not_before`. A model lists their short sentences straight from
// the definitions, and the lowered rules and their tables must have the same.
#include <constlr/compile/source_of.hpp>
#include <constlr/constlr.hpp>

#include "helpers/reference_parser.hpp"

#include <doctest/doctest.h>

#include <algorithm>
#include <cstddef>
#include <map>
#include <set>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace {

using namespace constlr::detail;

constexpr std::size_t longest = 3;
/// Derivations are counted up to this, as a cyclic grammar has no end of them.
constexpr int many = 3;
/// The first two are literals, and the others are texts of the terminal `n`.
constexpr std::string_view texts = "abxyz";
constexpr std::string_view terminals = "abn";

/// A letter is a text, with the widest gap that may come before it.
char letter_of(std::size_t text, gap widest) {
    return static_cast<char>('A' + 3 * text + static_cast<std::size_t>(widest));
}
std::size_t text_in(char letter) {
    return static_cast<std::size_t>(letter - 'A') / 3;
}
char terminal_in(char letter) {
    return terminals[std::min<std::size_t>(text_in(letter), 2)];
}
char narrowed(char letter, gap widest) {
    return std::min(letter, letter_of(text_in(letter), widest));
}
unsigned bit_of(char letter) {
    return 1U << static_cast<unsigned>(letter - 'A');
}

/// From letters, and a bit for each letter that may not follow them, to the number of derivations.
using language = std::map<std::pair<std::string, unsigned>, int>;

void add(language& to, const language::key_type& phrase, int count) {
    int& known = to[phrase];
    known = std::min(many, known + count);
}

language followed_by(const language& first, const language& second) {
    language both;
    for (const auto& [left, left_count] : first) {
        for (const auto& [right, right_count] : second) {
            if (left.first.size() + right.first.size() > longest ||
                (!right.first.empty() && (left.second & bit_of(right.first[0])) != 0))
                continue;
            add(both, {left.first + right.first, right.second | (right.first.empty() ? left.second : 0)},
                left_count * right_count);
        }
    }
    return both;
}

struct mention {
    /// What stands around the symbol, from the inside out, each with the terminal or the text that it names.
    std::vector<std::pair<entry_kind, char>> wrappers;
    std::size_t symbol;
};

struct model_rule {
    std::size_t left;
    std::vector<mention> right;
    unsigned barred = 0;
};

language wrapped(const language& inner, entry_kind kind, char operand) {
    language made;
    if (kind == entry_kind::helper) add(made, {}, 1);
    for (const auto& [known, count] : inner) {
        auto phrase = known;
        if (!phrase.first.empty()) {
            char& first = phrase.first[0];
            if (kind == entry_kind::same_line) first = narrowed(first, gap::within_line);
            if (kind == entry_kind::adjacent) first = narrowed(first, gap::none);
            if (kind == entry_kind::not_starting_with && terminal_in(first) == operand) continue;
            if (kind == entry_kind::except && texts[text_in(first)] == operand) continue;
        }
        add(made, phrase, count);
    }
    return made;
}

/// The least solution of the rules. `given` is by symbol, and empty for nonterminals.
std::map<std::string, int> sentences(const std::vector<model_rule>& rules, const std::vector<language>& given,
                                     std::size_t start) {
    std::vector<language> known;
    for (std::vector<language> next = given; next != known;) {
        known = std::exchange(next, given);
        for (const model_rule& rule : rules) {
            language made{{{}, 1}};
            for (const mention& part : rule.right) {
                language inner = known[part.symbol];
                for (const auto& [kind, operand] : part.wrappers) inner = wrapped(inner, kind, operand);
                made = followed_by(made, inner);
            }
            for (const auto& [phrase, count] : made)
                add(next[rule.left], {phrase.first, phrase.second | rule.barred}, count);
        }
    }
    std::map<std::string, int> all;
    for (const auto& [phrase, count] : known[start])
        all[phrase.first] = std::min(many, all[phrase.first] + count);
    return all;
}

/// A grammar, for the model and as the entries that the notation makes. Symbols 0 to 2 are `terminals`, and
/// the others are variants of one nonterminal.
class drawn_grammar {
public:
    static constexpr std::size_t start = 3;
    std::vector<model_rule> rules;
    std::vector<entry> entries;
    std::vector<language> given;

    explicit drawn_grammar(int seed) : random_{seed} {
        given.resize(start + 1 + below(3));
        for (std::size_t text = 0; text < texts.size(); ++text)
            given[std::min<std::size_t>(text, 2)][{{letter_of(text, gap::line_end)}, 0}] = 1;
        for (std::size_t left = start; left < given.size(); ++left)
            for (int count = random_.between(2, 3); count > 0; --count) add_rule(left);
    }

private:
    std::size_t below(std::size_t bound) {
        return static_cast<std::size_t>(random_.below(static_cast<int>(bound)));
    }

    static entry entry_of(std::size_t symbol) {
        if (symbol >= start)
            return header(entry_kind::nonterminal, static_cast<int>(symbol - start), 1, {"s", 1}).mention;
        return header(entry_kind::terminal, 0, 2 + static_cast<int>(symbol), {&terminals[symbol], 1}).mention;
    }

    void write(entry_kind kind, std::size_t count, static_text name = {}) {
        entries.push_back(header(kind, static_cast<int>(count), 0, name).mention);
    }

    void add_rule(std::size_t left) {
        model_rule rule{left, std::vector<mention>(below(4))};
        write(entry_kind::rule, rule.right.size());
        entries.push_back(entry_of(left));
        for (mention& part : rule.right) part = draw(random_.percent(60) ? 0 : random_.between(1, 3));
        while (random_.percent(20)) {
            const std::size_t terminal = below(3);
            write(entry_kind::not_before, 1);
            entries.push_back(entry_of(terminal));
            for (char letter = 'A'; text_in(letter) < texts.size(); ++letter)
                if (terminal_in(letter) == terminals[terminal]) rule.barred |= bit_of(letter);
        }
        rules.push_back(rule);
    }

    /// A helper here is `optional`. Only a terminal and its helpers are inlined, as those cannot be
    /// recursive.
    mention draw(int depth, bool is_inlined = false) {
        if (depth == 0) {
            const std::size_t symbol = below(is_inlined ? start : given.size());
            if (symbol == 2 && random_.percent(50)) return draw_except();
            entries.push_back(entry_of(symbol));
            return {{}, symbol};
        }
        const std::pair<entry_kind, std::string_view> forms[] = {
            {entry_kind::same_line, "same_line"},
            {entry_kind::adjacent, "adjacent"},
            {entry_kind::not_starting_with, "not_starting_with"},
            {entry_kind::helper, "optional"},
            {entry_kind::inlined, "inlined"}};
        const auto [kind, name] = forms[below(5)];
        write(kind, kind == entry_kind::not_starting_with ? 2 : 1, static_text_of(name));
        if (kind == entry_kind::helper) write(entry_kind::helper_rule, 0);
        write(entry_kind::helper_rule, 1);
        write(entry_kind::reference, 0);
        mention made = draw(depth - 1, is_inlined || kind == entry_kind::inlined);
        const std::size_t excluded = below(3);
        if (kind == entry_kind::not_starting_with) entries.push_back(entry_of(excluded));
        made.wrappers.emplace_back(kind, terminals[excluded]);
        return made;
    }

    mention draw_except() {
        mention made{{}, 2};
        const std::size_t count = 1 + below(2);
        write(entry_kind::except, 1 + count, {"except", 6});
        write(entry_kind::helper_rule, 1);
        write(entry_kind::reference, 0);
        entries.push_back(entry_of(2));
        while (made.wrappers.size() < count) {
            const char& word = texts[2 + below(2)];
            write(entry_kind::word, 0, {&word, 1});
            made.wrappers.emplace_back(entry_kind::except, word);
        }
        return made;
    }

    helpers::random_numbers random_;
};

using lowered = lowered_grammar<heap_storage>;

/// The letters that a terminal of the lowered grammar stands for.
language letters_of(const lowered& grammar, declared_id terminal) {
    const derivation how = grammar.bindings[terminal].derived;
    const gap widest = how == derivation::when_adjacent  ? gap::none
                       : how == derivation::on_same_line ? gap::within_line
                                                         : gap::line_end;
    if (widest != gap::line_end) terminal = grammar.bindings[terminal].base;
    language made;
    for (std::size_t text = 0; text < texts.size(); ++text) {
        const char letter = letter_of(text, widest);
        bool has_it = grammar.source.name(terminal) == std::string{terminal_in(letter)};
        for (int index = 0; index < grammar.excepted_count; ++index)
            if (grammar.source.text(grammar.excepted[index].text) == texts.substr(text, 1))
                has_it = grammar.excepted[index].terminal == terminal;
        if (has_it) made[{{letter}, 0}] = 1;
    }
    return made;
}

std::map<std::string, int> sentences(const lowered& grammar) {
    const auto& source = grammar.source;
    std::vector<language> given;
    given.reserve(static_cast<std::size_t>(source.symbol_count));
    for (int symbol = 0; symbol < source.symbol_count; ++symbol)
        given.push_back(source.symbols[symbol].is_terminal ? letters_of(grammar, declared_id{symbol})
                                                           : language{});
    std::vector<model_rule> rules;
    for (int index = 0; index < source.rule_count; ++index) {
        model_rule rule{static_cast<std::size_t>(source.rules[index].left), {}};
        for (int at = source.rules[index].right.first; at < source.rules[index].right.last; ++at)
            rule.right.push_back({{}, static_cast<std::size_t>(source.right_sides[at])});
        for (int at = source.not_before[index].first; at < source.not_before[index].last; ++at)
            for (const auto& phrase : given[static_cast<std::size_t>(source.barred[at])])
                rule.barred |= bit_of(phrase.first.first[0]);
        rules.push_back(rule);
    }
    return sentences(rules, given, rules[0].left);
}

/// Adds the sentences that a table accepts after `words`, whose letters are `phrases`.
void list_accepted(const lowered& grammar, const analysis& analysed, helpers::sentence& words,
                   const language& phrases, std::map<std::string, int>& accepted) {
    const helpers::parse_record record = helpers::reference_parse(analysed, words);
    if (record.accepted)
        for (const auto& phrase : phrases) ++accepted[phrase.first.first];
    if (record.position < words.size() || words.size() == longest) return;
    for (int terminal = error_terminal + 1; terminal < analysed.grammar.terminal_count; ++terminal) {
        words.push_back(symbol_id{terminal});
        list_accepted(grammar, analysed, words,
                      followed_by(phrases, letters_of(grammar, analysed.grammar.declaration_of[terminal])),
                      accepted);
        words.pop_back();
    }
}

/// Returns whether the grammar is LR(1).
bool check_tables(const lowered& grammar, const std::map<std::string, int>& wanted) {
    std::set<method> clean;
    for (const method algorithm : {method::lr0, method::slr1, method::lalr1, method::ielr1, method::lr1}) {
        const analysis analysed{grammar.source, algorithm};
        if (!analysed.problem.empty() || analysed.first.cyclic_rule != no_rule ||
            analysed.first.hidden_left_recursion)
            return false;
        if (analysed.table.shift_reduce_conflicts + analysed.table.reduce_reduce_conflicts > 0) continue;
        clean.insert(algorithm);
        helpers::sentence words;
        std::map<std::string, int> accepted;
        list_accepted(grammar, analysed, words, {{{}, 1}}, accepted);
        REQUIRE(accepted == wanted);
    }
    REQUIRE(clean.contains(method::ielr1) == clean.contains(method::lr1));
    return !clean.empty();
}

TEST_CASE("qualifiers and not_before leave the derivations that their definitions do") {
    const int rounds = helpers::test_size(150, 5000);
    int compared = 0;
    int parsed = 0;
    for (int seed = 0; seed < rounds; ++seed) {
        CAPTURE(seed);
        const drawn_grammar drawn{seed};
        const lowered grammar = fully_lowered(
            run(lowering_job<heap_storage>{drawn.entries.data(), static_cast<int>(drawn.entries.size())})
                .result);
        if (const std::string_view problem = grammar.source.problem.view(); !problem.empty()) {
            CAPTURE(problem);
            REQUIRE(
                (problem.starts_with("nothing is left of") || problem.starts_with("inlining makes more")));
            continue;
        }
        const auto wanted = sentences(drawn.rules, drawn.given, drawn_grammar::start);
        REQUIRE(sentences(grammar) == wanted);
        ++compared;
        parsed += check_tables(grammar, wanted) ? 1 : 0;
    }
    CHECK(compared > rounds / 2);
    CHECK(parsed > rounds / 10);
}

} // namespace
