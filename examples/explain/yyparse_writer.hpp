// A Bison file as a stand-in for the parser and the header that Bison's C skeleton makes of it.
#pragma once

#include "cpp_names.hpp"
#include "skeleton_writer.hpp"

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

class yyparse_writer : skeleton_writer {
public:
    /// `text` has no errors. `path` is for `#line`.
    yyparse_writer(std::string_view text, std::string_view path) : skeleton_writer{text, path} {
        for (const rule_code& rule : file_.rules) actions_.push_back(translated(rule));
        for (const lexeme& code : settings_.code["initial-action"])
            initial_actions_.emplace_back(code.line, translated(code, -1, "yylval", "yylloc"));
        gather_destructors();
        for (const char* const place : {"top", "requires", "provides", "before", "after", ""})
            for (const lexeme& code : code_at(place)) check_helpers(code);
        check_helpers(file_.epilogue);
        check_default_reductions(text);
    }

    [[nodiscard]] const std::multiset<remark>& remarks() const { return settings_.remarks; }

    [[nodiscard]] bool counts_conflicts() const { return file_.source.has_expected_counts; }

    std::string header() {
        put("/* Converted from a Bison file by constlr-explain. Edit that file, and not this. */\n");
        write_declarations();
        return std::move(out_);
    }

    /// The counts are of the conflicts, which Bison takes with a warning if the file has no `%expect`.
    std::string parser(method algorithm, int shift_reduce, int reduce_reduce) {
        put("// Converted from a Bison file by constlr-explain. Edit that file, and not this.\n");
        write_code("top");
        put("#include <constlr/yyparse.hpp>\n\n#include <stdio.h>\n#include <stdlib.h>\n\n");
        write_grammar(algorithm, shift_reduce, reduce_reduce);
        // The file's macros may have any name that does not start with `yy`.
        put("namespace yylibrary = constlr::detail;\n\n#define YYBISON 30802\n");
        write_renaming();
        write_code("before");
        write_declarations();
        write_code("after");
        write_code("");
        put(macros, location_merging, location_printing, "#define YYERRCODE ", settings_.token_prefix,
            settings_.type_prefix, "UNDEF\n\n");
        if (!settings_.is_pure) put(variables());
        put("#if ", settings_.type_prefix, "DEBUG\nint yydebug;\n#endif\n\n");
        write_parser_class();
        put("int yyparse(", parameters(), ") {\n    yyparser<yygrammar> yystate{", names_of("parse-param"),
            "};\n#ifdef YYMAXDEPTH\n    return yylibrary::run_yyparse<yygrammar>(yystate, "
            "yylibrary::yydepth_limit(YYINITDEPTH, YYMAXDEPTH));\n"
            "#else\n    return yylibrary::run_yyparse<yygrammar>(yystate);\n#endif\n}\n");
        if (!file_.epilogue.text.empty()) quote(file_.epilogue.line, file_.epilogue.text);
        return std::move(out_);
    }

private:
    static constexpr std::string_view macros = R"(
#define YYACCEPT return 0
#define YYABORT return 1
#define YYNOMEM return (yyreport_full_stack(), 2)
#define YYERROR return yylibrary::yyrecover
#define yyerrok (yyframe.yyshifted = 3)
#define YYRECOVERING() (yyframe.yyshifted < 3)
#define YYRHSLOC(Rhs, K) ((Rhs)[K])
#define YY_USE(Value) ((void)(Value))
#ifndef YY_
#define YY_(Message) Message
#endif
#ifndef YYINITDEPTH
#define YYINITDEPTH 200
#endif
#ifndef YYFPRINTF
#define YYFPRINTF fprintf
#endif
)";

    // References in code

    [[nodiscard]] std::string typed(const std::string& value, int symbol, std::string_view given) const {
        const std::string tag{given.empty() && symbol >= 0 ? file_.tag_of(symbol) : given};
        if (tag.empty()) return "(" + value + ")";
        if (settings_.tags_are_types && !given.empty())
            return "(*reinterpret_cast<" + tag + "*>(&" + value + "))";
        return "(" + value + "." + (settings_.tags_are_types ? settings_.member_of(file_, symbol) : tag) +
               ")";
    }

    /// `value` and `location` stand for `$$` and `@$`.
    std::string translated(const lexeme& code, const rule_code& rule, const std::string& value,
                           const std::string& location) {
        const std::vector<code_piece> pieces = code_cutter{code.text, code.line}.pieces();
        std::string made;
        for (const code_piece& piece : pieces) {
            if (piece.kind == code_piece::word) check_word(piece, code);
            const int position = piece.kind < code_piece::value ? -1 : rule.position_of(piece.target);
            if (position < 0) {
                if (piece.kind >= code_piece::value) settings_.refuse(piece.line, piece.text);
                made += piece.text;
                continue;
            }
            const std::string right = "yyframe.yyright[" + std::to_string(position - 1) + "]->";
            const int symbol = rule.at(position).symbol;
            made += piece.kind == code_piece::location
                        ? typed(position == 0 ? location : right + "yylocation", -1, "")
                        : typed(position == 0 ? value : right + "yyvalue", symbol, piece.tag);
        }
        return made;
    }

    std::string translated(const rule_code& rule) {
        return translated(rule.action, rule, "yyframe.yyleft.yyvalue", "yyframe.yyleft.yylocation");
    }

    std::string translated(const lexeme& code, int symbol, const std::string& value,
                           const std::string& location) {
        return translated(code, rule_code{{}, {symbol, ""}, {}}, value, location);
    }

    /// A macro or a function outside the actions can change the lookahead as well as they can.
    void check_helpers(const lexeme& code) {
        for (const code_piece& piece : code_cutter{code.text, code.line}.pieces())
            if (piece.kind == code_piece::word) check_word(piece, code);
    }

    /// The lookahead can be read, but not changed.
    void check_word(const code_piece& word, const lexeme& code) {
        if (is_among(word.text, {"yyclearin", "YYBACKUP", "yyvsp", "yylsp", "yyssp"}))
            settings_.refuse(word.line, word.text);
        if (word.text != "yychar") return;
        const std::string_view rest = trimmed(code.text.substr(
            static_cast<std::size_t>(word.text.data() - code.text.data()) + word.text.size()));
        if (rest.starts_with('=') && !rest.starts_with("=="))
            settings_.refuse(word.line, "an assignment to yychar");
    }

    /// With hidden left recursion a default reduction could loop, so the library's table has none.
    void check_default_reductions(std::string_view text) {
        const auto source = read_yacc(text);
        const auto numbered = run(numbering_job{source}).result;
        if (!run(first_sets_job{numbered}).result.hidden_left_recursion) return;
        settings_.remarks.insert(
            {std::ranges::find(file_.lexemes, yacc_token::separator, &lexeme::kind)->line,
             "the rules have hidden left recursion, so unlike Bison's this parser reads a token "
             "before every reduction, and may find an error and recover from it sooner",
             false});
    }

    // Destructors

    /// A symbol takes the `%destructor` that names it, or else that of its tag, or else `<*>` or `<>`.
    void gather_destructors() {
        std::map<int, const lexeme*> by_symbol;
        std::map<std::string_view, const lexeme*> by_tag;
        for (const declaration& each : file_.declarations) {
            if (each.name != "destructor") continue;
            for (const lexeme& word : each.arguments) {
                if (word.kind == yacc_token::tag) by_tag.emplace(word.inside(), each.arguments.data());
                if (word.is_symbol()) by_symbol.emplace(file_.symbol_of(word), each.arguments.data());
            }
        }
        const auto add = [&](int symbol, int maker, bool has_default) {
            const std::string_view tag = file_.tag_of(symbol);
            const std::string_view any = tag.empty() ? "" : "*";
            const lexeme* const code = by_symbol.contains(symbol)             ? by_symbol.at(symbol)
                                       : !tag.empty() && by_tag.contains(tag) ? by_tag.at(tag)
                                       : has_default && by_tag.contains(any)  ? by_tag.at(any)
                                                                              : nullptr;
            if (code != nullptr)
                destructors_[{code->line, translated(*code, symbol, "yydiscarded", "yywhere")}].push_back(
                    maker);
        };
        for (const numbered_token& token : settings_.tokens)
            add(token.symbol, token.code, token.code != 0 || !token.identifier.empty());
        // A mid-rule action that sets no value has nothing to destroy.
        for (std::size_t index = 0; index < file_.rules.size(); ++index) {
            const int left = file_.rules[index].left.symbol;
            add(left, -static_cast<int>(index) - 1,
                !file_.is_mid_rule(left) || actions_[index].find("yyleft.yyvalue") != std::string::npos);
        }
    }

    // The header

    void write_declarations() {
        const std::string& big = settings_.type_prefix;
        const std::string guard = "CONSTLR_" + settings_.prefix + "parse_DECLARED";
        put("\n#ifndef ", guard, "\n#define ", guard, "\n\n");
        for (const remark& each : settings_.remarks)
            if (each.is_fatal) quote(each.line, "#error " + cpp_string(each.words));
        if (big != "YY")
            put("#if !defined ", big, "DEBUG && defined YYDEBUG\n#define ", big, "DEBUG YYDEBUG\n#endif\n");
        put("#ifndef ", big, "DEBUG\n#define ", big, "DEBUG ", settings_.has_debug ? "1" : "0",
            "\n#endif\n#if ", big, "DEBUG\nextern int ", settings_.prefix, "debug;\n#endif\n");
        write_code("requires");
        write_token_kinds();
        write_value_type([&](int symbol) { return file_.tag_of(symbol); });
        if (settings_.has_locations) write_location_type();
        write_externs();

        put("\nint ", settings_.prefix, "parse(", parameters(), ");\n");
        write_code("provides");
        put("\n#endif\n");
    }

    // The parser

    /// The file's own text without its code, so that no name of a symbol can hide one in an action. It
    /// stands before that code, whose macros could change it.
    void write_grammar(method algorithm, int shift_reduce, int reduce_reduce) {
        put("namespace {\n\nstruct yygrammar {\n    using algorithm = constlr::", name_of(algorithm),
            ";\n\n    static constexpr auto rules = constlr::rules(\n        constlr::yacc(\n");
        std::string line;
        if (!file_.source.has_expected_counts)
            line = "%expect " + std::to_string(shift_reduce) + " %expect-rr " +
                   std::to_string(reduce_reduce) + " ";
        for (std::size_t index = 0; index < file_.lexemes.size(); ++index) {
            const lexeme& word = file_.lexemes[index];
            const bool is_kept =
                word.kind != yacc_token::code || (index > 0 && file_.lexemes[index - 1].text == "lr.type");
            line.append(word.kind == yacc_token::prologue ? "%{%}" : is_kept ? word.text : "{}").append(" ");
            if (index + 1 == file_.lexemes.size() || file_.lexemes[index + 1].line != word.line)
                put("            ", cpp_string(std::exchange(line, "")), "\n");
        }
        put("        )");
        for (const numbered_token& token : settings_.tokens) {
            if (token.code == 0) continue;
            const declared_symbol& declared = file_.source.symbols[token.symbol];
            const std::string name = cpp_string(file_.source.text(declared.name));
            put(",\n        constlr::bind(", std::to_string(token.code), ", ",
                declared.spelling == declared.name ? name : "constlr::terminal<>{" + name + "}", ")");
        }
        put(");\n};\n\n} // namespace\n\n");
    }

    /// In an unnamed namespace, an `extern` declaration in an action would not find the program's name. So
    /// the class is global, and is a template whose argument keeps it apart from those of other parsers.
    void write_parser_class() {
        const auto flag = [](bool value) { return value ? " = true;\n" : " = false;\n"; };
        const bool has_locations = settings_.has_locations;
        // The types are named outside the class, in which a parameter could hide a type of the same name.
        std::string members;
        const std::vector<std::string_view> names = parameter_names("parse-param");
        for (std::size_t index = 0; index < names.size(); ++index) {
            const lexeme& code = code_at("parse-param")[index];
            const std::string name{names[index]};
            quote(code.line, "using yytype_of_" + name + " = yylibrary::yyparameter<void(" +
                                 std::string{code.inside()} + ")>;");
            members.append("    yytype_of_").append(name).append(" ").append(name).append(";\n");
        }
        put("\nextern \"C++\" template <class>\nstruct yyparser {\n", members);
        if (settings_.is_pure) put(variables());
        put("\n    using yyvalue_type = YYSTYPE;\n    using yylocation_type = ",
            has_locations ? "YYLTYPE" : "yylibrary::yyno_location",
            ";\n    using yyframe_type = yylibrary::yyframe<yyvalue_type, yylocation_type>;\n"
            "    static constexpr bool yyhas_locations",
            flag(has_locations), "    static constexpr bool yyhas_destructors", flag(!destructors_.empty()),
            "    static constexpr bool yyis_verbose", flag(settings_.is_verbose),
            "    static constexpr int yyerror_code = ", std::to_string(settings_.error_code()),
            ";\n    static constexpr int yyundefined_code = ", std::to_string(settings_.undefined_code),
            ";\n"
            "    static constexpr bool yyhas_trace = ",
            settings_.type_prefix, "DEBUG != 0;\n#if ", settings_.type_prefix,
            "DEBUG\n    static bool yytraces() { return yydebug != 0; }\n"
            "    static void yytrace(const char* yyline) { YYFPRINTF(stderr, \"%s\\n\", yyline); "
            "}\n#endif\n\n");
        write_interface();
        write_destructors();
        for (std::size_t index = 0; index < actions_.size(); ++index) {
            if (actions_[index].empty()) continue;
            // In Bison an action is a case of a `switch`, so it may end with `break`.
            put("\n    int yyaction", std::to_string(index + 1),
                "([[maybe_unused]] yyframe_type yyframe) {\n        do\n");
            quote(file_.rules[index].action.line, actions_[index]);
            put("        while (false);\n        return yylibrary::yyproceed;\n    }\n");
        }
        // In a template, clang 14 needs the arrays' bounds.
        put("\n    static constexpr yylibrary::yyrule<yyframe_type, yyparser> yyrules[",
            std::to_string(actions_.size()), "] = {\n");
        for (std::size_t index = 0; index < actions_.size(); ++index)
            put("        {", std::to_string(file_.rules[index].visible.size()),
                actions_[index].empty() ? "" : ", true, &yyparser::yyaction" + std::to_string(index + 1),
                "},\n");
        put("    };\n\n    static constexpr yylibrary::yytoken yytokens[",
            std::to_string(settings_.tokens.size()), "] = {\n");
        for (const numbered_token& token : settings_.tokens)
            put("        {", std::to_string(token.code), ", ", cpp_string(token.shown), "},\n");
        put("    };\n};\n\n");
    }

    void write_interface() {
        const bool has_locations = settings_.has_locations;
        put("    int& yycode() { return yychar; }\n    int& yyerrors() { return yynerrs; }\n"
            "    YYSTYPE& yyvalue() { return yylval; }\n",
            has_locations ? "    YYLTYPE& yylocation() { return yylloc; }\n"
                            "    void yylocate(YYLTYPE& yyleft, auto&& yyright, int yycount) {\n"
                            "        YYLLOC_DEFAULT(yyleft, yyright, yycount);\n    }\n"
                          : "    yylocation_type yylocation() { return {}; }\n",
            "    int yyread() { return ", scanner_call(), "; }\n");
        // As in Bison, a fixed message is a literal, so `yyerror` may keep it or take it as a format.
        put("    void yyreport(", settings_.is_verbose ? "char* yymessage" : "", ") { ",
            error_call(settings_.is_verbose ? "yymessage" : "YY_(\"syntax error\")"),
            "; }\n    void yyreport_full_stack() { ", error_call("YY_(\"memory exhausted\")"),
            "; }\n\n    int yystart() {\n");
        for (const auto& [line, code] : initial_actions_) quote(line, code);
        put("        return yylibrary::yyproceed;\n    }\n");
    }

    void write_destructors() {
        if (destructors_.empty()) return;
        put("\n    void yydestruct(int yymaker, [[maybe_unused]] YYSTYPE& yydiscarded,\n"
            "                    [[maybe_unused]] yylocation_type yywhere) {\n        switch (yymaker) {\n");
        for (const auto& [code, makers] : destructors_) {
            for (const int maker : makers) put("        case ", std::to_string(maker), ":\n");
            quote(code.first, code.second);
            put("            break;\n");
        }
        put("        default: break;\n        }\n    }\n");
    }

    /// Code with its references replaced: by rule; with its line; and the same with what it destroys.
    std::vector<std::string> actions_;
    std::vector<std::pair<int, std::string>> initial_actions_;
    std::map<std::pair<int, std::string>, std::vector<int>> destructors_;
};

} // namespace explain
