"""snapcheck as an engine of unified-planning: `PlanValidator(name="snapcheck")`.

An installed wheel makes the engine known by itself. Elsewhere, import this module.
"""

from __future__ import annotations

from fractions import Fraction
from typing import Any

from unified_planning import environment
from unified_planning.engines import (
    Engine,
    FailedValidationReason,
    LogLevel,
    LogMessage,
    ValidationResult,
    ValidationResultStatus,
    factory,
)
from unified_planning.engines.mixins import PlanValidatorMixin
from unified_planning.model import ProblemKind
from unified_planning.model.problem_kind_versioning import LATEST_PROBLEM_KIND_VERSION
from unified_planning.plans import PlanKind

from _snapcheck_hook import ENGINE, NAME, announce
from snapcheck import Failure, validate_text
from snapcheck.up._formulas import Unsupported
from snapcheck.up._pddl import Pddl, TimedAction

__all__ = ["SnapcheckValidator"]

_SUPPORTED = """
    ACTION_BASED SIMPLE_NUMERIC_PLANNING GENERAL_NUMERIC_PLANNING FLAT_TYPING HIERARCHICAL_TYPING
    CONTINUOUS_TIME TIMED_EFFECTS DURATION_INEQUALITIES SELF_OVERLAPPING PROCESSES EVENTS
    STATIC_FLUENTS_IN_DURATIONS FLUENTS_IN_DURATIONS INT_TYPE_DURATIONS REAL_TYPE_DURATIONS
    INT_FLUENTS REAL_FLUENTS BOUNDED_TYPES UNDEFINED_INITIAL_NUMERIC
    NEGATIVE_CONDITIONS DISJUNCTIVE_CONDITIONS EQUALITIES
    EXISTENTIAL_CONDITIONS UNIVERSAL_CONDITIONS TRAJECTORY_CONSTRAINTS STATE_INVARIANTS
    CONDITIONAL_EFFECTS FORALL_EFFECTS INCREASE_EFFECTS DECREASE_EFFECTS
    INCREASE_CONTINUOUS_EFFECTS DECREASE_CONTINUOUS_EFFECTS NON_LINEAR_CONTINUOUS_EFFECTS
    STATIC_FLUENTS_IN_BOOLEAN_ASSIGNMENTS FLUENTS_IN_BOOLEAN_ASSIGNMENTS
    STATIC_FLUENTS_IN_NUMERIC_ASSIGNMENTS FLUENTS_IN_NUMERIC_ASSIGNMENTS
    ACTIONS_COST FINAL_VALUE MAKESPAN PLAN_LENGTH OVERSUBSCRIPTION
    STATIC_FLUENTS_IN_ACTIONS_COST FLUENTS_IN_ACTIONS_COST
    INT_NUMBERS_IN_ACTIONS_COST REAL_NUMBERS_IN_ACTIONS_COST
    INT_NUMBERS_IN_OVERSUBSCRIPTION REAL_NUMBERS_IN_OVERSUBSCRIPTION
"""

# The library's own validator lets a step read what another changes at that time, and two of the
# plans in its examples do.
_NO_MOVING_TARGETS = (
    "This breaks the rule of no moving targets (PDDL 2.1, definition 12): what a step reads at one "
    "time, no other may change at that time, and two may not change it in conflicting ways. "
    "unified-planning's own validator allows some such plans. Move the two apart in time."
)


class SnapcheckValidator(Engine, PlanValidatorMixin):  # type: ignore[misc]
    """Its parameters are the fields of `snapcheck.Settings`."""

    def __init__(self, **settings: Any) -> None:
        Engine.__init__(self)
        PlanValidatorMixin.__init__(self)
        self._settings = settings

    @property
    def name(self) -> str:
        return NAME

    @staticmethod
    def supported_kind() -> Any:
        return ProblemKind(set(_SUPPORTED.split()), version=LATEST_PROBLEM_KIND_VERSION)

    @staticmethod
    def supports(problem_kind: Any) -> bool:
        return bool(problem_kind <= SnapcheckValidator.supported_kind())

    @staticmethod
    def supports_plan(plan_kind: Any) -> bool:
        return plan_kind in (PlanKind.SEQUENTIAL_PLAN, PlanKind.TIME_TRIGGERED_PLAN)

    def _validate(self, problem: Any, plan: Any) -> Any:
        try:
            return self._judge(problem, plan)
        except Unsupported as reason:
            logs = [LogMessage(LogLevel.ERROR, str(reason))]
            return ValidationResult(ValidationResultStatus.UNKNOWN, NAME, logs)

    def _judge(self, problem: Any, plan: Any) -> Any:
        # When an engine is chosen by name, unified-planning only warns of these.
        if beyond := problem.kind.features - self.supported_kind().features:
            raise Unsupported(f"snapcheck does not support {', '.join(sorted(beyond))}")
        steps = _steps_of(problem, plan)
        settings = {"epsilon": problem.epsilon or 0, **self._settings}
        values, logs = {}, []
        # PDDL has room for one metric.
        for metric in problem.quality_metrics or [None]:
            pddl = Pddl(problem, metric)
            result = validate_text(pddl.domain(), pddl.problem(), pddl.plan(steps), **settings)
            if result.failure:
                return _invalid(result.failure, steps)
            if not result:
                errors = [each.message for each in result.diagnostics if each.kind != "warning"]
                raise Unsupported("; ".join(errors))
            if (value := result.metric) is not None:
                values[metric] = value.numerator if value.denominator == 1 else value
            if not result.exact:
                logs.append(LogMessage(LogLevel.WARNING, f"{metric} is irrational, and is rounded"))
        return ValidationResult(ValidationResultStatus.VALID, NAME, logs, values or None)


def _steps_of(problem: Any, plan: Any) -> list[TimedAction]:
    if plan.kind == PlanKind.TIME_TRIGGERED_PLAN:
        return list(plan.timed_actions)
    if plan.kind != PlanKind.SEQUENTIAL_PLAN:
        raise Unsupported(f"snapcheck does not read a {plan.kind.name}")
    if plan.actions and (problem.timed_effects or problem.processes):
        raise Unsupported("a problem with timed effects or processes needs a plan with times")
    return [(Fraction(i), instance, None) for i, instance in enumerate(plan.actions, 1)]


def _invalid(failure: Failure, steps: list[TimedAction]) -> Any:
    blamed = [steps[each.line - 1][1] for each in failure.steps if each.line <= len(steps)]
    # Within one step, a conflict of effects makes that step inapplicable.
    if failure.kind in ("interference", "separation") and len({*failure.steps}) > 1:
        reason, action = FailedValidationReason.MUTEX_CONFLICT, None
    elif blamed:
        reason, action = FailedValidationReason.INAPPLICABLE_ACTION, blamed[0]
    else:
        reason, action = FailedValidationReason.UNSATISFIED_GOALS, None
    when = "" if failure.time is None else f" at time {failure.time}"
    message = f"{failure.kind}{when}: {failure.message}"
    if failure.kind == "interference" and reason == FailedValidationReason.MUTEX_CONFLICT:
        message += f". {_NO_MOVING_TARGETS}"
    logs = [LogMessage(LogLevel.INFO, message)]
    return ValidationResult(ValidationResultStatus.INVALID, NAME, logs, None, reason, action)


announce(factory)
if environment.GLOBAL_ENVIRONMENT and NAME not in environment.GLOBAL_ENVIRONMENT.factory.engines:
    environment.GLOBAL_ENVIRONMENT.factory.add_engine(NAME, *ENGINE)
