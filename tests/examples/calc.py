"""Runs constlr-calc, and the other small examples: constlr-separate and constlr-firmware."""

import sys
import unittest
from pathlib import Path

sys.path.append(str(Path(__file__).parents[1] / "helpers"))
from example_programs import Outcome, run


class Calc(unittest.TestCase):
    def test_values(self) -> None:
        for text, values in [
            ("2 + 3 * 4", "14"), ("(2 + 3) * 4", "20"), ("7 - 2 - 1", "4"), ("8 / 4 / 2", "1"), ("7 % 4", "3"),
            ("2 ^ 3 ^ 2", "512"), ("-2 ^ 2", "-4"), ("2 ^ -1", "0.5"), ("+-+1", "-1"), ("-0", "0"),
            ("1.5e3; .5; 2.; 010", "1500 0.5 2 10"), ("0.1 + 0.2", "0.3"), ("pi", "3.14159265358979"),
            ("sqrt(16); abs(-3); floor(2.5); ceil(2.5); min(1, 2); max(1, 2); pow(2, 10)", "4 3 2 3 1 2 1024"),
            ("ln(e); exp(0); sin(pi / 2); cos(0); tan(0)", "1 1 1 1 0"),
            ("x = 2\n\nx = x * x # again\nx; x + 1;", "4 5"), ("", ""), ("(" * 50_000 + "1" + ")" * 50_000, "1"),
        ]:
            with self.subTest(text[:80]):
                result = run("calc", text)
                self.assertEqual((result.status, result.output.split()), (0, values.split()))

    def test_errors(self) -> None:
        for text, place, words in [
            ("1\n2 + 6 / (1 - 1)", "2:5", "division by zero"), ("1 % 0", "1:1", "division by zero"),
            ("1 + y", "1:5", "unknown variable y"), ("f(1)", "1:1", "unknown function f"),
            ("sqrt()", "1:1", "sqrt takes one argument"), ("max(1, 2, 3)", "1:1", "max takes two arguments"),
            ("sqrt(-1)", "1:1", "undefined"), ("1e308 * 10", "1:1", "out of range"),
            ("1e999", "1:1", "out of range"), ("1 +\n2", "1:4", "found end of line"), ("1,5", "1:2", "found ','"),
        ]:
            with self.subTest(text):
                result = run("calc", text)
                self.assertEqual((result.status, result.output, result.places()), (1, "", [place]))
                self.assertIn(words, result.errors)

    def test_the_caret(self) -> None:
        self.assertEqual(run("calc", "1\n2 * (3 + ) - 1\n").errors.split("\n")[1:],
                         ["2 * (3 + ) - 1", "         ^", ""])


class Separate(unittest.TestCase):
    def test_durations(self) -> None:
        self.assertEqual(run("separate", "2d 3h4m 5s"), Outcome(0, f"{((2 * 24 + 3) * 60 + 4) * 60 + 5}\n", ""))
        self.assertEqual(run("separate", f"{2**63 - 1}s").status, 0)
        self.assertIn("too long", run("separate", f"{2**63 - 1}s 1s").errors)
        self.assertIn("expected a unit: s, m, h or d", run("separate", "5").errors)


class Firmware(unittest.TestCase):
    def test_commands(self) -> None:
        result = run("firmware", "set 1,4-7 high\r\n\n \ntoggle all\rget 7-0\nset 8-14 low\nget all")
        self.assertEqual(result, Outcome(0, "ok\r\nok\r\n0xd\r\nok\r\n0x800d\r\n", ""))

    def test_a_wrong_line_changes_nothing(self) -> None:
        for line, column in [("set 16 high", 6), ("set 1 high 2", 12), ("toggle 1,", 10), ("toggle 1 \0", 10),
                             ("x" * 1000, 1), ("toggle" + " " * 1000 + "1 ?", 1009)]:
            with self.subTest(line[:20]):
                result = run("firmware", f"{line}\nget all\n")
                self.assertEqual(result, Outcome(1, f"error at column {column}\r\n0x0\r\n", ""))


if __name__ == "__main__":
    unittest.main()
