// From a lexer's source to its minimal DFA: the order of the phases, and the problems they can find.
#pragma once

#include <constlr/regex/dfa_analysis.hpp>
#include <constlr/regex/exponential.hpp>
#include <constlr/regex/keyword_search.hpp>
#include <constlr/regex/lazy_check.hpp>
#include <constlr/regex/minimiser.hpp>
#include <constlr/regex/pattern_reader.hpp>
#include <constlr/regex/wording.hpp>
#include <constlr/staging/staging.hpp>

namespace constlr::detail {

/// The job that makes a `dfa`. The source must outlive both.
template <storage Storage>
class dfa_job {
public:
    dfa<Storage> result;
    bool done = false;

    constexpr explicit dfa_job(const lexer_source<Storage>& source) : reader_{source} {
        result.source = &source;
        result.sets.set_bound(256);
        result.candidates.intern();
        if (source.pattern_count > pattern_limit) past_limit(pattern_limit, " literals and patterns");
        if (source.mode_count > mode_limit) past_limit(mode_limit, " modes");
    }

    constexpr int step() {
        int effort = 0;
        while (effort < batch && !done)
            effort += 3 + (reader_.busy ? read() : subsets_.busy ? expand() : next_phase());
        total_effort_ += effort;
        if (total_effort_ > effort_limit) past_limit(effort_limit, " steps of construction");
        return effort;
    }

    [[nodiscard]] constexpr int extent() const {
        return largest(subsets_.members.size, result.sets.words.size);
    }

    /// The automata from which the result was made, and the start state of a mode among the subsets.
    [[nodiscard]] constexpr const array<Storage, nfa_node>& nodes() const { return reader_.automaton.nodes; }
    [[nodiscard]] constexpr const subset_construction<Storage>& subsets() const { return subsets_; }
    [[nodiscard]] constexpr int first_subset(int mode) const { return first_subset_[mode]; }

private:
    static constexpr int batch = 1000;
    static constexpr int effort_limit = 10'000'000;
    static constexpr int size_limit = 200'000;
    /// Past this many states, the first few are tested for exponential growth.
    static constexpr int many_states = 400;
    static constexpr int probe_limit = 32;

    enum phase : int {
        reading_patterns,
        starting_patterns,
        finding_keywords,
        reading_literals,
        starting_modes,
        starting_lookaheads,
        exploring,
        judging,
        minimising,
        numbering,
        analysing
    };

    /// Does the next piece of the current phase. `next_` counts its patterns, modes or states.
    constexpr int next_phase() {
        const lexer_source<Storage>& source = *result.source;
        switch (phase_) {
        case reading_patterns:
        case reading_literals:
            if (lazy_.busy) return check_lazy();
            if (next_ < source.pattern_count) return begin_reading(source.patterns[next_], next_);
            break;
        case starting_patterns:
        case starting_modes:
            if (next_ < source.mode_count) return start_mode(source, next_++);
            break;
        case starting_lookaheads:
            if (result.has_conditions && next_ < source.pattern_count) return start_lookahead(next_++);
            break;
        case finding_keywords:
            if (!keywords_.done) return keywords_.advance(source, subsets_, result.sets);
            break;
        case exploring:
            if (subsets_.members.count > many_states && probed_ < next_ && probed_ < probe_limit &&
                !result.has_tests)
                return probe();
            if (next_ < reached_count_) return explore(reached_[next_]);
            break;
        case judging:
            if (next_ < source.pattern_count) return judge(next_++);
            break;
        case minimising:
            if (!minimiser_.done) return minimiser_.advance(result.sets);
            return number_starts(source);
        case numbering:
            if (next_ < result.state_count) return lay_out(next_++);
            break;
        case analysing:
            if (analysis_.transition_count > dfa_transition_limit)
                past_limit(dfa_transition_limit, " transitions");
            done = done || analysis_.done;
            return done ? 0 : analysis_.advance(result);
        }
        phase_ = static_cast<phase>(phase_ + 1);
        next_ = 0;
        return 0;
    }

