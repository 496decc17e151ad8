"""The kinds of work, and how their programs are built."""

import os
import re
import subprocess
import sys
from dataclasses import dataclass
from pathlib import Path

from inputs import CHECKOUT, DATA, RANDOM_GRAMMARS, grammar_file

NPM_PACKAGES = {"python": ["tree-sitter-python@0.20.4"], "editing": ["tree-sitter-python@0.20.4"],
                "js": ["tree-sitter-javascript@0.20.4", "acorn@8.19.2", "oxc-parser@0.165.1"]}


@dataclass(frozen=True)
class Work:
    title: str
    # By contestant, the start of its object file's name if its cost is measured. The others are compared with the first.
    contestants: dict[str, str]
    # The work whose program it runs, if that is another's.
    program: str = ""


def on_tokens(title: str, peer: str = "Bison") -> Work:
    return Work(title, {"constlr": "tokens", peer: "bison_tokens"})


def grown(title: str) -> Work:
    return Work(title, dict.fromkeys(("plain", "a comment", "an operator", "a keyword"), ""))


WORKS = {
    "lua": Work("Lua to an arena tree",
                {"constlr": "lua", "re2c with Bison": "bison_lua", "re2c with recursive descent": "descent_lua"}),
    **{f"lua_{level}": Work(f"Lua, both at `-{level}`", {"constlr": "lua", "re2c with Bison": "bison_lua"})
       for level in ("Os", "O0")},
    "yyparse": Work("Bison's Lua grammar through `--format yyparse`, with re2c",
                    {"constlr": "converted_lua", "re2c with Bison": "bison_lua"}),
    "json_tree": Work("JSON to an owning tree", {"constlr": "json_tree", "Bison C++": "bison_tree"}),
    "toml": Work("TOML to a value tree", {"constlr": "toml.", "toml++": "tomlplusplus"}),
    "python": Work("Python to a syntax tree", {"constlr": "python", "tree-sitter": ""}),
    "js": Work("JavaScript to a syntax tree", {"constlr": "js.", "tree-sitter": "", "acorn": "", "oxc": ""}),
    "postgres": on_tokens("PostgreSQL tokens to a tree"),
    **{name: on_tokens(f"{name} tokens to a tree") for name in RANDOM_GRAMMARS},
    "fortran": on_tokens("Fortran tokens to a tree, with `explore`", "Bison GLR"),
    "json_text": Work("JSON validation, no actions", {"constlr": "json_text", "re2c with Bison": "re2c_json",
                                                      "PEGTL": "pegtl", "RapidJSON SAX": "", "simdjson": ""}),
    "grown_calculator": grown("The calculator"),
    "grown_json": grown("JSON validation"),
    "features": Work("Debian's Lua files", {}),
    "features_short": Work("Lua statements of 15 bytes", {}, program="features"),
}
LR_TOKEN_WORKS = ["postgres", *RANDOM_GRAMMARS]
TOKEN_WORKS = [*LR_TOKEN_WORKS, "fortran"]


def program_of(work: str) -> str:
    return f"bench-{WORKS[work].program or work}" if work in WORKS else f"bench-{work}"


def is_available(work: str) -> bool:
    return work not in TOKEN_WORKS or grammar_file(work).exists()


def npm_folder(build: Path) -> Path:
    return build.parent / "npm"


def install_peers(folder: Path, works: list[str]) -> None:
    """Only unpacks the packages: none of their scripts runs."""
    missing = {package for work in works for package in NPM_PACKAGES.get(work, [])
               if not (folder / "node_modules" / package.split("@")[0]).exists()}
    if missing:
        subprocess.run(["npm", "install", "--silent", "--ignore-scripts", "--prefix", folder, *missing], check=True)


def build_programs(compiler: str, build: Path, works: list[str]) -> None:
    install_peers(npm_folder(build), works)
    c_compiler = re.sub(r"g\+\+", "gcc", compiler.replace("clang++", "clang"))
    subprocess.run(["cmake", "-S", CHECKOUT / "benchmarks", "-B", build, "-G", "Ninja", "--log-level=WARNING",
                    f"-DCMAKE_CXX_COMPILER={compiler}", f"-DCMAKE_C_COMPILER={c_compiler}",
                    f"-DCONSTLR_GRAMMARS_DIR={DATA}/grammars", f"-DFORTRAN_GRAMMAR={grammar_file('fortran')}",
                    f"-DNPM_DIR={npm_folder(build)}"],
                   check=True, stdout=subprocess.DEVNULL)
    subprocess.run(["ninja", "-C", build, "-j", os.environ.get("CMAKE_BUILD_PARALLEL_LEVEL", str(os.cpu_count())),
                    *map(program_of, works)], check=True, stdout=sys.stderr)


def object_files(work: str, build: Path) -> dict[str, Path]:
    """By contestant."""
    files = list((build / f"CMakeFiles/bench-{work}.dir").rglob("*.o"))
    return {name: next(file for file in files if file.name.startswith(start))
            for name, start in WORKS[work].contestants.items() if start}
