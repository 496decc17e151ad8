// The C++ type of each symbol of a Bison file. In Bison every symbol has a YYSTYPE; here a symbol has a value
// only if it has a type tag or an action needs one.
#pragma once

#include "action_code.hpp"
#include "skeleton_settings.hpp"

#include <cstddef>
#include <map>
#include <set>
#include <string>
#include <string_view>
#include <vector>

namespace explain {

class value_types {
public:
    /// `actions` has an element for each rule. The arguments outlive this.
    value_types(const bison_file& file, skeleton_settings& settings, const std::vector<action_code>& actions)
        : file_{file}, settings_{settings}, actions_{actions} {
        for (const lexeme& code : settings.code["union"]) read_members({code.inside(), code.line});
        for (int symbol = declared_error + 1; symbol < file.source.symbol_count; ++symbol)
            if (!file.tag_of(symbol).empty() && !file.is_literal(symbol)) note(symbol, file.tag_of(symbol));
        for (std::size_t index = 0; index < actions.size(); ++index) note_references(index);
        pass_down();
        if (file.has_tags()) return;
        give_start_its_value();
        pass_down();
    }

    [[nodiscard]] bool has_value(int symbol) const { return tags_.contains(symbol); }

    /// For a symbol with a value. It is empty if the value is a whole YYSTYPE.
    [[nodiscard]] std::string_view tag_of(int symbol) const { return tags_.at(symbol); }

    /// Empty for a symbol without a value.
    [[nodiscard]] std::string type_of(int symbol) const {
        return has_value(symbol) ? type_of_tag(tag_of(symbol)) : "";
    }

    /// What follows a YYSTYPE to select the value of a symbol.
    [[nodiscard]] std::string member(int symbol) const {
        if (tag_of(symbol).empty()) return "";
        return "." +
               (settings_.tags_are_types ? settings_.member_of(file_, symbol) : std::string{tag_of(symbol)});
    }

    /// What follows the value of a symbol, for `$<tag>1` or with no tag for `$1`.
    [[nodiscard]] std::string selector(int symbol, std::string_view tag) const {
        if (tag.empty()) tag = file_.tag_of(symbol);
        return tag.empty() || !tag_of(symbol).empty() ? "" : std::string{"."}.append(tag);
    }

    /// Whether `$$` must start as `$1`. With variants, Bison does that only for a rule without an action.
    [[nodiscard]] bool starts_as_first(std::size_t index) const {
        const rule_code& rule = file_.rules[index];
        return has_value(rule.left.symbol) && !rule.is_mid_rule && !rule.visible.empty() &&
               !(settings_.has_variants && rule.action.kind != yacc_token::none) &&
               !actions_[index].initialises_result(rule);
    }

private:
    [[nodiscard]] std::string type_of_tag(std::string_view tag) const {
        if (tag.empty()) return settings_.value_type.empty() ? "YYSTYPE" : settings_.value_type;
        if (settings_.tags_are_types || settings_.has_variants) return std::string{trimmed(tag)};
        const auto member = members_.find(tag);
        return member != members_.end() ? member->second
                                        : std::string{"decltype(YYSTYPE{}."}.append(tag).append(")");
    }

    /// Notes the types of the members that are declared as a type and then a name.
    void read_members(const code_tokens& code) {
        int depth = 0;
        std::string type;
        bool is_simple = true;
        for (std::size_t token = 0; token < code.size(); ++token) {
            const std::string_view word = code.text(token);
            if (word == "#") return;
            depth += word == "{" || word == "<" ? 1 : word == "}" || word == ">" ? -1 : 0;
            if (depth == 0 && word == "[") arrays_.insert(code.text(token - 1));
            is_simple = is_simple && word.find_first_of("({[") != 0 && (word != "," || depth > 0);
            if (depth == 0 && code.text(token + 1) == ";") {
                if (is_simple) members_.emplace(word, type);
                type.clear();
                is_simple = true;
                ++token;
            } else {
                const bool follows_word = !type.empty() && (is_word_character(type.back()) ||
                                                            type.back() == '*' || type.back() == ',');
                type.append(follows_word && code.at(token).kind == code_piece::word ? " " : "").append(word);
            }
        }
    }

