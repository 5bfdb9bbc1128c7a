"""Count the generated cases until each mutant of src/semantics shows in a verdict or a metric.

The status is 1 if too few show or a list of excuses is wrong, and 2 if the run fails.
"""

import argparse
import json
import os
import re
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from typing import Any

from . import report
from .excuses import excuses_for
from .schemata import schemata_of

HERE = Path(__file__).resolve().parent
ROOT = HERE.parents[1]


def positive(text: str) -> int:
    if int(text) < 1:
        raise ValueError
    return int(text)


def shard(text: str) -> slice:
    """As in a campaign, 0/N is N/N."""
    number, count = map(int, text.split("/"))
    if count < 1 or not 0 <= number <= count:
        raise ValueError
    return slice((number - 1) % count, None, count)


def parse_arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(prog="scripts/mutants", description=__doc__)
    add = parser.add_argument
    add("--seed", type=positive, default=1, help="of the cases (default 1)")
    add("--cases", type=positive, default=10_000, help="for each mutant (default 10000)")
    add("--shard", type=shard, default="1/1", metavar="K/N", help="take every Nth mutant")
    add("--only", default="", metavar="REGEX", help="take the mutants whose names match")
    add("--jobs", type=positive, default=len(os.sched_getaffinity(0)), help="default: all cores")
    add("--json", type=Path, metavar="FILE", help="write the results there too")
    arguments = parser.parse_args()
    try:
        arguments.only = re.compile(arguments.only)
    except re.error as error:
        parser.error(f"--only: {error}")
    return arguments


def run(job: dict[str, Any]) -> Any:
    runner = ROOT / "build/release/snapcheck_mutants"
    return json.loads(subprocess.check_output([runner], input=json.dumps(job), text=True))


def main() -> int:
    arguments = parse_arguments()
    mutants = schemata_of(ROOT / "src/semantics").mutants
    excuses, errors = excuses_for(mutants, HERE / "excuses")
    chosen = [each.number for each in mutants[arguments.shard] if arguments.only.search(each.key)]
    if not chosen:
        raise ValueError("--shard and --only leave no mutant")
    subprocess.run([ROOT / "scripts/build", "release", "snapcheck_mutants"], check=True)
    common = {"seed": arguments.seed, "cases": arguments.cases, "total": len(mutants)}
    jobs = [common | {"mutants": chosen[i :: arguments.jobs]} for i in range(arguments.jobs)]
    with ThreadPoolExecutor(len(jobs)) as pool:
        rows = {row["number"]: row for part in pool.map(run, jobs) for row in part}
    results = [
        report.Result(
            mutants[number],
            excuses.get(mutants[number]),
            report.Fate(**rows[number]["by_default"]),
            report.Fate(**rows[number]["with_options"]),
            report.Fate(**rows[number]["if_unsupported"]),
        )
        for number in chosen
    ]
    summary = report.summary_of(results, arguments.seed, arguments.cases, errors)
    print(report.as_text(summary))
    if arguments.json:
        arguments.json.write_text(json.dumps(summary, indent=2) + "\n")
    return 0 if report.passes(summary, is_share=arguments.shard.step > 1) else 1


if __name__ == "__main__":
    try:
        sys.exit(main())
    except (OSError, ValueError, subprocess.CalledProcessError) as failure:
        print(f"mutants: {failure}", file=sys.stderr)
        sys.exit(2)
