"""The contract of `snapcheck validate`: output, JSON fields and exit statuses."""

import json
import os
import pty
import re
import subprocess

from harness import EXAMPLES, PROGRAM, Test, files_of, main

DOMAIN, PROBLEM, PLAN = files_of(EXAMPLES / "bakery")
COLD = EXAMPLES / "bakery/too-cold.txt"


class Validate(Test):
    def test_a_valid_plan_on_each_engine(self):
        for engine in ("fast", "state", "happening", "all"):
            self.assertEqual(
                self.validate(*files_of(EXAMPLES / "rover"), "--engine", engine),
                {
                    "plan": str(EXAMPLES / "rover/plan.txt"),
                    "verdict": "valid",
                    "makespan": "8",
                    "metric": "7",
                    "separation": "0.5",
                    "violations": {},
                    "diagnostics": [],
                },
            )

    def test_an_invalid_plan_on_each_engine(self):
        for engine in ("fast", "state", "happening", "all"):
            failure = self.validate(DOMAIN, PROBLEM, COLD, "--engine", engine, status=1)["failure"]
            self.assertEqual((failure["kind"], failure["time"]), ("invariant", "45"))
            self.assertIn("(hot stone) was made false at 45", failure["message"])
            self.assertEqual(failure["steps"][0]["line"], 5)

    def test_each_plan_gets_a_line_and_the_worst_status_wins(self):
        done = self.snapcheck("validate", DOMAIN, PROBLEM, COLD, "absent", PLAN, status=2)
        verdicts = [line.split(": ")[1] for line in done.stdout.splitlines()]
        self.assertEqual(verdicts, ["invalid", "malformed", "valid"])
        self.assertIn("cannot read 'absent'", done.stderr)

    def test_options(self):
        self.snapcheck("validate", DOMAIN, PROBLEM, "-", input=PLAN.read_text())
        self.snapcheck("validate", DOMAIN, PROBLEM, PLAN, "--epsilon", "1/4")
        result = self.validate(DOMAIN, PROBLEM, PLAN, "--epsilon", "0.3", status=1)
        self.assertEqual(result["failure"]["kind"], "separation")
        for words in (["--epsilon", "-1"], ["--engine", "slow"], ["--duration-tolerance", "0,1"]):
            done = self.snapcheck("validate", DOMAIN, PROBLEM, PLAN, *words, status=2)
            self.assertIn(words[1], done.stderr)

    def test_strict_makes_a_warning_an_error(self):
        other = self.write("p", PROBLEM.read_text().replace(":domain bakery", ":domain cafe"))
        [warning] = self.validate(DOMAIN, other, PLAN)["diagnostics"]
        self.assertEqual(
            (warning["severity"], warning["line"], warning["column"]), ("warning", 1, 36)
        )
        result = self.validate(DOMAIN, other, PLAN, "--strict", status=2)
        self.assertEqual(
            (result["verdict"], result["diagnostics"][0]["severity"]), ("malformed", "error")
        )

    def test_an_unknown_metric_has_its_line(self):
        domain = self.write("d", "(define (domain d) (:functions (f)))")
        problem = self.write("p", "(define (problem p)\n(:goal ())\n (:metric minimize (f)))")
        [warning] = self.validate(domain, problem, self.write("plan", ""))["diagnostics"]
        self.assertIn("the metric is unknown", warning["message"])
        self.assertEqual((warning["line"], warning["column"]), (3, 3))

    def test_a_domain_alone_may_leave_an_object_to_the_problem(self):
        domain = self.write(
            "d", "(define (domain d) (:predicates (p ?x)) (:action a :effect (p o)))"
        )
        [warning] = self.validate(domain)["diagnostics"]
        self.assertIn("undeclared constant 'o'", warning["message"])
        self.validate(domain, "--strict", status=2)

    def test_files_alone(self):
        self.assertIn("well-formed", self.snapcheck("validate", DOMAIN).stdout)
        self.assertIn("well-formed", self.snapcheck("validate", DOMAIN, PROBLEM).stdout)
        hierarchy = self.write("d", "(define (domain d) (:task t))")
        self.assertEqual(
            self.validate(hierarchy, PROBLEM, PLAN, status=3)["verdict"], "unsupported"
        )

    def test_mistaken_arguments_get_a_plain_message(self):
        for words, message in (
            ([PROBLEM, DOMAIN, PLAN], "expected a domain, but this is a problem"),
            ([DOMAIN, PLAN, PROBLEM], "is this a plan?"),
            ([DOMAIN, PROBLEM, self.folder], "it is a folder"),
            ([DOMAIN, "absent.pddl"], "No such file"),
            ([DOMAIN, PROBLEM, PLAN, "--html", PLAN], "would overwrite"),
        ):
            self.assertIn(message, self.snapcheck("validate", *words, status=2).stderr)

    def test_the_trace_has_each_state(self):
        trace = self.validate(*files_of(EXAMPLES / "rover"), "--trace")["trace"]
        self.assertEqual([point["time"] for point in trace], ["0", "3.5", "4", "22/3", "8", "12"])
        self.assertEqual(trace[3]["added"], ["(at ridge)"])
        self.assertEqual(trace[3]["state"]["fluents"]["(charge)"], "1")
        self.assertNotIn("(sunny)", trace[-1]["state"]["atoms"])
        text = self.snapcheck("validate", DOMAIN, PROBLEM, COLD, "--trace", status=1).stdout
        self.assertIn(
            "time 45\n  the end of step 2 (heat stone) on line 2\n    - (hot stone)\n", text
        )

    def test_the_page_is_self_contained_and_keeps_text_as_text(self):
        plan = self.write("<script>&.txt", COLD.read_text() + "<b>noise</b>\n")
        self.snapcheck("validate", DOMAIN, PROBLEM, plan, "--html", "page.html", status=1)
        page = (self.folder / "page.html").read_text()
        self.assertEqual(page.count('<i class="step"'), 5)
        self.assertIn("&lt;script&gt;&amp;.txt", page)
        self.assertIsNone(re.search(r"<script|<b>noise|src=|https?:", page))

    def test_json_survives_a_name_that_is_not_utf8(self):
        done = subprocess.run(
            [PROGRAM, "validate", "--json", DOMAIN, PROBLEM, b"\xff"], capture_output=True
        )
        self.assertEqual(json.loads(done.stdout)["verdict"], "malformed")

    def test_colour_only_on_a_terminal_without_no_color(self):
        def on_terminal(**environment):
            reader, writer = pty.openpty()
            subprocess.run([PROGRAM, "validate", DOMAIN], stdout=writer, env=environment)
            return os.read(reader, 4096)

        self.assertIn(b"\x1b[", on_terminal())
        self.assertNotIn(b"\x1b[", on_terminal(NO_COLOR="1"))
        self.assertNotIn("\x1b[", self.snapcheck("validate", DOMAIN).stdout)

    def test_help_and_version(self):
        self.assertRegex(self.snapcheck("--version").stdout, r"^snapcheck \d+\.\d+\.\d+\n$")
        for command in (
            "validate",
            "generate",
            "fuzz",
            "replay",
            "reduce",
            "certify",
            "merge",
            "faults",
        ):
            help_text = self.snapcheck(command, "--help").stdout
            self.assertRegex(help_text, rf"Example:\s+snapcheck {command}")
        self.assertIn("did you mean 'validate'", self.snapcheck("valdiate", status=2).stderr)


