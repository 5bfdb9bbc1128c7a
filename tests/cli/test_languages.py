"""The levels of PDDL, requirement flags, and --language auto. The scripts are stand-ins."""

import re

from harness import PROGRAM, VENV, Test, files_of, main

VALIDATE = f"""'{PROGRAM}' validate "$1" "$2" "$3\""""
FILES = "{domain} {problem} {plan}"


class Levels(Test):
    def generate(self, *words):
        self.snapcheck("generate", *words, "--count", "150", "--out", "cases")
        cases = sorted((self.folder / "cases").iterdir())
        self.plans = "".join((case / "plan.txt").read_text() for case in cases)
        texts = (path.read_text() for case in cases for path in files_of(case)[:2])
        return re.sub(r";.*", "", "".join(texts)).lower()

    def test_no_style_brings_a_flag_or_a_time_from_beyond_the_requirements(self):
        text = self.generate("--requirements", "STRIPS, :typing,:action-costs")
        flags = " ".join(re.findall(r":requirements([^)]*)", text)).split()
        self.assertEqual(set(flags), {":strips", ":typing", ":action-costs"})
        self.assertNotRegex(self.plans, r"(?m)^[^;\n]*[:[]")

    def test_a_validator_can_do_without_durative_actions(self):
        text = self.generate("--without", "durative-actions", "--plain")
        self.assertIn("(increase", text)
        self.assertNotRegex(text + self.plans, r"durative|timed-initial|\d:")

    def test_known_plans_of_classical_problems_have_no_times(self):
        self.assertNotIn("(when", self.generate("--language", "strips", "--solvable"))
        self.assertNotIn(":", self.plans)

    def test_a_wrong_name_lists_the_right_ones(self):
        for flag, right in (("--language", "numeric"), ("--requirements", ":equality")):
            self.assertIn(right, self.snapcheck("fuzz", flag, "typng", status=2).stderr)
        self.assertIn("negation", self.snapcheck("fuzz", "--without", "x", status=2).stderr)
        self.snapcheck("fuzz", "--language", "adl", "--requirements", ":adl", status=2)

    def test_reduction_brings_no_times_to_a_validator_that_rejects_them(self):
        # It takes a time for an unknown action, and overlooks the second of two steps.
        body = f"""grep -q '^[0-9]' "$3" && exit 1
                   [ "$(wc -l < "$3")" = 2 ] && sed -i 2d "$3"; {VALIDATE}"""
        oracle = ["--oracle", f"mine={self.script('check', body)} {FILES}"]
        words = ["--language", "strips", "--plain", "--cases", "300", "--out", "out"]
        self.snapcheck("fuzz", *oracle, *words, status=1)
        findings = sorted((self.folder / "out/findings").iterdir())
        self.snapcheck("reduce", findings[0], *oracle, "--out", "again")
        for finding in (*findings, self.folder / "again"):
            self.assertRegex((finding / "plan.txt").read_text(), r"\A(\(.*\)\n){2}\Z")
        self.snapcheck("replay", "out", *oracle)


class Auto(Test):
    def auto(self, body, status=0):
        words = [
            "--oracle",
            f"mine=./{self.script('tool', body).name} {FILES}",
            "--language",
            "auto",
        ]
        self.printed = self.snapcheck(
            "fuzz", *words, "--cases", "100", "--out", "out", status=status
        ).stdout

    def answers_of_its_file(self):
        # From another folder.
        words = ["--tool", "mine.toml", "--language", "all", "--cases", "150", "--seed", "2"]
        self.snapcheck("fuzz", *words, "--out", "../again", cwd=self.folder / "out")
        return self.load("again/summary.json")["oracles"][0]["answers"]

    def test_what_it_refuses_is_left_out_and_the_rest_is_kept(self):
        self.auto(
            f"""sed 's/;.*//' "$1" "$2" | grep -qiE '\\(\\s*(either|:derived)(\\s|$)' && exit 7
                grep -q "$(printf '\\r')" "$1" && exit 8; {VALIDATE}"""
        )
        left_out = re.findall(r"^  (\S+) +no-verdict \(exit status", self.printed, re.M)
        self.assertEqual(set(left_out), {"either", "derived-predicates", "crlf", "either-of-one"})
        self.assertGreaterEqual(self.answers_of_its_file()["agreed"], 135)
        self.assertGreater(self.load("again/summary.json")["mix"]["features"]["events"], 0)

    def test_a_wrong_verdict_is_a_finding_and_its_feature_stays(self):
        self.auto(f"""grep -q scale-up "$1" && exit 1; {VALIDATE}""", status=1)
        self.assertIn("so they stay in: scaling.", self.printed)
        self.assertNotIn("scaling", (self.folder / "out/mine.toml").read_text())
        for finding in (self.folder / "out/findings").iterdir():
            self.assertIn("scale-up", (finding / "domain.pddl").read_text())

    def test_a_refusal_with_the_status_of_a_verdict_is_told_by_its_words(self):
        self.auto(
            f"""grep -q '^[0-9]' "$3" && {{ echo 'no such action'; exit 1; }}
                grep -qi ':functions' "$1" || {VALIDATE} >/dev/null 2>&1
                case $? in 0) grep -qi ':functions' "$1" || exit 0;; 1) echo wrong; exit 1;; esac
                echo 'cannot parse'; exit 1"""
        )
        self.assertRegex(self.printed, "durative-actions +it rejects any plan that has times")
        self.assertRegex(self.printed, "refuses a case by saying +cannot parse")
        self.assertGreaterEqual(self.answers_of_its_file()["agreed"], 135)

    def test_a_validator_of_durative_actions_alone_gets_each_feature_in_those(self):
        self.auto(f"""sed 's/;.*//' "$1" | grep -qiE '\\(\\s*:action' && exit 2; {VALIDATE}""")
        self.assertRegex(self.printed, "mine reads: .*quantifiers")
        self.assertGreaterEqual(self.answers_of_its_file()["agreed"], 135)

    def test_a_real_planner(self):
        self.need_planner("pyperplan")
        words = ["--planner", f"mine={VENV}/bin/pyperplan {{domain}} {{problem}}", "--cases", "10"]
        done = self.snapcheck("fuzz", *words, "--language", "auto", "--out", "out")
        self.assertRegex(done.stdout, r"(?s)mine reads: types.*\n  negation +SemanticError")
        self.assertEqual(self.load("out/summary.json")["planners"][0]["answers"], {"solved": 10})

    def test_a_tool_that_answers_nothing_gets_no_file(self):
        self.auto("echo 'no licence'; exit 9", status=3)
        self.assertIn("no licence", self.printed)
        self.assertFalse((self.folder / "out/mine.toml").exists())


if __name__ == "__main__":
    main()
