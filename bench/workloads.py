"""Large valid cases, to measure how validation grows with the number of steps.

A workload is a file in `workloads/` with a domain, a problem and a plan, parted by lines of `---`.
Text in [[ ]] is written once for each step i. Braces hold Python expressions of i and n, the count.
"""

import re
from pathlib import Path

FOLDER = Path(__file__).with_name("workloads")
WORKLOADS = sorted(path.stem for path in FOLDER.iterdir())
FILES = ("domain.pddl", "problem.pddl", "plan.txt")


def filled(template: str, n: int) -> str:
    pieces = []
    for place, piece in enumerate(re.split(r"\[\[|\]\](?!\])", template)):
        write = eval(f"lambda i, n: f{piece!r}")
        pieces += [write(i, n) + "\n" for i in range(n)] if place % 2 else [write(0, n)]
    return "".join(pieces)


def write_workload(workload: str, steps: int, folder: Path) -> None:
    folder.mkdir(parents=True, exist_ok=True)
    templates = (FOLDER / f"{workload}.txt").read_text().split("\n---\n")
    for name, template in zip(FILES, templates, strict=True):
        (folder / name).write_text(filled(template, steps))
