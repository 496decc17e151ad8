"""The inputs: real files where they can be had, and seeded ones that no branch predictor can learn.

An input is a list of files. A file of tokens is their names, with a blank after each.
"""

import json
import os
import random
import re
import subprocess
from collections.abc import Callable
from pathlib import Path
from typing import Any

from translate import Grammar

CHECKOUT = Path(__file__).resolve().parents[2]
DATA = Path(os.environ.get("CONSTLR_SHARED_DIR", CHECKOUT.parent / "shared")).resolve()
TOKEN_COUNT = 500_000

RANDOM_GRAMMARS = ["jsonpath", "awk", "c11", "java", "php8"]

SQL_TOKEN = re.compile(
    r"""(?P<skip>--[^\n]*|/\*.*?\*/|^\\[^\n]*)
    |(?P<SCONST>[eE]'(?:[^'\\]|\\.|'')*'|'[^']*'(?:\s*'[^']*')*|\$(?P<tag>[a-zA-Z_]*)\$.*?\$(?P=tag)\$)
    |(?P<IDENT>"(?:[^"]|"")*"|@\w+@)|(?P<PARAM>\$\d+)|(?P<FCONST>\d*\.\d+)|(?P<ICONST>\d+)|(?P<word>\w+)
    |(?P<operator>::|:=|[-+*/<>=~!@\#%^&|`?]+|\S)""", re.DOTALL | re.VERBOSE | re.MULTILINE)
SQL_OPERATORS = {"::": "TYPECAST", ":=": "COLON_EQUALS", "=>": "EQUALS_GREATER", "<=": "LESS_EQUALS",
                 ">=": "GREATER_EQUALS", "<>": "NOT_EQUALS", "!=": "NOT_EQUALS"}
# PostgreSQL's lexer renames these words before certain others.
SQL_PAIRS = {"NOT": ("NOT_LA", "BETWEEN IN_P LIKE ILIKE SIMILAR"), "NULLS_P": ("NULLS_LA", "FIRST_P LAST_P"),
             "WITH": ("WITH_LA", "TIME ORDINALITY"), "WITHOUT": ("WITHOUT_LA", "TIME")}


def grammar_file(name: str) -> Path:
    return DATA / ("glr" if name == "fortran" else "grammars") / f"{name}.y"


def sql_tokens(script: str, terminals: set[str]) -> bytes:
    def name(match: re.Match[str]) -> str:
        if match.lastgroup == "word":
            return next((word for word in (match[0].upper(), match[0].upper() + "_P") if word in terminals), "IDENT")
        if match.lastgroup == "operator":
            return match[0] if f"'{match[0]}'" in terminals else SQL_OPERATORS.get(match[0], "Op")
        return str(match.lastgroup)

    names = [name(match) for match in SQL_TOKEN.finditer(script) if match.lastgroup != "skip"]
    return "".join((SQL_PAIRS[word][0] if word in SQL_PAIRS and after in SQL_PAIRS[word][1].split() else word) + " "
                   for word, after in zip(names, [*names[1:], ""])).encode()


def sql_scripts() -> list[bytes]:
    """The tokens of the scripts in Debian's postgresql-15."""
    terminals = set(Grammar(grammar_file("postgres")).terminals) - {"PARAM"}
    return [sql_tokens(file.read_text(encoding="utf-8"), terminals)
            for file in sorted(Path("/usr/share/postgresql/15").rglob("*.sql"))]


def fortran_programs() -> list[bytes]:
    return [line + b" " for line in (DATA / "glr/fortran.tokens").read_bytes().splitlines()]


def damaged_copies(programs: list[bytes]) -> list[bytes]:
    """Twenty of each file of tokens. In each, one run of tokens gives way to a run from some file; either may be empty."""
    chance = random.Random(1)
    files = [program.split() for program in programs]

    def run_in(tokens: list[bytes]) -> slice:
        start = chance.randrange(len(tokens))
        return slice(start, start + chance.choice((0, 0, 1, 1, 1, 2, 3, 8)))

    def damage(tokens: list[bytes]) -> bytes:
        copy, other = tokens.copy(), chance.choice(files)
        copy[run_in(copy)] = other[run_in(other)]
        return b"".join(token + b" " for token in copy)

    return [damage(tokens) for tokens in files for _ in range(20)]


def lua_paths() -> list[Path]:
    """The Lua in Debian's lua-penlight, luarocks and nmap-common."""
    folders = ("/usr/share/lua/5.1/pl", "/usr/share/lua/5.1/luarocks", "/usr/share/nmap")
    return sorted(file for folder in folders for file in Path(folder).rglob("*") if file.suffix in (".lua", ".nse"))