    /// A symbol that is used with tags of two types, or as an array, keeps its whole YYSTYPE. Returns false
    /// if that cannot be, since tags are not members.
    bool note(int symbol, std::string_view tag) {
        if (symbol <= declared_error) return false;
        const auto known = tags_.emplace(symbol, tag).first;
        if (type_of_tag(known->second) == type_of_tag(tag) && !arrays_.contains(tag)) return true;
        if (settings_.tags_are_types || settings_.has_variants) return false;
        known->second = "";
        return true;
    }

    void note_references(std::size_t index) {
        const rule_code& rule = file_.rules[index];
        for (const code_piece& piece : actions_[index].pieces) {
            if (piece.kind != code_piece::value) continue;
            const int position = rule.position_of(piece.target);
            const int symbol = position < 0 ? declared_error : rule.at(position).symbol;
            if (!note(symbol, piece.tag.empty() ? file_.tag_of(symbol) : piece.tag))
                settings_.refuse(piece.line, piece.text);
            if (position > 0) read_.insert(symbol);
        }
    }

    /// Gives a value to the first symbol of each rule whose own value comes from there, if that value is
    /// read. A keyword gets none otherwise, so that its text need not convert to one.
    void pass_down() {
        std::multimap<int, std::size_t> rules_of;
        for (std::size_t index = 0; index < actions_.size(); ++index)
            rules_of.emplace(file_.rules[index].left.symbol, index);
        read_.insert(file_.source.start);
        for (int index = 1; index < file_.source.start_count; ++index)
            read_.insert(file_.source.starts[index]);
        std::vector<int> pending{read_.begin(), read_.end()};
        const auto pass = [&](std::size_t index) {
            if (!needs_first(index)) return;
            const int first = file_.rules[index].visible[0].symbol;
            const std::string_view tag = file_.tag_of(first);
            const bool is_new =
                !has_value(first) && note(first, tag.empty() ? tag_of(file_.rules[index].left.symbol) : tag);
            if (read_.insert(first).second || is_new) pending.push_back(first);
        };
        for (std::size_t index = 0; index < actions_.size(); ++index)
            if (actions_[index].reads_result(file_.rules[index])) pass(index);
        while (!pending.empty()) {
            const int left = pending.back();
            pending.pop_back();
            for (auto [rule, end] = rules_of.equal_range(left); rule != end; ++rule) pass(rule->second);
        }
    }

    /// Whether the value with which `$$` starts can have an effect.
    [[nodiscard]] bool needs_first(std::size_t index) const {
        const rule_code& rule = file_.rules[index];
        const action_code& action = actions_[index];
        if (!starts_as_first(index) || (action.always_assigns_result(rule) && !action.reads_result(rule)))
            return false;
        // An action does not fall back on a value that nothing sets.
        const int first = rule.visible[0].symbol;
        const bool is_unset = file_.has_tags() ? file_.tag_of(first).empty() : file_.is_literal(first);
        const bool ignores_token =
            file_.source.symbols[first].is_terminal && action.result_count == 0 && rule.visible.size() > 1;
        return has_value(first) || !is_unset || !(action.assigns_result() || ignores_token);
    }

    /// No action reads the value of the start symbol, but the caller of `parse` can.
    void give_start_its_value() {
        for (const rule_code& rule : file_.rules)
            if (rule.left.symbol == file_.source.start &&
                (rule.visible.empty() || !has_value(rule.visible[0].symbol)))
                return;
        tags_.emplace(file_.source.start, "");
    }

    const bison_file& file_;
    skeleton_settings& settings_;
    const std::vector<action_code>& actions_;
    std::map<int, std::string_view> tags_;
    // The symbols whose values an action or the caller can read.
    std::set<int> read_;
    // The members of the `%union`.
    std::map<std::string_view, std::string> members_;
    word_set arrays_;
};

} // namespace explain
