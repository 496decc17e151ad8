// tree-sitter with a reused parser. LANGUAGE is the function that gives its grammar.
#include "harness/contestant.hpp"

#include <tree_sitter/api.h>

#include <cstdint>
#include <string_view>

extern "C" const TSLanguage* LANGUAGE();

namespace {

TSParser* new_parser() {
    TSParser* const made = ts_parser_new();
    ts_parser_set_language(made, LANGUAGE());
    return made;
}

class parser : public document {
public:
    using document::document;

    bool parse_document() override {
        static TSParser* const reader = new_parser();
        tree_ = ts_parser_parse_string(reader, nullptr, file.text, static_cast<std::uint32_t>(file.size));
        return !ts_node_has_error(ts_tree_root_node(tree_));
    }

    /// Of where some nodes begin that our grammars have too: two of Python, and two of JavaScript.
    [[nodiscard]] checksum sum() const override {
        checksum sum = 0;
        TSTreeCursor cursor = ts_tree_cursor_new(ts_tree_root_node(tree_));
        for (bool goes_on = true; goes_on;) {
            const TSNode part = ts_tree_cursor_current_node(&cursor);
            const std::string_view type = ts_node_type(part);
            if (type == "function_definition" || type == "class_definition" ||
                type == "function_declaration" || type == "ternary_expression")
                sum = mix(sum, ts_node_start_byte(part));
            if (ts_tree_cursor_goto_first_child(&cursor)) continue;
            while (goes_on && !ts_tree_cursor_goto_next_sibling(&cursor))
                goes_on = ts_tree_cursor_goto_parent(&cursor);
        }
        ts_tree_cursor_delete(&cursor);
        return sum;
    }

    void release() override { ts_tree_delete(tree_); }

private:
    TSTree* tree_ = nullptr;
};

const bool entered = enter<parser>("tree-sitter");

} // namespace
