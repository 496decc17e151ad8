// The lowering of `start` and `starting_at`.
#pragma once

#include <constlr/compile/entry_reader.hpp>
#include <constlr/grammar/several_starts.hpp>

namespace constlr::detail {

template <storage Storage>
constexpr void lower_start(entry_reader<Storage>& reader, const entry& header) {
    auto& source = reader.result.source;
    source.start_count = source.chosen_start = 0;
    for (int index = 0; index < header.count; ++index) add_start(source, reader.read_symbol());
}

/// One of several start symbols is only chosen. Any other symbol replaces them, and has its own conflicts.
template <storage Storage>
constexpr void lower_starting_at(entry_reader<Storage>& reader, const entry& header) {
    auto& source = reader.result.source;
    const declared_id symbol = reader.read_symbol();
    source.chosen_start = find_start(source, symbol);
    if (source.start_count > 1 && source.chosen_start < source.start_count) return;
    source.start_count = source.chosen_start = 0;
    add_start(source, symbol);
    source.expected_shift_reduce = header.count;
    source.expected_reduce_reduce = static_cast<int>(header.key);
}

/// Runs when all the rules have been read. Returns the effort.
template <storage Storage>
constexpr int finish_starts(lowered_grammar<Storage>& grammar) {
    // A rule that gave its action to an imported one has left that in the next place.
    grammar.actions[grammar.source.rule_count] = 0;
    return join_starts(grammar.source);
}

} // namespace constlr::detail
