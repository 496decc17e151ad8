// The whole construction in one go, on the heap: for tools, for tests, and for small grammars within
// one constant evaluation. It runs the same jobs that the compiler runs in stages.
#pragma once

#include <constlr/automaton/canonical_lr1.hpp>
#include <constlr/automaton/ielr/ielr1.hpp>
#include <constlr/automaton/lalr1.hpp>
#include <constlr/automaton/lr0.hpp>
#include <constlr/grammar/numbering.hpp>
#include <constlr/staging/heap_storage.hpp>
#include <constlr/staging/staging.hpp>
#include <constlr/table/method.hpp>
#include <constlr/table/resolution.hpp>
#include <constlr/yacc/reader.hpp>

#include <concepts>
#include <string_view>
#include <utility>

namespace constlr::detail {

/// Reads a yacc file. If that fails, the source's `problem` says why.
constexpr grammar_source<heap_storage> read_yacc(std::string_view text) {
    grammar_source<heap_storage> source = run(yacc_job<heap_storage>{text}).result;
    join_starts(source);
    return source;
}

inline constexpr int default_state_limit = 1'000'000;

struct ignore_progress {
    constexpr void operator()(int /*states*/) const {}
};

/// A grammar with its automaton, lookaheads and table for one method. The members point to each other, so the
/// object cannot be copied or moved.
class analysis {
public:
    method algorithm;
    grammar_source<heap_storage> source;
    detail::grammar<heap_storage> grammar;
    first_sets<heap_storage> first;
    automaton<heap_storage> lr0;
    /// The automaton of the method: a copy of `lr0` unless the method splits states.
    automaton<heap_storage> states;
    detail::lookaheads<heap_storage> lookaheads;
    /// For each slot of `states`, in `lookaheads.sets`. Empty sets under LR(0) and SLR(1).
    array<heap_storage, set_id> kernel_lookaheads;
    parse_table<heap_storage> table;
    /// Why there is no table: the grammar is malformed, or needs more states than the limit.
    message problem;
    bool reached_state_limit = false;

    /// While an automaton grows, `progress` is called after every step with its number of states.
    template <std::invocable<int> Progress = ignore_progress>
    constexpr analysis(grammar_source<heap_storage> input, method chosen,
                       int state_limit = default_state_limit, Progress progress = {})
        : algorithm{chosen}, source{std::move(input)}, grammar{run(numbering_job{source}).result},
          problem{grammar.problem} {
        if (!problem.empty()) return;
        first = run(first_sets_job{grammar}).result;
        lr0 = grow(lr0_job{grammar, first, state_limit}, state_limit, progress);
        if (reached_state_limit) return;
        if (chosen == method::ielr1) {
            const auto lalr1 = run(lalr1_job{grammar, first, lr0});
            states = grow(ielr1_job{grammar, first, lr0, lalr1}, state_limit, progress);
        } else if (chosen == method::lr1) {
            states = grow(canonical_lr1_job{grammar, first, lr0}, state_limit, progress);
        } else {
            states = lr0;
        }
        if (reached_state_limit) return;
        find_lookaheads();
        table = run(resolution_job{grammar, states, lookaheads}).result;
    }

    analysis(const analysis&) = delete;
    analysis(analysis&&) = delete;
    analysis& operator=(const analysis&) = delete;
    analysis& operator=(analysis&&) = delete;
    constexpr ~analysis() = default;

private:
    template <job Job, class Progress>
    constexpr automaton<heap_storage> grow(Job work, int state_limit, Progress& progress) {
        while (!work.done && work.result.state_count() <= state_limit) {
            work.step();
            progress(work.result.state_count());
        }
        reached_state_limit = work.result.state_count() > state_limit;
        if (reached_state_limit) problem << "the automaton has more states than the limit of " << state_limit;
        return std::move(work.result);
    }

    constexpr void find_lookaheads() {
        if (algorithm == method::lr0) {
            lookaheads = run(simple_lookaheads_job{grammar, states, first}).result;
        } else if (algorithm == method::slr1) {
            const auto follow = run(follow_sets_job{grammar, first});
            lookaheads = run(simple_lookaheads_job{grammar, states, follow.result}).result;
        } else {
            auto solved = run(lalr1_job{grammar, first, states});
            for (int slot = 0; slot < states.kernels.size; ++slot)
                kernel_lookaheads[slot] = solved.of_slot(slot);
            lookaheads = std::move(solved.result);
        }
    }
};

} // namespace constlr::detail
