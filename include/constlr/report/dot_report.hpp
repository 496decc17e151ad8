// Graphviz pictures of an automaton and of a syntax tree.
#pragma once

#include <constlr/report/findings.hpp>

#include <string>

namespace constlr::detail {

/// A state's number, items and conflicts. Long lists are cut.
inline std::string state_label(const analysis& made, item_closer& closer, state_id state) {
    constexpr int most = 8;
    const auto& input = made.grammar;
    output label;
    label << "state " << made.table.number[state]
          << (state == made.table.accepting_state ? " (accepts)\n" : "\n");
    for (const numbered_item each : shown_items(made, closer, state)) {
        label << spelled_item(input, input.rule_of[each.item], input.dot(each.item));
        const std::vector<symbol_id> lookaheads = members_of(closer.sets, each.lookaheads);
        for (int index = 0; index < count_of(lookaheads) && index < most; ++index)
            write_name(label << (index == 0 ? "   [" : ", "), input.name(element(lookaheads, index)));
        if (count_of(lookaheads) > most) label << " and " << count_of(lookaheads) - most << " more";
        label << (lookaheads.empty() ? "\n" : "]\n");
    }
    const std::vector<conflict> conflicts = conflicts_of(made, state);
    for (int index = 0; index < count_of(conflicts) && index < most; ++index) {
        const conflict& each = element(conflicts, index);
        label << (each.rival == no_rule ? "shift" : "reduce") << "/reduce conflict on "
              << displayed(input.name(each.terminal)) << '\n';
    }
    if (count_of(conflicts) > most) label << "and " << count_of(conflicts) - most << " more conflicts\n";
    return label.text;
}

/// States with conflicts are red, and so are the shifts in them that conflict. Gotos are dashed.
inline std::string dot_report(const analysis& made) {
    output text;
    text << "digraph automaton {\n  node [shape=box, fontname=\"monospace\", fontsize=10];\n"
         << "  edge [fontname=\"monospace\", fontsize=10];\n";
    item_closer closer{made.grammar, made.first, made.lookaheads.sets};
    for (int number = 0; number < made.table.state_count; ++number) {
        const state_id state = made.table.reachable[number];
        const table_row& row = made.table.rows[state];
        text << "  " << number << " [label=" << dot_label(state_label(made, closer, state));
        if (state == made.table.accepting_state) text << ", peripheries=2";
        if (row.shift_reduce != empty_set || row.reduce_reduce != empty_set)
            text << ", color=red, style=filled, fillcolor=mistyrose";
        text << "];\n";
        for (const auto [symbol, target] : kept_transitions(made, state)) {
            text << "  " << number << " -> " << target
                 << " [label=" << dot_label(displayed(made.grammar.name(symbol)));
            if (!made.grammar.is_terminal(symbol)) {
                text << ", style=dashed";
            } else if (made.table.sets.contains(row.shift_reduce, symbol)) {
                text << ", color=red, fontcolor=red";
            }
            text << "];\n";
        }
    }
    return (text << "}\n").text;
}

/// Leaves are boxes, with their lexemes if those say more than their names.
inline std::string dot_report(const theory::syntax_tree& tree) {
    output text;
    text << "digraph tree {\n  ordering=out;\n  node [shape=plaintext, fontname=\"monospace\", fontsize=10, "
            "height=0.3];\n"
         << "  edge [arrowhead=none];\n";
    for (int index = 0; index < count_of(tree.nodes); ++index) {
        const theory::syntax_tree::node& node = element(tree.nodes, index);
        std::string label = displayed(node.symbol);
        if (!node.lexeme.empty() && node.lexeme != node.symbol)
            label.append(": ").append(displayed(node.lexeme));
        text << "  " << index << " [label=" << dot_label(label)
             << (node.rule < 0 ? ", shape=box];\n" : "];\n");
        for (const int child : node.children) text << "  " << index << " -> " << child << ";\n";
    }
    return (text << "}\n").text;
}

} // namespace constlr::detail
