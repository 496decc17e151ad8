"""Builds parsers from what Bison and constlr-explain make of one file, and compares all that they print.

usage: yyparse.py EXAMPLES_FOLDER COMMAND...
"""

import random
import re
import shutil
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

HERE = Path(__file__).parent
sys.path.append(str(HERE.parents[1] / "helpers"))
from example_programs import FOLDER, SHARED, main, run

COMPILE = [*filter(None, sys.argv[1:])]
del sys.argv[1:]
STATEMENTS = (HERE / "statements.y").read_text(encoding="utf-8")
PURE = """%code top {
#define PURE
#define YYDEBUG 1
}
%define api.pure full
%define api.prefix {sums}
%define parse.error verbose
%param {const char** input}
%parse-param {int& total} {limits* limits} {int counts[2]}
"""
SMALL = r"""%define api.token.raw
%define parse.error detailed
%define api.value.type {std::string}
%token OPEN "it's open" CLOSE "\"closed\""
%destructor { printf("drop %s\n", $$.c_str()); } OPEN CLOSE nest
%{
#include <stdio.h>
#include <string>
#define YYINITDEPTH 600
#define YYMAXDEPTH 100
extern "C" {
static const char* cursor;
static int yylex();
static void yyerror(const char* words) { puts(words); }
%}
%%
nest: %empty { $$ = YY_("the middle of all"); } | OPEN nest CLOSE { $$ = $1 + $2 + $3; puts($$.c_str()); };
%%
static int yylex() {
    const char next = *cursor++;
    yylval = next;
    return next == 'a' ? 3 : next == 'b' ? CLOSE : next == '#' ? YYerror : next == '?' ? YYUNDEF : YYEOF;
}
}
int main() {
    for (char line[999]; (cursor = fgets(line, sizeof line, stdin)) != NULL;) printf("== %d\n", yyparse());
}
"""


def inputs() -> str:
    """Right programs, and the same with a few characters changed."""
    pick = random.Random(1)

    def expression(depth: int) -> str:
        if depth == 0 or pick.random() < 0.4:
            return pick.choice("0123abc")
        return pick.choice(["{}+{}", "{}+{}", "{}-{}", "({}<{})", "({})", "({})", "!!#"]).format(expression(depth - 1), expression(depth - 1))

    def statements(depth: int) -> str:
        return "".join("{" + statements(depth - 1) + "}" if depth > 0 and pick.random() < 0.2 else
                       pick.choice(["{};", "{};", "La={};", "({},{})!", "[]"]).format(expression(2), expression(1))
                       for _ in range(pick.randrange(5)))

    lines = []
    for _ in range(2000):
        text = list(statements(2))
        for _ in range(pick.randrange(4)):
            place = pick.randrange(len(text) + 1)
            text[place:place + pick.randrange(2)] = pick.choice(["", *"1aL=;+-<(){},!?#[]"])
        lines.append("".join(text) + "\n")
    return "".join(lines)


