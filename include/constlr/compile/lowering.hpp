// From the entries of `rules(...)` to a `lowered_grammar`.
#pragma once

#include <constlr/compile/helper_expansion.hpp>
#include <constlr/compile/symbol_table.hpp>

namespace constlr::detail {

/// The job that reads a declaration's entries, one declaration at a step.
template <storage Storage>
class lowering_job {
public:
    lowered_grammar<Storage> result;
    bool done = false;

    constexpr lowering_job(const entry* entries, int size) : entries_{entries}, size_{size} { begin(); }

    /// Adds to an imported grammar: symbols are matched by name, and rules by their symbols.
    constexpr lowering_job(const entry* entries, int size, const grammar_source<Storage>& imported)
        : result{imported}, entries_{entries}, size_{size}, imported_symbols_{imported.symbol_count},
          readable_{imported.problem.empty()} {
        begin();
        if (size == 1 || imported.rule_count > rule_limit ||
            imported.symbol_count > terminal_limit + nonterminal_limit)
            return;
        symbols_.import(imported);
        for (int rule = imported.rule_count; rule > 0; --rule) {
            next_imported_[rule] = first_imported_[imported.rules[rule - 1].left];
            first_imported_[imported.rules[rule - 1].left] = rule;
        }
    }

    constexpr int step() {
        // It goes on after a problem, since even then the type of the start symbol is needed.
        done = next_ == size_ || !readable_;
        if (done) return result.binds_characters ? bind_characters() : 0;
        effort_ = 2;
        const entry& first = entries_[next_];
        if (first.kind == entry_kind::rule) {
            read_rule(first);
        } else if (first.kind <= entry_kind::inlined) {
            result.bindings[read_symbol()].stands_alone = true;
        } else if (first.kind < entry_kind::conversion) {
            read_about_symbols(entries_[next_++]);
        } else if (first.kind <= entry_kind::mode) {
            read_about_input(entries_[next_++]);
        } else {
            read_lexical(0, false);
        }
        return effort_;
    }

    [[nodiscard]] constexpr int extent() const { return result.source.extent(); }

private:
    constexpr void begin() { result.modes[result.mode_count++] = result.source.intern("initial"); }

    /// Only the first problem is kept.
    constexpr message& complain() { return result.source.problem.empty() ? result.source.problem : ignored_; }

    constexpr declared_id read_symbol() {
        const entry& mention = entries_[next_++];
        effort_ += 3 + (mention.name.size + mention.pattern.size) / 3;
        if (mention.kind == entry_kind::error) return declared_error;
        if (mention.kind == entry_kind::end) return declared_end_of_input;
        return mention.kind < entry_kind::list ? symbols_.resolve(result, mention) : read_helper(mention);
    }

    constexpr declared_id read_helper(const entry& mention) {
        helper_use use{mention, {next_, next_}, operand_count_, operand_count_};
        while (next_ < size_ && entries_[next_].kind == entry_kind::helper_rule)
            next_ += 1 + entries_[next_].count;
        use.rules.last = next_;
        for (int index = 0; index < mention.count; ++index) {
            ++(entries_[next_].kind == entry_kind::unnamed ? next_ : use.named_end);
            const declared_id operand = read_symbol();
            operands_[operand_count_++] = operand;
        }
        if (mention.key == shared_by_type) use.helper.key = shared_by_type + entries_[next_++].type;
        if (mention.key == never_shared) use.helper.key = -++next_;
        result.has_wrappers = result.has_wrappers || mention.kind >= entry_kind::wrapper;
        result.has_text_of = result.has_text_of || mention.kind == entry_kind::text;

        const int before = result.source.texts.size;
        const declared_id symbol = expand_helper(result, symbols_, actions_, entries_, use, operands_);
        effort_ += 40 + 2 * (use.rules.last - use.rules.first) + result.source.texts.size - before;
        operand_count_ = use.first_operand;
        return symbol;
    }

    constexpr void read_rule(const entry& rule) {
        auto& source = result.source;
        result.entry_of_rule[source.rule_count] = next_++;
        const declared_id left = read_symbol();
        // A helper's rules are written after the rule that first has it, which may be the start rule.
        const int first = source.right_side_size;
        const int number = latest_rule_ = source.rule_count++;
        source.right_side_size += rule.count;
        for (int index = 0; index < rule.count; ++index) source.right_sides[first + index] = read_symbol();
        source.rules[number] = {left, {first, first + rule.count}, declared_end_of_input, 0};
        result.actions[number] = rule.action;
        if (left < imported_symbols_) attach_to_imported(number);
    }

