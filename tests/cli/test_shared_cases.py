"""Real plans with known answers, from SNAPCHECK_CASES or shared/cases beside the checkout."""

import csv
import os
from pathlib import Path

from harness import ROOT, Test, files_of, main

CASES = Path(os.environ.get("SNAPCHECK_CASES") or ROOT.parent / "shared/cases")
STATUS = {"valid": 0, "invalid": 1, "unsupported": 3}


class KnownAnswers(Test):
    def test_every_row_on_all_engines(self):
        tables = sorted(CASES.glob("*/expected.tsv"))
        if not tables:
            self.skipTest(f"there are no cases in {CASES}")
        for table in tables:
            for row in csv.DictReader(table.read_text().splitlines(), delimiter="\t"):
                with self.subTest(row["case"]):
                    words = [*files_of(table.parent / row["case"]), "--engine", "all"]
                    result = self.validate(*words, status=STATUS[row["verdict"]])
                    failure = result.get("failure", {})
                    self.assertEqual(
                        (result["verdict"], failure.get("kind", "-"), failure.get("time") or "-"),
                        (row["verdict"], row["kind"], row["time"]),
                    )
                    self.validate(
                        *words,
                        "--duration-tolerance",
                        "0.001",
                        status=STATUS[row["verdict_tolerant"]],
                    )


if __name__ == "__main__":
    main()
