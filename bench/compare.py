"""Measure snapcheck and VAL side by side, and print the table of docs/performance.md."""

import argparse
import json
import os
import statistics
import subprocess
import tempfile
import time
from pathlib import Path

from measure import ROOT, SNAPCHECK, VAL, megabytes, ours, row, seconds, val
from shapes import SHAPES, write_shape


def seconds_if_both_accept(case: Path) -> float | None:
    """How long VAL takes, if it and snapcheck both accept the plan."""
    if subprocess.run(ours(case), capture_output=True).returncode != 0:
        return None
    start = time.monotonic()
    output = subprocess.run(val(case), capture_output=True).stdout
    return time.monotonic() - start if b"Plan valid" in output.splitlines() else None


def real_plans(folder: Path, _scratch: Path) -> None:
    times = []
    for plan in sorted(folder.rglob("plan.txt")):
        once = seconds_if_both_accept(plan.parent)
        if once is not None and once > 1:
            times.append([*seconds([ours(plan.parent)], runs=20), once])
        elif once is not None:
            times.append(seconds([ours(plan.parent), val(plan.parent)], runs=20))
    ratios = [theirs / mine for mine, theirs in times]
    mine, theirs = (1000 * statistics.geometric_mean(column) for column in zip(*times, strict=True))
    row(
        f"{len(times)} real plans that both accept, whole process",
        f"{statistics.geometric_mean(ratios):.1f}x VAL by geometric mean "
        f"({mine:.2f} ms against {theirs:.2f} ms); the least is {min(ratios):.1f}x",
    )


def large_plans(_folder: Path, scratch: Path) -> None:
    write_shape("overlap", 9000, scratch)
    [mine], [theirs] = seconds([ours(scratch)], runs=10), seconds([val(scratch)], runs=1)
    row(
        "9,000 overlapping steps",
        f"{theirs / mine:.0f}x VAL ({1000 * mine:.0f} ms against {theirs:.1f} s)",
    )
    for shape in SHAPES:
        figures = []
        for steps, runs in ((20_000, 15), (200_000, 5), (1_000_000, 1)):
            write_shape(shape, steps, scratch)
            figures.append((seconds([ours(scratch)], runs)[0], megabytes(ours(scratch))))
        small, large, million = figures
        row(
            f"`{shape}`, from 20,000 to 200,000 steps",
            f"{large[0] / small[0]:.1f}x the time, {large[1] / small[1]:.1f}x the memory",
        )
        row(f"`{shape}`, a million steps", f"{million[0]:.1f} s, {million[1]:.0f} MB")


def many_plans(_folder: Path, scratch: Path) -> None:
    write_shape("chain", 100, scratch)
    one, many = seconds([ours(scratch), [*ours(scratch), *[scratch / "plan.txt"] * 500]], runs=10)
    row(
        "A plan of 100 steps",
        f"{1000 * one:.2f} ms alone, {2 * (many - one):.2f} ms as one of many",
    )


def campaigns(_folder: Path, scratch: Path) -> None:
    def rate(name: str, *words: str) -> float:
        subprocess.run(
            [SNAPCHECK, "fuzz", *words, "--out", scratch / name], capture_output=True, check=True
        )
        summary = json.loads((scratch / name / "summary.json").read_text())
        return float(summary["cases"] / summary["seconds"])

    subprocess.run(
        [SNAPCHECK, "generate", "--count", "50", "--out", scratch / "cases"],
        capture_output=True,
        check=True,
    )
    starts = 1 / statistics.mean(
        seconds([val(case) for case in (scratch / "cases").iterdir()], runs=5)
    )
    row("Starting VAL once for each case", f"{starts:.0f} cases a second")
    one = rate("one", "--time", "10s", "--jobs", "1")
    two = rate("two", "--time", "10s", "--jobs", "2")
    row(
        "A campaign on the three engines, one job", f"{one / starts:.0f}x that ({one:.0f} a second)"
    )
    cores = os.sched_getaffinity(0)
    os.sched_setaffinity(0, {min(cores)})
    against = rate("val", "--time", "60s", "--jobs", "1", "--oracle", "val", "--val", str(VAL))
    os.sched_setaffinity(0, cores)
    row(
        "A campaign against VAL on one core, with triage",
        f"{against / starts:.1f}x that ({against:.0f} a second)",
    )
    row("A campaign on the three engines, two jobs", f"{two / one:.2f}x one job")


def main() -> None:
    parts = {"real": real_plans, "large": large_plans, "many": many_plans, "campaigns": campaigns}
    parser = argparse.ArgumentParser(prog="bench/run", description=__doc__)
    parser.add_argument(
        "cases",
        nargs="?",
        type=Path,
        default=ROOT / "corpus/examples",
        help="a folder of real cases",
    )
    parser.add_argument("--only", choices=parts, action="append", help="measure just this part")
    arguments = parser.parse_args()
    if not VAL.is_file():
        parser.error(f"VAL is missing: there is no {VAL}; set SNAPCHECK_VAL")
    print("| Work | Measured |\n|---|---|")
    for name in arguments.only or parts:
        with tempfile.TemporaryDirectory() as scratch:
            parts[name](arguments.cases, Path(scratch))


if __name__ == "__main__":
    main()
