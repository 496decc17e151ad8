// What the converter must know of an action to make a function of it: how it sets `$$`, and what it names.
#pragma once

#include "bison_file.hpp"
#include "user_code.hpp"

#include <algorithm>
#include <cstddef>
#include <map>
#include <set>
#include <string_view>
#include <vector>

namespace explain {

using word_set = std::set<std::string_view>;

/// Code as a sequence of tokens, which are its pieces without blanks and comments.
class code_tokens {
public:
    static constexpr std::size_t nowhere = std::string_view::npos;

    std::vector<code_piece> pieces;

    code_tokens(std::string_view code, int line) : pieces{code_cutter{code, line}.pieces()} {
        for (std::size_t index = 0; index < pieces.size(); ++index)
            if (pieces[index].kind != code_piece::blank) tokens_.push_back(index);
    }

    [[nodiscard]] std::size_t size() const { return tokens_.size(); }
    [[nodiscard]] const code_piece& at(std::size_t token) const { return pieces[tokens_[token]]; }
    [[nodiscard]] code_piece& at(std::size_t token) { return pieces[tokens_[token]]; }

    /// Empty before the first token and after the last.
    [[nodiscard]] std::string_view text(std::size_t token) const {
        return token < size() ? at(token).text : "";
    }

    /// Whether `=` follows a token.
    [[nodiscard]] bool is_assigned(std::size_t token) const {
        return text(token + 1) == "=" && text(token + 2) != "=";
    }

    /// Whether a token is a word that a variable could hide: not a member, nor the name after `struct`.
    [[nodiscard]] bool is_name(std::size_t token) const {
        const std::string_view before = text(token - 1);
        return at(token).kind == code_piece::word && !is_among(before, {".", "struct", "union", "enum"}) &&
               !(before == ">" && text(token - 2) == "-") && !(before == ":" && text(token - 2) == ":");
    }

private:
    std::vector<std::size_t> tokens_;
};

/// The macros that a file defines. An action may use `YYABORT` or a parameter through one of them.
class macro_table {
public:
    void read(const code_tokens& code) {
        word_set* body = nullptr;
        std::string_view previous;
        for (std::size_t token = 0; const code_piece& piece : code.pieces) {
            if (piece.text.ends_with('\n') && previous != "\\") body = nullptr;
            previous = piece.text;
            if (piece.kind == code_piece::blank) continue;
            if (body != nullptr && code.is_name(token)) body->insert(piece.text);
            if (code.text(token - 2) == "#" && code.text(token - 1) == "define") body = &bodies_[piece.text];
            ++token;
        }
    }

    /// The names that a word may expand to, and itself.
    [[nodiscard]] word_set expansion(std::string_view word) const {
        word_set found{word};
        for (std::vector pending{word}; !pending.empty();) {
            const auto macro = bodies_.find(pending.back());
            pending.pop_back();
            if (macro == bodies_.end()) continue;
            for (const std::string_view each : macro->second)
                if (found.insert(each).second) pending.push_back(each);
        }
        return found;
    }

    [[nodiscard]] const std::map<std::string_view, word_set>& all() const { return bodies_; }

private:
    std::map<std::string_view, word_set> bodies_;
};

/// An action, without its outer braces.
class action_code : public code_tokens {
public:
    /// The names that it uses, also through macros, each with the line of its first use.
    std::map<std::string_view, int> names;
    /// The token of the first `$$`, and how many there are.
    std::size_t first_result = nowhere;
    int result_count = 0;
    /// The lines of its `return` statements, other than those of lambdas.
    std::vector<int> returns;

    action_code(const rule_code& rule, const macro_table& macros)
        : code_tokens{rule.action.inside(), rule.action.line} {
        for (std::size_t token = 0; token < size(); ++token) {
            if (is_name(token))
                for (const std::string_view name : macros.expansion(text(token)))
                    names.emplace(name, at(token).line);
            if (is_result(token, rule) && result_count++ == 0) first_result = token;
        }
        find_statements();
    }

    [[nodiscard]] bool uses(std::string_view name) const { return names.contains(name); }

    /// In Bison an action is a case of a `switch`, which `break` ends.
    [[nodiscard]] bool ends_with_break() const {
        return uses("break") && !uses("for") && !uses("while") && !uses("switch");
    }

    /// If a token starts a statement that always runs: the token of its `;`. Otherwise `nowhere`.
    [[nodiscard]] std::size_t statement_end(std::size_t token) const {
        if (!std::binary_search(starts_.begin(), starts_.end(), token) || has_directive_ || uses("goto") ||
            ends_with_break())
            return nowhere;
        const auto end = std::lower_bound(separators_.begin(), separators_.end(), token);
        return end != separators_.end() && text(*end) == ";" ? *end : nowhere;
    }

