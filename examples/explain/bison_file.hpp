// The parts of a Bison file that the library's reader passes over: code, type tags, names and token numbers.
#pragma once

#include <constlr/table/analysis.hpp>
#include <constlr/yacc/reader.hpp>

#include <algorithm>
#include <charconv>
#include <cstddef>
#include <map>
#include <set>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace explain {

// The converter works on the library's own form of a grammar, which is not public.
using namespace constlr::detail;

/// A token of the file.
struct lexeme {
    yacc_token kind = yacc_token::none;
    std::string_view text;
    int line = 0;
    /// The value of a number.
    int number = 0;
    /// The bytes of a literal.
    std::string bytes;

    [[nodiscard]] bool is_symbol() const {
        return kind >= yacc_token::identifier && kind <= yacc_token::string;
    }

    /// The text without its braces, brackets or quotes.
    [[nodiscard]] std::string_view inside() const {
        const std::size_t mark =
            kind == yacc_token::prologue                                                                ? 2
            : kind == yacc_token::string || (kind >= yacc_token::reference && kind <= yacc_token::code) ? 1
                                                                                                        : 0;
        return text.substr(mark, text.size() - 2 * mark);
    }
};

inline std::string_view trimmed(std::string_view text) {
    constexpr std::string_view blanks = " \t\n\v\f\r";
    text.remove_prefix(std::min(text.find_first_not_of(blanks), text.size()));
    return text.substr(0, text.find_last_not_of(blanks) + 1);
}

/// A directive with its arguments, or a prologue.
struct declaration {
    /// With `-` for `_`, and without the `%`. Empty for a prologue.
    std::string name;
    lexeme head;
    std::vector<lexeme> arguments;
};

/// A symbol of a rule, as an action can name it.
struct named_symbol {
    int symbol = 0;
    std::string_view name;
    /// Whether the name stands in brackets after the symbol.
    bool has_own_name = false;
};

struct rule_code {
    /// Its kind is `none` if the rule has no action.
    lexeme action;
    named_symbol left;
    /// The symbols before the action.
    std::vector<named_symbol> visible;
    bool is_mid_rule = false;

    /// The position that `$target` names: 0 for the left side, from 1 for the symbols before the action, and
    /// -1 for anything else.
    [[nodiscard]] int position_of(std::string_view target) const {
        if (target == "$") return 0;
        const int count = static_cast<int>(visible.size());
        if (int number = 0;
            std::from_chars(target.data(), target.data() + target.size(), number).ec == std::errc{})
            return number >= 1 && number <= count ? number : -1;
        int found = -1;
        for (int position = 0; position <= count; ++position)
            if (at(position).name == target && std::exchange(found, position) >= 0) return -1;
        return found;
    }

    [[nodiscard]] const named_symbol& at(int position) const {
        return position == 0 ? left : visible[static_cast<std::size_t>(position - 1)];
    }
};

class bison_file {
    yacc_job<heap_storage> read_;

public:
    const grammar_source<heap_storage>& source = read_.result;
    /// Up to the epilogue.
    std::vector<lexeme> lexemes;
    std::vector<declaration> declarations;
    lexeme epilogue;
    /// By index in the source.
    std::vector<rule_code> rules;

    /// `text` has no errors, and outlives this.
    explicit bison_file(std::string_view text) : read_{run(yacc_job<heap_storage>{text})} {
        scan(text);
        name_symbols();
        while (next_ < lexemes.size() && lexemes[next_].kind != yacc_token::separator) read_declaration();
        for (++next_; next_ < lexemes.size();) read_in_rules();
        end_rule();
        for (const declaration& each : declarations) note_symbols(each);
    }

    bison_file(const bison_file&) = delete;
    bison_file& operator=(const bison_file&) = delete;
    ~bison_file() = default;

    /// The symbol that an identifier or a literal stands for, or -1 if the grammar has no use for it.
    [[nodiscard]] int symbol_of(const lexeme& word) const {
        const auto found = symbols_.find(key_of(word));
        return found == symbols_.end() ? -1 : found->second;
    }

    /// Without its brackets; empty if the symbol has none.
    [[nodiscard]] std::string_view tag_of(int symbol) const {
        const auto found = tags_.find(symbol);
        return found == tags_.end() ? "" : found->second;
    }

    [[nodiscard]] bool has_tags() const { return !tags_.empty(); }
    [[nodiscard]] bool is_mid_rule(int symbol) const { return mid_rules_.contains(symbol); }

    /// Whether a symbol has no name but its text.
    [[nodiscard]] bool is_literal(int symbol) const {
        return symbol > declared_error && source.symbols[symbol].spelling == source.symbols[symbol].name;
    }

private:
    static std::string key_of(const lexeme& word) {
        if (word.kind == yacc_token::identifier) return std::string{word.text};
        return (word.kind == yacc_token::character ? '\'' : '"') + word.bytes;
    }

    void scan(std::string_view text) {
        yacc_scanner<heap_storage> scanner{text};
        for (bool in_rules = false;;) {
            const yacc_token kind = scanner.next();
            if (kind == yacc_token::none) continue;
            if (kind == yacc_token::end) return;
            if (kind == yacc_token::separator && std::exchange(in_rules, true)) {
                epilogue = {
                    kind, text.substr(static_cast<std::size_t>(scanner.text.position)), scanner.line, 0, {}};
                return;
            }
            lexeme& word =
                lexemes.emplace_back(lexeme{kind, scanner.written(), scanner.line, scanner.value, {}});
            if (kind != yacc_token::character && kind != yacc_token::string) continue;
            for (int at = scanner.keys.begin[scanner.value] + 1; at < scanner.keys.begin[scanner.value + 1];
                 ++at)
                word.bytes += static_cast<char>(scanner.keys.values[at]);
        }
    }

