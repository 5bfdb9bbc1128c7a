"""Campaigns, shards, replay and reduction, with planted faults and stand-in commands."""

import json
import os
import resource
import shutil
import signal
import subprocess
from xml.etree import ElementTree

from harness import EXAMPLES, FILES, PROGRAM, Test, files_of, is_running, main, wait_until

FAULT = "fault:adds-before-deletes"
SELF = f"'{PROGRAM}' validate {{domain}} {{problem}} {{plan}}"


class Campaigns(Test):
    def fuzz(self, *words, out="out", **options):
        self.snapcheck("fuzz", *words, "--out", out, **options)
        return self.load(f"{out}/summary.json")

    def test_a_quiet_campaign(self):
        summary = self.fuzz("--cases", "2000", "--seed", "5", "--from", EXAMPLES)
        self.assertEqual(
            [summary[key] for key in ("format", "seed", "cases", "given_cases", "findings")],
            [1, 5, 2000, len(list(EXAMPLES.glob("*/plan.txt"))), []],
        )
        self.assertEqual(
            ElementTree.parse(self.folder / "out/junit.xml").find("testsuite").get("failures"), "0"
        )
        self.snapcheck("replay", "out/findings")

    def test_a_finding_is_minimal_replayable_and_can_be_made_known(self):
        [row] = self.fuzz("--cases", "500", "--oracle", FAULT, status=1)["findings"]
        self.assertTrue(row["new"] and row["count"] > 1 and row["steps"] == 1)
        finding = self.folder / "out/findings" / row["cause"]
        record = json.loads((finding / "finding.json").read_text())
        self.snapcheck("generate", "--count", record["case"] + 1, "--out", "cases")
        origin = sorted((self.folder / "cases").iterdir())[-1]
        self.assertIn("disagrees", self.snapcheck("replay", origin, "--oracle", FAULT).stdout)
        self.assertIn("as recorded", self.snapcheck("replay", finding).stdout)

        known = ["--cases", "500", "--seed", "2", "--known", "out/findings", "--oracle"]
        self.assertFalse(self.fuzz(*known, FAULT, out="again")["findings"][0]["new"])
        self.fuzz(*known, "fault:or-for-imply", out="other", status=1)

        (finding / "plan.txt").write_text("")
        self.snapcheck("replay", finding, status=1)
        (finding / "finding.json").write_text(json.dumps(record | {"format": 99}))
        self.assertIn("format 99", self.snapcheck("replay", finding, status=2).stderr)

    def test_a_campaign_tells_which_traits_its_tool_has_judged(self):
        words = ["--cases", "600", "--oracle", FAULT, "--without", "numeric-fluents"]
        coverage = self.fuzz(*words, status=1)["oracles"][0]["coverage"]
        cases = {row["trait"]: row["cases"] for row in coverage}
        met = "an add meets a delete in one snap action"
        unmet = "an additive update meets an additive update in one snap action"
        self.assertGreater(cases[met], 0)
        self.assertEqual(cases[unmet], 0)
        never, covered = (self.folder / "out/coverage.txt").read_text().split("Covered, with")
        self.assertIn(f" {unmet}\n", never)
        self.assertIn(f" {met}: {cases[met]}\n", covered)

    def test_an_earlier_runs_findings_are_never_overwritten(self):
        words = ["fuzz", "--cases", "200", "--oracle", FAULT]
        self.snapcheck(*words, "--out", "out", status=1)
        self.assertIn("earlier run", self.snapcheck(*words, "--out", "out", status=2).stderr)
        self.snapcheck(*words, status=1)
        self.snapcheck(*words, status=1)
        self.assertEqual(len(list(self.folder.glob("snapcheck-out/*/findings/*"))), 2)

    def test_shards_from_gnu_parallel_merge_into_the_whole_run(self):
        words = ["--cases", "1001", "--seed", "9", "--oracle", FAULT]
        whole = self.fuzz(*words, "--jobs", "1", status=1)
        shards = ["--shard", "{}/3", "--out", "s{}", ":::", "1", "2", "3"]
        self.call("parallel", "--will-cite", "-q", PROGRAM, "fuzz", *words, *shards, status=3)
        self.snapcheck("merge", "s3", "s1", "s2", "--out", "joined", status=1)
        joined = self.load("joined/summary.json")
        for key in ("cases", "digest", "mix", "oracles"):
            self.assertEqual(joined[key], whole[key])
        self.assertEqual(joined["findings"][0]["count"], whole["findings"][0]["count"])
        self.snapcheck("replay", "joined")

        self.fuzz(*words[:2], "--shard", "0/3", out="stranger")
        for folders, reason in (
            (["s1", "s3"], "2/3 is missing"),
            (["s1", "s2", "s2", "s3"], "repeated"),
            (["s1", "s2", "stranger"], "differ in the seed"),
        ):
            self.assertIn(reason, self.snapcheck("merge", *folders, "--out", "no", status=2).stderr)

    def start(self, *words):
        command = [PROGRAM, "fuzz", "--time", "1h", "--out", "out", *words]
        environment = os.environ | {"TMPDIR": str(self.folder)}
        process = subprocess.Popen(
            command, cwd=self.folder, env=environment, stdout=subprocess.DEVNULL
        )
        self.addCleanup(process.wait)
        self.addCleanup(process.kill)
        return process

    def test_a_signal_leaves_only_whole_files(self):
        for number in (signal.SIGINT, signal.SIGTERM, signal.SIGKILL):
            process = self.start("--oracle", FAULT)
            wait_until(lambda: any(self.folder.glob("out/findings/*")))
            process.send_signal(number)
            process.wait()
            self.snapcheck("replay", "out/findings")
            if number == signal.SIGKILL:
                self.assertFalse((self.folder / "out/summary.json").exists())
            else:
                self.assertEqual(process.returncode, 1)
                self.assertTrue(self.load("out/summary.json")["interrupted"])
            shutil.rmtree(self.folder / "out")

    def test_an_interrupted_run_keeps_its_status_but_fails_in_junit(self):
        script = self.script("noting", f"""echo >> runs; exec '{PROGRAM}' validate "$@" """)
        process = self.start("--oracle", f"mine={script} {{domain}} {{problem}} {{plan}}")
        wait_until(
            lambda: (self.folder / "runs").exists() and (self.folder / "runs").stat().st_size > 20
        )
        process.terminate()
        self.assertEqual(process.wait(), 0)
        self.assertRegex(
            (self.folder / "out/junit.xml").read_text(),
            '"enough was compared"><failure message="The run was interrupted"',
        )

    def test_a_closed_pipe_costs_neither_the_summary_nor_the_status(self):
        reader, writer = os.pipe()
        os.close(reader)
        self.addCleanup(os.close, writer)
        # The first line of progress comes after five seconds.
        words = [PROGRAM, "fuzz", "--time", "5500ms", "--jobs", "1", "--out", self.folder / "out"]
        self.assertEqual(subprocess.run(words, stdout=writer, stderr=writer).returncode, 0)
        self.assertEqual(self.load("out/summary.json")["result"], "Nothing new")

    def test_a_failed_write_leaves_nothing_that_looks_whole(self):
        def limit_files():
            signal.signal(signal.SIGXFSZ, signal.SIG_IGN)
            resource.setrlimit(resource.RLIMIT_FSIZE, (200, 200))

        words = ["fuzz", "--cases", "500", "--oracle", FAULT, "--out", "out"]
        self.assertIn(
            "cannot write", self.snapcheck(*words, status=2, preexec_fn=limit_files).stderr
        )
        self.assertEqual([*self.folder.glob("out/findings/*"), *self.folder.glob("out/*.json")], [])

    def test_a_command_that_agrees_and_one_that_does_not(self):
        summary = self.fuzz("--cases", "150", "--oracle", f"self={SELF}")
        self.assertEqual(summary["oracles"][0]["answers"], {"agreed": 150})
        lax = f"lax={SELF} --equal-snaps merged"
        summary = self.fuzz("--cases", "600", "--oracle", lax, out="lax", status=1)
        self.assertTrue(all("accepts-interference" in row["cause"] for row in summary["findings"]))
        self.snapcheck("replay", "lax", "--oracle", lax)
        self.assertIn("not checked", self.snapcheck("replay", "lax", status=3).stdout)
        self.assertIn(
            "no longer", self.snapcheck("replay", "lax", "--oracle", f"lax={SELF}", status=1).stdout
        )
        self.fuzz("--cases", "600", "--oracle", lax, "--known", "lax/findings", out="again")

    def test_a_broken_oracle_is_never_a_success(self):
        for answer, body in (
            ("no-verdict", "exit 7"),
            ("no-verdict", "yes"),
            ("crash", "kill -SEGV $$"),
            ("time-out", "sleep 600"),
        ):
            oracle = f"broken={self.script('oracle', body)}"
            limit = "100ms" if answer == "time-out" else "60s"
            summary = self.fuzz(
                "--cases", "2", "--oracle", oracle, "--oracle-timeout", limit, status=3
            )
            self.assertEqual(summary["oracles"][0]["answers"], {answer: 2})
            shutil.rmtree(self.folder / "out")
        garbled = self.script(
            "val", "echo 'Checking plan: plan.txt'; echo 'Plan valid (subject to x)'"
        )
        self.fuzz("--cases", "3", "--oracle", "val", "--val", garbled, status=3)
        for words in (["no=/absent"], ["val", "--val", "/absent"], ["fault:none"], ["other"]):
            self.snapcheck("fuzz", "--oracle", *words, status=2)

    def test_an_oracle_that_never_says_invalid_has_compared_too_little(self):
        oracle = self.script("oracle", f"'{PROGRAM}' validate \"$@\" || exit 255")
        command = f"half={oracle} {{domain}} {{problem}} {{plan}}"
        for seed in range(4, 8):
            self.fuzz("--cases", "100", "--seed", seed, "--oracle", command, status=3)

    def test_a_known_tolerance_does_not_hide_a_missing_check(self):
        for name, duration in (("near", "7.5005"), ("far", "7")):
            shutil.copytree(EXAMPLES / "bakery", self.folder / name)
            plan = self.folder / name / "plan.txt"
            plan.write_text(plan.read_text().replace("rye) [7.5]", f"rye) [{duration}]"))
        lax = f"lax={SELF} --duration-tolerance"
        self.snapcheck("reduce", "near", "--oracle", f"{lax} 0.001", "--out", "known/tolerance")
        words = ["--cases", "0", "--known", "known", "--from"]
        self.fuzz(*words, "near", "--oracle", f"{lax} 0.001")
        self.fuzz(*words, "far", "--oracle", f"{lax} 1e9", out="other", status=1)

    def test_no_child_is_left_behind(self):
        pids = self.folder / "pids"
        oracle = self.script("oracle", f"sleep 600 & echo $! $$ > '{pids}'; wait")
        process = self.start("--jobs", "1", "--oracle", f"slow={oracle}")
        wait_until(lambda: pids.exists() and pids.read_text().endswith("\n"))
        process.terminate()
        self.assertEqual(process.wait(), 3)
        wait_until(lambda: not any(is_running(pid) for pid in pids.read_text().split()))
        self.assertEqual(list(self.folder.glob("snapcheck-*")), [])

    def test_an_oracles_text_stays_text_in_the_reports(self):
        oracle = self.script("oracle", r"printf '<script>&\001\377]]>\n'")
        self.fuzz("--cases", "10", "--oracle", f"rude={oracle}", status=1)
        page = (self.folder / "out/report.html").read_text()
        self.assertIn("&lt;script&gt;&amp;", page)
        self.assertNotIn("<script", page)
        failure = ElementTree.parse(self.folder / "out/junit.xml").find(".//failure")
        self.assertIn("<script>&", failure.get("message"))

    def test_reduce(self):
        case = self.folder / "case"
        shutil.copytree(EXAMPLES / "bakery", case)
        words = ["reduce", case, "--oracle", "fault:definition-5-as-printed", "--out", "small"]
        self.snapcheck(*words, status=1)
        (case / "plan.txt").write_text((case / "plan.txt").read_text().replace("45.5", "45"))
        self.snapcheck(*words)
        self.assertEqual(len((self.folder / "small/plan.txt").read_text().splitlines()), 1)
        self.assertEqual(
            self.validate(*files_of(self.folder / "small"), status=1)["failure"]["kind"],
            "invariant",
        )
        self.assertIn("not empty", self.snapcheck(*words, status=2).stderr)

    def test_generate_depends_only_on_the_seed_and_the_number(self):
        self.snapcheck("generate", "--seed", "3", "--count", "5", "--out", "few")
        self.snapcheck("generate", "--seed", "3", "--count", "9", "--out", "more")
        for name in FILES:
            few, more = (self.folder / out / "case-000004" / name for out in ("few", "more"))
            self.assertEqual(few.read_text(), more.read_text())
        self.snapcheck("generate", "--seed", "4", "--out", "few", status=2)

    def test_the_certificate_is_refused_to_an_oracle_that_always_says_valid(self):
        words = ["--oracle", "yes=true", "--oracle-cases", "800", "--shard", "1/20", "--out", "out"]
        self.snapcheck("certify", "--quick", *words, status=1)
        certificate = self.load("out/certificate.json")
        self.assertFalse(certificate["certified"])
        self.snapcheck("fuzz", "--cases", "1", "--out", "out", status=2)
        self.assertTrue(any(row["new"] for row in certificate["findings"]))


if __name__ == "__main__":
    main()
