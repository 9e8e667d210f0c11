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

from collections import defaultdict
from collections.abc import Iterable, Iterator

from reductions.base.people import Cast, Part
from reductions.base.reduction import Construction, Order, Reduction
from smti.instance import Entries, Instance, Size
from smti.matching import Matching, Pair
from smti.problems.formulas.satisfiability import Assignment
from smti.problems.formulas.two_two import TwoTwoSatProblem
from smti.problems.lists.stable_matching import StableMatchingProblem
from smti.restrictions import Restriction

_PLACES = 1, 2, 3
# The first and the last choice among the y, for each of x_0 to x_3.
_CHOICES = (0, 1), (1, 2), (3, 2), (0, 3)


class MaxShortLists(Reduction[TwoTwoSatProblem]):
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

    def promises(self, source: TwoTwoSatProblem) -> Iterable[Restriction]:
        ties = Restriction.WOMEN_TIES_ONLY, Restriction.TIES_AT_TAILS
        return Restriction.LISTS_OF_THREE, Restriction.EQUAL_SIDES, *ties

    def size(self, source: TwoTwoSatProblem) -> Size:
        m, n, _ = source.dimensions
        return Size(4 * n + 4 * m, 4 * n + 4 * m, 12 * n + 9 * m)

    def build(self, source: TwoTwoSatProblem, order: Order) -> Construction:
        cast = Cast()
        variables = range(1, source.variables + 1)
        clauses = {j: Part("clause", j) for j in range(1, len(source.clauses) + 1)}
        corners = {(v, i): Part("variable", v) for v in variables for i in range(4)}
        places = {(j, s): clauses[j] for j in clauses for s in _PLACES}
        x, p, q = cast.men("x", corners), cast.men("p", places), cast.men("q", clauses)
        y, c, z = cast.women("y", corners), cast.women("c", places), cast.women("z", clauses)

        occurrences = defaultdict(list)
        for j, s in places:
            occurrences[source.clauses[j - 1][s - 1]].append(c[j, s])
        c_of = {
            x[v, i]: woman
            for v in variables
            for i, woman in enumerate(order(occurrences[v]) + order(occurrences[-v]))
        }
        x_of = {woman: man for man, woman in c_of.items()}

        men: dict[str, Entries] = {}
        women: dict[str, Entries] = {}
        for v, i in corners:
            first, last = _CHOICES[i]
            men[x[v, i]] = [y[v, first], c_of[x[v, i]], y[v, last]]
            women[y[v, i]] = [[x[v, h] for h in sorted((i, (i - 1) % 4))]]
        men |= {p[j, s]: [z[j], c[j, s]] for j, s in places}
        men |= {q[j]: [c[j, s] for s in _PLACES] for j in clauses}
        women |= {c[j, s]: [p[j, s], x_of[c[j, s]], q[j]] for j, s in places}
        women |= {z[j]: [[p[j, s] for s in _PLACES]] for j in clauses}

        def forward(true: Assignment) -> Iterator[Pair]:
            yield from ((x[v, i], y[v, i if v in true else (i + 1) % 4]) for v, i in corners)
            for j, clause in enumerate(source.clauses, 1):
                chosen = next(s for s, literal in enumerate(clause, 1) if literal in true)
                yield q[j], c[j, chosen]
                yield from ((p[j, s], z[j] if s == chosen else c[j, s]) for s in _PLACES)

        def backward(matching: Matching) -> list[int]:
            return [v if (x[v, 0], y[v, 0]) in matching else -v for v in variables]

        target = StableMatchingProblem(Instance(men, women), "complete")
        return Construction(target, forward, backward, cast=cast)
