"""Let snapcheck ask unified-planning for verdicts, from one long-lived process.

A request is a line on standard input. Its reply is a line, and then the line `end`.

    version    unified-planning 1.3.0
    judge      valid | invalid REASON | none REASON

`judge` reads domain.pddl, problem.pddl and plan.txt in the current folder. This is the protocol of
`--oracle-server`, which docs/tools.md describes.
"""

import functools
import os
import sys
import warnings
from pathlib import Path
from typing import Any

# NumPy's BLAS would start a thread for each core, each with a large buffer, and never use them.
os.environ["OPENBLAS_NUM_THREADS"] = "1"
os.environ["OMP_NUM_THREADS"] = "1"
os.environ["MKL_NUM_THREADS"] = "1"

import unified_planning
from unified_planning.engines import SequentialPlanValidator, ValidationResultStatus
from unified_planning.engines.plan_validator import TimeTriggeredPlanValidator
from unified_planning.io import PDDLReader
from unified_planning.plans import PlanKind, TimeTriggeredPlan

READER = PDDLReader()


@functools.lru_cache(maxsize=2)
def read_problem(domain: str, problem: str) -> Any:
    """Return the problem, or the reader's exception so that it is cached too."""
    try:
        return READER.parse_problem_string(domain, problem)
    except MemoryError:
        raise
    except Exception as error:
        return error


def is_temporal(problem: Any) -> bool:
    return bool(problem.timed_effects or any(True for _ in problem.durative_actions))


def judge() -> str:
    try:
        problem = read_problem(read("domain.pddl"), read("problem.pddl"))
        if isinstance(problem, Exception):
            return refusal(problem)
        plan = READER.parse_plan_string(problem, read("plan.txt"))
        # An empty file is read as a sequential plan, whatever the problem.
        if plan.kind == PlanKind.SEQUENTIAL_PLAN and not plan.actions and is_temporal(problem):
            plan = TimeTriggeredPlan([])
        is_timed = plan.kind == PlanKind.TIME_TRIGGERED_PLAN
        validator = TimeTriggeredPlanValidator() if is_timed else SequentialPlanValidator()
        result = validator.validate(problem, plan)
    except MemoryError:
        os.abort()  # snapcheck then asks a new process.
    except Exception as error:
        return refusal(error)
    if result.status == ValidationResultStatus.VALID:
        return "valid"
    if result.status == ValidationResultStatus.INVALID:
        return f"invalid {result.reason.name if result.reason else 'INVALID'}"
    return f"none {result.status.name}"


def read(name: str) -> str:
    """Read a file as unified-planning's own reader would."""
    return Path(name).read_text(encoding="utf-8-sig")


def refusal(error: Exception) -> str:
    return " ".join(f"none {type(error).__name__}: {error}".split())


def main() -> None:
    warnings.simplefilter("ignore")
    for request in sys.stdin:
        is_version = request.strip() == "version"
        reply = f"unified-planning {unified_planning.__version__}" if is_version else judge()
        print(f"{reply}\nend", flush=True)


if __name__ == "__main__":
    main()
