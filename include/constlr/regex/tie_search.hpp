// Finds the pairs of patterns that match the same text, each with an example.
#pragma once

#include <constlr/regex/dfa_job.hpp>
#include <constlr/regex/words.hpp>

namespace constlr::detail {

/// Two patterns, by their numbers in the source.
struct pattern_tie {
    int winner;
    int loser;
    /// The last byte of a text that both match, as an index into `tie_search::texts`.
    int example;
};

/// The job that lists the ties of a lexer, by a breadth-first search of its DFA before minimisation, whose
/// states still tell all the patterns that match. It leaves out the ties that are meant: those of a keyword
/// with a pattern, and those whose winner has a `^` or a lookahead.
template <storage Storage>
class tie_search {
public:
    /// A text: a shorter one and one more byte. Text 0 is empty.
    struct text_link {
        int before;
        char byte;
    };

    array<Storage, pattern_tie> ties{};
    array<Storage, text_link> texts{};
    int tie_count = 0;
    bool done = false;

    constexpr explicit tie_search(const dfa_job<Storage>& lexer) : lexer_{&lexer} {}

    constexpr int step() {
        const dfa<Storage>& automaton = lexer_->result;
        effort_ = 4;
        if (next_winner_ < matching_count_) {
            pair_with_losers(matching_[next_winner_++]);
        } else if (automaton.has_tests && next_run_ < run_count) {
            sample_kinds();
        } else if (next_mode_ < automaton.source->mode_count) {
            reach({lexer_->first_subset(next_mode_++), 0});
        } else if (next_keyword_ < automaton.keyword_count) {
            read_keyword(automaton.keywords[next_keyword_++]);
        } else if (explored_ < reached_count_) {
            explore(reached_[explored_]);
        } else {
            done = true;
        }
        return effort_;
    }

    [[nodiscard]] constexpr int extent() const { return largest(text_count_, pairs_.size); }

private:
    static constexpr int run_count = sizeof unicode_runs / sizeof unicode_runs[0];

    /// A state, and a text that leads to it.
    struct place {
        int state;
        int text;
    };

    /// A keyword is a literal with a letter or `_` in it, such as `if`, `für` or `@font-face`.
    [[nodiscard]] constexpr bool is_keyword(int number) {
        const lexer_source<Storage>& source = *lexer_->result.source;
        const declared_pattern& pattern = source.patterns[number];
        for (int index = pattern.text.first; pattern.literal && index < pattern.text.last; effort_ += 10) {
            const utf8_character next =
                decode_utf8(&source.characters[index], &source.characters[pattern.text.last]);
            if (is_part_of_word(next) && (next.value < '0' || next.value > '9')) return true;
            index += next.size;
        }
        return false;
    }

    /// Notes the first character beyond ASCII of each Unicode kind.
    constexpr void sample_kinds() {
        for (; next_run_ < run_count && effort_ < 1000; ++next_run_, ++effort_) {
            const auto code = static_cast<int>(unicode_runs[next_run_] >> 6U);
            const std::uint64_t kind = std::uint64_t{1} << (unicode_runs[next_run_] & 63U);
            if (code < 0x80 || code > last_code_point || (sampled_ & kind) != 0) continue;
            sampled_ |= kind;
            samples_[sample_count_++] = code;
        }
    }

    /// A literal that has a host is not in the DFA, and ties with all the patterns that match it.
    constexpr void read_keyword(int number) {
        if (is_keyword(number)) return;
        const lexer_source<Storage>& source = *lexer_->result.source;
        const declared_pattern& literal = source.patterns[number];
        place end{lexer_->first_subset(literal.mode), 0};
        for (int index = literal.text.first; index < literal.text.last; ++index)
            end = after_byte(end, static_cast<unsigned char>(source.characters[index]));
        list_matches(end);
        matching_[matching_count_++] = number;
    }

