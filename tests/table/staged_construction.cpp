// Every job, run by the compiler and interrupted many times.
#include <constlr/automaton/canonical_lr1.hpp>
#include <constlr/automaton/ielr/ielr1.hpp>
#include <constlr/automaton/lr0.hpp>
#include <constlr/grammar/numbering.hpp>
#include <constlr/staging/staging.hpp>
#include <constlr/table/resolution.hpp>
#include <constlr/yacc/reader.hpp>

using namespace constlr::detail;

namespace staged_construction {

/// Overstates a job's effort, so that a small grammar takes several stages.
template <job Job>
struct hurried : Job {
    constexpr int step() { return (Job::step() + 1) * (stage_effort / 80); }
};

template <auto Start>
struct plan {
    static constexpr auto start() { return hurried<decltype(Start())>{Start()}; }
};

template <auto Start>
inline constexpr bool is_interrupted = !stage<plan<Start>, 0>::work().done;

constexpr auto read() {
    return yacc_job<constant_storage>{"%token a b c d e /* LR(1), but not LALR(1) */ %%"
                                      "S: a A d | b B d | a B e | b A e { done(\"}\"); }; A: c; B: c"};
}
constexpr auto number() {
    return numbering_job{finished<plan<read>>().result};
}
inline constexpr const auto& input = finished<plan<number>>().result;
constexpr auto find_first() {
    return first_sets_job{input};
}
inline constexpr const auto& first = finished<plan<find_first>>().result;
constexpr auto lr0() {
    return lr0_job{input, first};
}

template <auto Automaton>
constexpr auto solve() {
    return lalr1_job{input, first, finished<plan<Automaton>>().result};
}

template <auto Automaton>
constexpr auto resolve() {
    return resolution_job{input, finished<plan<Automaton>>().result,
                          finished<plan<solve<Automaton>>>().result};
}

constexpr auto lr1() {
    return canonical_lr1_job{input, first, finished<plan<lr0>>().result};
}
constexpr auto ielr1() {
    return ielr1_job<constant_storage>{input, first, finished<plan<lr0>>().result,
                                       finished<plan<solve<lr0>>>()};
}

template <auto Automaton>
constexpr bool has(int states, int conflicts) {
    const auto& table = finished<plan<resolve<Automaton>>>().result;
    return table.state_count == states && table.reduce_reduce_conflicts == conflicts;
}

static_assert(is_interrupted<read> && is_interrupted<number> && is_interrupted<find_first> &&
              is_interrupted<lr0> && is_interrupted<solve<lr0>> && is_interrupted<resolve<lr0>> &&
              is_interrupted<lr1> && is_interrupted<ielr1>);

// Example 4.58 of Aho, Lam, Sethi and Ullman.
static_assert(has<lr0>(13, 2));
static_assert(has<lr1>(14, 0));
static_assert(has<ielr1>(14, 0));

} // namespace staged_construction
