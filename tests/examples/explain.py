"""Runs constlr-explain as a user would.

usage: explain.py FOLDER_OF_THE_EXAMPLE_PROGRAMS
"""

import csv
import html
import json
import os
import re
import shutil
import subprocess
import sys
import tempfile
import unittest
import xml.etree.ElementTree as ElementTree
from pathlib import Path

PROGRAM = str(Path(sys.argv.pop(1)) / "constlr-explain")
SHARED = Path(os.environ.get("CONSTLR_SHARED_DIR", "no shared data"))
SUM = "%left '+'\n%%\ne: e '+' e | 'n';\n"
# The 14th letter from the end is an a, which takes 2^14 states to tell.
EXPONENTIAL = ("%%\ns: 'a' s | 'b' s | 'a' t0; t13: 'c';"
               + "".join(f"t{number}: 'a' t{number + 1} | 'b' t{number + 1};" for number in range(13)))
AMBIGUOUS = "%%\ne: e '+' e | 'n';\n"
# Each name, and how a report shows it on one line.
AWKWARD = {'a"b': 'a"b', "c\\": "c\\", "d|e": "d|e", "<b>&lt;": "<b>&lt;", "f\ng": "f\\ng", "\\N`*": "\\N`*",
           "\x1b[0m": "\\x1B[0m", "é": "é"}
AWKWARD_GRAMMAR = "%%\ns: s s | " + " ".join(
    '"' + "".join(f"\\{byte:03o}" for byte in name.encode()) + '"' for name in AWKWARD) + " '\\377';\n"


def explain(*arguments: str, text: str = "") -> "subprocess.CompletedProcess[str]":
    return subprocess.run([PROGRAM, *arguments], input=text, capture_output=True, encoding="utf-8", check=False)


def counts(*arguments: str, text: str = "") -> dict[str, str]:
    return dict(re.findall(r"^([a-z/]+): (\d+)$", explain(*arguments, text=text).stdout, re.MULTILINE))


