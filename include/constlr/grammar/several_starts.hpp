// Several start symbols in one table, as Bison has them.
//
// Each start symbol `a` gets a terminal `start(a)`, its marker, and a rule `$start: start(a) a $end`. No
// input has a marker: a parser begins in the state after it, and accepts where it would shift that `$end`.
#pragma once

#include <constlr/grammar/source.hpp>

#include <string_view>

namespace constlr::detail {

/// The place of a symbol among the source's start symbols; their count if it is none.
template <storage Storage>
constexpr int find_start(const grammar_source<Storage>& source, declared_id symbol) {
    int index = 0;
    while (index < source.start_count && source.starts[index] != symbol) ++index;
    return index;
}

/// Adds a start symbol, unless it is one already. Past the limit one more is kept, so that `join_starts` can
/// tell.
template <storage Storage>
constexpr void add_start(grammar_source<Storage>& source, declared_id symbol) {
    if (source.start_count <= start_limit && find_start(source, symbol) == source.start_count)
        source.starts[source.start_count++] = symbol;
    source.start = source.starts[0];
}

/// If there are several start symbols, adds their markers and rules after all others. Returns the effort.
template <storage Storage>
constexpr int join_starts(grammar_source<Storage>& source) {
    if (source.start_count < 2 || !source.problem.empty()) return 0;
    if (source.start_count > start_limit) {
        source.problem << "the grammar is past the limit of " << start_limit << " start symbols";
        return 0;
    }
    auto& texts = source.texts;
    const int size_before = texts.size;
    source.start = source.add_symbol(source.intern("$start"), false);
    source.symbols[source.start].helper = helper_kind::start;
    for (int index = 0; index < source.start_count; ++index) {
        const declared_symbol start = source.symbols[source.starts[index]];
        for (const char character : std::string_view{"start("}) texts.values[texts.size++] = character;
        for (int at = texts.begin[start.name]; at < texts.begin[start.name + 1]; ++at) {
            const char character = texts.values[at];
            texts.values[texts.size++] = character;
        }
        const declared_id marker = source.add_symbol(source.intern(")"), true);
        source.symbols[marker].helper = helper_kind::start;

        const int first = source.right_side_size;
        source.right_sides[source.right_side_size++] = marker;
        source.right_sides[source.right_side_size++] = source.starts[index];
        source.right_sides[source.right_side_size++] = declared_end_of_input;
        source.rules[source.rule_count++] = {
            source.start, {first, source.right_side_size}, declared_end_of_input, start.line};
    }
    return 20 * source.start_count + texts.size - size_before;
}

} // namespace constlr::detail
