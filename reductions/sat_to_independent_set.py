"""Satisfiability to independent set, as in the textbooks.

There is a vertex v_{i,j} for the j-th literal of clause i. Two vertices are adjacent
if they are in one clause, or if one's literal is the negation of the other's. K is
the number of clauses.

Forward: take the first true literal of each clause. No two of them are in one
clause, and no two contradict each other.

Backward: an independent set has at most one vertex in each clause, so with K
vertices it has one in every clause. Their literals do not contradict each other,
so all can be made true. A variable that none of them names is made false.
"""

from collections.abc import Iterator

from reductions.definitions.defined import DefinedReduction, Definition
from reductions.definitions.graphs.table import GraphTable
from smti.logic.language import UnknownSet, count, exists
from smti.logic.tracing import Value
from smti.problems.formulas.satisfiability import SatisfiabilityProblem
from smti.problems.formulas.unknown_formula import UnknownFormula


class SatToIndependentSet(DefinedReduction[SatisfiabilityProblem]):
    name = "sat-to-independent-set"
    theorem = "textbook"
    claim = "A formula of m clauses is satisfiable iff an independent set of size m exists."
    accepts = ("sat",)
    produces = "independent-set"

    def define(self, source: UnknownFormula) -> Definition:
        table = GraphTable()
        v = table.family("v", source.occurrences, subscripts=lambda o: o, stands_for=lambda o: o[0])
        for i, j in source.occurrences:
            for k in source.places(i, after=j):
                table.edge(v[i, j], v[i, k], stands_for=i)
        for x in source.variables:
            for i, j in source.occurrences_of(x):
                for other in source.occurrences_of(source.negation(x), outside=i):
                    table.edge(v[i, j], v[other], stands_for=x)

        def forward(true: UnknownSet) -> Iterator[Value]:
            return (v[i, j] for i, j in source.occurrences if source.is_picked(i, j, true))

        def backward(chosen: UnknownSet) -> Iterator[Value]:
            for x in source.variables:
                is_needed = exists(v[each] in chosen for each in source.occurrences_of(x))
                yield x if is_needed else source.negation(x)

        def clauses_of_taken(true: UnknownSet) -> Iterator[tuple[Value, Value]]:
            for i, j in source.occurrences:
                if source.is_picked(i, j, true):
                    yield v[i, j], i

        def clauses_of_chosen(chosen: UnknownSet) -> Iterator[tuple[Value, Value, Value]]:
            """If one clause had no chosen vertex, the others would be too few for them all."""
            for missed in source.clauses:
                for i, j in source.occurrences:
                    if v[i, j] in chosen:
                        yield v[i, j], i, missed

        question = table.question("independent-set", count(source.clauses))
        return Definition(
            question,
            forward,
            backward,
            forward_lemmas=source.picks_nothing,
            forward_pairs=clauses_of_taken,
            backward_pairs=clauses_of_chosen,
        )
