// What a Bison file asks of the C skeleton, and what of that cannot be had.
#pragma once

#include "bison_file.hpp"
#include "user_code.hpp"

#include <map>
#include <set>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace explain {

/// Something in the file that is not carried over.
struct remark {
    int line;
    std::string words;
    /// Whether the parser would behave otherwise, and so must not compile.
    bool is_fatal = true;

    bool operator<(const remark& other) const { return line < other.line; }
};

struct numbered_token {
    int symbol;
    int code;
    /// Its enumerator, or empty; and its name in messages.
    std::string_view identifier;
    std::string shown;

    [[nodiscard]] bool has_enumerator() const {
        return !identifier.empty() && identifier != "YYUNDEF" &&
               std::ranges::all_of(identifier, is_word_character);
    }
};

class skeleton_settings {
public:
    std::multiset<remark> remarks;
    /// The prefixes of functions and variables, of the enumeration of tokens, and of the other types.
    std::string prefix = "yy";
    std::string enum_prefix = "yy";
    std::string type_prefix = "YY";
    std::string token_prefix;
    std::string union_name;
    /// Types that are given by name.
    std::string value_type;
    std::string location_type;
    /// Whether tags are types, and not members: `%define api.value.type union`.
    bool tags_are_types = false;
    // What only `--format cpp` carries over: the C++ skeletons, `api.value.type variant` and
    // `api.value.automove`.
    bool is_in_c = true;
    bool has_variants = false;
    bool moves_values = false;

    bool has_raw_numbers = false;
    bool is_pure = false;
    bool is_fully_pure = false;
    bool is_verbose = false;
    bool has_locations = false;
    bool has_debug = false;
    bool has_lines = true;
    bool has_token_macros = false;
    /// By qualifier, as in `%code requires`. Prologues are `before` or `after` the `%union`, and there are
    /// also `union`, `initial-action`, `parse-param` and `lex-param`.
    std::map<std::string, std::vector<lexeme>, std::less<>> code;
    /// In Bison's order, from the end of input on.
    std::vector<numbered_token> tokens;
    int undefined_code = 0;

    explicit skeleton_settings(const bison_file& file) {
        for (const declaration& each : file.declarations) read(each);
        if (file.source.start_count > 1) refuse(1, "a second start symbol");
        for (const lexeme& word : file.lexemes)
            if (word.kind == yacc_token::code)
                for (const code_piece& piece : code_cutter{word.text, word.line}.pieces())
                    has_locations = has_locations || piece.kind == code_piece::location;
        number_tokens(file);
    }

    /// The member of the union that `%define api.value.type union` gives a symbol.
    [[nodiscard]] std::string member_of(const bison_file& file, int symbol) const {
        const declared_symbol& declared = file.source.symbols[symbol];
        const std::string_view name = file.source.text(declared.name);
        if (declared.spelling == declared.name || !std::all_of(name.begin(), name.end(), is_word_character))
            return "yysymbol" + std::to_string(symbol);
        return std::string{declared.is_terminal ? token_prefix : ""}.append(name);
    }

    /// The number of `YYerror`.
    [[nodiscard]] int error_code() const { return has_raw_numbers ? 1 : 256; }

    void refuse(int line, std::string_view what) {
        remarks.insert({line, std::string{what}.append(" cannot be carried over")});
    }

private:
    void read(const declaration& each) {
        const std::string_view first = each.arguments.empty() ? "" : trimmed(each.arguments[0].inside());
        if (each.name.empty()) {
            code[code.contains("union") ? "after" : "before"].push_back(each.head);
        } else if (is_among(each.name,
                            {"code", "union", "initial-action", "param", "parse-param", "lex-param"})) {
            read_code(each);
        } else if (each.name == "define") {
            define(each.head.line, first,
                   each.arguments.size() < 2 ? "" : trimmed(each.arguments[1].inside()),
                   each.arguments.back().kind == yacc_token::code);
        } else if (each.name == "name-prefix") {
            prefix = first;
        } else if (each.name == "debug") {
            define(each.head.line, "parse.trace", "", false);
        } else if (directive_named(each.name) == directive::generalized ||
                   (each.name == "skeleton" && first != "yacc.c") ||
                   (each.name == "language" && !is_among(first, {"c", "C"}))) {
            refuse(each.head.line,
                   std::string{each.head.text}.append(first.empty() ? "" : " ").append(first));
        }
        if (each.name == "skeleton") is_in_c = first.ends_with(".c");
        if (each.name == "language") is_in_c = is_among(first, {"c", "C"});
        is_pure = is_pure || each.name == "pure-parser";
        is_verbose = is_verbose || each.name == "error-verbose";
        has_locations = has_locations || each.name == "locations";
        has_lines = has_lines && each.name != "no-lines";
        has_token_macros = has_token_macros || each.name == "yacc";
    }

    void read_code(const declaration& each) {
        std::string place = each.name == "code" ? "" : each.name;
        for (const lexeme& word : each.arguments) {
            if (word.kind != yacc_token::code) {
                (each.name == "union" ? union_name : place) = word.text;
                if (each.name != "union" && !is_among(place, {"top", "requires", "provides"}))
                    refuse(word.line, "%code " + place);
            } else if (place == "param") {
                code["parse-param"].push_back(word);
                code["lex-param"].push_back(word);
            } else {
                code[place].push_back(word);
            }
        }
    }

