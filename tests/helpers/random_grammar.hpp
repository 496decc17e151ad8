// Seeded random grammars, as yacc text. A seed gives the same grammar on every platform.
#pragma once

#include <cstddef>
#include <cstdint>
#include <cstdlib>
#include <string>
#include <vector>

namespace helpers {

/// The size of a seeded test: `full` if the environment variable CONSTLR_FULL is set.
inline int test_size(int quick, int full) {
    return std::getenv("CONSTLR_FULL") != nullptr ? full : quick; // NOLINT(concurrency-mt-unsafe)
}

/// SplitMix64. The standard distributions differ between libraries.
class random_numbers {
public:
    explicit random_numbers(int seed) : state_{static_cast<std::uint64_t>(seed)} {}

    /// A number from 0 up to, but not including, `bound`.
    int below(int bound) {
        std::uint64_t mixed = state_ += 0x9E3779B97F4A7C15;
        mixed = (mixed ^ (mixed >> 30U)) * 0xBF58476D1CE4E5B9;
        mixed = (mixed ^ (mixed >> 27U)) * 0x94D049BB133111EB;
        return static_cast<int>((mixed ^ (mixed >> 31U)) % static_cast<std::uint64_t>(bound));
    }
    int between(int least, int most) { return least + below(most - least + 1); }
    bool percent(int chance) { return below(100) < chance; }

private:
    std::uint64_t state_;
};

/// Upper bounds and chances. Terminals are named `T0`, `T1`...; nonterminals `n0` (the start), `n1`...
struct grammar_shape {
    int terminals = 5;
    int nonterminals = 5;
    int alternatives = 3;
    int length = 4;
    int empty_percent = 15;
    /// The chance that a grammar has precedence declarations, and then `%prec` too.
    int precedence_percent = 50;
    /// The chance that a nonterminal also gets 16 or more rules of one terminal each.
    int keywords_percent = 0;
    /// The chance that a symbol of a rule is `error`.
    int error_percent = 0;
    /// Otherwise every rule is productive and reachable.
    bool useless_rules = false;
};

class grammar_generator {
public:
    grammar_generator(int seed, const grammar_shape& shape)
        : random_{seed}, shape_{shape}, terminals_{random_.between(2, shape.terminals)},
          nonterminals_{random_.between(1, shape.nonterminals)},
          ranked_{random_.percent(shape.precedence_percent)} {}

    std::string text() {
        std::vector<std::vector<right_side>> rules;
        for (int left = 0; left < nonterminals_; ++left) {
            rules.push_back(alternatives(left));
            if (left == 0 || shape_.useless_rules) continue;
            // An earlier nonterminal mentions this one, which makes it reachable.
            auto& earlier = pick(rules, left);
            right_side& host = pick(earlier, static_cast<int>(earlier.size()));
            host.insert(host.begin() + random_.between(0, static_cast<int>(host.size())), nonterminal(left));
        }
        std::string result = declarations() + "%%\n";
        int left = 0;
        for (const auto& sides : rules) {
            for (const right_side& side : sides) {
                result += nonterminal(left) + ":";
                for (const std::string& symbol : side) result += " " + symbol;
                if (ranked_ && random_.percent(15)) result += " %prec " + terminal(random_.below(terminals_));
                result += " ;\n";
            }
            ++left;
        }
        return result;
    }

private:
    using right_side = std::vector<std::string>;

    static std::string terminal(int number) { return std::string{"T"}.append(std::to_string(number)); }
    static std::string nonterminal(int number) { return std::string{"n"}.append(std::to_string(number)); }

    template <class T>
    T& pick(std::vector<T>& from, int bound) {
        return from[static_cast<std::size_t>(random_.below(bound))];
    }

    std::string declarations() {
        std::string result = "%token";
        for (int number = 0; number < terminals_ + (shape_.keywords_percent > 0 ? keywords : 0); ++number)
            result += " " + terminal(number);
        std::vector<std::string> levels(ranked_ ? 3 : 0);
        for (int number = 0; ranked_ && number < terminals_; ++number)
            if (random_.percent(75)) pick(levels, 3) += " " + terminal(number);
        std::vector<std::string> kinds{"\n%left", "\n%right", "\n%nonassoc", "\n%precedence"};
        for (const std::string& level : levels)
            if (!level.empty()) result += pick(kinds, 4) + level;
        return result + "\n";
    }

    /// One alternative has only later nonterminals, which makes every nonterminal productive.
    std::vector<right_side> alternatives(int left) {
        const int count = random_.between(1, shape_.alternatives);
        const int productive = shape_.useless_rules ? -1 : random_.below(count);
        std::vector<right_side> sides;
        for (int index = 0; index < count; ++index) {
            const int length = random_.percent(shape_.empty_percent) ? 0 : random_.between(1, shape_.length);
            right_side& side = sides.emplace_back();
            for (int position = 0; position < length; ++position)
                side.push_back(symbol(index == productive ? left + 1 : 0));
        }
        if (random_.percent(shape_.keywords_percent)) {
            const int first = random_.below(terminals_ + keywords - 18);
            const int last = first + random_.between(16, 18);
            for (int number = first; number < last; ++number) sides.push_back({terminal(number)});
        }
        return sides;
    }

    std::string symbol(int least_nonterminal) {
        if (random_.percent(shape_.error_percent)) return "error";
        if (least_nonterminal < nonterminals_ && random_.percent(45))
            return nonterminal(random_.between(least_nonterminal, nonterminals_ - 1));
        return terminal(random_.below(terminals_));
    }

    static constexpr int keywords = 24;
    random_numbers random_;
    grammar_shape shape_;
    int terminals_;
    int nonterminals_;
    bool ranked_;
};

/// A grammar that may be ambiguous or cyclic, but is well formed unless it may have useless rules.
inline std::string random_grammar(int seed, const grammar_shape& shape = {}) {
    return grammar_generator{seed, shape}.text();
}

} // namespace helpers
