"""How long a campaign takes to find a fault.

Each fault is switched on alone, and gets a campaign of its own. It is found once the campaign has a
new finding that shows with the fault, and that the same program gets right without it.
"""

import argparse
import os
import shutil
import signal
import statistics
import subprocess
import tempfile
import time
from collections.abc import Sequence
from dataclasses import dataclass, field
from pathlib import Path

from measure import ROOT, SNAPCHECK, row

FAULTY = ROOT / "build/release/snapcheck_faulty"


@dataclass(frozen=True)
class Program:
    """A validator, as snapcheck is told of it."""

    flags: Sequence[str]
    environment: dict[str, str] = field(default_factory=dict)

    def start(self, snapcheck: Path, *words: str | Path) -> "subprocess.Popen[bytes]":
        return subprocess.Popen(
            [snapcheck, *words, *self.flags],
            env=os.environ | self.environment,
            stdout=subprocess.DEVNULL,
            stderr=subprocess.DEVNULL,
        )


@dataclass(frozen=True)
class Hunt:
    sound: Program
    words: Sequence[str]
    snapcheck: Path = SNAPCHECK

    def is_due_to(self, faulty: Program, example: Path) -> bool:
        def status(program: Program) -> int:
            return program.start(self.snapcheck, "replay", "--expect-fixed", example).wait()

        # Some of a real tool's own bugs show only in some runs.
        return all(status(self.sound) == 0 and status(faulty) == 1 for _ in range(5))

    def seconds_to_find(self, faulty: Program, out: Path) -> float | None:
        """From the program's start until the finding is there, reduced."""
        start = time.monotonic()
        campaign = faulty.start(self.snapcheck, "fuzz", *self.words, "--out", out)
        tried: set[bytes] = set()
        while True:
            has_ended = campaign.poll() is not None
            seconds = time.monotonic() - start
            if any(self.is_due_to(faulty, copy) for copy in new_examples(out, tried)):
                campaign.send_signal(signal.SIGINT)
                campaign.wait()
                return seconds
            if has_ended and not (out / "summary.json").exists():
                raise subprocess.CalledProcessError(campaign.returncode, campaign.args)
            if has_ended:
                return None
            time.sleep(0.2)


def new_examples(out: Path, tried: set[bytes]) -> list[Path]:
    """Copies of those not tried yet, since a running campaign replaces its examples."""
    copies = []
    for record in list(out.glob("findings/*/finding.json")):
        name = record.parent.name
        if "-unreduced-" in name or (ROOT / "corpus/findings" / name).exists():
            continue
        try:
            if (text := record.read_bytes()) not in tried:
                tried.add(text)
                copies.append(shutil.copytree(record.parent, out / "tried" / str(len(tried))))
        except OSError:
            continue  # It is being replaced, and is tried the next time.
    return copies


def summary_of(times: Sequence[float | None]) -> str:
    found = [each for each in times if each is not None]
    counted = f"{len(found)} of {len(times)} found"
    if not found:
        return counted
    median = statistics.median(found)
    return f"{counted}, in {median:.1f} s by the median and {max(found):.0f} s at most"


def in_own_validator(scratch: Path) -> None:
    """The validator of tests/faulty, started once for each case as a user's command would be."""

    def program(fault: str) -> Program:
        return Program(
            ["--oracle", f"faulty={FAULTY} validator '{fault}' {{domain}} {{problem}} {{plan}}"]
        )

    listed = [
        line.split("\t")
        for line in subprocess.check_output([FAULTY, "list"], text=True).splitlines()
    ]
    hunt = Hunt(program("none"), ["--time", "1m", "--jobs", "1"])
    names = [name for kind, _, name, *_ in listed if kind == "validator"]
    times = [hunt.seconds_to_find(program(name), scratch / name) for name in names]
    row("Faults in a validator that is run as a command, one job", summary_of(times))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("val", type=Path, help="a copy of VAL whose faults VAL_FAULT=N switches on")
    parser.add_argument("faults", nargs="+", help="the values of N; 0 is none")
    parser.add_argument("--time", default="1m")
    parser.add_argument("--seed", default="1")
    parser.add_argument("--jobs", default="1")
    parser.add_argument("--snapcheck", type=Path, default=SNAPCHECK)
    parser.add_argument("--keep", type=Path, help="a folder for the results")
    given = parser.parse_args()

    def program(fault: str) -> Program:
        return Program(["--oracle", "val", "--val", str(given.val)], {"VAL_FAULT": fault})

    words = ["--language", "all", "--time", given.time, "--seed", given.seed, "--jobs", given.jobs]
    hunt = Hunt(program("0"), words, given.snapcheck)
    times = []
    with tempfile.TemporaryDirectory() as scratch:
        for fault in given.faults:
            times.append(
                hunt.seconds_to_find(program(fault), (given.keep or Path(scratch)) / fault)
            )
            print(
                f"{fault}: " + ("missed" if times[-1] is None else f"{times[-1]:.1f} s"), flush=True
            )
    print(summary_of(times))


if __name__ == "__main__":
    main()
