"""The source that belongs to a definition, and loading it with one edit."""

import ast
import inspect
import sys
from collections.abc import Iterator
from copy import deepcopy
from functools import cache, partial
from importlib import import_module
from types import FrameType, ModuleType
from typing import Any, NamedTuple
from unittest.mock import patch

from benchmarks.definition_mutation.edits import Edit, edits_of, sides_of_families
from reductions.base.reduction import accepted_kinds
from reductions.definitions.defined import Case, DefinedReduction
from reductions.routing.catalogue import REDUCTIONS
from smti.logic import language
from smti.logic.tracing import trace_cases

DEFINED = [name for name, each in REDUCTIONS.items() if isinstance(each, DefinedReduction)]
# The modules that hold parts of definitions, each after those that it imports.
_HELPERS = (
    "reductions.definitions.lists.shared",
    "reductions.definitions.lists.rounds",
    "reductions.definitions.lists.copies",
    "reductions.definitions.blow_up",
)
# An edit may call these in a module that does not import them.
_VOCABULARY = {name: getattr(language, name) for name in ("tie", "in_order", "exists", "forall")}


class Mutant(NamedTuple):
    reduction: str
    module: str
    edit: Edit

    def __str__(self) -> str:
        old, new = self.edit
        place = f"{self.module}:{vars(old)['lineno']}:{vars(old)['col_offset'] + 1}"
        return f"{self.reduction}, {place}: {ast.unparse(old)} -> {ast.unparse(new)}"


def mutants_of(name: str) -> list[Mutant]:
    """Every edit of a function that runs when the table and the maps are traced.

    So helpers are included, and lemmas, hints and preconditions are not.
    """
    run = _functions_run(name)
    modules = [module for module in _modules_of(name) if any(module == each for each, _ in run)]
    sides = sides_of_families(map(_tree, modules))
    found = [
        Mutant(name, module, edit)
        for module in modules
        for node in ast.walk(_tree(module))
        if isinstance(node, ast.FunctionDef) and (module, _first_line(node)) in run
        for edit in edits_of(node, sides)
    ]
    # Two edits may have one result, as do "not (a in b)" and "a not in b".
    return [*{_normalised(mutant): mutant for mutant in found}.values()]


def loaded(name: str, mutant: Mutant | None = None) -> DefinedReduction[Any]:
    """The reduction from new copies of its modules, so that no other reduction is changed."""
    original = type(REDUCTIONS[name])
    with patch.dict(sys.modules):
        for module in _modules_of(name):
            tree = _tree(module)
            if mutant and mutant.module == module:
                old, new = mutant.edit
                tree = deepcopy(tree, {id(old): new})
            namespace = sys.modules[module] = ModuleType(module)
            vars(namespace).update(_VOCABULARY)
            code = compile(ast.fix_missing_locations(tree), f"<{module}>", "exec")
            exec(code, vars(namespace))
    # A route knows a blow-up by its base class, of which the copy is another.
    bases = getattr(namespace, original.__name__), *original.__bases__
    reduction: DefinedReduction[Any] = type(original.__name__, bases, {})()
    return reduction


def _modules_of(name: str) -> tuple[str, ...]:
    return *_HELPERS, type(REDUCTIONS[name]).__module__


@cache
def _tree(module: str) -> ast.Module:
    return ast.parse(inspect.getsource(import_module(module)))


def _first_line(function: ast.FunctionDef) -> int:
    return min([function.lineno, *(each.lineno for each in function.decorator_list)])


def _normalised(mutant: Mutant) -> tuple[ast.AST, str]:
    old, new = mutant.edit
    match new:
        case ast.UnaryOp(ast.Not(), ast.Compare(ops=[ast.In() | ast.NotIn() | ast.Eq()])):
            return old, "negated"
        case ast.Compare(ops=[ast.In() | ast.NotIn() | ast.NotEq()]):
            return old, "negated"
    return old, ast.dump(new)


def _functions_run(name: str) -> set[tuple[str, int]]:
    """Each by its module and its first line."""
    run = set()

    def note(frame: FrameType, event: str, argument: object) -> None:
        run.add((frame.f_globals.get("__name__", ""), frame.f_code.co_firstlineno))

    reduction, earlier = loaded(name), sys.getprofile()
    sys.setprofile(note)
    try:
        for case in _cases_of(reduction):
            _ = case.forward, case.backward
    finally:
        sys.setprofile(earlier)
    return run


def _cases_of(reduction: DefinedReduction[Any]) -> Iterator[Case]:
    for kind in accepted_kinds(reduction):
        assert kind.statement is not None
        source = kind.statement.unknown_input
        for path in trace_cases(partial(reduction.define, source)):
            yield Case(source, *path)
