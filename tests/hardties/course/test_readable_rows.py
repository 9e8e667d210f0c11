"""A table is worded from a rewritten tree, which must write the same lists as the definition."""

import operator
from collections import Counter

import pytest

from hardties import REDUCTIONS
from hardties.course.tables.folding import ENTRIES
from hardties.course.tables.list_table import ListTable
from hardties.course.text.lesson_files import LessonInput, lesson_texts
from hardties.definitions import DefinedReduction
from reductions.base.reduction import accepted_kinds
from reductions.definitions.defined import traced
from reductions.definitions.lists.contents import Contents
from smti.instance import listed
from smti.logic import syntax as tree

OPERATIONS = {
    "and": lambda *parts: all(parts),
    "or": lambda *parts: any(parts),
    "not": operator.not_,
    "=": operator.eq,
    "<": operator.lt,
    "<=": operator.le,
    "+": operator.add,
    "-": operator.sub,
}
# Women with no level, with two, and with one tie of each length up to 5.
TIES = """
m1: w1 w2 w3 w4 w5 w6
m2: w2 w3 w4 w5 w6
m3: w5 w4 w3
m4: w4 w5
m5: w5

w1: m1
w2: (m2 m1)
w3: (m3 m1 m2)
w4: (m4 m3 m2 m1)
w5: (m2 m5 m4 m1 m3)
w6: m1 m2
w7:
"""
MORE_INPUTS = {"two-ties": [LessonInput(TIES)], "min-short-ties": [LessonInput(TIES, k=3)]}


class Reader:
    """Works out a tree on a real input. It knows the symbols that the rewriting brings in."""

    def __init__(self, problem, families):
        self.problem = problem
        self.indices = {family.symbol: family.indices for family in families}

    def value(self, node, at):
        match node:
            case tree.Variable():
                return at[node]
            case tree.Label(number):
                return number
            case tuple():
                return tuple(self.value(part, at) for part in node)
            case tree.Member(family, index):
                index = self.value(index, at)
                return family.meaning(self.problem)[index] if family.meaning else (family, index)
            case tree.Operation(name, arguments):
                return OPERATIONS[name](*self.value(arguments, at))
            case tree.Exists(block):
                return any(self.values(block, at))
            case tree.Total(block):
                return len([*self.values(block, at)])
            case tree.Numbers(limit):
                return range(1, self.value(limit, at) + 1)
            case tree.Apply(function, (tree.Member(family, (*start, _)),)) if function is ENTRIES:
                start = self.value(tuple(start), at)
                return [i[-1] for i in self.values(self.indices[family], {}) if i[:-1] == start]
            case tree.Apply(function, arguments):
                return self.applied(function, self.value(arguments, at))
        return node

    def applied(self, function, arguments):
        if not isinstance(function, tree.Symbol):
            values = dict(zip(function.meaning.variables, arguments, strict=True))
            return self.value(function.meaning.condition, values)
        if function.meaning:
            meaning = function.meaning(self.problem)
            return meaning(*arguments) if arguments else meaning
        if function.name in ("sort", "is_swapped"):
            return function.name == "sort" and arguments[0]
        owner, *place = arguments
        instance = self.problem.instance
        people = [*listed({**instance.men, **instance.women}[owner])]
        return dict(enumerate(people, 1))[place[0]] if place else len(people)

    def values(self, block, at):
        match block:
            case tree.Yield(item):
                yield self.value(item, at)
            case tree.Steps(steps):
                for step in steps:
                    yield from self.values(step, at)
            case tree.If(condition, then, otherwise):
                yield from self.values(then if self.value(condition, at) else otherwise, at)
            case tree.For(variables, over):
                for turn in self.value(over, at):
                    named = zip(variables, turn if len(variables) > 1 else [turn], strict=True)
                    yield from self.values(block.body, at | dict(named))
            case tree.Tie(body) | tree.AnyOrder(body):
                yield type(block), frozenset(Counter(self.values(body, at)).items())
            case tree.CopiedTies(_, body):
                yield type(block), tuple(self.values(body, at))
            case tree.Row(side, owner, entries):
                yield side, self.value(owner, at), tuple(self.values(entries, at))


@pytest.mark.parametrize(
    "name", [name for name, each in REDUCTIONS.items() if isinstance(each, DefinedReduction)]
)
def test_the_rewritten_rows_are_the_same_on_real_inputs(name):
    reduction = REDUCTIONS[name]
    for lesson_input in [*lesson_texts()[name].examples.values(), *MORE_INPUTS.get(name, [])]:
        problem = lesson_input.as_source_of(reduction)
        case = traced(reduction, accepted_kinds(reduction)[0]).case_for(problem)
        contents = getattr(case.definition.question, "contents", None)
        if isinstance(contents, Contents):
            reader = Reader(problem, contents.families)
            rewritten = tree.Steps(tuple(ListTable(contents, case.rows).readable_rows()))
            rows = Counter(reader.values(case.rows, {}))
            assert rows and Counter(reader.values(rewritten, {})) == rows
