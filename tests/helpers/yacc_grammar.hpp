// A yacc text read and numbered, with its symbols and sets as words.
#pragma once

#include <constlr/grammar/item_text.hpp>
#include <constlr/grammar/numbering.hpp>
#include <constlr/staging/heap_storage.hpp>
#include <constlr/staging/set_pool.hpp>
#include <constlr/staging/staging.hpp>
#include <constlr/yacc/reader.hpp>

#include <string>
#include <string_view>

namespace helpers {

struct yacc_grammar {
    using heap = constlr::detail::heap_storage;

    constlr::detail::grammar_source<heap> source;
    constlr::detail::grammar<heap> grammar;

    explicit yacc_grammar(std::string_view text)
        : source{run(constlr::detail::yacc_job<heap>{text}).result},
          grammar{run(constlr::detail::numbering_job{source}).result} {}
    yacc_grammar(const yacc_grammar&) = delete;
    yacc_grammar& operator=(const yacc_grammar&) = delete;
    ~yacc_grammar() = default;

    [[nodiscard]] std::string problem() const { return std::string{grammar.problem.view()}; }

    [[nodiscard]] constlr::detail::symbol_id symbol(std::string_view name) const {
        int number = grammar.symbol_count - 1;
        while (number >= 0 && grammar.name(constlr::detail::symbol_id{number}) != name) --number;
        return constlr::detail::symbol_id{number};
    }

    /// The useful rules, as `a: b c; b: %empty`; or else the problem.
    [[nodiscard]] std::string rules() const {
        constlr::detail::message text = grammar.problem;
        for (int rule = 1; rule < grammar.rule_count && grammar.problem.empty(); ++rule) {
            if (grammar.rules[rule].useful)
                write_item(text << (text.empty() ? "" : "; "), grammar, constlr::detail::rule_id{rule});
        }
        return std::string{text.view()};
    }

    /// The terminals of a set, in order, with `$` for the end of input.
    [[nodiscard]] std::string names(const constlr::detail::set_pool<heap>& sets,
                                    constlr::detail::set_id set) const {
        std::string text;
        for (int member = sets.next(set); member >= 0; member = sets.next(set, member + 1)) {
            text += text.empty() ? "" : " ";
            text += member == 0 ? "$" : grammar.name(constlr::detail::symbol_id{member});
        }
        return text;
    }
};

} // namespace helpers
