"""The truth of a formula about a real problem, by trying every value of every variable.

This shares nothing with the compiler that runs definitions, nor with the solver.
"""

import math
import operator
from functools import cache
from itertools import product

from smti.logic.syntax import (
    Abbreviation,
    Apply,
    Count,
    Label,
    Member,
    Numbers,
    Operation,
    Some,
    Variable,
)
from smti.logic.translation import formula

formula_of = cache(formula)
OPERATIONS = {
    "not": operator.not_,
    "=": operator.eq,
    "<": operator.lt,
    "<=": operator.le,
    "+": lambda *numbers: sum(numbers),
    "-": operator.sub,
    "*": lambda *numbers: math.prod(numbers),
    "ite": lambda condition, then, otherwise: then if condition else otherwise,
}


class Structure:
    """``given`` has a function for each symbol that is no part of the problem, by its name."""

    def __init__(self, problem, given=None, names=None):
        self.problem, self.given, self.names = problem, given or {}, names or {}
        self.meanings = {}

    def elements(self, sort):
        if sort.name == "number":
            return range(1, self.value(formula(sort.key.limit)) + 1)
        problem = self.problem
        return {
            "vertex": lambda: problem.graph,
            "vertex of A": lambda: problem.sides[0],
            "vertex of B": lambda: problem.sides[1],
            "variable": lambda: range(1, problem.variables + 1),
            "clause": lambda: range(1, len(problem.clauses) + 1),
            "place": lambda: range(1, max(map(len, problem.clauses), default=0) + 1),
            "man": lambda: problem.instance.men,
            "woman": lambda: problem.instance.women,
        }[sort.name]()

    def turns(self, node, values):
        for turn in product(*(self.elements(variable.sort) for variable in node.variables)):
            yield self.value(node.condition, values | dict(zip(node.variables, turn, strict=True)))

    def yielded(self, branches):
        """All that some branches yield."""
        for branch in branches:
            for turn in product(*(self.elements(variable.sort) for variable in branch.variables)):
                values = dict(zip(branch.variables, turn, strict=True))
                if self.value(branch.condition, values):
                    yield self.value(formula(branch.item), values)

    def value(self, node, values=None):
        values = values or {}
        match node:
            case int():
                return node
            case Label(number):
                return number
            case Variable():
                return values[node]
            case tuple():
                return tuple(self.value(part, values) for part in node)
            case Member(family, index):
                index = self.value(index, values)
                if family.meaning:
                    return family.meaning(self.problem)[index]
                return self.names[family].get(index) if family in self.names else (family, index)
            case Operation("and", parts):
                return all(self.value(part, values) for part in parts)
            case Operation("or", parts):
                return any(self.value(part, values) for part in parts)
            case Operation(name, parts):
                return OPERATIONS[name](*self.value(parts, values))
            case Some():
                return any(self.turns(node, values))
            case Count():
                return sum(self.turns(node, values))
            case Apply(Numbers(), (_,)):
                return True
            case Apply(Abbreviation(_, meaning), arguments):
                own = dict(zip(meaning.variables, self.value(arguments, values), strict=True))
                return self.value(formula_of(meaning.condition), own)
            case Apply(function, arguments):
                if getattr(function, "meaning", None) is None:
                    return self.given[function.name](*self.value(arguments, values))
                if function not in self.meanings:
                    self.meanings[function] = function.meaning(self.problem)
                meaning = self.meanings[function]
                return meaning(*self.value(arguments, values)) if arguments else meaning
        raise TypeError(node)
