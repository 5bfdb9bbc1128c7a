"""Let snapcheck run a planner through unified-planning, from one long-lived process.

usage: up_planner.py ENGINE [MODULE CLASS]

MODULE and CLASS register an engine that unified-planning does not know by itself.

A request is a line on standard input. Its reply is what the planner prints, then one of these
lines, and then the line `end`.

    version               unified-planning 1.3.0
    solve MILLISECONDS    plan | unsolvable | gave-up REASON | none REASON
                          | crash REASON | signal NUMBER | time-out

`solve` reads domain.pddl and problem.pddl in the current folder, and writes plan.txt. Each problem
gets a forked process, so that a crash or a hang costs no new imports.
"""

import os
import signal
import sys
import traceback
import warnings
from pathlib import Path
from typing import Any

# NumPy's BLAS would start a thread for each core, each with a large buffer, and never use them.
os.environ["OPENBLAS_NUM_THREADS"] = "1"

import unified_planning
from unified_planning.environment import get_environment
from unified_planning.io import PDDLReader
from unified_planning.plans import PlanKind

READER = PDDLReader()


def plan_text(plan: Any) -> str:
    """Write times as fractions, so that no rounding is laid to the planner."""

    def step(action: Any) -> str:
        return f"({' '.join([action.action.name, *map(str, action.actual_parameters)])})"

    if plan.kind != PlanKind.TIME_TRIGGERED_PLAN:
        return "".join(f"{step(action)}\n" for action in plan.actions)
    return "".join(
        f"{start}: {step(action)}{'' if duration is None else f' [{duration}]'}\n"
        for start, action, duration in plan.timed_actions
    )


def described(error: Exception) -> str:
    return " ".join(f"{type(error).__name__}: {error}".split())


def solve(engine: str, seconds: float) -> str:
    try:
        problem = READER.parse_problem("domain.pddl", "problem.pddl")
    except Exception as error:
        return f"none {described(error)}"
    planner = get_environment().factory.OneshotPlanner(name=engine)
    if not planner.supports(problem.kind):
        missing = problem.kind.features - planner.supported_kind().features
        return f"none it does not support {' '.join(sorted(missing))}"
    try:
        result = planner.solve(problem, timeout=seconds, output_stream=sys.stdout)
    except Exception as error:
        traceback.print_exc()
        return f"crash {described(error)}"
    if result.plan is not None:
        Path("plan.txt").write_text(plan_text(result.plan))
        return "plan"
    words = " ".join(" ".join(log.message.split()) for log in result.log_messages or [])
    replies = {
        "UNSOLVABLE_PROVEN": "unsolvable",
        "TIMEOUT": "time-out",
        "INTERNAL_ERROR": "crash",
        "UNSUPPORTED_PROBLEM": "none",
    }
    # Aries reports what it does not support as an internal error.
    reply = "none" if "Unsupported" in words else replies.get(result.status.name, "gave-up")
    return f"{reply} {result.status.name} {words.partition(' Context:')[0]}"


def solve_apart(engine: str, seconds: float) -> None:
    if (child := os.fork()) == 0:
        # A planner that keeps the time itself gets a moment to end its own processes.
        signal.setitimer(signal.ITIMER_REAL, seconds + 0.5)
        try:
            print(f"\n{solve(engine, seconds)}", flush=True)
        finally:
            os._exit(0)
    _, status = os.waitpid(child, 0)
    if os.WIFSIGNALED(status):
        number = os.WTERMSIG(status)
        print("\ntime-out" if number == signal.SIGALRM else f"\nsignal {number}")


def main() -> None:
    warnings.simplefilter("ignore")
    get_environment().credits_stream = None
    engine, *source = sys.argv[1:]
    if source:
        get_environment().factory.add_engine(engine, *source)
    for request in sys.stdin:
        word, *rest = request.split()
        if word == "version":
            print(f"unified-planning {unified_planning.__version__}")
        else:
            solve_apart(engine, int(rest[0]) / 1000)
        print("end", flush=True)


if __name__ == "__main__":
    main()
