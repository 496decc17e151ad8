// A Bison file as a header to go on with: its code, `struct grammar`, and what joins that to its scanner.
#pragma once

#include "grammar_writer.hpp"
#include "skeleton_writer.hpp"

#include <algorithm>
#include <cstddef>
#include <map>
#include <set>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace explain {

class cpp_writer : skeleton_writer {
public:
    /// `text` has no errors, and its lines end in LF.
    explicit cpp_writer(std::string_view text) : skeleton_writer{text, ""} {
        // What the C skeleton cannot do is no obstacle here.
        settings_.remarks.clear();
        settings_.has_lines = false;
        for (const auto& [place, passages] : settings_.code)
            for (const lexeme& code : passages) read_code({code.inside(), code.line});
        const code_tokens epilogue{file_.epilogue.text, file_.epilogue.line};
        read_code(epilogue);
        for (const code_piece& piece : epilogue.pieces)
            epilogue_needs_yyparse_ = epilogue_needs_yyparse_ || piece.text == "main" ||
                                      piece.text.starts_with("yy") ||
                                      piece.text.starts_with(settings_.prefix);
        for (const rule_code& rule : file_.rules)
            for (const auto& [name, line] : actions_.emplace_back(rule, macros_).names)
                action_names_.insert(name);
        for (const declaration& each : file_.declarations) refuse_declaration(each);
    }

    [[nodiscard]] const std::multiset<remark>& remarks() const { return settings_.remarks; }

