"""constlr-toml, on the cases of the toml-test suite."""

import json
import re
import sys
import unittest
from datetime import datetime, time
from pathlib import Path
from typing import Any

sys.path.append(str(Path(__file__).parents[1] / "helpers"))
from example_programs import SHARED, main, run

CASES = SHARED / "toml"


def comparable(value: Any) -> Any:
    """Floats as numbers, and times to the millisecond."""
    if isinstance(value, list):
        return [comparable(element) for element in value]
    if set(value) != {"type", "value"} or not isinstance(value["value"], str):
        return {name: comparable(content) for name, content in value.items()}
    kind, text = value["type"], value["value"]
    if "time" in kind:
        text = re.sub(r"\.(\d+)", lambda digits: "." + digits[1].ljust(3, "0")[:3], text.upper().replace("Z", "+00:00"))
        return kind, (time if kind == "time-local" else datetime).fromisoformat(text)
    return kind, repr(float(text)) if kind == "float" else text


class Toml(unittest.TestCase):
    @unittest.skipUnless(CASES.exists(), "there is no shared data")
    def test_the_suite(self) -> None:
        for file in sorted(CASES.rglob("*.toml")):
            with self.subTest(file.name):
                result = run("toml", file.read_bytes(), "--tagged")
                self.assertEqual(result.status, int("invalid" in file.relative_to(CASES).parts), result.errors)
                if result.status == 0:
                    wanted = json.loads(file.with_suffix(".json").read_bytes())
                    self.assertEqual(comparable(json.loads(result.output)), comparable(wanted))

    def test_keys_that_look_like_values(self) -> None:
        result = run("toml", "1.2 = 1.2\ntrue = true\n2020-01-01 = 2020-01-01", "--tagged")
        self.assertEqual(comparable(json.loads(result.output)),
                         {"1": {"2": ("float", "1.2")}, "true": ("bool", "true"), "2020-01-01": ("date-local", "2020-01-01")})

    def test_a_duplicate_is_reported_at_its_key(self) -> None:
        for text, place in [("a = 1\n  a = [\n2]", "2:3"), ("x = {a = 1, a = 2}", "1:13"), ("[a]\n[ a ]", "2:3")]:
            self.assertEqual(run("toml", text).places(), [place])

    def test_depth_has_limits(self) -> None:
        self.assertEqual(run("toml", "a = " + "[" * 150 + "]" * 150).status, 0)
        for text in ("a = " + "[" * 100_000, "a" + ".a" * 100_000 + " = 1"):
            self.assertEqual(run("toml", text).status, 1)


if __name__ == "__main__":
    main()
