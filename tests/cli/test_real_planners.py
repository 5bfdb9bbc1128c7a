"""The built-in planners, as their packages have them."""

from harness import FINDINGS, Test, findings_of, main

PLANNERS = ("lpg", "enhsp", "fast-downward", "kairos", "tamer", "aries")


class RealPlanners(Test):
    def test_each_finding_replays(self):
        for planner in PLANNERS:
            self.need_planner(planner)
            if folders := findings_of(planner):
                done = self.snapcheck("replay", *folders)
                self.assertEqual(done.stdout.count(": as recorded"), len(folders))

    def test_each_solves_most_problems_and_shows_nothing_new(self):
        for planner in PLANNERS:
            self.need_planner(planner)
            self.snapcheck("fuzz", "--planner", planner, "--cases", "20", "--out", planner)
            [row] = self.load(f"{planner}/summary.json")["planners"]
            self.assertGreaterEqual(row["answers"]["solved"], 14, row)

    def test_a_cause_is_found_anew_and_says_what_stood_between(self):
        self.need_planner("tamer")
        (self.folder / "none").mkdir()
        words = ("--from", FINDINGS / "tamer-interference-overlooked", "--cases", "0")
        self.snapcheck(
            "fuzz", "--planner", "tamer", *words, "--known", "none", "--out", "out", status=1
        )
        record = self.load("out/findings/tamer-interference-overlooked/finding.json")
        self.assertRegex(record["planner"]["through"], "^unified-planning")

    def test_only_a_planner_that_claims_it_is_held_to_optimal_plans(self):
        self.need_planner("fast-downward")
        self.snapcheck(
            "fuzz", "--planner", "fast-downward", "--optimal", "--cases", "10", "--out", "out"
        )
        self.assertEqual(self.load("out/summary.json")["planners"][0]["answers"], {"solved": 10})
        self.need_planner("lpg")
        refused = self.snapcheck("fuzz", "--planner", "lpg", "--optimal", status=2)
        self.assertIn("does not claim", refused.stderr)


if __name__ == "__main__":
    main()
