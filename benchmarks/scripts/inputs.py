"""The inputs: real files where they can be had, and seeded ones that no branch predictor can learn.

An input is a list of documents. A document of tokens is their names, with a blank after each.
"""

import json
import os
import random
import re
import subprocess
from collections.abc import Callable
from pathlib import Path

CHECKOUT = Path(__file__).resolve().parents[2]
DATA = Path(os.environ.get("CONSTLR_SHARED_DIR", CHECKOUT.parent / "shared")).resolve()
TOKEN_COUNT = 500_000

JSON_TOKEN = re.compile(rb'(?P<string>"(?:[^"\\]|\\.)*")|(?P<number>-?\d[\d.eE+-]*)|true|false|null|\S')
LUA_TOKEN = re.compile(
    rb"""(?P<comment>--\[(=*)\[.*?\]\2\]|--[^\r\n]*)
    |(?P<long_string>\[(=*)\[.*?\]\4\])
    |(?P<short_string>"(?:[^"\\]|\\.)*"|'(?:[^'\\]|\\.)*')
    |(?P<numeral>0[xX](?:[pP][+-]|[\w.])*|\.?\d(?:[eE][+-]|[\w.])*)
    |(?:and|break|do|else|elseif|end|false|for|function|goto|if|in|local|nil|not|or|repeat|return|then|true
       |until|while)\b
    |(?P<name>\w+)
    |\.\.\.?|[=~<>]=|<<|>>|//|::|\S""", re.DOTALL | re.VERBOSE)


def tokenize(pattern: re.Pattern[bytes], documents: list[bytes]) -> list[bytes]:
    return [b"".join((match.lastgroup.encode() if match.lastgroup else match[0]) + b" "
                     for match in pattern.finditer(document) if match.lastgroup != "comment")
            for document in documents]


def lua_files() -> list[bytes]:
    """The Lua in Debian's lua-penlight, luarocks and nmap-common, without first `#` lines."""
    folders = ("/usr/share/lua/5.1/pl", "/usr/share/lua/5.1/luarocks", "/usr/share/nmap")
    files = sorted(file for folder in folders for file in Path(folder).rglob("*") if file.suffix in (".lua", ".nse"))
    return [re.sub(rb"\A#[^\n]*", b"", file.read_bytes()) for file in files]


def json_files() -> dict[str, Path]:
    files = {"canada": DATA / "json/canada.json", "citm_catalog": DATA / "json/citm_catalog.json",
             "iso_639-3": Path("/usr/share/iso-codes/json/iso_639-3.json")}
    return {name: file for name, file in files.items() if file.exists()}


def irregular_json() -> list[bytes]:
    """Records whose shape differs from one to the next."""
    chance = random.Random(1)
    words = ["".join(chance.choices("etaoinshrdlu", k=chance.randint(2, 10))) for _ in range(500)]

    def record(depth: int) -> dict[str, object]:
        return {chance.choice(words): value(depth + 1) for _ in range(chance.randint(1, 8))}

    def value(depth: int) -> object:
        kind = chance.random() * (1 if depth < 4 else 0.8)
        if kind < 0.4:
            return " ".join(chance.choices(words, k=chance.randint(1, 5)))
        if kind < 0.7:
            return chance.choice((chance.randrange(100_000), round(chance.uniform(-180, 180), 5)))
        if kind < 0.8:
            return chance.choice((True, False, None))
        return record(depth) if kind < 0.9 else [value(depth + 1) for _ in range(chance.randint(0, 6))]

    return [json.dumps([record(0) for _ in range(6000)], indent=2).encode()]


