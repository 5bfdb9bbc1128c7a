"""Measure snapcheck and VAL side by side, and print the table of docs/performance.md."""

import argparse
import tempfile
from collections.abc import Callable
from pathlib import Path

from campaigns import campaigns
from faults import in_own_validator
from hybrid_plans import hybrid_plans
from large_plans import large_plans, many_plans
from measure import ROOT, VAL
from real_plans import real_plans


def main() -> None:
    parts: dict[str, Callable[[Path], None]] = {
        "real": lambda _scratch: real_plans(arguments.cases),
        "hybrid": lambda scratch: hybrid_plans(arguments.cases, scratch),
        "large": large_plans,
        "many": many_plans,
        "campaigns": campaigns,
        "faults": in_own_validator,
    }
    parser = argparse.ArgumentParser(prog="bench/run", description=__doc__)
    parser.add_argument(
        "cases",
        nargs="*",
        type=Path,
        default=[ROOT / "corpus/examples"],
        help="folders of real cases",
    )
    parser.add_argument("--only", choices=parts, action="append", help="measure just this part")
    arguments = parser.parse_args()
    if not VAL.is_file():
        parser.error(f"VAL is missing: there is no {VAL}; set SNAPCHECK_VAL")
    print("| Work | Measured |\n|---|---|")
    for name in arguments.only or parts:
        with tempfile.TemporaryDirectory() as scratch:
            parts[name](Path(scratch))


if __name__ == "__main__":
    main()
