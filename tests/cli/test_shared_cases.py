"""Cases with known answers, from SNAPCHECK_CASES and SNAPCHECK_ANSWERS, or beside the checkout.

They are not a part of the project. Its own known answers are in test_conform.py.
"""

import csv
import os
from fractions import Fraction
from pathlib import Path

from harness import ROOT, Test, files_of, main

CASES = Path(os.environ.get("SNAPCHECK_CASES") or ROOT.parent / "shared/cases")
ANSWERS = Path(os.environ.get("SNAPCHECK_ANSWERS") or CASES.parent / "answers")
STATUS = {"valid": 0, "invalid": 1, "malformed": 2, "unsupported": 3}


def rows_of(table):
    return csv.DictReader(table.read_text().splitlines(), delimiter="\t")


class KnownAnswers(Test):
    def check(self, words, row):
        result = self.validate(*words, status=STATUS[row["verdict"]])
        failure = result.get("failure", {})
        self.assertEqual(
            (result["verdict"], failure.get("kind", "-")), (row["verdict"], row["kind"])
        )
        self.check_number(result, failure.get("time") or "-", row["time"])
        return result

    def check_number(self, result, found, wanted):
        if wanted.startswith("~"):
            self.assertIs(result["exact"], False)
            self.assertLess(abs(Fraction(found) / Fraction(wanted[1:]) - 1), Fraction(1, 10**14))
        elif found != wanted:
            self.assertEqual(Fraction(found), Fraction(wanted))

    def check_answers(self, name):
        table = ANSWERS / name / "expected.tsv"
        if not table.exists():
            self.skipTest(f"there is no {table}")
        for row in rows_of(table):
            with self.subTest(row["case"]):
                flags = [] if row["flags"] == "-" else row["flags"].split()
                files = files_of(table.parent / row["case"])
                engines = [] if "--engine" in flags else ["--engine", "all"]
                result = self.check([*files, *engines, *flags], row)
                if row["metric"] != "-":
                    self.check_number(result, result["metric"], row["metric"])

    def test_every_row_on_all_engines(self):
        tables = sorted(CASES.glob("*/expected.tsv"))
        if not tables:
            self.skipTest(f"there are no cases in {CASES}")
        for table in tables:
            for row in rows_of(table):
                with self.subTest(row["case"]):
                    words = [*files_of(table.parent / row["case"]), "--engine", "all"]
                    self.check(words, row)
                    self.validate(
                        *words,
                        "--duration-tolerance",
                        "0.001",
                        status=STATUS[row["verdict_tolerant"]],
                    )

    def test_files_and_logs_as_people_have_them(self):
        self.check_answers("files")

    def test_derived_predicates(self):
        self.check_answers("derived")

    def test_constraints_and_preferences(self):
        self.check_answers("pddl3")

    def test_continuous_effects(self):
        self.check_answers("continuous")

    def test_conventions(self):
        self.check_answers("conventions")

    def test_change_that_is_not_polynomial(self):
        self.check_answers("nonlinear")

    def test_processes_and_events(self):
        self.check_answers("processes")


if __name__ == "__main__":
    main()
