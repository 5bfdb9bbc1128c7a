"""unified-planning's names, expressions and effects as PDDL, with no number rounded."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator
from itertools import count
from math import lcm
from typing import Any

_CONNECTIVES = {
    "AND": "and",
    "OR": "or",
    "NOT": "not",
    "IMPLIES": "imply",
    "PLUS": "+",
    "MINUS": "-",
    "TIMES": "*",
    "DIV": "/",
    "LE": "<=",
    "LT": "<",
    "EQUALS": "=",
    "ALWAYS": "always",
    "SOMETIME": "sometime",
    "SOMETIME_BEFORE": "sometime-before",
    "SOMETIME_AFTER": "sometime-after",
    "AT_MOST_ONCE": "at-most-once",
}
# snapcheck tells all other keywords from names by their position.
_RESERVED = {
    "and",
    "or",
    "object",
    "number",
    "total-cost",
    "total-time",
    "is-violated",
    "?duration",
}


class Unsupported(Exception):
    """Something that PDDL cannot say."""


def form(*parts: object) -> str:
    return f"({' '.join(str(part) for part in parts if part != '')})"


def number(value: Any) -> str:
    return str(value) if value.denominator == 1 else form("/", value.numerator, value.denominator)


def decimal(value: Any) -> str:
    """For a number whose denominator has no factors but 2 and 5."""
    places = next(n for n in count() if 10**n % value.denominator == 0)
    return f"{value * 10**places}e-{places}" if places else str(value)


class Formulas:
    """Writes the parts of one problem.

    :init takes only decimals. So if a fluent starts at 1/3, say, the PDDL has a fluent for three
    times its value, and that is its `scale`.
    """

    def __init__(self, initial_values: dict[Any, Any]) -> None:
        self._names: dict[object, str] = {}
        self._taken = set(_RESERVED)
        self.scales: dict[Any, int] = {}
        for target, value in initial_values.items():
            if not value.is_bool_constant():
                denominator = value.constant_value().denominator
                scale = (value.constant_value() * 10 ** denominator.bit_length()).denominator
                self.scales[target.fluent()] = lcm(self.scales.get(target.fluent(), 1), scale)

    def unique(self, key: object, wanted: str, prefix: str = "") -> str:
        """A PDDL name near the wanted one, which no other key has."""
        if key not in self._names:
            stem = re.sub("[^a-z0-9_-]", "_", wanted.lower())
            name = stem = prefix + (stem if stem[:1].isalpha() else f"x{stem}")
            numbers = count(2)
            while name in self._taken:
                name = f"{stem}_{next(numbers)}"
            self._taken.add(name)
            self._names[key] = name
        return self._names[key]

    def name(self, item: Any) -> str:
        """Of a type, an object or an action."""
        return self.unique((type(item), item.name), item.name)

    def symbol(self, fluent: Any) -> str:
        scale = self.scales.get(fluent, 1)
        return self.unique(fluent, fluent.name + (f"_times_{scale}" if scale != 1 else ""))

    def variable(self, item: Any) -> str:
        return self.unique((type(item), item.name, item.type), item.name, "?")

    def typed(self, variables: Iterable[Any]) -> str:
        words = []
        for each in variables:
            if not each.type.is_user_type():
                raise Unsupported(f"the parameter {each.name} ranges over {each.type}, not objects")
            words.append(f"{self.variable(each)} - {self.name(each.type)}")
        return " ".join(words)

    def forall(self, variables: Iterable[Any], body: str) -> str:
        return form("forall", form(typed), body) if (typed := self.typed(variables)) else body

    def target(self, node: Any) -> str:
        """An atom, or a fluent as it is stored."""
        return form(self.symbol(node.fluent()), *map(self.expression, node.args))

    def expression(self, node: Any) -> str:
        kind = node.node_type.name
        if kind == "FLUENT_EXP":
            scale = self.scales.get(node.fluent(), 1)
            return self.target(node) if scale == 1 else form("/", self.target(node), scale)
        if kind == "OBJECT_EXP":
            return self.name(node.object())
        if kind in ("PARAM_EXP", "VARIABLE_EXP"):
            return self.variable(node.parameter() if kind == "PARAM_EXP" else node.variable())
        if kind == "BOOL_CONSTANT":
            return "(and)" if node.is_true() else "(or)"
        if kind in ("INT_CONSTANT", "REAL_CONSTANT"):
            return number(node.constant_value())
        parts = [self.expression(part) for part in node.args]
        if kind in ("EXISTS", "FORALL"):
            return form(kind.lower(), form(self.typed(node.variables())), *parts)
        if kind == "IFF":
            return form("and", form("imply", *parts), form("imply", *reversed(parts)))
        if kind not in _CONNECTIVES:
            raise Unsupported(f"PDDL has no expression like {node}")
        return form(_CONNECTIVES[kind], *parts)

    def conjunction(self, nodes: Iterable[Any]) -> str:
        return form("and", *map(self.expression, nodes))

    def effects(self, effects: Iterable[Any]) -> list[str]:
        texts = []
        for effect in effects:
            always = [] if effect.condition.is_true() else [self.expression(effect.condition)]
            for conditions, change in self._changes(effect):
                if conditions := always + conditions:
                    change = form("when", form("and", *conditions), change)
                texts.append(self.forall(effect.forall, change))
        return texts

    def _changes(self, effect: Any) -> Iterator[tuple[list[str], str]]:
        """Each with the conditions under which it is made."""
        target, value = self.target(effect.fluent), self.expression(effect.value)
        if effect.value.is_bool_constant():
            yield [], target if effect.value.is_true() else form("not", target)
        elif effect.fluent.type.is_bool_type():
            yield [value], target
            yield [form("not", value)], form("not", target)
        else:
            if (scale := self.scales.get(effect.fluent.fluent(), 1)) != 1:
                value = form("*", scale, value)
            manner, _, verb = effect.kind.name.lower().rpartition("_")
            yield (
                [],
                form(verb, target, form("*", "#t", value) if manner == "continuous" else value),
            )
