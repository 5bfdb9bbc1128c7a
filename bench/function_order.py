"""Write cli/functions.order: the functions that ordinary runs call, the most common first.

usage: python3 bench/function_order.py CASES...     after scripts/build release; it needs valgrind

The linker puts those together. A name that is out of date does no harm, but each one costs speed.
"""

import re
import subprocess
import sys
import tempfile
from collections import Counter
from pathlib import Path

from measure import ROOT, SNAPCHECK, Command, files_of, ours

MOST_CASES = 120
# A function that fewer runs than these call is not worth its room among the others.
LEAST_RUNS = 3


def functions_of(command: Command) -> set[str]:
    with tempfile.NamedTemporaryFile("r") as profile:
        flags = ["--demangle=no", "--compress-strings=no", f"--callgrind-out-file={profile.name}"]
        subprocess.run(
            ["timeout", "5", "valgrind", "--tool=callgrind", *flags, *command], capture_output=True
        )
        return set(re.findall(r"^fn=([\w.]+)", profile.read(), re.M))


def main() -> None:
    cases = sorted(plan.parent for each in sys.argv[1:] for plan in Path(each).rglob("plan.txt"))
    if not cases:
        sys.exit(__doc__)
    runs: Counter[str] = Counter()
    for case in cases[:: 1 + len(cases) // MOST_CASES]:
        runs.update(functions_of(ours(case)) | functions_of([SNAPCHECK, "val", *files_of(case)]))
    names = sorted((name for name in runs if runs[name] >= LEAST_RUNS), key=lambda n: (-runs[n], n))
    header = "# Written by bench/function_order.py, for the linker."
    (ROOT / "cli/functions.order").write_text("\n".join([header, *names, ""]))


if __name__ == "__main__":
    main()
