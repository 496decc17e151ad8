// The action of a Bison rule as a lambda: `$1` is a parameter, and `$$` what it returns.
#pragma once

#include "cpp_names.hpp"
#include "value_types.hpp"

#include <algorithm>
#include <cstddef>
#include <map>
#include <set>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace explain {

inline constexpr std::size_t line_width = 110;

/// What all the lambdas of a file share.
struct lambda_scope {
    const bison_file& file;
    skeleton_settings& settings;
    const value_types& types;
    const cpp_namer& namer;
    /// By symbol: the identifier from which its parameters are named.
    const std::vector<std::string>& identifiers;
    /// The names of the `%parse-param`s, which are members of the context.
    std::vector<std::string_view> members;
};

class lambda_writer {
public:
    /// Whether the action runs `yyerrok`, for which its rule needs `resume()`.
    bool resumes = false;

    /// `located` has the positions of the rule that are written `with_span`.
    lambda_writer(const lambda_scope& scope, std::size_t index, action_code action, std::set<int> located)
        : scope_{scope}, rule_{scope.file.rules[index]}, action_{std::move(action)},
          located_{std::move(located)}, type_{scope.types.type_of(rule_.left.symbol)},
          starts_as_first_{scope.types.starts_as_first(index) &&
                           scope.types.has_value(rule_.visible[0].symbol)},
          changes_member_{starts_as_first_ && !scope.settings.has_variants &&
                          scope.types.type_of(rule_.visible[0].symbol) != type_},
          can_fail_{action_.uses("YYERROR") || action_.uses("YYABORT") || action_.uses("YYNOMEM")} {
        take_yyerrok();
        refuse_names();
    }

    /// Whether a rule without an action does the same as this.
    [[nodiscard]] bool is_default() const {
        if (rule_.is_mid_rule || !trimmed(rule_.action.inside()).empty()) return false;
        if (type_.empty() || rule_.visible.empty()) return true;
        const auto count = std::count_if(rule_.visible.begin(), rule_.visible.end(), [&](named_symbol each) {
            return scope_.types.has_value(each.symbol);
        });
        return starts_as_first_ && count == 1 && located_.empty() &&
               scope_.types.type_of(rule_.visible[0].symbol) == type_;
    }

    /// The lambda, for a line of that indentation on which `room` characters are left. If it is only one
    /// line, it may need a line of its own.
    std::string write(std::size_t indentation, std::size_t room) {
        write_body();
        const std::string result = can_fail_       ? " -> constlr::fallible<" + type_ + ">"
                                   : type_.empty() ? ""
                                                   : " -> " + type_;
        std::vector<std::string> all = parameters();
        if (all.empty()) all.emplace_back();
        all.back() += ")" + result;
        std::string text = "[](" + joined(all);
        if (lines_.empty()) return text + " {}";
        if (const std::string& only = lines_[0].text;
            lines_.size() == 1 && indentation + text.size() + only.size() + 11 <= line_width &&
            (only.ends_with(';') || only.ends_with('}')) && only.find("//") == std::string::npos &&
            !only.starts_with('#'))
            return text + " { " + only + " }";

        text = "[](";
        for (std::size_t column = line_width - room + text.size(); const std::string& each : all) {
            const bool is_first = &each == all.data();
            const bool breaks = column + each.size() + 4 > line_width;
            text.append(is_first ? "" : ",")
                .append(breaks     ? "\n" + std::string(indentation + 8, ' ')
                        : is_first ? ""
                                   : " ")
                .append(each);
            column = (breaks ? indentation + 8 : column + 2) + each.size();
        }
        text += " {\n";

        for (const line& each : lines_)
            text.append(each.text.empty() ? 0 : indentation + 4 + each.indentation, ' ')
                .append(each.text)
                .append("\n");
        return text.append(indentation, ' ').append("}");
    }

private:
    struct line {
        std::string text;
        std::size_t indentation = 0;
    };

    // What cannot be carried over

    /// `resume()` stands for a `yyerrok` that always runs.
    void take_yyerrok() {
        for (std::size_t token = 0; token < action_.size() && !rule_.is_mid_rule; ++token) {
            if (action_.text(token) != "yyerrok" || action_.statement_end(token) != token + 1) continue;
            action_.at(token).text = action_.at(token + 1).text = "";
            resumes = true;
        }
    }

