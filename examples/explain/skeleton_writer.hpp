// The declarations that the code of a Bison file expects of its parser, for both forms of conversion.
#pragma once

#include "cpp_names.hpp"
#include "skeleton_settings.hpp"

#include <algorithm>
#include <cstddef>
#include <span>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace explain {

class skeleton_writer {
protected:
    /// `text` has no errors. `path` is for `#line`.
    skeleton_writer(std::string_view text, std::string_view path)
        : file_{text}, settings_{file_}, path_{cpp_string(path)},
          own_path_{cpp_string(std::string{path}.append(", converted"))} {}

    static constexpr std::string_view location_merging = R"(#ifndef YYLLOC_DEFAULT
#define YYLLOC_DEFAULT(Current, Rhs, N) \
    ((Current).first_line = (N) ? (Rhs)[1].first_line : (Rhs)[0].last_line, \
     (Current).first_column = (N) ? (Rhs)[1].first_column : (Rhs)[0].last_column, \
     (Current).last_line = (Rhs)[N].last_line, (Current).last_column = (Rhs)[N].last_column)
#endif
)";

    static constexpr std::string_view location_printing = R"(#ifndef YYLOCATION_PRINT
#define YYLOCATION_PRINT(File, Place) \
    (fprintf(File, "%d.%d", (Place)->first_line, (Place)->first_column), \
     (Place)->first_line < (Place)->last_line \
         ? fprintf(File, "-%d.%d", (Place)->last_line, (Place)->last_column - ((Place)->last_column > 0)) \
     : (Place)->first_column < (Place)->last_column - 1 ? fprintf(File, "-%d", (Place)->last_column - 1) : 0)
