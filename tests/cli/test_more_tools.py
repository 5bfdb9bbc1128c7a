"""The built-in tools that .ci/run has no time for. Each is installed on first use."""

from harness import ROOT, Test, findings_of, main

TOOLS = ("aries-val", "tamer-val", "pyvalidator", "pyperplan", "symk", "tempest", "pddl")
TOOLS += ("up-rewriter",)


class MoreTools(Test):
    def test_each_answers_most_cases_shows_nothing_new_and_replays_its_findings(self):
        for tool in TOOLS:
            with self.subTest(tool):
                words = ["--tool", tool, "--cases", "64", "--out", tool]
                self.call(ROOT / "scripts/run", "fuzz", *words, timeout=900)
                summary = self.load(f"{tool}/summary.json")
                [row] = summary["oracles"] or summary["planners"]
                grades = ("agreed", "disagreed", "solved", "invalid-plan")
                self.assertGreaterEqual(sum(row["answers"].get(each, 0) for each in grades), 52)
                if folders := findings_of(tool):
                    done = self.snapcheck("replay", *folders)
                    self.assertEqual(done.stdout.count(": as recorded"), len(folders))


if __name__ == "__main__":
    main()
