"""A validator for untyped STRIPS, with one bug. docs/first-night.md finds it."""

import re
from pathlib import Path
from typing import Any

SECTIONS = {"domain", "problem", ":domain", ":requirements", ":constants", ":objects", ":init"}
SECTIONS |= {":predicates", ":action", ":goal"}


def read(path: str) -> list[Any]:
    """The file as nested lists of words."""
    text = re.sub(r";.*", "", Path(path).read_text(encoding="utf-8").lower())
    stack: list[list[Any]] = [[]]
    for word in re.findall(r"[()]|[^\s()]+", text):
        if word == "(":
            stack.append([])
        elif word == ")":
            stack[-2].append(stack.pop())
        elif word == "-" or word[0].isdigit():
            raise NotImplementedError("types and times")
        else:
            stack[-1].append(word)
    return stack[0]


def literals(formula: list[Any]) -> list[list[Any]]:
    if formula[:1] == ["and"]:
        return [literal for part in formula[1:] for literal in literals(part)]
    return [formula] if formula else []


def judge(domain: str, problem: str, plan: str) -> bool:
    sections = read(domain)[0][1:] + read(problem)[0][1:]
    if unknown := {section[0] for section in sections} - SECTIONS:
        raise NotImplementedError(unknown.pop())
    part = {section[0]: section[1:] for section in sections}
    actions = {s[1]: dict(zip(s[2::2], s[3::2])) for s in sections if s[0] == ":action"}
    predicates = {predicate[0] for predicate in part.get(":predicates", [])}
    objects = part.get(":constants", []) + part.get(":objects", [])

    def atoms(parts: list[list[Any]], binding: dict[str, str]) -> set[tuple[str, ...]]:
        if unknown := {atom[0] for atom in parts} - predicates:
            raise NotImplementedError(unknown.pop())
        return {tuple(binding.get(word, word) for word in atom) for atom in parts}

    state = atoms(part[":init"], {})
    for name, *arguments in read(plan):
        parameters = actions.get(name, {}).get(":parameters")
        if parameters is None or len(arguments) != len(parameters):
            return False
        if not all(argument in objects for argument in arguments):
            return False
        binding = dict(zip(parameters, arguments))
        if not atoms(literals(actions[name].get(":precondition", [])), binding) <= state:
            return False
        effects = literals(actions[name].get(":effect", []))
        state |= atoms([effect for effect in effects if effect[0] != "not"], binding)
        state -= atoms([effect[1] for effect in effects if effect[0] == "not"], binding)
    return atoms(literals(part[":goal"][0]), {}) <= state
