// Lua by recursive descent, with precedence climbing for operators, and with re2c. An error is thrown, so
// correct input passes no status around.
#include "harness/arena_tree.hpp"
#include "harness/contestant.hpp"
#include "harness/lua_kinds.hpp"

#include <cstdint>
#include <initializer_list>

struct input {
    const unsigned char* cursor;
    const unsigned char* end;
};

// NOLINTNEXTLINE(readability-identifier-naming): the lexer has Bison's names.
enum : int { YYEOF, YYUNDEF };

// clang-format off
constexpr const char* token_names[] = {
    "", "", "name", "numeral", "short_string", "long_string", "and", "break", "do", "else", "elseif", "end", "false",
    "for", "function", "goto", "if", "in", "local", "nil", "not", "or", "repeat", "return", "then", "true", "until",
    "while", "+", "-", "*", "/", "//", "%", "^", "#", "&", "~", "|", "<<", ">>", "==", "~=", "<=", ">=", "<", ">", "=",
    "(", ")", "{", "}", "[", "]", "::", ";", ":", ",", ".", "..", "..."};
// clang-format on

consteval int kind(const char* name) {
    int number = 0;
    while (__builtin_strcmp(token_names[number], name) != 0) ++number;
    return number;
}

#include <lua_lexer.inc>

namespace {

/// How tightly a binary operator binds on each side; 0 for any other token.
struct binding {
    std::uint8_t left;
    std::uint8_t right;
    std::uint8_t made;
};

struct binding_table {
    binding of[sizeof token_names / sizeof *token_names]{};

    consteval binding_table() {
        struct row {
            const char* name;
            binding binds;
        };
        // clang-format off
        for (const row& each : std::initializer_list<row>{
                 {"or", {1, 1, k_or}}, {"and", {2, 2, k_and}},
                 {"<", {3, 3, k_less}}, {">", {3, 3, k_greater}}, {"<=", {3, 3, k_at_most}}, {">=", {3, 3, k_at_least}},
                 {"~=", {3, 3, k_unequal}}, {"==", {3, 3, k_equal}},
                 {"|", {4, 4, k_bit_or}}, {"~", {5, 5, k_bit_xor}}, {"&", {6, 6, k_bit_and}},
                 {"<<", {7, 7, k_shift_left}}, {">>", {7, 7, k_shift_right}}, {"..", {9, 8, k_concatenate}},
                 {"+", {10, 10, k_add}}, {"-", {10, 10, k_subtract}},
                 {"*", {11, 11, k_multiply}}, {"/", {11, 11, k_divide}}, {"//", {11, 11, k_floor_divide}},
                 {"%", {11, 11, k_modulo}}, {"^", {14, 13, k_power}}})
            of[kind(each.name)] = each.binds;
        // clang-format on
    }
};

constexpr binding_table bindings;
constexpr int unary_binding = 12;

struct syntax_error {};

class descent {
public:
    explicit descent(input text) : text_{text} { advance(); }

    node* chunk() {
        node* const body = block();
        if (token_ != YYEOF) fail();
        return body;
    }

private:
    [[noreturn, gnu::cold]] static void fail() { throw syntax_error{}; }
    [[gnu::noinline]] void advance() { token_ = yylex(&value_, text_); }

    bool accept(int wanted) {
        if (token_ != wanted) return false;
        advance();
        return true;
    }

    void expect(int wanted) {
        if (!accept(wanted)) fail();
    }

    /// Passes over a token, and gives its leaf if it has one.
    node* take() {
        node* const leaf = value_;
        advance();
        return leaf;
    }

    node* name() {
        if (token_ != kind("name")) fail();
        return take();
    }

    node* word(lua_kind made) {
        advance();
        return make_node(made);
    }

    [[nodiscard]] bool at_block_end() const {
        return token_ == kind("end") || token_ == kind("else") || token_ == kind("elseif") ||
               token_ == kind("until") || token_ == YYEOF;
    }

