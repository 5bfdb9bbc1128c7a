"""Rewrite one C++ file so that each of its mutants can be switched on at run time.

Each rule takes a node and its text, in which the parts have been rewritten already, and returns
that text with its own mutants added. switches.hpp has the functions that the new text calls.
"""

from collections import Counter
from dataclasses import dataclass

from tree_sitter import Node

from . import syntax
from .syntax import callee_of, field, holder_of, operator_of, text_of

# For each order, the one with the other boundary and the one that points the other way.
ORDERS = {"<": ("<=", ">"), "<=": ("<", ">="), ">": (">=", "<"), ">=": (">", "<=")}
ARITHMETIC = {"+": "-", "-": "+", "/": "*", "%": "/", "+=": "-=", "-=": "+="}
EXTREMES = {"min": "max", "max": "min"}
QUANTIFIERS = {"all_of": "any_of", "any_of": "all_of", "none_of": "not all_of"}
SHORT_LOOPS = ("first only", "first skipped", "last skipped")
JUMPS = ("return_statement", "break_statement", "continue_statement", "throw_statement")
# These are needed at compile time, or have no meaning.
UNTOUCHED = ("template_argument_list", "parameter_list", "enumerator_list", "static_assert")
LONGEST_TEXT = 72


@dataclass(frozen=True)
class Mutant:
    number: int
    file: str
    line: int
    function: str
    change: str  # The original text, and what becomes of it.

    @property
    def key(self) -> str:
        """It stays the same when the file is edited outside the function."""
        return f"{self.file} {self.function}: {self.change}"


def quoted(node: Node) -> str:
    """Its text on one line. A loop is known by its head."""
    source = node.text or b""
    if node.type in syntax.LOOPS:
        source = source[: field(node, "body").start_byte - node.start_byte]
    text = " ".join(source.decode().split())
    half = LONGEST_TEXT // 2
    return f"`{text}`" if len(text) <= LONGEST_TEXT else f"`{text[:half]}...{text[-half:]}`"


def spliced(node: Node, parts: dict[Node, str]) -> str:
    """Its text, with these for its children."""
    source, start, done, pieces = node.text or b"", node.start_byte, 0, []
    for child in node.children:
        pieces += [source[done : child.start_byte - start].decode(), parts[child]]
        done = child.end_byte - start
    return "".join(pieces) + source[done:].decode()


