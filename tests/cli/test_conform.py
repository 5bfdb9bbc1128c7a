"""The conformance suite: the project's own known answers, and its report on other validators."""

import json
import re

from harness import PROGRAM, ROOT, Test, files_of, main

PAPER = ROOT / "tests/support/paper.py"
# These have no rule of their own that a validator's verdict or metric would show.
NO_RULES = {"Options for real planners", "The first failure"}


class Conform(Test):
    def results(self, *words, status=0):
        done = self.snapcheck("conform", "--json", *words, status=status)
        return {rule["rule"]: rule for rule in json.loads(done.stdout)["rules"]}

    def named(self, results, state):
        return {name for name, rule in results.items() if rule["result"] == state}

    def test_the_three_engines_give_each_answer(self):
        results = self.results()
        self.assertEqual(self.named(results, "kept"), results.keys())
        sections = re.findall(r"^##+ (.*)", (ROOT / "docs/semantics.md").read_text(), re.M)
        self.assertEqual({rule["section"] for rule in results.values()}, {*sections} - NO_RULES)
        cases = sum(rule["cases"] for rule in results.values())
        manual = (ROOT / "docs/conformance.md").read_text()
        self.assertIn(f"{cases} cases for {len(results)} rules", manual)

    def test_the_report_names_the_rule_that_is_broken(self):
        words = ("--language", "paper", "--oracle-python")
        faithful = self.results(*words, f"mine={PAPER}:judge")
        self.assertIn("metric", self.named(faithful, "left-out"))
        self.assertIn("types", self.named(faithful, "kept"))
        subject = f"mine={PAPER}:snaps_as_a_set"
        results = self.results(*words, subject, status=1)
        self.assertEqual(self.named(results, "broken"), {"equal-snaps-are-two"})
        shown = self.snapcheck("conform", *words, subject, "equal-snaps-are-two", status=1).stdout
        self.assertRegex(shown, r"case 1 is invalid: interference, but it says +valid")
        self.assertIn("1: (grab-p) [2]\n1: (grab-p) [2]\n", shown)

    def test_a_command_gets_the_files_also_of_a_malformed_case(self):
        command = f"us={PROGRAM} validate {{domain}} {{problem}} {{plan}}"
        results = self.results("--oracle", command, "--require-verdict")
        self.assertEqual(self.named(results, "kept"), results.keys())
        [rule] = self.results("--oracle", "yes=true", "malformed-rules", status=1).values()
        self.assertEqual([miss["expected"] for miss in rule["misses"]], ["malformed"] * 2)

    def test_a_validator_that_never_answers_has_kept_nothing(self):
        self.results("--oracle", f"no={self.script('no', 'exit 2')}", status=3)

    def test_the_cases_as_files(self):
        self.snapcheck("conform", "--out", "cases", "goal")
        self.assertEqual((self.folder / "cases/goal/2/answer.txt").read_text(), "invalid: goal\n")
        result = self.validate(*files_of(self.folder / "cases/goal/2"), status=1)
        self.assertEqual(result["failure"]["kind"], "goal")

    def test_bad_usage(self):
        self.assertIn("'goal'", self.snapcheck("conform", "gaol", status=2).stderr)
        self.snapcheck("conform", "--oracle", "a=true", "--oracle", "b=true", status=2)


if __name__ == "__main__":
    main()