    void define(int line, std::string_view name, std::string_view value, bool is_braced) {
        if (name == "api.value.type") has_variants = !is_braced && value == "variant";
        if (name == "api.value.automove") moves_values = value != "false";
        if (name == "api.token.raw") has_raw_numbers = value != "false";
        if (name == "api.prefix") {
            prefix = enum_prefix = type_prefix = value;
            for (char& letter : type_prefix)
                if (is_ascii_letter(letter)) letter = static_cast<char>(letter & ~0x20);
        } else if (name == "api.token.prefix") {
            token_prefix = value;
        } else if (name == "api.value.union.name") {
            union_name = value;
        } else if (name == "api.location.type") {
            location_type = value;
        } else if (name == "api.value.type" && is_braced) {
            value_type = value;
        } else if (name == "api.value.type" && is_among(value, {"union", "union-directive"})) {
            tags_are_types = value == "union";
        } else if (name == "api.pure") {
            is_pure = value != "false";
            is_fully_pure = value == "full";
        } else if (name == "parse.error" && value != "custom") {
            is_verbose = value != "simple";
            is_detailed_ = value == "detailed";
        } else if (name == "parse.trace" && value != "false") {
            has_debug = true;
        } else if (!is_among(name, {"lr.type", "lr.keep-unreachable-state", "api.header.include",
                                    "parse.assert", "api.symbol.prefix", "api.token.raw"}) &&
                   !is_among(value, {"false", "none", "pull", "most"})) {
            refuse(line, std::string{"%define "}.append(name).append(value.empty() ? "" : " ").append(value));
        }
    }

    /// Bison numbers the tokens that have no number after the highest that has, and never below 257. Under
    /// `api.token.raw` they follow `YYerror`, which is 1.
    void number_tokens(const bison_file& file) {
        std::map<int, numbered_token> found{
            {declared_end_of_input, {declared_end_of_input, 0, "", "end of file"}}};
        std::map<int, const char*> places;
        for (const lexeme& word : file.lexemes) {
            const int symbol = word.is_symbol() ? file.symbol_of(word) : -1;
            if (symbol <= declared_error || !file.source.symbols[symbol].is_terminal) continue;
            const int number =
                word.kind == yacc_token::character ? static_cast<unsigned char>(word.bytes[0]) : -1;
            found.try_emplace(symbol, numbered_token{symbol, number, "", name_in_messages(word)});
            places.try_emplace(symbol, word.text.data());
        }
        for (const declaration& each : file.declarations) declare_tokens(file, each, found, places);

        int highest = error_code();
        for (auto& [symbol, token] : found) {
            if (has_raw_numbers && token.code != 0) token.code = -1;
            highest = std::max(highest, token.code);
            tokens.push_back(std::move(token));
        }
        std::sort(tokens.begin() + 1, tokens.end(), [&](const numbered_token& a, const numbered_token& b) {
            return places.at(a.symbol) < places.at(b.symbol);
        });
        undefined_code = ++highest;
        for (numbered_token& token : tokens)
            if (token.code < 0) token.code = token.identifier == "YYUNDEF" ? undefined_code : ++highest;
    }

    /// A token's place in the order is its first `%token`, or else its first mention.
    void declare_tokens(const bison_file& file, const declaration& each, std::map<int, numbered_token>& found,
                        std::map<int, const char*>& places) {
        const directive kind = directive_named(each.name);
        if (kind == directive::unknown || kind > directive::precedence) return;
        numbered_token* token = nullptr;
        for (const lexeme& word : each.arguments) {
            if (word.kind == yacc_token::number && token != nullptr) token->code = word.number;
            if (word.kind == yacc_token::number && word.number == 256)
                refuse(word.line, "the token number 256");
            if (!word.is_symbol()) continue;
            const auto known = found.find(file.symbol_of(word));
            token = known == found.end() ? nullptr : &known->second;
            if (token == nullptr) continue;
            if (word.kind == yacc_token::identifier) token->identifier = word.text;
            if (kind != directive::token) continue;
            const bool is_first = declared_.insert(token->symbol).second;
            if (is_first) places[token->symbol] = word.text.data();
            if (is_first || word.kind == yacc_token::string) token->shown = name_in_messages(word);
        }
    }

    /// Under `parse.error verbose`, a string keeps its quotes if it has a comma, an apostrophe, or an escape
    /// other than that of a backslash.
    [[nodiscard]] std::string name_in_messages(const lexeme& word) const {
        bool is_quoted = word.kind != yacc_token::string;
        for (std::size_t at = 0; at < word.text.size() && !is_quoted && !is_detailed_; ++at)
            is_quoted = word.text[at] == '\\' ? word.text[++at] != '\\'
                                              : word.text[at] == ',' || word.text[at] == '\'';
        return is_quoted ? std::string{word.text} : word.bytes;
    }

    bool is_detailed_ = false;
    std::set<int> declared_;
};

} // namespace explain
