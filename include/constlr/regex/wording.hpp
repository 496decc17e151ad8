// Naming the pattern that a problem lies in.
#pragma once

#include <constlr/regex/subsets.hpp>
#include <constlr/text/excerpt.hpp>

namespace constlr::detail {

template <storage Storage>
constexpr void write_pattern(message& out, const lexer_source<Storage>& source, int number) {
    constexpr int longest = 60;
    const declared_pattern& pattern = source.patterns[number];
    const bool named = pattern.name.first != pattern.name.last;
    out << (pattern.literal ? "the literal \"" : named ? "the pattern \"" : "the skip pattern \"");
    index_range text = pattern.text;
    if (text.last - text.first > longest) text.last = text.first + longest;
    append_escaped(out, source.view(text));
    out << (text.last == pattern.text.last ? "\"" : "...\"");
    if (!named || source.view(pattern.name) == source.view(pattern.text)) return;
    out << " of the terminal ";
    append_escaped(out, source.view(pattern.name));
}

/// The pattern with the most nodes in the newest state, which is the likely cause of too many states; or -1.
template <storage Storage>
constexpr int largest_pattern(const subset_construction<Storage>& subsets, const nfa<Storage>& automaton) {
    int blamed = -1;
    int most = 0;
    int member = subsets.members.begin[subsets.members.count - 1];
    while (member < subsets.members.size) {
        int accepting = subsets.members.values[member];
        while (automaton.nodes[accepting].next != 0) ++accepting;
        const int first = member;
        while (member < subsets.members.size && subsets.members.values[member] <= accepting) ++member;
        if (member - first <= most) continue;
        most = member - first;
        blamed = automaton.nodes[accepting].other % pattern_limit;
    }
    return blamed;
}

} // namespace constlr::detail