    void refuse_names() {
        skeleton_settings& settings = scope_.settings;
        for (const auto& [name, number] : action_.names) {
            if (is_among(name, {"YYACCEPT", "YYBACKUP", "YYRECOVERING", "yyclearin", "yychar", "yyvsp",
                                "yylsp", "yyssp"}) ||
                (settings.is_pure && is_among(name, {"yylval", "yylloc", "yynerrs"})))
                settings.refuse(number, name);
            if (name == "yyerrok" && !resumes) settings.refuse(number, "a yyerrok that does not always run");
        }
        for (const int number : action_.returns) settings.refuse(number, "a return from yyparse");
    }

    // Names

    /// The name of a parameter or a local variable: `wanted`, with a suffix if that would hide another name.
    const std::string& local(const std::string& wanted) {
        const auto [entry, is_new] = locals_.try_emplace(wanted);
        if (is_new) entry->second = scope_.namer.unused(wanted, taken_);
        return entry->second;
    }

    /// The name in brackets after a symbol, or else the symbol's own with its position.
    const std::string& parameter(int position) {
        used_.insert(position);
        const named_symbol& symbol = rule_.at(position);
        return local(symbol.has_own_name ? cpp_namer::word_of(symbol.name)
                                         : scope_.identifiers[static_cast<std::size_t>(symbol.symbol)] +
                                               std::to_string(position));
    }

    const std::string& context() {
        takes_context_ = true;
        return local("parser");
    }

    std::string value(int position, std::string_view tag) {
        if (position == 0 && changes_member_ && !scope_.types.member(rule_.left.symbol).empty())
            return local("result") + scope_.types.member(rule_.left.symbol);
        const std::string name = position == 0
                                     ? local("result")
                                     : parameter(position) + (located_.contains(position) ? ".value" : "");
        return name + scope_.types.selector(rule_.at(position).symbol, tag);
    }

    /// A location is a local variable, since code may take its address.
    std::string location(int position) {
        takes_span_ = takes_span_ || position == 0;
        const std::string where = position != 0 ? parameter(position) + ".where"
                                  : rule_.is_mid_rule
                                      ? "{" + local("where") + ".end, " + local("where") + ".end}"
                                      : local("where");
        const std::string& name = local(position == 0 ? "location" : parameter(position) + "_location");
        locations_.emplace(position, "YYLTYPE " + name + " = " + context() + ".yylocate(" + where + ");");
        return name;
    }

    std::vector<std::string> parameters() {
        std::vector<std::string> all;
        if (takes_context_) all.push_back("context& " + context());
        if (takes_span_) all.push_back("constlr::span " + local("where"));
        for (int position = 1; position <= static_cast<int>(rule_.visible.size()); ++position) {
            std::string type = scope_.types.type_of(rule_.at(position).symbol);
            if (!type.empty() && rule_.is_mid_rule) type += '&';
            if (located_.contains(position)) type.insert(0, "constlr::located<").append(">");
            if (!type.empty())
                all.push_back(used_.contains(position) ? type.append(" ").append(parameter(position)) : type);
        }
        return all;
    }

    // The body

    void write_body() {
        // `$$ = x;` declares the result, or returns it if that is the last statement.
        const bool is_initialised =
            action_.initialises_result(rule_) && !type_.empty() &&
            scope_.types.selector(rule_.left.symbol, action_.at(action_.first_result).tag).empty();
        const bool is_returned = is_initialised && action_.result_count == 1 && !can_fail_ &&
                                 action_.statement_end(action_.first_result) + 1 == action_.size();
        write_code(is_returned ? "return" : is_initialised ? type_ + ' ' + local("result") + " =" : "");
        if (action_.ends_with_break()) {
            for (line& each : lines_) each.indentation += 4;
            lines_.insert(lines_.begin(), {"do {"});
            lines_.push_back({"} while (false);"});
        }

        std::vector<line> opening;
        for (const std::string_view member : scope_.members)
            if (action_.uses(member))
                opening.push_back({std::string{"auto& "}
                                       .append(member)
                                       .append(" = " + context() + ".")
                                       .append(member)
                                       .append(";")});
        for (const auto& [position, declaration] : locations_) opening.push_back({declaration});
        if (type_.empty()) {
            if (can_fail_) lines_.push_back({"return {};"});
        } else if (!is_returned) {
            write_result(opening, is_initialised);
        }
        lines_.insert(lines_.begin(), opening.begin(), opening.end());
    }

