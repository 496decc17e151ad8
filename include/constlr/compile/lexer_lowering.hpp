// From a lowered grammar to the source of its lexer.
#pragma once

#include <constlr/compile/fragments.hpp>
#include <constlr/compile/well_formed.hpp>
#include <constlr/regex/dfa_job.hpp>
#include <constlr/regex/words.hpp>

namespace constlr::detail {

/// A match that does more than yield a terminal or skip text.
struct match_effect {
    /// `no_symbol` for a skip.
    symbol_id terminal;
    int find_end;
    bool pops;
    /// The mode that it enters, or -1.
    int pushes;
    int observer;
    /// The terminal of a `skip(terminal)`; else `end_of_input`.
    symbol_id kept;
};

/// The job that lists a grammar's patterns. The outcome of a pattern is its terminal, or the number
/// of terminals plus its place in `effects`. Skips come last, so that they lose ties.
template <storage Storage>
class lexer_lowering_job {
public:
    lexer_source<Storage> result;
    array<Storage, match_effect> effects{};
    int effect_count = 0;
    /// Where each pattern was written.
    array<Storage, place> places{};
    message problem;
    /// The terminals that the rules have, and that nothing makes from text.
    array<Storage, declared_id> without_pattern{};
    int without_pattern_count = 0;
    bool done = false;

    constexpr lexer_lowering_job(const lowered_grammar<Storage>& lowered, const grammar<Storage>& input)
        : lowered_{&lowered}, grammar_{&input}, fragments_{&lowered} {
        result.mode_count = lowered.mode_count;
        for (int item = 0; item < input.item_count; ++item)
            if (input.after_dot[item] != no_symbol) in_rules_[input.after_dot[item]] = true;
        for (int index = 0; index < lowered.reclassification_count; ++index)
            chosen_[lowered.reclassifications[index].to] = true;
        for (int symbol = 0; lowered.has_fallback && symbol < lowered.source.symbol_count; ++symbol)
            chosen_[lowered.bindings[symbol].fallback] = true;
    }

    /// The terminal that a match yields; `no_symbol` for a skip.
    [[nodiscard]] constexpr symbol_id terminal_of(int outcome) const {
        if (outcome >= grammar_->terminal_count) return effects[outcome - grammar_->terminal_count].terminal;
        return outcome < 0 ? no_symbol : symbol_id{outcome};
    }

    constexpr int step() {
        const int before = result.character_count;
        if (next_terminal_ < grammar_->terminal_count) {
            add_terminal(symbol_id{next_terminal_++});
        } else if (next_member_ < lowered_->member_count) {
            add_skip(lowered_->members[next_member_++]);
        } else {
            check_modes();
            done = true;
        }
        return 8 + lowered_->member_count / 4 +
               (lowered_->fragment_count == 0 ? 1 : 8) * (result.character_count - before);
    }

    [[nodiscard]] constexpr int extent() const { return result.character_count; }

private:
    constexpr int outcome(const match_effect& effect, bool needs_own = false) {
        if (effect.find_end == 0 && !effect.pops && effect.pushes < 0 && effect.observer == 0 && !needs_own)
            return effect.terminal == no_symbol ? skipped : int{effect.terminal};
        if (effect.pushes >= 0) entered_[effect.pushes] = true;
        effects[effect_count] = effect;
        return grammar_->terminal_count + effect_count++;
    }

