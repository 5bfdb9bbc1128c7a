"""Record which lines of the engines a certificate's cases never ran, and why.

It runs the certificate again on a build that counts lines, and writes unreached.md beside it. The
status is 1 if a line has no reason in bench/unreached.toml.
"""

import argparse
import os
import subprocess
import sys
import tempfile
import tomllib
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
PROGRAM = ROOT / "build/coverage/snapcheck"
ENGINES = [ROOT / "src" / name for name in ("semantics", "validator", "execution")]


@dataclass
class Gap:
    """Lines in a row that never ran."""

    file: str
    first: int
    lines: int
    text: str

    def names(self) -> tuple[str, str]:
        """By which an excuse may name it."""
        return self.file, f"{self.file}: {self.text}"


def counts_of(certificate: Path, one_in: int, scratch: Path) -> str:
    """In lcov's format. Each process has one thread, since the counters take no locks."""
    jobs = len(os.sched_getaffinity(0))
    environment = os.environ | {"LLVM_PROFILE_FILE": str(scratch / "%p.profraw")}
    check = [str(PROGRAM), "certify", "--jobs", "1", "--check", str(certificate), "--shard"]
    runs = [
        subprocess.Popen([*check, f"{job + 1}/{jobs * one_in}"], env=environment)
        for job in range(jobs)
    ]
    if sum(run.wait() != 0 for run in runs):
        sys.exit("unreached: these are not the certificate's cases")
    profile = scratch / "all.profdata"
    subprocess.run(
        ["llvm-profdata-19", "merge", "-o", profile, *scratch.glob("*.profraw")], check=True
    )
    export = ["llvm-cov-19", "export", "-format=lcov", f"-instr-profile={profile}"]
    return subprocess.check_output([*export, PROGRAM, *ENGINES], text=True)


def gaps_in(counts: str) -> Iterator[Gap]:
    for record in counts.split("SF:")[1:]:
        name, *rows = record.splitlines()
        source = Path(name).read_text().splitlines()
        gap = None
        for number, runs in (map(int, row[3:].split(",")) for row in rows if row.startswith("DA:")):
            if runs == 0 and gap:
                gap.lines += 1
            elif runs == 0:
                gap = Gap(
                    str(Path(name).relative_to(ROOT / "src")), number, 1, source[number - 1].strip()
                )
            elif gap:
                yield gap
                gap = None
        if gap:
            yield gap


def page_of(gaps: dict[str, list[Gap]], lines: int, one_in: int) -> str:
    missed = sum(gap.lines for each in gaps.values() for gap in each)
    cases = (
        "The certificate's cases" if one_in == 1 else f"One in {one_in} of the certificate's cases"
    )
    page = f"# Lines that never ran\n\n{cases} ran all but {missed} of the engines' {lines} lines. "
    page += "The reasons are model-labelled.\n"
    for reason, each in gaps.items():
        page += f"\n## {reason}\n\n"
        page += "".join(f"- {gap.file}:{gap.first} ({gap.lines}) `{gap.text}`\n" for gap in each)
    return page


def main() -> int:
    parser = argparse.ArgumentParser(prog="scripts/unreached", description=__doc__)
    parser.add_argument("folder", type=Path, help="the folder of a certificate of this commit")
    parser.add_argument(
        "--one-in", type=int, default=1, metavar="N", help="run only this share of its cases"
    )
    arguments = parser.parse_args()
    with tempfile.TemporaryDirectory() as scratch:
        counts = counts_of(arguments.folder, arguments.one_in, Path(scratch))
    excuses = tomllib.loads((ROOT / "bench/unreached.toml").read_text())["excuse"]
    reasons = {name: excuse["reason"] for excuse in excuses for name in excuse["lines"]}
    unexplained = "No reason is given"
    gaps: dict[str, list[Gap]] = {}
    for gap in gaps_in(counts):
        reason = next((reasons[name] for name in gap.names() if name in reasons), unexplained)
        gaps.setdefault(reason, []).append(gap)
    page = arguments.folder / "unreached.md"
    page.write_text(page_of(gaps, counts.count("\nDA:"), arguments.one_in))
    for gap in gaps.get(unexplained, []):
        print(f"no reason for line {gap.first}: {gap.names()[1]}")
    print(f"unreached: the lines are in {page}")
    return 1 if unexplained in gaps else 0


if __name__ == "__main__":
    sys.exit(main())
