// A yacc file as a header in the C++ notation.
#pragma once

#include "bison_file.hpp"
#include "cpp_names.hpp"

#include <constlr/conflicts/wording.hpp>
#include <constlr/table/analysis.hpp>

#include <algorithm>
#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

namespace explain {

class cpp_writer {
public:
    /// `file` is the text of a yacc file that has no errors.
    explicit cpp_writer(std::string_view file) : file_{file}, read_{file}, source_{read_.source} {

        names_.resize(static_cast<std::size_t>(source_.symbol_count));
        names_[declared_end_of_input] = "constlr::end_of_input";
        names_[declared_error] = "constlr::error";
        // Nonterminals are named first, so that a clash renames the terminal.
        for (const bool terminals : {false, true}) {
            for (std::size_t symbol = declared_error + 1; symbol < names_.size(); ++symbol) {
                const declared_symbol& declared = source_.symbols[static_cast<int>(symbol)];
                if (declared.is_terminal != terminals) continue;
                const std::string_view name = source_.text(declared.name);
                names_[symbol] = declared.spelling == declared.name ? cpp_string(name)
                                                                    : namer_.identifier(name, terminals);
            }
        }
    }

    std::string write(method algorithm) {
        out_ = "// Converted from a Bison file. It has the same automaton, and as yet no values or actions. "
               "To port one, give its\n"
               "// symbols their types, and put the action after its rule; a rule without one makes its "
               "value from all of its\n"
               "// symbols' values. Then give the terminals patterns, or keep the scanner and `bind` them.\n"
               "#pragma once\n\n#include <constlr/";
        out_.append(source_.asks_for_glr ? "explore" : "constlr").append(".hpp>\n\nstruct grammar {\n");
        if (algorithm != method::lalr1)
            out_.append("    using algorithm = constlr::").append(name_of(algorithm)).append(";\n\n");
        declare_symbols(true);
        declare_symbols(false);
        out_ += "    static constexpr auto rules = constlr::rules(\n";
        write_order();
        write_declarations(algorithm);
        for (int rule = 0; rule < source_.rule_count; ++rule) write_rule(rule);
        return out_ += "    );\n};\n";
    }

private:
    static constexpr std::size_t width = 110;
    static constexpr std::string_view margin = "        ";

    [[nodiscard]] const std::string& name(int symbol) const {
        return names_[static_cast<std::size_t>(symbol)];
    }

    [[nodiscard]] std::string_view tag_of(int symbol) const { return read_.tag_of(symbol); }

    /// Whether a rule must be kept from taking the precedence of its last terminal.
    [[nodiscard]] bool needs_no_precedence(const declared_rule& rule) const {
        if (source_.default_precedence || rule.precedence != declared_end_of_input) return false;
        for (int position = rule.right.last - 1; position >= rule.right.first; --position)
            if (const declared_symbol& symbol = source_.symbols[source_.right_sides[position]];
                symbol.is_terminal)
                return symbol.level != 0;
        return false;
    }

    void declare_symbols(bool terminals) {
        const std::size_t before = out_.size();
        const std::string kind = terminals ? "terminal" : "nonterminal";
        for (int symbol = declared_error + 1; symbol < source_.symbol_count; ++symbol) {
            const declared_symbol& declared = source_.symbols[symbol];
            if (declared.is_terminal != terminals) continue;
            const std::string_view tag = tag_of(symbol);
            const std::string note =
                tag.empty()
                    ? ""
                    : cpp_comment(
                          std::string{"<"}.append(tag).append(">: write ").append(kind).append("<its type>"));
            if (declared.spelling == declared.name) {
                if (!tag.empty())
                    out_.append("    // ")
                        .append(name(symbol))
                        .append(" has no value as a literal  ")
                        .append(note)
                        .append("\n");
                continue;
            }
            out_.append("    static constexpr constlr::")
                .append(kind)
                .append("<> ")
                .append(name(symbol))
                .append("{")
                .append(cpp_string(source_.text(declared.name)));
            if (is_spelled(symbol))
                out_.append(", ").append(cpp_string(as_pattern(source_.text(declared.spelling))));
            out_.append(note.empty() ? "};" : "}; ").append(note).append("\n");
        }
        for (int rule = 0; terminals && rule < source_.rule_count && no_precedence_.empty(); ++rule) {
            if (!needs_no_precedence(source_.rules[rule])) continue;
            no_precedence_ = namer_.identifier("no_precedence", true);
            out_.append("    static constexpr constlr::terminal<> ")
                .append(no_precedence_)
                .append("{\"$no precedence\"};\n");
        }
        if (out_.size() != before) out_ += '\n';
    }

    /// Whether an alias is the text of its terminal, and not words about it.
    [[nodiscard]] bool is_spelled(int symbol) const {
        const std::string_view alias = source_.text(source_.symbols[symbol].spelling);
        return !alias.empty() && tag_of(symbol).empty() && alias.find(' ') == std::string_view::npos;
    }

    static std::string as_pattern(std::string_view text) {
        std::string pattern;
        for (const char character : text) {
            if (std::string_view{"()[{.*+?|^$\\"}.find(character) != std::string_view::npos) pattern += '\\';
            pattern += character;
        }
        return pattern;
    }

    /// Writes `opening`, the items between commas, and `closing`, on as few lines as fit.
    void write_list(std::string_view opening, const std::vector<std::string>& items,
                    std::string_view closing) {
        std::string line = std::string{margin}.append(opening);
        for (std::size_t index = 0; index < items.size(); ++index) {
            if (index > 0 && line.size() + items[index].size() + 4 > width) {
                out_.append(line).append(",\n");
                line = std::string{margin}.append(opening.empty() ? 0 : 4, ' ');
            } else if (index > 0) {
                line += ", ";
            }
            line += items[index];
        }
        out_.append(line).append(closing).append("\n");
    }

