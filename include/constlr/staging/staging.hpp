// Staged evaluation: the one mechanism that keeps construction inside the compilers' budgets.
//
// The budgets apply to each constant expression separately. So an algorithm is written as a job, an
// object that advances in short steps, and a chain of constants each copy the job from the one
// before and run it a little further. A job that fits the first stage makes no chain.
#pragma once

#include <constlr/staging/storage.hpp>
#include <constlr/support/attributes.hpp>
#include <constlr/support/constant_array.hpp>

#include <concepts>

namespace constlr::detail {

/// `step()` does a bounded piece of work, sets `done` after the last, and returns its effort: the
/// passes through inner loops of up to about ten statements. `extent()` is the number of elements in
/// use in the job's longest array.
template <class T>
concept job = requires(T& work) {
    { work.step() } -> std::same_as<int>;
    { work.extent() } -> std::same_as<int>;
    { work.done } -> std::convertible_to<bool>;
};

/// Runs a job to its end at once.
template <job Job>
constexpr Job run(Job work) {
    while (!work.done) work.step();
    return work;
}

/// The effort of one stage. g++ allows 2^25 operations and 2^18 iterations of a loop; clang and MSVC allow
/// 2^20 statements. These values leave room for a last step that exceeds them.
#if defined(__GNUC__) && !defined(__clang__)
inline constexpr int stage_effort = 200'000;
#else
inline constexpr int stage_effort = 70'000;
#endif

/// A job is given up between stages once an array is half full, so that no stage can overrun one.
inline constexpr int extent_limit = constant_storage::capacity / 2;

/// Each stage is a level of template instantiation, of which g++ allows 900.
inline constexpr int stage_limit = 600;

template <class Plan, int Number>
struct stage;

template <class Plan>
struct stage<Plan, -1> {
    static CONSTLR_EVALUATED_ONCE auto work() { return Plan::start(); }
};

template <class Plan, int Number>
CONSTLR_EVALUATED_ONCE auto run_stage() {
    auto work = stage<Plan, Number - 1>::work();
    for (int effort = 0; effort < stage_effort && !work.done; ++effort) effort += work.step();
    return work;
}

// With g++ a stage is a const temporary bound to a reference. For a named constant, `g++ -g` would spell out
// every unused element in order to describe it to the debugger. With clang it is a named constant, because
// clang checks the whole of a temporary again whenever a constant expression yields a reference into it.
//
// The constant for a stage is local to a function that is never called, and only functions refer to it.
// Without optimisation g++ emits every other variable of internal linkage: gigabytes for a grammar in an
// unnamed namespace.
//
// After a compile error g++ instantiates neither a function template in place of the lambda, nor `work`
// unless its type is deduced. Dozens of errors would then follow from the first.
template <class Plan, int Number>
inline auto hold_stage() {
    using job_type = decltype(Plan::start());
#if defined(__clang__)
    static constexpr job_type held = run_stage<Plan, Number>();
#else
    static constexpr const job_type& held = [](const job_type& work) -> const job_type {
        return work;
    }(run_stage<Plan, Number>());
#endif
    struct holder {
        static constexpr const auto& work() { return held; }
    };
    return holder{};
}

template <class Plan, int Number>
struct stage : decltype(hold_stage<Plan, Number>()) {};

/// A job that is done in one stage never instantiates its `extent`.
template <class Plan, int Number, bool Done>
inline constexpr bool within_limits =
    Number < stage_limit && stage<Plan, Number>::work().extent() <= extent_limit;

template <class Plan, int Number>
inline constexpr bool within_limits<Plan, Number, true> = true;

/// The stage in which a job is done, or is given up.
template <class Plan, int Number = 0, bool Done = stage<Plan, Number>::work().done,
          bool Fits = within_limits<Plan, Number, Done>>
struct last_stage : stage<Plan, Number> {};

template <class Plan, int Number>
struct last_stage<Plan, Number, false, true> : last_stage<Plan, Number + 1> {};

/// Whether the compiler can run the job that `Plan::start()` returns to its end.
template <class Plan>
inline constexpr bool finishes = last_stage<Plan>::work().done;

/// The job that `Plan::start()` returns, after its last step.
template <class Plan>
consteval const auto& finished() {
    static_assert(finishes<Plan>, "constlr: the grammar is too large to build at compile time: it is past "
                                  "the limit of 524,288 entries in one table, or of 600 stages");
    return last_stage<Plan>::work();
}

/// The first `Size` elements of a job's array. One evaluation can afford about 200,000.
template <class T, int Size, class From>
CONSTLR_EVALUATED_ONCE constant_array<T, Size> exact_copy(const From (&from)[constant_storage::capacity]) {
    constant_array<T, Size> copy{};
    for (int index = 0; index < Size; ++index) copy.at[index] = static_cast<T>(from[index]);
    return copy;
}

} // namespace constlr::detail
