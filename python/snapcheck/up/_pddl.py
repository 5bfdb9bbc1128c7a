"""unified-planning's problems and plans as PDDL.

Its own writer rounds numbers to ten digits, and leaves out the bounds of types.
"""

from __future__ import annotations

from collections.abc import Iterator
from fractions import Fraction
from typing import Any

from unified_planning.model import DurativeAction
from unified_planning.model.fluent import get_all_fluent_exp

from snapcheck.up._formulas import Formulas, Unsupported, decimal, form, number

_REQUIREMENTS = (
    "(:requirements :adl :fluents :durative-actions :duration-inequalities :continuous-effects"
    " :time :constraints :preferences)"
)

# As in a TimeTriggeredPlan: a start, an ActionInstance, and a duration.
TimedAction = tuple[Fraction, Any, "Fraction | None"]


def _initial_values(problem: Any) -> dict[Any, Any]:
    """Unlike problem.initial_values, it does not go through all the atoms that are false."""
    values: dict[Any, Any] = {}
    for fluent in problem.fluents:
        if fluent.type.is_user_type():
            raise Unsupported(f"the value of the fluent {fluent.name} is an object")
        default = problem.fluents_defaults.get(fluent)
        if default is not None and not default.is_false():
            values.update(dict.fromkeys(get_all_fluent_exp(problem, fluent), default))
    return {**values, **problem.explicit_initial_values}


def _moment(timing: Any) -> str:
    if timing.delay != 0 or timing.is_global():
        raise Unsupported(f"PDDL has no condition or effect at {timing}")
    return "at start" if timing.is_from_start() else "at end"


def _moments(interval: Any) -> Iterator[str]:
    first, last = _moment(interval.lower), _moment(interval.upper)
    if not interval.is_left_open():
        yield first
    if first != last:
        yield "over all"
        if not interval.is_right_open():
            yield last


