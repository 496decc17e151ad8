"""constlr-js against test262-parser-tests and acorn. With CONSTLR_FULL it damages more files.

Both are read from build/npm, where .ci/run installs them.
"""

import itertools
import json
import random
import shutil
import subprocess
import sys
import unittest
from pathlib import Path

sys.path.append(str(Path(__file__).parents[1] / "helpers"))
from example_programs import FULL, main, run

MODULES = Path(__file__).resolve().parents[2] / "build/npm/node_modules"
SUITE = MODULES / "test262-parser-tests"
FOLDERS = ["/usr/share/nodejs/typescript", "/usr/share/javascript/jquery", "/usr/share/javascript/three"]
LIBRARIES = sorted({file.resolve() for folder in FOLDERS for file in Path(folder).rglob("*.js") if file.is_file()})

needs_suite = unittest.skipUnless(SUITE.exists(), "this needs test262-parser-tests")
needs_peer = unittest.skipUnless((MODULES / "acorn").exists() and shutil.which("node"), "this needs node and acorn")
needs_libraries = unittest.skipUnless(LIBRARIES, "this needs node-typescript, libjs-jquery and libjs-three")

ASK_ACORN = """
const acorn = require(process.argv[1]);
console.log(JSON.stringify(JSON.parse(require("fs").readFileSync(0, "utf8")).map(text => {
  try { acorn.parse(text, {ecmaVersion: 2022, allowHashBang: true, sourceType: process.argv[2]}); return ""; }
  catch (error) { return error.message; }
})));
"""
# acorn's words for what the help of constlr-js leaves out.
NOT_CHECKED = ("Invalid regular expression:", "has already been declared", "Unsyntactic", "is not defined", "Duplicate export",
               "must be declared in an enclosing class", "Argument name clash", "is already declared")


def acorn_errors(texts: list[str], goal: str) -> list[str]:
    """The message for each text, which is empty for a valid one."""
    answer = subprocess.check_output(["node", "-e", ASK_ACORN, MODULES / "acorn", goal], input=json.dumps(texts).encode())
    return list(json.loads(answer))


def status_of(text: bytes, goal: str) -> int:
    return run("js", text, *(["--module"] if goal == "module" else [])).status


def statuses_in(folder: str) -> list[tuple[str, int]]:
    return [(file.name, status_of(file.read_bytes(), "module" if ".module." in file.name else "script"))
            for file in sorted((SUITE / folder).glob("*.js"))]


