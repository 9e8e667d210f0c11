"""The order encoding on CaDiCaL.

Each entry of a list has a *prefix variable*, which says "matched to this entry or an earlier one".
Stability is then one clause of two literals for each pair. A bound on the size is a totalizer.
Optima come from PySAT's core-guided MaxSAT search RC2, with CaDiCaL underneath.
"""

from collections import defaultdict
from itertools import pairwise

from pysat.card import CardEnc, EncType
from pysat.examples.rc2 import RC2
from pysat.formula import WCNF
from pysat.solvers import Solver

from benchmarks.baselines import pairs_with
from smti.instance import Preferences, Side, listed
from smti.matching import Matching, ranks
from smti.problems.lists.stable_matching import StableMatchingProblem

_SOLVER_NAME = "cadical195"
# The first variable is made false, and serves as that constant.
_FALSE = 1


def solve(problem: StableMatchingProblem) -> Matching | None:
    encoding = _OrderEncoding(problem)
    model = _cheapest_model(encoding) if encoding.penalties else _any_model(encoding)
    if model is None:
        return None
    true_literals = set(model)
    matching = frozenset(pair for pair, x in encoding.married.items() if x in true_literals)
    # A bound on the weight has no clauses. The least weight is found, and compared with it here.
    if problem.goal == "egalitarian" and problem.bound is not None:
        return matching if problem.value(matching) <= problem.bound else None
    return matching


class _OrderEncoding:
    def __init__(self, problem: StableMatchingProblem) -> None:
        self._problem = problem
        self._last_variable = _FALSE
        #: The variable of each acceptable pair.
        self.married = {
            (man, woman): self._new_variable()
            for man, preferences in problem.instance.men.items()
            for woman in listed(preferences)
        }
        self.clauses = [[-_FALSE]]
        #: What it costs to make a literal true. A best matching has the least total cost.
        self.penalties: dict[int, int] = {}
        # The clause for each pair's variable says that one of the two has a partner at least as
        # good as the other.
        self._stability_clauses: dict[int, list[int]] = defaultdict(list)
        # Each man who has a list has a variable here, which says that he is matched.
        self._man_is_matched: list[int] = []
        # The variable for a rank says that somebody has a partner of this rank or a worse one.
        self._regret_reaches: dict[int, int] = defaultdict(self._new_variable)

        for side, person, preferences in problem.instance.people():
            self._add_person(side, person, preferences)
        self.clauses += self._stability_clauses.values()
        self._add_goal()

    def _new_variable(self) -> int:
        self._last_variable += 1
        return self._last_variable

    def _add_person(self, side: Side, person: str, preferences: Preferences) -> None:
        problem = self._problem
        prefixes = self._add_prefix_variables(side, person, preferences)
        is_matched = prefixes[-1]
        if side == "man" and preferences:
            self._man_is_matched.append(is_matched)
        named_person = problem.man if side == "man" else problem.woman
        if problem.objective.matches_all or person == named_person:
            self.clauses.append([is_matched])

        # A person who is matched, but in no earlier tie, has a partner of this tie's rank or worse.
        previous_rank = 0
        for in_earlier_tie, rank in zip(prefixes, ranks(preferences, problem.rank), strict=False):
            if problem.goal == "egalitarian":
                reaches_rank = self._new_variable()
                self.penalties[reaches_rank] = rank - previous_rank
                self.clauses.append([-is_matched, in_earlier_tie, reaches_rank])
            elif problem.goal == "regret":
                self.clauses.append([-is_matched, in_earlier_tie, self._regret_reaches[rank]])
            previous_rank = rank

    def _add_prefix_variables(self, side: Side, person: str, preferences: Preferences) -> list[int]:
        """Returns a list whose item i says that the person is matched within the first i ties."""
        prefix = _FALSE
        prefixes = [prefix]
        for tie in preferences:
            tied = [self.married[pair] for pair in pairs_with(side, person, tie)]
            for x in tied:
                earlier = prefix
                prefix = self._new_variable()
                # These say that prefix = earlier or x, and that earlier and x exclude each other.
                self.clauses += [-x, prefix], [-earlier, prefix]
                self.clauses += [-x, -earlier], [-prefix, earlier, x]
            for x in tied:
                self._stability_clauses[x].append(prefix)
            prefixes.append(prefix)
        return prefixes

    def _add_goal(self) -> None:
        """The goals that are missing here have been encoded with the people."""
        problem = self._problem
        if problem.goal == "pair":
            named_pair = str(problem.man), str(problem.woman)
            self.clauses.append([self.married.get(named_pair, _FALSE)])
        elif problem.goal == "regret":
            self._add_regret_goal(problem.threshold)
        elif problem.goal in ("max", "min", "size"):
            self._add_size_goal(problem.goal, problem.threshold)

    def _add_regret_goal(self, limit: int | None) -> None:
        for previous_rank, rank in pairwise([0, *sorted(self._regret_reaches)]):
            reaches_rank = self._regret_reaches[rank]
            if previous_rank:
                self.clauses.append([-reaches_rank, self._regret_reaches[previous_rank]])
            if limit is None:
                self.penalties[reaches_rank] = 1
            elif rank > limit:
                self.clauses.append([-reaches_rank])

    def _add_size_goal(self, goal: str, limit: int | None) -> None:
        matched = self._man_is_matched
        single = [-is_matched for is_matched in matched]
        if limit is None:
            self.penalties = dict.fromkeys(single if goal == "max" else matched, 1)
            return
        if goal in ("min", "size"):
            self._add_at_most(matched, limit)
        if goal in ("max", "size"):
            self._add_at_most(single, len(matched) - limit)

    def _add_at_most(self, literals: list[int], bound: int) -> None:
        if bound < 0:
            self.clauses.append([_FALSE])
        elif bound < len(literals):
            top = self._new_variable()
            totalizer = CardEnc.atmost(literals, bound, top_id=top, encoding=EncType.kmtotalizer)
            self.clauses += totalizer.clauses
            self._last_variable = max(top, totalizer.nv)


def _any_model(encoding: _OrderEncoding) -> list[int] | None:
    with Solver(_SOLVER_NAME, bootstrap_with=encoding.clauses) as solver:
        return list(solver.get_model()) if solver.solve() else None


def _cheapest_model(encoding: _OrderEncoding) -> list[int] | None:
    weighted = WCNF()
    weighted.extend(encoding.clauses)
    for literal, penalty in encoding.penalties.items():
        weighted.append([-literal], weight=penalty)
    with RC2(weighted, solver=_SOLVER_NAME, exhaust=True, minz=True) as search:
        model: list[int] | None = search.compute()
        return model