    node* block() {
        node* list = nullptr;
        while (!at_block_end()) {
            if (accept(kind("return"))) {
                node* const last = at_block_end() || token_ == kind(";") ? make_node(k_return)
                                                                         : make_node(k_return, expressions());
                accept(kind(";"));
                return make_node(k_list, list, last);
            }
            list = make_node(k_list, list, statement());
        }
        return list;
    }

    node* block_until(int closer) {
        node* const body = block();
        expect(closer);
        return body;
    }

    node* expression_until(int closer) {
        node* const found = expression();
        expect(closer);
        return found;
    }

    node* loop_body() {
        expect(kind("do"));
        return block_until(kind("end"));
    }

    node* statement() {
        switch (token_) {
        case kind(";"): return word(k_empty);
        case kind("break"): return word(k_break);
        case kind("goto"): advance(); return make_node(k_goto, name());
        case kind("do"): return make_node(k_do, loop_body());
        case kind("if"): advance(); return if_statement();
        case kind("for"): advance(); return for_statement();
        case kind("local"): advance(); return local_statement();
        case kind("function"): advance(); return function_statement();
        case kind("::"): {
            advance();
            node* const label = name();
            expect(kind("::"));
            return make_node(k_label, label);
        }
        case kind("while"): {
            advance();
            node* const condition = expression();
            return make_node(k_while, condition, loop_body());
        }
        case kind("repeat"): {
            advance();
            node* const body = block_until(kind("until"));
            return make_node(k_repeat, body, expression());
        }
        default: return call_or_assignment();
        }
    }

    node* if_statement() {
        node* condition = expression_until(kind("then"));
        node* branches = make_node(k_if, condition, block());
        while (accept(kind("elseif"))) {
            condition = expression_until(kind("then"));
            branches = make_node(k_elseif, branches, condition, block());
        }
        if (accept(kind("else"))) branches = make_node(k_else, branches, block());
        expect(kind("end"));
        return branches;
    }

    node* for_statement() {
        node* names = name();
        if (accept(kind("="))) {
            node* const first = expression_until(kind(","));
            node* const last = expression();
            if (!accept(kind(","))) return make_node(k_for, names, first, last, loop_body());
            node* const step = expression();
            return make_node(k_for, names, first, last, step, loop_body());
        }
        while (accept(kind(","))) names = make_node(k_list, names, name());
        expect(kind("in"));
        node* const values = expressions();
        return make_node(k_for_in, names, values, loop_body());
    }

    node* name_with_attribute() {
        node* const declared = name();
        if (!accept(kind("<"))) return declared;
        node* const attribute = name();
        expect(kind(">"));
        return make_node(k_attribute, declared, attribute);
    }

    node* local_statement() {
        if (accept(kind("function"))) {
            node* const declared = name();
            return make_node(k_local_function, declared, function_body());
        }
        node* names = name_with_attribute();
        while (accept(kind(","))) names = make_node(k_list, names, name_with_attribute());
        return accept(kind("=")) ? make_node(k_local, names, expressions()) : make_node(k_local, names);
    }

    node* function_statement() {
        node* path = name();
        while (accept(kind("."))) path = make_node(k_member, path, name());
        if (accept(kind(":"))) path = make_node(k_method, path, name());
        return make_node(k_function, path, function_body());
    }

    static node* variable(node* target) {
        if (target->kind != leaf_node::leaf_kind && target->kind != k_member && target->kind != k_index)
            fail();
        return target;
    }

    node* call_or_assignment() {
        node* targets = suffixed(prefix());
        if (targets->kind == k_call || targets->kind == k_method_call) return targets;
        variable(targets);
        while (accept(kind(","))) targets = make_node(k_list, targets, variable(suffixed(prefix())));
        expect(kind("="));
        return make_node(k_assign, targets, expressions());
    }

