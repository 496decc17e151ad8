// Random pattern sets, and longest match straight from the definition: no automaton is involved.
#pragma once

#include "helpers/random_grammar.hpp"

#include <constlr/regex/dfa_job.hpp>
#include <constlr/staging/heap_storage.hpp>

#include <cstddef>
#include <set>
#include <string>
#include <string_view>
#include <vector>

namespace helpers {

/// A lexer that was built natively.
class native_lexer {
public:
    explicit native_lexer(const std::vector<constlr::detail::pattern_declaration>& patterns)
        : job_{declare(patterns)} {
        while (!job_.done) job_.step();
    }
    native_lexer(const native_lexer&) = delete;
    native_lexer& operator=(const native_lexer&) = delete;

    const auto& automaton() const { return job_.result; }
    std::string problem() const { return std::string{job_.result.problem.view()}; }

    /// The outcome for exactly this text, or `unmatched`.
    int outcome(std::string_view text, int mode = 0) const {
        int state = automaton().start[mode];
        for (const char byte : text) state = automaton().target(state, static_cast<unsigned char>(byte));
        for (int index = 0; automaton().states[state].hosts_keywords && index < automaton().keyword_count;
             ++index) {
            const auto& keyword = source_.patterns[automaton().keywords[index]];
            if (keyword.mode == mode && same_text(source_.view(keyword.text), text, keyword.ignore_case))
                return keyword.outcome;
        }
        return automaton().states[state].outcome;
    }

    static bool same_text(std::string_view left, std::string_view right, bool ignore_case) {
        const auto fold = [&](char byte) {
            return ignore_case && byte >= 'A' && byte <= 'Z' ? byte + 32 : byte;
        };
        if (left.size() != right.size()) return false;
        for (std::size_t index = 0; index < left.size(); ++index)
            if (fold(left[index]) != fold(right[index])) return false;
        return true;
    }

private:
    using storage = constlr::detail::heap_storage;

    const constlr::detail::lexer_source<storage>&
    declare(const std::vector<constlr::detail::pattern_declaration>& patterns) {
        for (const auto& pattern : patterns) source_.add(pattern);
        return source_;
    }

    constlr::detail::lexer_source<storage> source_;
    constlr::detail::dfa_job<storage> job_;
};

/// The bytes of which random patterns and texts are made.
inline constexpr std::string_view model_alphabet{"abAc\n\0\xFF", 7};

inline std::string random_text(random_numbers& random, int length) {
    std::string text;
    const int letters = random.between(2, static_cast<int>(model_alphabet.size()));
    while (length-- > 0) text += model_alphabet[static_cast<std::size_t>(random.below(letters))];
    return text;
}

/// A regular expression as a tree.
struct expression {
    enum { one_of, none_of, sequence, choice, repeated } kind = one_of;
    std::string bytes;
    std::vector<expression> parts;
    int least = 0;
    /// Negative if there is no bound.
    int most = 0;

    static expression random(random_numbers& numbers, int depth) {
        expression made;
        const int pick = depth == 0 ? 0 : numbers.below(10);
        if (pick < 3) {
            made.kind = numbers.percent(10) ? none_of : one_of;
            made.bytes = random_text(numbers, numbers.between(1, 3));
            return made;
        }
        made.kind = pick < 6 ? sequence : pick < 7 ? choice : repeated;
        for (int count = made.kind == repeated ? 1 : numbers.between(2, 3); count > 0; --count)
            made.parts.push_back(random(numbers, depth - 1));
        made.least = numbers.below(3);
        made.most = numbers.percent(60) ? -1 : made.least + numbers.below(3);
        return made;
    }

