"""How the time and the memory grow with the steps."""

from pathlib import Path

from measure import Command, files_of, megabytes, ours, row, seconds, seconds_in_turns, val
from workloads import WORKLOADS, write_workload

# The speed of wc depends on the locale. The faster one counts.
LOCALES = ("C", "C.UTF-8")


def beside_val(scratch: Path) -> None:
    write_workload("overlap", 9000, scratch)
    [mine], [theirs] = seconds([ours(scratch)], runs=10), seconds([val(scratch)], runs=1)
    row(
        "9,000 overlapping steps",
        f"{theirs / mine:.0f}x VAL ({1000 * mine:.0f} ms against {theirs:.1f} s)",
    )


def a_million_steps(scratch: Path) -> None:
    for workload in ("chain", "overlap", "burst"):
        write_workload(workload, 1_000_000, scratch)
        counts: list[Command] = [
            ["env", f"LC_ALL={name}", "wc", "-w", *files_of(scratch)] for name in LOCALES
        ]
        mine, *theirs = seconds_in_turns([ours(scratch), *counts], turns=5)
        row(
            f"A million steps, `{workload}`",
            f"{mine / min(theirs):.1f}x `wc -w` ({mine:.2f} s against {min(theirs):.2f} s), "
            f"{megabytes(ours(scratch)):.0f} MB",
        )


def ten_times_the_steps(scratch: Path) -> None:
    small, large = scratch / "small", scratch / "large"
    for workload in WORKLOADS:
        if workload in ("fractions", "thermostat"):
            continue
        write_workload(workload, 20_000, small)
        write_workload(workload, 200_000, large)
        memory = megabytes(ours(large)) / megabytes(ours(small))
        before, after = seconds_in_turns([ours(small), ours(large)], turns=3)
        row(
            f"From 20,000 to 200,000 steps, `{workload}`",
            f"{after / before:.1f}x the time ({after:.2f} s), {memory:.1f}x the memory",
        )


def long_fractions(scratch: Path) -> None:
    write_workload("fractions", 25_000, scratch)
    row("`fractions`, 25,000 steps", f"{seconds([ours(scratch)], runs=5)[0]:.2f} s")


def many_plans(scratch: Path) -> None:
    write_workload("chain", 100, scratch)
    one, many = seconds([ours(scratch), [*ours(scratch), *[scratch / "plan.txt"] * 500]], runs=10)
    row(
        "A plan of 100 steps",
        f"{1000 * one:.2f} ms alone, {2 * (many - one):.2f} ms as one of many",
    )


def large_plans(scratch: Path) -> None:
    for part in (beside_val, a_million_steps, ten_times_the_steps, long_fractions):
        part(scratch)