    /// Follows the next edge of a state. Which edge a test takes depends on the character, so after the edges
    /// comes a character of each kind.
    constexpr void explore(place from) {
        const index_range edges = lexer_->subsets().states[from.state].edges;
        const int choice = next_choice_++;
        const int edge_count = edges.last - edges.first;
        const int old_text_count = text_count_;
        place next{no_subset, 0};
        if (choice < edge_count) {
            next = after_byte(from, readable_byte(lexer_->subsets().edges[edges.first + choice].bytes));
        } else if (choice < edge_count + sample_count_) {
            next = after_character(from, samples_[choice - edge_count]);
        } else {
            ++explored_;
            next_choice_ = 0;
        }
        if (!reach(next)) text_count_ = old_text_count;
    }

    [[nodiscard]] constexpr int readable_byte(set_id bytes) const {
        const int printable = lexer_->result.sets.next(bytes, '!');
        return printable >= 0 && printable <= '~' ? printable : lexer_->result.sets.next(bytes);
    }

    constexpr place after_character(place from, int code) {
        const int size = code < 0x800 ? 2 : code < 0x10000 ? 3 : 4;
        from = after_byte(from, (0xF00 >> size & 0xFF) | code >> 6 * (size - 1));
        for (int shift = 6 * (size - 2); shift >= 0; shift -= 6)
            from = after_byte(from, 0x80 | (code >> shift & 63));
        return from;
    }

    constexpr place after_byte(place from, int byte) {
        const int state = from.state == no_subset ? no_subset : target(from.state, byte);
        if (state == no_subset) return {no_subset, 0};
        const int text = text_count_++;
        texts[text] = {from.text, static_cast<char>(byte)};
        if (!lexer_->subsets().states[state].tests) return {state, text};
        char last_bytes[4]{};
        for (int index = 3, link = text; index >= 0; --index, link = texts[link].before)
            last_bytes[index] = texts[link].byte;
        effort_ += 30;
        return {target(state, kind_ending_at(&last_bytes[3])), text};
    }

    constexpr int target(int state, int input) {
        const index_range edges = lexer_->subsets().states[state].edges;
        effort_ += 4 + 2 * (edges.last - edges.first);
        return lexer_->subsets().target(lexer_->result.sets, state, input);
    }

    /// Whether the state is a new one.
    constexpr bool reach(place found) {
        if (found.state == no_subset || is_reached_[found.state]) return false;
        is_reached_[found.state] = true;
        reached_[reached_count_++] = found;
        list_matches(found);
        return true;
    }

    constexpr void list_matches(place found) {
        const auto& members = lexer_->subsets().members;
        matching_count_ = next_winner_ = 0;
        example_ = found.text;
        for (int member = members.begin[found.state]; member < members.begin[found.state + 1];
             ++member, effort_ += 2) {
            const nfa_node node = lexer_->nodes()[members.values[member]];
            if (node.next == 0) matching_[matching_count_++] = node.other;
        }
    }

    constexpr void pair_with_losers(int rank) {
        const int winner = rank % pattern_limit;
        const int outcome = lexer_->result.source->patterns[winner].outcome;
        if (matching_count_ == 1 || outcome == skipped || lexer_->result.conditions[outcome].is_about_text())
            return;
        const bool is_meant_to_win = is_keyword(winner);
        for (int index = 0; index < matching_count_; ++index, effort_ += 8) {
            const int other = matching_[index];
            if (other <= rank || (is_meant_to_win && other >= pattern_limit)) continue;
            pairs_.values[pairs_.size++] = rank * no_rank + other;
            if (pairs_.intern() == tie_count) ties[tie_count++] = {winner, other % pattern_limit, example_};
        }
    }

    const dfa_job<Storage>* lexer_;
    sequence_pool<Storage, int> pairs_;
    array<Storage, place> reached_{};
    array<Storage, bool> is_reached_{};
    // The ranks of the patterns that match the text `example_`.
    array<Storage, int> matching_{};
    array<Storage, int> samples_{};
    std::uint64_t sampled_ = 0;
    int example_ = 0;
    int text_count_ = 1;
    int reached_count_ = 0;
    int matching_count_ = 0;
    int sample_count_ = 0;
    int explored_ = 0;
    int next_choice_ = 0;
    int next_winner_ = 0;
    int next_run_ = 0;
    int next_mode_ = 0;
    int next_keyword_ = 0;
    int effort_ = 0;
};

} // namespace constlr::detail
