// From the text of a pattern or literal to NFA nodes, a piece at a time and without recursion.
#pragma once

#include <constlr/regex/character_class.hpp>
#include <constlr/regex/class_syntax.hpp>

#include <cstddef>
#include <string_view>

namespace constlr::detail {

/// Call `begin`, then `advance` while `busy`, and look at `text.failed` after each call.
template <storage Storage>
class pattern_reader {
public:
    nfa<Storage> automaton;
    pattern_text<Storage> text;
    bool busy = false;
    /// Of the latest pattern: whether it begins with `^`; the first node of its lookahead, or 0; whether that
    /// is `(?!`.
    bool anchored = false;
    int lookahead = 0;
    bool negated = false;
    /// Whether the latest pattern has a lazy repetition; whether it has any without an upper bound.
    bool is_lazy = false;
    bool is_unbounded = false;

    constexpr explicit pattern_reader(const lexer_source<Storage>& source) : text{&source} {}

    /// Returns the pattern's first node. Of the patterns that accept a text, the lowest rank wins.
    constexpr int begin(const declared_pattern& pattern, int rank) {
        const int entry = automaton.size;
        text.position = pattern.text.first;
        text.end = pattern.text.last;
        ignore_case_ = pattern.ignore_case;
        rank_ = rank;
        busy = true;
        place_ = pattern.literal ? in_literal : in_sequence;
        anchored = !pattern.literal && text.take('^');
        lookahead = 0;
        negated = is_lazy = is_unbounded = has_alternatives_ = false;
        if (!pattern.literal) automaton.open_group();
        if (text.end - text.position > pattern_length_limit)
            text.fail(text.position + pattern_length_limit, "it is longer than the limit of 16384 bytes");
        return entry;
    }

    /// Reads a little more, and returns the effort.
    constexpr int advance(set_pool<Storage>& sets) {
        const int start = text.position;
        const int old_size = automaton.size;
        int effort = 12;
        switch (place_) {
        case in_literal: read_literal(sets); break;
        case in_sequence: effort += read_piece(sets); break;
        case in_class: effort += read_member(sets); break;
        case in_wide_class: effort += spell_wide(sets); break;
        }
        if (automaton.size > nfa_node_limit) text.fail(start, too_large);
        return effort + largest(automaton.size - old_size, 0) + sets.take_effort();
    }

private:
    static constexpr const char* no_posix_classes = "a POSIX class stands inside another, as in [[:alpha:]]";
    static constexpr const char* needs_parentheses = "beside ^ or a lookahead, alternatives need parentheses";
    static constexpr const char* not_closed_by_literal =
        "after a lazy quantifier must come a literal, which ends the pattern, a group or an alternative";
    static constexpr const char* too_large = "the patterns are past the limit of 24000 NFA nodes in all";

    constexpr void finish() {
        automaton.accept(rank_);
        busy = false;
    }

    constexpr set_id one_byte(int byte, set_pool<Storage>& sets) const {
        const set_id set = sets.singleton(byte);
        return ignore_case_ && is_ascii_letter(byte) ? sets.unite(set, sets.singleton(byte ^ 0x20)) : set;
    }

    constexpr void read_literal(set_pool<Storage>& sets) {
        if (text.position == text.end) return finish();
        automaton.add(one_byte(static_cast<unsigned char>(text.source->characters[text.position++]), sets));
    }

    constexpr int read_piece(set_pool<Storage>& sets) {
        const int start = text.position;
        if (lazy_first_ != 0) follow_lazy();
        if (start == text.end) {
            if (lookahead != 0) text.fail(opened_at_[0], "this ( is never closed");
            if (automaton.depth > 1) text.fail(opened_at_[automaton.depth - 1], "this ( is never closed");
            const int first = automaton.close_group();
            finish();
            return automaton.size - first;
        }
        switch (text.source->characters[text.position++]) {
        case '|':
            has_alternatives_ = has_alternatives_ || (automaton.depth == 1 && lookahead == 0);
            if (has_alternatives_ && anchored) text.fail(start, needs_parentheses);
            automaton.next_alternative();
            return 0;
        case '(': open_group(start); return 0;
        case ')':
            if (automaton.depth > 1) return close_group();
            if (lookahead != 0) return close_lookahead();
            text.fail(start, "this ) closes nothing; write \\) for a parenthesis");
            return 0;
        case '[':
            class_start_ = start;
            class_.clear(text.take('^'));
            first_member_ = text.position;
            has_bracket_ = false;
            if (text.peek() == ':' && is_bare_posix_class(text.at(first_member_)))
                text.fail(start, no_posix_classes);
            place_ = in_class;
            return 0;
        case '.':
            class_.clear(true);
            class_.bytes.add('\n', '\n');
            return close_class(sets);
        case '^': text.fail(start, "^ can only begin a pattern; write \\^ for the character"); return 0;
        case '$':
            text.fail(start, "$ is not supported; write (?![^\\r\\n]), or \\$ for the character");
            return 0;
        case '*':
        case '+':
        case '?':
        case '{':
            text.fail(start, text.source->characters[start] == '{' && is_ascii_letter(text.peek())
                                 ? no_fragment
                                 : "there is nothing to repeat; put \\ before it for the character");
            return 0;
        default: text.position = start;
        }
        const pattern_character character = text.character();
        if (lazy_first_ != 0 && character.kind >= pattern_character::shorthand)
            text.fail(start, not_closed_by_literal);
        if (character.kind == pattern_character::byte) return add_operand(one_byte(character.value, sets));
        class_.clear(false);
        class_.add(character, character);
        return close_class(sets);
    }