class Explain(unittest.TestCase):
    def test_summary(self) -> None:
        self.assertEqual(counts(text=AMBIGUOUS), {"terminals": "2", "nonterminals": "1", "rules": "2", "states": "5",
                                                  "shift/reduce": "1", "reduce/reduce": "0"})
        self.assertIn("example: e + e . +", explain(text=AMBIGUOUS).stdout)
        unused = explain(text="%token A B\n%%\ns: A; t: A;").stdout
        self.assertIn("not used in any rule: B\nuseless rule 2: t: A\n", unused)

    def test_statuses(self) -> None:
        for status, words, text, arguments in [
            (0, "", SUM, []), (0, "", SUM, ["-"]), (0, "", "%expect 1\n" + AMBIGUOUS, []),
            (1, "", AMBIGUOUS, []), (1, "", "%expect 1\n" + SUM, []),
            (1, "not the expected ones", AMBIGUOUS, ["--format=json"]),
            (1, "line 1", "", []), (1, "line 2: the nonterminal t has no rules", "%%\ns: t;", []),
            (0, "", "%token END 0\n%%\ns: 'a' END;", []),
            (1, "%? is not supported", "%%\ns: %?{ x };", []),
            (0, "", "%glr-parser\n" + AMBIGUOUS, []), (1, "", "%glr-parser %expect 2\n" + AMBIGUOUS, []),
            (1, "%merge is not supported", "%glr-parser\n%%\ne: e e %merge <m> | 'n';", []),
            (1, "cannot explore", "%glr-parser\n" + AMBIGUOUS, ["--trace", "n + n + n"]),
            (1, "reduce forever", "%left T\n%%\ns: a T; a: a %prec T | 'a';", []),
            (1, "LR(0) automaton is past the limit", EXPONENTIAL, []),
            (1, "raise it with --state-limit", SUM, ["--state-limit", "4"]), (0, "", SUM, ["--state-limit", "5"]),
            (0, "", SUM, ["--trace", "n '+' n"]), (1, "at token 2, n", SUM, ["--trace", "n n"]),
            (1, "at end of input", SUM, ["--trace", ""]), (2, "no terminal x", SUM, ["--trace", "x"]),
            (2, "lr0, slr1", SUM, ["--algorithm", "ll1"]), (2, "needs a value", SUM, ["--format"]),
            (2, "takes a number", SUM, ["--state-limit", "99999999999"]), (2, "unknown option", SUM, ["--fast"]),
            (2, "one file", SUM, ["a.y", "b.y"]), (2, "cannot read", SUM, ["no such file.y"]),
            (2, "cannot read", SUM, [tempfile.gettempdir()]), (0, "", "", ["--help"]),
        ]:
            with self.subTest(text=text, arguments=arguments):
                result = explain(*arguments, text=text)
                self.assertEqual(result.returncode, status)
                self.assertIn(words, result.stderr)
                self.assertTrue(words or not result.stderr)

    def test_a_glr_parser_is_converted(self) -> None:
        header = explain("--format", "cpp", text="%glr-parser\n%%\ne: e e %dprec 2 | 'n';").stdout
        for words in ["#include <constlr/explore.hpp>", "constlr::explore(1, 0)", "e(e, e).dynamic_prec(2)"]:
            self.assertIn(words, header)

    def test_the_json_table_parses(self) -> None:
        report = json.loads(explain("--format", "json", text=SUM).stdout)
        self.assertEqual(report["version"], 1)
        stack, rest, reduced = [0], ["n", "+", "n", "+", "n", "end of input"], []
        while not (report["states"][stack[-1]]["accepts"] and rest[0] == "end of input"):
            state = report["states"][stack[-1]]
            if rest[0] in state["shifts"]:
                stack.append(state["shifts"][rest.pop(0)])
                continue
            reduced.append(state["reductions"][rest[0]])
            rule = report["rules"][reduced[-1]]
            del stack[-len(rule["right"]):]
            stack.append(report["states"][stack[-1]]["gotos"][rule["left"]])
        self.assertEqual(reduced, [2, 2, 1, 2, 1])
        trace = json.loads(explain("--format", "json", "--trace", "n + n + n", text=SUM).stdout)
        self.assertEqual([step["rule"] for step in trace["steps"] if step["action"] == "reduce"], reduced)

    def test_names_stay_text_in_json(self) -> None:
        report = json.loads(explain("--format", "json", text=AWKWARD_GRAMMAR).stdout)
        self.assertEqual(report["rules"][2]["right"], [*AWKWARD, "\xff"])
        self.assertEqual(report["conflicts"][0]["lookahead"], 'a"b')

    def test_names_stay_text_in_markdown_and_on_a_terminal(self) -> None:
        rule = " ".join(["s:", *AWKWARD.values(), "\\xFF"])
        self.assertIn(rule, explain("--format", "text", text=AWKWARD_GRAMMAR).stdout)
        cells = []
        for block in explain("--format", "markdown", text=AWKWARD_GRAMMAR).stdout.split("\n\n"):
            lines = block.splitlines()
            if not block.startswith("|"):
                self.assertTrue(all(line.startswith(("    ", "#")) for line in lines), block)
                continue
            self.assertNotRegex(re.sub(r"\\.", "", block), r"[<>`*\x1b]")
            rows = [re.findall(r"((?:\\.|[^|\\])*)\|", line[1:]) for line in lines]
            self.assertEqual({len(row) for row in rows}, {len(rows[0])})
            cells += [html.unescape(re.sub(r"\\(.)", r"\1", cell.strip())) for row in rows for cell in row]
        self.assertIn(rule, cells)

    @unittest.skipUnless(shutil.which("dot"), "Graphviz is not installed")
    def test_names_stay_text_in_dot(self) -> None:
        def drawn(*arguments: str, text: str) -> list[str]:
            source = explain("--format", "dot", *arguments, text=text).stdout
            picture = subprocess.run(["dot", "-Tsvg"], input=source.encode(), capture_output=True, check=True)
            self.assertEqual(picture.stderr, b"")
            return [node.text or "" for node in ElementTree.fromstring(picture.stdout).findall(".//{*}text")]

        labels = drawn(text=AWKWARD_GRAMMAR)
        for shown in [*AWKWARD.values(), 'shift/reduce conflict on a"b']:
            self.assertIn(shown, labels)
        self.assertCountEqual(drawn("--trace", '" \\', text="%%\ns: '\"' '\\\\';"), ["s", '"', "\\"])

    def test_characters_that_hide_or_break_a_picture_are_escaped(self) -> None:
        for form in ("text", "markdown", "dot"):
            shown = explain("--format", form, text='%%\ns: "a\u202eb\uffff";').stdout
            self.assertIn("xAEb", shown)
            self.assertNotRegex(shown, "[\u202e\uffff]")

    def test_an_argument_starts_no_line(self) -> None:
        for argument in ("a\nb.y", "--a\nb", "--format=a\nb"):
            self.assertIn("a\\nb", explain(argument).stderr)

    def test_a_trace_takes_literals_as_the_file_writes_them(self) -> None:
        literals = r"""' ' "a b" '\'' '\\' '\a' '\n'"""
        self.assertEqual(explain("--trace", literals, text=f"%%\ns: {literals};").returncode, 0)
        self.assertEqual(explain("--trace", r"\n \t", text=r"%% s: '\n' '\t';").returncode, 0)

    def test_a_trace_does_not_drop_the_end_of_a_word(self) -> None:
        self.assertEqual(explain("--trace", "n'x", text="%%\ns: 'n';").returncode, 2)

    def test_a_deep_trace(self) -> None:
        result = explain("--trace", "x " * 20000, text="%%\ns: 'x' s | 'x';")
        self.assertEqual(result.returncode, 0)
        self.assertEqual(result.stdout.count("reduce s:"), 20000)

    @unittest.skipUnless((SHARED / "grammars").is_dir(), "there is no shared data")
    def test_published_counts(self) -> None:
        with open(SHARED / "grammars" / "facts.tsv", encoding="utf-8") as facts:
            rows = list(csv.DictReader(facts, delimiter="\t"))
        for row in rows:
            with self.subTest(grammar=row["grammar"]):
                path = str(SHARED / "grammars" / f"{row['grammar']}.y")
                self.assertEqual(counts(path), {
                    "terminals": row["terminals"], "nonterminals": row["nonterminals"], "rules": row["rules"],
                    "states": row["lalr1_states"], "shift/reduce": row["shift_reduce"],
                    "reduce/reduce": row["reduce_reduce"]})
                for algorithm in ("ielr1", "lr1"):
                    if row[f"{algorithm}_states"] != "-":
                        self.assertEqual(counts(path, "--algorithm", algorithm)["states"], row[f"{algorithm}_states"])


if __name__ == "__main__":
    unittest.main()
