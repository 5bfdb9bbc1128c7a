"""How well known bugs stay quiet, and whether they hide others.

For each fault of tests/faulty, a first night is accepted. Fresh nights with that fault should then
be green. A night with a second fault should report it. In the place of the first, any new finding
does that. Beside it, a new finding must show with the second fault alone, and not with the first.
"""

import argparse
import json
import random
import subprocess
import tempfile
import time
from collections import Counter
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from pathlib import Path

BUILD = Path(__file__).resolve().parents[1] / "build/release"
CASES = {"validator": 1000, "planner": 200}
TABLES = {
    "validator": "[claims]\nalways_answers = true",
    "planner": '[reads]\nwithout = ["durative-actions", "timed-literals", "timed-fluents"]',
}


@dataclass(frozen=True)
class Fault:
    kind: str
    half: str
    name: str


@dataclass
class Trial:
    """The nights after one fault was accepted, in a folder of their own."""

    fault: Fault
    folder: Path
    build: Path
    language: str
    runs: int = 0

    def snapcheck(self, faults: str, *words: str | int | Path) -> int:
        kind = self.fault.kind
        command = json.dumps([str(self.build / "snapcheck_faulty"), kind, faults])
        (self.folder / "tool.toml").write_text(
            f'name = "faulty"\nkind = "{kind}"\nadapter = "server"\nstateless = true\n'
            f"command = {command}\n{TABLES[kind]}\n"
        )
        line = [str(self.build / "snapcheck"), *map(str, words), "--tool", "tool.toml"]
        with (self.folder / "log.txt").open("a") as log:
            print(f"== {faults}:", *words, file=log, flush=True)
            return subprocess.run(line, cwd=self.folder, stdout=log, stderr=log).returncode

    def night(self, faults: str, seed: int) -> tuple[int, Path]:
        self.runs += 1
        out = self.folder / f"night-{self.runs}"
        words = ["--cases", str(CASES[self.fault.kind]), "--jobs", "1", "--known", "known"]
        words += ["--language", self.language]
        return self.snapcheck(faults, "fuzz", *words, "--seed", seed, "--out", out), out

    def accept_first_night(self) -> float:
        """Return how long `accept` took."""
        (self.folder / "known").mkdir(parents=True)
        for seed in range(1, 10):
            status, out = self.night(self.fault.name, seed)
            if status == 1:
                break
        else:
            raise SystemExit(f"no night found {self.fault.name}")
        start = time.monotonic()
        self.snapcheck(self.fault.name, "accept", out, "--known", "known", "--jobs", 1)
        return time.monotonic() - start

    def is_due_to(self, second: str, example: Path) -> bool:
        def shows(faults: str) -> bool:
            return self.snapcheck(faults, "replay", "--expect-fixed", example) == 1

        return shows(second) and not shows(self.fault.name)

    def reports(self, second: str) -> tuple[bool, bool]:
        """Whether it is reported beside the first and in its place, on a night that meets it."""
        for seed in range(200, 210):
            status, out = self.night(second, seed)
            if any(out.glob("*/*/finding.json")):
                break
        instead = status == 1 and bool(new_examples(out))
        status, out = self.night(f"{self.fault.name},{second}", seed)
        return status == 1 and any(self.is_due_to(second, e) for e in new_examples(out)), instead


def new_examples(out: Path) -> list[Path]:
    rows = json.loads((out / "summary.json").read_text())["findings"]
    folders = [out / "findings" / row["cause"] for row in rows if row["new"]]
    return [record.parent for folder in folders for record in folder.rglob("finding.json")]


def measure(trial: Trial, others: list[Fault], nights: int) -> Counter[str]:
    first = trial.fault.name
    seconds = trial.accept_first_night()
    findings = len(list((trial.folder / "known").glob("*/finding.json")))
    green = sum(trial.night(first, 100 + night)[0] == 0 for night in range(nights))
    names = [other.name for other in others]
    reported = {name: trial.reports(name) for name in names}
    hidden = [name for name in names if not reported[name][0]]
    missed = [name for name in names if not reported[name][1]]
    print(
        f"{first}: {findings} known in {seconds:.0f} s, {green} of {nights} nights green; "
        f"hidden beside it {hidden}, in its place {missed}",
        flush=True,
    )
    return Counter(
        faults=1,
        single=findings == 1,
        nights=nights,
        green=green,
        pairs=len(names),
        beside=len(names) - len(hidden),
        instead=len(names) - len(missed),
    )


def partners(fault: Fault, faults: list[Fault], count: int) -> list[Fault]:
    """Alike faults are listed side by side, so its neighbours come first."""
    alike = [each for each in faults if (each.kind, each.half) == (fault.kind, fault.half)]
    place = alike.index(fault)
    others = [each for each in alike if each != fault]
    random.Random(fault.name).shuffle(others)
    return sorted(others, key=lambda each: abs(alike.index(each) - place) != 1)[:count]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("only", nargs="*", help="names of faults, kinds or halves; by default all")
    parser.add_argument("--nights", type=int, default=10)
    parser.add_argument("--pairs", type=int, default=4, help="second faults for each first")
    parser.add_argument("--language", default="full")
    parser.add_argument("--build", type=Path, default=BUILD, help="the folder of the programs")
    parser.add_argument("--keep", type=Path, help="a folder for the results")
    given = parser.parse_args()
    listed = subprocess.check_output([given.build / "snapcheck_faulty", "list"], text=True)
    faults = [Fault(*line.split("\t")[:3]) for line in listed.splitlines()]
    chosen = [f for f in faults if not given.only or {f.kind, f.half, f.name} & set(given.only)]

    with tempfile.TemporaryDirectory() as scratch, ThreadPoolExecutor(2) as pool:
        root = (given.keep or Path(scratch)).resolve()

        def run(fault: Fault) -> Counter[str]:
            trial = Trial(fault, root / fault.name, given.build.resolve(), given.language)
            return measure(trial, partners(fault, faults, given.pairs), given.nights)

        totals: dict[tuple[str, str], Counter[str]] = {}
        for fault, counts in zip(chosen, pool.map(run, chosen), strict=True):
            totals.setdefault((fault.half, fault.kind), Counter()).update(counts)
    for (half, kind), n in sorted(totals.items()):
        print(
            f"{half} {kind}: one finding for {n['single']} of {n['faults']} faults; "
            f"{n['green']} of {n['nights']} nights green; a second fault reported beside the first "
            f"in {n['beside']} of {n['pairs']} pairs, and in its place in {n['instead']}"
        )


if __name__ == "__main__":
    main()
