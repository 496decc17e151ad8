// GOTO(I, X), for all symbols X in one pass over the items of I.
#pragma once

#include <constlr/automaton/automaton.hpp>

namespace constlr::detail {

/// Call `move_dots` for the items of I, last first. That sorts them into a bucket for each X, which is the
/// kernel of GOTO(I, X). Then `go_to` finds that kernel in the collection, or adds it.
template <storage Storage>
class goto_kernels {
public:
    /// The symbols over which a dot has moved.
    array<Storage, symbol_id> symbols{};
    int symbol_count = 0;
    int effort = 0;

    constexpr explicit goto_kernels(int grammar_symbols) {
        // g++ is slow to insert into the middle of a constant array, so it is filled in order first.
        for (int symbol = 0; symbol < grammar_symbols; ++symbol) bucket_[symbol] = 0;
    }

    /// Adds a range of items, except those that are complete. `item + 1` is the same rule with the dot one
    /// symbol further on.
    constexpr void move_dots(const grammar<Storage>& input, const array<Storage, item_id>& items,
                             index_range range) {
        for (int index = range.last - 1; index >= range.first; --index) {
            const symbol_id symbol = input.after_dot[items[index]];
            if (symbol == no_symbol) continue;
            if ((next_[items[index] + 1] = bucket_[symbol]) == 0) symbols[symbol_count++] = symbol;
            bucket_[symbol] = items[index] + 1;
        }
    }

    /// Adds an item that must be inserted at its sorted place in the bucket.
    constexpr void move_dot_in_order(item_id item, symbol_id symbol) {
        effort += 4;
        if (bucket_[symbol] == 0) symbols[symbol_count++] = symbol;
        int* link = &bucket_[symbol];
        while (*link != 0 && *link <= item) link = &next_[*link];
        next_[item + 1] = *link;
        *link = item + 1;
    }

    /// GOTO(I, symbol): the state whose kernel is the bucket, merged with items that were `set_aside`.
    constexpr state_id go_to(automaton<Storage>& states, symbol_id symbol, int first = 0, int last = 0) {
        int item = bucket_[symbol];
        bucket_[symbol] = 0;
        if (first == last && next_[item] == 0) return state_of_item(states, item, symbol);
        auto& kernels = states.kernels;
        int size = kernels.size;
        for (; item != 0; item = next_[item]) {
            while (first < last && aside_[first] < item) kernels.values[size++] = aside_[first++];
            kernels.values[size++] = item_id{item};
        }
        while (first < last) kernels.values[size++] = aside_[first++];
        kernels.size = size;
        return find_or_add(states, symbol);
    }

    /// Adds a transition for each bucket that is left.
    constexpr void go_to_all(automaton<Storage>& states) {
        int count = states.target_count;
        for (int index = symbol_count - 1; index >= 0; --index) {
            const symbol_id symbol = symbols[index];
            const int item = bucket_[symbol];
            if (item == 0) continue;
            // Most transitions lead to a known kernel of one item, and are not worth a call.
            const bool is_known = next_[item] == 0 && state_of_item_[item] != initial_state;
            states.targets[count++] = is_known ? state_of_item_[item] : go_to(states, symbol);
            bucket_[symbol] = 0;
        }
        states.target_count = count;
        symbol_count = 0;
    }

    /// Empties a bucket, and keeps its items for later calls of `go_to`.
    constexpr index_range set_aside(symbol_id symbol) {
        const int first = aside_count_;
        for (int item = bucket_[symbol]; item != 0; item = next_[item])
            aside_[aside_count_++] = item_id{item};
        bucket_[symbol] = 0;
        return {first, aside_count_};
    }

    /// The state whose kernel is this one item. Most kernels have one item, and are found without hashing.
    constexpr state_id state_of_item(automaton<Storage>& states, int item, symbol_id symbol) {
        if (state_of_item_[item] == initial_state) {
            states.kernels.values[states.kernels.size++] = item_id{item};
            state_of_item_[item] = find_or_add(states, symbol);
        }
        return state_of_item_[item];
    }

    [[nodiscard]] constexpr int extent() const { return aside_count_; }

private:
    /// The state of the kernel that has just been written at the end of `states.kernels`.
    constexpr state_id find_or_add(automaton<Storage>& states, symbol_id symbol) {
        const int known = states.kernels.count;
        effort += 3 + states.kernels.size - states.kernels.begin[known];
        const state_id state{states.kernels.intern()};
        if (state == known) states.states[state] = {symbol, 0, {}, {}};
        return state;
    }

    // An item is in one bucket at most, so the items themselves are the nodes of the lists.
    array<Storage, int> bucket_{};
    array<Storage, int> next_{};
    array<Storage, item_id> aside_{};
    int aside_count_ = 0;
    array<Storage, state_id> state_of_item_{};
};

} // namespace constlr::detail
