"""constlr-editor, through the Language Server Protocol. Python's `ast` and UTF-16 codec give the expected places."""

import ast
import json
import keyword
import random
import re
import sys
import unittest
from pathlib import Path
from typing import Any, Union

sys.path.append(str(Path(__file__).parents[1] / "helpers"))
from example_programs import FULL, main, run

Json = Any
URI = "file:///sample.py"
NAMED = {"textDocument": {"uri": URI}}
LINE_ENDS = ["\n", "\r\n", "\r"]
CLASS, METHOD, FUNCTION = 5, 6, 12
PARSE_ERROR, INVALID_REQUEST, METHOD_NOT_FOUND, INVALID_PARAMS, NOT_INITIALIZED = -32700, -32600, -32601, -32602, -32002

SAMPLE = '''import os  # 😀

@first
@second(1)
class Größe(Base):
    def one(self, a: int = 1) -> str:
        def inner(): return "😀é"
        # not part of inner

    if os.name:
        async def 𠀀(self):
            class Local: pass

def last():
    pass
'''


def frame(message: Union[bytes, Json]) -> bytes:
    body = message if isinstance(message, bytes) else json.dumps({"jsonrpc": "2.0", **message}, ensure_ascii=False).encode()
    return b"Content-Length: %d\r\n\r\n%s" % (len(body), body)


def request(method: str, params: Json = None, identity: Json = 1) -> Json:
    return {"id": identity, "method": method, "params": params or {}}


def opening(text: str, uri: str = URI) -> Json:
    return {"method": "textDocument/didOpen",
            "params": {"textDocument": {"uri": uri, "languageId": "python", "version": 1, "text": text}}}


def changing(*changes: Json) -> Json:
    return {"method": "textDocument/didChange", "params": {**NAMED, "contentChanges": changes}}


def completing(line: Json, character: Json) -> Json:
    return request("textDocument/completion", {**NAMED, "position": {"line": line, "character": character}})


INITIALIZE, SHUTDOWN, EXIT = request("initialize", {"capabilities": {}}), request("shutdown"), {"method": "exit"}
OUTLINE = request("textDocument/documentSymbol", NAMED)


def exchange(*messages: Union[bytes, Json]) -> tuple[int, list[Json]]:
    """The exit status, and all that the server sent."""
    result = run("editor", b"".join(map(frame, messages)))
    rest, replies = result.output.encode(), []
    while rest:
        header, rest = rest.split(b"\r\n\r\n", 1)
        length = int(header.removeprefix(b"Content-Length: "))
        assert length <= len(rest)
        replies.append(json.loads(rest[:length]))
        assert replies[-1]["jsonrpc"] == "2.0"
        rest = rest[length:]
    return result.status, replies


def session(*messages: Union[bytes, Json]) -> list[Json]:
    """The replies to these messages, between an orderly start and end."""
    status, replies = exchange(INITIALIZE, {"method": "initialized"}, *messages, SHUTDOWN, EXIT)
    assert status == 0, status
    return replies[1:-1]


def end_of(text: str) -> tuple[int, int]:
    """The position after a text, as the protocol defines it."""
    lines = re.split("\r\n|\r|\n", text)
    return len(lines) - 1, len(lines[-1].encode("utf-16-le")) // 2


def ends(where: Json) -> list[tuple[int, int]]:
    return [(where[end]["line"], where[end]["character"]) for end in ("start", "end")]


def diagnostics(text: str) -> list[Json]:
    return session(opening(text))[0]["params"]["diagnostics"]


def labels(reply: Json) -> set[str]:
    return {item["label"] for item in reply["result"]}


def keywords_at(marked: str) -> set[str]:
    """The completions at the `|`."""
    return labels(session(opening(marked.replace("|", "")), completing(*end_of(marked.split("|")[0])))[1])


def brief(symbols: list[Json]) -> list[Json]:
    return [(each["name"], each["kind"], ends(each["range"])[0][0], brief(each["children"])) for each in symbols]


