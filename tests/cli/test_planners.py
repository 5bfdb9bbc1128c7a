"""Campaigns on commands: a real planner with a planted fault, and scripts that misbehave."""

import sys
import xml.etree.ElementTree as ElementTree

from harness import EXAMPLES, ROOT, Test, files_of, main

KAIROS = ROOT / "build/venv/bin/kairos"
SOLVE = f'{KAIROS} solve "$1" "$2" --no-anytime --threads 1 --timeout 2'
TO_FILE = f'{SOLVE} --output "$3" || exit\n'
FILES = "{domain} {problem} {plan}"
CLASSICAL = ("--without", "durative-actions,numeric-fluents")
TEMPORAL = ("--language", "paper", "--without", "instantaneous-steps,required-concurrency")


class PlannerTest(Test):
    def fuzz(self, body, *words, cases=12, files=FILES, out="out", status=0):
        self.script("planner.sh", body)
        self.planner = ("--planner", f"mine=./planner.sh {files}")
        self.printed = self.snapcheck(
            "fuzz", *self.planner, "--cases", cases, "--out", out, *words, status=status
        ).stdout
        summary = self.load(f"{out}/summary.json")
        self.grades = summary["planners"][0]["answers"]
        return summary

    def only_finding(self, summary, mistake, out="out"):
        [row] = summary["findings"]
        folder = self.folder / out / "findings" / row["cause"]
        record = self.load(folder / "finding.json")
        self.assertRegex(record["planner"]["mistake"], mistake)
        self.assertTrue(row["new"] and record["minimized"] and row["cause"].startswith("mine-"))
        self.assertLess(row["bytes"], 700)
        self.assertEqual(self.validate(*files_of(folder))["verdict"], "valid")
        self.assertTrue((folder / "output.txt").exists())
        self.assertIn("as recorded", self.snapcheck("replay", folder, *self.planner).stdout)
        return folder


class PlantedFaults(PlannerTest):
    def setUp(self):
        super().setUp()
        self.need_planner("kairos")

    def test_a_sound_planner_passes_by_file_and_by_log(self):
        for out, body, files in (("file", TO_FILE, FILES), ("log", SOLVE, "{domain} {problem}")):
            summary = self.fuzz(body, *CLASSICAL, files=files, out=out)
            self.assertEqual((self.grades, summary["findings"]), ({"solved": 12}, []))

    def test_a_dropped_step_is_one_finding(self):
        summary = self.fuzz(TO_FILE + "sed -i '0,/^[^;]/{/^[^;]/d}' \"$3\"", *CLASSICAL, status=1)
        folder = self.only_finding(summary, "invalid-(goal|precondition)")
        self.validate(*files_of(folder)[:2], folder / "planner-plan.txt", status=1)
        page = (self.folder / "out/report.html").read_text()
        self.assertIn("planner-plan.txt", page)
        self.assertIn(
            "--planner", ElementTree.parse(self.folder / "out/junit.xml").findtext(".//failure")
        )

        self.assertIn("not checked", self.snapcheck("replay", folder, status=3).stdout)
        self.script("planner.sh", TO_FILE)
        mended = self.snapcheck("replay", folder, *self.planner, status=1)
        self.assertIn("no longer reproduces", mended.stdout)

    def test_a_wrong_duration_is_found(self):
        summary = self.fuzz(TO_FILE + r"""sed -i 's/\[/[1/' "$3" """, *TEMPORAL, cases=3, status=1)
        self.only_finding(summary, "invalid-duration")

    def test_a_false_unsolvable_is_found_and_can_be_made_known(self):
        body = 'grep -q "(not" "$2" && exit 7\n' + TO_FILE
        words = (*CLASSICAL, "--unsolvable-status", "7")
        folder = self.only_finding(self.fuzz(body, *words, cases=40, status=1), "unsolvable")
        self.assertIn("(not", (folder / "problem.pddl").read_text())
        known = self.fuzz(body, *words, "--known", "out/findings", cases=40, out="again")
        self.assertEqual([row["new"] for row in known["findings"]], [False])
        # Without the flag, that status is only giving up.
        self.assertEqual(self.fuzz(body, *CLASSICAL, cases=40, out="unsaid")["findings"], [])

    def test_a_costlier_plan_is_a_finding_only_with_optimal(self):
        body = TO_FILE + """grep -q 'here\\|level\\|fuel' "$1" || { cat "$3" "$3" >twice; """
        body += """sed 's/^[0-9.]*: //; s/\\[.*//' twice >"$3"; }"""
        words = ("--without", "durative-actions,numeric-fluents,negation,disjunction")
        summary = self.fuzz(body, *words, "--optimal", status=1)
        self.assertIn("costlier-plan", self.grades)
        self.assertTrue(any("costlier-plan" in row["cause"] for row in summary["findings"]))
        self.fuzz(body, *words, out="satisficing", status=None)
        self.assertNotIn("costlier-plan", self.grades)

    def test_shards_merge_into_the_whole(self):
        whole = self.fuzz(TO_FILE, *CLASSICAL)
        for shard in "12":
            self.fuzz(TO_FILE, *CLASSICAL, "--shard", f"{shard}/2", out=shard)
        self.snapcheck("merge", "1", "2", "--out", "joined")
        joined = self.load("joined/summary.json")
        for key in ("planners", "digest", "cases", "mix"):
            self.assertEqual(joined[key], whole[key])
        self.fuzz(TO_FILE, *CLASSICAL, "--shard", "2/2", "--same-time", "ordered", out="other")
        refused = self.snapcheck("merge", "1", "other", "--out", "mixed", status=2)
        self.assertIn("differ in the planners", refused.stderr)


