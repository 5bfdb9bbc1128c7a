"""The README's sessions print what it says, and the manual keeps up with the program."""

import re
import shlex

from harness import FINDINGS, ROOT, Test, main

README = (ROOT / "README.md").read_text()


class Manual(Test):
    def test_each_command_of_the_readme(self):
        self.need_oracle("val")
        self.need_planner("lpg")
        (self.folder / "corpus").symlink_to(ROOT / "corpus")
        sessions = "".join(re.findall(r"```console\n(.*?)```", README, re.S))
        commands = re.findall(r"^\$ (.*)\n((?:[^$].*\n|\n)*)", sessions.replace("\\\n", ""), re.M)
        self.assertGreaterEqual(len(commands), 3)
        for command, shown in commands:
            with self.subTest(command):
                program, *words = shlex.split(command)
                self.assertEqual(program, "scripts/run")
                done = self.call(ROOT / program, *words, status=None)
                self.assertIn(done.returncode, (0, 1), done.stderr)
                pattern = ".*".join(re.escape(part) for part in shown.split("...\n"))
                self.assertRegex(done.stdout, re.compile(f"^{pattern}$", re.S))

    def test_the_pages_list_every_flag_fault_and_finding(self):
        def page(name):
            return (ROOT / "docs" / name).read_text()

        for command in re.findall(r"^  ([a-z]+)  ", self.snapcheck("--help").stdout, re.M):
            for flag in re.findall(
                r"^  (--[a-z-]+)", self.snapcheck(command, "--help").stdout, re.M
            ):
                self.assertIn(flag, page("commands.md"))
        for line in self.snapcheck("faults").stdout.splitlines()[1:]:
            self.assertIn(f"`{line.split()[0]}`", page("fuzzing.md"))
        for folder in FINDINGS.iterdir():
            self.assertIn(f"`{folder.name}`", page("findings.md"))

    def test_the_pages_list_every_form_and_feature(self):
        for source, page in (
            ("oracle/style/style.cpp", "styles.md"),
            ("oracle/case/features.hpp", "fuzzing.md"),
        ):
            names = re.findall(r'^    \{?"([a-z-]+)",', (ROOT / source).read_text(), re.M)
            self.assertGreater(len(names), 30)
            for name in names:
                self.assertIn(f"`{name}`", (ROOT / "docs" / page).read_text())

    def test_links_lead_somewhere(self):
        for path in [ROOT / "README.md", *(ROOT / "docs").glob("*.md")]:
            for target in re.findall(r"\]\((?!https:)([^)#]+)", path.read_text()):
                self.assertTrue((path.parent / target).exists(), f"{path}: {target}")


if __name__ == "__main__":
    main()