    /// `found` has the conflicts of the table.
    std::string write(method algorithm, conflict_counts found) {
        const value_types types{file_, settings_, actions_};
        grammar_writer grammar{file_,    settings_,        types,
                               actions_, namer_for(types), parameter_names("parse-param")};
        // Without `%expect`, Bison takes any number of conflicts, but constlr must be told.
        const auto& source = file_.source;
        const std::string members =
            grammar.write(token_kinds(),
                          !source.has_expected_counts
                              ? found
                              : conflict_counts{source.expected_shift_reduce, source.expected_reduce_reduce});

        put("// Converted from a Bison file by constlr-explain.\n#pragma once\n\n");
        for (const remark& each : remarks())
            if (each.is_fatal)
                put("#error ", cpp_string("line " + std::to_string(each.line) + ": " + each.words), "\n");
        write_prologue(types);
        put("\nstruct grammar {\n");
        if (algorithm != method::lalr1) put("    using algorithm = constlr::", name_of(algorithm), ";\n\n");
        write_context();
        put(members, "};\n");
        if (has_scanner()) write_scanned_grammar(grammar, types);
        write_epilogue();
        return std::move(out_);
    }

private:
    static constexpr std::string_view merging_in_cpp = R"(#ifndef YYLLOC_DEFAULT
#define YYLLOC_DEFAULT(Current, Rhs, N) \
    ((Current).begin = (N) ? (Rhs)[1].begin : (Rhs)[0].end, (Current).end = (Rhs)[N].end)
#endif
)";

    void read_code(const code_tokens& code) {
        macros_.read(code);
        for (const code_piece& piece : code.pieces)
            if (piece.kind == code_piece::word) other_names_.insert(piece.text);
    }

    void refuse_declaration(const declaration& each) {
        if (each.name == "destructor")
            settings_.remarks.insert({each.head.line, "%destructor cannot be carried over; give those values "
                                                      "a type that frees them, such as std::unique_ptr"});
        if (each.name == "printer")
            settings_.remarks.insert(
                {each.head.line, "%printer is left out, since on_step shows no values", false});
        if (each.name == "initial-action" && settings_.is_in_c)
            settings_.remarks.insert({each.head.line, "%initial-action runs only in yyparse", false});
        if (each.name == "initial-action" && !settings_.is_in_c)
            settings_.refuse(each.head.line, "%initial-action");
    }

    [[nodiscard]] bool mentions(std::string_view name) const {
        return action_names_.contains(name) || other_names_.contains(name);
    }

    /// Whether the file has any code or types, and is written for a `yylex` that sets `yylval`.
    [[nodiscard]] bool has_scanner() const {
        const auto has_code = [](const action_code& action) { return action.size() > 0; };
        return settings_.is_in_c &&
               (file_.has_tags() || !other_names_.empty() || std::ranges::any_of(actions_, has_code));
    }

    [[nodiscard]] std::string enumerator(const numbered_token& token) const {
        return std::string{settings_.token_prefix}.append(token.identifier);
    }

    /// The tokens have enumerators only if the code needs them, since such a name may well be a macro.
    [[nodiscard]] bool has_enumerators() const {
        if (!settings_.is_in_c) return false;
        return mentions(settings_.enum_prefix + "token_kind_t") ||
               mentions(settings_.enum_prefix + "tokentype") ||
               std::ranges::any_of(settings_.tokens,
                                   [&](const numbered_token& token) { return mentions(enumerator(token)); });
    }

    /// A symbol is a member of the class, so its name must hide none that an action or a type uses.
    [[nodiscard]] cpp_namer namer_for(const value_types& types) const {
        cpp_namer namer;
        for (const std::string_view name : action_names_) namer.reserve(name);
        for (const auto& [name, body] : macros_.all()) namer.reserve(name);
        const auto reserve_words = [&](std::string_view code) {
            const code_tokens tokens{code, 0};
            for (std::size_t token = 0; token < tokens.size(); ++token)
                if (tokens.is_name(token)) namer.reserve(tokens.text(token));
        };
        for (int symbol = 0; symbol < file_.source.symbol_count; ++symbol)
            reserve_words(types.type_of(symbol));
        reserve_words(parameters());
        if (has_enumerators())
            for (const numbered_token& token : settings_.tokens) namer.reserve(enumerator(token));
        return namer;
    }

    /// By symbol: an enumerator, a character or a number.
    [[nodiscard]] std::map<int, std::string> token_kinds() const {
        std::map<int, std::string> kinds{{declared_end_of_input, "0"}};
        const bool has_names = has_enumerators();
        for (const numbered_token& token : settings_.tokens) {

            if (token.code == 0) continue;
            const bool is_plain_character = token.identifier.empty() && token.code >= ' ' &&
                                            token.code <= '~' && token.code != '\'' && token.code != '\\';
            kinds[token.symbol] = has_names && token.has_enumerator() ? enumerator(token)
                                  : is_plain_character
                                      ? std::string{'\'', static_cast<char>(token.code), '\''}
                                      : std::to_string(token.code);
        }
        return kinds;
    }

    void write_prologue(const value_types& types) {
        write_code("top");
        put("#include <constlr/", file_.source.asks_for_glr ? "explore" : "constlr", ".hpp>\n");
        // The code may rely on what Bison's skeleton includes.
        if (!settings_.is_in_c)
            put("\n#include <cstdlib>\n#include <iostream>\n#include <string>\n#include <vector>\n");
        if (has_scanner()) put("\n#include <stdlib.h>\n", has_locations() ? "#include <vector>\n" : "");
        if (has_scanner()) write_renaming();
        write_code("before");
        write_code("requires");
        if (has_enumerators()) write_token_kinds();
        if (has_scanner() || (!settings_.has_variants && file_.has_tags()))
            write_value_type([&](int symbol) { return types.type_of(symbol); });
        if (settings_.has_locations && has_location_type()) write_location_type();
        if (has_scanner()) write_externs();
        for (const char* const place : {"provides", "after", ""}) write_code(place);
        if (mentions("YYERROR"))
            put("#define YYERROR return constlr::failure{\"syntax error\"}.recoverable()\n");
        if (mentions("YYABORT")) put("#define YYABORT return constlr::failure{\"aborted\"}\n");
        if (mentions("YYNOMEM")) put("#define YYNOMEM return constlr::failure{\"memory exhausted\"}\n");
        if (mentions("YYRHSLOC")) put("#define YYRHSLOC(Rhs, K) ((Rhs)[K])\n");
        if (mentions("YYLOCATION_PRINT")) put(location_printing);
        if (has_locations()) put(settings_.is_in_c ? location_merging : merging_in_cpp);
    }

    /// The class `location` of the C++ skeletons is Bison's own.
    [[nodiscard]] bool has_location_type() const {
        return settings_.is_in_c || !settings_.location_type.empty();
    }

    /// Whether any action uses a location.
    [[nodiscard]] bool has_locations() const {
        return has_location_type() && std::ranges::any_of(actions_, [](const action_code& action) {
                   return std::ranges::count(action.pieces, code_piece::location, &code_piece::kind) > 0;
               });
    }

    [[nodiscard]] bool has_context() const { return has_locations() || !code_at("parse-param").empty(); }

    void write_context() {
        if (!has_context()) return;
        put("    struct context {\n");
        for (const lexeme& code : settings_.code["parse-param"])
            put("        ", trimmed(code.inside()), ";\n");
        if (has_locations())
            put(R"(        /// The location before the input, and then that of each token that has been read.
        std::vector<YYLTYPE> yylocations{};

        /// The location of a span of tokens.
        YYLTYPE yylocate(constlr::span yywhere) const {
            YYLTYPE yymerged = yylocations.at(yywhere.end);
            YYLLOC_DEFAULT(yymerged, (&yylocations[yywhere.begin]), static_cast<int>(yywhere.end - yywhere.begin));
            return yymerged;
        }
)");
        put("    };\n\n");
    }

    void write_scanned_grammar(const grammar_writer& grammar, const value_types& types) {
        put(R"(
/// `grammar` for a scanner that returns a token's number and sets `yylval`.
struct scanned_grammar : grammar {
    struct yytoken {
        int kind;
        YYSTYPE value;
    };

    static constexpr auto rules = constlr::rules(
        grammar::rules)");
        for (int symbol = declared_error + 1; symbol < file_.source.symbol_count; ++symbol) {
            if (!file_.source.symbols[symbol].is_terminal || !types.has_value(symbol)) continue;
            put(",\n        ", grammar.name(symbol), " >> [](const yytoken& yyread) { return yyread.value",
                types.member(symbol), "; }");
        }
        put(");\n};\n");
    }

    /// What belongs to a program that calls `yyparse` is compiled only on request.
    void write_epilogue() {
        const std::string_view epilogue = trimmed(file_.epilogue.text);
        if (!epilogue_needs_yyparse_ && !epilogue.empty()) put("\n", epilogue, "\n");
        if (!has_scanner() && !epilogue_needs_yyparse_) return;
        put("\n// Define this in one source file, for a program that still has its scanner and calls "
            "yyparse.\n"
            "#ifdef GRAMMAR_YYPARSE\n");
        if (has_scanner()) write_yyparse();
        if (epilogue_needs_yyparse_) put("\n", epilogue, "\n");
        put("\n#endif\n");
    }

    void write_yyparse() {
        if (!settings_.is_pure) put("\n", variables());
        if (mentions("yydebug")) put("int yydebug;\n");
        put("\nint yyparse(", parameters(), ") {\n");
        if (settings_.is_pure) put(variables("    [[maybe_unused]] "));
        for (const lexeme& code : code_at("initial-action")) write_initial_action(code);
        const std::string keep_location = "yycontext.yylocations.push_back(yylloc);\n";
        if (has_context()) put("    grammar::context yycontext{", names_of("parse-param"), "};\n");
        if (has_locations()) put("    ", keep_location);

        put("    const auto yynext = [&] {\n");
        put("        yychar = ", scanner_call(), ";\n");
        if (has_locations()) put("        ", keep_location);
        put("        return scanned_grammar::yytoken{yychar, yylval};\n");
        put("    };\n");

        put("    const auto yyreport = [&](const constlr::parse_error& yyproblem) {\n");
        put("        ++yynerrs;\n");
        put("        std::string yymessage = ",
            settings_.is_verbose ? "constlr::describe(yyproblem)" : "\"syntax error\"", ";\n");
        put("        if (yyproblem.kind != constlr::error_kind::action) ", error_call("yymessage.data()"),
            ";\n");
        put("    };\n");

        put("    const auto yyresult =\n");
        put("        constlr::parse<scanned_grammar>(constlr::pull(yynext), ",
            has_context() ? "yycontext, " : "", "constlr::on_error{yyreport});\n");
        put("    return yyresult.recovered() ? 0 : 1;\n}\n");
    }

    /// Its `$$` and `@$` are those of the first token.
    void write_initial_action(const lexeme& code) {
        put("    ");
        for (const code_piece& piece : code_cutter{code.text, code.line}.pieces()) {
            put(piece.kind == code_piece::location ? "yylloc"
                : piece.kind == code_piece::value  ? "yylval"
                                                   : piece.text);
            if (piece.kind == code_piece::value && !piece.tag.empty()) put(".", piece.tag);
        }
        put("\n");
    }

    macro_table macros_;
    /// By rule.
    std::vector<action_code> actions_;
    /// The names that actions use, and the words of all other code.
    word_set action_names_;
    word_set other_names_;
    bool epilogue_needs_yyparse_ = false;
};

} // namespace explain
