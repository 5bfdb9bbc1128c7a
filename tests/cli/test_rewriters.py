"""Parsers and compilers. The scripts are stand-ins, each with one fault."""

import re

from harness import EXAMPLES, Test, main

FILES = "{domain} {problem} {plan} {new_domain} {new_problem} {new_plan}"


class Rewriters(Test):
    def rewriter(self, body):
        return ["--rewriter", f"mine={self.script('rewrite', body)} {FILES}"]

    def replay(self, body):
        done = self.snapcheck("replay", EXAMPLES / "museum", *self.rewriter(body))
        return re.search(r"mine +(.*)", done.stdout)[1]

    def fuzz(self, body, status):
        words = ["--language", "adl", "--plain", "--cases", "100", "--out", "out"]
        self.snapcheck("fuzz", *self.rewriter(body), *words, status=status)
        return self.load("out/summary.json")

    def test_a_compiler_that_renames_actions_in_the_plan_too_is_right(self):
        summary = self.fuzz(
            """sed 's/(:action /&x-/' "$1" > "$4"; sed 's/^(/&x-/' "$3" > "$6" """, 0
        )
        self.assertEqual(summary["oracles"][0]["answers"], {"agreed": 100})

    def test_a_change_of_meaning_is_a_finding_with_what_was_written(self):
        body = """sed 's/(exists/(forall/g' "$1" > "$4"; cp "$2" "$5" """
        [row] = self.fuzz(body, 1)["findings"]
        folder = self.folder / "out/findings" / row["cause"]
        self.assertIn("(exists", (folder / "domain.pddl").read_text())
        self.assertRegex((folder / "issue.md").read_text(), r"(?s)# mine writes a task .*\(forall")
        self.assertIn("as recorded", self.snapcheck("replay", folder, *self.rewriter(body)).stdout)

    def test_what_it_writes_must_be_readable_and_keep_the_metric(self):
        for body, answer in (
            ('cp "$2" "$5"', r"valid .*, metric 46$"),
            ('head -n 3 "$1" > "$4"', "invalid .*domain that it wrote cannot be read.*disagrees"),
            ("""sed 's/minimize/maximize/' "$2" > "$5" """, "metric -46  <- disagrees"),
            ("true", "no-verdict .*it wrote neither"),
            ("echo cannot; exit 1", r"no-verdict \(exit status 1: cannot"),
        ):
            self.assertRegex(self.replay(body), answer)


if __name__ == "__main__":
    main()
