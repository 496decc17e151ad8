"""Compiles one file, and runs it.

usage: build_and_run.py FILE COMMAND...
"""

import subprocess
import sys
import tempfile

with tempfile.TemporaryDirectory() as folder:
    file, *command = filter(None, sys.argv[1:])
    sys.exit(subprocess.call([*command, file, "-o", f"{folder}/program"]) or subprocess.call([f"{folder}/program"]))
