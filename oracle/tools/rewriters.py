"""The built-in rewriters, as functions for function_server.py.

Each imports its own tool, since the other may not be installed. None mends what its tool writes.
"""

from __future__ import annotations

import functools
import os
import re
import warnings
from pathlib import Path
from typing import Any

# NumPy's BLAS would start a thread for each core, each with a large buffer, and never use them.
os.environ["OPENBLAS_NUM_THREADS"] = "1"

COMMENT_OR_STEP = re.compile(r";[^\n]*|\(([^();]*)\)")


def pddl(domain: str, problem: str, _plan: str) -> tuple[str, str]:
    """Parse with the package `pddl`, and print."""
    from pddl.parser.domain import DomainParser
    from pddl.parser.problem import ProblemParser

    return printed(DomainParser, domain), printed(ProblemParser, problem)


@functools.cache
def only(kind: type) -> Any:
    """One parser of each kind, since to build it takes far longer than to use it."""
    return kind()


def printed(kind: type, path: str) -> str:
    parser = only(kind)
    # It would remember the requirements, types and constants of the last text.
    parser._transformer.__init__()
    return str(parser(Path(path).read_text(encoding="utf-8")))


def unified_planning(domain: str, problem: str, plan: str) -> tuple[str, str, str]:
    """Read with PDDLReader and write with PDDLWriter, whose new names the plan gets too."""
    texts = (Path(path).read_text(encoding="utf-8-sig") for path in (domain, problem))
    new_domain, new_problem, actions, objects = written(*texts)

    def renamed(match: re.Match[str]) -> str:
        if match[1] is None:
            return match[0]
        tables = iter([actions])
        return re.sub(
            r"[^\s()]+", lambda name: next(tables, objects).get(name[0].lower(), name[0]), match[0]
        )

    steps = Path(plan).read_bytes().decode()
    return new_domain, new_problem, COMMENT_OR_STEP.sub(renamed, steps)


@functools.lru_cache(maxsize=2)
def written(domain: str, problem: str) -> tuple[str, str, dict[str, str], dict[str, str]]:
    """The two texts, and the new names of the actions and the objects that have one."""
    from unified_planning.io import PDDLReader, PDDLWriter
    from unified_planning.model import Action, Object

    warnings.simplefilter("ignore")
    writer = PDDLWriter(only(PDDLReader).parse_problem_string(domain, problem))
    new_domain, new_problem = writer.get_domain(), writer.get_problem()

    def new_names(kind: Any) -> dict[str, str]:
        pairs = writer.otn_renamings.items()
        return {old.name: new for old, new in pairs if isinstance(old, kind) and old.name != new}

    return new_domain, new_problem, new_names(Action), new_names(Object)
