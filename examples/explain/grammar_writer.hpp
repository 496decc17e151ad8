// The symbols, declarations and rules of a Bison file as `struct grammar`.
#pragma once

#include "lambda_writer.hpp"

#include <constlr/conflicts/wording.hpp>
#include <constlr/table/analysis.hpp>

#include <algorithm>
#include <cstddef>
#include <map>
#include <set>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace explain {

/// The numbers of conflicts that a grammar declares.
struct conflict_counts {
    int shift_reduce;
    int reduce_reduce;
};

class grammar_writer {
public:
    /// `namer` has the names that the file's code uses. `members` are those of the context.
    grammar_writer(const bison_file& file, skeleton_settings& settings, const value_types& types,
                   const std::vector<action_code>& actions, cpp_namer namer,
                   std::vector<std::string_view> members)
        : source_{file.source}, actions_{actions}, namer_{std::move(namer)},
          identifiers_(static_cast<std::size_t>(source_.symbol_count), "token"),
          scope_{file, settings, types, namer_, identifiers_, std::move(members)} {
        identifiers_[declared_error] = "error";
        // Nonterminals are named first, so that a clash renames the terminal.
        for (const bool terminals : {false, true}) {
            for (int symbol = declared_error + 1; symbol < source_.symbol_count; ++symbol) {
                if (source_.symbols[symbol].is_terminal != terminals) continue;
                std::string& identifier = identifiers_[static_cast<std::size_t>(symbol)];
                if (is_declared(symbol)) identifier = namer_.identifier(text_of(symbol), terminals);
                if (file.is_mid_rule(symbol)) identifier = "midway";
            }
        }
    }

    grammar_writer(const grammar_writer&) = delete;
    grammar_writer& operator=(const grammar_writer&) = delete;
    ~grammar_writer() = default;

    /// How a rule refers to a symbol.
    [[nodiscard]] std::string name(int symbol) const {
        if (symbol <= declared_error)
            return symbol == declared_error ? "constlr::error" : "constlr::end_of_input";
        return is_declared(symbol) ? identifiers_[static_cast<std::size_t>(symbol)]
                                   : cpp_string(text_of(symbol));
    }

    /// The members of the class, from its symbols on. `kinds` has each token's number, as C++.
    std::string write(const std::map<int, std::string>& kinds, conflict_counts conflicts) {
        declare_symbols(true);
        declare_symbols(false);
        out_ += "    static constexpr auto rules = constlr::rules(\n";
        write_bindings(kinds);
        write_precedence();
        write_labels();
        if (source_.asks_for_glr || conflicts.shift_reduce + conflicts.reduce_reduce != 0)
            write_list(source_.asks_for_glr ? "constlr::explore(" : "constlr::expect(",
                       {std::to_string(conflicts.shift_reduce), std::to_string(conflicts.reduce_reduce)},
                       "),\n");
        std::vector<std::string> starts{name(source_.start)};
        for (int index = 1; index < source_.start_count; ++index)
            starts.push_back(name(source_.starts[index]));
        write_list("constlr::start(", starts, "),\n");
        for (std::size_t first = 0; first < actions_.size();) first = write_rule(first);
        out_.resize(out_.size() - 2);
        return std::move(out_) + ");\n";
    }

private:
    static constexpr std::size_t margin = 8;

    [[nodiscard]] std::string_view text_of(int symbol) const { return source_.name(declared_id{symbol}); }

    /// A literal needs a declaration only to have a value.
    [[nodiscard]] bool is_declared(int symbol) const {
        return !scope_.file.is_mid_rule(symbol) &&
               (!scope_.file.is_literal(symbol) || scope_.types.has_value(symbol));
    }

    /// Whether an alias is the text of its terminal, and not words about it.
    [[nodiscard]] bool is_spelled(int symbol) const {
        const std::string_view alias = source_.text(source_.symbols[symbol].spelling);
        return scope_.file.is_literal(symbol) || (!alias.empty() && !scope_.types.has_value(symbol) &&
                                                  alias.find(' ') == std::string_view::npos);
    }

    /// Whether a rule must be kept from taking the precedence of its last terminal.
    [[nodiscard]] bool needs_no_precedence(const declared_rule& rule) const {
        if (source_.default_precedence || rule.precedence != declared_end_of_input) return false;
        for (int position = rule.right.last - 1; position >= rule.right.first; --position)
            if (const declared_symbol& symbol = source_.symbols[source_.right_sides[position]];
                symbol.is_terminal)
                return symbol.level != 0;
        return false;
    }

    static std::string as_pattern(std::string_view text) {
        std::string pattern;
        for (const char character : text) {
            if (std::string_view{"()[{.*+?|^$\\"}.find(character) != std::string_view::npos) pattern += '\\';
            pattern += character;
        }
        return pattern;
    }

    void declare_symbols(bool terminals) {
        const std::size_t before = out_.size();
        for (int symbol = declared_error + 1; symbol < source_.symbol_count; ++symbol) {
            const declared_symbol& declared = source_.symbols[symbol];
            if (declared.is_terminal != terminals || !is_declared(symbol)) continue;
            out_ += (terminals ? "    static constexpr constlr::terminal<"
                               : "    static constexpr constlr::nonterminal<") +
                    scope_.types.type_of(symbol) + "> " + name(symbol) + "{" + cpp_string(text_of(symbol));
            if (is_spelled(symbol)) out_ += ", " + cpp_string(as_pattern(source_.text(declared.spelling)));
            out_ += "};\n";
        }
        for (int rule = 0; terminals && rule < source_.rule_count && no_precedence_.empty(); ++rule) {
            if (!needs_no_precedence(source_.rules[rule])) continue;
            no_precedence_ = namer_.identifier("no_precedence", true);
            out_ += "    static constexpr constlr::terminal<> " + no_precedence_ + "{\"$no precedence\"};\n";
        }
        if (out_.size() != before) out_ += '\n';
    }

