"""Plans that planners made, beside VAL."""

import re
import statistics
import subprocess
import time
from collections.abc import Sequence
from pathlib import Path

from measure import SNAPCHECK, files_of, ours, row, seconds, val

# VAL takes a minute over some. Stopping it early only makes the ratio less than it is.
PATIENCE = 5
EMPTY = SNAPCHECK.with_name("snapcheck_empty")


def has_rules_or_pddl3(case: Path) -> bool:
    text = b"".join(path.read_bytes() for path in files_of(case)[:2])
    return re.search(rb"(?i)\(\s*(:derived|:constraints|preference)[\s(]", text) is not None


def times_of(case: Path, must_be_valid: bool) -> Sequence[float] | None:
    """Those of snapcheck, an empty process and VAL, if both give a verdict."""
    status = subprocess.run(ours(case), capture_output=True).returncode
    if status > (0 if must_be_valid else 1):
        return None
    verdicts = [b"Plan valid"] if must_be_valid else [b"Plan valid", b"Failed plans:"]
    start = time.monotonic()
    try:
        lines = subprocess.run(val(case), capture_output=True, timeout=PATIENCE).stdout.splitlines()
    except subprocess.TimeoutExpired:
        lines = verdicts
    once = time.monotonic() - start
    if not set(verdicts) & set(lines):
        return None
    if once > 0.25:
        return [*seconds([ours(case), [EMPTY]], runs=20), once]
    return seconds([ours(case), [EMPTY], val(case)], runs=20)


def compare(work: str, cases: Sequence[Path], must_be_valid: bool) -> None:
    times = [each for case in cases if (each := times_of(case, must_be_valid))]
    if not times:
        return
    mine, empty, theirs = (
        1000 * statistics.geometric_mean(column) for column in zip(*times, strict=True)
    )
    row(
        f"{len(times)} {work}, whole process",
        f"{theirs / mine:.1f}x VAL by geometric mean ({mine:.2f} ms against {theirs:.2f} ms); "
        f"the least is {min(b / a for a, _, b in times):.1f}x. "
        f"An empty process takes {empty:.2f} ms, which would be {theirs / empty:.1f}x.",
    )


def real_plans(folders: Sequence[Path]) -> None:
    cases = sorted(plan.parent for folder in folders for plan in folder.rglob("plan.txt"))
    richer = [case for case in cases if has_rules_or_pddl3(case)]
    plain = [case for case in cases if case not in richer]
    compare("real plans that both accept", plain, must_be_valid=True)
    compare("real plans with derived predicates or PDDL 3", richer, must_be_valid=False)
