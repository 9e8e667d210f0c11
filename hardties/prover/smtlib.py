"""Formulas in SMT-LIB 2, the language that solvers read. A proof trusts this module."""

import re
from collections.abc import Hashable, Iterable, Sequence

from smti.logic.syntax import (
    BOOL,
    INT,
    Apply,
    Count,
    Operation,
    Some,
    Sort,
    Term,
    Variable,
    canonical,
    free_variables,
    shape_of,
    sort_of,
    terms_of,
)


def _function_key(term: Apply) -> Hashable:
    return canonical(term.function), shape_of(term.arguments)


class Script:
    """The question whether some formulas can all be true.

    A free variable is a constant. A count is a function of its free variables, of which the
    solver knows only what the formulas say. Names depend only on the formulas, so the same
    question always has the same text, and gets the same answer.
    """

    def __init__(self, formulas: Iterable[Term]) -> None:
        self._names: dict[Hashable, str] = {}
        self._declarations: list[str] = []
        self._assertions = [f"(assert {self.term(formula)})" for formula in formulas]

    def name_of(self, thing: Sort | Variable | Apply) -> str | None:
        """What the script calls a sort, a constant or an applied function, if it has it."""
        if isinstance(thing, Apply):
            return self._names.get(_function_key(thing))
        return self._names.get(("constant", thing) if isinstance(thing, Variable) else thing)

    def __str__(self) -> str:
        lines = "(set-logic ALL)", *self._declarations, *self._assertions, "(check-sat)"
        return "\n".join(lines) + "\n"

    def term(self, term: Term, bound: frozenset[Variable] = frozenset()) -> str:
        match term:
            case bool():
                return "true" if term else "false"
            case int():
                return str(term) if term >= 0 else f"(- {-term})"
            case Variable(sort) if term in bound:
                return self._name(term, sort.name)
            case Variable(sort):
                return self._applied(("constant", term), sort.name, (), sort, bound)
            case Apply(function, arguments):
                key = _function_key(term)
                return self._applied(key, function.name, terms_of(arguments), function.sort, bound)
            case Count():
                parameters = free_variables(term)
                key = canonical(Some(parameters, term))
                return self._applied(key, "count", parameters, INT, bound)
            case Operation(name, arguments):
                return f"({name} {' '.join(self.term(part, bound) for part in arguments)})"
            case Some(variables, condition):
                declared = " ".join(map(self._declared, variables))
                return f"(exists ({declared}) {self.term(condition, bound.union(variables))})"
        raise TypeError(f"{type(term).__name__} is no part of a formula")

    def _declared(self, variable: Variable) -> str:
        return f"({self._name(variable, variable.sort.name)} {self._sort(variable.sort)})"

    def _applied(
        self,
        function: Hashable,
        word: str,
        arguments: Sequence[Term],
        result: Sort,
        bound: frozenset[Variable],
    ) -> str:
        """The function applied to the arguments. It is declared at its first use."""
        is_new = function not in self._names
        name = self._name(function, word)
        if is_new:
            sorts = [self._sort(sort_of(argument)) for argument in arguments]
            signature = f"({' '.join(sorts)}) {self._sort(result)}"
            self._declarations.append(f"(declare-fun {name} {signature})")
        if not arguments:
            return name
        return f"({name} {' '.join(self.term(argument, bound) for argument in arguments)})"

    def _sort(self, sort: Sort) -> str:
        if sort in (BOOL, INT):
            return sort.name
        if sort not in self._names:
            self._declarations.append(f"(declare-sort {self._name(sort, sort.name.title())} 0)")
        return self._names[sort]

    def _name(self, thing: Hashable, word: str) -> str:
        """The number makes it differ from every other name, SMT-LIB's own included."""
        letters = re.sub("[^A-Za-z_]", "", word)
        return self._names.setdefault(thing, f"{letters}_{len(self._names)}")
