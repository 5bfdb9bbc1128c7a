"""Validators that keep running. The shell scripts are stand-ins, each with one fault."""

import os
import re
import shlex
import shutil
import signal
import subprocess

from harness import EXAMPLES, PROGRAM, ROOT, Test, is_running, main, wait_until

JUDGE = f"""judge() {{ '{PROGRAM}' validate "$@" >&2 && echo valid || echo invalid; }}"""
ANSWER = 'judge "$@"; echo end'


class Servers(Test):
    def server(self, judging=ANSWER, starting=":"):
        """`$n` is the number of the case in this process."""
        body = f"""{JUDGE}; echo $$ >> '{self.folder}/starts'; {starting}
                   while read -r request; do
                     [ "$request" = version ] && printf 'stand-in 1\\nend\\n' && continue
                     n=$((n + 1)); {judging}
                   done"""
        return f"mine='{self.script('my server', body)}' {{domain}} {{problem}} {{plan}}"

    def fuzz(self, server, *words, cases=12, **options):
        shutil.rmtree(self.folder / "out", ignore_errors=True)
        (self.folder / "starts").unlink(missing_ok=True)
        words = ["--oracle-server", server, "--cases", cases, "--plain", "--jobs", "1", *words]
        self.done = self.snapcheck("fuzz", *words, "--out", "out", **options)
        return self.load("out/summary.json")

    def answers(self, judging, *words, **options):
        return self.fuzz(self.server(judging), *words, **options)["oracles"][0]["answers"]

    def starts(self):
        return (self.folder / "starts").read_text().split()

    def replay(self, judging, *words):
        words = [EXAMPLES / "bakery", "--oracle-server", self.server(judging), *words]
        return re.search(r"mine +(.*)", self.snapcheck("replay", *words).stdout)[1]

    def test_the_example_of_the_manual(self):
        section = (ROOT / "docs/tools.md").read_text().split("## A validator as a server")[1]
        code, command = re.findall(r"```\w+\n(.*?)```", section, re.S)[:2]
        self.write("server.py", code)
        (self.folder / "a b").mkdir()
        environment = os.environ | {
            "PYTHONPATH": str(ROOT / "python"),
            "PYTHONDONTWRITEBYTECODE": "1",
            "SNAPCHECK_PROGRAM": str(PROGRAM),
            "TMPDIR": str(self.folder / "a b"),
        }
        self.snapcheck(*shlex.split(command)[1:], "--jobs", "2", "--out", "out", env=environment)
        [row] = self.load("out/summary.json")["oracles"]
        self.assertEqual((row["version"], row["answers"]), ("my validator 1.0", {"agreed": 200}))

    def test_one_process_judges_all_cases_whatever_it_logs(self):
        judging = """echo 'the end'; echo invalid; head -c 70000 /dev/zero >&2
                     printf '%s\\r\\n' "$(judge "$@")" > /dev/stdout; echo end >&2
                     printf 'end\\r\\n'; echo valid"""
        self.assertEqual(self.answers(judging), {"agreed": 12})
        self.assertEqual(len(self.starts()), 1)

    def test_without_a_name_or_the_names_of_the_files(self):
        self.server(starting="set domain.pddl problem.pddl plan.txt")
        summary = self.fuzz("'./my server'")
        [row] = summary["oracles"]
        self.assertEqual((row["name"], row["answers"]), ("server", {"agreed": 12}))
        self.assertEqual(summary["asked"]["servers"], ["'./my server'"])

    def test_a_server_that_does_not_start_is_an_error(self):
        again = f"[ $(wc -l < '{self.folder}/starts') = 1 ] || exit 5"
        for starting, message in (
            ("echo no such module >&2; exit 3", "did not start: exit status 3: no such module"),
            ("kill -SEGV $$", "did not start: SIGSEGV"),
            ("yes", "did not start: its output passed the limit"),
            ("printf 'valid\\nend\\n'", "'version' with a verdict"),
            (f"{again}; judge() {{ exit; }}", "did not start: exit status 5"),
        ):
            (self.folder / "starts").unlink(missing_ok=True)
            done = self.snapcheck(
                "fuzz", "--oracle-server", self.server(ANSWER, starting), status=2
            )
            self.assertIn(message, done.stderr)
        for words, message in (
            (["sh 'my server'"], "it runs in the folder of those files"),
            (["./absent"], "cannot run"),
            ([self.server(), "--oracle", "mine=true"], "two oracles"),
            ([self.server(), "--planner", "lpg"], "not both"),
        ):
            done = self.snapcheck("fuzz", "--oracle-server", *words, status=2)
            self.assertIn(message, done.stderr)

    def test_what_becomes_of_a_reply(self):
        for judging, answer in (
            ("printf 'valid: fine\\nmetric: 3\\nend\\n'", "valid (fine), metric 3"),
            ("printf 'metric: 3\\nvalid\\nend\\n'", "valid, metric 3"),
            ("printf 'none too hard\\nend\\n'", "no-verdict (too hard)"),
            ("printf 'validated\\nend\\n'", "no-verdict (no verdict in its reply: validated)"),
            ("echo end", "no-verdict (no verdict in its reply: )"),
            ("echo valid; echo oops >&2; exit 1", "no-verdict (exit status 1: oops)"),
            ("sleep 600 & exit 1", "no-verdict (exit status 1)"),
            ("yes", "no-verdict (its output passed the limit)"),
            ("printf 'valid\\nend\\nvalid\\nend\\n'", "no-verdict (it replied twice"),
            (f"{ANSWER}; sleep 0.05; {ANSWER}", "no-verdict (it replied twice"),
            (f"{ANSWER}; kill -ABRT $$", "crash (SIGABRT)"),
        ):
            self.assertEqual(self.replay(judging)[: len(answer)], answer)
        self.assertEqual(self.replay("echo valid", "--oracle-timeout", "100ms"), "time-out")

    def test_a_server_may_exit_after_a_reply(self):
        answers = self.answers(f"{ANSWER}; [ $n = 5 ] && exit")
        self.assertEqual((answers, len(self.starts())), ({"agreed": 12}, 3))

    def test_a_server_that_breaks_down_now_and_then_costs_no_case_but_is_no_success(self):
        for fault, counts in (
            ("exit 1", {"broke-down": 2}),
            ("printf 'valid\\nend\\n'", {"broke-down": 2}),
            ("kill -SEGV $$", {"broke-down": 2, "unconfirmed": 2}),
            ("printf '#?!\\nend\\n' && continue", {"broke-down": 2, "unconfirmed": 2}),
            ("sleep 600", {"broke-down": 1, "unconfirmed": 2}),
        ):
            judging = f"[ $n = 5 ] && {fault}; {ANSWER}"
            answers = self.answers(judging, "--oracle-timeout", "1s", status=3)
            self.assertEqual(answers, {"agreed": 12} | counts, fault)
            self.assertIn("died, hung or garbled", self.done.stdout)

    def test_a_late_reply_is_not_taken_for_the_next(self):
        late = f"[ $n = 8 ] && {{ (sleep 1.1; printf 'none late\\nend\\n') & continue; }}; {ANSWER}"
        answers = self.answers(late, "--oracle-timeout", "1s")
        self.assertEqual(answers, {"agreed": 12, "unconfirmed": 1})

    def test_a_server_that_keeps_state_is_no_success_and_gives_no_finding(self):
        stale = """[ $n = 1 ] && first=$(judge "$@"); echo $first; echo end"""
        summary = self.fuzz(self.server(stale), status=3)
        self.assertGreater(summary["oracles"][0]["answers"]["inconsistent"], 0)
        self.assertEqual(summary["findings"], [])
        self.assertIn("depend on earlier cases", self.done.stdout)

    def test_a_finding_replays_and_is_known_to_the_command_too(self):
        faulty = f"""grep -q '(imply' "$1" && printf 'invalid\\nend\\n' && continue; {ANSWER}"""
        server = self.server(faulty)
        [row] = self.fuzz(server, cases=30, status=1)["findings"]
        finding = f"out/findings/{row['cause']}"
        record = self.load(f"{finding}/finding.json")
        self.assertEqual((record["oracle_server"], record["minimized"]), (True, True))
        self.assertIn("--oracle-server", (self.folder / "out/report.html").read_text())
        done = self.snapcheck("replay", finding, "--oracle-server", record["oracle_argument"])
        self.assertIn("as recorded", done.stdout)
        self.assertIn("not checked", self.snapcheck("replay", finding, status=3).stdout)
        command = self.script("command", f"""! grep -q '(imply' "$1" && '{PROGRAM}' validate $*""")
        words = ["--oracle", f"mine={command} {{domain}} {{problem}} {{plan}}", "--known", finding]
        self.snapcheck("fuzz", *words, "--cases", "0", "--from", finding, "--out", "again")

    def test_state_does_not_mislead_a_reduction(self):
        # Once it has seen the word, it rejects everything.
        sulky = f"""grep -q knead "$3" && sulks=1
                    [ $sulks ] && printf 'invalid\\nend\\n' && continue; {ANSWER}"""
        words = ["--oracle-server", self.server(sulky)]
        self.snapcheck("reduce", EXAMPLES / "bakery", *words, "--out", "small")
        self.assertRegex((self.folder / "small/plan.txt").read_text(), r"^.*\(knead.*\n$")
        done = self.snapcheck("replay", "small", EXAMPLES / "rover", *words)
        self.assertEqual(done.stdout.count("disagrees"), 1)

    def test_an_interrupt_leaves_no_process_and_no_file(self):
        pids = self.folder / "pids"
        server = self.server(f"sleep 600 & echo $! >> '{pids}'; wait")
        process = subprocess.Popen(
            [PROGRAM, "fuzz", "--oracle-server", server, "--jobs", "2", "--out", "out"],
            cwd=self.folder,
            env=os.environ | {"TMPDIR": str(self.folder)},
            stdout=subprocess.DEVNULL,
        )
        self.addCleanup(process.kill)
        wait_until(lambda: pids.exists() and pids.read_text().count("\n") >= 2)
        process.send_signal(signal.SIGINT)
        self.assertEqual(process.wait(), 3)
        self.assertTrue(self.load("out/summary.json")["interrupted"])
        started = self.starts() + pids.read_text().split()
        wait_until(lambda: not any(map(is_running, started)))
        self.assertEqual(list(self.folder.glob("snapcheck-*")), [])


if __name__ == "__main__":
    main()
