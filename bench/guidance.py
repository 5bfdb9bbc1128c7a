"""Whether a libFuzzer target's coverage finds more faults than the generator alone, in equal time.

The target is made with snapcheck/fuzz.h, and FAULT=N switches on one of its faults. Without
guidance the same program is an ordinary server.
"""

import argparse
import json
import os
import shlex
import subprocess
import tempfile
from pathlib import Path

from measure import SNAPCHECK


def mistakes(flags: list[str], fault: str, words: list[str]) -> tuple[int, int]:
    """How many wrong answers one campaign met, and in how many cases."""
    with tempfile.TemporaryDirectory() as out:
        subprocess.run(
            [SNAPCHECK, "fuzz", *flags, *words, "--jobs", "1", "--out", out],
            env=os.environ | {"FAULT": fault},
            capture_output=True,
            check=False,
        )
        summary = json.loads((Path(out) / "summary.json").read_text())
    answers = summary["oracles"][0]["answers"]
    return answers.get("disagreed", 0) + answers.get("crash", 0), summary["cases"]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("target", type=Path)
    parser.add_argument("faults", nargs="+", help="the values of N")
    parser.add_argument("--language", default="numeric")
    parser.add_argument("--time", default="2s")
    parser.add_argument("--seeds", type=int, default=1)
    given = parser.parse_args()

    target = shlex.quote(str(given.target.resolve()))
    server = f"mine={target} --snapcheck-serve {{domain}} {{problem}} {{plan}}"
    results: dict[str, list[tuple[int, int]]] = {"guided": [], "unguided": []}
    for seed in range(1, given.seeds + 1):
        words = ["--language", given.language, "--time", given.time, "--seed", str(seed)]
        for fault in given.faults:
            guided = ["--oracle-libfuzzer", f"mine={target} -seed={seed}"]
            results["guided"].append(mistakes(guided, fault, words))
            results["unguided"].append(mistakes(["--oracle-server", server], fault, words))
            print(fault, *(f"{way} {runs[-1][0]}" for way, runs in results.items()), flush=True)
    for way, runs in results.items():
        found = sum(count > 0 for count, _ in runs)
        cases = sum(cases for _, cases in runs) // len(runs)
        print(f"{way}: found in {found} of {len(runs)} runs, of {cases} cases on average")


if __name__ == "__main__":
    main()