def statements() -> list[bytes]:
    """A program for grammars/statements.y, with about the mix of statements and operators of C."""
    chance = random.Random(1)
    operators = ("+ - * == < && != " * 5 + "|| > <= >= & | ^ << >> / %").split()

    def operand(depth: int) -> str:
        kind = chance.random() * (1 if depth < 3 else 0.78)
        if kind < 0.78:
            return "name" if kind < 0.45 else "number" if kind < 0.68 else "name . name"
        if kind < 0.86:
            return f"name ( {' , '.join(expression(depth + 1) for _ in range(chance.randint(0, 3)))} )"
        if kind < 0.95:
            return chance.choice(("name [ {} ]", "( {} )")).format(expression(depth + 1))
        return f"{chance.choice('-!*')} {operand(depth + 1)}"

    def expression(depth: int = 0) -> str:
        text = operand(depth)
        while chance.random() < (0.3 if depth else 0.5):
            text += f" {chance.choice(operators)} {operand(depth)}"
        return f"{text} ? {operand(depth)} : {operand(depth)}" if chance.random() < 0.02 else text

    def body(depth: int) -> str:
        if chance.random() < 0.3:
            return statement(depth + 1)
        return f"{{ {' '.join(statement(depth + 1) for _ in range(chance.randint(1, 5)))} }}"

    def statement(depth: int) -> str:
        kind = chance.random() * (1 if depth < 4 else 0.75)
        if kind < 0.45:
            return f"{chance.choice(('name', 'name', 'name . name', 'name [ name ]', '* name'))} = {expression()} ;"
        if kind < 0.75:
            return f"name ( {expression(1)} ) ;" if kind < 0.67 else f"return {expression()} ;"
        if kind < 0.93:
            return f"if ( {expression()} ) {body(depth)}" + (f" else {body(depth)}" if kind < 0.81 else "")
        return f"while ( {expression()} ) {body(depth)}"

    tokens: list[str] = []
    while len(tokens) < TOKEN_COUNT:
        tokens += statement(0).split()
    return [" ".join([*tokens, ""]).encode()]


def varied_expressions() -> list[bytes]:
    """Different expressions of 30 bytes."""
    chance = random.Random(1)

    def expression(operands: int) -> str:
        if operands == 1:
            return str(chance.randrange(10 ** chance.randint(1, 3)))
        left = chance.randrange(1, operands)
        text = f"{expression(left)} {chance.choice('+-*')} {expression(operands - left)}"
        return f"({text})" if chance.random() < 0.3 else text

    candidates = (expression(chance.randint(4, 6)) for _ in range(200_000))
    return [text.encode() for text in candidates if len(text) == 30]


def sentences(grammar: str, build: Path) -> list[bytes]:
    subprocess.run(["cmake", "--build", build, "--target", "sentences"], check=True, stdout=subprocess.DEVNULL)
    text = (DATA / f"grammars/{grammar}.y").read_bytes()
    return subprocess.check_output([build / "sentences", str(TOKEN_COUNT)], input=text).splitlines()


def inputs_of(work: str, build: Path) -> dict[str, Callable[[], list[bytes]]]:
    """The inputs of one kind of work by name, each as a function that makes it."""
    files = json_files()
    texts = {name: lambda file=file: [file.read_bytes()] for name, file in files.items()}
    return {
        "json_tokens": {"+".join(files): lambda: tokenize(JSON_TOKEN, [file.read_bytes() for file in files.values()]),
                        "irregular": lambda: tokenize(JSON_TOKEN, irregular_json())},
        "statements": {"generated": statements},
        "lua_tokens": {"Debian": lambda: tokenize(LUA_TOKEN, lua_files())},
        "c11": {"generated": lambda: sentences("c11", build)},
        "postgres": {"generated": lambda: sentences("postgres", build)},
        "json_text": texts | {"irregular": irregular_json},
        "json_push": texts,
        "json_tree": texts,
        "lua_text": {"Debian": lua_files},
        "expression": {"repeated": lambda: [b"(12 + 345) * 6 - 78 * (9 + 10)"] * 1000, "varied": varied_expressions},
    }[work]


def write_inputs(work: str, build: Path) -> list[Path]:
    """Writes the input files that are missing or stale, each document after a line with its length."""
    files = []
    generators = (Path(__file__), CHECKOUT / "tests/helpers/sentences.hpp", CHECKOUT / "benchmarks/harness/sentences.cpp")
    changed = max(source.stat().st_mtime for source in generators)
    for name, make in inputs_of(work, build).items():
        file = build.parent / "inputs" / work / f"{name}.input"
        if not file.exists() or file.stat().st_mtime < changed:
            file.parent.mkdir(parents=True, exist_ok=True)
            file.write_bytes(b"".join(b"%d\n%s" % (len(document), document) for document in make()))
        files.append(file)
    return files


def read_input(file: Path) -> list[bytes]:
    documents = []
    with file.open("rb") as stream:
        while length := stream.readline():
            documents.append(stream.read(int(length)))
    return documents
