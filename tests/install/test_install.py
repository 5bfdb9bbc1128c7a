"""cmake --install, the Debian package and find_package, each from an empty folder."""

import re
import shutil

from harness import EXAMPLES, PROGRAM, ROOT, Test, files_of, main

BUILD = PROGRAM.parent


class Install(Test):
    def check_prefix(self, prefix):
        program = prefix / "bin/snapcheck"
        data = prefix / "share/snapcheck"
        self.call(program, "validate", *files_of(data / "examples/rover"))
        self.call(
            program,
            "fuzz",
            "--cases",
            "200",
            "--oracle",
            "fault:or-for-imply",
            "--out",
            "out",
            status=1,
        )
        self.call(program, "replay", "out")
        self.call(program, "certify", "--quick", "--shard", "1/100", "--out", "certificate")
        self.assertTrue((data / "findings/val-comparison-slack/finding.json").is_file())
        for adapter in (ROOT / "oracle").rglob("*.py"):
            self.assertEqual((data / adapter.name).read_text(), adapter.read_text())
        for name in ("Validate", "validate"):
            self.assertTrue((prefix / "libexec/snapcheck/val" / name).samefile(program))
        self.assertEqual([path.name for path in program.parent.iterdir()], ["snapcheck"])

        for header in (prefix / "include/snapcheck").iterdir():
            self.assertNotRegex(header.read_text().lower(), "antlr|boost")
        consumer = ROOT / "tests/install/consumer"
        self.call("cmake", "-GNinja", "-S", consumer, "-B", "b", f"-DCMAKE_PREFIX_PATH={prefix}")
        self.call("cmake", "--build", "b")
        self.assertEqual(self.call("b/consumer", *files_of(EXAMPLES / "bakery")).stdout, "valid\n")

    def test_cmake_install_into_a_prefix_that_is_then_moved(self):
        self.call("cmake", "--install", BUILD, "--prefix", "first")
        shutil.move(self.folder / "first", self.folder / "prefix")
        self.check_prefix(self.folder / "prefix")

    def test_the_debian_package(self):
        self.call("cpack", "--config", BUILD / "CPackConfig.cmake")
        [package] = self.folder.glob("snapcheck_*.deb")
        self.call("dpkg-deb", "--extract", package, "root")
        self.check_prefix(self.folder / "root/usr")

    def test_an_antlr_tool_that_does_not_suit_the_runtime_is_reported(self):
        tool = self.script("antlr4", "echo 'ANTLR Parser Generator  Version 4.5.3'")
        done = self.call(
            "cmake", "-GNinja", "-S", ROOT, "-B", "b", f"-DANTLR_TOOL={tool}", status=1
        )
        self.assertIn("cannot work together", " ".join(done.stderr.split()))

    def test_all_that_is_missing_is_named_at_once(self):
        nowhere = [
            f"-DCMAKE_FIND_ROOT_PATH_MODE_{kind}=ONLY" for kind in ("INCLUDE", "LIBRARY", "PACKAGE")
        ]
        words = (
            "-GNinja",
            "-S",
            ROOT,
            "-B",
            "b",
            f"-DCMAKE_FIND_ROOT_PATH={self.folder}",
            *nowhere,
        )
        [line] = re.findall(r"apt install (.*)", self.call("cmake", *words, status=1).stderr)
        self.assertIn(f"apt install {line}\n", (ROOT / "docs/install.md").read_text())

    def test_the_readme_shows_the_consumer_that_is_tested(self):
        self.assertIn(
            (ROOT / "tests/install/consumer/main.cpp").read_text(), (ROOT / "README.md").read_text()
        )


if __name__ == "__main__":
    main()