class Mutator:
    """Appends the mutants of a file to a list, in which their places are their numbers."""

    def __init__(self, file: str, predicates: set[str], mutants: list[Mutant]) -> None:
        self.file = file
        self.predicates = syntax.PREDICATES | predicates
        self.mutants = mutants
        self.seen: Counter[tuple[str, str]] = Counter()

    def rewrite(self, node: Node) -> str:
        if node.type.startswith(UNTOUCHED) or self.only_reserves(node):
            return text_of(node)
        parts = {child: self.rewrite(child) for child in node.children}
        if not syntax.owner_of(node):
            return spliced(node, parts)
        if node.type in syntax.LOOPS:
            return self.loop(node, parts)
        if node.type == "expression_statement" or node.type in JUMPS:
            return self.statement(node, spliced(node, parts))
        return self.decision(node, self.operation(node, parts))

    @staticmethod
    def only_reserves(node: Node) -> bool:
        return node.type == "expression_statement" and callee_of(node.children[0]) == "reserve"

    def add(self, node: Node, *mutations: str) -> int:
        """Returns the number of the first. The others follow it."""
        first, function = len(self.mutants), syntax.owner_of(node)
        for mutation in mutations:
            change = f"{quoted(node)} {mutation}"
            self.seen[function, change] += 1
            if self.seen[function, change] > 1:
                change += f" #{self.seen[function, change]}"
            line = syntax.line_of(node)
            self.mutants.append(Mutant(len(self.mutants), self.file, line, function, change))
        return first

    def either(self, node: Node, mutation: str, mutated: str, original: str) -> str:
        return f"(mutation::is_on({self.add(node, mutation)}) ? ({mutated}) : ({original}))"

    def statement(self, node: Node, text: str) -> str:
        # The first is the same mutant as a false condition, and the second would not compile.
        if syntax.is_all_of_an_if(node) or (node.type in JUMPS and syntax.ends_function(node)):
            return text
        return f"{{ if (!mutation::is_on({self.add(node, 'dropped')})) {text} }}"

    def loop(self, node: Node, parts: dict[Node, str]) -> str:
        body = field(node, "body")
        if node.type == "for_range_loop":
            n, elements = self.add(node, *SHORT_LOOPS), field(node, "right")
            before = f"auto&& range_{n} = {parts[elements]}; "
            before += f"mutation::Loop loop_{n}({n}, std::ranges::distance(range_{n}));"
            parts[elements] = f"range_{n}"
            guard = f"if (loop_{n}.skips()) continue;"
        elif node.child_by_field_name("condition") or not syntax.ends_function(node):
            n = self.add(node, SHORT_LOOPS[0])
            before = f"int rounds_{n} = 0;"
            guard = f"if (rounds_{n}++ > 0 && mutation::is_on({n})) break;"
        else:
            return spliced(node, parts)
        parts[body] = f"{{ {guard} {parts[body]} }}"
        return f"{{ {before} {spliced(node, parts)} }}"

    def decision(self, node: Node, text: str) -> str:
        """Forces and negates a truth value."""
        decided = syntax.decided_by(node)
        if node.type == "declaration" and decided:
            n = self.add(node, "true", "false", "negated")
            return f"{text}; mutation::decide({n}, bool({syntax.name_in(node)}))"
        if not node.is_named or (node.type == "parenthesized_expression" and not decided):
            return text
        if decided in syntax.LOOPS:
            return f"mutation::force({self.add(node, 'false')}, false, bool({text}))"
        joint = operator_of(holder_of(node))
        if joint in syntax.LOGICAL and operator_of(node) != joint:
            n = self.add(node, "dropped", "negated")
            return f"mutation::operand({n}, {str(joint == '&&').lower()}, bool({text}))"
        if decided or (self.is_truth(node) and joint not in (*syntax.LOGICAL, "!")):
            return f"mutation::decide({self.add(node, 'true', 'false', 'negated')}, bool({text}))"
        return text

    def is_truth(self, node: Node) -> bool:
        if callee_of(node) in self.predicates:
            return holder_of(node).type != "expression_statement"
        return operator_of(node) in (*syntax.LOGICAL, *syntax.COMPARISONS, "!")

    def operation(self, node: Node, parts: dict[Node, str]) -> str:
        text = spliced(node, parts)
        if node.type in ("true", "false", "number_literal"):
            return self.constant(node, text)
        if node.type in ("binary_expression", "assignment_expression"):
            return self.binary(node, parts[field(node, "left")], parts[field(node, "right")], text)
        if node.type == "unary_expression" and operator_of(node) == "-":
            return self.either(node, "sign dropped", parts[field(node, "argument")], text)
        callee = callee_of(node)
        if callee in EXTREMES and field(node, "arguments").named_child_count == 2:
            other = EXTREMES[callee]
            return self.either(node, f"{callee} -> {other}", text.replace(callee, other, 1), text)
        if callee in QUANTIFIERS:
            n = self.add(node, *SHORT_LOOPS, f"{callee} -> {QUANTIFIERS[callee]}")
            return f"mutation::{callee}({n}, {parts[field(node, 'arguments')][1:]}"
        return text

    def constant(self, node: Node, text: str) -> str:
        if node.type != "number_literal":
            others = [str(text == "false").lower()]
        elif text.isdecimal():
            others = [str(other) for other in (int(text) + 1, int(text) - 1) if other >= 0]
        else:
            return text
        place = next(outer for outer in syntax.above(node) if not outer.type.endswith("_list"))
        for other in others:
            n = self.add(place, f"{text_of(node)} -> {other}")
            text = f"(mutation::is_on({n}) ? {other} : {text})"
        return text

    def binary(self, node: Node, left: str, right: str, text: str) -> str:
        op = operator_of(node)
        if op in ORDERS:
            if op == "<" and syntax.decided_by(node) == "for_statement":
                left = f"{left} + int(mutation::is_on({self.add(node, 'bound one less')}))"
            n = self.add(node, *(f"{op} -> {other}" for other in ORDERS[op]))
            return f'mutation::compare({n}, "{op}", {left}, {right})'
        if op in ARITHMETIC:
            other = ARITHMETIC[op]
            return self.either(node, f"{op} -> {other}", f"{left} {other} ({right})", text)
        # Not all that can be multiplied can be divided.
        return self.either(node, "factor dropped", left, text) if op == "*" else text
