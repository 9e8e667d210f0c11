"""A (2,2)-formula to complete stable matching, with no list longer than 3.

A variable has four men, x_0 and x_1 for its positive occurrences and x_2 and x_3 for
its negative ones. The woman c(x) stands for the place in a clause where x occurs:

    x_0: y_0 c(x_0) y_1      y_0: (x_0 x_3)
    x_1: y_1 c(x_1) y_2      y_1: (x_0 x_1)
    x_2: y_3 c(x_2) y_2      y_2: (x_1 x_2)
    x_3: y_0 c(x_3) y_3      y_3: (x_2 x_3)

A clause has the places s = 1, 2, 3, and x(c_s) is the man who occurs there:

    p_s: z c_s               c_s: p_s x(c_s) q
    q:   c_1 c_2 c_3         z:   (p_1 p_2 p_3)

In a complete matching the four y need all four x, and their cycle can be matched in two
ways. With the pairs x_i y_i, the men x_0 and x_1 have their first choice and the other
two their last: the variable is true. With x_i y_{i+1} it is the other way round. So a
man would leave for c(x) just if his literal is false.

In a clause, z takes some p_s, the other two p marry their c, and c_s is left with q.
She prefers p_s, who has his first choice, and x(c_s). So the matching is stable just if
in every clause the literal at the place of q's wife is true.
"""

from collections.abc import Iterator

from reductions.definitions.defined import DefinedReduction, Definition
from reductions.definitions.family import Family
from reductions.definitions.lists.shared import Couples
from reductions.definitions.lists.table import Section, Table
from smti.logic.language import UnknownSet, those, tie
from smti.logic.tracing import Collection, Value
from smti.problems.formulas.two_two import TwoTwoSatProblem
from smti.problems.formulas.unknown_formula import UnknownTwoTwoFormula
from smti.restrictions import Restriction


class MaxShortLists(DefinedReduction[TwoTwoSatProblem]):
    name = "max-short-lists"
    theorem = "later result"
    claim = (
        "A (2,2)-formula is satisfiable iff a complete stable matching exists, "
        "with no list longer than 3."
    )
    accepts = ("two-two-sat",)
    produces = "complete"
    follows = "two-two-sat"
    needs_earlier_steps = True
    ensures = (
        Restriction.LISTS_OF_THREE,
        Restriction.EQUAL_SIDES,
        Restriction.WOMEN_TIES_ONLY,
        Restriction.TIES_AT_TAILS,
    )

    def define(self, source: UnknownTwoTwoFormula) -> Definition:
        table = Table()
        men, women = table.men, table.women
        corners = those((v, i) for v in source.variables for i in range(4))
        x, y = _family(men, "x", corners), _family(women, "y", corners)
        p, c = _family(men, "p", source.occurrences), _family(women, "c", source.occurrences)
        q, z = men.family("q", source.clauses), women.family("z", source.clauses)

        def women_of(literal: Value) -> Iterator[Value]:
            return (c[occurrence] for occurrence in source.occurrences_of(literal))

        # The two men of a literal may take its two occurrences in either order.
        is_swapped = table.swaps(source.literals, women_of)

        def is_early(literal: Value, j: Value, s: Value) -> Value:
            """Whether the occurrence is that of x_0 or x_2, and not that of x_1 or x_3."""
            return source.is_first(j, s) != is_swapped(literal)

        def c_of(v: Value, i: int) -> Iterator[Value]:
            literal = v if i < 2 else source.negation(v)
            for j, s in source.occurrences_of(literal):
                if is_early(literal, j, s) == (i % 2 == 0):
                    yield c[j, s]

        def x_of(j: Value, s: Value) -> Value:
            literal = source.literal(j, s)
            i = 0 if is_early(literal, j, s) else 1
            if source.is_positive(literal):
                return x[literal, i]
            return x[source.negation(literal), i + 2]

        for v in source.variables:
            men[x[v, 0]] = y[v, 0], c_of(v, 0), y[v, 1]
            men[x[v, 1]] = y[v, 1], c_of(v, 1), y[v, 2]
            men[x[v, 2]] = y[v, 3], c_of(v, 2), y[v, 2]
            men[x[v, 3]] = y[v, 0], c_of(v, 3), y[v, 3]
            women[y[v, 0]] = tie(x[v, 0], x[v, 3])
            women[y[v, 1]] = tie(x[v, 0], x[v, 1])
            women[y[v, 2]] = tie(x[v, 1], x[v, 2])
            women[y[v, 3]] = tie(x[v, 2], x[v, 3])
        for j, s in source.occurrences:
            men[p[j, s]] = z[j], c[j, s]
            women[c[j, s]] = p[j, s], x_of(j, s), q[j]
        for j in source.clauses:
            men[q[j]] = (c[j, s] for s in source.places(j))
            women[z[j]] = tie(p[j, s] for s in source.places(j))

        def forward(true: UnknownSet) -> Couples:
            for v, i in corners:
                yield x[v, i], y[v, i if v in true else (i + 1) % 4]
            for j, s in source.occurrences:
                if source.is_picked(j, s, true):
                    yield q[j], c[j, s]
                    yield p[j, s], z[j]
                else:
                    yield p[j, s], c[j, s]

        def backward(matching: UnknownSet) -> Iterator[Value]:
            for v in source.variables:
                yield v if (x[v, 0], y[v, 0]) in matching else source.negation(v)

        return Definition(
            table.question("complete"), forward, backward, forward_lemmas=source.picks_nothing
        )


def _family(section: Section, letter: str, indices: Collection) -> Family:
    """People with two subscripts, of which the first is the part that they stand for."""
    return section.family(letter, indices, subscripts=lambda i: i, stands_for=lambda i: i[0])
