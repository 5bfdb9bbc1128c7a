"""The paper's fragment, written from docs/semantics.md as a researcher would: a subject to certify.

`judge` is faithful. Each of the other functions differs from it in one subtle way.
"""

import operator
import re
from fractions import Fraction
from functools import partial, reduce
from itertools import permutations
from pathlib import Path

from damage import parse

ARITHMETIC = {"+": operator.add, "-": operator.sub, "*": operator.mul, "/": operator.truediv}
BOUNDS = {"=": operator.eq, "<=": operator.le, ">=": operator.ge}
STEP = re.compile(r"(\S+): \((.*)\)(?: \[(.*)\])?")


class Invalid(Exception):
    pass


def need(truth):
    if not truth:
        raise Invalid


def typed(words):
    """Each name with the alternatives of its type."""
    names, words = [], iter(words)
    for word in words:
        if word == "-":
            kind = next(words)
            yield from ((name, [kind] if isinstance(kind, str) else kind[1:]) for name in names)
            names = []
        else:
            names.append(word)
    yield from ((name, ["object"]) for name in names)


def conjuncts(formula):
    if formula[:1] == ["and"]:
        return [each for part in formula[1:] for each in conjuncts(part)]
    return [formula] if formula else []


def ground(tree, binding):
    return binding.get(tree, tree) if isinstance(tree, str) else [ground(t, binding) for t in tree]


def holds(formula, state):
    head, *parts = formula
    if head in ("and", "or"):
        return (all if head == "and" else any)(holds(part, state) for part in parts)
    if head == "not":
        return not holds(parts[0], state)
    if head == "imply":
        return not holds(parts[0], state) or holds(parts[1], state)
    return parts[0] == parts[1] if head == "=" else tuple(formula) in state


def atoms_in(formula):
    if formula[0] in ("and", "or", "not", "imply"):
        return {atom for part in formula[1:] for atom in atoms_in(part)}
    return {tuple(formula)}


def value_of(expression, values):
    if isinstance(expression, str):
        return Fraction(expression)
    if expression[0] not in ARITHMETIC:
        need(tuple(expression) in values)
        return values[tuple(expression)]
    numbers = [value_of(part, values) for part in expression[1:]]
    need(expression[0] != "/" or numbers[1] != 0)
    return -numbers[0] if len(numbers) == 1 else reduce(ARITHMETIC[expression[0]], numbers)


def snap(conditions, effects):
    literals = [literal for effect in effects for literal in conjuncts(effect)]
    adds = frozenset(tuple(each) for each in literals if each[0] != "not")
    return ["and", *conditions], adds, frozenset(tuple(e[1]) for e in literals if e[0] == "not")


class Task:
    def __init__(self, domain, problem):
        sections = [
            each for path in (domain, problem) for each in parse(Path(path).read_text())[2:]
        ]

        def parts(*keys):
            return [each[1:] for each in sections if each[0] in keys]

        self.parents, self.objects = {}, {}
        for table, keys in ((self.parents, [":types"]), (self.objects, [":constants", ":objects"])):
            for name, kind in (pair for words in parts(*keys) for pair in typed(words)):
                table.setdefault(name, []).append(kind)
        self.actions = {
            name: dict(zip(rest[::2], rest[1::2], strict=True))
            for name, *rest in parts(":action", ":durative-action")
        }
        [facts], [[self.goal]] = parts(":init"), parts(":goal")
        self.state = {tuple(fact) for fact in facts if fact[0] != "="}
        self.values = {tuple(fact[1]): Fraction(fact[2]) for fact in facts if fact[0] == "="}

    def descends(self, kind, wanted):
        above = [parent for parents in self.parents.get(kind, []) for parent in parents]
        return kind in wanted or "object" in wanted or any(self.descends(a, wanted) for a in above)

    def step(self, line):
        """Its snap actions with their times, and its invariant with its interval."""
        start, words, duration = STEP.fullmatch(line).groups()
        start, (name, *arguments) = Fraction(start), words.split()
        need(start >= 0 and name in self.actions)
        parameters = dict(typed(self.actions[name][":parameters"]))
        need(len(arguments) == len(parameters))
        for argument, wanted in zip(arguments, parameters.values(), strict=True):
            kinds = self.objects.get(argument, [])
            need(any(all(self.descends(each, wanted) for each in kind) for kind in kinds))
        binding = dict(zip(parameters, arguments, strict=True))
        action = {
            key: conjuncts(ground(t, binding))
            for key, t in self.actions[name].items()
            if key != ":parameters"
        }
        if ":duration" not in action:
            return [(start, snap(action.get(":precondition", []), action[":effect"]))], []
        need(duration is not None and Fraction(duration) >= 0)
        for sign, _, bound in action[":duration"]:
            need(BOUNDS[sign](Fraction(duration), value_of(bound, self.values)))
        end = start + Fraction(duration)

        def at(key, when):
            return [part[2] for part in action.get(key, []) if part[1] == when]

        snaps = [
            (t, snap(at(":condition", w), at(":effect", w)))
            for t, w in ((start, "start"), (end, "end"))
        ]
        return snaps, [(start, end, ["and", *at(":condition", "all")])]


def run(task, plan, slip):
    steps = [task.step(line) for line in Path(plan).read_text().splitlines()]
    snaps = [each for own, _ in steps for each in own]
    state = task.state
    for time in sorted({time for time, _ in snaps}):
        due = [each for when, each in snaps if when == time]
        if slip == "set":
            due = [each for i, each in enumerate(due) if each not in due[:i]]
        for start, end, invariant in (each for _, own in steps for each in own):
            if start < time < end or (start < time == end and slip != "open"):
                need(holds(invariant, state))
        need(all(holds(condition, state) for condition, _, _ in due))
        for (condition, own_adds, _), (_, adds, deletes) in permutations(due, 2):
            changed = (adds - state) | (deletes & state) if slip == "values" else adds | deletes
            need(not atoms_in(condition) & changed and not own_adds & deletes)
        state = state.difference(*(each[2] for each in due)).union(*(each[1] for each in due))
    need(holds(task.goal, state))


def judge(domain, problem, plan, slip=None):
    try:
        run(Task(domain, problem), plan, slip)
    except Invalid:
        return False
    return True


invariant_as_printed = partial(judge, slip="open")
snaps_as_a_set = partial(judge, slip="set")
only_real_changes_interfere = partial(judge, slip="values")
