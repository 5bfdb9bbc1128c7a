"""scripts/setup, with stand-ins for pip and apt."""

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

    def set_up_build(self, offered, status=0, **variables):
        """What it installs on an empty system whose apt offers these versions."""
        shutil.copytree(ROOT / "scripts", self.folder / "scripts", dirs_exist_ok=True)
        cases = "".join(
            f"{name}) echo '  Candidate: {version}';;" for name, version in offered.items()
        )
        self.script("bin/apt-cache", f"case $2 in {cases} *) echo '  Candidate: (none)';; esac")
        self.script("bin/apt-get", 'echo "$@" >> installed')
        self.script("bin/dpkg-query", "exit 1")
        self.script("bin/sudo", 'exec "$@"')
        self.script("build/venv/bin/antlr4", "")
        installed = self.write("installed", "")
        variables["PATH"] = f"{self.folder}/bin:{os.environ['PATH']}"
        done = self.call("scripts/setup", "build", env=variables, status=status)
        return set(installed.read_text().split()), done.stderr

    def test_it_takes_the_systems_own_boost_and_compiler(self):
        common = {"cmake": "3.25.1-1", "libfmt-dev": "9.1.0+ds1-2", "g++": "4:12.2.0-3"}
        bookworm = common | {
            "libboost-dev": "1.74.0.3",
            "libboost1.81-dev": "1.81.0-5",
            "clang-19": "1:19.1.7-3",
        }
        for offered, variables, wanted in (
            (bookworm, {}, {"libboost1.81-dev", "clang-19", "g++"}),
            (bookworm, {"CXX": "c++"}, {"libboost1.81-dev"}),
            (common | {"libboost-dev": "1.83.0.1"}, {}, {"libboost-dev", "g++"}),
        ):
            installed, _ = self.set_up_build(offered, **variables)
            self.assertEqual(installed & {*bookworm} - {"cmake", "libfmt-dev"}, wanted)

        # The epoch does not make a version new.
        old = common | {"libboost-dev": "1.83.0.1", "g++": "14:11.2.0-1"}
        self.assertIn("needs g++ 12 or later", self.set_up_build(old, status=2)[1])


if __name__ == "__main__":
    main()