    constexpr void attach_to_imported(int number) {
        auto& source = result.source;
        const declared_rule written = source.rules[number];
        const int length = written.right.last - written.right.first;
        for (int rule = first_imported_[written.left]; rule != 0; rule = next_imported_[rule], ++effort_) {
            const index_range right = source.rules[rule - 1].right;
            if (right.last - right.first != length) continue;
            int same = 0;
            while (same < length &&
                   source.right_sides[right.first + same] == source.right_sides[written.right.first + same])
                ++same;
            if (same < length || result.actions[rule - 1] != 0) continue;
            result.actions[latest_rule_ = rule - 1] = result.actions[number];
            result.entry_of_rule[rule - 1] = result.entry_of_rule[number];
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

    constexpr void read_about_symbols(const entry& first) {
        auto& source = result.source;
        if (first.kind == entry_kind::rule_precedence) {
            source.rules[latest_rule_].precedence = read_symbol();
        } else if (first.kind == entry_kind::level) {
            ++source.level_count;
            for (int index = 0; index < first.count; ++index) {
                const declared_id terminal = read_symbol();
                if (source.symbols[terminal].level != 0)
                    complain() << "the terminal " << source.name(terminal) << " is given a precedence twice";
                source.symbols[terminal].level = source.level_count;
                source.symbols[terminal].grouping = static_cast<associativity>(first.key);
            }
        } else if (first.kind == entry_kind::start) {
            source.start = read_symbol();
        } else if (first.kind == entry_kind::resume) {
            result.resumes[latest_rule_] = true;
        } else if (first.kind >= entry_kind::strict && first.kind <= entry_kind::bind_characters) {
            read_preference(first);
        } else if (first.kind == entry_kind::expect) {
            source.expected_shift_reduce = first.count;
            source.expected_reduce_reduce = static_cast<int>(first.key);
        } else if (first.kind == entry_kind::fallback) {
            const declared_id identifier = read_symbol();
            for (int index = 0; index < first.count; ++index)
                result.bindings[read_symbol()].fallback = identifier;
            result.has_fallback = true;
        } else if (++imports_ > 1) {
            complain() << "a grammar can import only one yacc text";
        }
    }

    constexpr void read_preference(const entry& first) {
        result.is_strict = result.is_strict || first.kind == entry_kind::strict;
        result.binds_characters = result.binds_characters || first.kind == entry_kind::bind_characters;
        for (int index = 0; index < first.count; ++index) {
            symbol_binding& binding = result.bindings[read_symbol()];
            (first.kind == entry_kind::collapse ? binding.collapses : binding.avoided) = true;
        }
        if (first.kind != entry_kind::label) return;
        const declared_id symbol = read_symbol();
        if (!result.source.symbols[symbol].is_terminal && result.bindings[symbol].label == no_text &&
            ++labels_ > label_limit)
            complain() << "the grammar is past the limit of " << label_limit << " labels for nonterminals";
        result.bindings[symbol].label = symbols_.intern(result.source, first.name);
        result.has_labels = true;
    }

    /// Once all symbols are known. A literal that has a `bind` of its own keeps that too.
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

    constexpr void read_about_input(const entry& first) {
        if (first.kind == entry_kind::mode) {
            const int mode = mode_named(first.name);
            for (int index = 0; index < first.count; ++index) read_lexical(mode, true);
        } else if (first.kind == entry_kind::ignore_case) {
            result.literals_ignore_case = result.literals_ignore_case || first.count == 0;
            for (int index = 0; index < first.count; ++index)
                result.bindings[read_symbol()].ignore_case = true;
        } else if (first.kind >= entry_kind::contextual) {
            read_about_scanning(first);
        } else if (first.kind == entry_kind::bind) {
            result.kinds[result.kind_count++] = {first.key, read_symbol()};
        } else if (first.kind == entry_kind::reclassify) {
            result.reclassifications[result.reclassification_count++] = {read_symbol(), read_symbol(),
                                                                         first.action};
        } else {
            const declared_id terminal = read_symbol();
            symbol_binding& binding = result.bindings[terminal];
            if (binding.type == 0)
                complain() << "the terminal " << result.source.name(terminal)
                           << " has a conversion, but no value\ndeclare it as terminal<its value type>";
            if (binding.second_conversion != 0)
                complain() << "the terminal " << result.source.name(terminal)
                           << " has more than two conversions";
            (binding.conversion == 0 ? binding.conversion : binding.second_conversion) = first.action;
        }
    }

    constexpr void read_about_scanning(const entry& first) {
        if (first.kind == entry_kind::contextual) {
            result.has_contextual = true;
            result.all_contextual = result.all_contextual || first.count == 0;
            for (int index = 0; index < first.count; ++index)
                result.bindings[read_symbol()].contextual = true;
        } else if (first.kind == entry_kind::reserved) {
            for (int index = 0; index < first.count; ++index) {
                symbol_binding& keyword = result.bindings[read_symbol()];
                keyword.reserved = keyword.stands_alone = true;
            }
        } else if (first.kind == entry_kind::scan) {
            symbol_binding& terminal = read_without_pattern("scan");
            result.scan_count += terminal.finder == 0 ? 1 : 0;
            terminal.finder = first.action;
        } else if (first.kind == entry_kind::encoding) {
            const auto declared = static_cast<input_encoding>(first.key);
            if (result.encoding != input_encoding::undeclared && result.encoding != declared)
                complain() << "a grammar cannot have both reads_bytes() and reads_utf8()";
            result.encoding = declared;
        } else if (first.kind == entry_kind::indentation) {
            if (result.has_indentation) complain() << "a grammar can have only one indentation";
            result.has_indentation = true;
            read_without_pattern("indentation").layout = layout_role::newline;
            read_without_pattern("indentation").layout = layout_role::indent;
            read_without_pattern("indentation").layout = layout_role::dedent;
            for (int index = 0; index < 2 * first.count; ++index)
                result.bindings[read_symbol()].layout =
                    index % 2 == 0 ? layout_role::opens : layout_role::closes;
        } else {
            effort_ += first.pattern.size;
            const pattern_fragment added{symbols_.intern(result.source, first.name),
                                         symbols_.intern(result.source, first.pattern)};
            for (int index = 0; index < result.fragment_count; ++index, ++effort_)
                if (result.fragments[index].name == added.name &&
                    result.fragments[index].pattern != added.pattern)
                    complain() << "two different fragments have the name " << first.name.view();
            result.fragments[result.fragment_count++] = added;
        }
    }

    constexpr symbol_binding& read_without_pattern(const char* maker) {
        const declared_id terminal = read_symbol();
        if (result.bindings[terminal].pattern != no_text ||
            result.bindings[terminal].kind != entry_kind::terminal)
            complain() << "the terminal " << result.source.name(terminal) << " comes from " << maker
                       << ", so it must be declared without a pattern";
        return result.bindings[terminal];
    }

    constexpr int mode_named(static_text text) {
        const text_id name = symbols_.intern(result.source, text);
        int mode = 0;
        while (mode < result.mode_count && result.modes[mode] != name) ++mode;
        if (mode == result.mode_count) result.modes[result.mode_count++] = name;
        return mode;
    }

    /// Reads a terminal or skip with the effects written around it.
    constexpr void read_lexical(int mode, bool listed) {
        mode_member member{mode, declared_end_of_input, no_text, 0, false, -1, 0};
        for (; entries_[next_].kind > entry_kind::skip; ++next_) {
            const entry& effect = entries_[next_];
            if (effect.kind == entry_kind::push) member.pushes = mode_named(effect.name);
            if (effect.kind == entry_kind::pop) member.pops = true;
            if (effect.kind == entry_kind::extend) member.find_end = effect.action;
            if (effect.kind == entry_kind::observe) member.observer = effect.action;
        }
        if (entries_[next_].kind == entry_kind::skip) {
            effort_ += entries_[next_].pattern.size;
            member.skip_pattern = symbols_.intern(result.source, entries_[next_++].pattern);
        } else {
            member.terminal = read_symbol();
            if (member.observer != 0)
                complain() << "the conversion of " << result.source.name(member.terminal)
                           << " must stand on its own: terminal >> function";
            if (member.find_end != 0) result.bindings[member.terminal].find_end = member.find_end;
            if (!listed && !member.pops && member.pushes < 0) return;
            result.bindings[member.terminal].listed = true;
        }
        result.members[result.member_count++] = member;
    }

    const entry* entries_;
    int size_;
    int next_ = 0;
    int effort_ = 0;
    int latest_rule_ = 0;
    symbol_table<Storage> symbols_;
    shared_actions<Storage> actions_;
    message ignored_;
    // The operands of the helpers that are being read.
    array<Storage, declared_id> operands_{};
    int operand_count_ = 0;

    // The imported rules of each symbol, as lists of their numbers plus one.
    array<Storage, int> first_imported_{};
    array<Storage, int> next_imported_{};
    int imported_symbols_ = 0;
    bool readable_ = true;
    int labels_ = 0;
    int imports_ = 0;
};

} // namespace constlr::detail