    constexpr void add_terminal(symbol_id terminal) {
        const auto& source = lowered_->source;
        const declared_id declared = grammar_->declaration_of[terminal];
        const symbol_binding& binding = lowered_->bindings[declared];
        if (binding.derived != derivation::none) return;
        const bool literal = binding.pattern == no_text;
        const text_id text = literal ? source.symbols[declared].spelling : binding.pattern;
        const bool ends_line = binding.layout == layout_role::newline;
        if (text == no_text && !ends_line) {
            if (grammar_->used[terminal] && !chosen_[declared] && binding.finder == 0 &&
                binding.layout == layout_role::none)
                without_pattern[without_pattern_count++] = declared;
            return;
        }
        // A literal that only names a precedence level must not become a keyword.
        if (literal && !ends_line && !in_rules_[terminal] && !binding.listed && !binding.stands_alone) return;

        pattern_declaration pattern{source.name(declared),
                                    ends_line ? "\r\n?|\n"
                                    : literal ? source.text(text)
                                              : expand(text),
                                    literal && !ends_line,
                                    binding.ignore_case || (literal && lowered_->literals_ignore_case),
                                    0,
                                    0};
        // A yacc file fixes the order of its tokens, so that cannot say that a keyword wins over a name.
        if (!literal && grammar_->declaration(terminal).line > 0) {
            pattern.literal = true;
            for (const char character : pattern.text)
                pattern.literal = pattern.literal && is_word_character(character);
        }
        pattern.contextual =
            !ends_line && (binding.contextual || (lowered_->all_contextual && !binding.reserved));
        pattern.whole_word = pattern.literal && lowered_->all_contextual && is_word(pattern.text);
        const place written{binding.key, binding.file};
        if (!binding.listed) {
            pattern.outcome = outcome({terminal, binding.find_end, false, -1, 0, end_of_input});
            add(pattern, written);
        }
        for (int index = 0; binding.listed && index < lowered_->member_count; ++index) {
            const mode_member& member = lowered_->members[index];
            if (member.terminal != declared) continue;
            pattern.mode = member.mode;
            pattern.outcome =
                outcome({terminal, binding.find_end, member.pops, member.pushes, 0, end_of_input});
            add(pattern, written);
        }
    }

    constexpr void add_skip(const mode_member& member) {
        if (member.terminal != declared_end_of_input) return;
        const std::string_view text = expand(member.skip_pattern);
        const bool may_have_condition = text.starts_with('^') ||
                                        text_before(text, "(?=").size() < text.size() ||
                                        text_before(text, "(?!").size() < text.size();
        const symbol_binding& binding = lowered_->bindings[member.kept];
        const symbol_id kept = binding.hidden ? end_of_input : grammar_->symbol_of[member.kept];
        const int find_end = member.find_end != 0 ? member.find_end : binding.find_end;
        if (grammar_->used[kept] && kept != end_of_input && !is_token_in_a_mode(member.kept) &&
            problem.empty())
            problem << "the terminal " << grammar_->name(kept) << " is skipped, so no rule can have it";
        add({"", text, false, binding.ignore_case, member.mode,
             outcome({no_symbol, find_end, member.pops, member.pushes, member.observer, kept},
                     may_have_condition || kept != end_of_input)},
            member.skip_place);
    }

    [[nodiscard]] constexpr bool is_token_in_a_mode(declared_id terminal) const {
        for (int index = 0; index < lowered_->member_count; ++index)
            if (lowered_->members[index].terminal == terminal) return true;
        return false;
    }

    constexpr std::string_view expand(text_id pattern) {
        const std::string_view text = fragments_.expand(lowered_->source.text(pattern));
        if (fragments_.recursive != no_text && problem.empty())
            problem << "the fragment " << lowered_->source.text(fragments_.recursive) << " contains itself";
        return text;
    }

    constexpr void add(const pattern_declaration& pattern, place written) {
        places[result.pattern_count] = written;
        result.add(pattern);
        inhabited_[pattern.mode] = true;
    }

    constexpr void check_modes() {
        for (int mode = 1; mode < lowered_->mode_count && problem.empty(); ++mode) {
            if (inhabited_[mode] && entered_[mode]) continue;
            problem << "the lexer mode " << lowered_->source.text(lowered_->modes[mode])
                    << (inhabited_[mode] ? " is never pushed" : " has no terminals or skips");
        }
    }

