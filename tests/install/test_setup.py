"""scripts/setup, with a stand-in for a pip that fails."""

import os
import shutil

from harness import ROOT, Test, main


class Setup(Test):
    def test_an_oracle_that_cannot_be_installed_fails_only_ci_and_the_nightly_job(self):
        shutil.copytree(ROOT / "scripts", self.folder / "scripts")
        self.script("build/venv/bin/pip", "exit 1")
        at_home = {key: value for key, value in os.environ.items() if key != "CI"}
        for oracle in ("val", "up"):
            self.assertIn("still works", self.call("scripts/setup", oracle, env=at_home).stderr)
            done = self.call("scripts/setup", oracle, env=at_home | {"CI": "true"}, status=2)
            self.assertIn("this run needs it", done.stderr)
        done = self.call("scripts/nightly", "1s", env=at_home, status=2)
        self.assertIn("this run needs it", done.stderr)


if __name__ == "__main__":
    main()
