"""constlr-flex, which is built only where flex is installed, and what docs/bison.md says of flex."""

import os
import re
import shutil
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

sys.path.append(str(Path(__file__).parents[1] / "helpers"))
from example_programs import FOLDER, Outcome, main, run

CHECKOUT = Path(__file__).resolve().parents[2]
COMPILER = os.environ.get("CXX", "c++")


@unittest.skipUnless((FOLDER / "constlr-flex").exists(), "flex is not installed")
class Flex(unittest.TestCase):
    def test_statements(self) -> None:
        self.assertEqual(run("flex", "print 1 + 2; // three\r\nprint 4 - 5;"), Outcome(0, "3\n-1\n", ""))

    def test_errors_have_their_lines(self) -> None:
        self.assertEqual(run("flex", "print 1;\nprint 3 +\n  print;").errors,
                         "standard input:3:3: syntax error: found 'print', expected a number\n  print;\n  ^~~~~\n")
        self.assertEqual(run("flex", "print 1;\nprint 3\n").places(), ["2:8"])


@unittest.skipUnless(shutil.which("flex") and shutil.which(COMPILER), "flex or the compiler is not installed")
class Manual(unittest.TestCase):
    def output(self, options: str, rules: str, program: str) -> list[str]:
        """The words printed by a program that is linked with a flex scanner."""
        with tempfile.TemporaryDirectory() as name:
            folder = Path(name)
            (folder / "scanner.l").write_text(f"%option noyywrap\n{options}\n%{{\nint yylval;\n%}}\n%%\n{rules}\n%%\n")
            (folder / "main.cpp").write_text(
                "#include <constlr/constlr.hpp>\n#include <cstdio>\n#include <string>\nint yylex();\n"
                "struct yy_buffer_state* yy_scan_buffer(char*, std::size_t);\n"
                f"struct yy_buffer_state* yy_scan_string(const char*);\n{program}")
            subprocess.run(["flex", "-o", "scanner.cpp", "scanner.l"], cwd=folder, check=True)
            subprocess.run([COMPILER, "-std=c++20", f"-I{CHECKOUT}/include", "scanner.cpp", "main.cpp", "-o", "program"],
                           cwd=folder, check=True)
            return subprocess.run([folder / "program"], capture_output=True, text=True, check=True).stdout.split()

    def test_the_recipe_finds_each_token(self) -> None:
        recipe = re.findall(r"```cpp\n(.*?)```", (CHECKOUT / "docs/bison.md").read_text(), re.DOTALL)[0]
        rules = '[0-9]+ { yylval = atoi(yytext); return 258; }\n" " ;\n. return yytext[0];'
        program = r"""
            int main() {
                char right[] = "1 + 22\0", wrong[] = "1 + 22  333\0";
                yy_scan_buffer(right, sizeof right);
                std::printf("%d ", *parse_buffer(right));
                yy_scan_buffer(wrong, sizeof wrong);
                const auto result = parse_buffer(wrong);
                std::printf("%zu %zu", result.error().offset, result.error().length);
            }"""
        for options, pointer in [("", "yytext"), ("%option lex-compat", "yytext_ptr"), ("%array", "yytext_ptr")]:
            self.assertEqual(self.output(options, rules, recipe.replace("yytext", pointer) + program), ["23", "8", "3"])

    def test_case_insensitive(self) -> None:
        rules = '"if" return 1;\n0x[a-f]+ return 2;\n"<"[^a>]">" return 3;\nrem.* ;\n. return 4;'
        program = r"""
            template <bool Patterns>
            struct grammar {
                static constexpr constlr::terminal<> number{"number", "0x[a-f]+"}, tag{"tag", "<[^a>]>"};
                static constexpr constlr::nonterminal<> word{"word"};
                static constexpr auto rules = constlr::rules(
                    constlr::ignore_case(), constlr::skip("[rR][eE][mM].*"), word(), word("if"), word(number), word(tag),
                    [] { if constexpr (Patterns) return constlr::ignore_case(number, tag); else return constlr::rules(); }());
            };
            int main() {
                for (const char* text : {"iF", "0XaB", "<B>", "<A>", "REM a"}) {
                    yy_scan_string(text);
                    std::printf("%d%d%d ", yylex() != 4, constlr::parse<grammar<true>>(text).has_value(),
                                constlr::parse<grammar<false>>(text).has_value());
                }
            }"""
        # Flex, the manual's way, and `ignore_case()` alone.
        self.assertEqual(self.output("%option case-insensitive", rules, program), ["111", "110", "111", "001", "111"])

    def test_the_end_in_a_start_condition(self) -> None:
        rules = '"{" BEGIN(REPORTED);\n"(" BEGIN(SILENT);\n<REPORTED,SILENT>a ;\n<REPORTED><<EOF>> { BEGIN(INITIAL); return 1; }'
        program = r"""
            struct grammar {
                static constexpr constlr::mode inside{"inside"};
                static constexpr constlr::nonterminal<> text{"text"};
                static constexpr auto rules = constlr::rules(
                    text(constlr::optional("(")), constlr::push(constlr::skip("[{]"), inside), constlr::push("(", inside),
                    inside(constlr::skip("a")));
            };
            int main() {
                for (const char* text : {"{a", "(a"}) {
                    yy_scan_string(text);
                    std::printf("%d%d ", yylex() == 0, constlr::parse<grammar>(text).has_value());
                }
            }"""
        self.assertEqual(self.output("%x REPORTED SILENT", rules, program), ["00", "11"])


if __name__ == "__main__":
    main()
