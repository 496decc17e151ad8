// Runs a DFA that is too large for code. Each byte costs one look-up, except that a state which leads to
// itself passes over its run with `byte_run`.
#pragma once

#include <constlr/scanner/keyword_table.hpp>
#include <constlr/scanner/quick_scanner.hpp>

#include <cstddef>
#include <utility>

namespace constlr::detail {

template <class Plan>
class walked_states {
public:
    CONSTLR_INLINE static int first_of(char byte, int mode) {
        return tables::target(tables::start(mode), byte);
    }

    CONSTLR_INLINE static match read(int state, const char* begin, const char* end, int mode) {
        const char* cursor = begin + 1;
        while (tables::is(state, tables::has_edges)) {
            if (tables::is(state, tables::loops))
                cursor = skip_run(state, cursor, end, std::make_index_sequence<loops.count>{});
            const int next = cursor == end ? dead_state : tables::target(state, *cursor);
            if (next == dead_state) break;
            state = next;
            ++cursor;
        }
        if (!tables::accepts(state)) return {cursor, undecided};
        if constexpr (tables::has_keywords) {
            if (tables::is(state, tables::hosts_keywords))
                return {cursor, keyword_table<Plan>::find(begin, cursor, end, mode, tables::outcome(state))};
        }
        return {cursor, tables::outcome(state)};
    }

private:
    using tables = dfa_tables<Plan>;

    /// The first few states that loop. Each costs a piece of code.
    struct loop_list {
        static constexpr std::size_t most = 24;
        std::size_t count;
        int states[most];
        byte_set bytes[most];
    };

    static constexpr loop_list list_loops() {
        const auto& automaton = finished<Plan>().result;
        loop_list list{};
        for (int state = 1; state < tables::state_count && list.count < loop_list::most; ++state) {
            if (!tables::is(state, tables::loops)) continue;
            list.states[list.count] = state;
            list.bytes[list.count++] = bytes_of(automaton.sets, automaton.loop_of(state));
        }
        return list;
    }
    static constexpr loop_list loops = list_loops();

    template <std::size_t... Loop>
    CONSTLR_INLINE static const char* skip_run([[maybe_unused]] int state, const char* cursor,
                                               [[maybe_unused]] const char* end,
                                               std::index_sequence<Loop...>) {
        (void)((state == loops.states[Loop] &&
                (cursor = byte_run<loops.bytes[Loop]>::skip(cursor, end), true)) ||
               ...);
        return cursor;
    }
};

} // namespace constlr::detail