class OneFile(Test):
    def both(self, *files):
        return self.write("both", "\n".join(file.read_text() for file in files))

    def test_each_way_to_name_it(self):
        for order in ((DOMAIN, PROBLEM), (PROBLEM, DOMAIN)):
            both = self.both(*order)
            for words in ([both], [both, both], [both, PROBLEM], [DOMAIN, both]):
                result = self.validate(*words, COLD, status=1)
                self.assertEqual(result["failure"]["time"], "45")
                [warning] = result["diagnostics"]
                self.assertIn("in separate files", warning["message"])
            self.validate(both, PLAN, "--strict", status=2)
            self.snapcheck("validate", "-", PLAN, input=both.read_text())
            self.snapcheck("validate", both, "-", "--html", "page.html", input=PLAN.read_text())
            done = self.snapcheck("validate", both, PLAN, COLD, status=1)
            verdicts = [line.split(": ")[1] for line in done.stdout.splitlines()]
            self.assertEqual(verdicts, ["valid", "invalid"])

    def test_alone_both_parts_are_checked(self):
        self.assertIn("well-formed", self.snapcheck("validate", self.both(DOMAIN, PROBLEM)).stdout)
        no_goal = self.write("p", "(define (problem p))")
        done = self.snapcheck("validate", self.both(DOMAIN, no_goal), status=2)
        self.assertIn("the problem has no :goal", done.stderr)

    def test_two_problems_are_an_error(self):
        done = self.snapcheck("validate", self.both(DOMAIN, PROBLEM, PROBLEM), PLAN, status=2)
        self.assertIn("this file has a second problem", done.stderr)


class SavedForms(Test):
    def test_each_form_gives_the_clean_files_answer(self):
        clean = self.validate(DOMAIN, PROBLEM, COLD, status=1)["failure"]
        forms = {
            "mark": lambda text: text.encode("utf-8-sig"),
            "utf-16": lambda text: text.replace("\n", "\r\n").encode("utf-16"),
            "utf-16 without a mark": lambda text: text.encode("utf-16-be"),
            "utf-32": lambda text: text.encode("utf-32"),
            "latin-1": lambda text: (text + "; café").replace("  ", " \xa0").encode("latin-1"),
            "classic mac": lambda text: text.replace("\n", "\r").encode(),
            "non-breaking": lambda text: text.replace(" ", "\xa0").encode(),
            "capitals, tabs": lambda text: text.upper().replace(" ", "\t").rstrip().encode(),
            "dos": lambda text: text.encode() + b"\x1a",
        }
        for name, form in forms.items():
            with self.subTest(name):
                files = [self.write(p.name, form(p.read_text())) for p in (DOMAIN, PROBLEM, COLD)]
                self.assertEqual(self.validate(*files, "--strict", status=1)["failure"], clean)

    def test_what_is_ambiguous_gets_its_cause(self):
        text = DOMAIN.read_text()
        for content, cause in (
            (text.replace("7.5", "7,5"), "decimal comma"),
            (text[:400], "cut off"),
            ("{\\rtf1\\ansi " + text, "rich text"),
            (b"PK\x03\x04\x00\x00", "not a text file"),
            ("", "empty"),
        ):
            done = self.snapcheck("validate", self.write("d", content), PROBLEM, PLAN, status=2)
            self.assertIn(cause, done.stderr)


if __name__ == "__main__":
    main()
