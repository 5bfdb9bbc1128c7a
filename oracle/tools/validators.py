"""Validators in Python, each as a function for function_server.py.

Each imports its tool when it is called, since the others may not be installed.
"""

from __future__ import annotations

import functools
import os
import sys
from pathlib import Path
from typing import Any

# NumPy's BLAS would start a thread for each core, each with a large buffer, and never use them.
os.environ["OPENBLAS_NUM_THREADS"] = "1"


class Refusal(Exception):
    """The tool says that it cannot judge the case."""


@functools.lru_cache(maxsize=1)
def pddl_reader() -> Any:
    from unified_planning.io import PDDLReader

    return PDDLReader()


@functools.lru_cache(maxsize=1)
def problem_of(domain: str, problem: str) -> Any:
    """Reading takes most of the time, and several plans in a row share a task."""
    return pddl_reader().parse_problem_string(domain, problem)


def text_of(path: str) -> str:
    """Read a file as unified-planning's own reader would."""
    return Path(path).read_text(encoding="utf-8-sig")


def ask_engine(name: str, domain: str, problem: str, plan: str) -> bool:
    from unified_planning.environment import get_environment
    from unified_planning.plans import PlanKind, TimeTriggeredPlan

    # The walkers are global, and one that raised an exception would resume its work in this case.
    for walker in (get_environment().simplifier, get_environment().substituter):
        walker.stack.clear()
    task = problem_of(text_of(domain), text_of(problem))
    steps = pddl_reader().parse_plan_string(task, text_of(plan))
    # An empty file is read as a sequential plan, whatever the problem.
    is_empty = steps.kind == PlanKind.SEQUENTIAL_PLAN and not steps.actions
    if is_empty and task.kind.has_continuous_time():
        steps = TimeTriggeredPlan([])
    get_environment().credits_stream = None
    with get_environment().factory.PlanValidator(name=name) as validator:
        # An engine that was chosen by name would only warn of this, and go on.
        if not validator.supports(task.kind):
            missing = task.kind.features - validator.supported_kind().features
            raise Refusal(f"it does not support {' '.join(sorted(missing))}")
        result = validator.validate(task, steps)
    for log in result.log_messages or []:
        print(log.message)
    if result.status.name not in ("VALID", "INVALID"):
        raise Refusal(result.status.name)
    return bool(result.status.name == "VALID")


@functools.lru_cache(maxsize=1)
def shared_aries_server() -> Any:
    """Have up-aries start one server, which keeps nothing between two requests.

    It would start one for each plan, wait a second if that is not up in 10 ms, and leave its log
    in a temporary file.
    """
    from up_aries import solver

    start = functools.partial(solver._Server, output_stream=sys.stderr)
    solver._Server = functools.lru_cache(maxsize=1)(start)
    return solver._Server


def aries_val(domain: str, problem: str, plan: str) -> bool:
    import grpc
    from up_aries import solver

    server = shared_aries_server()
    # All engines share one writer, in which an exception would leave work for the next case.
    solver.AriesEngine._writer = solver.ProtobufWriter()
    try:
        return ask_engine("aries-val", domain, problem, plan)
    except grpc.RpcError:
        server.cache_clear()  # It may have died.
        raise


def tamer_val(domain: str, problem: str, plan: str) -> bool:
    return ask_engine("tamer", domain, problem, plan)


def pyvalidator(domain: str, problem: str, plan: str) -> tuple[bool, float | None]:
    from pyval.validator import PDDLValidator

    result = PDDLValidator().validate(domain, problem, plan)
    if result.status == "SYNTAX_ERROR":
        error = result.phases["syntax"]["errors"][0]
        raise Refusal(error.partition(f"'{problem}': ")[2] or error)
    return result.is_valid, result.metric["value"] if result.metric else None