def outline_by_ast(node: ast.AST, in_class: bool = False) -> list[Json]:
    found = []
    for child in ast.iter_child_nodes(node):
        if isinstance(child, (ast.ClassDef, ast.FunctionDef, ast.AsyncFunctionDef)):
            is_class = isinstance(child, ast.ClassDef)
            found.append((child.name, CLASS if is_class else METHOD if in_class else FUNCTION,
                          [*child.decorator_list, child][0].lineno - 1, outline_by_ast(child, is_class)))
        else:
            found += outline_by_ast(child, in_class)
    return found


class Protocol(unittest.TestCase):
    def test_start_and_end(self) -> None:
        status, replies = exchange(opening("("), OUTLINE, INITIALIZE, INITIALIZE, SHUTDOWN, opening("("), OUTLINE, EXIT, OUTLINE)
        self.assertEqual((status, [reply.get("error", {}).get("code") for reply in replies]),
                         (0, [NOT_INITIALIZED, None, INVALID_REQUEST, None, INVALID_REQUEST]))
        self.assertEqual(set(replies[1]["result"]["capabilities"]),
                         {"textDocumentSync", "documentSymbolProvider", "completionProvider"})
        self.assertIsNone(replies[3]["result"])
        for messages in [], [EXIT], [INITIALIZE], [INITIALIZE, EXIT]:
            self.assertEqual(exchange(*messages)[0], 1)

    def test_command_line(self) -> None:
        self.assertEqual(run("editor", "", "--help").output.split()[:2], ["usage:", "constlr-editor"])
        self.assertEqual(run("editor", "", "--fast").status, 2)
        self.assertEqual(run("editor", frame(INITIALIZE) + frame(SHUTDOWN), "--stdio").status, 0)

    def test_unknown_methods(self) -> None:
        identities = [7, -1, 2 ** 70, "a\"\n😀"]
        replies = session({"method": "$/unknown"}, *(request("no\x1b\"such", identity=each) for each in identities))
        self.assertEqual([(reply["id"], reply["error"]["code"]) for reply in replies],
                         [(each, METHOD_NOT_FOUND) for each in identities])

    def test_wrong_json(self) -> None:
        cases = {PARSE_ERROR: [b"", b"{", b'{"id": 1,}', b"\0\xff", b"[" * 100_000, b'"\\ud83d"',
                               *(json.dumps(opening("#?")).encode().replace(b"?", wrong)
                                 for wrong in (b"\xff", b"\xc3", b"\xc0\x80", b"\xed\xa0\x80"))],
                 INVALID_REQUEST: [b"[]", b"3", b"{}", b'{"method": 3}', b'{"id": [], "method": "shutdown"}']}
        for code, bodies in cases.items():
            self.assertEqual([(reply["id"], reply["error"]["code"]) for reply in session(*bodies)], [(None, code)] * len(bodies))

    def test_wrong_parameters(self) -> None:
        wrong = [request("textDocument/completion", NAMED), {"id": 1, "method": "textDocument/documentSymbol"},
                 request("textDocument/documentSymbol", {"textDocument": {"uri": "other"}}),
                 *(completing(0, character) for character in (-1, 1.5, "1", None, 2 ** 64))]
        self.assertEqual([reply["error"]["code"] for reply in session(opening(""), *wrong)[1:]], [INVALID_PARAMS] * len(wrong))
        replies = session(changing({"text": ""}), opening("def f(): pass"), changing(3), changing({"text": "", "range": {}}),
                          {"method": "textDocument/didOpen", "params": NAMED}, changing(), OUTLINE)
        self.assertEqual([reply.get("method") == "window/logMessage" for reply in replies], [True, False, True, True, True, False])
        self.assertEqual(brief(replies[-1]["result"]), [("f", FUNCTION, 0, [])])

    def test_headers(self) -> None:
        other = b"Content-Type: application/vscode-jsonrpc; charset=utf-8\r\n"
        self.assertEqual(run("editor", other + frame(INITIALIZE) + frame(SHUTDOWN).replace(b"Content-Length: ", b"content-length:")).status, 0)
        for words, text in [("no Content-Length", other + b"\r\n{}"), ("no colon", b"hello\r\n\r\n"),
                            ("CR LF", b"Content-Length: 2\n\n{}"), ("twice", b"Content-Length: 2\r\n" + frame(b"{}")),
                            ("ends in a header", b"Content-Length: 2\r\n"), ("ends in a message", frame(b"{}")[:-1]),
                            ("longer than", b"x" * 5000),
                            *(("not a number", b"Content-Length: %s\r\n\r\n{}" % length)
                              for length in (b"", b"-2", b"2x", b"2 2", b"67108865", b"9" * 30))]:
            result = run("editor", text)
            self.assertEqual((result.status, result.output), (1, ""), text)
            self.assertIn(words, result.errors)


