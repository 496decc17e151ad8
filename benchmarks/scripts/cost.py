"""What a parser costs: the time to build it, and its size."""

import re
import resource
import subprocess
from pathlib import Path
from statistics import median

# A parser is not built again once that has taken this long.
ENOUGH_SECONDS = 20


def processor_seconds(command: str, folder: Path) -> float:
    before = resource.getrusage(resource.RUSAGE_CHILDREN)
    subprocess.run(command, shell=True, cwd=folder, check=True)
    after = resource.getrusage(resource.RUSAGE_CHILDREN)
    return after.ru_utime + after.ru_stime - before.ru_utime - before.ru_stime


def build_seconds(object_file: Path, build: Path, runs: int) -> float:
    """The compiler's time, with that of Bison and re2c where their output goes into the file."""
    target = str(object_file.relative_to(build))
    *steps, compilation = subprocess.check_output(["ninja", "-t", "commands", target], cwd=build, text=True).splitlines()
    included = subprocess.check_output(["ninja", "-t", "deps", target], cwd=build, text=True)
    generators = [step for step in steps if (made := re.search(r"&& (?:bison|re2c) .*-o (\S+)", step)) and made[1] in included]
    # Nothing of the build is overwritten, or it would have to be done again.
    command = " && ".join(f"({step})" for step in [*(re.sub(r"-o \S+", "-o timed.out", step) for step in generators),
                                                   re.sub(r"-MD .* -o \S+", "-o timed.out", compilation)])
    times: list[float] = []
    while len(times) < runs and sum(times) < ENOUGH_SECONDS:
        times.append(processor_seconds(command, build))
    return median(times)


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
