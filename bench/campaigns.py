"""The rates of campaigns, beside starting a validator once for each case."""

import json
import os
import shlex
import statistics
import subprocess
import tomllib
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

from measure import ROOT, SNAPCHECK, VAL, row, seconds, val

PYTHON = os.environ.get("SNAPCHECK_PYTHON") or str(ROOT / "build/venv/bin/python")
ADAPTER = ROOT / "oracle/tools/up_adapter.py"
# The adapter's validator, for the one case in the folder that it is given.
JUDGE_ONCE = f"""
import os, runpy, sys
os.chdir(sys.argv[1])
print(runpy.run_path({str(ADAPTER)!r})["judge"]())
"""
# unified-planning does not read these. `--oracle up` knows that, but a server must be told.
UNREAD_BY_UP = (
    "several-parents,either,redeclared-objects,fractions,effects-across-time,scaling,"
    "undefined-fluents,duration-in-effects,bounds-at-end,timed-fluents,metric"
)


@contextmanager
def one_core() -> Iterator[None]:
    cores = os.sched_getaffinity(0)
    os.sched_setaffinity(0, {min(cores)})
    try:
        yield
    finally:
        os.sched_setaffinity(0, cores)


def generated(out: Path, count: int, *words: str) -> list[Path]:
    subprocess.run(
        [SNAPCHECK, "generate", "--count", str(count), *words, "--out", out],
        capture_output=True,
        check=True,
    )
    return sorted(out.iterdir())


def summary_of(out: Path, *words: str) -> Any:
    """Of a campaign, which must find nothing new."""
    subprocess.run([SNAPCHECK, "fuzz", *words, "--out", out], capture_output=True, check=True)
    return json.loads((out / "summary.json").read_text())


def rate(out: Path, *words: str) -> float:
    summary = summary_of(out, *words)
    return float(summary["cases"] / summary["seconds"])


def beside_val(scratch: Path) -> None:
    cases = generated(scratch / "cases", 50)
    starts = 1 / statistics.mean(seconds([val(case) for case in cases], runs=5))
    row("Starting VAL once for each case", f"{starts:.0f} cases a second")
    one = rate(scratch / "one", "--time", "8s", "--jobs", "1")
    two = rate(scratch / "two", "--time", "8s", "--jobs", "2")
    row(
        "A campaign on the three engines, one job", f"{one / starts:.0f}x that ({one:.0f} a second)"
    )
    with one_core():
        words = ["--time", "40s", "--jobs", "1", "--oracle", "val", "--val", str(VAL)]
        against = rate(scratch / "val", *words)
    tool = tomllib.loads(subprocess.check_output([SNAPCHECK, "tools", "val"], text=True))
    problems = against / tool["cases"]["plans_per_run"]
    row(
        "A campaign against VAL on one core, with triage",
        f"{against / starts:.1f}x that ({against:.0f} a second, of {problems:.0f} problems)",
    )
    row("A campaign on the three engines, two jobs", f"{two / one:.2f}x one job")


def through_a_server(scratch: Path) -> None:
    """unified-planning's validator, as any other validator in Python would be run."""
    narrowed = ["--plain", "--without", UNREAD_BY_UP]
    cases = generated(scratch / "for-up", 6, *narrowed)
    # Triage asks about some cases again, in the same way for a command, so answers are counted.
    requests = scratch / "requests"
    counting = ["sh", "-c", 'tee -a "$0" | "$@"', str(requests), PYTHON, str(ADAPTER)]
    # By this name its known causes count, and so the campaign is one that finds nothing new.
    words = ["--time", "40s", "--jobs", "1", "--oracle-server", f"up={shlex.join(counting)}"]
    with one_core():
        served = summary_of(scratch / "server", *words, *narrowed)
        once = [[PYTHON, "-c", JUDGE_ONCE, case] for case in map(str, cases)]
        subprocess.run(once[0], capture_output=True, check=True)
        starts = 1 / statistics.mean(seconds(once, runs=1))
    answers = requests.read_text().split().count("judge") / served["seconds"]
    row("Starting unified-planning once for each case", f"{starts:.2f} answers a second")
    row(
        "A campaign against it by `--oracle-server` on one core, with triage",
        f"{answers / starts:.0f}x that ({answers:.1f} answers a second, "
        f"on {served['cases'] / served['seconds']:.1f} cases)",
    )


def campaigns(scratch: Path) -> None:
    beside_val(scratch)
    through_a_server(scratch)
