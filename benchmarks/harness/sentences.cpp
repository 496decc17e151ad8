// Writes seeded sentences of a yacc grammar: one a line, as token names with a blank after each.
//
// usage: sentences TOKEN_COUNT < GRAMMAR.y
#include "helpers/sentences.hpp"

#include <iostream>
#include <iterator>
#include <string>

namespace {

using namespace constlr::detail;

/// Whether the sentence survives the grammar's precedence and conflicts.
bool accepts(const analysis& analysed, std::vector<symbol_id> words) {
    words.push_back(end_of_input);
    std::vector<state_id> stack{state_id{}};
    for (auto next = words.begin();;) {
        const table_action action = analysed.table.action(stack.back(), *next);
        if (action.kind == constlr::action_kind::shift) {
            stack.push_back(action.target);
            ++next;
        } else if (action.kind == constlr::action_kind::reduce) {
            const numbered_rule& rule = analysed.grammar.rules[action.rule];
            stack.erase(stack.end() - rule.length, stack.end());
            stack.push_back(analysed.states.successor(stack.back(), rule.left));
        } else {
            return action.kind == constlr::action_kind::accept;
        }
    }
}

} // namespace

int main(int count, char** arguments) {
    const std::string text{std::istreambuf_iterator<char>{std::cin}, {}};
    const analysis analysed{read_yacc(text), method::lalr1};
    if (count != 2 || !analysed.problem.empty()) {
        std::cerr << "usage: sentences TOKEN_COUNT < GRAMMAR.y\n" << analysed.problem.view() << '\n';
        return 2;
    }
    helpers::sentence_generator generator{analysed, 1};
    for (long left = std::stol(arguments[1]); left > 0;) {
        const std::vector<symbol_id> words = generator.generate(200);
        if (words.size() < 10 || !accepts(analysed, words)) continue;
        for (const symbol_id word : words) std::cout << analysed.grammar.name(word) << ' ';
        std::cout << '\n';
        left -= std::ssize(words);
    }
}