#endif
)";

    // Output

    void put(const auto&... texts) { (out_.append(texts), ...); }

    /// Writes a piece of the file, so that the compiler names its lines.
    void quote(int line, std::string_view code) {
        if (settings_.has_lines) put("#line ", std::to_string(line), " ", path_, "\n");
        put(code, "\n");
        lines_ += std::count(out_.begin() + counted_, out_.end(), '\n');
        counted_ = static_cast<std::ptrdiff_t>(out_.size());
        if (settings_.has_lines) put("#line ", std::to_string(lines_ + 2), " ", own_path_, "\n");
    }

    [[nodiscard]] std::span<const lexeme> code_at(std::string_view place) const {
        const auto found = settings_.code.find(place);
        return found == settings_.code.end() ? std::span<const lexeme>{} : found->second;
    }

    void write_code(std::string_view place) {
        for (const lexeme& code : code_at(place)) quote(code.line, code.inside());
    }

    // Parameters

    [[nodiscard]] std::string parameters() const {
        std::string list;
        for (const lexeme& code : code_at("parse-param"))
            list.append(list.empty() ? "" : ", ").append(trimmed(code.inside()));
        return list.empty() ? "void" : list;
    }

    /// The name of a parameter is its last word that is no number.
    [[nodiscard]] std::vector<std::string_view> parameter_names(std::string_view place) const {
        std::vector<std::string_view> names;
        for (const lexeme& code : code_at(place)) {
            std::string_view& name = names.emplace_back();
            for (const code_piece& piece : code_cutter{code.text, code.line}.pieces())
                if (piece.kind == code_piece::word && (piece.text[0] < '0' || piece.text[0] > '9'))
                    name = piece.text;
        }
        return names;
    }

    [[nodiscard]] std::string names_of(std::string_view place, std::string list = "") const {
        return joined(parameter_names(place), std::move(list));
    }

    [[nodiscard]] std::string scanner_call() const {
        return "yylex(" +
               names_of("lex-param", !settings_.is_pure        ? ""
                                     : settings_.has_locations ? "&yylval, &yylloc"
                                                               : "&yylval") +
               ")";
    }

    [[nodiscard]] std::string error_call(const std::string& message) const {
        const bool has_location =
            settings_.has_locations && settings_.is_pure &&
            (settings_.is_fully_pure || file_.source.asks_for_glr || !code_at("parse-param").empty());
        const std::string before = names_of("parse-param", has_location ? "&yylloc" : "");
        return "yyerror(" + before + (before.empty() ? "" : ", ") + message + ")";
    }

    // Declarations

    void write_token_kinds() {
        const std::string& big = settings_.type_prefix;
        std::vector<std::pair<std::string, int>> kinds{{big + "EMPTY", -2},
                                                       {big + "error", settings_.error_code()},
                                                       {big + "UNDEF", settings_.undefined_code}};
        for (const numbered_token& token : settings_.tokens) {
            const std::string_view name = token.identifier;
            if (token.code == 0 && name.empty()) kinds.emplace_back(big + "EOF", 0);
            if (token.has_enumerator()) kinds.emplace_back(name, token.code);
        }
        put("\n#ifndef ", big, "TOKENTYPE\n#define ", big, "TOKENTYPE\nenum ", settings_.enum_prefix,
            "tokentype {");
        for (const auto& [name, code] : kinds)
            put(&name == &kinds[0].first ? "\n    " : ",\n    ", settings_.token_prefix, name, " = ",
                std::to_string(code));
        put("\n};\ntypedef enum ", settings_.enum_prefix, "tokentype ", settings_.enum_prefix,
            "token_kind_t;\n#endif\n");
        if (!settings_.has_token_macros) return;
        for (const auto& [name, code] : kinds)
            put("#define ", settings_.token_prefix, name, " ", std::to_string(code), "\n");
    }

    /// `type_of` gives the type of a symbol, or nothing.
    void write_value_type(const auto& type_of) {
        const std::string type = settings_.type_prefix + "STYPE";
        put("\n#if !defined ", type, " && !defined ", type, "_IS_DECLARED\n");
        if (settings_.tags_are_types || !settings_.code["union"].empty()) {
            const std::string name = settings_.union_name.empty() ? type : settings_.union_name;
            put("union ", name, " {\n");
            write_code("union");
            for (int symbol = declared_error + 1;
                 settings_.tags_are_types && symbol < file_.source.symbol_count; ++symbol)
                if (!type_of(symbol).empty())
                    put("    ", type_of(symbol), " ", settings_.member_of(file_, symbol), ";\n");
            put("};\ntypedef union ", name, " ", type, ";\n");
        } else {
            put("typedef ", settings_.value_type.empty() ? "int" : settings_.value_type, " ", type, ";\n");
        }
        put("#define ", type, "_IS_TRIVIAL 1\n#define ", type, "_IS_DECLARED 1\n#endif\n");
    }

    void write_location_type() {
        const std::string type = settings_.type_prefix + "LTYPE";
        if (!settings_.location_type.empty())
            return put("typedef ", settings_.location_type, " ", type, ";\n");
        put("\n#if !defined ", type, " && !defined ", type, "_IS_DECLARED\ntypedef struct ", type,
            " {\n    int first_line;\n    int first_column;\n    int last_line;\n    int last_column;\n} ",
            type, ";\n#define ", type, "_IS_TRIVIAL 1\n#define ", type, "_IS_DECLARED 1\n#endif\n");
    }

    void write_externs() {
        if (settings_.is_pure) return;
        put("extern ", settings_.type_prefix, "STYPE ", settings_.prefix, "lval;\n");
        if (settings_.has_locations)
            put("extern ", settings_.type_prefix, "LTYPE ", settings_.prefix, "lloc;\n");
    }

    /// They are global, or in a pure parser its own. Each definition starts with `start`.
    [[nodiscard]] std::string variables(const std::string& start = "") const {
        std::string text =
            start + "int yychar = 0;\n" + start + "int yynerrs = 0;\n" + start + "YYSTYPE yylval{};\n";
        if (!settings_.has_locations) return text;
        return text + "#if " + settings_.type_prefix + "LTYPE_IS_TRIVIAL + 0\n" + start +
               "YYLTYPE yylloc{1, 1, 1, 1};\n#else\n" + start + "YYLTYPE yylloc{};\n#endif\n";
    }

    void write_renaming() {
        if (settings_.type_prefix != "YY")
            for (const char* const name : {"STYPE", "LTYPE"})
                put("#define YY", name, " ", settings_.type_prefix, name, "\n");
        if (settings_.prefix == "yy") return;
        for (const std::string_view name :
             {"parse", "lex", "error", "debug", "nerrs", "lval", "lloc", "char"})
            if (!settings_.is_pure || !is_among(name, {"lval", "lloc", "char"}))
                put("#define yy", name, " ", settings_.prefix, name, "\n");
    }

    bison_file file_;
    skeleton_settings settings_;
    std::string out_;

private:
    std::string path_;
    std::string own_path_;
    /// The lines in so many bytes of the output.
    std::ptrdiff_t lines_ = 0;
    std::ptrdiff_t counted_ = 0;
};

} // namespace explain
