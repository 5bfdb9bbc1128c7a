"""The package on each Python that it names, from conda-forge, with all its extras.

The oldest and the newest also build it, from a git URL and from the source distribution.
"""

import os
import re
import shutil
import subprocess
import tempfile
import tomllib
from pathlib import Path

from harness import FILES, ROOT, Test, commit_checkout, main

PROJECT = tomllib.loads((ROOT / "pyproject.toml").read_text())["project"]
PYTHONS = re.findall(r"Python :: (3\.\d+)", " ".join(PROJECT["classifiers"]))
EXTRAS = ",".join(PROJECT["optional-dependencies"])
# As in scripts/package, so that ccache has the objects.
CACHED = (
    "--config-settings=build-dir=build/wheel",
    "--config-settings=cmake.define.SNAPCHECK_WERROR=ON",
)
# The tools that an extra must leave out.
LEFT_OUT = {"3.9": {"kairos", "tempest", "pyvalidator", "pddl"}} | dict.fromkeys(
    ("3.13", "3.14", "3.15"), {"lpg", "tamer", "tamer-val"}
)


class Pythons(Test):
    @classmethod
    def setUpClass(cls):
        dist = Path(cls.enterClassContext(tempfile.TemporaryDirectory()))
        subprocess.run([ROOT / "scripts/package", dist], check=True)
        [cls.wheel] = dist.glob("*.whl")
        [cls.source] = (path for path in dist.glob("*.tar.gz") if "linux" not in path.name)

    def setUp(self):
        super().setUp()
        if not shutil.which("micromamba"):
            (self.fail if os.environ.get("CI") == "true" else self.skipTest)(
                "there is no micromamba"
            )

    def install(self, version, *words):
        """Into an empty virtual environment."""
        python, env = self.folder / f"python{version}", self.folder / f"env{version}"
        self.call(
            "micromamba", "create", "-qy", "-p", python, "-c", "conda-forge", f"python={version}"
        )
        self.call(python / "bin/python", "-m", "venv", env)
        self.call(env / "bin/pip", "install", "--no-compile", *words, timeout=1800)
        return env

    def check_use(self, env):
        """It validates a plan, and finds the bug in a function of the user's."""
        examples, bare = env / "share/snapcheck/examples", {"PATH": "/usr/bin:/bin"}
        code = f"import snapcheck; print(snapcheck.validate_files(*{FILES}).makespan)"
        done = self.call(env / "bin/python", "-c", code, cwd=examples / "bakery", env=bare)
        self.assertEqual(done.stdout, "101/2\n")
        shutil.copy(examples / "first-night/check.py", env)
        words = ("--oracle-python", "mine=check.py:judge", "--language", "auto", "--cases", 500)
        done = self.call("bin/snapcheck", "fuzz", *words, cwd=env, env=bare, status=1)
        self.assertIn("1 new finding", done.stdout)

    def check_tools(self, env, version):
        for tool in (ROOT / "oracle/tools").glob("*.toml"):
            is_left_out = tool.stem in LEFT_OUT.get(version, ())
            done = self.call("bin/snapcheck", "tools", tool, cwd=env, status=int(is_left_out))
            if is_left_out:
                self.assertRegex(
                    done.stdout + done.stderr, r"extra \[.*\] brings it .*Python 3\.\d+"
                )

    def test_the_wheel_with_all_extras(self):
        for version in PYTHONS:
            with self.subTest(version):
                env = self.install(version, f"{self.wheel}[{EXTRAS}]")
                self.check_use(env)
                self.check_tools(env, version)
                shutil.rmtree(env)

    def test_a_git_url(self):
        url = commit_checkout(self.folder / "source").as_uri()
        for version in (PYTHONS[0], PYTHONS[-1]):
            with self.subTest(version):
                self.check_use(self.install(version, *CACHED, f"git+{url}"))

    def test_the_source_distribution(self):
        self.check_use(self.install(PYTHONS[-1], *CACHED, self.source))

    def test_the_manual_names_these(self):
        self.assertIn(
            f"Python {PYTHONS[0]} to {PYTHONS[-1]}", (ROOT / "docs/install.md").read_text()
        )


if __name__ == "__main__":
    main()
