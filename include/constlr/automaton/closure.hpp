// The closure of a set of items, as the nonterminals whose rules it adds.
#pragma once

#include <constlr/grammar/first_sets.hpp>
#include <constlr/support/bits.hpp>

#include <cstdint>

namespace constlr::detail {

/// Finds the nonterminals that can begin a derivation from the seeds, which are the nonterminals after the
/// dots of a kernel.
template <storage Storage>
class closure_search {
public:
    /// Adds a nonterminal that follows a dot.
    constexpr void add(symbol_id nonterminal) {
        const std::uint64_t bit = std::uint64_t{1} << (nonterminal & 63);
        if ((found_[nonterminal >> 6] & bit) != 0) return;
        found_[nonterminal >> 6] |= bit;
        pending_[pending_count_++] = nonterminal;
    }

    /// Appends the closure's nonterminals, in order, to the first `count` of `members`. Returns the
    /// effort, and leaves the search ready for new seeds.
    constexpr int close(const grammar<Storage>& input, const first_sets<Storage>& first,
                        array<Storage, symbol_id>& members, int& count) {
        int effort = 1;
        while (pending_count_ > 0) {
            const index_range corners = first.corners_of[pending_[--pending_count_]];
            for (int index = corners.first; index < corners.last; ++index) add(first.corners[index].symbol);
            effort += 1 + corners.last - corners.first;
        }
        for (int word = input.terminal_count >> 6; word * 64 < input.symbol_count; ++word, ++effort) {
            for (std::uint64_t bits = found_[word]; bits != 0; bits &= bits - 1)
                members[count++] = symbol_id{word * 64 + lowest_bit(bits)};
            found_[word] = 0;
        }
        return effort;
    }

private:
    array<Storage, std::uint64_t> found_{};
    array<Storage, symbol_id> pending_{};
    int pending_count_ = 0;
};

} // namespace constlr::detail
