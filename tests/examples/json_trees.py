"""Compares constlr-json and constlr-json-tokens with Python's json module and with JSONTestSuite."""

import json
import sys
import unittest
from pathlib import Path

sys.path.append(str(Path(__file__).parents[1] / "helpers"))
from example_programs import FULL, SHARED, main, run

PROGRAMS = ("json", "json-tokens")
needs_shared = unittest.skipUnless((SHARED / "json").is_dir(), "there is no shared data")


class Number(str):
    """A number as it was written."""


def load(text: bytes) -> object:
    """The tree, with numbers as written, and objects as tuples that keep order and repeated names."""
    return json.loads(text, object_pairs_hook=tuple, parse_int=Number, parse_float=Number)


def counts(text: bytes) -> str:
    kinds = {type(None): "nulls", bool: "booleans", Number: "numbers", str: "strings", list: "arrays",
             tuple: "objects"}
    values = [load(text)]
    for value in values:
        values += value if isinstance(value, list) else [v for _, v in value] if isinstance(value, tuple) else []
    return "".join(f"{name}: {sum(type(value) is kind for value in values)}\n" for kind, name in kinds.items())


class Json(unittest.TestCase):
    def check_valid(self, text: bytes) -> None:
        expected = counts(text)
        for name in PROGRAMS:
            result = run(name, text, "--print")
            self.assertEqual((result.status, result.errors), (0, ""))
            self.assertTrue(load(result.output.encode()) == load(text))
            self.assertEqual(run(name, text).output, expected)

    def test_strings_and_numbers(self) -> None:
        self.check_valid(r'{"a": ["\"\\\/\b\f\n\r\t\u0000\u007f\u00e9\u20AC\ud83d\ude00", "é€😀[{"], "a": {}}'.encode())
        self.check_valid(b"[1e999, -1e-999, 9007199254740993, -0, 0.10000000000000000000001, true, false, null]")

    def test_errors_name_their_cause(self) -> None:
        not_utf8 = [b"\xe9", b"\x80", b"\xc0\xaf", b"\xe0\x9f\xbf", b"\xed\xa0\x80", b"\xf0\x8f\xbf\xbf",
                    b"\xf4\x90\x80\x80", b"\xe2\x82"]
        for content, words in [(rb"\x", "invalid escape"), (rb"\u12", "invalid escape"), (b"\t", "control character"),
                               (rb"\ud83d", "surrogate"), (rb"\ude00\ud83d", "surrogate"),
                               *((content, "not valid UTF-8") for content in not_utf8)]:
            for name in PROGRAMS:
                with self.subTest(name, content=content):
                    result = run(name, b'["' + content + b'"]')
                    self.assertEqual((result.status, result.places()), (1, ["1:2"]))
                    self.assertIn(words, result.errors)

    def test_several_errors(self) -> None:
        result = run("json", '{"a": [1 2, 3, 4],\n"b" true,\n"c": 1,\n"d": nil}')
        self.assertEqual((result.status, result.output, result.places()), (1, "", ["1:10", "2:5", "4:6"]))
        self.assertEqual(len(run("json", "[" + "?, 1, 2, " * 100 + "]").places()), 20)

    def test_endless_brackets_are_a_depth_error(self) -> None:
        result = run("json", "[" * 5_000_000)
        self.assertEqual(result.status, 1)
        self.assertIn("1:4000001: ", result.errors)
        self.assertIn("too deeply", result.errors)

    def test_deep_trees(self) -> None:
        half = 500_000 if FULL else 20_000
        text = '[{"":' * half + "0" + "}]" * half
        for name in PROGRAMS:
            self.assertTrue(run(name, text, "--print").output == text + "\n")
            for wrong in (text[:-1], text + "]", f"[{text} ?]"):
                self.assertEqual(run(name, wrong).status, 1)

    @needs_shared
    def test_conformance(self) -> None:
        accepted, rejected = (sorted((SHARED / "json/conformance").glob(f"{verdict}_*")) for verdict in "yn")
        self.assertEqual((len(accepted), len(rejected)), (95, 188))
        for file in accepted:
            with self.subTest(file.name):
                self.check_valid(file.read_bytes())
        for file in rejected:
            with self.subTest(file.name):
                self.assertEqual([run(name, "", str(file)).status for name in PROGRAMS], [1, 1])

    @needs_shared
    def test_large_files(self) -> None:
        for name in ("canada.json", "citm_catalog.json"):
            self.check_valid((SHARED / "json" / name).read_bytes())


if __name__ == "__main__":
    main()