    constexpr int begin_reading(const declared_pattern& pattern, int number) {
        ++next_;
        if (pattern.literal != (phase_ == reading_literals)) return 0;
        result.largest_outcome = largest(result.largest_outcome, pattern.outcome);
        result.has_conditions = result.has_conditions || pattern.contextual;
        if (pattern.outcome >= 0)
            result.conditions[pattern.outcome] = {pattern.contextual,
                                                  pattern.whole_word,
                                                  false,
                                                  false,
                                                  dead_state,
                                                  !pattern.literal && pattern.name.first != pattern.name.last,
                                                  false};
        if (const int host = keywords_.host[number]; host != 0) {
            result.keywords[result.keyword_count++] = number;
            hosts_keywords_[host - 1] = true;
        } else {
            entry_[number] = 1 + reader_.begin(pattern, pattern.literal ? number : pattern_limit + number);
        }
        return 3;
    }

    constexpr int read() {
        const int effort = reader_.advance(result.sets);
        if (reader_.text.failed) {
            const int number = next_ - 1;
            reject(number) << "\nis refused at offset "
                           << reader_.text.fault_position - result.source->patterns[number].text.first
                           << ":\n"
                           << reader_.text.fault;
        }
        return reader_.busy || done ? effort : effort + end_reading(next_ - 1);
    }

    constexpr int end_reading(int number) {
        result.has_tests = reader_.automaton.has_tests;
        if (const int outcome = result.source->patterns[number].outcome; outcome >= 0) {
            match_condition& condition = result.conditions[outcome];
            condition.is_unbounded = reader_.is_unbounded;
            if (reader_.anchored || reader_.lookahead != 0) {
                condition.anchored = reader_.anchored;
                condition.negated = reader_.negated;
                lookahead_of_[number] = reader_.lookahead;
                result.has_conditions = has_condition_[number] = true;
            }
        }
        if (!reader_.is_lazy) return 0;
        const bool has_lookahead = reader_.lookahead != 0;
        return lazy_.begin(reader_.automaton,
                           {entry_[number] - 1, has_lookahead ? reader_.lookahead : reader_.automaton.size},
                           has_lookahead);
    }

    constexpr int check_lazy() {
        const int effort = lazy_.advance(reader_.automaton, result.sets);
        if (lazy_.fault != nullptr) reject(next_ - 1) << "\nis refused:\n" << lazy_.fault;
        return effort;
    }

    constexpr int start_lookahead(int number) {
        if (lookahead_of_[number] == 0) return 0;
        subsets_.seed(lookahead_of_[number]);
        reach(lookahead_of_[number] = subsets_.close(reader_.automaton));
        if (subsets_.states[lookahead_of_[number]].rank != no_rank)
            reject(number) << "\nhas a lookahead that matches the empty string";
        return take_subset_effort();
    }

    constexpr int start_mode(const lexer_source<Storage>& source, int mode) {
        for (int number = 0; number < source.pattern_count; ++number)
            if (entry_[number] != 0 && source.patterns[number].mode == mode)
                subsets_.seed(entry_[number] - 1);
        const int state = subsets_.close(reader_.automaton);
        if (const int rank = subsets_.states[state].rank; rank != no_rank)
            reject(rank % pattern_limit) << "\nmatches the empty string";
        if (phase_ == starting_patterns) {
            keywords_.start[mode] = state;
        } else {
            reach(first_subset_[mode] = state);
        }
        return source.pattern_count + take_subset_effort();
    }

    constexpr int expand() {
        subsets_.advance(reader_.automaton, result.sets);
        return take_subset_effort();
    }

    constexpr int take_subset_effort() {
        if (subsets_.members.count > dfa_state_limit) past_limit(dfa_state_limit, " DFA states");
        if (subsets_.edge_count > dfa_transition_limit) past_limit(dfa_transition_limit, " transitions");
        if (extent() > size_limit) past_limit(size_limit, " NFA nodes in all DFA states together");
        const int effort = subsets_.effort;
        subsets_.effort = 0;
        return effort;
    }

