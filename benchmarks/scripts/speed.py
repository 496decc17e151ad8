"""Builds and runs the benchmark programs, and measures the size of each parser."""

import json
import os
import re
import subprocess
import sys
from dataclasses import dataclass
from pathlib import Path
from typing import Any, Optional

from inputs import CHECKOUT, DATA, read_input, write_inputs


@dataclass(frozen=True)
class Work:
    title: str
    # What the speed counts: "tokens", "bytes" or "documents".
    unit: str
    # How many times as fast as each peer constlr is meant to be; None where the peer is only shown.
    targets: dict[str, Optional[float]]
    contestant: str = "constlr"


WORKS = {
    "json_tokens": Work("JSON tokens", "tokens", {"Bison": 4, "Lemon": 3}),
    "statements": Work("Statement tokens", "tokens", {"Bison": 4, "Lemon": 3}),
    "lua_tokens": Work("Lua tokens", "tokens", {"Bison": 4, "Lemon": 3}),
    "c11": Work("C11 tokens", "tokens", {"Bison": 2}),
    "postgres": Work("PostgreSQL tokens", "tokens", {"Bison": 2}),
    "json_text": Work("JSON validation", "bytes", {"flex with Bison": 1, "re2c with Bison": 1, "PEGTL": 1,
                                                   "RapidJSON SAX": 1, "simdjson": None}),
    "lua_text": Work("Lua syntax check", "bytes", {"re2c with Bison": 2, "luaL_loadbuffer": None}),
    "expression": Work("30-byte expression", "documents", {"re2c with Bison": 3}),
    "json_tree": Work("JSON to a tree", "bytes", {"Bison C++": 1.5}),
    "json_push": Work("JSON in 4 KiB chunks", "bytes", {"constlr": 0.7}, contestant="constlr push"),
}

# The contestant in each object file, by the start of the file's name. The other files are constlr's.
PEER_FILES = {"bison_tokens": "Bison", "lemon": "Lemon", "flex": "flex with Bison", "re2c": "re2c with Bison",
              "pegtl": "PEGTL", "rapidjson": "RapidJSON SAX", "bison_tree": "Bison C++", "json_push": "constlr push",
              "simdjson": None, "lua_loadbuffer": None}


def is_available(work: str) -> bool:
    return work not in ("c11", "postgres") or (DATA / f"grammars/{work}.y").exists()


def build_programs(compiler: str, build: Path, works: list[str]) -> list[str]:
    """Gives the works whose programs were built; the compiler has said what is wrong with the others."""
    subprocess.run(["cmake", "-S", CHECKOUT / "benchmarks", "-B", build, "-G", "Ninja",
                    f"-DCMAKE_CXX_COMPILER={compiler}", f"-DCONSTLR_GRAMMARS_DIR={DATA}/grammars"],
                   check=True, stdout=subprocess.DEVNULL)
    ninja = ["ninja", "-C", str(build), "-j", os.environ.get("CMAKE_BUILD_PARALLEL_LEVEL", str(os.cpu_count()))]
    if subprocess.call([*ninja, "-k0", *(f"bench-{work}" for work in works)], stdout=sys.stderr) == 0:
        return works
    return [work for work in works if subprocess.call([*ninja, f"bench-{work}"], stdout=subprocess.DEVNULL) == 0]


def parser_bytes(object_file: Path) -> int:
    """The code and constants that the linker keeps for `parse_document`, without unwinding tables."""
    symbols = subprocess.check_output(["nm", "--defined-only", object_file], text=True)
    entry = re.findall(r" [tTW] (_Z\w*parse_document\w*)$", symbols, re.MULTILINE)[0]
    rooted, kept = object_file.with_suffix(".rooted"), object_file.with_suffix(".kept")
    subprocess.run(["objcopy", "-R", ".init_array", "-R", ".llvm_addrsig", f"--globalize-symbol={entry}", object_file,
                    rooted], check=True)
    subprocess.run(["ld", "-r", "--gc-sections", "-e", entry, rooted, "-o", kept], check=True)
    listing = subprocess.check_output(["size", "-A", kept], text=True)
    return sum(map(int, re.findall(r"^\.(?:text|rodata|data)\S* +(\d+)", listing, re.MULTILINE)))


def sizes(work: str, build: Path) -> dict[str, int]:
    found = {}
    for file in (build / f"CMakeFiles/bench-{work}.dir").rglob("*.o"):
        name = next((peer for start, peer in PEER_FILES.items() if file.name.startswith(start)), "constlr")
        if name:
            found[name] = parser_bytes(file)
    return found


def amount_of(file: Path, unit: str) -> int:
    documents = read_input(file)
    return {"tokens": sum(document.count(b" ") for document in documents), "bytes": sum(map(len, documents)),
            "documents": len(documents)}[unit]


def measure_stream(compiler: str, build: Path) -> dict[str, Any]:
    """For valid and for wrong input: the seconds for 100 MB and for 1 GB, and the peak KiB."""
    if not build_programs(compiler, build, ["stream"]):
        raise subprocess.CalledProcessError(1, "ninja")
    return dict(json.loads(subprocess.check_output([build / "bench-stream"])))


def measure(work: str, build: Path, earlier: Optional[dict[str, Any]]) -> dict[str, Any]:
    """The speed of each contestant on each input, in units a second: the best of interleaved runs,
    and of the `earlier` rounds."""
    files = write_inputs(work, build)
    output = subprocess.check_output([build / f"bench-{work}", "--benchmark_format=json",
                                      "--benchmark_repetitions=3", "--benchmark_min_time=0.03",
                                      "--benchmark_enable_random_interleaving=true", *files])
    amounts = {file.stem: amount_of(file, WORKS[work].unit) for file in files}
    result = earlier or {"speeds": {name: {} for name in amounts}, "allocations": {}, "tables": {},
                         "sizes": sizes(work, build)}
    for run in json.loads(output)["benchmarks"]:
        if run["run_type"] != "iteration":
            continue
        name, contestant = run["run_name"].split("/")
        speeds = result["speeds"][name]
        speeds[contestant] = max(speeds.get(contestant, 0), amounts[name] / run["cpu_time"] * 1e9)
        result["allocations"][contestant] = max(result["allocations"].get(contestant, 0), run["allocations"])
        result["tables"][contestant] = int(run["table_bytes"])
    return result
