"""How many small plans the Python package judges in a second, and whether its memory grows.

usage: python bench/python_rate.py [PLANS]     with the wheel installed; by default 20000
"""

import os
import sys
import time
from collections.abc import Callable
from pathlib import Path

import snapcheck

BAKERY = Path(__file__).resolve().parents[1] / "corpus/examples/bakery"
DOMAIN, PROBLEM, VALID, INVALID = (
    (BAKERY / name).read_text()
    for name in ("domain.pddl", "problem.pddl", "plan.txt", "too-cold.txt")
)


def resident_mib(pid: int) -> float:
    pages = int(Path(f"/proc/{pid}/statm").read_text().split()[1])
    return pages * os.sysconf("SC_PAGE_SIZE") / 2**20


def memory() -> str:
    pid = os.getpid()
    child = int(Path(f"/proc/{pid}/task/{pid}/children").read_text())
    return f"{resident_mib(pid):.1f} + {resident_mib(child):.1f} MiB"


def measure(title: str, count: int, judge: Callable[[str], snapcheck.Result]) -> None:
    """Every second plan is invalid, and no two have the same text."""
    judge(VALID)
    before, start = memory(), time.perf_counter()
    valid = sum(bool(judge(f"{INVALID if i % 2 else VALID}; {i}\n")) for i in range(count))
    rate = count / (time.perf_counter() - start)
    assert valid == (count + 1) // 2
    print(f"{title:26} {rate:7,.0f} plans a second; Python + program: {before}, then {memory()}")


def main() -> None:
    count = int(sys.argv[1]) if len(sys.argv) > 1 else 20_000
    task = snapcheck.Task.from_text(DOMAIN, PROBLEM)
    measure("Task.validate", count, task.validate)
    measure("with the trace", count, lambda plan: task.validate(plan, trace=True))
    measure("validate_text", count, lambda plan: snapcheck.validate_text(DOMAIN, PROBLEM, plan))
    measure(
        "with a new task each time",
        count,
        lambda plan: snapcheck.validate_text(DOMAIN, f"{PROBLEM}; {hash(plan)}", plan),
    )


if __name__ == "__main__":
    main()
