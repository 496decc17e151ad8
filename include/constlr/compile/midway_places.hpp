// Finds the symbols before each `midway`, whose values its action takes from the stack.
#pragma once

#include <constlr/compile/lowered_grammar.hpp>
#include <constlr/grammar/item_text.hpp>

namespace constlr::detail {

/// Does that for one rule, and returns the effort.
template <storage Storage>
constexpr int place_midways(lowered_grammar<Storage>& grammar, int index) {
    auto& source = grammar.source;
    const declared_rule rule = source.rules[index];
    bool follows_inlined = false;
    for (int position = rule.right.first; position < rule.right.last; ++position) {
        symbol_binding& symbol = grammar.bindings[source.right_sides[position]];
        follows_inlined = follows_inlined || symbol.is_made_late();
        if (symbol.kind != entry_kind::midway) continue;
        symbol.before = {rule.right.first, position};
        const bool is_item = grammar.bindings[rule.left].kind == entry_kind::list;
        if ((!follows_inlined && !is_item) || !source.problem.empty()) continue;
        write_rule(source.problem << (is_item ? "a midway cannot be the item or the separator of a list:\n"
                                              : "a midway cannot follow inlined or text_of:\n"),
                   source, index);
        if (!is_item) source.problem << "\nmove that symbol into a rule of its own";
    }
    return 1 + rule.right.last - rule.right.first;
}

} // namespace constlr::detail
