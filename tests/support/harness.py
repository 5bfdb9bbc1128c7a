"""What the tests of the command line have in common."""

import json
import os
import shutil
import subprocess
import sys
import tempfile
import time
import unittest
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
PROGRAM = Path(os.environ["SNAPCHECK"])
EXAMPLES = ROOT / "corpus/examples"
FINDINGS = ROOT / "corpus/findings"
FILES = ("domain.pddl", "problem.pddl", "plan.txt")
VENV = ROOT / "build/venv"
VAL = Path(os.environ.get("SNAPCHECK_VAL") or VENV / "val/Validate")


def files_of(folder):
    return [folder / name for name in FILES]


def findings_of(tool):
    records = sorted(FINDINGS.glob(f"{tool}-*/finding.json"))
    return [each.parent for each in records if json.loads(each.read_text())["oracle"] == tool]


def git(folder, *words):
    identity = ["-c", "user.name=test", "-c", "user.email=test@example.com"]
    command = ["git", "-C", folder, *identity, *words]
    return subprocess.run(command, capture_output=True, text=True, check=True).stdout


def commit_checkout(folder):
    """Make a repository of the files under test, as they are."""
    shutil.copytree(ROOT, folder, ignore=shutil.ignore_patterns("build", ".git", "snapcheck-out"))
    git(folder, "init", "--initial-branch=main")
    git(folder, "add", ".")
    git(folder, "commit", "--message=The files under test")
    return folder


def wait_until(condition):
    deadline = time.monotonic() + 120
    while not condition():
        if time.monotonic() > deadline:
            raise TimeoutError
        time.sleep(0.02)


def is_running(pid):
    try:
        return Path(f"/proc/{pid}/stat").read_text().split()[2] != "Z"
    except OSError:
        return False


class Test(unittest.TestCase):
    """Runs in a temporary folder of its own."""

    def setUp(self):
        self.folder = Path(self.enterContext(tempfile.TemporaryDirectory()))

    def call(self, *words, status=0, **options):
        options.setdefault("cwd", self.folder)
        options.setdefault("timeout", 300)
        done = subprocess.run(
            [str(word) for word in words], capture_output=True, text=True, **options
        )
        if status is not None:
            self.assertEqual(done.returncode, status, f"{words}\n{done.stdout}{done.stderr}")
        return done

    def snapcheck(self, *words, **options):
        return self.call(PROGRAM, *words, **options)

    def validate(self, *words, **options):
        return json.loads(self.snapcheck("validate", "--json", *words, **options).stdout)

    def write(self, name, content):
        path = self.folder / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(content if isinstance(content, bytes) else content.encode())
        return path

    def script(self, name, body):
        path = self.write(name, f"#!/bin/sh\n{body}\n")
        path.chmod(0o755)
        return path

    def load(self, name):
        return json.loads((self.folder / name).read_text())

    def need_planner(self, name):
        self.need_oracle(name, "--planner")

    def need_oracle(self, name, flag="--oracle"):
        """Skip without it, or in CI fail."""
        probe = self.snapcheck("replay", EXAMPLES / "bakery", flag, name, status=None)
        if probe.returncode == 0:
            return
        if os.environ.get("CI") == "true":
            self.fail(probe.stderr)
        self.skipTest(probe.stderr)


def main():
    """Exit with 77, which CTest shows as skipped, if a test was and none failed."""
    result = unittest.main(exit=False).result
    sys.exit(1 if not result.wasSuccessful() else 77 if result.skipped else 0)