    std::string text() const {
        std::string out;
        if (kind == one_of || kind == none_of) {
            for (const char byte : bytes)
                out += byte == '\0' ? "\\0" : byte == '\xFF' ? "\\xff" : std::string(1, byte);
            return kind == none_of ? "[^" + out + "]" : bytes.size() == 1 ? out : "[" + out + "]";
        }
        for (const expression& part : parts) {
            if (kind == choice && !out.empty()) out += '|';
            const bool grouped =
                (kind == sequence && part.kind == choice) || (kind == repeated && !part.parts.empty());
            out += grouped ? "(" + part.text() + ")" : part.text();
        }
        if (kind != repeated) return out;
        if (least < 2 && most < 0) return out + (least == 0 ? "*" : "+");
        if (least == 0 && most == 1) return out + "?";
        return out + "{" + std::to_string(least) +
               (most == least ? ""
                : most < 0    ? ","
                              : "," + std::to_string(most)) +
               "}";
    }

    /// The offsets at which a match can end if it starts at one of `starts`.
    std::set<std::size_t> ends(std::string_view input, std::set<std::size_t> starts, bool ignore_case) const {
        std::set<std::size_t> found;
        switch (kind) {
        case one_of:
        case none_of:
            for (const std::size_t start : starts) {
                bool listed = false;
                for (const char& byte : bytes)
                    listed =
                        listed || native_lexer::same_text({&byte, 1}, input.substr(start, 1), ignore_case);
                if (start < input.size() && listed == (kind == one_of)) found.insert(start + 1);
            }
            break;
        case sequence:
            for (const expression& part : parts) starts = part.ends(input, starts, ignore_case);
            return starts;
        case choice:
            for (const expression& part : parts) found.merge(part.ends(input, starts, ignore_case));
            break;
        case repeated:
            for (int count = 0; most < 0 || count <= most; ++count) {
                const std::size_t known = found.size();
                if (count >= least) found.insert(starts.begin(), starts.end());
                if (count >= least && found.size() == known) break;
                starts = parts[0].ends(input, starts, ignore_case);
            }
        }
        return found;
    }
};

/// A random lexer with two modes.
class lexer_model {
public:
    explicit lexer_model(int seed) {
        random_numbers random{seed};
        for (int count = random.between(1, 7); count > 0; --count) {
            entry made{{},
                       "",
                       random.percent(45),
                       random.percent(25),
                       random.percent(20) ? 1 : 0,
                       random.below(9) - 1};
            do {
                made.tree = expression::random(random, random.between(1, 3));
            } while (made.tree.ends("", {0}, false).contains(0));
            // Something like an identifier, so that literals become keywords.
            if (random.percent(20))
                made.tree = {expression::repeated, "", {{expression::one_of, "abAB", {}}}, 1, -1};
            made.text = made.literal ? random_text(random, random.between(1, 3)) : made.tree.text();
            entries_.push_back(made);
        }
    }

    /// They refer to the model.
    std::vector<constlr::detail::pattern_declaration> declarations() const {
        std::vector<constlr::detail::pattern_declaration> all;
        for (const entry& each : entries_)
            all.push_back({"t", each.text, each.literal, each.ignore_case, each.mode, each.outcome});
        return all;
    }

    /// The outcome for each prefix of the text, by length.
    std::vector<int> outcomes(std::string_view text, int mode) const {
        std::vector<int> winners(text.size() + 1, constlr::detail::unmatched);
        for (const bool literals : {true, false}) {
            for (const entry& each : entries_) {
                if (each.literal != literals || each.mode != mode) continue;
                std::set<std::size_t> ends;
                if (!literals) ends = each.tree.ends(text, {0}, each.ignore_case);
                if (literals &&
                    native_lexer::same_text(each.text, text.substr(0, each.text.size()), each.ignore_case))
                    ends = {each.text.size()};
                for (const std::size_t end : ends)
                    if (winners[end] == constlr::detail::unmatched) winners[end] = each.outcome;
            }
        }
        return winners;
    }

private:
    struct entry {
        expression tree;
        std::string text;
        bool literal;
        bool ignore_case;
        int mode;
        int outcome;
    };

    std::vector<entry> entries_;
};

} // namespace helpers