class Diagnostics(unittest.TestCase):
    def test_they_follow_the_text(self) -> None:
        replies = session(opening("if a\n  b\n"), opening("a", "other"), changing({"text": "("}, {"text": SAMPLE}),
                          changing({"text": "a b\nc\nd e\n"}), {"method": "textDocument/didClose", "params": NAMED}, OUTLINE)
        self.assertEqual([(reply["params"]["uri"], len(reply["params"]["diagnostics"])) for reply in replies[:-1]],
                         [(URI, 1), ("other", 0), (URI, 0), (URI, 2), (URI, 0)])
        self.assertRegex(replies[0]["params"]["diagnostics"][0]["message"], "^syntax error: .*; inserted ':'$")
        self.assertEqual(replies[-1]["error"]["code"], INVALID_PARAMS)

    def test_places_count_utf16_units(self) -> None:
        for mark in "", "\ufeff":
            for start in ["", *(f"# 😀\u2028\x85\f{end}{end}" for end in LINE_ENDS), "a\r\r\n\n\r"]:
                for wrong in "$", "€", "😀":
                    before = f"{mark}{start}é = '😀€😀' + "
                    self.assertEqual([ends(each["range"]) for each in diagnostics(f"{before}{wrong} 1\n")],
                                     [[end_of(before), end_of(before + wrong)]], before)

    def test_escaped_surrogate_pairs(self) -> None:
        reply = session(json.dumps(opening("'😀' $\n")).encode())[0]
        self.assertEqual(ends(reply["params"]["diagnostics"][0]["range"]), [(0, 5), (0, 6)])

    def test_their_number_is_limited(self) -> None:
        self.assertEqual(len(diagnostics("x = $ 1 + 2\n" * 500)), 100)


class Outline(unittest.TestCase):
    def test_nesting_and_places(self) -> None:
        for end in LINE_ENDS:
            symbols = session(opening("\ufeff" + SAMPLE.replace("\n", end)), OUTLINE)[1]["result"]
            self.assertEqual(brief(symbols), outline_by_ast(ast.parse(SAMPLE)))
            before = SAMPLE.split("𠀀")[0]
            self.assertEqual(ends(symbols[0]["children"][1]["selectionRange"]), [end_of(before), end_of(before + "𠀀")])
            self.assertLessEqual(ends(symbols[0]["children"][0]["children"][0]["range"])[1], (7, 0))

    def test_modules_of_the_library(self) -> None:
        for module in ast, json.decoder, random, unittest.case:
            text = Path(module.__file__).read_text(encoding="utf-8")
            published, outline = session(opening(text), OUTLINE)
            if sys.version_info[:2] <= (3, 11):
                self.assertEqual(published["params"]["diagnostics"], [])
                self.assertEqual(brief(outline["result"]), outline_by_ast(ast.parse(text)))

    def test_it_outlasts_typing(self) -> None:
        typed = "x = f(a, [1, {'k': \"v\"}])"
        texts = [f"def a():\n    {typed[:size]}\n    pass\n\nclass B:\n    def c(self): pass\n" for size in range(len(typed) + 1)]
        replies = session(*(message for text in texts for message in (opening(text), OUTLINE)))
        for text, reply in zip(texts, replies[1::2]):
            self.assertEqual(brief(reply["result"]), [("a", FUNCTION, 0, []), ("B", CLASS, 4, [("c", METHOD, 5, [])])], text)

    def test_a_missing_name(self) -> None:
        symbols = session(opening("def (a): pass\n"), OUTLINE)[1]["result"]
        self.assertEqual(brief(symbols), [("(no name)", FUNCTION, 0, [])])
        self.assertEqual(symbols[0]["selectionRange"], symbols[0]["range"])

    def test_damaged_texts_get_valid_ranges(self) -> None:
        def check(symbols: list[Json], first: tuple[int, int], last: tuple[int, int]) -> None:
            for each in symbols:
                (start, end), selection = ends(each["range"]), ends(each["selectionRange"])
                places = [first, start, *selection, end, last]
                self.assertTrue(each["name"] and places == sorted(places), (text, each))
                check(each["children"], start, end)

        chance = random.Random(1)
        pieces = ["", "(", "]", "'", '"""', "\\", "\r", "\n", "\t", "\0", "😀", "def ", "class ", ":", "@", "#"]
        texts = []
        for _ in range(5000 if FULL else 200):
            text = SAMPLE
            for _ in range(chance.randint(1, 4)):
                cut = chance.randrange(len(text))
                text = text[:cut] + chance.choice(pieces) + text[cut + chance.randrange(8):]
            texts.append(text)
        replies = session(*(message for text in texts
                            for message in (opening(text), OUTLINE, completing(chance.randrange(16), chance.randrange(30)))))
        for text, published, outline, completion in zip(texts, replies[0::3], replies[1::3], replies[2::3]):
            for each in published["params"]["diagnostics"]:
                self.assertTrue(ends(each["range"])[0] <= ends(each["range"])[1] <= end_of(text), text)
            check(outline["result"], (0, 0), end_of(text))
            self.assertIn("result", completion)


