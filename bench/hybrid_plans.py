"""Plans whose change is not polynomial, beside VAL where that answers."""

import json
import re
import subprocess
from collections.abc import Sequence
from pathlib import Path

from measure import SNAPCHECK, files_of, ours, row, seconds, val
from workloads import write_workload

PATIENCE = 5
END_MARKER = re.compile(r"(?i)@PlanEND")


def is_curved(case: Path) -> bool:
    done = subprocess.run([SNAPCHECK, "validate", files_of(case)[0]], capture_output=True)
    return b"may not be polynomial" in done.stderr


def write_for_both(case: Path, scratch: Path) -> None:
    """VAL knows no end marker, so that becomes a step that does nothing."""
    domain, problem, plan = (path.read_text() for path in files_of(case))
    idle = "(:action plan-end :parameters () :precondition (and) :effect (and)))"
    texts = domain[: domain.rindex(")")] + idle, problem, END_MARKER.sub("(plan-end)", plan)
    for path, text in zip(files_of(scratch), texts, strict=True):
        path.write_text(text)


def answer_of_val(case: Path) -> str | None:
    try:
        said = subprocess.run(val(case), capture_output=True, timeout=PATIENCE).stdout
    except subprocess.TimeoutExpired:
        return None
    if b"Plan valid" in said:
        return "valid"
    return "invalid" if b"Failed plans:" in said else None


def beside_val(case: Path, scratch: Path) -> None:
    write_for_both(case, scratch)
    done = subprocess.run([*ours(scratch), "--json"], capture_output=True)
    [mine] = seconds([ours(scratch)], runs=10)
    measured = f"{json.loads(done.stdout)['verdict']} in {1000 * mine:.1f} ms"
    if theirs := answer_of_val(scratch):
        measured += f"; VAL: {theirs} in {1000 * seconds([val(scratch)], runs=10)[0]:.1f} ms"
    row(f"`{case.name}`", measured)


def hybrid_plans(folders: Sequence[Path], scratch: Path) -> None:
    for plan in sorted(plan for folder in folders for plan in folder.rglob("plan.txt")):
        if is_curved(plan.parent):
            beside_val(plan.parent, scratch)
    short, long = scratch / "short", scratch / "long"
    write_workload("thermostat", 700, short)
    write_workload("thermostat", 7000, long)
    before, after = seconds([ours(short), ours(long)], runs=10)
    row(
        "From 700 to 7,000 units of time, `thermostat`",
        f"{after / before:.1f}x the time ({after:.2f} s)",
    )