    void write_result(std::vector<line>& opening, bool is_initialised) {
        const std::string first =
            starts_as_first_ ? parameter(1) + (located_.contains(1) ? ".value" : "") : "";
        if (lines_.empty() && !changes_member_)
            return lines_.push_back({"return " + (first.empty() ? "{}" : first) + ";"});
        const std::string& result = local("result");
        if (changes_member_) {
            opening.push_back({"YYSTYPE " + result + "{};"});
            opening.push_back({result + scope_.types.member(rule_.visible[0].symbol) + " = " + first + ";"});
        } else if (!is_initialised) {
            opening.push_back({type_ + ' ' + result + (first.empty() ? "{}" : " = " + first) + ";"});
        }
        lines_.push_back(
            {"return " + result + (changes_member_ ? scope_.types.member(rule_.left.symbol) : "") + ";"});
    }

    /// Copies the code with its references replaced. An `assignment` takes the place of the first `$$ =`.
    void write_code(const std::string& assignment) {
        const code_piece* const assigned = assignment.empty() ? nullptr : &action_.at(action_.first_result);
        lines_.emplace_back();
        for (std::size_t index = 0, token = 0; index < action_.pieces.size(); ++index) {
            const code_piece& piece = action_.pieces[index];
            if (&piece == assigned) {
                index = static_cast<std::size_t>(&action_.at(token + 1) - action_.pieces.data());
                token += 2;
                append(action_.pieces[index + 1].text == " " ? assignment : assignment + ' ');
                continue;
            }
            append(piece.kind >= code_piece::value ? reference(token) : std::string{piece.text});
            if (piece.kind != code_piece::blank) ++token;
        }
        tidy_lines();
    }

    std::string reference(std::size_t token) {
        const code_piece& piece = action_.at(token);
        const int position = rule_.position_of(piece.target);
        if (piece.kind == code_piece::value) {
            // `value_types` has refused the others.
            if (position < 0 || !scope_.types.has_value(rule_.at(position).symbol))
                return std::string{piece.text};
            const std::string name = value(position, piece.tag);
            return position > 0 && scope_.settings.moves_values ? "std::move(" + name + ")" : name;
        }
        const bool is_known = (position == 0 || located_.contains(position)) &&
                              (scope_.settings.is_in_c || !scope_.settings.location_type.empty());
        if (!is_known) scope_.settings.refuse(piece.line, piece.text);
        if (position == 0 && action_.is_assigned(action_.text(token + 1) == "." ? token + 2 : token))
            scope_.settings.refuse(piece.line, "an assignment to @$");
        return is_known ? location(position) : std::string{piece.text};
    }

    /// Only a line end outside literals and block comments starts a line that may be indented anew.
    void append(const std::string& text) {
        line& last = lines_.back();
        if (last.text.empty() && (text == " " || text == "\t")) {
            last.indentation = text == " " ? last.indentation + 1 : last.indentation / 8 * 8 + 8;
        } else if (text.ends_with('\n') && !last.text.ends_with('\\')) {
            last.text.append(text, 0, text.size() - 1);
            lines_.emplace_back();
        } else {
            last.text += text;
        }
    }

    /// The lines after the first keep their relative indentation.
    void tidy_lines() {
        for (line& each : lines_) each.text.resize(each.text.find_last_not_of(" \t") + 1);
        std::size_t least = std::string::npos;
        for (const line& each : lines_)
            if (&each != lines_.data() && !each.text.empty() && !each.text.starts_with('#'))
                least = std::min(least, each.indentation);
        lines_[0].indentation = 0;
        for (line& each : lines_) each.indentation -= std::min(least, each.indentation);
        const auto has_text = [](const line& each) { return !each.text.empty(); };
        lines_.erase(std::find_if(lines_.rbegin(), lines_.rend(), has_text).base(), lines_.end());
        lines_.erase(lines_.begin(), std::find_if(lines_.begin(), lines_.end(), has_text));
    }

    const lambda_scope& scope_;
    const rule_code& rule_;
    action_code action_;
    std::set<int> located_;
    /// The type of the left side, or empty.
    std::string type_;
    bool starts_as_first_;
    /// Whether `$$` starts as a `$1` of another type. Programs rely on that, as for a pointer to a derived
    /// class, so the value passes through a YYSTYPE as it does in Bison.
    bool changes_member_;
    bool can_fail_;

    std::vector<line> lines_;
    std::map<std::string, std::string> locals_;
    std::set<std::string> taken_;
    /// The positions whose parameters need a name.
    std::set<int> used_;
    /// The declarations of `@$` and `@n`, by position.
    std::map<int, std::string> locations_;
    bool takes_context_ = false;
    bool takes_span_ = false;
};

} // namespace explain
