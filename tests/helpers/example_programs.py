"""What the tests of the example programs share. Their first argument is the folder of the programs."""

import os
import subprocess
import sys
import unittest
from dataclasses import dataclass
from pathlib import Path
from typing import Union

FOLDER = Path(sys.argv.pop(1))
SHARED = Path(os.environ.get("CONSTLR_SHARED_DIR", "no shared data"))
FULL = "CONSTLR_FULL" in os.environ
# A sanitizer's finding must not look like the status for invalid input.
ENVIRONMENT = {**os.environ, "ASAN_OPTIONS": "exitcode=99", "UBSAN_OPTIONS": "halt_on_error=1:exitcode=99"}


@dataclass
class Outcome:
    status: int
    output: str
    errors: str

    def places(self) -> list[str]:
        """The `line:column` of each error in standard input."""
        return [line.split(": ")[0].removeprefix("standard input:")
                for line in self.errors.split("\n") if line.startswith("standard input:")]


def run(name: str, text: Union[str, bytes] = "", *arguments: str) -> Outcome:
    result = subprocess.run([FOLDER / f"constlr-{name}", *arguments], capture_output=True, check=False,
                            input=text.encode() if isinstance(text, str) else text, env=ENVIRONMENT)
    return Outcome(result.returncode, result.stdout.decode(), result.stderr.decode())


def main() -> None:
    """Runs the script's tests. If they pass but some lacked their data, the status is CTest's for "skipped"."""
    result = unittest.main(exit=False).result
    sys.exit(1 if not result.wasSuccessful() else 77 if result.skipped else 0)
