"""What the mutator asks of a C++ syntax tree. It knows no types, and so needs no compiler."""

from collections.abc import Iterator

import tree_sitter_cpp
from tree_sitter import Language, Node, Parser

LOGICAL = ("&&", "||")
COMPARISONS = ("==", "!=", "<", "<=", ">", ">=")
LOOPS = ("for_statement", "for_range_loop", "while_statement")
# Those of the standard library. The sources' own are found by their return type.
PREDICATES = {"contains", "empty", "equal", "all_of", "any_of", "none_of"}


def parse(source: str, name: str) -> Node:
    root = Parser(Language(tree_sitter_cpp.language())).parse(source.encode()).root_node
    for node in below(root):
        if node.is_error or node.is_missing:
            raise ValueError(f"{name}:{line_of(node)}: the mutator cannot parse this")
    return root


def below(node: Node) -> Iterator[Node]:
    yield node
    for child in node.children:
        yield from below(child)


def above(node: Node) -> Iterator[Node]:
    while node.parent:
        node = node.parent
        yield node


def field(node: Node, name: str) -> Node:
    child = node.child_by_field_name(name)
    assert child, f"a {node.type} has no {name}"
    return child


def text_of(node: Node) -> str:
    return (node.text or b"").decode()


def line_of(node: Node) -> int:
    return node.start_point.row + 1


def operator_of(node: Node) -> str:
    operator = node.child_by_field_name("operator")
    return text_of(operator) if operator else ""


def name_in(node: Node) -> str:
    """The last name of a declarator or a callee, such as `min` for `std::min<int>`."""
    for part in ("declarator", "field", "name"):
        if inner := node.child_by_field_name(part):
            return name_in(inner)
    return name_in(node.children[-1]) if node.type == "reference_declarator" else text_of(node)


def callee_of(node: Node) -> str:
    return name_in(field(node, "function")) if node.type == "call_expression" else ""


def owner_of(node: Node) -> str:
    """The function that it is in, or else the class."""
    for outer in above(node):
        if outer.type in ("function_definition", "struct_specifier", "class_specifier"):
            return name_in(outer)
    return ""


def predicates_in(root: Node) -> set[str]:
    return {
        name_in(node)
        for node in below(root)
        if node.type == "function_definition"
        and (result := node.child_by_field_name("type"))
        and text_of(result) == "bool"
    }


def holder_of(node: Node) -> Node:
    """Its parent, but for parentheses."""
    return next(outer for outer in above(node) if outer.type != "parenthesized_expression")


def decided_by(node: Node) -> str:
    """The kind of statement or expression that has this as its condition, if any."""
    parent = node.parent
    if parent and parent.type == "condition_clause" and node == field(parent, "value"):
        kind = holder_of(parent).type
        return "" if kind == "switch_statement" else kind
    is_condition = parent and node == parent.child_by_field_name("condition")
    return parent.type if parent and is_condition and node.type != "condition_clause" else ""


def statements_in(block: Node) -> list[Node]:
    return [child for child in block.named_children if child.type != "comment"]


def is_all_of_an_if(statement: Node) -> bool:
    """Whether it is the only thing that an `if` without an `else` does."""
    holder = holder_of(statement)
    if holder.type == "compound_statement" and len(statements_in(holder)) == 1:
        holder = holder_of(holder)
    return holder.type == "if_statement" and not holder.child_by_field_name("alternative")


def ends_function(statement: Node) -> bool:
    """Whether control would leave the function if it went past this."""
    holder = holder_of(statement)
    if holder.type in ("function_definition", "lambda_expression"):
        return True
    is_block = holder.type in ("compound_statement", "case_statement", "switch_statement")
    return is_block and statements_in(holder)[-1] == statement and ends_function(holder)
