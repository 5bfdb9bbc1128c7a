"""Each way in which an oracle can be wrong, and how oracles are run. The scripts are stand-ins."""

import json
import shutil
import signal
import sys

from harness import EXAMPLES, FILES, PROGRAM, Test, main

JUDGE = f"exec '{PROGRAM}' validate \"$@\""


class Mistakes(Test):
    def oracle(self, body):
        return f"mine={self.script('oracle', body)} {{domain}} {{problem}} {{plan}}"

    def fuzz(self, body, *words, out="out", **options):
        self.snapcheck("fuzz", "--oracle", self.oracle(body), *words, "--out", out, **options)
        return self.load(f"{out}/summary.json")

    def only_finding(self, summary):
        [row] = summary["findings"]
        folder = self.folder / "out/findings" / row["cause"]
        return folder, json.loads((folder / "finding.json").read_text())

    def test_a_hang_is_one_reduced_finding(self):
        body = f'[ "$(wc -l < "$3")" -lt 5 ] || sleep 600; {JUDGE}'
        words = ["--cases", "30", "--plain", "--oracle-timeout", "1s"]
        folder, record = self.only_finding(self.fuzz(body, *words, status=1))
        self.assertEqual((record["answer"]["verdict"], record["minimized"]), ("time-out", True))
        self.assertEqual(len((folder / "plan.txt").read_text().splitlines()), 5)

    def test_a_hang_that_outlasts_the_run_is_no_success(self):
        body = f"""echo >> '{self.folder}/runs'
                   [ $(wc -l < '{self.folder}/runs') -gt 5 ] && sleep 600
                   '{PROGRAM}' validate "$@" """
        command = f"mine={self.script('late', body)} {{domain}} {{problem}} {{plan}}"
        words = ["--oracle", command, "--time", "2s", "--oracle-timeout", "1m", "--out", "out"]
        self.assertIn("still hung", self.snapcheck("fuzz", *words, status=3).stdout)

    def test_a_time_out_that_does_not_repeat_is_no_finding(self):
        body = f"mkdir '{self.folder}/once' && sleep 600; {JUDGE}"
        summary = self.fuzz(body, "--cases", "5", "--jobs", "1", "--oracle-timeout", "2s")
        self.assertEqual(summary["oracles"][0]["answers"], {"agreed": 5, "unconfirmed": 1})

    def test_a_crash_behind_a_shell_is_a_crash(self):
        body = f"if grep -qi '(imply' \"$1\"; then sh -c 'kill -SEGV $$'; exit $?; fi; {JUDGE}"
        _, record = self.only_finding(self.fuzz(body, "--cases", "100", status=1))
        self.assertEqual(record["answer"], {"verdict": "crash", "detail": "SIGSEGV"})

    def test_refusals_are_grouped_and_fail_only_if_a_verdict_is_required(self):
        body = f"""for word in either imply; do
                     at=$(grep -n "($word " "$1") || continue
                     echo "$1:${{at%%:*}}: cannot read $word"; exit 3
                   done; {JUDGE}"""
        words = ["--cases", "120", "--plain"]
        summary = self.fuzz(body, *words)
        self.assertEqual((summary["findings"], len(summary["refusals"])), ([], 2))
        for row in summary["refusals"]:
            domain = (self.folder / "out/refusals" / row["cause"] / "domain.pddl").read_text()
            self.assertIn(f"({row['message'].split()[-1]} ", domain)
            self.assertLess(row["bytes"], 450)
            self.assertIn(row["cause"], (self.folder / "out/report.html").read_text())
        strict = [*words, "--require-verdict"]
        self.assertEqual(len(self.fuzz(body, *strict, out="strict", status=1)["findings"]), 2)
        self.fuzz(body, *strict, "--known", "strict/findings", out="known")
        self.fuzz(body, *strict, "--without", "either,disjunction", out="without")

    def test_a_refused_style_costs_no_case(self):
        summary = self.fuzz(f'grep -q ";" "$1" && exit 3; {JUDGE}', "--cases", "60")
        self.assertEqual(summary["oracles"][0]["answers"]["agreed"], 60)
        [row] = summary["refusals"]
        self.assertIn(";", (self.folder / "out/refusals" / row["cause"] / FILES[0]).read_text())

    def test_the_metric_is_compared_to_the_precision_printed(self):
        def printing(program):
            return f"""text=$('{PROGRAM}' validate "$@") || exit
                       echo "$text" | sed -n 's/.*, metric \\([-0-9.]\\{{1,9\\}}\\),.*/\\1/p' |
                         awk '{{ {program} }}'"""

        self.fuzz(printing('printf "metric: %.1e\\n", $1'), "--cases", "150", out="right")
        summary = self.fuzz(printing('print "metric:", $1 + 1'), "--cases", "150", status=1)
        folder, record = self.only_finding(summary)
        self.assertEqual(float(record["answer"]["metric"]), float(record["expected"]["metric"]) + 1)
        self.snapcheck("replay", folder, "--oracle", record["oracle_argument"])
        self.snapcheck("replay", folder, "--oracle", self.oracle(JUDGE), status=1)

    def test_a_fault_of_spelling_is_one_finding_that_keeps_only_its_form(self):
        body = f'grep -q "(DEFINE\\|(Define" "$1" && exit 1; {JUDGE}'
        _, record = self.only_finding(self.fuzz(body, "--cases", "300", status=1))
        self.assertEqual(record["style"]["forms"], ["upper-case-keywords"])
        self.fuzz(body, "--cases", "300", "--plain", out="plain")
        self.fuzz(body, "--cases", "300", "--without", "upper-case-keywords", out="without")
        self.assertIn(
            "did you mean 'either'",
            self.snapcheck("fuzz", "--without", "eitehr", status=2).stderr,
        )

    def test_refusals_that_need_the_same_form_are_one_finding(self):
        body = f"""if grep -q "(DEFINE\\|(Define" "$1"; then
                     grep -qi durative-action "$1" && echo bad keyword || echo unknown word; exit 3
                   fi
                   grep -q "$(printf '\\r')" "$1" && echo stray character && exit 3; {JUDGE}"""
        words = ["--cases", "100", "--jobs", "1", "--require-verdict"]
        self.fuzz(body, *words, status=1)
        groups = [
            sorted(self.load(path)["test"]["message"] for path in folder.rglob("finding.json"))
            for folder in (self.folder / "out/findings").iterdir()
        ]
        self.assertCountEqual(
            groups,
            [
                ["exit status 3 bad keyword", "exit status 3 unknown word"],
                ["exit status 3 stray character"],
            ],
        )
        self.fuzz(body, *words, "--known", "out/findings", out="known")

    def test_one_fault_in_many_shapes_is_one_finding_with_all_of_them(self):
        body = f"""sed 's/(decrease /(increase /g' "$1" > "$1.x"
                   exec '{PROGRAM}' validate "$1.x" "$2" "$3" """
        words = ["--cases", "250", "--plain", "--jobs", "1"]
        folder, _ = self.only_finding(self.fuzz(body, *words, status=1))
        domains = list(folder.rglob("domain.pddl"))
        self.assertGreater(len(domains), 1)
        self.assertTrue(all("(decrease " in path.read_text() for path in domains))
        self.snapcheck("replay", folder / "similar", "--oracle", self.oracle(body))

    def test_an_oracle_gets_a_cases_own_bytes(self):
        case = shutil.copytree(EXAMPLES / "bakery", self.folder / "case")
        with (case / "plan.txt").open("ab") as plan:
            plan.write(b"; caf\xe9 marker\r\n")
        body = f'grep -aq marker "$3" && exit 1; {JUDGE}'
        self.assertIn(
            "disagrees", self.snapcheck("replay", case, "--oracle", self.oracle(body)).stdout
        )
        folder, _ = self.only_finding(self.fuzz(body, "--cases", "0", "--from", case, status=1))
        self.assertIn(b"caf\xe9 marker", (folder / "plan.txt").read_bytes())
        self.assertLess(
            (folder / "domain.pddl").stat().st_size, (case / "domain.pddl").stat().st_size
        )

    def test_memory_counts_when_it_is_used_and_not_when_it_is_reserved(self):
        def replay(code, *words):
            oracle = self.oracle(f"'{sys.executable}' -c '{code}' || exit 9; {JUDGE}")
            return self.snapcheck("replay", EXAMPLES / "bakery", "--oracle", oracle, *words).stdout

        reserve = "import mmap, time; m = mmap.mmap(-1, 3 << 30, mmap.MAP_PRIVATE); time.sleep(0.2)"
        self.assertNotIn("disagrees", replay(reserve, "--oracle-memory", "100M"))
        self.assertIn("mine       valid", replay(reserve))
        use = 'import time; m = b"x" * (200 << 20); time.sleep(600)'
        self.assertIn("crash (past --oracle-memory)", replay(use, "--oracle-memory", "100M"))
        self.snapcheck("fuzz", "--oracle", "yes=true", "--oracle-memory", "lots", status=2)

    def test_an_inherited_ignored_sigchld_ends_no_campaign(self):
        def ignore():
            signal.signal(signal.SIGCHLD, signal.SIG_IGN)

        summary = self.fuzz(JUDGE, "--cases", "20", preexec_fn=ignore)
        self.assertEqual(summary["oracles"][0]["answers"], {"agreed": 20})

    def test_a_val_that_breaks_down_on_an_obstacle_still_gets_every_plan(self):
        body = f"""[ "$1" = -t ] || exit; shift 4
                   grep -qi :length problem.pddl && echo $# >> '{self.folder}/runs' &&
                     printf 'Checking plan: x\\nError: Bad operator in plan!\\n' && exit 1
                   for plan; do
                     echo "Checking plan: $plan"
                     '{PROGRAM}' validate domain.pddl problem.pddl "$plan" > /dev/null 2>&1 &&
                       echo "Plan valid" || echo "Plan failed to execute"
                   done"""
        words = ["--oracle", "val", "--val", self.script("val", body), "--seed", "148"]
        self.snapcheck("fuzz", *words, "--cases", "4", "--out", "out")
        summary = self.load("out/summary.json")
        self.assertEqual(summary["oracles"][0]["answers"], {"agreed": 4, "asked-again": 4})
        self.assertEqual([row["cause"] for row in summary["findings"]], ["val-length-section"])
        self.assertLess(len((self.folder / "runs").read_text().split()), 5)

    def replay_with_adapter(self, judging, *words):
        body = f"""while read -r request; do
                     [ "$request" = version ] || {{ {judging}; }}
                     printf 'valid\\nend\\n'
                   done"""
        environment = {
            "SNAPCHECK_PYTHON": str(self.script("python", body)),
            "PATH": "/usr/bin:/bin",
        }
        cases = EXAMPLES / "bakery", EXAMPLES / "rover"
        return self.snapcheck("replay", *cases, "--oracle", "up", *words, env=environment).stdout

    def test_a_worn_out_adapter_is_started_anew(self):
        output = self.replay_with_adapter('[ -z "$used" ] || kill -ABRT $$; used=1')
        self.assertEqual(output.count("valid (VALID)"), 2)

    def test_only_an_adapters_start_gets_time_for_imports(self):
        output = self.replay_with_adapter("sleep 5", "--oracle-timeout", "200ms")
        self.assertEqual(output.count("time-out"), 2)


if __name__ == "__main__":
    main()
