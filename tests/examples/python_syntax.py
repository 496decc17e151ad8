"""constlr-python against `ast.parse`, on Python's own library. With CONSTLR_FULL it takes every file."""

import ast
import itertools
import random
import sys
import unittest
import warnings
from pathlib import Path

sys.path.append(str(Path(__file__).parents[1] / "helpers"))
from example_programs import FULL, main, run

LIBRARY = sorted(Path("/usr/lib/python3.11").rglob("*.py"))
needs_library = unittest.skipUnless(LIBRARY and sys.version_info[:2] == (3, 11), "this needs Python 3.11 and its library")

needs_peer = unittest.skipUnless(sys.version_info[:2] == (3, 11), "this needs Python 3.11")


def is_valid(text: bytes) -> bool:
    try:
        text.decode("utf-8")
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")
            ast.parse(text)
    except (SyntaxError, ValueError, RecursionError, MemoryError):
        return False
    return True


class Python(unittest.TestCase):
    def assert_agrees(self, *choices: list[str]) -> None:
        """Compares with `ast.parse` on each text that is made of one piece from each list."""
        texts = ["".join(pieces).encode() for pieces in itertools.product(*choices)]
        self.assertEqual([text for text in texts if run("python", text).status != int(not is_valid(text))], [])

    @needs_peer
    def test_runs_of_quotes(self) -> None:
        for quote in "\"'":
            runs = [quote * count for count in range(8)]
            self.assert_agrees(["", "r", "b", "f", "Rb"], runs, ["", "x", "\n"], runs)

    @needs_peer
    def test_a_backslash_at_the_end(self) -> None:
        self.assert_agrees(["", "x", "x = 1 ", "x\n", "if a:\n  b", "x \\\n", "(x", "x # c"], ["\\"],
                           ["", "\n", "\r", "\r\n", "\n\n", "\n ", "\n# c", " \n"])

    @needs_peer
    def test_a_keyword_that_touches_a_number(self) -> None:
        numbers = ["0", "00", "1", "10", "1_0", "1.", ".5", "1e5", "1j", "0b1", "0o7", "0x1", "0xf"]
        for before, after in [("with ", "as a: pass"), ("raise ", "from a"), ("[", "async for a in b]"),
                              ("[", "for a in b]"), ("", "or a"), ("", "and a"), ("", "if a else b"),
                              ("a if ", "else b"), ("", "in a"), ("", "is a"), ("", "not in a"),
                              ("match a:\n case ", "as b: pass")]:
            self.assert_agrees([before], numbers, ["", " "], [after])

    @needs_peer
    def test_nul(self) -> None:
        for text in ["a # b\n", "'a\\b'", 'b"a"', "'''a'''", 'r"""a\\b"""', "a \\\n+ b"]:
            self.assert_agrees([text[:cut] + "\0" + text[cut:] for cut in range(len(text) + 1)])

    @needs_peer
    def test_kinds_of_except(self) -> None:
        clauses = ["", "except: pass\n", "except A: pass\n", "except* A as b: pass\n", "except*: pass\n"]
        self.assert_agrees(["try: pass\n"], clauses, clauses, clauses, ["", "else: pass\nfinally: pass\n"])

    @needs_peer
    def test_items_of_with(self) -> None:
        items = ["a", "a:=1", "(a:=1)", "*a", "(*a,)", "[*a]", "[a:=1]", "f(*a)", "b as c", "b as (c, *d)"]
        self.assert_agrees(["with (", "async with (x, "], items, [", "], items, ["): pass", ", y as z): pass"])

    @needs_peer
    def test_what_follows_match(self) -> None:
        self.assert_agrees(["match"], ["", " ", "\t", "\f", "\\\n"], ["x", "(x)", "-x", "*x,", "'x'", ".5", "~x"],
                           ["", ":\n case 1: pass", "\f:\f\n case\f1: pass"])

    def test_samples(self) -> None:
        valid = ["match (x):\n  case [a, *_] | {'k': -1+2j, **r} if a: pass\n  case C(x, y=case): match = case\n",
                 "match(x)\nmatch[x]: int = 1\nmatch -x\n", "with (a, b as c,): pass\nwith (a, b) as c, (d): pass",
                 "größe = 变量 if 1else 0\n", "if a:\r\n\tb\r\n", "f(x for x in y)\nf(*a, b=1, *c, **d)"]
        invalid = ["f() = 1", "a + 1 += 2", "del f()", "f(a=1, b)", "def f(a=1, b): pass", "if a:\n\tb\n        c", "a€ = 1",
                   "x = 0777", "b'' ''", "class = 1", " a"]
        for text in valid + invalid:
            self.assertEqual(run("python", text).status, int(text in invalid), text)

    def test_a_repaired_tree(self) -> None:
        result = run("python", "if a\n    f(1, 2)\nb = 3 else\n", "--repair", "--tree")
        self.assertEqual(result.places(), ["1:5", "3:7"])
        self.assertIn("; inserted ':'\n", result.errors)
        self.assertIn("else (deleted)\n", result.output)

    def test_names_and_fields(self) -> None:
        lines = run("python", "class A(B):\n  def f(a=1):  # c\n    while a.b: x = g(y) + 2\n", "--tree").output.splitlines()
        self.assertEqual([line.strip() for line in lines if ": " in line or line.endswith(("definition", "(skipped)"))], [
            "class definition", "name: name 'A'", "superclasses: argument list", "body: block", "function definition",
            "name: name 'f'", "parameters: parameters", "name: name 'a'", "value: number '1'", "comment '# c' (skipped)",
            "body: block", "condition: attribute", "object: name 'a'", "attribute: name 'b'", "body: block",
            "left: name 'x'", "right: binary operator", "left: call", "function: name 'g'", "arguments: argument list",
            "operator: +", "right: number '2'"])

    @needs_library
    def test_the_library_is_accepted(self) -> None:
        for file in LIBRARY if FULL else LIBRARY[::12]:
            result = run("python", text := file.read_bytes())
            self.assertTrue(result.status == 0 or not is_valid(text), f"{file}: {result.errors}")

    @needs_library
    def test_most_damage_is_refused(self) -> None:
        chance = random.Random(1)
        files = [file for file in LIBRARY if 200 < file.stat().st_size < 20_000]
        statuses = []
        while len(statuses) < (4000 if FULL else 200):
            text = chance.choice(files).read_bytes()
            cut = chance.randrange(len(text))
            damaged = text[:cut] + text[cut + chance.randint(1, 4):]
            if not is_valid(damaged) and is_valid(text):
                statuses.append(run("python", damaged).status)
        print(f"refused {statuses.count(1)} of {len(statuses)}")
        self.assertLessEqual(set(statuses), {0, 1})
        self.assertGreaterEqual(statuses.count(1), 0.95 * len(statuses))


if __name__ == "__main__":
    main()
