"""What the parts of the benchmark share: the two programs, the clocks, and the table."""

import json
import os
import shlex
import statistics
import subprocess
import tempfile
from collections.abc import Sequence
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
SNAPCHECK = ROOT / "build/release/snapcheck"
VAL = Path(os.environ.get("SNAPCHECK_VAL") or ROOT / "build/venv/val/Validate")
Command = Sequence[str | Path]


def files_of(case: Path) -> list[Path]:
    return [case / "domain.pddl", case / "problem.pddl", case / "plan.txt"]


def ours(case: Path) -> Command:
    return [SNAPCHECK, "validate", "--duration-tolerance", "0.001", *files_of(case)]


def val(case: Path) -> Command:
    return [VAL, "-t", "0.001", *files_of(case)]


def seconds(commands: Sequence[Command], runs: int) -> list[float]:
    """The median time of each whole process."""
    with tempfile.NamedTemporaryFile() as report:
        options = ["-N", "--ignore-failure", f"--runs={runs}", f"--warmup={runs // 5}"]
        lines = [shlex.join(map(str, command)) for command in commands]
        subprocess.run(
            ["hyperfine", *options, "--export-json", report.name, *lines],
            capture_output=True,
            check=True,
        )
        return [result["median"] for result in json.loads(Path(report.name).read_text())["results"]]


def seconds_in_turns(commands: Sequence[Command], turns: int) -> list[float]:
    """Likewise for long runs, which take turns so that all meet the same load on the machine."""
    runs = [seconds(commands, runs=1) for _ in range(turns)]
    return [statistics.median(column) for column in zip(*runs, strict=True)]


def megabytes(command: Command) -> float:
    """The peak memory of a command, which must succeed."""
    done = subprocess.run(["/usr/bin/time", "-f", "%M", *command], capture_output=True, check=True)
    return int(done.stderr.split()[-1]) / 1000


def row(work: str, measured: str) -> None:
    print(f"| {work} | {measured} |", flush=True)
