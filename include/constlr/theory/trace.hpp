// The textbook LR driver, which records every step and builds the concrete syntax tree.
#pragma once

#include <constlr/automaton/start_states.hpp>
#include <constlr/theory/syntax_tree.hpp>
#include <constlr/theory/table.hpp>

#include <cstddef>
#include <utility>
#include <vector>

namespace constlr::theory {

/// A configuration of the parser, and what it does there.
struct step {
    /// The stack from the bottom: the states, and the symbols between them.
    std::vector<int> states;
    symbols stack;
    /// The terminals not yet shifted.
    symbols input;
    theory::action action;
    /// The action in words: `shift d`, `reduce T: d`, `accept` or `error`.
    text description;
};

/// A parse, up to its acceptance or its first error. It runs no actions and does not recover.
class trace {
public:
    /// Parses terminals, given by name; an empty name is text that is no token, and fits nowhere. The
    /// `lexemes`, if any, go into the leaves of the tree.
    constexpr trace(const table& parser, symbols terminals, symbols lexemes = {})
        : input_{std::move(terminals)} {
        if (const text problem = parser.parser_problem(); !problem.empty()) detail::refuse_question(problem);
        lexemes.resize(input_.size());
        const detail::analysis& made = detail::inside::of(parser);
        std::vector<detail::symbol_id> numbered;
        for (const text& name : input_) {
            numbered.push_back(name.empty() ? detail::no_symbol : detail::terminal_named(made.grammar, name));
            if (numbered.back() == detail::end_of_input) detail::refuse_question("no token is named ", name);
        }
        numbered.push_back(detail::end_of_input);
        run(made, numbered, lexemes);
    }

    [[nodiscard]] constexpr bool accepted() const { return tree_.root >= 0; }

    /// The number of terminals shifted: after an error, the index of the one that did not fit.
    [[nodiscard]] constexpr int position() const { return moves_.back().position; }

    /// The number of steps. The last one accepts or fails.
    [[nodiscard]] constexpr int size() const { return detail::count_of(moves_); }

    /// A step, with at most `width` symbols of the stack's top and of the input's front.
    [[nodiscard]] constexpr step at(int index, int width = 1 << 30) const {
        if (index < 0 || index >= size()) detail::refuse_question("the trace has no such step");
        const move& made = detail::element(moves_, index);
        std::vector<int> entries;
        int below = made.top;
        for (; below >= 0 && detail::count_of(entries) < width;
             below = detail::element(entries_, below).below)
            entries.push_back(below);
        step result{std::vector<int>(1, state_of(below)), {}, {}, made.action, describe(index)};
        for (; !entries.empty(); entries.pop_back()) {
            result.states.push_back(state_of(entries.back()));
            result.stack.push_back(detail::element(tree_.nodes, entries.back()).symbol);
        }
        for (int next = made.position; next < detail::count_of(input_) && next - made.position < width;
             ++next)
            result.input.push_back(detail::element(input_, next));
        return result;
    }

    /// The concrete syntax tree, if the input was accepted.
    [[nodiscard]] constexpr syntax_tree tree() const {
        if (!accepted()) return {};
        return tree_;
    }

private:
    /// An entry of the stack, which is also a node of the tree. The stacks of all steps share their entries.
    struct entry {
        int state;
        int below;
    };

    struct move {
        int top;
        int position;
        theory::action action;
    };

    [[nodiscard]] constexpr int state_of(int top) const {
        return top < 0 ? first_state_ : detail::element(entries_, top).state;
    }

    /// A step in words. Each step but the last makes one node, which has the step's index.
    [[nodiscard]] constexpr text describe(int index) const {
        if (index == size() - 1) return accepted() ? "accept" : "error";
        const syntax_tree::node& made = detail::element(tree_.nodes, index);
        text words = made.rule < 0 ? "shift " : "reduce ";
        detail::write_name(words, made.symbol);
        if (made.rule >= 0) words << (made.children.empty() ? ": %empty" : ":");
        for (const int child : made.children)
            detail::write_name(words << ' ', detail::element(tree_.nodes, child).symbol);
        return words;
    }

    constexpr void run(const detail::analysis& made, const std::vector<detail::symbol_id>& terminals,
                       symbols& lexemes) {
        using detail::element;
        const detail::start_states ends =
            made.source.start_count > 1
                ? detail::states_of_start(made.grammar, made.states, made.source.chosen_start)
                : detail::start_states{detail::initial_state, detail::no_state};
        first_state_ = made.table.number[ends.first];
        for (int top = -1, position = 0;; top = detail::count_of(entries_) - 1) {
            const detail::symbol_id next = element(terminals, position);
            auto cell = next == detail::no_symbol
                            ? detail::table_action{}
                            : made.table.action(made.table.reachable[state_of(top)], next);
            if (made.source.asks_for_glr && next != detail::no_symbol &&
                made.table.is_explored(made.table.reachable[state_of(top)], next))
                detail::refuse_question("a trace follows one stack, and cannot explore the conflict on ",
                                        made.grammar.name(next));
            if (cell.kind == action_kind::shift && cell.target == ends.last) cell.kind = action_kind::accept;
            moves_.push_back({top, position, {cell.kind, 0}});
            if (cell.kind == action_kind::accept) tree_.root = top;
            if (cell.kind == action_kind::accept || cell.kind == action_kind::error) return;

            syntax_tree::node& added = tree_.nodes.emplace_back();
            if (cell.kind == action_kind::shift) {
                added.symbol = element(input_, position);
                added.lexeme = std::move(element(lexemes, position++));
                entries_.push_back({moves_.back().action.number = made.table.number[cell.target], top});
                continue;
            }
            const detail::numbered_rule& reduced = made.grammar.rules[cell.rule];
            added.symbol = made.grammar.name(reduced.left);
            added.rule = moves_.back().action.number = cell.rule;
            added.children = std::vector<int>(static_cast<std::size_t>(reduced.length), 0);
            for (int child = reduced.length; child > 0; --child, top = element(entries_, top).below)
                element(added.children, child - 1) = top;
            const detail::state_id exposed = made.table.reachable[state_of(top)];
            entries_.push_back({made.table.number[made.states.successor(exposed, reduced.left)], top});
        }
    }

    symbols input_;
    int first_state_ = 0;
    syntax_tree tree_;
    std::vector<entry> entries_;
    std::vector<move> moves_;
};

} // namespace constlr::theory
