// Runs a DFA that is too large for code. Each byte costs one look-up, except that a state which leads to
// itself passes over its run with `byte_run`.
#pragma once

#include <constlr/scanner/keyword_table.hpp>
#include <constlr/scanner/quick_scanner.hpp>

#include <cstddef>
#include <cstdint>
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
        if constexpr (constexpr int likeliest = favoured<Plan>.likeliest; tables::accepts(likeliest)) {
            if (state == likeliest) [[likely]] {
                cursor = byte_run<bytes_of_loop(likeliest)>::skip(cursor, end);
                if (cursor == end || tables::target(likeliest, *cursor) == dead_state) [[likely]]
                    return accepted(likeliest, begin, cursor, end, mode);
            }
        }
        while (tables::is(state, tables::has_edges)) {
            if (tables::is(state, tables::loops))
                cursor =
                    skip_run(loops.number_of[state], cursor, end, std::make_index_sequence<loops.count>{});
            const int next = cursor == end ? dead_state : tables::target(state, *cursor);
            if (next == dead_state) break;
            state = next;
            ++cursor;
        }
        return tables::accepts(state) ? accepted(state, begin, cursor, end, mode) : match{cursor, undecided};
    }

private:
    using tables = dfa_tables<Plan>;

    CONSTLR_INLINE static match accepted(int state, [[maybe_unused]] const char* begin, const char* cursor,
                                         [[maybe_unused]] const char* end, [[maybe_unused]] int mode) {
        if constexpr (tables::has_keywords) {
            if (tables::is(state, tables::hosts_keywords))
                return {cursor, keyword_table<Plan>::find(begin, cursor, end, mode, tables::outcome(state))};
        }
        return {cursor, tables::outcome(state)};
    }

    static constexpr byte_set bytes_of_loop(int state) {
        return bytes_of(finished<Plan>().result.sets, finished<Plan>().result.loop_of(state));
    }

    /// The first few sets of bytes on which states loop. Each costs a piece of code.
    struct loop_list {
        static constexpr std::size_t most = 24;
        std::size_t count;
        set_id sets[most];
        byte_set bytes[most];
        /// By state: the index of its set, or `most`.
        std::uint8_t number_of[std::size_t{tables::state_count}];
    };

    static constexpr loop_list list_loops() {
        loop_list list{};
        for (int state = 1; state < tables::state_count; ++state) {
            if (!tables::is(state, tables::loops)) continue;
            const set_id set = finished<Plan>().result.loop_of(state);
            std::size_t number = 0;
            while (number < list.count && list.sets[number] != set) ++number;
            list.number_of[state] = static_cast<std::uint8_t>(number);
            if (number < list.count || number == loop_list::most) continue;
            list.sets[number] = set;
            list.bytes[list.count++] = bytes_of_loop(state);
        }
        return list;
    }
    static constexpr loop_list loops = list_loops();

    template <std::size_t... Loop>
    CONSTLR_INLINE static const char* skip_run([[maybe_unused]] std::size_t number, const char* cursor,
                                               [[maybe_unused]] const char* end,
                                               std::index_sequence<Loop...>) {
        (void)((number == Loop && (cursor = byte_run<loops.bytes[Loop]>::skip(cursor, end), true)) || ...);
        return cursor;
    }
};

} // namespace constlr::detail