class Completion(unittest.TestCase):
    OPERAND = {"False", "None", "True", "await", "lambda", "not"}
    OPERATOR = {"and", "if", "in", "is", "not", "or"}
    STATEMENT = OPERAND | {"assert", "async", "break", "class", "continue", "def", "del", "for", "from", "global", "if",
                           "import", "match", "nonlocal", "pass", "raise", "return", "try", "while", "with", "yield"}

    def test_keywords_that_fit(self) -> None:
        cases = {"|": self.STATEMENT, "\ufeff|": self.STATEMENT, "\ufeffwh|": self.STATEMENT, "x = 1 |": self.OPERATOR,
                 "assert |": self.OPERAND, "from a |": {"import"}, "from a im|": {"import"}, "from a im|port b": {"import"},
                 "async |": {"def", "for", "with"}, "def |": set(), "a.|": set(), "f(a |)": self.OPERATOR | {"for", "async"},
                 "if a:\n    |": self.STATEMENT, "if a:\n    b\n    |": self.STATEMENT,
                 "if a:\n    b\nel|": self.STATEMENT | {"elif", "else"}, "try:\n    b\n|": {"except", "finally"},
                 "match a:\n    |": {"case"}, "a = = 1\nb = 2\nfrom a |": {"import"},
                 "a # b |": set(), "# b |c\n": set(), "x = 'a |b'": set(), "x = '''\n|\n'''": set(), "x = 'a'|": self.OPERATOR}
        for marked, expected in cases.items():
            with self.subTest(marked):
                self.assertEqual(keywords_at(marked), expected)

    def test_every_keyword_is_offered_somewhere(self) -> None:
        places = ["|", "a |", "import a |", "if a: b\n|", "try: a\n|", "match a:\n |"]
        self.assertEqual(set().union(*map(keywords_at, places)), {*keyword.kwlist, "match", "case"} - {"__peg_parser__"})

    def test_positions(self) -> None:
        for end in LINE_ENDS:
            text = f"'😀😀😀'; from a import b{end}async {end}from 𠀀 "
            cases = {(0, 17): {"import"}, (0, 2): set(), (1, 6): {"def", "for", "with"}, (1, 7): {"def", "for", "with"},
                     (1, 2 ** 31 - 1): {"def", "for", "with"}}
            replies = session(opening(text), *(completing(*place) for place in cases),
                              opening(f"a{end}from 𠀀 "), completing(1, 8), completing(1, 6), completing(2, 0), completing(2 ** 31 - 1, 5))
            self.assertEqual([labels(reply) for reply in replies if "id" in reply],
                             [*cases.values(), {"import"}, set(), {"import"}, {"import"}])


if __name__ == "__main__":
    main()
