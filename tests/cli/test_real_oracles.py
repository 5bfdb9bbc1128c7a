"""The real VAL and the real unified-planning."""

import shutil

from harness import EXAMPLES, FINDINGS, PROGRAM, VAL, Test, files_of, findings_of, main


class RealOracles(Test):
    def test_every_known_cause_still_reproduces(self):
        for oracle in ("val", "up"):
            self.need_oracle(oracle)
            folders = findings_of(oracle)
            done = self.snapcheck("replay", *folders)
            self.assertEqual(done.stdout.count(": as recorded"), len(folders))

    def test_a_campaign_meets_only_known_causes(self):
        for oracle, cases in (("val", 3000), ("up", 160)):
            self.need_oracle(oracle)
            self.snapcheck(
                "fuzz", "--oracle", oracle, "--cases", cases, "--from", EXAMPLES, "--out", oracle
            )
            self.assertGreater(len(self.load(f"{oracle}/summary.json")["findings"]), 0)

    def test_so_does_one_in_all_of_the_language(self):
        for oracle, cases in (("val", 2000), ("up", 160)):
            self.need_oracle(oracle)
            self.snapcheck(
                "fuzz", "--oracle", oracle, "--language", "all", "--cases", cases, "--out", oracle
            )
        causes = [row["cause"] for row in self.load("val/summary.json")["findings"]]
        self.assertIn("val-hold-after-crashes", causes)

    def test_a_known_hang_is_not_waited_for_though_it_comes_first(self):
        self.need_oracle("val")
        case = shutil.copytree(FINDINGS / "val-process-restarts", self.folder / "case")
        words = ["--cases", 0, "--from", case, "--oracle-timeout", "1h", "--jobs", 1]
        self.snapcheck("fuzz", "--oracle", "val", *words, "--out", "out", status=None)
        causes = [row["cause"] for row in self.load("out/summary.json")["findings"]]
        self.assertEqual(causes, ["val-process-restarts"])

    def test_rules_that_are_not_stratified_replay_but_are_not_compared(self):
        self.need_oracle("val")
        case = FINDINGS / "val-stratification-unchecked"
        self.assertEqual(self.validate(*files_of(case), status=2)["verdict"], "malformed")
        self.assertRegex(self.snapcheck("replay", case).stdout, "val +valid .* <- disagrees")
        done = self.snapcheck("fuzz", "--from", case, "--cases", "1", "--out", "out", status=3)
        self.assertIn("left out: its rules are not stratified", done.stderr)

    def test_without_known_causes_they_are_found_anew(self):
        self.need_oracle("val")
        (self.folder / "none").mkdir()
        self.snapcheck(
            "fuzz",
            "--oracle",
            "val",
            "--cases",
            "3000",
            "--known",
            "none",
            "--out",
            "out",
            status=1,
        )
        self.assertGreaterEqual(
            sum(row["new"] for row in self.load("out/summary.json")["findings"]), 6
        )
        self.snapcheck("replay", "out")

    def test_val_gets_a_sum_as_it_is_and_a_stored_verdict_on_it_still_replays(self):
        self.need_oracle("val")
        case = shutil.copytree(FINDINGS / "val-comparison-slack", self.folder / "case")
        domain = case / "domain.pddl"
        domain.write_text(domain.read_text().replace("(< 0 0)", "(< 0 (+ 0 0 0))"))
        self.assertIn("without its obstacles: invalid", self.snapcheck("replay", case).stdout)
        (case / "finding.json").unlink()
        output = self.snapcheck("replay", case, "--oracle", "val").stdout
        self.assertRegex(output.splitlines()[-2], "val +no-verdict")

    def test_unified_planning_judges_an_empty_temporal_plan(self):
        self.need_oracle("up")
        case = shutil.copytree(FINDINGS / "up-first-interval-unchecked", self.folder / "case")
        (case / "finding.json").unlink()
        (case / "plan.txt").write_text("")
        self.assertIn("valid (VALID)", self.snapcheck("replay", case, "--oracle", "up").stdout)

    def test_known_causes_do_not_hide_a_fault_laid_on_top_of_val(self):
        self.need_oracle("val")
        # The real VAL, which is given the domain with each `over all` made an `at end`.
        body = f"""sed 's/(over all /(at end /g' domain.pddl > faulty.pddl
                   shift 3; exec '{VAL}' -t 0.001 faulty.pddl "$@" """
        words = ["--val", self.script("faulty-val", body), "--cases", "320", "--out", "out"]
        self.call(PROGRAM, "fuzz", "--oracle", "val", *words, status=1)
        new = [row["cause"] for row in self.load("out/summary.json")["findings"] if row["new"]]
        domains = [
            (self.folder / "out/findings" / cause / "domain.pddl").read_text() for cause in new
        ]
        self.assertTrue(domains and all("over all" in domain for domain in domains), new)

    def test_only_vals_own_flood_is_known(self):
        case = shutil.copytree(
            FINDINGS / "val-across-time-forall-unconditional", self.folder / "case"
        )
        (case / "finding.json").unlink()

        def findings(name, flood):
            body = f"""grep -q forall domain.pddl && {{ {flood}; }}
                       echo "Checking plan: plan.txt"
                       '{PROGRAM}' validate "$3" "$4" "$5" > /dev/null && echo "Plan valid" ||
                         echo "Plan failed to execute" """
            words = ["--val", self.script(name, body), "--cases", "0", "--from", case]
            out = f"{name}-out"
            self.call(PROGRAM, "fuzz", "--oracle", "val", *words, "--out", out, status=None)
            return {r["cause"]: r["new"] for r in self.load(f"{out}/summary.json")["findings"]}

        built = "echo I have a real forall CCA to build for variables:"
        spaces = "head -c 5000000 /dev/zero | tr '\\0' ' '"
        self.assertEqual(
            findings("dump", f"{built}; {spaces}"), {"val-across-time-forall-flood": False}
        )
        for name, flood in (("lines", f"{built}; yes"), ("spaces", f"echo x; {spaces}")):
            self.assertEqual(list(findings(name, flood).values()), [True])


if __name__ == "__main__":
    main()
