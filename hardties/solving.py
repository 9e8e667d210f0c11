"""The public functions ``solve``, ``check``, ``stable_matchings`` and ``interpolate``.

Each converts what the caller gives into a problem, and leaves the work to ``oracles`` or ``smti``.
"""

import sys
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field, replace
from fractions import Fraction
from itertools import islice
from pathlib import Path
from typing import Any

from hardties.inputs import FilePath, InstanceLike, ListsLike, as_instance, as_solution
from hardties.question import Question, asks_anything, pose_on_lists
from oracles import certify as certificates
from oracles import solve as oracle
from oracles.answer import Answer, Engine
from oracles.checking import accepted
from oracles.deadline import Deadline
from oracles.enumeration import all_solutions
from oracles.incumbent import Progress
from smti.algorithms import interpolation
from smti.algorithms.hospital_costs import hospital_costs
from smti.algorithms.kiraly import kiraly
from smti.display import notebook
from smti.errors import InputError
from smti.goals import GoalName
from smti.matching import (
    Matching,
    Pair,
    Rank,
    blocking_pairs,
    matching_flaw,
    regret,
    weight,
    why_blocking,
)
from smti.problem import Problem
from smti.problems.lists.domain import LISTS
from smti.problems.lists.stable_matching import StableMatchingProblem
from smti.support.counts import as_count


def solve(
    instance: ListsLike | Problem,
    goal: GoalName | None = None,
    *,
    bound: int | None = None,
    size: int | None = None,
    pair: tuple[str | int, str | int] | None = None,
    man: str | int | None = None,
    woman: str | int | None = None,
    rank: Rank = "joint",
    time_limit: float | None = None,
    engine: Engine = "auto",
    approximate: bool = False,
    certify: FilePath | None = None,
    progress: Progress | None = None,
) -> Answer:
    """Find a stable matching that meets a goal, or solve a problem of any kind.

    The goals are those of ``hardties solve``, such as "max", "complete" and "egalitarian".
    With ``bound``, a goal that has an optimum becomes a question of yes or no. After
    ``time_limit`` seconds the status is "unknown".

    ``approximate`` finds at least two thirds of the maximum size in linear time.
    ``certify`` is a folder for the checked proof of a "no" or an optimum.
    ``progress(value, bound)`` is called whenever the search for an optimum improves either.

    >>> lists = {"men": {"a": ["x"], "b": ["x", "y"]}, "women": {"x": [["a", "b"]], "y": ["b"]}}
    >>> solve(lists, "max").value, solve(lists, "min").value
    (2, 1)
    """
    question = Question(
        goal=goal, bound=bound, size=size, pair=pair, man=man, woman=woman, rank=rank
    )
    problem = _problem_to_solve(instance, question)
    if approximate:
        if certify is not None:
            raise InputError("an approximation has no certificate")
        return _approximation(problem)
    if certify is not None:
        # If the proof checker is not installed, this fails now and not after a long search.
        certificates.proof_checker()
    # The search and the certificate share one time limit.
    deadline = Deadline(time_limit)
    answer = oracle.solve(problem, time_limit=time_limit, engine=engine, progress=progress)
    if certify is None or answer.status not in ("no", "optimal"):
        return answer
    certificate = certificates.certify(problem, answer, Path(certify), deadline)
    return replace(answer, certificate=certificate)


def _problem_to_solve(given: ListsLike | Problem, question: Question) -> Problem:
    """A problem keeps its own question, unless it is about lists and a new goal is named."""
    if not isinstance(given, Problem):
        return pose_on_lists(given, question)
    if question["goal"] and LISTS.holds(given.input_data):
        return pose_on_lists(given.input_data, question)
    if asks_anything(question):
        raise InputError("this problem has its own question; name a goal to ask another")
    return given


def _approximation(problem: Problem) -> Answer:
    """The stable matching of Király's algorithm, with an upper bound on the largest size."""
    instance = problem.input_data
    maximises = problem.optimises and problem.cost_sign < 0
    if not (LISTS.holds(instance) and maximises):
        raise InputError(
            "the approximation is for the goal max, without a bound, on lists with ties"
        )
    matching = accepted(problem, kiraly(instance))
    # The algorithm finds at least two thirds of the largest size.
    guaranteed_bound = 3 * len(matching) // 2
    total_capacity = sum(map(instance.capacity, instance.women))
    bound = min(guaranteed_bound, len(instance.men), total_capacity)
    return Answer("yes", value=len(matching), solution=matching, bound=bound)


