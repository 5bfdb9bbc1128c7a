"""The checkout's Python package, with the program under test. Child processes get it too."""

import importlib
import os
import sys

from harness import EXAMPLES, PROGRAM, ROOT, files_of

sys.path.insert(0, str(ROOT / "python"))
os.environ["PYTHONPATH"] = f"{ROOT / 'python'}:{ROOT / 'tests/support'}"
os.environ["SNAPCHECK_PROGRAM"] = str(PROGRAM)
snapcheck = importlib.import_module("snapcheck")

DOMAIN, PROBLEM, PLAN = (path.read_text() for path in files_of(EXAMPLES / "bakery"))
TOO_COLD = (EXAMPLES / "bakery/too-cold.txt").read_text()
