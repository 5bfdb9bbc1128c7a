"""replay --expect-fixed. The shell scripts stand for versions of one tool."""

import shutil

from harness import EXAMPLES, FINDINGS, PROGRAM, Test, main

SOUND = f"""exec '{PROGRAM}' validate "$@" """
FAULTY = f"""grep -q '(imply' "$1" && exit 1; {SOUND}"""


class Bisect(Test):
    def oracle(self, body, name="other"):
        return ["--oracle", f"{name}={self.script('check', body)} {{domain}} {{problem}} {{plan}}"]

    def find(self, body, *words):
        words = [*self.oracle(body, "mine"), "--plain", "--cases", "30", "--out", "out", *words]
        self.snapcheck("fuzz", *words, status=1)
        return min((self.folder / "out/findings").iterdir())

    def check(self, case, *statuses):
        for body, status in statuses:
            self.snapcheck("replay", case, "--expect-fixed", *self.oracle(body), status=status)

    def test_a_wrong_verdict_with_its_record_and_without(self):
        finding = self.find(FAULTY)
        common = [(FAULTY, 1), (SOUND, 0), ("exit 1", 125), ("exit 2", 125)]
        self.check(finding, *common, ("kill -SEGV $$", 125))
        (finding / "finding.json").unlink()
        self.check(finding, *common, ("kill -SEGV $$", 1))

    def test_a_broken_tool_is_not_right_by_luck(self):
        finding = FINDINGS / "val-negative-times"
        self.check(finding, ("exit 0", 1), (SOUND, 0), ("exit 1", 125))

    def test_a_refusal_needs_its_words(self):
        refusing = FAULTY.replace("exit 1", "echo cannot expand that && exit 2")
        finding = self.find(refusing, "--require-verdict")
        self.check(finding, (refusing, 1), (SOUND, 0), ("echo module missing; exit 2", 125))

    def test_a_missing_tool_is_skipped_and_bad_usage_is_not(self):
        words = ["replay", EXAMPLES / "bakery", "--expect-fixed"]
        for tool in (["--tool", "absent.toml"], ["--oracle", "mine=./absent"]):
            self.assertIn("absent", self.snapcheck(*words, *tool, status=125).stdout)
        self.snapcheck(*words, status=2)
        self.snapcheck(*words, *self.oracle(SOUND), *self.oracle(SOUND, "third"), status=2)

    def test_a_planner(self):
        self.need_planner("lpg")
        finding = FINDINGS / "lpg-invariant-open-to-starts"
        words = ["replay", finding, "--expect-fixed"]
        self.snapcheck(*words, status=1)
        self.snapcheck(*words, "--planner", f"fixed=cp {finding}/plan.txt {{plan}}")
        self.snapcheck(*words, "--planner", "idle=true", status=125)

    def test_git_finds_the_commit_beside_broken_ones(self):
        finding = shutil.move(self.find(FAULTY), self.folder / "finding")
        git = ["git", "-c", "user.name=test", "-c", "user.email=test@example.com"]
        self.call(*git, "init")
        for number, body in enumerate([SOUND, SOUND, "exit 1", "exit 2", SOUND, FAULTY, FAULTY]):
            tool = self.oracle(f"# {number}\n{body}")
            self.call(*git, "add", "check")
            self.call(*git, "commit", f"--message=Version {number}")
        self.call(*git, "bisect", "start", "HEAD", "HEAD~6")
        self.call(*git, "bisect", "run", PROGRAM, "replay", finding, "--expect-fixed", *tool)
        blamed = self.call(*git, "log", "-1", "--format=%s", "refs/bisect/bad").stdout
        self.assertEqual(blamed, "Version 5\n")


if __name__ == "__main__":
    main()