class Misbehaviour(PlannerTest):
    def test_giving_up_is_counted_and_is_no_finding(self):
        for out, body, grade in (
            ("status", "echo too hard; exit 5", "gave-up"),
            ("no-file", "true", "gave-up"),
            ("denial", 'echo no solution >"$3"', "gave-up"),
            ("own-limit", "kill -XCPU $$", "time-out"),
            ("hang", "sleep 60", "time-out"),
        ):
            summary = self.fuzz(body, "--oracle-timeout", "200ms", cases=3, out=out, status=3)
            self.assertEqual((self.grades, summary["findings"]), ({grade: 3}, []))
        self.assertIn("gave a plan for only 0 of 3", self.printed)
        [refusal] = self.load("status/summary.json")["refusals"]
        self.assertEqual(refusal["message"], "exit status 5: too hard")

    def test_silence_in_a_log_is_no_plan(self):
        self.fuzz("echo thinking", files="{domain} {problem}", cases=2, status=3)
        self.assertEqual(self.grades, {"gave-up": 2})

    def test_an_empty_or_garbled_file_is_a_wrong_plan(self):
        self.only_finding(self.fuzz(': >"$3"', cases=2, status=1), "invalid-goal")
        garbled = self.fuzz('echo "0: (a <b> [" >"$3"', cases=2, out="garbled", status=1)
        self.only_finding(garbled, "invalid-text", "garbled")
        self.assertNotIn("<b> [", (self.folder / "garbled/report.html").read_text())

    def test_a_plan_file_does_not_outlive_its_problem(self):
        once = f'[ -e {self.folder}/done ] || : >"$3"; : >{self.folder}/done'
        self.fuzz(once, "--jobs", "1", cases=3, status=1)
        self.assertEqual(self.grades, {"invalid-plan": 1, "gave-up": 2})

    def test_a_crash_is_a_finding(self):
        summary = self.fuzz("kill -SEGV $$", cases=2, status=3)
        self.only_finding(summary, "crash")
        self.assertIn("new finding: mine-crash", self.printed)

    def test_unsolvable_is_excused_where_steps_must_overlap(self):
        self.snapcheck("generate", "--solvable", "--count", "120", "--out", "all")
        envelope = next(
            case
            for case in sorted((self.folder / "all").iterdir())
            if "(burn" in (case / "plan.txt").read_text()
        )
        words = ("--from", envelope, "--unsolvable-status", "4")
        self.assertEqual(self.fuzz("exit 4", *words, cases=0, status=3)["findings"], [])
        self.assertEqual(self.grades, {"excused": 1})
        held = self.fuzz("exit 4", *words, "--handles-concurrency", cases=0, out="held", status=3)
        self.only_finding(held, "unsolvable", "held")

    def test_the_planner_never_sees_the_known_plan_or_litters(self):
        self.write(
            "peek.py", "import os\nopen('litter', 'w')\nprint(*sorted(os.listdir()))\nexit(9)"
        )
        planner = f"peek={sys.executable} peek.py {{domain}} {{problem}} {{plan}}"
        self.snapcheck("fuzz", "--planner", planner, "--cases", "2", "--out", "out", status=3)
        [refusal] = self.load("out/summary.json")["refusals"]
        self.assertEqual(refusal["message"], "exit status 9: domain.pddl litter problem.pddl")
        self.assertFalse((self.folder / "litter").exists())

    def test_reduce_takes_a_users_own_problem(self):
        self.script("planner.sh", ': >"$3"')
        planner = ("--planner", f"mine=./planner.sh {FILES}")
        self.snapcheck("reduce", EXAMPLES / "bakery", *planner, "--out", "small")
        self.assertEqual(len((self.folder / "small/plan.txt").read_text().splitlines()), 1)
        self.assertEqual(self.validate(*files_of(self.folder / "small"))["verdict"], "valid")

    def test_bad_usage_is_named(self):
        for words, message in (
            (("--planner", "lama"), "unknown planner 'lama'"),
            (("--planner", "mine=./absent"), "the planner 'mine' is missing"),
            (("--planner", "mine=true", "--oracle", "val"), "not both"),
            (("--optimal",), "need a --planner"),
            (("--planner", "mine=true", "--unsolvable-status", "300"), "no exit status 300"),
            (("--planner", "mine=true", "--duration-tolerance", "x"), "takes a number"),
            (("--planner", "mine=true", "--without", "action-cost"), "action-costs"),
            (
                ("--planner", "mine=true", "--without", "durative-actions,instantaneous-actions"),
                "no kind of action",
            ),
        ):
            self.assertIn(message, self.snapcheck("fuzz", *words, status=2).stderr)
        self.assertFalse((self.folder / "snapcheck-out").exists())


if __name__ == "__main__":
    main()