    constexpr void open_group(int start) {
        if (text.take('?') && !text.take(':')) {
            if (text.peek() == '=' || text.peek() == '!') return open_lookahead(start);
            text.take('<');
            text.fail(start, text.take('=') || text.take('!') ? "look-behind is not supported"
                                                              : "named groups and flags are not supported");
        }
        opened_at_[automaton.depth] = start;
        automaton.open_group();
    }

    /// A lookahead is a pattern of its own, which the scanner tries after a match of the main one.
    constexpr void open_lookahead(int start) {
        if (automaton.depth > 1 || lookahead != 0) text.fail(start, "a lookahead must end the pattern");
        if (has_alternatives_) text.fail(start, needs_parentheses);
        if (text.failed) return;
        negated = text.source->characters[text.position++] == '!';
        automaton.close_group();
        automaton.accept(rank_);
        lookahead = automaton.size;
        opened_at_[0] = start;
        automaton.open_group();
    }

    constexpr int close_lookahead() {
        if (text.position != text.end) text.fail(opened_at_[0], "a lookahead must end the pattern");
        automaton.close_group();
        finish();
        return automaton.size - lookahead;
    }

    /// Before each piece of the literal that closes a lazy repetition, and after the last.
    constexpr void follow_lazy() {
        const char* const next = &text.source->characters[text.position];
        const bool ends = text.position == text.end || next[0] == ')' || next[0] == '|' ||
                          (next[0] == '(' && next[1] == '?' && (next[2] == '=' || next[2] == '!'));
        if (ends ? text.position == lazy_end_ : next[0] == '(' || next[0] == '[' || next[0] == '.')
            text.fail(lazy_end_ - 1, not_closed_by_literal);
        if (!ends) return;
        automaton.add_cut(lazy_first_);
        lazy_first_ = 0;
    }

    constexpr int close_group() {
        const int first = automaton.close_group();
        const int effort = (automaton.size - first) / 8;
        if (quantifier_follows()) repeat(first);
        return effort;
    }

    [[nodiscard]] constexpr bool quantifier_follows() const {
        const char next = text.source->characters[text.position];
        return next == '*' || next == '+' || next == '?' || next == '{';
    }

    constexpr void repeat(int first) {
        const int start = text.position;
        const repetition count = text.quantifier();
        if (lazy_first_ != 0) text.fail(lazy_end_ - 1, not_closed_by_literal);
        if (lookahead != 0 && count.most == no_upper_bound)
            text.fail(start, "the length of a lookahead must have a bound");
        if (count.most == no_upper_bound) is_unbounded = true;
        if (count.lazy) {
            is_lazy = true;
            lazy_first_ = first;
            lazy_end_ = text.position;
        }
        if (!text.failed && !automaton.repeat(first, count.least, count.most)) text.fail(start, too_large);
    }

    constexpr int add_operand(set_id bytes) {
        if (!quantifier_follows()) {
            automaton.add(bytes);
            return 0;
        }
        const int first = automaton.begin_operand();
        automaton.add(bytes);
        repeat(first);
        return 4;
    }