    // Lines

    [[nodiscard]] std::size_t room() const {
        return line_width - std::min(line_width, out_.size() - out_.rfind('\n') - 1);
    }

    /// Writes a separator and a text, on a new line of that indentation if the text's first does not fit.
    void write_next(std::string_view separator, const std::string& text, std::size_t indentation) {
        out_ += separator;
        if (std::min(text.find('\n'), text.size()) + 3 > room()) {
            out_.append("\n").append(indentation, ' ');
        } else {
            out_ += ' ';
        }
        out_ += text;
    }

    /// Writes `opening`, the items between commas, and `closing`, on as few lines as fit.
    void write_list(std::string_view opening, const std::vector<std::string>& items,
                    std::string_view closing) {
        out_.append(margin, ' ').append(opening).append(items.empty() ? "" : items[0]);
        for (std::size_t index = 1; index < items.size(); ++index)
            write_next(",", items[index], opening.empty() ? margin : margin + 4);
        out_ += closing;
    }

    // Declarations

    void write_bindings(const std::map<int, std::string>& kinds) {
        std::vector<std::string> bindings;
        bindings.reserve(kinds.size());
        for (const auto& [symbol, kind] : kinds)
            bindings.push_back("constlr::bind(" + kind + ", " + name(symbol) + ")");
        out_.append(margin, ' ').append("// Bison's token numbers. Messages list terminals in this order.\n");
        write_list("", bindings, ",\n\n");
    }

    void write_precedence() {
        constexpr const char* keywords[] = {"", "constlr::left(", "constlr::right(", "constlr::nonassoc(",
                                            "constlr::precedence("};
        for (int level = 1; level <= source_.level_count; ++level) {
            std::vector<std::string> members;
            associativity grouping{};
            for (int symbol = 0; symbol < source_.symbol_count; ++symbol) {
                if (source_.symbols[symbol].level != level) continue;
                members.push_back(name(symbol));
                grouping = source_.symbols[symbol].grouping;
            }
            if (!members.empty()) write_list(keywords[static_cast<int>(grouping)], members, "),\n");
        }
    }

    void write_labels() {
        for (int symbol = declared_error + 1; symbol < source_.symbol_count; ++symbol) {
            const declared_symbol& declared = source_.symbols[symbol];
            if (declared.spelling == no_text || !is_declared(symbol)) continue;
            const std::string quote = is_spelled(symbol) ? "'" : "";
            const std::string label =
                std::string{quote}.append(source_.text(declared.spelling)).append(quote);
            write_list("constlr::label(", {name(symbol), cpp_string(label)}, "),\n");
        }
    }

    // Rules

    /// The positions whose locations the actions of the rules from `first` to `last` use.
    [[nodiscard]] std::set<int> located_in(std::size_t first, std::size_t last) const {
        std::set<int> positions;
        for (std::size_t index = first; index <= last; ++index) {
            const rule_code& rule = scope_.file.rules[index];
            for (const code_piece& piece : actions_[index].pieces)
                if (const int position =
                        piece.kind == code_piece::location ? rule.position_of(piece.target) : 0;
                    position > 0 && !scope_.file.is_mid_rule(rule.at(position).symbol))
                    positions.insert(position);
        }
        return positions;
    }

    /// Writes a rule with its mid-rule actions, whose own rules stand before it from `first` on. Returns the
    /// index after it.
    std::size_t write_rule(std::size_t first) {
        const std::vector<rule_code>& rules = scope_.file.rules;
        std::size_t last = first;
        while (rules[last].is_mid_rule) ++last;
        if (first == 0 || rules[first - 1].left.symbol != rules[last].left.symbol) out_ += '\n';
        const std::set<int> located = located_in(first, last);

        std::vector<std::string> symbols;
        for (const named_symbol& each : rules[last].visible) {
            std::string text = name(each.symbol);
            if (scope_.file.is_mid_rule(each.symbol)) {
                const std::string type = scope_.types.type_of(each.symbol);
                text = type.empty() ? "constlr::midway(" : "constlr::midway<" + type + ">(";
                const std::size_t left = line_width - std::min(line_width, margin + 4 + text.size());
                text += lambda_writer{scope_, first, actions_[first], located}.write(margin + 4, left) + ")";
                ++first;
            }
            symbols.push_back(located.contains(static_cast<int>(symbols.size()) + 1)
                                  ? "constlr::with_span(" + text + ")"
                                  : text);
        }
        write_list(name(rules[last].left.symbol) + '(', symbols, ")");

        const declared_rule& rule = source_.rules[static_cast<int>(last)];
        if (rule.precedence != declared_end_of_input) out_ += ".prec(" + name(rule.precedence) + ")";
        if (needs_no_precedence(rule)) out_ += ".prec(" + no_precedence_ + ")";
        if (const int rank = source_.dynamic_precedence[static_cast<int>(last)]; rank != 0)
            out_ += ".dynamic_prec(" + std::to_string(rank) + ")";
        lambda_writer action{scope_, last, actions_[last], located};
        if (action.resumes) out_ += ".resume()";
        if (!action.is_default())
            write_next(" >>", action.write(margin, std::max(room(), std::size_t{5}) - 5), margin + 4);
        out_ += ",\n";
        return last + 1;
    }

    const grammar_source<heap_storage>& source_;
    const std::vector<action_code>& actions_;
    cpp_namer namer_;
    std::vector<std::string> identifiers_;
    lambda_scope scope_;
    std::string no_precedence_;
    std::string out_;
};

} // namespace explain
