"""The counting relaxation, which supplies the counting arguments that clause learning is bad at.

Keeping a program's main sum low means making the negations of its literals true. We call those
negations the wanted literals. Unit propagation shows which of them exclude each other. Finding the
best set of wanted literals without such a pair is a far smaller problem than the whole program,
and its optimum is a bound for the whole.
"""

from collections import defaultdict
from collections.abc import Iterator, Sequence

from oracles.deadline import Deadline
from oracles.settings import Settings
from smti.program import Limit, Linear, Program


def relax(program: Program, deadline: Deadline, settings: Settings) -> Program | None:
    """A small program that every model of ``program`` satisfies, at the same cost.

    It has a variable for each wanted literal, and its ``parts`` map the one to the other. Returns
    None if the main sum is too long, or has too few exclusions to give a useful bound.
    """
    terms = program.main_sum()
    if not 0 < len(terms) <= settings.counted_literals:
        return None
    wanted = [-literal for _, literal in terms]
    excludes = _exclusions(_Propagator(program, settings.most_consequences), wanted, deadline)
    excluding = sum(1 for others in excludes if others)
    if excluding < settings.excluding_share * len(wanted):
        return None

    relaxed = Program()
    variables = [relaxed.variable(literal) for literal in wanted]
    relaxed.clauses += ([-variables[i]] for i, others in enumerate(excludes) if i in others)
    for clique in _clique_cover(excludes, deadline):
        relaxed.limits.append(Limit(tuple((1, variables[i]) for i in clique), 1))

    main_sum = Linear(tuple((weight, -variables[i]) for i, (weight, _) in enumerate(terms)))
    # If the cost has no terms, then the main sum is that of a limit, and the cost is a constant.
    relaxed.cost = Linear(main_sum.terms if program.cost.terms else (), program.cost.constant)
    # Of the limits, those carry over that bound the main sum from above or from below.
    negated = -Linear(terms)
    for limit in program.limits:
        if limit.terms == terms:
            relaxed.at_most(main_sum, limit.most)
        elif limit.terms == negated.terms:
            relaxed.at_most(-main_sum, limit.most + negated.constant)
    return relaxed


class _Propagator:
    """Unit propagation on the rows and clauses of a program."""

    def __init__(self, program: Program, most_consequences: int) -> None:
        self._most_consequences = most_consequences
        self._rows_with: dict[int, list[list[int]]] = defaultdict(list)
        self._clauses_with: dict[int, list[list[int]]] = defaultdict(list)
        for row in program.rows:
            for literal in row:
                self._rows_with[literal].append(row)
        # A row needs one true literal, so it is a clause too.
        for clause in (*program.rows, *program.clauses):
            for literal in clause:
                self._clauses_with[literal].append(clause)

    def consequences(self, start: int) -> set[int]:
        """Some of the literals that follow from ``start``, itself included.

        If it leads to a contradiction, they include some literal and also its negation.
        """
        true = {start}
        queue = [start]
        for literal in queue:
            implied = [-x for row in self._rows_with[literal] for x in row if x != literal]
            for clause in self._clauses_with[-literal]:
                not_false = [x for x in clause if -x not in true]
                if len(not_false) == 1:
                    implied += not_false
                elif not not_false:
                    implied.append(-start)
            for consequence in implied:
                if consequence not in true:
                    true.add(consequence)
                    queue.append(consequence)
            if len(true) > self._most_consequences or -start in true:
                break
        return true


def _exclusions(
    propagator: _Propagator, literals: Sequence[int], deadline: Deadline
) -> list[set[int]]:
    """For each literal, the indices of those whose consequences contradict its own.

    A literal that excludes itself is false in every model.
    """
    consequences_of = []
    implied_by: dict[int, list[int]] = defaultdict(list)
    for i, literal in enumerate(literals):
        deadline.check()
        consequences = propagator.consequences(literal)
        consequences_of.append(consequences)
        for consequence in consequences:
            implied_by[consequence].append(i)
    return [
        {j for consequence in consequences for j in implied_by[-consequence]}
        for consequences in consequences_of
    ]


def _clique_cover(excludes: list[set[int]], deadline: Deadline) -> Iterator[list[int]]:
    """Cliques that cover every edge of the graph of exclusions, apart from the false literals.

    Each is grown greedily, since "at most one of this clique" is stronger for a larger clique.
    """
    possible = {i for i, others in enumerate(excludes) if i not in others}
    neighbours = [others & possible for others in excludes]
    uncovered = [set(others) for others in neighbours]
    for i in sorted(possible):
        while uncovered[i]:
            deadline.check()
            j = min(uncovered[i])
            clique = [i, j]
            candidates = neighbours[i] & neighbours[j]
            while candidates:
                best = max(candidates, key=lambda c: len(neighbours[c] & candidates))
                clique.append(best)
                candidates &= neighbours[best]
            for member in clique:
                uncovered[member].difference_update(clique)
            yield clique