    constexpr int read_member(set_pool<Storage>& sets) {
        const int start = text.position;
        if (start == text.end) {
            text.fail(class_start_, "this [ is never closed; write \\[ for a bracket");
            return 0;
        }
        if (start > first_member_ && text.take(']')) return close_class(sets);
        int effort = 0;
        if (text.peek() == '[') {
            if (const int length = posix_form_length(text.at(start)); length != 0)
                return read_posix_class(length);
            effort += check_bracket();
        }
        if (start > first_member_) check_set_operator();

        const pattern_character first = text.character();
        pattern_character last = first;
        if (first.kind < pattern_character::shorthand && text.position + 1 < text.end && text.peek() == '-' &&
            text.source->characters[text.position + 1] != ']') {
            // Nobody subtracts from a single character, so `[+--/]` is a range and a slash.
            if (start > first_member_) check_set_operator();
            ++text.position;
            if (text.peek() == '[') effort += check_bracket();
            last = text.character();
            if (last.kind >= pattern_character::shorthand)
                text.fail(start, "a range must end in a character");
            if (last.value < first.value) text.fail(start, "the ends of the range are out of order");
        }
        if (text.failed) return 0;
        const bool wide_to_byte =
            first.kind == pattern_character::wide && last.kind == pattern_character::byte;
        effort += class_.add(first, last);
        if (wide_to_byte || (class_.has_wide && class_.has_high_byte))
            text.fail(start, "a class cannot mix non-ASCII characters with bytes above 7F");
        return effort;
    }

    /// Refuses a `[` in a class if other engines would end the class elsewhere. Returns the effort.
    constexpr int check_bracket() {
        if (begins_like_any_character(text.at(class_start_)) && *text.at(text.position + 1) != ']')
            text.fail(class_start_, "write [\\s\\S] for any byte, or [^\\]...] to leave out a bracket");
        if (has_bracket_) return 0;
        has_bracket_ = true;
        if (can_be_nested_class(text.at(text.position), text.at(text.end)))
            text.fail(text.position, "classes do not nest; list the members, as in [a-cx-z], or write \\[");
        return text.end - text.position;
    }

    constexpr void check_set_operator() {
        // The first test spares the constant evaluator two calls for nearly every member.
        if (text.source->characters[text.position] == text.source->characters[text.position + 1] &&
            is_set_operator(text.at(text.position), text.at(text.end)))
            text.fail(text.position, "classes have no set operations; list the members, as in [b-df-h],\n"
                                     "or negate, as in [^\\W_]; put \\ before a character that is a member");
    }

    constexpr int read_posix_class(int length) {
        using namespace std::string_view_literals;
        // After each name come the ends of its ranges.
        constexpr std::string_view classes[] = {
            "alnum:09AZaz", "alpha:AZaz", "ascii:\0\x7F"sv, "blank:  \t\t", "cntrl:\0\x1F\x7F\x7F"sv,
            "digit:09",     "graph:!~",   "lower:az",       "print: ~",     "punct:!/:@[`{~",
            "space:\t\r  ", "upper:AZ",   "word:09AZ__az",  "xdigit:09AFaf"};
        const int start = text.position++;
        if (!text.take(':')) {
            text.fail(start, "[.a.] and [=a=] are not supported; list the characters, or write \\[");
            return 0;
        }
        const bool is_complement = text.take('^');
        const std::string_view name = text.source->view({text.position, start + length - 1});
        text.position = start + length;
        for (const std::string_view known : classes) {
            if (!known.starts_with(name)) continue;
            byte_set members{};
            for (std::size_t index = name.size(); index < known.size(); index += 2)
                members.add(known[index], known[index + 1]);
            if (ignore_case_) members.fold_case();
            class_.add_ascii(members, is_complement);
            return 100;
        }
        text.fail(start, "there is no such POSIX class");
        return 100;
    }

    constexpr int close_class(set_pool<Storage>& sets) {
        class_.close(ignore_case_);
        const set_id bytes = class_.bytes.intern(sets);
        const bool wide = class_.has_wide && class_.find_wide();
        if (bytes == empty_set && !wide) text.fail(class_start_, "this class matches nothing");
        place_ = wide ? in_wide_class : in_sequence;
        if (!wide) return 10 + add_operand(bytes);
        automaton.open_group();
        if (bytes != empty_set) {
            automaton.add(bytes);
            automaton.next_alternative();
        }
        return 20;
    }

    constexpr int spell_wide(set_pool<Storage>& sets) {
        class_.spell_wide(automaton, sets);
        if (class_.find_wide()) {
            automaton.next_alternative();
            return 40;
        }
        place_ = in_sequence;
        return 40 + close_group();
    }

    enum { in_literal, in_sequence, in_class, in_wide_class } place_ = in_sequence;
    character_class<Storage> class_;
    array<Storage, int> opened_at_{};
    int class_start_ = 0;
    int first_member_ = 0;
    int rank_ = 0;
    // While a lazy repetition is open: its first node, and where its quantifier ends.
    int lazy_first_ = 0;
    int lazy_end_ = 0;
    bool has_alternatives_ = false;
    // Whether the open class has a `[` as a member.
    bool has_bracket_ = false;
    bool ignore_case_ = false;
};

} // namespace constlr::detail
