"""constlr-flex, which is built only where flex is installed."""

import sys
import unittest
from pathlib import Path

sys.path.append(str(Path(__file__).parents[1] / "helpers"))
from example_programs import FOLDER, Outcome, main, run


@unittest.skipUnless((FOLDER / "constlr-flex").exists(), "flex is not installed")
class Flex(unittest.TestCase):
    def test_statements(self) -> None:
        self.assertEqual(run("flex", "print 1 + 2; // three\r\nprint 4 - 5;"), Outcome(0, "3\n-1\n", ""))

    def test_errors_have_their_lines(self) -> None:
        self.assertEqual(run("flex", "print 1;\nprint 3 +\n  print;").errors,
                         "standard input:3:3: syntax error: found 'print', expected a number\n  print;\n  ^~~~~\n")
        self.assertEqual(run("flex", "print 1;\nprint 3\n").places(), ["2:8"])


if __name__ == "__main__":
    main()
