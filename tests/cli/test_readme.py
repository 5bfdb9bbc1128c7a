"""The README's sessions print what it says, and the manual keeps up with the program."""

import re
import shlex

from harness import ROOT, Test, main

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

    def test_the_pages_list_every_command_and_flag(self):
        page = (ROOT / "docs/commands.md").read_text()
        for command in re.findall(r"^  ([a-z]+)  ", self.snapcheck("--help").stdout, re.M):
            self.assertIn(f"## {command}\n", page)
            for flag in re.findall(
                r"^  (--[a-z-]+)", self.snapcheck(command, "--help").stdout, re.M
            ):
                self.assertIn(flag, page)

    def test_the_pages_list_every_feature(self):
        pages = "".join(
            (ROOT / "docs" / name).read_text() for name in ("fuzzing.md", "planners.md")
        )
        for line in self.snapcheck("list", "features").stdout.splitlines()[1:]:
            self.assertIn(f"`{line.split()[0]}`", pages)

    def test_the_tool_files_of_the_manual_are_read(self):
        files = re.findall(
            r"```toml\n(.*?)```", README + (ROOT / "docs/tools.md").read_text(), re.S
        )
        self.assertGreaterEqual(len(files), 3)
        for text in files:
            # Their programs are not there.
            self.snapcheck("tools", self.write("tool.toml", text), status=1)

    def test_links_lead_somewhere(self):
        for path in [ROOT / "README.md", *(ROOT / "docs").glob("*.md")]:
            for target in re.findall(r"\]\((?!https:)([^)#]+)", path.read_text()):
                self.assertTrue((path.parent / target).exists(), f"{path}: {target}")


if __name__ == "__main__":
    main()
