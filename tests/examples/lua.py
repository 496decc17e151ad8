"""Compares constlr-lua with the reference manual, and with luac on Debian's Lua files and their mutations."""

import itertools
import random
import re
import shutil
import subprocess
import sys
import unittest
from pathlib import Path
from typing import Iterable, Optional

sys.path.append(str(Path(__file__).parents[1] / "helpers"))
from example_programs import FULL, main, run

# From the packages lua-penlight, luarocks and nmap-common.
FILES = sorted(file for folder in ("lua/5.1/pl", "lua/5.1/luarocks", "nmap")
               for file in Path("/usr/share", folder).rglob("*") if file.suffix in (".lua", ".nse"))
NOT_SYNTAX = re.compile(rb"^[^:]*:[^:]*:\d+: (no visible label|break outside|label '|<goto |attempt to assign to const"
                        rb"|cannot use '\.\.\.'|multiple to-be-closed|too many |function or expression needs too many)")
# Section 3.4.8 of the manual, from the loosest.
LEVELS = ["or", "and", "< > <= >= ~= ==", "|", "~", "&", "<< >>", "..", "+ -", "* / // %", "^"]
PIECES = (" ".join(LEVELS) + r""" break do else elseif end false for function goto if in local nil not repeat return
    then true until while # = ( ) { } [ ] :: ; : , . ... <const> <close> const x 0 0x 1e 3. " ' \ \z \x \u{ \9 [[ ]]
    [=[ ]=] -- --[[ $ é""").encode().split() + [b"\n", b"\r", b"\0", b"\f", b" "]

VALID = r"""
    ; ;;
    return;
    local a <const>, b <close>, const, close <const> = 1
    goto const ::const::
    function a.b.c:d(...) return ..., 1 end
    for i = 1, 2, 3 do end for k, close in a, b do break end
    repeat local x until x
    f{}""[[]]:m'':n{1; 2, [3] = 4, x = 5;}.y[1], (z).w = 1
    x = 3 + 3. + .3 + 3.e-3 + 0xA + 0Xa.8p+1 + 0x.1 + 0x1e+1 + 1 .. 2 .. 1e999
    x = "\a\b\f\n\r\t\v\\\"\'\z   \x7f\0\255\2555\u{0}\u{0007FFFFFFF}"
    x = [==[ ]] ]=] ]===] ]=]==] --[=[ ]] ]=] --[= a line
    x = - - not # ~ 1 // 2 >> 3 ~ 4
""".strip().splitlines()
INVALID = r"""
    x
    (f)
    f() = 1
    (a) = 1
    a:b = 1
    return 1 x = 2
    return;;
    x = {,}
    x = {1,,}
    f(1,)
    function f(a,) end
    function f(..., a) end
    function a:b.c() end
    local function a.b() end
    local a <fixed> = 1
    for i = 1 do end
    if a then else else end
    x = 1 != 2
    x = 3x = 1
    x = 0x
    x = 1..2
    x = 1e+
    x = 1e+5y = 1
    x = 0x1p
    x = 1or 2
    x = "\q"
    x = "\x7"
    x = "\256"
    x = "\u{}"
    x = "\u{80000000}"
    x = "\u{10000000000000000}"
    x = "a\"
    x = 'a"
    x = [=[ ]]
    x = [= 1
    --[[ ]=]
    #!not first
""".strip().splitlines()


def luac_accepts(text: bytes) -> Optional[bool]:
    """None if luac stopped at something that is not syntax."""
    result = subprocess.run(["luac5.4", "-p", "-"], input=text, capture_output=True, check=False)
    return None if NOT_SYNTAX.match(result.stderr) else result.returncode == 0


def mutate(text: bytes, chance: random.Random) -> bytes:
    """Deletes, repeats, replaces or splits a token, or cuts the text there."""
    token = chance.choice(list(re.finditer(rb"\w+|\S", text)))
    old, new, cut = token[0], chance.choice(PIECES), chance.randrange(len(token[0]) + 1)
    change = chance.choice([b"", old + b" " + old, new, new + b" " + old, old[:cut] + new + old[cut:], None])
    return text[:token.start()] + (b"" if change is None else change + text[token.end():])


def outline(text: str) -> list[str]:
    return run("lua", text, "--tree").output.splitlines()


