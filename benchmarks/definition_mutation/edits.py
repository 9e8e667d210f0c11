"""The small changes that are made to the Python source of a definition."""

import ast
import re
from collections.abc import Iterable, Iterator, Mapping
from copy import copy
from typing import Any

#: A node, and what takes its place.
Edit = tuple[ast.AST, ast.AST]

_OTHER_FUNCTION = {
    "tie": "in_order",
    "in_order": "tie",
    "any_order": "tie",
    "exists": "forall",
    "forall": "exists",
}
_OTHER_OPERATOR: dict[type[ast.AST], type[ast.AST]] = {
    ast.And: ast.Or,
    ast.Or: ast.And,
    ast.In: ast.NotIn,
    ast.NotIn: ast.In,
    ast.Eq: ast.NotEq,
    ast.NotEq: ast.Eq,
    ast.Lt: ast.LtE,
    ast.LtE: ast.Lt,
    ast.Gt: ast.GtE,
    ast.GtE: ast.Gt,
}
# The places of the arguments that are bounds.
_BOUNDS = {"numbers": (0,), "first": (0,), "question": (1,), "Gap": (0, 1)}


def sides_of_families(modules: Iterable[ast.Module]) -> dict[str, str]:
    """For each variable that is assigned a family: "men", "women" or "vertices"."""
    sides = {}
    for node in (node for module in modules for node in ast.walk(module)):
        if not isinstance(node, ast.Assign):
            continue
        names, values = _elements(node.targets[0]), _elements(node.value)
        for i, name in enumerate(names):
            value = values[i] if len(values) == len(names) else node.value
            if isinstance(value, ast.Call) and re.search("famil|^(wo)?men$", _name(value.func)):
                side = re.search(r"\b(wo)?men\b", ast.unparse(value))
                sides[_name(name)] = side[0] if side else "vertices"
    return sides


def edits_of(function: ast.FunctionDef, sides: Mapping[str, str]) -> Iterator[Edit]:
    """The functions that are defined inside it are left alone."""
    nodes = [node for statement in function.body for node in _own_nodes(statement)]
    for node in nodes:
        yield from _edits_of_node(node)
    uses = [
        node
        for node in nodes
        if isinstance(node, ast.Name | ast.Attribute)
        and isinstance(node.ctx, ast.Load)
        and _name(node) in sides
    ]
    families = {ast.unparse(use): use for use in uses}.values()
    for use in uses:
        for other in families:
            if _name(other) != _name(use) and sides[_name(other)] == sides[_name(use)]:
                yield use, other


def _own_nodes(node: ast.AST) -> Iterator[ast.AST]:
    """Keyword arguments are passed over, since they hold only hints, names and random orders."""
    if not isinstance(node, ast.FunctionDef | ast.keyword):
        yield node
        for child in ast.iter_child_nodes(node):
            yield from _own_nodes(child)


def _edits_of_node(node: ast.AST) -> Iterator[Edit]:
    match node:
        case ast.Assign(targets=[ast.Subscript()], value=ast.Tuple(elts=entries) as row):
            for changed in *_dropped(entries), *_exchanged(entries), *_tied(entries):
                yield row, _changed(row, elts=changed)
        case ast.Call():
            yield from _edits_of_call(node)
        case ast.If(test=test) | ast.IfExp(test=test):
            yield test, ast.UnaryOp(ast.Not(), test)
        case ast.comprehension(ifs=tests):
            yield from ((test, ast.UnaryOp(ast.Not(), test)) for test in tests)
        case ast.BoolOp(op=operator):
            yield node, _changed(node, op=_OTHER_OPERATOR[type(operator)]())
        case ast.Compare(ops=[comparison]) if type(comparison) in _OTHER_OPERATOR:
            yield node, _changed(node, ops=[_OTHER_OPERATOR[type(comparison)]()])
        case ast.Yield() | ast.YieldFrom():
            yield node, ast.YieldFrom(ast.Tuple([], ast.Load()))
        case ast.Expr(value=ast.Call()):
            yield node, ast.Pass()


def _edits_of_call(call: ast.Call) -> Iterator[Edit]:
    name, arguments = _name(call.func), call.args
    if name in _OTHER_FUNCTION:
        yield call, _call(_OTHER_FUNCTION[name], arguments)
    if name in ("tie", "in_order", "any_order") and len(arguments) > 1:
        yield from ((call, _changed(call, args=fewer)) for fewer in _dropped(arguments))
    if name == "in_order":
        yield from ((call, _changed(call, args=other)) for other in _exchanged(arguments))
    for bound in (arguments[i] for i in _BOUNDS.get(name, ()) if i < len(arguments)):
        for operator in ast.Add(), ast.Sub():
            yield bound, ast.BinOp(bound, operator, ast.Constant(1))


def _dropped(entries: list[ast.expr]) -> Iterator[list[ast.expr]]:
    for i in range(len(entries)):
        yield entries[:i] + entries[i + 1 :]


def _exchanged(entries: list[ast.expr]) -> Iterator[list[ast.expr]]:
    for i in range(len(entries) - 1):
        yield [*entries[:i], entries[i + 1], entries[i], *entries[i + 2 :]]


def _tied(entries: list[ast.expr]) -> Iterator[list[ast.expr]]:
    for i in range(len(entries) - 1):
        yield [*entries[:i], _call("tie", entries[i : i + 2]), *entries[i + 2 :]]


def _call(name: str, arguments: list[ast.expr]) -> ast.Call:
    return ast.Call(ast.Name(name, ast.Load()), arguments, [])


def _changed(node: ast.AST, **fields: Any) -> ast.AST:
    changed = copy(node)
    vars(changed).update(fields)
    return changed


def _elements(node: ast.expr) -> list[ast.expr]:
    return node.elts if isinstance(node, ast.Tuple) else [node]


def _name(node: ast.expr) -> str:
    """The last part of a dotted name."""
    return ast.unparse(node).rpartition(".")[2]
