"""Checks that a debug build emits little for each rule, and that no name grows with the grammar.

Both decide the time to build, and neither depends on a clock. Also checks that the functions between a parser and an
action, which a debugger shows, name no value type of another rule, and no lambda.

usage: emitted_code.py COMMAND...
"""

import subprocess
import sys
import tempfile

FEW, MANY = 30, 300
# The lambda, and its reduction.
MOST_FUNCTIONS_PER_RULE = 2
# What does not depend on the rules may still differ: a larger table has another layout and longer numbers.
SPARE_FUNCTIONS = 20
SPARE_CHARACTERS = 100


def parser_with(rule_count: int) -> str:
    rules = ",\n".join(f'sum(sum, "w{number}") >> [](int before) {{ return before + {number}; }}'
                       for number in range(rule_count))
    return f"""#include <constlr/constlr.hpp>
        struct unrelated {{}};
        struct sums {{
            static constexpr constlr::nonterminal<int> sum{{"sum"}};
            static constexpr constlr::nonterminal<int> one{{"one"}};
            static constexpr constlr::nonterminal<unrelated> other{{"other"}};
            static constexpr auto rules = constlr::rules(
                sum(), {rules}, other(), one("1") >> [] {{ return 1; }},
                sum(sum, constlr::inlined(one)) >> [](int before, int added) {{ return before + added; }});
        }};
        bool is_sum(const constlr::token<sums> (&tokens)[2]) {{ return constlr::parse<sums>(tokens).has_value(); }}"""


def emitted(rule_count: int) -> tuple[int, int]:
    """The number of functions in the parser's object file, and the length of its longest symbol."""
    with tempfile.TemporaryDirectory() as folder:
        subprocess.run([*sys.argv[1:], "-O0", "-fno-sanitize=all", "-c", "-o", f"{folder}/a.o", "-xc++", "-"],
                       input=parser_with(rule_count), text=True, check=True)
        listing = subprocess.check_output(["nm", "--defined-only", f"{folder}/a.o"], text=True)
        names = subprocess.check_output(["nm", "--defined-only", "--demangle", f"{folder}/a.o"], text=True)
    frames = [line for line in names.splitlines() if "inlined_reducing<" in line]
    assert frames and not any("unrelated" in frame or "lambda" in frame for frame in frames)
    symbols = [line.split()[1:] for line in listing.splitlines()]
    functions = sum(kind in "tTW" for kind, _ in symbols)
    longest = max(len(name) for _, name in symbols)
    print(f"{rule_count} rules: {functions} functions, and a symbol of {longest} characters")
    return functions, longest


def main() -> int:
    if sys.platform != "linux":
        return 77
    (few_functions, few_longest), (many_functions, many_longest) = emitted(FEW), emitted(MANY)
    # Fewer than one for each rule would mean that the actions were not compiled.
    added = MANY - FEW
    assert added <= many_functions - few_functions <= MOST_FUNCTIONS_PER_RULE * added + SPARE_FUNCTIONS
    assert many_longest <= few_longest + SPARE_CHARACTERS
    return 0


if __name__ == "__main__":
    sys.exit(main())