@dataclass(frozen=True)
class Check:
    """The result of ``check``: whether a proposed matching is stable, and what it costs.

    ``weight`` is the sum of the ranks that matched people give their partners, and ``regret``
    is the largest of them. Both are None if the pairs are not a matching at all.
    """

    stable: bool
    size: int
    weight: int | None = None
    regret: int | None = None
    blocking: tuple[Pair, ...] = ()
    #: Why it is not stable.
    reason: str | None = None
    #: With capacities: each hospital's sum of ranks, divided by its capacity.
    hospital_costs: dict[str, Fraction] = field(default_factory=dict)
    #: The measure of the goal that was given, or else the size.
    value: int | None = None
    #: How a stable matching misses that goal.
    shortfall: str | None = None

    def _repr_html_(self) -> str:
        costs = [f"{hospital}: {cost}" for hospital, cost in self.hospital_costs.items()]
        readable = {
            "stable": "yes" if self.stable else "no",
            "blocking": list(self.blocking) or None,
            "hospital_costs": costs or None,
        }
        return notebook.fields(vars(self) | readable)


def check(
    instance: ListsLike,
    matching: Iterable[Any] | FilePath,
    goal: GoalName | None = None,
    *,
    bound: int | None = None,
    size: int | None = None,
    pair: tuple[str | int, str | int] | None = None,
    man: str | int | None = None,
    woman: str | int | None = None,
    rank: Rank = "joint",
) -> Check:
    """Check a matching against the definition of stability, without a solver.

    With a goal, as in ``solve``, it also gives the goal's value and any shortfall.
    Whether the value is optimal takes ``solve`` to tell.

    >>> check({"men": {"a": ["x"]}, "women": {"x": ["a"]}}, {}).reason
    '(a, x) is a blocking pair: a is unmatched, and x is unmatched'
    """
    question = Question(
        goal=goal, bound=bound, size=size, pair=pair, man=man, woman=woman, rank=rank
    )
    given_problem = pose_on_lists(instance, question)
    pairs = as_solution(matching, given_problem)
    # Partial orders are replaced by lists with ties that judge these pairs in the same way.
    problem = given_problem.with_ties(pairs)
    lists = problem.instance
    flaw = matching_flaw(lists, pairs)
    if flaw:
        return Check(stable=False, size=len(pairs), reason=flaw)
    blocking = tuple(blocking_pairs(lists, pairs))
    return Check(
        stable=not blocking,
        size=len(pairs),
        weight=weight(lists, pairs, rank),
        regret=regret(lists, pairs, rank),
        blocking=blocking,
        reason=why_blocking(lists, pairs, blocking[0]) if blocking else None,
        hospital_costs=hospital_costs(lists, pairs, rank) if lists.capacities else {},
        value=problem.value(pairs),
        shortfall=None if blocking else problem.flaw(pairs),
    )


def stable_matchings(
    instance: ListsLike, *, limit: int | None = None, time_limit: float | None = None
) -> Iterator[Matching]:
    """Yield each stable matching as it is found, up to ``limit`` of them.

    Raises OutOfTimeError after ``time_limit`` seconds.
    """
    if limit is not None:
        # ``islice`` takes no limit above ``sys.maxsize``, and no search would get that far.
        limit = min(as_count("the limit", limit), sys.maxsize)
    problem = pose_on_lists(instance, Question())
    return islice(all_solutions(problem, time_limit=time_limit), limit)


def interpolate(
    instance: InstanceLike,
    first: Iterable[Any] | FilePath,
    second: Iterable[Any] | FilePath,
    *,
    size: int,
) -> Matching:
    """A stable matching of a size between those of two others (Theorem 2.8).

    The two come in either order. Raises NotASolutionError, with the reason, if
    one of them is not stable.
    """
    problem = StableMatchingProblem(as_instance(instance))
    first_matching = as_solution(first, problem)
    second_matching = as_solution(second, problem)
    return interpolation.interpolate(problem.instance, first_matching, second_matching, size)