    void write_order() {
        std::vector<std::string> terminals;
        for (int symbol = declared_error + 1; symbol < source_.symbol_count; ++symbol)
            if (source_.symbols[symbol].is_terminal) terminals.push_back(name(symbol));
        if (terminals.empty()) return;
        out_.append(margin).append(
            "// The terminals in the file's order, which is their order in messages.\n");
        write_list("", terminals, ",\n");
    }

    void write_declarations(method algorithm) {
        for (int level = 1; level <= source_.level_count; ++level) {
            constexpr const char* keywords[] = {"", "constlr::left(", "constlr::right(", "constlr::nonassoc(",
                                                "constlr::precedence("};
            std::vector<std::string> members;
            associativity grouping{};
            for (int symbol = 0; symbol < source_.symbol_count; ++symbol) {
                if (source_.symbols[symbol].level != level) continue;
                members.push_back(name(symbol));
                grouping = source_.symbols[symbol].grouping;
            }
            if (!members.empty()) write_list(keywords[static_cast<int>(grouping)], members, "),");
        }
        for (int symbol = declared_error + 1; symbol < source_.symbol_count; ++symbol) {
            const declared_symbol& declared = source_.symbols[symbol];
            if (declared.spelling == no_text || declared.spelling == declared.name) continue;
            const std::string quote = is_spelled(symbol) ? "'" : "";
            write_list("constlr::label(",
                       {name(symbol),
                        cpp_string(std::string{quote}.append(source_.text(declared.spelling)).append(quote))},
                       "),");
        }
        write_conflict_counts(algorithm);
        std::vector<std::string> starts{name(source_.start)};
        for (int index = 1; index < source_.start_count; ++index)
            starts.push_back(name(source_.starts[index]));
        write_list("constlr::start(", starts, "),");
    }

    void write_conflict_counts(method algorithm) {
        int shift_reduce = source_.expected_shift_reduce;
        int reduce_reduce = source_.expected_reduce_reduce;
        if (source_.asks_for_glr && !source_.has_expected_counts) {
            // The file takes any number of conflicts, but `explore` must be told.
            const analysis made{read_yacc(file_), algorithm};
            shift_reduce = made.table.shift_reduce_conflicts;
            reduce_reduce = made.table.reduce_reduce_conflicts;
        }
        if (source_.asks_for_glr || shift_reduce + reduce_reduce != 0)
            write_list(source_.asks_for_glr ? "constlr::explore(" : "constlr::expect(",
                       {std::to_string(shift_reduce), std::to_string(reduce_reduce)}, "),");
    }

    void write_rule(int index) {
        const declared_rule& rule = source_.rules[index];
        if (index == 0 || (source_.rules[index - 1].left != rule.left &&
                           !source_.name(source_.rules[index - 1].left).starts_with("$@")))
            out_ += '\n';
        std::vector<std::string> symbols;
        std::string parameters;
        for (int position = rule.right.first; position < rule.right.last; ++position) {
            const declared_id symbol = source_.right_sides[position];
            symbols.push_back(name(symbol));
            if (!read_.has_tags() ? source_.symbols[symbol].spelling == no_text && symbol > declared_error
                                  : !tag_of(symbol).empty())
                parameters.append(parameters.empty() ? "auto $" : ", auto $")
                    .append(std::to_string(symbols.size()));
        }
        std::string closing = ")";
        if (rule.precedence != declared_end_of_input)
            closing.append(".prec(").append(name(rule.precedence)).append(")");
        if (needs_no_precedence(rule)) closing.append(".prec(").append(no_precedence_).append(")");
        if (const int rank = source_.dynamic_precedence[index]; rank != 0)
            closing.append(".dynamic_prec(").append(std::to_string(rank)).append(")");
        write_list(name(rule.left) + '(', symbols, index + 1 < source_.rule_count ? closing + ',' : closing);

        const std::string_view action = read_.rules[static_cast<std::size_t>(index)].action.text;
        if (action.empty()) return;
        write_action(action);
        out_.append(margin).append("    // Port as >> [](").append(parameters).append(") { ... }");
        if (source_.name(rule.left).starts_with("$@")) {
            out_ += "; or as a constlr::midway in the next rule, to see the values before it";
        } else if (action.find("$$") != std::string_view::npos) {
            out_ += ", which returns $$";
        }
        out_ += '\n';
    }

    /// Writes an action as a comment. The lines after the first keep their relative indentation.
    void write_action(std::string_view action) {
        std::vector<std::string_view> lines;
        std::size_t least = std::string_view::npos;
        for (std::size_t end = 0; !action.empty();
             action.remove_prefix(std::min<std::size_t>(end + 1, action.size()))) {
            const std::string_view line =
                action.substr(0, end = std::min<std::size_t>(action.find_first_of("\r\n"), action.size()));
            if (line.find_first_not_of(" \t") == std::string_view::npos) continue;
            if (!lines.empty()) least = std::min<std::size_t>(least, line.find_first_not_of(" \t"));
            lines.push_back(line);
        }
        for (std::size_t index = 0; index < lines.size(); ++index)
            out_.append(margin)
                .append("    ")
                .append(cpp_comment(lines[index].substr(index == 0 ? 0 : least)))
                .append("\n");
    }

    std::string_view file_;
    bison_file read_;
    const grammar_source<heap_storage>& source_;
    cpp_namer namer_;
    std::vector<std::string> names_;
    std::string no_precedence_;
    std::string out_;
};

} // namespace explain
