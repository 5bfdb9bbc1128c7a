"""Accepted bugs stay quiet, and hide no others."""

import sys

from harness import PROGRAM, ROOT, Test, main


class Nights(Test):
    def test_a_part_of_the_benchmark(self):
        faults = (
            "increases-do-not-add-up",
            "rejects-nested-steps",
            "refuses-either-in-predicates",
            "ignores-negative-preconditions",
        )
        words = (*faults, "--nights", 3, "--pairs", 1, "--build", PROGRAM.parent)
        lines = self.call(sys.executable, "-B", ROOT / "bench/nights.py", *words).stdout
        self.assertEqual(
            lines.count("3 of 3 nights green; hidden beside it [], in its place []"), 4
        )
        self.assertEqual(lines.count(": 1 known in"), 4, lines)


if __name__ == "__main__":
    main()
