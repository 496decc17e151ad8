"""Builds parsers from what Bison and `constlr-explain --format cpp` make of one file, and compares what they print.

usage: ported.py EXAMPLES_FOLDER COMMAND...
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
from example_programs import main, run

COMPILE = [*filter(None, sys.argv[1:])]
del sys.argv[1:]
CHECKED = ["-fsanitize=address,undefined", "-fno-sanitize-recover=all", "-Wall", "-Wextra", "-Wshadow", "-Werror"]


def inputs(forms: dict[str, list[str]], noise: str) -> str:
    """Sentences that grow from S by the forms, and the same with a few characters changed."""
    pick = random.Random(1)

    def grown(symbol: str, depth: int) -> str:
        if symbol not in forms:
            return symbol
        form = pick.choice(forms[symbol]) if depth > 0 else forms[symbol][0]
        return "".join(grown(each, depth - 1) for each in form)

    lines = []
    for _ in range(2000):
        text = list(grown("S", 5))
        for _ in range(pick.randrange(3)):
            place = pick.randrange(len(text) + 1)
            text[place:place + pick.randrange(2)] = pick.choice(["", *noise])
        lines.append("".join(text) + "\n")
    return "".join(lines)


@unittest.skipUnless(shutil.which("bison"), "needs Bison")
class BesideBison(unittest.TestCase):
    def compare(self, name: str, theirs: list[str], ours: list[str], text: str) -> str:
        with tempfile.TemporaryDirectory() as folder:
            subprocess.run(["bison", "-Wnone", HERE / name, "-o", "theirs.cpp"], cwd=folder, check=True)
            header = run("explain", "", str(HERE / name), "--format", "cpp").output
            Path(folder, "ours.hpp").write_text(header, encoding="utf-8")
            Path(folder, "ours.cpp").write_text('#define GRAMMAR_YYPARSE\n#include "ours.hpp"\n', encoding="utf-8")
            printed = []
            for arguments in (["-w", *theirs], [*CHECKED, *ours]):
                subprocess.run([*COMPILE, "-I.", *arguments, "-o", "parser"], cwd=folder, check=True)
                printed.append(subprocess.run([f"{folder}/parser"], input=text, stdout=subprocess.PIPE, text=True,
                                              check=True, timeout=60).stdout.split("== "))
        for by_bison, by_us in zip(*printed):
            self.assertEqual(by_us, by_bison)
        self.assertEqual(len(printed[1]), 2001)
        return "".join(printed[1])

    def test_a_union_with_locations_and_parameters(self):
        forms = {"S": ["", "TS", "TS", "TTS"], "T": ["E;", "La=E;", "{S}", "(E,E)!", "R?", "R=(1,1)(E,E);", "R=(1,1)(E,2)!;", "RR:"],
                 "E": ["2", "0", "1", "3", "a", "b", "E+E", "E-E", "(E)", "1'", "2'", '3"2']}
        printed = self.compare("ported.y", ["theirs.cpp"], ["ours.cpp"], inputs(forms, "1aLR=;+(){},!?#"))
        for words in ("status 0", "status 1", "skipped", "changed", "a block"):
            self.assertIn(words, printed)

    def test_variants(self):
        forms = {"S": ["a", "b", "N(L)", "N(L)"], "N": ["1", "2", "3,4"], "L": ["", "LS", "LSS"]}
        source = str(HERE / "variants.cpp")
        printed = self.compare("variants.y", ["-DBISON", source], [source], inputs(forms, "1a(),"))
        self.assertTrue("right #200[" in printed and "wrong" in printed)


class TheHeader(unittest.TestCase):
    def test_what_is_not_carried_over_is_reported_and_stops_the_compiler(self):
        grammar = ("%destructor { free($$); } 'x'\n%%\na: 'x' {\n f($0); }\n | 'y' { yyclearin;\n YYACCEPT; }\n"
                   "| error { if (f()) yyerrok; }\n | 'z' { @$.first_line = 1;\n return 2; };")
        wanted = [("1", "%destructor"), ("4", "$0"), ("5", "yyclearin"), ("6", "YYACCEPT"),
                  ("7", "a yyerrok that does not always run"), ("8", "an assignment to @$"), ("9", "a return from yyparse")]
        converted = run("explain", grammar, "--format", "cpp")
        self.assertEqual(converted.status, 0)
        self.assertEqual(re.findall(r"line (\d+): (.*) cannot be", converted.errors), wanted)
        self.assertEqual(re.findall(r'#error "line (\d+): (.*) cannot be', converted.output), wanted)

    def test_only_the_symbols_that_need_a_value_have_one(self):
        grammar = "%define api.value.type {long}\n%token N END\n%%\nall: e END; e: e '+' t { $$ = $1 + $3; } | t; t: N;"
        header = run("explain", grammar, "--format", "cpp").output
        self.assertEqual(dict((name, type) for type, name in re.findall(r"terminal<(.*)> (\w+)", header)),
                         {"n": "long", "end": "", "all": "long", "e": "long", "t": "long"})
        self.assertIn('e(e, "+", t) >> [](long e1, long t3) -> long { return e1 + t3; },', header)

    def test_a_token_has_a_value_only_if_that_can_reach_a_reader(self):
        actions = {"{ if (f()) $$ = 1; else if (g()) YYERROR; else { h(); $$ = 2; } }": "", "{ { $$ = 1; } }": "",
                   "{ if (f()) $$ = 1; }": "long", "{ if (f()) $$ = 1; else $$ += 2; }": "long", "{ f(); }": "long",
                   "{ while (f()) if (g()) $$ = 1; else $$ = 2; }": "long", "{ if (f()) { if (g()) $$ = 1; } else $$ = 2; }": "long"}
        rules = " | ".join(f"T{index} {action}" for index, action in enumerate(actions))
        grammar = ("%define api.value.type {long}\n%token T0 T1 T2 T3 T4 T5 T6 UNREAD\n%%\n"
                   f"all: e unread; unread: UNREAD | '-' {{ $$ = 1; }}; e: {rules};")
        header = run("explain", grammar, "--format", "cpp").output
        self.assertEqual(re.findall(r":terminal<(.*)> ", header), [*actions.values(), ""])

    def test_conflicts_that_bison_only_warns_of_are_declared_and_reported(self):
        converted = run("explain", "%%\ne: e e | 'n';", "--format", "cpp")
        self.assertEqual((converted.status, "constlr::expect(1, 0)" in converted.output), (1, True))

    def test_line_ends_do_not_matter(self):
        text = (HERE / "ported.y").read_text(encoding="utf-8")
        headers = {run("explain", form, "--format", "cpp").output
                   for form in (text, "\ufeff" + text.replace("\n", "\r\n"), text.replace("\n", "\r"))}
        self.assertEqual(len(headers), 1)


main()
