// Reads a yacc or Bison file into a `grammar_source`. docs/bison.md says what it takes.
#pragma once

#include <constlr/grammar/several_starts.hpp>
#include <constlr/yacc/directives.hpp>
#include <constlr/yacc/symbols.hpp>
#include <constlr/yacc/token_numbers.hpp>

#include <initializer_list>

namespace constlr::detail {

/// The job that reads a yacc file, whose text must outlive it. It is a state machine that is fed one
/// token at a time, so that it can pause anywhere.
template <storage Storage>
class yacc_job {
public:
    grammar_source<Storage> result;
    bool done = false;

    constexpr explicit yacc_job(std::string_view text) : scanner_{text} {}

    constexpr int step() {
        if (at_end_) {
            const int effort = symbols_.settle(result);
            done = symbols_.settled;
            return effort;
        }
        const int start = scanner_.text.position;
        const int known_texts = result.texts.size;
        effort_ = scanner_.text.effort = 0;
        while (effort_ < 128 && !at_end_ && scanner_.text.problem.size == 0) {
            effort_ += 7;
            const yacc_token token = scanner_.next();
            if (token == yacc_token::none) {
                effort_ += scanner_.text.position - start;
            } else if (in_rules_ && directive_ == directive::unknown) {
                read_in_rules(token);
            } else {
                effort_ += 8;
                read_in_declaration(token);
            }
        }
        done = scanner_.text.problem.size != 0;
        if (done) result.problem = scanner_.text.problem;
        return effort_ + scanner_.text.effort + scanner_.text.position - start + result.texts.size -
               known_texts;
    }

    [[nodiscard]] constexpr int extent() const {
        return largest(largest(result.extent(), result.rule_count), scanner_.keys.size);
    }

private:
    static constexpr declared_id nothing{-1};

    constexpr message& complain() { return scanner_.text.complain(scanner_.line); }

    constexpr message& unexpected(yacc_token token) {
        if (token == yacc_token::end) return complain() << "unexpected end of the text";
        complain() << "unexpected ";
        return scanner_.quote_token();
    }

    // Declarations

    constexpr void read_in_declaration(yacc_token token) {
        const bool ends = token == yacc_token::directive || token == yacc_token::semicolon ||
                          token == yacc_token::separator || token == yacc_token::prologue ||
                          token == yacc_token::end;
        if (!ends || (argument_count_ == 0 && needs_argument())) {
            if (ends || !read_argument(token)) complain_of_argument(token);
            if (token != yacc_token::tag || directive_ == directive::merge) ++argument_count_;
            if (in_alternative_) directive_ = directive::unknown;
            return;
        }
        if (directive_ == directive::define && defines_type_ && argument_count_ == 1)
            complain() << "lr.type needs a value: lalr, ielr or canonical-lr";
        directive_ = directive::unknown;
        if (in_rules_) return read_in_rules(token);
        if (token == yacc_token::directive) begin_directive(directive_named(scanner_.written().substr(1)));
        if (token == yacc_token::end) complain() << "the text ends without the %% that starts the rules";
        in_rules_ = token == yacc_token::separator;
    }

    [[nodiscard]] constexpr bool needs_argument() const {
        return directive_ != directive::unknown && directive_ != directive::ignored &&
               directive_ != directive::generalized && directive_ != directive::default_prec &&
               directive_ != directive::no_default_prec;
    }

    constexpr void complain_of_argument(yacc_token token) {
        message& problem = unexpected(token);
        if (directive_ != directive::unknown)
            problem << " after " << scanner_.text.slice(directive_name_.first, directive_name_.last);
        if (token == yacc_token::colon ||
            (token == yacc_token::identifier && directive_ == directive::unknown))
            problem << (in_rules_ ? "\na declaration between rules must end in ;"
                                  : "\nrules must follow a %%");
    }

