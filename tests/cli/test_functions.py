"""Functions in Python as tools, uncaught exceptions, and the coverage of a tool's code."""

import os
import re
import shutil
import sys
import textwrap

from harness import EXAMPLES, PROGRAM, ROOT, VENV, Test, main

PYTHON = os.environ | {"PYTHONPATH": str(ROOT / "python"), "SNAPCHECK_PROGRAM": str(PROGRAM)}
PYTHON["PYTHONDONTWRITEBYTECODE"] = "1"
FILES = "{domain} {problem} {plan}"
# It fails in two places, with the same type and with words that differ from case to case.
FRAGILE = """
import sys
from pathlib import Path

import snapcheck

def judge(domain, problem, plan):
    text = Path(domain).read_text()
    print("end")
    if "(or" in text:
        return text.split()[len(text)]
    if "(forall" in text:
        raise IndexError(len(text))
    if "(when" in text:
        raise NotImplementedError("when")
    return snapcheck.validate_files(domain, problem, plan).verdict == "valid"

if __name__ == "__main__":
    sys.exit(0 if judge(*sys.argv[1:]) else 1)
"""


class FunctionTest(Test):
    def function(self, body):
        head = "import sys, fractions, snapcheck\ndef f(domain, problem, plan):\n"
        self.write("my tool.py", head + textwrap.indent(textwrap.dedent(body), "    "))
        return "mine=my tool.py:f"

    def replay(self, flag, body, *words, case=EXAMPLES / "museum"):
        done = self.snapcheck("replay", case, flag, self.function(body), *words, env=PYTHON)
        return re.search(r"mine +(.*)", done.stdout)[1]

    def fuzz(self, *words, status, out="out"):
        self.snapcheck("fuzz", *words, "--jobs", "1", "--out", out, status=status, env=PYTHON)
        return self.load(f"{out}/summary.json")


class Functions(FunctionTest):
    def test_what_a_validator_may_return(self):
        for value, answer in (
            ("True", "valid"),
            ("0", "invalid  <- disagrees"),
            ("True, 46.00000000000001", "valid, metric 46"),
            ("True, 46.001", "valid, metric 46.001  <- disagrees: the metric is 46"),
            ("True, fractions.Fraction(92, 2)", "valid, metric 46"),
            ("None", "no-verdict (it returned None)"),
            ("'invalid'", "no-verdict (it returned a str)"),
            ("sys.exit(1)", "invalid  <- disagrees"),
            ("sys.exit('usage')", "no-verdict (it exited with usage)"),
        ):
            self.assertEqual(self.replay("--oracle-python", f"return {value}"), answer)

    def test_what_a_planner_may_return(self):
        case = self.folder / "case"
        self.snapcheck("generate", "--solvable", "--language", "strips", "--out", case)
        case /= "case-000000"
        steps = f"open({str(case / 'plan.txt')!r}).read()"
        for body, answer in (
            (f"return {steps}", "a valid plan"),
            (f"return [line.strip('()').split() for line in {steps}.splitlines()]", "a valid plan"),
            (f"with open(plan, 'w') as file: file.write({steps})", "a valid plan"),
            ("return []", "plan  <- its plan is invalid: goal"),
            ("return False", "unsolvable  <- "),
            ("return True", "gave-up (it wrote no plan)"),
            ("while True: pass", "time-out"),
        ):
            found = self.replay("--planner-python", body, "--oracle-timeout", "0.5s", case=case)
            self.assertTrue(found.startswith(answer), found)

    def test_a_function_that_is_not_there_is_an_error_that_says_why(self):
        self.write("needy.py", "import no_such_package")
        self.write("other.py", "f = 1")
        for argument, words in (
            ("needy.py:f", "no_such_package.*SNAPCHECK_PYTHON"),
            ("other.py:f", "has no function 'f'"),
            ("absent.py:f", "absent.py"),
            ("other.py", "FILE.py:FUNCTION"),
        ):
            done = self.snapcheck("fuzz", "--oracle-python", argument, status=2)
            self.assertRegex(done.stderr, words)

    def test_the_manual_shows_the_lines_that_no_case_reached(self):
        section = (ROOT / "docs/in-process.md").read_text().split("## What was never reached")[1]
        shutil.copy(EXAMPLES / "first-night/check.py", self.folder)
        path = f"{PROGRAM.parent}:{VENV / 'bin'}:{os.environ['PATH']}"
        commands = re.findall(r"```sh\n(.*?)```", section, re.S)[0]
        report = self.call("sh", "-c", commands, env=os.environ | {"PATH": path}).stdout
        missing = re.search(r"^check.py .*% +(.*)", report, re.M)[1].split(", ")
        lines = (self.folder / "check.py").read_text().splitlines()
        self.assertTrue(all("NotImplementedError" in lines[int(n) - 1] for n in missing), report)

    def test_a_server_that_outlives_its_input_gets_sigterm(self):
        body = """trap 'echo asked > "$LOG"; exit' TERM
                  while read -r request; do printf 'v1\\nend\\n'; done
                  while :; do sleep 0.05; done"""
        words = [EXAMPLES / "bakery", "--oracle-server", self.script("server", body)]
        self.snapcheck("replay", *words, env=os.environ | {"LOG": str(self.folder / "log")})
        self.assertEqual((self.folder / "log").read_text(), "asked\n")