    constexpr void reach(int state) {
        if (is_reached_[state]) return;
        is_reached_[state] = true;
        reached_[reached_count_++] = state;
    }

    /// The state's meaning, without its edges.
    [[nodiscard]] constexpr dfa_state meaning(int state) const {
        const int rank = subsets_.states[state].rank;
        if (rank == no_rank || subsets_.states[state].tests)
            return dfa_state{{0, 0}, unmatched, false, false, {0, 0}, 0};
        return {{0, 0},
                result.source->patterns[rank % pattern_limit].outcome,
                hosts_keywords_[rank % pattern_limit],
                false,
                {0, 0},
                candidates_of_[state]};
    }

    /// Lists the patterns that accept in a state, best first, up to one that has no condition.
    constexpr int list_candidates(int state) {
        auto& lists = result.candidates;
        int effort = 0;
        for (int rank = subsets_.states[state].rank; rank != no_rank;) {
            const int number = rank % pattern_limit;
            wins_[number] = true;
            lists.values[lists.size++] = result.source->patterns[number].outcome;
            if (!has_condition_[number] && !result.source->patterns[number].contextual) break;
            const int better = rank;
            rank = no_rank;
            for (int member = subsets_.members.begin[state]; member < subsets_.members.begin[state + 1];
                 ++member, ++effort) {
                const nfa_node node = reader_.automaton.nodes[subsets_.members.values[member]];
                if (node.next == 0 && node.other > better && node.other < rank) rank = node.other;
            }
        }
        candidates_of_[state] = lists.intern();
        return effort;
    }

    /// Hands a reachable state to the minimiser, and notes who wins and who loses in it.
    constexpr int explore(int state) {
        const subset_state found = subsets_.states[state];
        if (!found.expanded) {
            subsets_.expand(state);
            return 2;
        }
        ++next_;
        const int effort = result.has_conditions && !found.tests ? list_candidates(state) : 0;
        const dfa_state label = meaning(state);
        // States are equal only if these numbers are. The first is that of a test.
        const int kind =
            found.tests ? 0 : 1 + (result.has_conditions ? label.candidates : label.outcome - unmatched);
        minimiser_.add_state(state, 2 * kind + (label.hosts_keywords ? 2 : 1));
        for (int index = found.edges.first; index < found.edges.last; ++index) {
            const dfa_edge edge = subsets_.edges[index];
            minimiser_.add_edge(state, edge.bytes, edge.target);
            reach(edge.target);
        }
        const index_range members{subsets_.members.begin[state], subsets_.members.begin[state + 1]};
        if (found.rank != no_rank && !found.tests) {
            wins_[found.rank % pattern_limit] = true;
            for (int member = members.first; member < members.last; ++member) {
                const nfa_node node = reader_.automaton.nodes[subsets_.members.values[member]];
                if (node.next == 0 &&
                    result.source->patterns[node.other % pattern_limit].outcome != label.outcome)
                    beaten_by_[node.other % pattern_limit] = 1 + found.rank % pattern_limit;
            }
        }
        return 6 + effort + found.edges.last - found.edges.first + members.last - members.first;
    }

    /// Tests the next edge of a state that has a loop.
    constexpr int probe() {
        const int state = reached_[probed_];
        const index_range edges = subsets_.states[state].edges;
        int loop = edges.first;
        while (loop < edges.last && subsets_.edges[loop].target != state) ++loop;
        if (loop == edges.last || edges.first + probed_edge_ == edges.last) {
            ++probed_;
            probed_edge_ = 0;
        } else if (needs_too_many_states(subsets_, reader_.automaton, result.sets, state,
                                         one_byte_of(subsets_.edges[edges.first + probed_edge_++].bytes),
                                         one_byte_of(subsets_.edges[loop].bytes))) {
            past_limit(dfa_state_limit, " DFA states");
        }
        return loop - edges.first + take_subset_effort();
    }

    constexpr set_id one_byte_of(set_id bytes) {
        result.sets.add(result.sets.next(bytes));
        return result.sets.take_draft();
    }