    constexpr void begin_directive(directive kind) {
        directive_ = kind;
        directive_name_ = {scanner_.first, scanner_.text.position};
        argument_count_ = 0;
        declared_ = nothing;
        effort_ += kind == directive::ignored ? 160 : 40;
        if (kind >= directive::left && kind <= directive::precedence) ++result.level_count;
        if (kind == directive::default_prec || kind == directive::no_default_prec)
            result.default_precedence = kind == directive::default_prec;

        if (kind == directive::unknown) {
            complain() << "unknown directive ";
            scanner_.quote_token();
        } else if (kind == directive::generalized) {
            result.asks_for_glr = true;
        } else if (kind == directive::predicate) {
            complain() << "%? is not supported: no code runs while a conflict is explored";
        } else if (kind >= directive::prec && kind <= directive::merge && !in_alternative_) {
            unexpected(yacc_token::directive) << " outside a rule";
        }
    }

    /// Takes a token that follows the current directive, and says whether it may stand there.
    constexpr bool read_argument(yacc_token token) {
        const bool is_symbol = token >= yacc_token::identifier && token <= yacc_token::string;
        const bool is_only_number = token == yacc_token::number && argument_count_ == 0;
        switch (directive_) {
        case directive::token:
        case directive::left:
        case directive::right:
        case directive::nonassoc:
        case directive::precedence: return read_terminal_declaration(token);
        case directive::nterm:
            if (token == yacc_token::identifier) declare_nonterminal();
            return token == yacc_token::identifier || token == yacc_token::tag;
        case directive::type:
            if (is_symbol && token != yacc_token::identifier) symbols_.mention(result, scanner_);
            return is_symbol || token == yacc_token::tag;
        case directive::start:
            if (token == yacc_token::identifier) declare_start(symbols_.mention(result, scanner_));
            return token == yacc_token::identifier;
        case directive::expect:
            if (!in_alternative_) result.expected_shift_reduce = scanner_.value;
            result.has_expected_counts = result.has_expected_counts || !in_alternative_;
            return is_only_number;
        case directive::expect_rr:
            if (!in_alternative_) result.expected_reduce_reduce = scanner_.value;
            result.has_expected_counts = result.has_expected_counts || !in_alternative_;
            return is_only_number;
        case directive::define: return read_definition(token);
        case directive::skeleton:
            for (const char* const name : {"\"glr.c\"", "\"glr.cc\"", "\"glr2.cc\""})
                result.asks_for_glr = result.asks_for_glr || scanner_.written() == name;
            return token == yacc_token::string;
        case directive::prec:
            if (is_symbol) declare_rule_precedence();
            return is_symbol;
        case directive::dprec: dynamic_precedence_ = scanner_.value; return is_only_number;
        case directive::merge:
            if (result.merge_line == 0) result.merge_line = scanner_.line;
            return token == yacc_token::tag;
        case directive::ignored: return token != yacc_token::colon && token != yacc_token::bar;
        default: return false;
        }
    }

    constexpr bool read_terminal_declaration(yacc_token token) {
        const declared_id previous = declared_;
        declared_ = nothing;
        if (token == yacc_token::number && previous != nothing) {
            // Token numbers belong to the generated scanner, but 0 means the end of input.
            effort_ += numbers_.count;
            if (numbers_.count < terminal_limit && !numbers_.assign(declared_key_, scanner_.value))
                complain() << "the number " << scanner_.value
                           << " is given to two tokens, or to one that has another";
            if (scanner_.value == 0) merge(previous, declared_end_of_input);
            declared_ = scanner_.value == 0 ? declared_end_of_input : previous;
            return true;
        }
        if (token > yacc_token::string) return token == yacc_token::tag;

        const declared_id symbol = mention_terminal();
        if (token != yacc_token::string) {
            declared_ = symbol;
            declared_key_ = scanner_.value;
        }
        if (directive_ != directive::token) {
            const int grouping = static_cast<int>(directive_) - static_cast<int>(directive::token);
            rank(symbol, result.level_count, static_cast<associativity>(grouping));
        } else if (token == yacc_token::string && previous != nothing && !has_alias_[previous] &&
                   symbols_.is_free_string(symbol)) {
            has_alias_[previous] = true;
            if (previous > declared_error && result.symbols[previous].spelling == no_text)
                result.symbols[previous].spelling = result.symbols[symbol].spelling;
            merge(symbol, previous);
        }
        return true;
    }

