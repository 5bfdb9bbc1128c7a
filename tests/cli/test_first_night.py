"""The manual's walk from a new tool to a nightly job, command by command."""

import os
import re
import shutil

from harness import EXAMPLES, PROGRAM, ROOT, Test, main


class FirstNight(Test):
    def test_the_walk(self):
        shutil.copy(EXAMPLES / "first-night/check.py", self.folder)
        page = (ROOT / "docs/first-night.md").read_text()
        sessions = "".join(re.findall(r"```console\n(.*?)```", page, re.S))
        environment = os.environ | {"PATH": f"{PROGRAM.parent}:{os.environ['PATH']}"}
        statuses = []
        for command, shown in re.findall(r"^\$ (.*)\n((?:[^$].*\n)*)", sessions, re.M):
            done = self.call("sh", "-c", command, env=environment, status=None)
            pattern = ".*".join(re.escape(part) for part in re.split(r"\.\.\.\n", shown))
            self.assertRegex(done.stdout, re.compile(f"^{pattern}$", re.S), done.stderr)
            statuses.append(done.returncode)
        self.assertEqual(statuses, [1, 0, 0, 0, 0, 1])

        # The known bug showed in the green night, and is the one that the page names.
        [row] = self.load("night/summary.json")["findings"]
        self.assertEqual(row["status"], "known")
        [known] = (self.folder / "known").iterdir()
        self.assertRegex((known / "domain.pddl").read_text(), r":effect \(and (\(.*\)) \(not \1\)")
        self.assertNotRegex((known / "plan.txt").read_text(), r"\d:")


if __name__ == "__main__":
    main()
