"""snapcheck val beside the real VAL, on generated cases that are damaged in one place.

SNAPCHECK_DAMAGED_CASES sets how many cases of each language are generated. The counts are printed.
"""

import os
import random
import re
import subprocess
from collections import Counter

import damage
from harness import FILES, PROGRAM, VAL, main
from test_val_dropin import DropIn

COUNT = os.environ.get("SNAPCHECK_DAMAGED_CASES", "10")
OBJECTION = re.compile(
    r"Error: |Bad .*!|Problem (in|with) |Type problem |Object with unknown|No matching action"
    r"|Predicate .* not found|.* fails? type-checking|Type-checking .*failed"
)
# What a script looks for that takes a plan for valid unless it is told otherwise.
ALARM = re.compile(
    r"Object with unknown type|Type problem in|No matching action defined|Bad operator in plan!"
    r"|Error in type-checking!|Parser failed|Problem in domain|Bad plan description!"
    r"|Plan failed to execute|Goal not satisfied|Error occurred in validation"
)
BAD_PLAN = "Bad plan description!"
NOT_PARSED = "Error: Parser failed to read file!"


def objections(text):
    # VAL goes on with a dump of its tree, where snapcheck prints the step.
    lines = (re.sub(r"(?<=Type problem in action) .*", "", line) for line in text.splitlines())
    return [line for line in lines if OBJECTION.match(line)]


def said(done):
    return objections(done.stdout), objections(done.stderr)


def damaged_files(domain, problem, plan, dice):
    """Each is the number of a file, the kind of damage, and its text."""
    for kind in damage.MISUSES:
        yield 0, kind, damage.misuse(domain, domain, kind, dice)
        yield 1, kind, damage.misuse(problem, domain, kind, dice)
        yield 2, kind, damage.bad_step(plan, kind, dice)
    for number, text in enumerate((damage.unparse(domain), damage.unparse(problem), plan)):
        for slip in damage.SLIPS.values():
            yield number, "slip", slip(text, dice)


class Damaged(DropIn):
    def setUp(self):
        super().setUp()
        self.need(VAL)

    def both(self, texts, *flags):
        for name, text in zip(FILES, texts, strict=True):
            self.write(name, text)
        return [
            self.call(*name, *flags, *FILES, status=None, errors="replace", timeout=20)
            for name in ([VAL], [PROGRAM, "val"])
        ]

    def difference(self, number, kind, theirs, ours):
        """Its row in docs/val.md. Any other difference fails the test."""
        if "Plan valid" not in ours.stdout:
            self.assertRegex(ours.stdout + ours.stderr, ALARM)
            self.assertNotEqual(ours.returncode, 0)
        if (said(theirs), theirs.returncode) == (said(ours), ours.returncode):
            return "the same"
        if theirs.returncode < 0:
            return "VAL crashes"
        if said(ours) == ([], []):
            if said(theirs) == ([], []):
                self.assertNotIn("Plan valid", ours.stdout)
                return "VAL runs a bad step, or stops at a fluent without a value"
            self.assertRegex(ours.stderr, ": warning: ")
            return "snapcheck reads it, with a warning"
        if number < 2:
            self.assertEqual(ours.returncode, 255)
            # A slip can make another case of it for VAL, which skips what it cannot parse.
            if theirs.returncode != 255 or kind == "slip" or "not find parameter" in theirs.stdout:
                return "VAL reads on past the mistake in a task"
            if kind == "unknown variable" and said(ours) == ([], [NOT_PARSED]):
                return "a variable in :init is a syntax error here"
            self.assertEqual(said(ours), said(theirs))
        self.assertEqual(ours.returncode, 1)
        if said(theirs) == ([], []):
            return "VAL reads on past the mistake in a plan"
        lines, errors = said(theirs)
        self.assertEqual(said(ours), (lines + [BAD_PLAN] * (BAD_PLAN not in lines), errors))
        return "the same lines, but a bad plan counts in the status"

    def test_generated_damage(self):
        dice, counts, lines = random.Random(1), Counter(), set()
        for language in ("adl", "numeric", "full"):
            words = ("--plain", "--language", language, "--count", COUNT)
            self.snapcheck("generate", *words, "--out", language)
        for case in sorted(self.folder.glob("*/case-*")):
            domain, problem = (damage.parse((case / name).read_text()) for name in FILES[:2])
            damage.add_alien(domain)
            plan = (case / FILES[2]).read_text()
            whole = [damage.unparse(domain), damage.unparse(problem), plan]
            if not all("Plan valid" in done.stdout for done in self.both(whole)):
                continue
            for number, kind, text in damaged_files(domain, problem, plan, dice):
                texts = [*whole[:number], text, *whole[number + 1 :]]
                for flags in (["-v"], []) if texts != whole else ():
                    try:
                        theirs, ours = self.both(texts, *flags)
                    except subprocess.TimeoutExpired as hang:
                        self.assertEqual(hang.cmd[0], str(VAL))
                        continue
                    with self.subTest(case=case.name, kind=kind, flags=flags, text=text):
                        counts[self.difference(number, kind, theirs, ours)] += 1
                        lines.update(*said(ours))
        print(*(f"{count:6} {name}" for name, count in counts.most_common()), sep="\n")
        for line in (
            "Object with unknown type: nobody",
            "Type problem in action",
            "No matching action defined for nonesuch",
            "Error: Bad operator in plan!",
            "Error: Error in type-checking!",
            NOT_PARSED,
            "Type problem in domain description!",
        ):
            self.assertIn(line, lines)

    def test_a_task_from_pipes(self):
        self.write("p", (self.folder / "p").read_text().replace("(wired b)", "(wired z)"))
        done = self.call("bash", "-c", '"$0" val -v <(cat d) <(cat p) good', PROGRAM, status=255)
        self.assertIn("Object with unknown type: z\n", done.stdout)


if __name__ == "__main__":
    main()
