"""constlr-python against `ast.parse`, on Python's own library. With CONSTLR_FULL it takes every file."""

import ast
import random
import sys
import unittest
import warnings
from pathlib import Path

sys.path.append(str(Path(__file__).parents[1] / "helpers"))
from example_programs import FULL, main, run

LIBRARY = sorted(Path("/usr/lib/python3.11").rglob("*.py"))
needs_library = unittest.skipUnless(LIBRARY and sys.version_info[:2] == (3, 11), "this needs Python 3.11 and its library")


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