class Pddl:
    """A problem with one of its metrics, or None. Raises Unsupported."""

    def __init__(self, problem: Any, metric: Any) -> None:
        self._problem = problem
        self._metric = metric
        self._initial = _initial_values(problem)
        self._write = Formulas(self._initial)

    def domain(self) -> str:
        problem, write = self._problem, self._write
        types = [
            f"{write.name(each)} - {write.name(each.father) if each.father else 'object'}"
            for each in problem.user_types
        ]
        objects = [f"{write.name(o)} - {write.name(o.type)}" for o in problem.all_objects]
        predicates: list[str] = []
        functions = ["(total-cost)"]
        for fluent in problem.fluents:
            head = form(write.symbol(fluent), write.typed(fluent.signature))
            (predicates if fluent.type.is_bool_type() else functions).append(head)
        sections = [
            _REQUIREMENTS,
            form(":types", *types),
            form(":constants", *objects),
            form(":predicates", *predicates),
            form(":functions", *functions),
            *map(self._action, problem.actions),
            *(self._instant(":process", each, []) for each in problem.processes),
            *(self._instant(":event", each, []) for each in problem.events),
            # A timed literal could have neither a condition, nor a sum, nor a time such as 1/3.
            *(
                form(
                    ":action", self._timed(timing), ":effect", form("and", *write.effects(effects))
                )
                for timing, effects in problem.timed_effects.items()
            ),
        ]
        return form("define (domain d)", "\n".join(sections))

    def problem(self) -> str:
        write = self._write
        facts = ["(= (total-cost) 0)"]
        for target, value in self._initial.items():
            if value.is_true():
                facts.append(write.target(target))
            elif not value.is_false():
                stored = value.constant_value() * write.scales[target.fluent()]
                facts.append(form("=", write.target(target), decimal(stored)))
        preferences, metric = self._objective()
        constraints = map(write.expression, self._problem.trajectory_constraints)
        sections = [
            form(":init", *facts),
            form(":goal", form("and", write.conjunction(self._problem.goals), *preferences)),
            form(":constraints", form("and", *constraints, *self._bounds())),
            metric and form(":metric minimize", metric),
        ]
        return form("define (problem p) (:domain d)", "\n".join(sections))

    def plan(self, steps: list[TimedAction]) -> str:
        """Line i has step i. The timed effects follow."""
        lines = []
        for start, instance, duration in steps:
            arguments = map(self._write.expression, instance.actual_parameters)
            action = form(self._write.name(instance.action), *arguments)
            lines.append(f"{start}: {action}" + ("" if duration is None else f" [{duration}]"))
        lines += [f"{time.delay}: ({self._timed(time)})" for time in self._problem.timed_effects]
        return "\n".join(lines)

    def _timed(self, timing: Any) -> str:
        if not timing.is_from_start():
            raise Unsupported(f"PDDL has no timed effect at {timing}")
        return self._write.unique(timing, "timed-effects")

    def _action(self, action: Any) -> str:
        is_durative = isinstance(action, DurativeAction)
        if action.simulated_effects if is_durative else action.simulated_effect:
            raise Unsupported(f"{action.name} has a simulated effect")
        costs = [form("increase (total-cost)", cost)] if (cost := self._cost(action)) else []
        if is_durative:
            return self._durative(action, costs)
        return self._instant(":action", action, costs)

    def _head(self, section: str, action: Any) -> str:
        parameters = form(self._write.typed(action.parameters))
        return f"{section} {self._write.name(action)} :parameters {parameters}"

    def _instant(self, section: str, action: Any, costs: list[str]) -> str:
        return form(
            self._head(section, action),
            f":precondition {self._write.conjunction(action.preconditions)}",
            f":effect {form('and', *self._write.effects(action.effects), *costs)}",
        )

    def _durative(self, action: Any, costs: list[str]) -> str:
        write, duration = self._write, action.duration
        lower, upper = write.expression(duration.lower), write.expression(duration.upper)
        conditions = [
            form(moment, write.conjunction(parts))
            for interval, parts in action.conditions.items()
            for moment in _moments(interval)
        ]
        # PDDL's bounds on a duration are never strict.
        if duration.is_left_open():
            conditions.append(f"(at start (> ?duration {lower}))")
        if duration.is_right_open():
            conditions.append(f"(at start (< ?duration {upper}))")
        effects = [form("at start", cost) for cost in costs]
        for timing, parts in action.effects.items():
            effects += [form(_moment(timing), effect) for effect in write.effects(parts)]
        for interval, parts in action.continuous_effects.items():
            if "over all" not in _moments(interval):
                raise Unsupported(f"PDDL has no continuous effect over {interval}")
            effects += write.effects(parts)
        return form(
            self._head(":durative-action", action),
            f":duration (and (>= ?duration {lower}) (<= ?duration {upper}))",
            f":condition {form('and', *conditions)}",
            f":effect {form('and', *effects)}",
        )

    def _bounds(self) -> Iterator[str]:
        """Those of the fluents' types, as constraints."""
        for fluent in self._problem.fluents:
            if fluent.type.is_bool_type():
                continue
            for sign, bound in ((">=", fluent.type.lower_bound), ("<=", fluent.type.upper_bound)):
                if bound is None:
                    continue
                for target in get_all_fluent_exp(self._problem, fluent):
                    if target not in self._initial:
                        raise Unsupported(f"{target} has a bounded type, and no initial value")
                    yield form("always", form(sign, self._write.expression(target), number(bound)))

    def _cost(self, action: Any) -> str:
        if self._metric is not None and self._metric.is_minimize_sequential_plan_length():
            return "1"
        if self._metric is not None and self._metric.is_minimize_action_costs():
            cost = self._metric.get_action_cost(action)
            return "" if cost is None else self._write.expression(cost)
        return ""

    def _objective(self) -> tuple[list[str], str]:
        """The goal's preferences, and the metric's expression. Its direction is of no account."""
        metric = self._metric
        if metric is None:
            return [], ""
        if metric.is_minimize_makespan():
            return [], "(total-time)"
        if metric.is_minimize_action_costs() or metric.is_minimize_sequential_plan_length():
            return [], "(total-cost)"
        if metric.is_oversubscription():
            preferences, gains = [], []
            for i, (goal, gain) in enumerate(metric.goals.items()):
                preferences.append(f"(preference goal-{i} {self._write.expression(goal)})")
                gains.append(f"(* {number(gain)} (- 1 (is-violated goal-{i})))")
            return preferences, form("+ 0 0", *gains)
        if metric.is_temporal_oversubscription():
            raise Unsupported("PDDL has no gains for timed goals")
        return [], self._write.expression(metric.expression)