def lua_files() -> list[bytes]:
    return [re.sub(rb"\A#[^\n]*", b"", file.read_bytes()) for file in lua_paths()]


def python_paths() -> list[Path]:
    """Python's library, without its tests."""
    return sorted(file for file in Path("/usr/lib/python3.11").rglob("*.py") if not {"test", "tests"} & set(file.parts))


def js_paths() -> list[Path]:
    """The JavaScript in Debian's node-typescript, libjs-jquery and libjs-three."""
    listed = subprocess.check_output(["dpkg", "-L", "node-typescript", "libjs-jquery", "libjs-three"], text=True)
    return sorted(file for file in map(Path, listed.splitlines())
                  if file.suffix == ".js" and file.is_file() and not file.is_symlink())


def json_files() -> dict[str, Path]:
    files = {"canada": DATA / "json/canada.json", "citm_catalog": DATA / "json/citm_catalog.json",
             "iso_639-3": Path("/usr/share/iso-codes/json/iso_639-3.json")}
    return {name: file for name, file in files.items() if file.exists()}


def as_toml(table: dict[str, Any], path: str = "") -> str:
    """A JSON object as one would write it in TOML, with headers for its tables."""
    pairs = tables = ""
    for key, value in table.items():
        if isinstance(value, dict):
            tables += f"\n[{path}{key}]\n{as_toml(value, f'{path}{key}.')}"
        elif isinstance(value, list) and isinstance(value[0], dict):
            tables += "".join(f"\n[[{path}{key}]]\n{as_toml(element, f'{path}{key}.')}" for element in value)
        else:
            pairs += f"{key} = {json.dumps(value, ensure_ascii=False)}\n"
    return pairs + tables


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


def short_statements() -> list[bytes]:
    """Different Lua statements of 15 bytes."""
    chance = random.Random(1)
    forms = ("{} = {}({})", "{}.{} = {} + 1", "local {} = {}", "{}:{}('{}', 2)", "return {}[{}]", "{} = {{{}, {}}}")
    candidates = (chance.choice(forms).format(*("".join(chance.choices("bcgjkmqvxyz", k=chance.randint(1, 5))) for _ in range(3)))
                  for _ in range(100_000))
    return [text.encode() for text in candidates if len(text) == 15]


def sentences(grammar: str, build: Path) -> list[bytes]:
    subprocess.run(["cmake", "--build", build, "--target", "sentences"], check=True, stdout=subprocess.DEVNULL)
    text = grammar_file(grammar).read_bytes()
    return subprocess.check_output([build / "sentences", str(TOKEN_COUNT)], input=text).splitlines()


def inputs_of(work: str, build: Path) -> dict[str, Callable[[], list[bytes]]]:
    """The inputs of one kind of work by name, each as a function that makes it."""
    files = json_files()
    texts = {f"{name}.text": lambda file=file: [file.read_bytes()] for name, file in files.items()}
    if work in RANDOM_GRAMMARS:
        return {"sentences.tokens": lambda: sentences(work, build)}
    return {
        **dict.fromkeys(("lua", "lua_Os", "lua_O0", "yyparse", "features"), {"Debian.text": lua_files}),
        "features_short": {"statements.text": short_statements},
        "json_tree": texts,
        "toml": {f"{name}.text": lambda file=file: [as_toml(json.loads(file.read_bytes())).encode()]
                 for name, file in files.items() if name != "citm_catalog"},
        "python": {"library.text": lambda: [file.read_bytes() for file in python_paths()]},
        "js": {"Debian.text": lambda: [file.read_bytes() for file in js_paths()]},
        "postgres": {"scripts.tokens": sql_scripts},
        "fortran": {"programs.tokens": fortran_programs,
                    # Damage seldom makes a program ambiguous, but some random sentences are.
                    "damaged.tokens": lambda: damaged_copies(fortran_programs()) + sentences(work, build)},
        "json_text": texts,
        "grown_calculator": {"expressions.text": varied_expressions},
        "grown_json": texts,
    }[work]


def write_inputs(work: str, build: Path) -> list[Path]:
    """Writes the input files that are missing or stale, each of their files after a line with its length."""
    files = []
    generators = (Path(__file__), CHECKOUT / "tests/helpers/sentences.hpp", CHECKOUT / "benchmarks/harness/sentences.cpp")
    changed = max(source.stat().st_mtime for source in generators)
    for name, make in inputs_of(work, build).items():
        file = build.parent / "inputs" / work / name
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
