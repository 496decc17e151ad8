// An open Python file: its diagnostics, its outline, and the keywords that fit at a place.
#pragma once

#include "../python/grammar.hpp"
#include "messages.hpp"
#include "positions.hpp"

#include <constlr/repair.hpp>
#include <constlr/tree.hpp>

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace editor {

/// Each change makes a new document, and so parses the whole text.
class document {
public:
    explicit document(std::string text) : text_{std::move(text)}, positions_{text_} {
        constexpr std::size_t most_shown = 100;
        const constlr::line_index lines{text_};
        std::size_t shown = 0;
        const constlr::on_error note{[&](const constlr::parse_error& error) {
            if (shown++ < most_shown) append_element(diagnostics_, diagnostic(error, lines));
        }};
        auto result = constlr::parse_tree<python::grammar>(text_, constlr::repair{}, note);
        // Only a text that is nested past the depth limit has no tree.
        if (result.recovered() != nullptr) tree_ = std::move(*result.recovered());
    }

    // The tree refers to the text.
    document(const document&) = delete;
    document& operator=(const document&) = delete;

    [[nodiscard]] json_text diagnostics() const { return array(diagnostics_); }

    /// The classes and functions, each with those that are defined inside it.
    [[nodiscard]] json_text outline() const {
        if (!tree_) return array("");
        std::vector<open_symbol> open{{none, ""}};
        const auto enter = [&](constlr::tree_node node, std::size_t /*depth*/) {
            if (const symbol_kind kind = kind_of(node, open.back().kind); kind != none)
                open.push_back({kind, ""});
        };
        const auto leave = [&](constlr::tree_node node, std::size_t /*depth*/) {
            if (kind_of(node, none) == none) return;
            const json_text finished = symbol(node, open.back());
            open.pop_back();
            append_element(open.back().children, finished);
        };
        constlr::walk(tree_->root(), enter, leave);
        return array(open.back().children);
    }

    /// The keywords that could stand in place of the word at the cursor. The client filters them by that
    /// word.
    [[nodiscard]] json_text completions(position cursor) const {
        std::size_t offset = positions_.offset_of(cursor);
        if (is_in_comment_or_string(offset)) return array("");
        while (offset > 0 && is_in_word(text_[offset - 1])) --offset;

        const auto expected = constlr::expected_at<python::grammar>(text_, offset, constlr::repair{});
        constexpr const char* keyword_kind = "14";
        json_text items;
        for (const char* keyword : keywords)
            if (expected.contains(keyword))
                append_element(items, object({{"label", json::quoted(keyword)}, {"kind", keyword_kind}}));
        return array(items);
    }

private:
    static constexpr const char* keywords[] = {
        "False",  "None",     "True",   "and", "as",    "assert", "async",  "await",    "break", "case",
        "class",  "continue", "def",    "del", "elif",  "else",   "except", "finally",  "for",   "from",
        "global", "if",       "import", "in",  "is",    "lambda", "match",  "nonlocal", "not",   "or",
        "pass",   "raise",    "return", "try", "while", "with",   "yield"};

    /// The protocol's numbers.
    enum symbol_kind { none = 0, a_class = 5, a_method = 6, a_function = 12 };

    struct open_symbol {
        symbol_kind kind;
        json_text children;
    };

    static symbol_kind kind_of(constlr::tree_node node, symbol_kind outer) {
        switch (node.kind()) {
        case constlr::node_kind<python::grammar>("class definition"): return a_class;
        case constlr::node_kind<python::grammar>("function definition"):
            return outer == a_class ? a_method : a_function;
        default: return none;
        }
    }

    static bool is_in_word(char byte) {
        return byte == '_' || (byte >= '0' && byte <= '9') || (byte >= 'a' && byte <= 'z') ||
               (byte >= 'A' && byte <= 'Z') || static_cast<unsigned char>(byte) >= 0x80;
    }

    [[nodiscard]] bool is_in_comment_or_string(std::size_t offset) const {
        if (!tree_ || offset == 0) return false;
        const constlr::tree_node before = tree_->at(offset - 1);
        const bool is_quoted = before.is(python::syntax::string) || before.is(python::syntax::bytes);
        return before.is(python::syntax::comment) || (is_quoted && offset < before.where().end);
    }

    [[nodiscard]] json_text range(constlr::span where) const {
        return object({{"start", to_json(positions_.position_of(where.begin))},
                       {"end", to_json(positions_.position_of(where.end))}});
    }

    [[nodiscard]] json_text diagnostic(const constlr::parse_error& error,
                                       const constlr::line_index& lines) const {
        // The editor shows the place and the line itself, so this keeps only the words between them.
        const std::string whole = constlr::describe(error, lines);
        const std::string words = whole.substr(0, whole.find('\n')).substr(whole.find(": ") + 2);
        constexpr const char* error_severity = "1";
        return object({{"range", range({error.offset, error.offset + error.length})},
                       {"severity", error_severity},
                       {"source", json::quoted("constlr")},
                       {"message", json::quoted(words)}});
    }

    [[nodiscard]] json_text symbol(constlr::tree_node definition, const open_symbol& found) const {
        const constlr::tree_node name = definition.field("name").value();
        // Decorators count as part of what they decorate.
        const bool is_decorated = definition.field_name() == "definition";
        const constlr::tree_node whole = is_decorated ? definition.parent().value() : definition;
        // A name that the repair made up has no text, and may stand before the definition's first real token.
        // The protocol allows neither.
        const constlr::span selection = name.is_inserted() ? whole.where() : name.where();
        return object({{"name", json::quoted(name.is_inserted() ? "(no name)" : name.text())},
                       {"kind", std::to_string(found.kind)},
                       {"range", range(whole.where())},
                       {"selectionRange", range(selection)},
                       {"children", array(found.children)}});
    }

    std::string text_;
    position_index positions_;
    std::optional<constlr::concrete_tree> tree_;
    json_text diagnostics_;
};

} // namespace editor
