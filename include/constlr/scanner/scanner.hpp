// The scanner that a parser calls.
#pragma once

#include <constlr/scanner/coded_states.hpp>
#include <constlr/scanner/quick_scanner.hpp>
#include <constlr/scanner/table_scanner.hpp>
#include <constlr/scanner/walked_states.hpp>

#include <type_traits>

namespace constlr::detail {

/// The ways to run a DFA. They give the same lexemes.
enum class scanner_form { tables, tables_and_vectors, code };

template <class Plan>
inline constexpr scanner_form fastest_form =
    finished<Plan>().result.state_count <= coded_state_limit &&
            finished<Plan>().result.edge_count <= coded_edge_limit &&
            finished<Plan>().result.source->mode_count <= quick_mode_limit
        ? scanner_form::code
        : scanner_form::tables_and_vectors;

/// Code is large, and slow unless it is optimised. A processor without vectors gains too little from the
/// other quick form to pay for its size.
template <class Plan>
inline constexpr scanner_form usual_form = optimising_for_speed ? fastest_form<Plan>
                                           : has_byte_vectors   ? scanner_form::tables_and_vectors
                                                                : scanner_form::tables;

/// `Plan::start()` returns a `dfa_job<constant_storage>` that finds no problem. A scanner may pass over
/// skipped text by itself, unless it `StopsAtSkips`.
template <class Plan, scanner_form Form = usual_form<Plan>, bool StopsAtSkips = false>
struct scanner {
    using memory = scanner_memory<Plan>;

    /// The next match. `Partial` says that more text may follow.
    template <bool Partial>
    CONSTLR_INLINE static constexpr match read_by_tables(const char* cursor, const char* end, int mode,
                                                         memory& kept) {
        // A push parser needs both kinds of scan, and in a small build they share one function.
        constexpr bool general = Partial || optimising_for_size;
        return next_by_table<general>(cursor, end, kept, mode, Partial);
    }

    /// The fast path of reading a match, which starts at `kept.begin`. The answer is final unless its outcome
    /// is negative, or it ends where a partial text ends.
    template <bool Partial, scanning How>
    CONSTLR_INLINE static constexpr match attempt(const char* cursor, const char* end, int mode,
                                                  memory& kept) {
        if constexpr (Form != scanner_form::tables && How == scanning::inlined) {
            if (!CONSTLR_AT_COMPILE_TIME) return quick::scan_in_place(cursor, end, kept, mode);
        } else if constexpr (Form != scanner_form::tables && How == scanning::called) {
            if (!CONSTLR_AT_COMPILE_TIME) return quick::scan(cursor, end, kept, mode);
        }
        return read_by_tables<Partial>(cursor, end, mode, kept);
    }

    /// The slow path: the tables read a token that `attempt` left undecided. The answer may be a skip.
    template <bool Partial>
    CONSTLR_INLINE static constexpr match settle(match found, const char* end, int mode, memory& kept) {
        if constexpr (Form != scanner_form::tables) {
            if (!CONSTLR_AT_COMPILE_TIME && (found.outcome <= undecided || (Partial && found.end == end)))
                return next_by_table<Partial>(kept.begin, end, kept, mode);
        }
        return found;
    }

private:
    using quick =
        quick_scanner<Plan,
                      std::conditional_t<Form == scanner_form::code, coded_states<Plan>, walked_states<Plan>>,
                      StopsAtSkips>;

    template <bool Partial>
    CONSTLR_NOINLINE static constexpr match next_by_table(const char* cursor, const char* end, memory& kept,
                                                          int mode, bool more = true) {
        while ((kept.begin = cursor) != end) {
            const match found =
                table_scanner<Plan>::template longest<Partial>(cursor, end, mode, kept.doomed, more);
            // Return a skip too if there is a quick scanner, so that it reads the token after the skip.
            if (StopsAtSkips || Form != scanner_form::tables || found.outcome != skipped) return found;
            cursor = found.end;
        }
        return {end, exhausted};
    }
};

} // namespace constlr::detail
