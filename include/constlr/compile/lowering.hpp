// From the entries of `rules(...)` to a `lowered_grammar`.
#pragma once

#include <constlr/compile/entry_reader.hpp>
#include <constlr/compile/input_declarations.hpp>
#include <constlr/compile/midway_places.hpp>
#include <constlr/compile/start_declarations.hpp>

namespace constlr::detail {

/// The job that reads a grammar's entries, one declaration at a step.
template <storage Storage>
class lowering_job : public entry_reader<Storage> {
    using reader = entry_reader<Storage>;
    using reader::next_;

public:
    using reader::complain;
    using reader::effort;
    using reader::read_symbol;
    using reader::result;

    bool done = false;

    constexpr lowering_job(const entry* entries, int size) : reader{entries, size} { add_initial_mode(); }

    /// Adds to an imported grammar: symbols are matched by name, and rules by their symbols.
    constexpr lowering_job(const entry* entries, int size, const grammar_source<Storage>& imported)
        : reader{entries, size, imported}, imported_symbols_{imported.symbol_count},
          readable_{imported.problem.empty()} {
        add_initial_mode();
        if (size == 1 || imported.rule_count > rule_limit ||
            imported.symbol_count > terminal_limit + nonterminal_limit)
            return;
        this->symbols_.import(imported);
        for (int rule = imported.rule_count; rule > 0; --rule) {
            next_imported_[rule] = first_imported_[imported.rules[rule - 1].left];
            first_imported_[imported.rules[rule - 1].left] = rule;
        }
    }

    constexpr int step() {
        if (result.midway_count > 0 && placed_ < result.source.rule_count)
            return place_midways(result, placed_++);
        // Reading goes on after a problem, because the type of the start symbol is needed even then.
        done = next_ == this->size_ || !readable_;
        if (done)
            return finish_starts(result) + (result.binds_characters ? bind_characters() : 0) +
                   (result.has_variants ? finish_variants() : 0);
        const entry& header = this->entries_[next_++];
        // The constant evaluator counts each case that it passes in a switch. That of a rule is the first.
        effort = header.kind == entry_kind::rule ? 2 : 10;
        lower_declaration(header);
        return effort;
    }

    [[nodiscard]] constexpr int extent() const { return result.source.extent(); }

private:
    // The switch has no default, so that compilers warn of a kind that lacks a case.
    constexpr void lower_declaration(const entry& header) {
        switch (header.kind) {
        case entry_kind::rule: return lower_rule(header);
        case entry_kind::rule_precedence:
            result.source.rules[latest_rule_].precedence = read_symbol();
            return;
        case entry_kind::resume: result.resumes[latest_rule_] = true; return;
        case entry_kind::not_before: return lower_not_before(header);
        case entry_kind::dynamic_precedence:
            if (header.count <= 0) complain() << "dynamic_prec takes a number from 1 up";
            result.source.dynamic_precedence[latest_rule_] = header.count;
            return;
        case entry_kind::node_name: return lower_node_name(header);
        case entry_kind::level: return lower_level(header);
        case entry_kind::start: return lower_start(*this, header);
        case entry_kind::starting_at: return lower_starting_at(*this, header);
        case entry_kind::strict: result.is_strict = true; return;
        case entry_kind::label: return lower_label(header);
        case entry_kind::collapse: return this->mark_symbols(header.count, &symbol_binding::collapses);
        case entry_kind::hidden: return this->mark_symbols(header.count, &symbol_binding::hidden);
        case entry_kind::avoid: return this->mark_symbols(header.count, &symbol_binding::avoided);
        case entry_kind::bind_characters: result.binds_characters = true; return;
        case entry_kind::explore: result.source.asks_for_glr = true; [[fallthrough]];
        case entry_kind::expect:
            result.source.has_expected_counts = true;
            result.source.expected_shift_reduce = header.count;
            result.source.expected_reduce_reduce = static_cast<int>(header.key);
            return;
        case entry_kind::yacc:
            if (++imports_ > 1) complain() << "a grammar can import only one yacc text";
            return;

        case entry_kind::conversion: return lower_conversion(*this, header);
        case entry_kind::bind: return lower_bind(*this, header);
        case entry_kind::reclassify: return lower_reclassify(*this, header);
        case entry_kind::fallback: return lower_fallback(*this, header);
        case entry_kind::ignore_case: return lower_ignore_case(*this, header);
        case entry_kind::contextual: return lower_contextual(*this, header);
        case entry_kind::reserved: return lower_reserved(*this, header);
        case entry_kind::scan: return lower_scan(*this, header);
        case entry_kind::indentation: return lower_indentation(*this, header);
        case entry_kind::encoding: return lower_encoding(*this, header);
        case entry_kind::fragment: return lower_fragment(*this, header);
        case entry_kind::mode: return lower_mode(*this, header);

        // A skip or symbol that stands on its own has no header, so its first entry is read again.
        case entry_kind::skip:
        case entry_kind::push:
        case entry_kind::pop:
        case entry_kind::extend:
        case entry_kind::observe: --next_; return lower_mode_member(*this, 0, false);
        case entry_kind::terminal:
        case entry_kind::nonterminal:
        case entry_kind::literal:
        case entry_kind::error:
        case entry_kind::end:
        case entry_kind::list:
        case entry_kind::helper:
        case entry_kind::wrapper:
        case entry_kind::text:
        case entry_kind::same_line:
        case entry_kind::adjacent:
        case entry_kind::not_starting_with:
        case entry_kind::except:
        case entry_kind::implied:
        case entry_kind::midway:
        case entry_kind::field:
        case entry_kind::repeat:
        case entry_kind::inlined: --next_; return this->mark_symbols(1, &symbol_binding::stands_alone);

        // These occur only within a helper.
        case entry_kind::helper_rule:
        case entry_kind::reference:
        case entry_kind::word:
        case entry_kind::unnamed: return;
        }
    }