class Manual(unittest.TestCase):
    def test_verdicts(self) -> None:
        for lines, status in ((VALID, 0), (INVALID, 1)):
            for line in lines:
                with self.subTest(line):
                    self.assertEqual(run("lua", f"\n{line}").status, status)

    def test_precedence(self) -> None:
        level = {sign: number for number, signs in enumerate(LEVELS) for sign in signs.split()}
        cases = [(f"a {one} b {two} c", two if level[one] > level[two] or
                  (level[one] == level[two] and one not in ("..", "^")) else one) for one in level for two in level]
        cases += [(f"{one} a {two} b", one if two == "^" else two) for one in ("not", "#", "-", "~") for two in level]
        tree = outline("".join(f"x = {text}\n" for text, _ in cases))
        roots = [line.split()[2] for line in tree if re.match(" {6}(binary|unary)", line)]
        self.assertEqual(roots, [root for _, root in cases])
        for sign, span in (("-", "7-12"), ("^", "11-16")):
            self.assertIn(f"        binary {span} {sign}", outline(f"return a {sign} b {sign} c"))

    def test_a_parenthesis_continues_a_call(self) -> None:
        self.assertEqual(outline("#!\n a = f\n(g)() "), [
            "block 4-15", "  assignment 4-15", "    list 4-5", "      name 4-5 a", "    list 8-15", "      call 8-15",
            "        call 8-13", "          name 8-9 f", "          list 11-12", "            name 11-12 g",
            "        list 13-15"])
        self.assertEqual(sum(line.startswith("  call") for line in outline("f()\n(g)()")), 1)

    def test_each_error_is_reported_once(self) -> None:
        text = ("function f(a, 1)\n  if a b then\n    x = 3x\n  end\n  for i 1 do print('\\q') end\nend\n"
                "end\nlocal good = 1\ny = [[")
        result = run("lua", text, "--tree")
        self.assertEqual(result.places(), ["1:15", "2:8", "3:9", "5:9", "5:20", "7:1", "9:5"])
        for words in ("malformed numeral '3x'", "invalid escape", "never closed"):
            self.assertIn(words, result.errors)
        self.assertRegex(result.output, r"name \d+-\d+ good")

    def test_deep_trees(self) -> None:
        depth = 1_000_000 if FULL else 50_000
        text = "return " + "{" * depth + "}" * depth
        self.assertEqual(run("lua", text, "--tree").output.count("table"), depth)
        self.assertEqual(run("lua", text[:-1]).status, 1)


@unittest.skipUnless(shutil.which("luac5.4"), "Lua 5.4 is not installed")
class Luac(unittest.TestCase):
    def compare(self, texts: Iterable[bytes], count: int) -> list[bool]:
        """Compares the first `count` texts that luac has a verdict on, and returns the verdicts."""
        verdicts: list[bool] = []
        for number, text in enumerate(texts):
            if (verdict := luac_accepts(text)) is not None:
                result = run("lua", text)
                self.assertEqual(result.status, 0 if verdict else 1, f"text {number}: {text[:80]!r} {result.errors}")
                verdicts.append(verdict)
            if len(verdicts) == count:
                break
        print(f"{self.id()}: {verdicts.count(True)} accepted, {verdicts.count(False)} rejected")
        return verdicts

    def test_the_cases_from_the_manual(self) -> None:
        self.assertEqual([luac_accepts(f"\n{line}".encode()) for line in VALID + INVALID],
                         [True] * len(VALID) + [False] * len(INVALID))

    def test_random_numerals_strings_and_brackets(self) -> None:
        chance = random.Random(1)
        forms = [("x = %s", ["0", "1", ".", "0x", "e", "p", "+", "-", "f", "_", "y=1"]),
                 ("x = '%s'", ["\\", "\\", "\\z", "\\x", "\\u{", "}", "2", "5", "6", "f", "\n", "\r", "\v", "'"]),
                 ("x = 1 --%s", ["[", "[", "=", "]", "]", "\n", "\r", "x"])]
        texts = ((form % "".join(chance.choices(parts, k=chance.randint(1, 6)))).encode()
                 for form, parts in itertools.cycle(forms))
        self.assertEqual(set(self.compare(texts, 6000 if FULL else 150)), {True, False})

    @unittest.skipUnless(FILES, "Debian's Lua files are not installed")
    def test_real_files(self) -> None:
        files = FILES if FULL else FILES[::20]
        self.assertEqual(len(self.compare((file.read_bytes() for file in files), len(files))), len(files))

    @unittest.skipUnless(FILES, "Debian's Lua files are not installed")
    def test_mutations(self) -> None:
        chance = random.Random(2)
        texts = (mutate(chance.choice(FILES).read_bytes(), chance) for _ in itertools.count())
        self.assertEqual(set(self.compare(texts, 5000 if FULL else 150)), {True, False})


if __name__ == "__main__":
    main()
