"""constlr-editor with a real client: Neovim, without a screen."""

import json
import shutil
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

sys.path.append(str(Path(__file__).parents[1] / "helpers"))
from example_programs import ENVIRONMENT, FOLDER, main

TEXT = "class Größe:\n    def one(self):\n        return '😀é😀' + € 1\n\ndef two(): pass\n"


@unittest.skipUnless(shutil.which("nvim"), "this needs Neovim")
class Neovim(unittest.TestCase):
    def test_an_editing_session(self) -> None:
        for saved in TEXT, "\ufeff" + TEXT.replace("\n", "\r\n"):
            with self.subTest(saved), tempfile.TemporaryDirectory() as folder:
                Path(folder, "sample.py").write_bytes(saved.encode())
                shutil.copy(Path(__file__).with_suffix(".lua"), Path(folder, "session.lua"))
                # Neovim's logs go to the temporary folder too.
                homes = {f"XDG_{kind}_HOME": folder for kind in ("CACHE", "CONFIG", "DATA", "STATE")}
                result = subprocess.run(
                    ["nvim", "--headless", "--clean", "-n", "sample.py", "-c", "luafile session.lua"],
                    cwd=folder, env={**ENVIRONMENT, **homes, "SERVER": str(FOLDER.resolve() / "constlr-editor")},
                    stdin=subprocess.DEVNULL, capture_output=True, check=False, timeout=300)
                self.assertEqual(result.returncode, 0, result.stdout + result.stderr)
                seen = json.loads(result.stdout)
                self.assertEqual(seen["opened"], ["€"])
                self.assertEqual(seen["outline"], ["[Class] Größe", "[Method] one", "[Function] two"])
                self.assertFalse(seen["changed"])
                self.assertEqual((seen["keywords"], seen["status"]), (["import"], 0))


if __name__ == "__main__":
    main()