    constexpr declared_id mention_terminal() {
        const declared_id symbol = symbols_.mention(result, scanner_);
        result.symbols[symbol].is_terminal = true;
        if (is_nonterminal_key_[scanner_.value]) complain_of_both_kinds();
        return symbol;
    }

    /// A name that is only declared adds no symbol, since one without rules would be an error.
    constexpr void declare_nonterminal() {
        is_nonterminal_key_[scanner_.value] = true;
        if (symbols_.is_known_terminal(result, scanner_.value)) complain_of_both_kinds();
    }

    constexpr void complain_of_both_kinds() {
        complain() << scanner_.written() << " is declared both as a token and as a nonterminal";
    }

    constexpr void rank(declared_id symbol, int level, associativity grouping) {
        if (level == 0) return;
        if (symbol == declared_end_of_input) complain_of_ranked_end();
        if (result.symbols[symbol].level != 0) {
            complain() << "a second precedence for ";
            scanner_.quote_token();
        }
        result.symbols[symbol].level = level;
        result.symbols[symbol].grouping = grouping;
    }

    constexpr void merge(declared_id alias, declared_id symbol) {
        if (alias == symbol) return;
        rank(symbol, result.symbols[alias].level, result.symbols[alias].grouping);
        if (alias == declared_error) complain() << "error cannot be the end of input";
        symbols_.merge(alias, symbol);
    }

    constexpr void declare_start(declared_id symbol) {
        if (symbol == declared_end_of_input) complain() << "the end of input cannot be the start symbol";
        add_start(result, symbol);
        effort_ += result.start_count;
    }

    constexpr bool read_definition(yacc_token token) {
        std::string_view word = scanner_.written();
        if (token == yacc_token::string || token == yacc_token::code) word = word.substr(1, word.size() - 2);
        if (argument_count_ == 0) {
            defines_type_ = word == "lr.type";
        } else if (defines_type_ && word == "lalr") {
            result.requested_type = lr_type::lalr;
        } else if (defines_type_) {
            result.requested_type = word == "ielr" ? lr_type::ielr : lr_type::canonical_lr;
            if (word != "ielr" && word != "canonical-lr" && word != "canonical_lr") {
                complain() << "lr.type must be lalr, ielr or canonical-lr, not ";
                scanner_.quote_token();
            }
        }
        return argument_count_ < 2 && (token <= yacc_token::number || token == yacc_token::code);
    }

    // Rules

    /// Semicolons are optional, so an identifier is held until it is clear that no colon follows.
    constexpr void read_in_rules(yacc_token token) {
        if (held_ != nothing) {
            if (token == yacc_token::colon) return begin_rules();
            if (token == yacc_token::reference) return;
            if (!in_alternative_) {
                scanner_.text.complain(held_line_) << "no colon after " << result.name(held_);
                return;
            }
            append(held_);
            held_ = nothing;
        }
        if (token == yacc_token::identifier) {
            held_ = symbols_.mention(result, scanner_);
            held_line_ = scanner_.line;
        } else if (token == yacc_token::bar && rule_.left != nothing) {
            end_alternative();
            begin_alternative(rule_.left);
        } else if (token == yacc_token::semicolon) {
            end_alternative();
        } else if (token == yacc_token::directive) {
            read_directive_in_rules(directive_named(scanner_.written().substr(1)));
        } else if (token >= yacc_token::separator) {
            end_alternative();
            if (result.rule_count == 0) complain() << "the grammar has no rules";
            at_end_ = true;
        } else if (in_alternative_ && token <= yacc_token::string) {
            append(symbols_.mention(result, scanner_));
        } else if (in_alternative_ && token == yacc_token::code) {
            if (action_line_ != 0) add_mid_rule();
            action_line_ = scanner_.line;
        } else if (!in_alternative_ || (token != yacc_token::reference && token != yacc_token::tag)) {
            unexpected(token) << (in_alternative_ ? " in a rule" : " where a rule should start");
        }
    }

