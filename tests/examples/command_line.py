"""What every example program does alike: options, files, exit statuses, and text as people save it."""

import sys
import tempfile
import unittest
from pathlib import Path

sys.path.append(str(Path(__file__).parents[1] / "helpers"))
from example_programs import Outcome, run

# A valid input, its output, and an input with an error at line 2, column 3.
SAMPLES = {
    "calc": ("x = 2\nx * 21\n", "42\n", "1\n2 ?\n"),
    "json": ("[\n1]\n", "nulls: 0\nbooleans: 0\nnumbers: 1\nstrings: 0\narrays: 1\nobjects: 0\n", "[\n1 ?]\n"),
    "json-tokens": ("{\n}\n", "nulls: 0\nbooleans: 0\nnumbers: 0\nstrings: 0\narrays: 0\nobjects: 1\n", "[\n1 ?]\n"),
    "lua": ("#!/usr/bin/lua\n-- one\nx = 'a\\\nb'\n", "", "#!/usr/bin/lua\nx ?\n"),
    "separate": ("1h\n30m\n", "5400\n", "1h\n3 ?\n"),
}
SAVED_AS = [
    lambda text: text, lambda text: "\ufeff" + text, lambda text: text.rstrip("\n"),
    lambda text: text.replace("\n", "\r\n"), lambda text: text.replace("\n", "\r"),
]


class CommandLine(unittest.TestCase):
    def test_help_and_misuse(self) -> None:
        for name in [*SAMPLES, "firmware"]:
            with self.subTest(name):
                result = run(name, "", "--help")
                self.assertEqual((result.status, result.output.split()[:2]), (0, ["usage:", f"constlr-{name}"]))
                for words, *arguments in [("unknown option", "--fast"), ("one file", "a", "b"), ("cannot read", ""),
                                          ("cannot read no?file", "no\x1bfile"), ("cannot read no?file", "no\x9bfile"),
                                          ("cannot read", str(Path.cwd()))]:
                    result = run(name, "", *arguments)
                    self.assertEqual((result.status, result.output), (2, ""))
                    self.assertIn(words, result.errors)

    def test_a_named_file(self) -> None:
        with tempfile.TemporaryDirectory() as folder:
            file = Path(folder, "input")
            for name, (valid, output, invalid) in SAMPLES.items():
                file.write_text(valid)
                self.assertEqual(run(name, "", str(file)), Outcome(0, output, ""))
                self.assertEqual(run(name, valid, "-"), Outcome(0, output, ""))
                file.write_text(invalid)
                self.assertTrue(run(name, "", str(file)).errors.startswith(f"{file}:2:3: "))

    def test_marks_and_line_ends_change_nothing(self) -> None:
        for name, (valid, output, invalid) in SAMPLES.items():
            for save in SAVED_AS:
                with self.subTest(name, text=save(valid)):
                    self.assertEqual(run(name, save(valid)), Outcome(0, output, ""))
                    result = run(name, save(invalid))
                    self.assertEqual((result.status, result.output, result.places()), (1, "", ["2:3"]))

    def test_other_encodings_are_named(self) -> None:
        for name, (valid, _, _) in SAMPLES.items():
            for encoding in ("UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE"):
                for mark in ("", "\ufeff"):
                    with self.subTest(name, encoding=encoding, mark=mark):
                        result = run(name, (mark + valid).encode(encoding))
                        self.assertEqual((result.status, len(result.places())), (1, 1))
                        self.assertIn(encoding, result.errors)


if __name__ == "__main__":
    unittest.main()