class JavaScript(unittest.TestCase):
    def assert_agrees_on(self, texts: list[str], goal: str = "script") -> None:
        wrong = [(text[:200], error) for text, error in zip(texts, acorn_errors(texts, goal))
                 if not any(words in error for words in NOT_CHECKED) and status_of(text.encode(), goal) != int(error != "")]
        self.assertEqual(wrong, [])

    def assert_agrees(self, *choices: list[str], goal: str = "script") -> None:
        """Compares with acorn on each text that is made of one piece from each list."""
        self.assert_agrees_on(["".join(pieces) for pieces in itertools.product(*choices)], goal)

    @needs_suite
    def test_the_valid_programs_of_the_suite(self) -> None:
        statuses = statuses_in("pass")
        self.assertEqual(len(statuses), 1981)
        self.assertEqual([name for name, status in statuses if status != 0], [])

    @needs_suite
    def test_the_invalid_programs_of_the_suite(self) -> None:
        """Ten are valid by now, and four are wrong only inside a regular expression."""
        statuses = [status for _, status in statuses_in("fail")]
        print(f"refused {statuses.count(1)} of {len(statuses)}")
        self.assertEqual(set(statuses), {0, 1})
        self.assertGreaterEqual(statuses.count(1), 731 - 10 - 4)

    @needs_peer
    def test_line_ends(self) -> None:
        gaps = [" ", "\n", "\u2028", "/*\r*/", "/**/"]
        self.assert_agrees(["function* f() { a: for (;;) { "], ["a", "return", "throw", "break", "yield", "async", "a++",
                           "do ; while (a)", "var a", "x => {}"], gaps, ["a", "++a", "(a)", "/a/g", "=> a", "function g() {}"], [" } }"])
        self.assert_agrees(["let", "if (a) let"], gaps, ["a", "[a] = b", "{}", "(a)"])
        self.assert_agrees(["class A { "], ["a", "a = 1", "get", "static", "async"], gaps, ["b", "b() {}", "*b() {}", "{}"], [" }"])
        self.assert_agrees(["", "a", "a;"], gaps, ["", "/**/ "], ["--> b", "--> ?", "<!-- ?"])

    @needs_peer
    def test_covers(self) -> None:
        items = ["a", "a.b", "(a)", "(a.b)", "a = 1", "...a", "...[a]", "...a.b", "[a]", "([a])", "{a = 1}", "{a = 1}.b", "a?.b",
                 "a = {b = 1}", "{...{a}}", "{...a}", "{a: b.c}", "{a() {}}", "1", ""]
        for before, after in [("[", "]"), ("[", "] = b"), ("({a: ", "} = b)"), ("(", ") => b"), ("async (", ")"), ("async (", ") => b"),
                              ("for ([", "] of b);"), ("var [", "] = b"), ("(", ")++")]:
            self.assert_agrees([before], items, ["", ","], [after])

    @needs_peer
    def test_words_that_are_sometimes_names(self) -> None:
        uses = ["@", "@ 1", "var @", "@ /a/", "@ = 1", "@: a", "a.@", "({@})", "(function @() {})", "(function* @() {})", "a => @ 1"]
        for around in ["%", "'use strict'; %", "function* f() { % }", "async () => { % }", "function* f() {} %"]:
            self.assert_agrees_on([around.replace("%", use.replace("@", word)) for use in uses
                                   for word in ["yield", "await", "let", "eval", "\\u0069f"]])
        self.assert_agrees(["async function f() { for "], ["(", "await ("], ["let", "let a", "let of", "let.a", "letter", "async",
                           "var a = 1", "var [a] = 1", "const a"], [" of a", " in a", ";;"], ["); }"])

    @needs_peer
    def test_operators(self) -> None:
        operators = [" ?? ", " || ", " && ", " ** ", " in ", " < ", " + ", " = ", " ??= "]
        self.assert_agrees(["class A { #p; f() { "], ["a", "-a", "#p"], operators, ["b", "#p"], operators[:5], ["c } }"])

    @needs_peer
    def test_literals(self) -> None:
        self.assert_agrees(["", "'use strict'; "], ["0", "1", "07", "08", "0x", "0b1", "."], ["", "_1", "1", "_"], ["", "n", ".5", "e1", "in a"])
        for quote in ["'", "`"]:
            self.assert_agrees(["", "f", "'use strict';"], [quote], ["\\0", "\\01", "\\8", "\\x4", "\\x41", "\\u{110000}", "\\u{0041}",
                               "\\\\1", "$", "${`${{}}`}", "\n", "\\\r\n"], [quote])

    @needs_peer
    def test_modules(self) -> None:
        texts = ["import a, * as b from 'c'", "import {default as a, 'b c' as d,} from 'e'", "import {if} from 'a'",
                 "export * as 'a' from 'b'", "export {if} from 'a'", "export default async function () {}\n[a]",
                 "export default class {}", "export default async\nfunction f() {}", "export default a, b", "import.meta",
                 "import('a')", "new import('a')", "await a", "function f() { await a }", "{ export var a }", "with (a) b"]
        for goal in ("script", "module"):
            self.assert_agrees_on(texts, goal)

    @needs_peer
    @needs_libraries
    def test_libraries(self) -> None:
        texts = [file.read_text(encoding="utf-8") for file in LIBRARIES if FULL or file.stat().st_size < 2_000_000]
        for goal in ("script", "module"):
            self.assert_agrees_on(texts, goal)

    @needs_peer
    @needs_libraries
    def test_damaged_libraries(self) -> None:
        chance = random.Random(1)
        texts = [file.read_text(encoding="utf-8") for file in LIBRARIES if 200 < file.stat().st_size < 20_000]
        cuts = [(text, chance.randrange(len(text))) for text in chance.choices(texts, k=4000 if FULL else 200)]
        self.assert_agrees_on([text[:cut] + text[cut + chance.randint(1, 4):] for text, cut in cuts])

    def test_the_place_of_an_error(self) -> None:
        for text, place in [("a\nb c", "2:3"), ("x;\n f() = 1", "2:2"), ("f({a = 1})", "1:4")]:
            self.assertEqual(run("js", text).places(), [place], text)

    def test_names_and_fields(self) -> None:
        lines = run("js", "function f(a) { // c\n  return a.get - b * 2 }", "--tree").output.splitlines()
        self.assertEqual([line.strip() for line in lines if ": " in line or line.endswith(("declaration", "(skipped)"))], [
            "function declaration", "name: name 'f'", "parameters: formal parameters", "body: function body",
            "comment '// c' (skipped)", "left: member expression", "object: name 'a'", "property: name", "operator: -",
            "right: binary expression", "left: name 'b'", "operator: *", "right: number '2'"])


if __name__ == "__main__":
    main()