    constexpr void add_initial_mode() { result.modes[result.mode_count++] = result.source.intern("initial"); }

    constexpr void lower_rule(const entry& rule) {
        auto& source = result.source;
        result.entry_of_rule[source.rule_count] = next_ - 1;
        const declared_id left = read_symbol();
        // This rule is numbered before those of its helpers, because the first rule gives the start symbol.
        const int first = source.right_side_size;
        const int number = latest_rule_ = source.rule_count++;
        source.right_side_size += rule.count;
        for (int position = first; position < first + rule.count; ++position) {
            result.field_sources[position].leaf = result.leaf_count;
            source.right_sides[position] = read_symbol();
        }
        source.rules[number] = {left, {first, first + rule.count}, declared_end_of_input, 0};
        result.actions[number] = rule.action;
        if (left < imported_symbols_) attach_to_imported(number);
    }

    /// Gives the action of a rule to the imported rule that has the same symbols, and removes the copy.
    constexpr void attach_to_imported(int number) {
        auto& source = result.source;
        const declared_rule written = source.rules[number];
        const int length = written.right.last - written.right.first;
        for (int rule = first_imported_[written.left]; rule != 0; rule = next_imported_[rule], ++effort) {
            const index_range right = source.rules[rule - 1].right;
            if (right.last - right.first != length) continue;
            int same = 0;
            while (same < length &&
                   source.right_sides[right.first + same] == source.right_sides[written.right.first + same])
                ++same;
            if (same < length || result.actions[rule - 1] != 0) continue;
            result.actions[latest_rule_ = rule - 1] = result.actions[number];
            result.entry_of_rule[rule - 1] = result.entry_of_rule[number];
            for (int index = 0; index < length; ++index)
                result.field_sources[right.first + index] = result.field_sources[written.right.first + index];
            source.rule_count = number;
            source.right_side_size = written.right.first;
            return;
        }
        message& problem = complain()
                           << "the imported grammar lacks this rule, or it has an action already:\n"
                           << source.name(written.left) << ':';
        for (int index = written.right.first; index < written.right.last; ++index)
            problem << ' ' << source.name(source.right_sides[index]);
    }

    constexpr void lower_not_before(const entry& header) {
        auto& source = result.source;
        index_range& barred = source.not_before[latest_rule_];
        if (barred.first == barred.last) barred.first = source.barred_count;
        for (int index = 0; index < header.count; ++index) {
            const declared_id terminal = read_symbol();
            source.barred[source.barred_count++] = terminal;
        }
        barred.last = source.barred_count;
    }

    /// What is declared for a nonterminal holds for its variants too.
    constexpr int finish_variants() {
        for (int symbol = 0; symbol < result.source.symbol_count; ++symbol) {
            symbol_binding& variant = result.bindings[symbol];
            if (variant.shown_name == no_text) continue;
            const declared_id first = this->symbols_.find(variant.shown_name);
            if (first == declared_end_of_input) continue;
            symbol_binding& shared = result.bindings[first];
            shared.may_be_unused = true;
            variant.hidden = variant.hidden || shared.hidden;
            variant.collapses = variant.collapses || shared.collapses;
            if (variant.label == no_text && shared.label != no_text && result.label_count < label_limit) {
                variant.label = shared.label;
                ++result.label_count;
            }
        }
        return 2 * result.source.symbol_count;
    }

    constexpr void lower_node_name(const entry& header) {
        if (header.name.size == 0) complain() << "as(...) needs a name that is not empty";
        result.node_names[latest_rule_] = this->intern(header.name);
    }

    constexpr void lower_level(const entry& header) {
        auto& source = result.source;
        ++source.level_count;
        for (int index = 0; index < header.count; ++index) {
            const declared_id terminal = read_symbol();
            if (source.symbols[terminal].level != 0)
                complain() << "the terminal " << source.name(terminal) << " is given a precedence twice";
            source.symbols[terminal].level = source.level_count;
            source.symbols[terminal].grouping = static_cast<associativity>(header.key);
        }
    }

    constexpr void lower_label(const entry& header) {
        const declared_id symbol = read_symbol();
        if (!result.source.symbols[symbol].is_terminal && result.bindings[symbol].label == no_text &&
            ++result.label_count > label_limit)
            complain() << "the grammar is past the limit of " << label_limit << " labels for nonterminals";
        result.bindings[symbol].label = this->intern(header.name);
        result.has_labels = true;
    }

    /// Binds each literal of one character to its code, in addition to any `bind` of that literal. This runs
    /// last, when all symbols are known.
    constexpr int bind_characters() {
        const auto& source = result.source;
        for (int symbol = 0; symbol < source.symbol_count; ++symbol) {
            const int first = source.texts.begin[source.symbols[symbol].spelling];
            // The alias of a named token is no character literal.
            if (source.symbols[symbol].spelling == source.symbols[symbol].name &&
                source.texts.begin[source.symbols[symbol].spelling + 1] == first + 1)
                result.kinds[result.kind_count++] = {static_cast<unsigned char>(source.texts.values[first]),
                                                     declared_id{symbol}};
        }
        return source.symbol_count;
    }

    int latest_rule_ = 0;
    /// The rules that have been searched for a `midway`.
    int placed_ = 0;

    int imports_ = 0;

    // The imported rules of each symbol, as lists of their numbers plus one.
    array<Storage, int> first_imported_{};
    array<Storage, int> next_imported_{};
    int imported_symbols_ = 0;
    bool readable_ = true;
};

} // namespace constlr::detail