    constexpr void read_directive_in_rules(directive kind) {
        if (kind == directive::empty && in_alternative_) {
            if (declared_empty_) complain() << "a second %empty in a rule of " << result.name(rule_.left);
            declared_empty_ = true;
            return;
        }
        if (kind != directive::expect && kind != directive::expect_rr &&
            (kind < directive::prec || kind > directive::merge)) {
            end_alternative();
            rule_.left = nothing;
        }
        begin_directive(kind);
    }

    constexpr void begin_rules() {
        end_alternative();
        if (result.rule_count == 0 && result.start_count == 0) result.start = held_;
        if (result.symbols[held_].is_terminal)
            complain() << "the terminal " << result.name(held_) << " is the left side of a rule";
        begin_alternative(held_);
        held_ = nothing;
    }

    constexpr void begin_alternative(declared_id left) {
        rule_ = {left, {result.right_side_size, 0}, declared_end_of_input, scanner_.line};
        in_alternative_ = true;
    }

    constexpr void end_alternative() {
        if (!in_alternative_) return;
        rule_.right.last = result.right_side_size;
        result.dynamic_precedence[result.rule_count] = dynamic_precedence_;
        dynamic_precedence_ = 0;
        result.rules[result.rule_count++] = rule_;
        if (declared_empty_ && rule_.right.first != rule_.right.last) {
            scanner_.text.complain(rule_.line)
                << "%empty in a rule of " << result.name(rule_.left) << " that is not empty";
        }
        in_alternative_ = declared_empty_ = false;
        action_line_ = 0;
    }

    constexpr void append(declared_id symbol) {
        if (action_line_ != 0) add_mid_rule();
        result.right_sides[result.right_side_size++] = symbol;
    }

    /// An action with more after it becomes an empty rule, which comes before the rule that has it.
    constexpr void add_mid_rule() {
        const declared_id symbol = symbols_.add_mid_rule(result, action_line_);
        result.rules[result.rule_count++] = {symbol, {}, declared_end_of_input, action_line_};
        result.right_sides[result.right_side_size++] = symbol;
        action_line_ = 0;
        effort_ += 24;
    }

    constexpr void declare_rule_precedence() {
        if (rule_.precedence != declared_end_of_input)
            complain() << "a second %prec in a rule of " << result.name(rule_.left);
        rule_.precedence = mention_terminal();
        if (rule_.precedence == declared_end_of_input) complain_of_ranked_end();
    }

    constexpr void complain_of_ranked_end() {
        complain() << "precedence for the end of input is not supported";
    }

    yacc_scanner<Storage> scanner_;
    yacc_symbols<Storage> symbols_;
    token_numbers<Storage> numbers_;
    array<Storage, bool> has_alias_{};
    array<Storage, bool> is_nonterminal_key_{};
    bool in_rules_ = false;
    bool at_end_ = false;
    int effort_ = 0;

    // The current directive, or `unknown`; and the token that a number or an alias would belong to.
    directive directive_ = directive::unknown;
    index_range directive_name_{};
    int argument_count_ = 0;
    declared_id declared_ = nothing;
    int declared_key_ = 0;
    bool defines_type_ = false;

    // The current rule. The line of an action is kept until it is known whether the action ends the rule or
    // is a mid-rule action.
    declared_rule rule_{nothing, {}, declared_end_of_input, 0};
    int dynamic_precedence_ = 0;
    bool in_alternative_ = false;
    bool declared_empty_ = false;
    int action_line_ = 0;
    declared_id held_ = nothing;
    int held_line_ = 0;
};

} // namespace constlr::detail