    /// A literal has the name of its text, in quotes if another symbol has that name. Characters choose
    /// first.
    void name_symbols() {
        std::map<std::string, int, std::less<>> by_name;
        for (int symbol = declared_error + 1; symbol < source.symbol_count; ++symbol)
            by_name.emplace(source.text(source.symbols[symbol].name), symbol);
        symbols_ = {{"error", declared_error}, {"YYerror", declared_error}, {"YYEOF", declared_end_of_input}};
        for (const lexeme& word : lexemes) {
            if (!word.is_symbol() || symbols_.contains(key_of(word))) continue;
            const std::string quote = word.kind == yacc_token::character ? "'" : "\"";
            auto found = by_name.find(word.kind == yacc_token::identifier
                                          ? std::string{word.text}
                                          : std::string{quote}.append(word.bytes).append(quote));
            if (found == by_name.end() && word.kind != yacc_token::identifier)
                found = by_name.find(word.bytes);
            if (found != by_name.end()) symbols_.emplace(key_of(word), found->second);
        }
    }

    [[nodiscard]] yacc_token kind_at(std::size_t index) const {
        return index < lexemes.size() ? lexemes[index].kind : yacc_token::end;
    }

    void read_declaration() {
        declaration made{"", lexemes[next_++], {}};
        if (made.head.kind == yacc_token::semicolon) return;
        if (made.head.kind == yacc_token::directive) made.name = made.head.text.substr(1);
        std::replace(made.name.begin(), made.name.end(), '_', '-');
        for (yacc_token kind{};
             (kind = kind_at(next_)) != yacc_token::directive && kind != yacc_token::semicolon &&
             kind != yacc_token::prologue && kind < yacc_token::separator;
             ++next_)
            if (kind != yacc_token::equals) made.arguments.push_back(lexemes[next_]);
        declarations.push_back(std::move(made));
    }

    void read_in_rules() {
        const lexeme& word = lexemes[next_];
        if (word.kind == yacc_token::directive) {
            const directive kind = directive_named(word.text.substr(1));
            if (kind == directive::expect || kind == directive::expect_rr ||
                (kind >= directive::prec && kind <= directive::merge)) {
                next_ += kind == directive::empty ? 1 : 2;
                return;
            }
            end_rule();
            return read_declaration();
        }
        ++next_;
        const bool has_own_name = kind_at(next_) == yacc_token::reference;
        const std::string_view name = has_own_name ? trimmed(lexemes[next_++].inside())
                                      : word.kind == yacc_token::identifier ? word.text
                                                                            : "";
        if (kind_at(next_) == yacc_token::colon || word.kind == yacc_token::bar) {
            end_rule();
            if (word.kind != yacc_token::bar) left_name_ = name;
            is_in_rule_ = true;
        } else if (word.kind == yacc_token::semicolon) {
            end_rule();
        } else if (word.is_symbol() || word.kind == yacc_token::code) {
            if (rule_.action.kind != yacc_token::none) end_mid_rule();
            if (word.is_symbol()) return rule_.visible.push_back({0, name, has_own_name});
            rule_.action = word;
            rule_.left.name = name;
            const lexeme& before = *(&word - 1);
            action_tag_ = before.kind == yacc_token::tag ? before.inside() : "";
        }
    }

    void end_mid_rule() {
        const int symbol = source.rules[static_cast<int>(rules.size())].left;
        if (!action_tag_.empty()) tags_.emplace(symbol, action_tag_);
        rules.emplace_back(rule_).is_mid_rule = true;
        mid_rules_.insert(symbol);
        rule_.visible.push_back({0, rule_.left.name, !rule_.left.name.empty()});
        rule_.action = {};
    }

    /// The rules of mid-rule actions stand before the rule that has them.
    void end_rule() {
        if (!std::exchange(is_in_rule_, false)) return;
        const int first = source.rules[static_cast<int>(rules.size())].right.first;
        rule_.left.name = left_name_;
        rules.push_back(std::exchange(rule_, {}));
        for (; finished_ < rules.size(); ++finished_) {
            rules[finished_].left.symbol = source.rules[static_cast<int>(finished_)].left;
            for (int position = first; named_symbol & each : rules[finished_].visible)
                each.symbol = source.right_sides[position++];
        }
    }

    /// Notes the aliases and the tags that a declaration gives.
    void note_symbols(const declaration& each) {
        const directive kind = directive_named(each.name);
        if (kind == directive::unknown || kind > directive::type) return;
        std::string_view tag;
        const lexeme* previous = nullptr;
        for (const lexeme& word : each.arguments) {
            if (word.kind == yacc_token::tag) tag = word.inside();
            if (word.kind == yacc_token::number && word.number == 0 && previous != nullptr)
                symbols_[key_of(*previous)] = declared_end_of_input;
            if (!word.is_symbol()) continue;
            if (kind == directive::token && word.kind == yacc_token::string && previous != nullptr)
                symbols_[key_of(word)] = symbol_of(*previous);
            if (!tag.empty()) tags_.emplace(symbol_of(word), tag);
            previous = word.kind == yacc_token::string ? nullptr : &word;
        }
    }

    std::map<std::string, int> symbols_;
    std::map<int, std::string_view> tags_;
    std::set<int> mid_rules_;

    std::size_t next_ = 0;
    bool is_in_rule_ = false;
    std::string_view left_name_;
    std::string_view action_tag_;
    rule_code rule_;
    /// The rules whose symbols are known.
    std::size_t finished_ = 0;
};

} // namespace explain
