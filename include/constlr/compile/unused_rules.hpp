// The check for rules that the start symbol cannot reach, which `strict()` asks for.
#pragma once

#include <constlr/compile/construction.hpp>
#include <constlr/grammar/item_text.hpp>

namespace constlr::detail {

template <class G>
struct unused_rule_check {
    static consteval message problem() {
        const auto& input = grammar_of<G>();
        message text;
        // `starting_at` is meant to leave rules out.
        if (requires { typename G::whole_grammar; }) return text;
        for (int rule = 1; rule < input.rule_count && text.empty(); ++rule) {
            if (input.rules[rule].useful || input.declaration(input.rules[rule].left).made_from != no_text)
                continue;
            text << (input.used[input.rules[rule].left]
                         ? "strict: a symbol of this rule derives nothing:\n"
                         : "strict: the start symbol cannot reach this rule:\n");
            write_item(text, input, rule_id{rule});
        }
        return text;
    }
};

} // namespace constlr::detail
