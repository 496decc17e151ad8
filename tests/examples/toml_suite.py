"""constlr-toml, on the cases of the toml-test suite."""

import json
import random
import re
import sys
import unittest
from datetime import datetime, time
from decimal import Decimal, localcontext
from math import inf, ldexp, nextafter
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

    def test_long_floats_are_the_nearest_double(self) -> None:
        chance = random.Random(1)
        texts = []
        for count in (*range(300, 330), 400, 800, 5000):
            digits = "".join(chance.choices("0123456789", k=count))
            texts += [f"1{digits}.5", "9" * count + ".0", f"0.{digits}", f"0.{'0' * count}7", f"0.{'0' * count}",
                      f"1{digits}.0e-{count}", f"1_1{digits}.0", f"0.{'0' * count}1e{count}"]
        # Halfway between two doubles, and just beside that point, the last digit decides.
        with localcontext() as exact:
            exact.prec = 3000
            halfway = [Decimal(2) ** -1075, Decimal(2) ** 1024 - Decimal(2) ** 970]
            for exponent in range(-1070, 1020, 11):
                low = ldexp(1 + chance.random(), exponent)
                halfway.append((Decimal(low) + Decimal(nextafter(low, inf))) / 2)
            for middle in halfway:
                places = max(-int(middle.as_tuple().exponent), 0) + 40
                texts += [f"{middle + side * Decimal(10) ** -places:.{places}f}" for side in (-1, 0, 1)]
        texts = [sign + text for text in texts for sign in ("", "-", "+")]
        result = run("toml", "a = [" + ",\n".join(texts) + "]", "--tagged")
        self.assertEqual(result.status, 0, result.errors)
        self.assertEqual(comparable(json.loads(result.output))["a"], [("float", repr(float(text))) for text in texts])

    def test_a_long_float_may_be_a_key(self) -> None:
        result = run("toml", f"1.{'2' * 400} = true", "--tagged")
        self.assertEqual(comparable(json.loads(result.output)), {"1": {"2" * 400: ("bool", "true")}})

    def test_a_duplicate_is_reported_at_its_key(self) -> None:
        for text, place in [("a = 1\n  a = [\n2]", "2:3"), ("x = {a = 1, a = 2}", "1:13"), ("[a]\n[ a ]", "2:3")]:
            self.assertEqual(run("toml", text).places(), [place])

    def test_depth_has_limits(self) -> None:
        self.assertEqual(run("toml", "a = " + "[" * 150 + "]" * 150).status, 0)
        for text in ("a = " + "[" * 100_000, "a" + ".a" * 100_000 + " = 1"):
            self.assertEqual(run("toml", text).status, 1)


if __name__ == "__main__":
    main()