    const lowered_grammar<Storage>* lowered_;
    const grammar<Storage>* grammar_;
    fragment_expansion<Storage> fragments_;
    array<Storage, bool> in_rules_{};
    array<Storage, bool> chosen_{};
    array<Storage, bool> inhabited_{};
    array<Storage, bool> entered_{};
    int next_terminal_ = error_terminal + 1;
    int next_member_ = 0;
};

template <class G>
struct own_lexer_source_plan {
    static constexpr auto start() { return lexer_lowering_job{lowered_of<G>(), grammar_of<G>()}; }
    static constexpr message problem() { return finished<own_lexer_source_plan>().problem; }
};

template <class G>
using lexer_source_plan = own_lexer_source_plan<table_owner<G>>;

template <class G>
struct missing_patterns {
    static consteval long_message problem() {
        const auto& lexer = finished<lexer_source_plan<G>>();
        mistake_list<> list;
        for (int index = 0; index < lexer.without_pattern_count; ++index)
            list.add(lowered_of<G>(), lexer.without_pattern[index],
                     message{} << "to parse text, this terminal needs a pattern:\n"
                               << lowered_of<G>().source.name(lexer.without_pattern[index])
                               << "\nno pattern or reclassify produces it");
        return list.text();
    }
};

/// Whether something makes each terminal of the rules from text. If not, this is the compile error.
template <class G>
consteval bool has_all_patterns() {
    if constexpr (finished<lexer_source_plan<G>>().without_pattern_count > 0)
        return refuse(error_of<missing_patterns<G>>);
    return true;
}

template <class G>
struct own_dfa_plan {
    static constexpr auto start() {
        return dfa_job<constant_storage>{finished<lexer_source_plan<G>>().result};
    }
};

template <class G>
using dfa_plan = own_dfa_plan<table_owner<G>>;

/// The patterns of a grammar without the first `Count` that were refused. Building a DFA stops at one
/// mistake, so the next is found by building another.
template <class G, int Count>
struct remaining_patterns_plan;

template <class G, int Count>
struct remaining_dfa_plan {
    static constexpr auto start() {
        return dfa_job<constant_storage>{finished<remaining_patterns_plan<G, Count>>().result};
    }
};

template <class G, int Count>
consteval const auto& remaining_dfa() {
    return finished<select<Count == 0, dfa_plan<G>, remaining_dfa_plan<G, Count>>>().result;
}

template <class G, int Count>
struct remaining_patterns_plan {
    static constexpr auto start() {
        auto lexer =
            finished<select<Count == 1, lexer_source_plan<G>, remaining_patterns_plan<G, Count - 1>>>();
        --lexer.result.pattern_count;
        for (int number = remaining_dfa<G, Count - 1>().wrong_pattern; number < lexer.result.pattern_count;
             ++number) {
            lexer.result.patterns[number] = lexer.result.patterns[number + 1];
            lexer.places[number] = lexer.places[number + 1];
        }
        return lexer;
    }
};

template <class G>
struct wrong_patterns {
    template <int Count = 0>
    static consteval long_message problem(mistake_list<> list = {}) {
        constexpr const auto& built = remaining_dfa<G, Count>();
        constexpr const auto& lexer =
            finished<select<Count == 0, lexer_source_plan<G>, remaining_patterns_plan<G, Count>>>();
        if constexpr (built.wrong_pattern < 0) {
            if (!built.problem.empty()) list.add(place{}, built.problem);
            return list.text();
        } else {
            list.add(lexer.places[built.wrong_pattern], built.problem);
            if constexpr (Count < most_listed_mistakes) return problem<Count + 1>(list);
            return list.text(false);
        }
    }
};

/// Whether a numbered grammar has a lexer. If not, this is the compile error that says why.
template <class G>
consteval bool has_lexer() {
    if constexpr (!accepted<lexer_source_plan<G>>()) {
        return false;
    } else if constexpr (!finished<dfa_plan<G>>().result.problem.empty()) {
        return refuse(error_of<wrong_patterns<table_owner<G>>>);
    } else {
        return true;
    }
}

/// For a grammar that has caused a compile error: shows the mistakes in its patterns too. Returns false.
template <class G>
consteval bool refuse_patterns_too() {
    if constexpr (is_numbered<checkable<G>>()) has_lexer<checkable<G>>();
    return false;
}

} // namespace constlr::detail