    /// Whether the first use of `$$` is an assignment, though perhaps under a condition.
    [[nodiscard]] bool assigns_result() const { return result_count > 0 && is_assigned(first_result); }

    /// Whether that assignment always runs and does not read `$$`, so that the initial value has no effect.
    [[nodiscard]] bool initialises_result(const rule_code& rule) const {
        const std::size_t end = assigns_result() ? statement_end(first_result) : nowhere;
        for (std::size_t token = first_result + 1; end != nowhere && token < end; ++token)
            if (is_result(token, rule)) return false;
        return end != nowhere;
    }

    /// Whether any `$$` is more than the left side of an assignment.
    [[nodiscard]] bool reads_result(const rule_code& rule) const {
        for (std::size_t token = 0; token < size(); ++token)
            if (is_result(token, rule) && !is_assigned(token)) return true;
        return false;
    }

    /// Whether every path through blocks, `if` and `else` assigns `$$` or leaves the action by an error.
    [[nodiscard]] bool always_assigns_result(const rule_code& rule) const {
        std::size_t token = 0;
        return !has_directive_ && !uses("goto") && !uses("break") && block_assigns(token, rule, 0);
    }

private:
    [[nodiscard]] bool is_result(std::size_t token, const rule_code& rule) const {
        return token < size() && at(token).kind == code_piece::value &&
               rule.position_of(at(token).target) == 0;
    }

    /// Moves `token` past the next `last` that no brackets enclose, or up to the `}` of its block.
    void pass(std::size_t& token, std::string_view last) const {
        for (int depth = 0; token < size() && (depth > 0 || text(token) != "}");) {
            const std::string_view word = text(token++);
            depth += is_among(word, {"(", "{"}) ? 1 : is_among(word, {")", "}"}) ? -1 : 0;
            if (depth <= 0 && word == last) return;
        }
    }

    /// Moves `token` past the statements of a block and its `}`.
    bool block_assigns(std::size_t& token, const rule_code& rule, int nesting) const {
        bool assigns = false;
        while (token < size() && text(token) != "}")
            assigns = statement_assigns(token, rule, nesting) || assigns;
        ++token;
        return assigns;
    }

    /// Moves `token` past one statement. Nesting has a limit, to bound the recursion.
    bool statement_assigns(std::size_t& token, const rule_code& rule, int nesting) const {
        const std::string_view word = text(token);
        if (nesting > 100 || word == "do" || word == "try") {
            token = size();
            return false;
        }
        if (word == "{") return block_assigns(++token, rule, nesting + 1);
        if (is_among(word, {"if", "for", "while", "switch"})) {
            pass(token, ")");
            const bool assigns = statement_assigns(token, rule, nesting + 1);
            return word == "if" && text(token) == "else" && statement_assigns(++token, rule, nesting + 1) &&
                   assigns;
        }
        const bool assigns = (is_result(token, rule) && is_assigned(token)) ||
                             is_among(word, {"YYERROR", "YYABORT", "YYNOMEM", "throw"});
        pass(token, ";");
        return assigns;
    }

    void find_statements() {
        int depth = 0;
        // The depth of the outermost lambda that is open, or -1.
        int lambda_depth = -1;
        for (std::size_t token = 0; token < size(); ++token) {
            const std::string_view word = text(token);
            const std::string_view before = text(token - 1);
            if (depth == 0 && (token == 0 || before == ";" || before == "}")) starts_.push_back(token);
            if (depth == 0 && (word == ";" || word == ",")) separators_.push_back(token);
            has_directive_ = has_directive_ || word == "#";
            if (word == "return" && lambda_depth < 0) returns.push_back(at(token).line);
            // A bracket after an operand is a subscript.
            if (word == "[" && lambda_depth < 0 && token > 0 && at(token - 1).kind == code_piece::other &&
                before != ")" && before != "]")
                lambda_depth = depth;
            if (word == "(" || word == "[" || word == "{") ++depth;
            if (word == ")" || word == "]" || word == "}") --depth;
            if (word == "}" && depth <= lambda_depth) lambda_depth = -1;
        }
    }

    // Outside all brackets: the tokens that start a statement, and the semicolons and commas.
    std::vector<std::size_t> starts_;
    std::vector<std::size_t> separators_;
    bool has_directive_ = false;
};

} // namespace explain