class Exceptions(FunctionTest):
    WORDS = ("--requirements", ":adl", "--plain", "--without", "either", "--cases")

    def crashes(self, summary):
        return sorted(row["cause"] for row in summary["findings"])

    def test_each_type_and_place_is_one_crash_and_stays_known_while_its_file_changes(self):
        self.write("fragile.py", FRAGILE)
        function = ["--oracle-python", "mine=fragile.py:judge"]
        causes = self.crashes(self.fuzz(*function, *self.WORDS, "40", status=None))
        kinds = [cause.rsplit("-", 1)[0] for cause in causes]
        self.assertEqual(
            kinds,
            ["mine-crash-indexerror-in-judge"] * 2 + ["mine-crash-notimplementederror-in-judge"],
        )
        self.assertIn("Traceback", (self.folder / f"out/findings/{causes[0]}/issue.md").read_text())

        # As a command it exits with 1, as for an invalid plan.
        self.write("fragile.py", "\n\n# Moved down.\n" + FRAGILE)
        command = ["--oracle", f"mine={sys.executable} fragile.py {FILES}"]
        done = self.snapcheck("replay", "out", *command, "--expect-fixed", status=1, env=PYTHON)
        self.assertEqual(done.stdout.count("the mistake is there"), 3)

    def test_a_tool_file_names_the_exceptions_that_are_refusals(self):
        self.write("fragile.py", FRAGILE)
        file = 'name = "mine"\nkind = "validator"\nfunction = "fragile.py:judge"\n'
        self.write("t.toml", file + 'refusals = ["NotImplementedError", "IndexError"]')
        summary = self.fuzz("--tool", "t.toml", *self.WORDS, "40", status=None)
        self.assertEqual(summary["findings"], [])
        self.assertIn("NotImplementedError: when", [row["message"] for row in summary["refusals"]])

    def test_one_that_was_caught_is_no_crash(self):
        body = """import sys, traceback
                  def main():
                      try: {}["x"]
                      except KeyError: traceback.print_exc()
                      sys.exit(1)
                  main()"""
        self.write("careful.py", textwrap.dedent(" " * 18 + body))
        words = [EXAMPLES / "bakery", "--oracle", f"mine={sys.executable} careful.py"]
        self.assertRegex(self.snapcheck("replay", *words).stdout, "mine +invalid")

    def test_a_planner_crashes_or_with_require_verdict_refuses(self):
        self.write("plan.py", "import sys\n[][len(sys.argv)]")
        words = ["--language", "strips", "--cases", "3"]
        summary = self.fuzz("--planner", f"mine={sys.executable} plan.py", *words, status=3)
        self.assertEqual(summary["planners"][0]["answers"], {"crash": 3})
        self.assertRegex(summary["findings"][0]["cause"], "mine-crash-indexerror")

        self.need_planner("pyperplan")
        picky = self.function(
            """
            from pyperplan.planner import SEARCHES, search_plan
            if ":constants" not in open(domain).read():
                return [step.name for step in search_plan(domain, problem, SEARCHES["bfs"], None)]
            """
        )
        words = ["--planner-python", picky, "--language", "strips", "--cases", "30"]
        self.assertEqual(self.fuzz(*words, status=0, out="lenient")["findings"], [])
        [row] = self.fuzz(*words, "--require-verdict", status=1, out="strict")["findings"]
        folder = self.folder / "strict/findings" / row["cause"]
        self.assertIn(":constants", (folder / "domain.pddl").read_text())
        self.assertTrue(self.load(folder / "finding.json")["minimized"])
        self.snapcheck("replay", folder, *words[:2], env=PYTHON)
        self.snapcheck(
            "accept", "strict", "--known", "known", *words[:2], "--cases", "20", env=PYTHON
        )
        self.fuzz(
            *words, "--require-verdict", "--known", "known", "--seed", "2", status=0, out="next"
        )


if __name__ == "__main__":
    main()
