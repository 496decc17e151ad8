// A grammar as a yacc file, from which Bison and `constlr::yacc` make the same table again.
#pragma once

#include <constlr/report/findings.hpp>

#include <set>
#include <string>
#include <string_view>
#include <vector>

namespace constlr::detail {

class yacc_writer {
public:
    explicit yacc_writer(const grammar_source<heap_storage>& source)
        : source_{source}, words_(static_cast<std::size_t>(source.symbol_count)) {
        words_[declared_end_of_input] = "YYEOF";
        words_[declared_error] = "error";
        for (int place = 0; place < source.right_side_size; ++place)
            mentioned_[source.right_sides[place]] = true;
        // Names that are valid in yacc are claimed first, so that no generated name clashes with one.
        for (int symbol = declared_error + 1; symbol < source.symbol_count; ++symbol)
            keep_name(declared_id{symbol});
        for (int symbol = declared_error + 1; symbol < source.symbol_count; ++symbol)
            invent_name(declared_id{symbol});
    }

    std::string write(method algorithm) {
        if (algorithm > method::lalr1)
            text_ << "%define lr.type " << (algorithm == method::ielr1 ? "ielr\n" : "canonical-lr\n");
        write_expectations();
        if (!source_.default_precedence) text_ << "%no-default-prec\n";
        write_terminals();
        write_starts();
        text_ << "\n%%\n";
        for (int number = 0; number < source_.rule_count; ++number)
            if (source_.symbols[source_.rules[number].left].helper != helper_kind::start) write_rule(number);
        return text_.text;
    }

private:
    static bool is_identifier(std::string_view name) {
        for (const char character : name)
            if (!is_word_character(character) && character != '.' && character != '-') return false;
        return !name.empty() && name[0] >= 'A';
    }

    /// A literal in ASCII, with C's escapes. Empty if there is a NUL, which Bison does not accept.
    static std::string literal(std::string_view characters, char quote) {
        output result;
        result << quote;
        for (const char character : characters) {
            const int code = static_cast<unsigned char>(character);
            if (code == 0) return {};
            if (code < ' ' || code >= 0x7F) {
                result << '\\' << code / 64 << code / 8 % 8 << code % 8;
            } else {
                result << (character == quote || character == '\\' ? "\\" : "") << character;
            }
        }
        return (result << quote).text;
    }

    [[nodiscard]] const std::string& word(declared_id symbol) const { return element(words_, symbol); }

    bool claim(declared_id symbol, const std::string& wanted) {
        if (wanted.empty() || !taken_.insert(wanted).second) return false;
        element(words_, symbol) = wanted;
        return true;
    }

    void keep_name(declared_id symbol) {
        const declared_symbol& declared = source_.symbols[symbol];
        const std::string_view name = source_.name(symbol);
        if (declared.spelling != declared.name && is_identifier(name) && claim(symbol, std::string{name}))
            return;
        if (!declared.is_terminal) return;
        const std::string_view characters =
            declared.spelling == no_text ? name : source_.text(declared.spelling);
        if (characters.size() == 1 && claim(symbol, literal(characters, '\''))) return;
        // A string cannot be declared with `%token`, so something else has to mention it.
        if (mentioned_[symbol] || declared.level != 0) claim(symbol, literal(characters, '"'));
    }

    void invent_name(declared_id symbol) {
        if (!word(symbol).empty()) return;
        std::string stem = source_.name(symbol).starts_with("$@") ? "midrule" : "";
        for (const char character : source_.name(symbol).substr(stem.empty() ? 0 : 1))
            stem += is_word_character(character) ? character : '_';
        if (!is_identifier(stem)) stem.insert(stem.begin(), '_');
        for (int suffix = 1; !claim(symbol, suffix == 1 ? stem : (output{} << stem << '_' << suffix).text);)
            ++suffix;
    }

    void write_expectations() {
        const int shift_reduce = source_.expected_shift_reduce;
        const int reduce_reduce = source_.expected_reduce_reduce;
        if (source_.asks_for_glr) text_ << "%glr-parser\n";
        if (shift_reduce > 0 && reduce_reduce > 0 && !source_.asks_for_glr) {
            text_ << "/* Bison refuses this together with a reduce/reduce conflict: %expect " << shift_reduce
                  << " */\n";
        } else if (shift_reduce > 0) {
            text_ << "%expect " << shift_reduce << '\n';
        }
        if (reduce_reduce > 0) text_ << "%expect-rr " << reduce_reduce << '\n';
    }

    void write_starts() {
        const declared_id only =
            source_.start == declared_end_of_input ? source_.rules[0].left : source_.start;
        text_ << "%start " << word(source_.start_count > 1 ? source_.starts[source_.chosen_start] : only);
        for (int index = 0; index < source_.start_count; ++index)
            if (index != source_.chosen_start) text_ << ' ' << word(source_.starts[index]);
        text_ << '\n';
    }

    void write_terminals() {
        std::vector<std::string> levels(static_cast<std::size_t>(source_.level_count) + 1);
        for (int number = declared_error; number < source_.symbol_count; ++number) {
            const declared_id symbol{number};
            const declared_symbol& declared = source_.symbols[symbol];
            if (declared.helper == helper_kind::start) continue;
            if (declared.level != 0) {
                std::string& level = element(levels, declared.level);
                if (level.empty()) level.append("%").append(name_of(declared.grouping));
                level.append(" ").append(word(symbol));
            }
            if (!declared.is_terminal || symbol == declared_error || word(symbol)[0] == '"') continue;
            text_ << "%token " << word(symbol);
            const std::string alias = literal(source_.text(declared.spelling), '"');
            if (word(symbol)[0] != '\'' && alias.size() > 2 && taken_.insert(alias).second)
                text_ << ' ' << alias;
            text_ << '\n';
        }
        for (const std::string& level : levels)
            if (!level.empty()) text_ << level << '\n';
    }

    /// The order of rules decides reduce/reduce conflicts, so only neighbours are joined with `|`.
    void write_rule(int number) {
        const declared_rule& rule = source_.rules[number];
        if (number > 0 && source_.rules[number - 1].left == rule.left) {
            text_ << "    |";
        } else {
            text_ << '\n' << word(rule.left) << "\n    :";
        }
        for (int place = rule.right.first; place < rule.right.last; ++place)
            text_ << ' ' << word(source_.right_sides[place]);
        if (rule.right.first == rule.right.last) text_ << " %empty";
        if (rule.precedence != declared_end_of_input) text_ << " %prec " << word(rule.precedence);
        if (const int rank = source_.dynamic_precedence[number]; rank != 0) text_ << " %dprec " << rank;
        // Yacc has no way to say this. The comment runs to the end of the line.
        const index_range barred = source_.not_before[number];
        for (int index = barred.first; index < barred.last; ++index)
            text_ << (index == barred.first ? " // not before " : " ") << word(source_.barred[index]);
        text_ << (number + 1 < source_.rule_count && source_.rules[number + 1].left == rule.left
                      ? "\n"
                      : "\n    ;\n");
    }

    const grammar_source<heap_storage>& source_;
    /// How each symbol is written.
    std::vector<std::string> words_;
    std::set<std::string> taken_{"error", "YYerror", "YYEOF", "YYUNDEF"};
    array<heap_storage, bool> mentioned_;
    output text_;
};

} // namespace constlr::detail