@unittest.skipUnless(shutil.which("bison"), "needs Bison")
class BesideBison(unittest.TestCase):
    def setUp(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.folder = Path(folder.name)

    def compare(self, grammar: str, leaks: bool, text: str):
        (self.folder / "parser.y").write_text(grammar, encoding="utf-8")
        subprocess.run(["bison", "-Wnone", "parser.y", "-o", "theirs.cpp"], cwd=self.folder, check=True)
        converted = run("explain", "", str(self.folder / "parser.y"), "--format", "yyparse")
        self.assertEqual((converted.status, converted.errors), (0, ""))
        (self.folder / "ours.cpp").write_text(converted.output, encoding="utf-8")
        printed = []
        for name in ("theirs", "ours"):
            subprocess.run([*COMPILE, "-fsanitize=address,undefined", "-fno-sanitize-recover=all", "-Wall", "-Wextra",
                            "-Werror" if name == "ours" else "-w", f"{name}.cpp", "-o", name], cwd=self.folder, check=True)
            output = subprocess.run([self.folder / name], input=text, stdout=subprocess.PIPE, text=True, check=True,
                                    env={"ASAN_OPTIONS": f"detect_leaks={int(not leaks)}"}, timeout=60).stdout
            printed.append(output.split("== "))
        for theirs, ours in zip(*printed):
            self.assertEqual(ours, theirs)
        self.assertEqual(len(printed[1]), text.count("\n") + 1)

    def test_globals_without_destructors(self):
        self.compare(re.sub(r".*/\*DESTRUCTOR\*/", "", STATEMENTS), leaks=True, text=inputs())

    def test_pure_with_locations_destructors_and_long_messages(self):
        self.compare(PURE + re.sub(r"AT\((.)\)", r"@\1", STATEMENTS), leaks=False, text=inputs())
        subprocess.run([*COMPILE, "-O2", "-Wall", "-Wshadow", "-Werror", "-c", "ours.cpp"], cwd=self.folder, check=True)
        # Bison words its trace otherwise, but the reductions and the dropped tokens are the same.
        ours, theirs = (subprocess.run([self.folder / name, "trace"], input="1+a;(2,b?;;??;\n", capture_output=True, text=True,
                                       check=True).stderr for name in ("ours", "theirs"))
        self.assertEqual(re.findall(r": reduce (\w+):", ours), re.findall(r"-> \$\$ = nterm (\w+)", theirs))
        self.assertEqual(ours.count(": discard "), theirs.count("Error: discarding"))
        self.assertEqual(ours.count(": read "), theirs.count("Reading a token"))
        self.assertTrue(ours.startswith("state 0: reduce list: %empty\n"))

    def test_strings_as_values_raw_numbers_and_a_full_stack(self):
        self.compare(SMALL, leaks=False, text=f"ab\naabb\nb\nabb\na#\n?\n{'a' * 400}{'b' * 400}\n{'a' * 700}\n")

    def test_token_numbers(self):
        def numbers(header: str) -> dict[str, str]:
            return dict(re.findall(r"^ +(\w+) = (-?\d+)", header, re.MULTILINE))

        for file in [HERE / "statements.y", *sorted((SHARED / "grammars").glob("*.y"))]:
            if file.stat().st_size < 50_000:
                subprocess.run(["bison", "-Wnone", file, "--header=p.h", "-o", "p.c"], cwd=self.folder, check=True)
                self.assertEqual(numbers(run("explain", "", str(file), "--format", "header").output),
                                 numbers((self.folder / "p.h").read_text(encoding="utf-8")), file)


class Refusals(unittest.TestCase):
    def test_each_is_reported_with_its_line_and_stops_the_compiler(self):
        grammar = "%define api.push-pull push\n%%\na: 'x' {\n f($0); }\n | 'y' { yyclearin;\n yychar = 0; $nobody; };\n%%\nvoid skip() { yychar = -2; }"
        for form in ("yyparse", "header"):
            converted = run("explain", grammar, "--format", form)
            self.assertEqual(converted.status, 1)
            wanted = [("1", "%define api.push-pull push"), ("4", "$0"), ("5", "yyclearin"),
                      ("6", "an assignment to yychar"), ("6", "$nobody"), ("8", "an assignment to yychar")]
            self.assertEqual(re.findall(r"line (\d+): (.*) cannot be", converted.errors), wanted)
            self.assertEqual(re.findall(r'#line (\d+) .*\n#error "(.*) cannot be', converted.output), wanted)

    def test_hidden_left_recursion_is_noted(self):
        converted = run("explain", "%expect 2\n%%\ns: none s 'a' | 'b';\nnone: %empty;", "--format", "yyparse")
        self.assertEqual(converted.status, 0)
        self.assertIn("line 2: the rules have hidden left recursion", converted.errors)

    def test_conflicts_matter_only_if_they_are_counted(self):
        self.assertEqual(run("explain", "%%\ne: e e | 'n';", "--format", "yyparse").status, 0)
        self.assertEqual(run("explain", "%expect 0\n%%\ne: e e | 'n';", "--format", "yyparse").status, 1)


class InCMake(unittest.TestCase):
    def test_the_function_makes_a_parser_and_its_header(self):
        with tempfile.TemporaryDirectory() as name:
            folder = Path(name)
            (folder / "p.y").write_text("%token WORD\n%{\nint yylex(); void yyerror(const char*);\n%}\n%%\ns: WORD WORD;")
            (folder / "main.cpp").write_text('#include "p.h"\nint left = 2; int yylex() { return left-- > 0 ? WORD : 0; }\n'
                                             "void yyerror(const char*) {} int main() { return yyparse(); }")
            (folder / "CMakeLists.txt").write_text(f"""cmake_minimum_required(VERSION 3.21)
                project(user CXX)
                add_subdirectory("{HERE.parents[2].as_posix()}" constlr)
                constlr_bison_target(words p.y p.c)
                add_executable(user main.cpp ${{BISON_words_OUTPUTS}})
                target_include_directories(user PRIVATE ${{CMAKE_CURRENT_BINARY_DIR}})
                target_link_libraries(user PRIVATE constlr::constlr)""")
            for command in (["cmake", "-B", "build", "-G", "Ninja", f"-DCMAKE_CXX_COMPILER={COMPILE[0]}",
                             f"-DCONSTLR_EXPLAIN={FOLDER.resolve()}/constlr-explain"],
                            ["cmake", "--build", "build"], ["build/user"]):
                subprocess.run(command, cwd=folder, stdout=subprocess.DEVNULL, check=True)


main()