    node* parameters() {
        if (token_ == kind(")")) return nullptr;
        if (token_ == kind("...")) return word(k_dots);
        node* names = name();
        while (accept(kind(","))) {
            if (accept(kind("..."))) return make_node(k_dots, names);
            names = make_node(k_list, names, name());
        }
        return names;
    }

    node* function_body() {
        expect(kind("("));
        node* const names = parameters();
        expect(kind(")"));
        return make_node(k_body, names, block_until(kind("end")));
    }

    node* prefix() {
        return accept(kind("(")) ? make_node(k_parentheses, expression_until(kind(")"))) : name();
    }

    node* arguments() {
        if (token_ == kind("{")) return table();
        if (token_ == kind("short_string") || token_ == kind("long_string")) return take();
        expect(kind("("));
        node* const list = token_ == kind(")") ? nullptr : expressions();
        expect(kind(")"));
        return list;
    }

    node* suffixed(node* left) {
        for (;;) {
            switch (token_) {
            case kind("."):
                advance();
                left = make_node(k_member, left, name());
                break;
            case kind("["):
                advance();
                left = make_node(k_index, left, expression_until(kind("]")));
                break;
            case kind(":"): {
                advance();
                node* const method = name();
                left = make_node(k_method_call, left, method, arguments());
                break;
            }
            case kind("("):
            case kind("{"):
            case kind("short_string"):
            case kind("long_string"): left = make_node(k_call, left, arguments()); break;
            default: return left;
            }
        }
    }

    node* field() {
        if (accept(kind("["))) {
            node* const key = expression_until(kind("]"));
            expect(kind("="));
            return make_node(k_indexed_field, key, expression());
        }
        if (token_ != kind("name")) return expression();
        node* const first = take();
        return accept(kind("=")) ? make_node(k_named_field, first, expression())
                                 : operations(suffixed(first), 0);
    }

    node* table() {
        advance();
        if (accept(kind("}"))) return make_node(k_table);
        node* fields = field();
        while ((accept(kind(",")) || accept(kind(";"))) && token_ != kind("}"))
            fields = make_node(k_list, fields, field());
        expect(kind("}"));
        return make_node(k_table, fields);
    }

    node* unary(lua_kind made) {
        advance();
        return make_node(made, expression(unary_binding));
    }

    node* operand() {
        switch (token_) {
        case kind("numeral"):
        case kind("short_string"):
        case kind("long_string"): return take();
        case kind("nil"): return word(k_nil);
        case kind("false"): return word(k_false);
        case kind("true"): return word(k_true);
        case kind("..."): return word(k_dots);
        case kind("{"): return table();
        case kind("function"): advance(); return function_body();
        case kind("not"): return unary(k_not);
        case kind("#"): return unary(k_length);
        case kind("-"): return unary(k_negate);
        case kind("~"): return unary(k_complement);
        default: return suffixed(prefix());
        }
    }

    node* operations(node* left, int limit) {
        for (binding next{}; (next = bindings.of[token_]).left > limit;) {
            advance();
            left = make_node(next.made, left, expression(next.right));
        }
        return left;
    }

    node* expression(int limit = 0) { return operations(operand(), limit); }

    node* expressions() {
        node* list = expression();
        while (accept(kind(","))) list = make_node(k_list, list, expression());
        return list;
    }

    input text_;
    int token_ = YYEOF;
    node* value_ = nullptr;
};

class parser : public document {
public:
    using document::document;

    bool parse_document() override {
        arena::clear();
        const auto* const first = reinterpret_cast<const unsigned char*>(file.text);
        try {
            root_ = descent{{first, first + file.size}}.chunk();
            return true;
        } catch (const syntax_error&) {
            return false;
        }
    }

    [[nodiscard]] checksum sum() const override { return checksum_of(root_); }

private:
    node* root_ = nullptr;
};

const bool entered = enter<parser>("re2c with recursive descent");

} // namespace