    /// A pattern that loses only to others with the same outcome does no harm.
    constexpr int judge(int number) {
        if (wins_[number] || beaten_by_[number] == 0) return 0;
        reject(number) << "\ncan never win: all that it matches goes to others, such as\n";
        describe(beaten_by_[number] - 1);
        return 0;
    }

    constexpr int number_starts(const lexer_source<Storage>& source) {
        result.states[result.state_count++] = dfa_state{{0, 0}, unmatched, false, false, {0, 0}, 0};
        for (int mode = 0; mode < source.mode_count; ++mode)
            result.start[mode] = final_number(first_subset_[mode]);
        for (int number = 0; result.has_conditions && number < source.pattern_count; ++number)
            if (lookahead_of_[number] != 0)
                result.conditions[source.patterns[number].outcome].lookahead =
                    final_number(lookahead_of_[number]);
        phase_ = numbering;
        next_ = 1;
        return source.mode_count;
    }

    constexpr int final_number(int state) {
        const int block = minimiser_.block_of[state];
        if (number_of_block_[block] == dead_state) {
            representative_[result.state_count] = state;
            latest_edge_to_[result.state_count] = -1;
            number_of_block_[block] = result.state_count++;
        }
        return number_of_block_[block];
    }

    constexpr int lay_out(int state) {
        const index_range edges = subsets_.states[representative_[state]].edges;
        const int first = result.edge_count;
        for (int index = edges.first; index < edges.last; ++index) {
            const dfa_edge edge = subsets_.edges[index];
            const int target = final_number(edge.target);
            if (const int known = latest_edge_to_[target]; known >= first) {
                result.edges[known].bytes = result.sets.unite(result.edges[known].bytes, edge.bytes);
                continue;
            }
            latest_edge_to_[target] = result.edge_count;
            result.edges[result.edge_count++] = {edge.bytes, target};
        }
        result.states[state] = meaning(representative_[state]);
        (subsets_.states[representative_[state]].tests
             ? result.states[state].tests
             : result.states[state].edges) = {first, result.edge_count};
        return 3 + 2 * (edges.last - edges.first) + result.sets.take_effort();
    }

    constexpr void describe(int number) { write_pattern(result.problem, *result.source, number); }

    /// Ends the job, and starts the message about a pattern.
    constexpr message& reject(int number) {
        done = true;
        describe(result.wrong_pattern = number);
        return result.problem;
    }

    constexpr void past_limit(int limit, const char* what) {
        if (done) return;
        done = true;
        result.problem << "the lexer is past the limit of " << limit << what;
        if (subsets_.members.count == 0) return;
        const int blamed = largest_pattern(subsets_, reader_.automaton);
        if (blamed < 0) return;
        result.problem << ";\nlook first at ";
        describe(blamed);
    }

    pattern_reader<Storage> reader_;
    lazy_check<Storage> lazy_;
    subset_construction<Storage> subsets_;
    keyword_search<Storage> keywords_;
    minimiser<Storage> minimiser_;
    dfa_analysis<Storage> analysis_;
    // By pattern. Nodes and patterns are stored plus 1, so that 0 is none.
    array<Storage, int> entry_{};
    array<Storage, int> beaten_by_{};
    array<Storage, bool> wins_{};
    array<Storage, bool> has_condition_{};
    // The first node of its lookahead, and later that state.
    array<Storage, int> lookahead_of_{};
    array<Storage, bool> hosts_keywords_{};
    // By mode.
    array<Storage, int> first_subset_{};
    // The search for keywords makes states that the literals then cut off.
    array<Storage, int> reached_{};
    array<Storage, bool> is_reached_{};
    array<Storage, int> candidates_of_{};
    array<Storage, int> number_of_block_{};
    array<Storage, int> representative_{};
    array<Storage, int> latest_edge_to_{};
    phase phase_ = reading_patterns;
    int next_ = 0;
    int reached_count_ = 0;
    int probed_ = 0;
    int probed_edge_ = 0;
    int total_effort_ = 0;
};

} // namespace constlr::detail
