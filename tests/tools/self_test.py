"""Shows that the checks in this folder fail when they should.

usage: self_test.py COMMAND...
"""

import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

COMPILE = sys.argv[1:]


def passes(tool: str, name: str, text: str, *arguments: str) -> bool:
    """Writes one file, and runs a tool on it; on its folder, if the file is a header."""
    with tempfile.TemporaryDirectory() as folder:
        file = Path(folder, name)
        file.parent.mkdir(exist_ok=True)
        file.write_text(text, encoding="utf-8")
        subject = folder if file.suffix == ".hpp" else file
        ran = subprocess.run([sys.executable, Path(__file__).with_name(tool), subject, *arguments],
                             capture_output=True, text=True, check=False)
    assert not ran.stderr, ran.stderr
    return ran.returncode == 0


class Layers(unittest.TestCase):
    def allows(self, header: str, included: str) -> bool:
        return passes("layers.py", header, f"#include {included}\n", "support", "grammar")

    def test_includes_go_one_way(self) -> None:
        self.assertTrue(self.allows("grammar/a.hpp", "<constlr/support/b.hpp>"))
        self.assertTrue(self.allows("constlr.hpp", "<constlr/grammar/b.hpp>"))
        self.assertFalse(self.allows("support/a.hpp", "<constlr/grammar/b.hpp>"))
        self.assertFalse(self.allows("grammar/a.hpp", "<constlr/constlr.hpp>"))

    def test_there_is_no_way_round(self) -> None:
        self.assertFalse(self.allows("support/a.hpp", '"../grammar/b.hpp"'))
        self.assertFalse(self.allows("support/a.hpp", "<constlr/support/../grammar/b.hpp>"))
        self.assertFalse(self.allows("other/a.hpp", "<string>"))


class CompileFail(unittest.TestCase):
    def accepts(self, comments: str, code: str = 'static_assert(false, "the reason");') -> bool:
        return passes("compile_fail.py", "a.cpp", f"{comments}\n{code}\n", "Clang", "16.0", *COMPILE)

    def test_the_file_must_fail_with_the_words(self) -> None:
        self.assertTrue(self.accepts("// expect: the reason"))
        self.assertFalse(self.accepts("// expect: another reason"))
        self.assertFalse(self.accepts("// expect: the reason", "#pragma message(\"the reason\")"))
        self.assertFalse(self.accepts(""))

    def test_lines_for_one_compiler(self) -> None:
        self.assertTrue(self.accepts("// expect-gcc: other\n// expect-clang19+: other"))
        self.assertFalse(self.accepts("// expect-clang16+: other"))
        self.assertTrue(self.accepts("// expect-clang15: other"))
        self.assertFalse(self.accepts("// expect: the reason\n// expect-g++: the reason"))

    def test_a_twin_must_compile(self) -> None:
        mistake = '#ifndef TWIN\nstatic_assert(false, "the reason");\n'
        self.assertTrue(self.accepts("// expect: the reason", mistake + "#endif"))
        self.assertFalse(self.accepts("// expect: the reason", mistake + "#else\nint one = zero;\n#endif"))

    def test_the_output_is_limited(self) -> None:
        self.assertFalse(self.accepts("// expect: the reason\n// max-output: 10"))
        self.assertFalse(self.accepts("// expect: the reason\n// most-errors: 0"))
        self.assertFalse(self.accepts("// expect: the reason\n// absent: the reason"))
        self.assertFalse(self.accepts("// expect-words: another reason"))


class Docs(unittest.TestCase):
    def accepts(self, *blocks: str) -> bool:
        return passes("docs.py", "a.md", "".join(f"```{block}\n```\n" for block in blocks), *COMPILE)

    def test_blocks_make_one_program(self) -> None:
        self.assertTrue(self.accepts("cpp\nint zero;", "sh\nls", "cpp\nint main() { return zero; }"))
        self.assertFalse(self.accepts("cpp\nint main() { return 1; }"))
        self.assertFalse(self.accepts("cpp\nint one = zero;"))

    def test_blocks_that_must_fail(self) -> None:
        self.assertTrue(self.accepts("cpp\nint zero;", "cpp fails\nint zero;"))
        self.assertFalse(self.accepts("cpp\nint zero;", "cpp fails\nint one = zero;"))


if __name__ == "__main__":
    unittest.main(argv=sys.argv[:1])
