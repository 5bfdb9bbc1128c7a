"""From the program's JSON to results."""

from __future__ import annotations

from decimal import Decimal
from fractions import Fraction
from functools import lru_cache
from typing import Any

from snapcheck._results import (
    Diagnostic,
    Failure,
    Lapse,
    Result,
    SnapAction,
    State,
    Step,
    TimePoint,
    Verdict,
)

Json = dict[str, Any]


# A trace repeats most of its numbers from state to state.
@lru_cache(maxsize=4096)
def _number(text: str) -> Fraction:
    # By way of Decimal, since int() refuses a text of more than 4,300 digits.
    numerator, _, denominator = text.partition("/")
    value = Fraction(Decimal(numerator))
    return value / Fraction(Decimal(denominator)) if denominator else value


def _optional(text: str | None) -> Fraction | None:
    return None if text is None else _number(text)


def _values(table: dict[str, str]) -> dict[str, Fraction]:
    return {fluent: _number(value) for fluent, value in table.items()}


def _state(state: Json) -> State:
    return State(frozenset(state["atoms"]), _values(state["fluents"]))


def _time_point(point: Json) -> TimePoint:
    return TimePoint(
        time=_number(point["time"]),
        snap_actions=tuple(SnapAction(**snap) for snap in point["snap_actions"]),
        state=_state(point["state"]),
        added=frozenset(point["added"]),
        deleted=frozenset(point["deleted"]),
        updated=_values(point["updated"]),
        derived=point["derived"],
        broken=tuple(
            Lapse(lapse["preference"], lapse["instance"], _optional(lapse["time"]))
            for lapse in point["broken"]
        ),
        reached=_values(point.get("reached", {})),
        started=tuple(point.get("started", ())),
        stopped=tuple(point.get("stopped", ())),
        exact=point.get("exact", True),
    )


def _failure(failure: Json) -> Failure:
    steps = tuple(Step(**step) for step in failure["steps"])
    return Failure(failure["kind"], _optional(failure["time"]), failure["message"], steps)


def _diagnostic(remark: Json) -> Diagnostic:
    return Diagnostic(**{name: value for name, value in remark.items() if name != "severity"})


def result_of(reply: Json) -> Result:
    has_trace = "trace" in reply
    return Result(
        verdict=Verdict(reply["verdict"]),
        failure=_failure(reply["failure"]) if "failure" in reply else None,
        makespan=_optional(reply.get("makespan")),
        metric=_optional(reply.get("metric")),
        separation=_optional(reply.get("separation")),
        diagnostics=tuple(map(_diagnostic, reply["diagnostics"])),
        violations=reply.get("violations", {}),
        exact=reply.get("exact", True),
        initial_state=_state(reply["initial_state"]) if has_trace else None,
        trace=tuple(map(_time_point, reply["trace"])) if has_trace else None,
        notes=tuple(reply.get("notes", ())),
    )
