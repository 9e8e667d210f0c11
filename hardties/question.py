"""From the keyword arguments that ask about stable matchings to the problem that they pose.

A *question* is a goal, such as "max" or "pair", with its parameters, such as a bound or the two
people. Together with preference lists it poses a *problem*, which an oracle can solve.
"""

from typing import TypedDict

from hardties.inputs import InstanceLike, ListsLike, as_instance, as_lists
from smti.errors import InputError
from smti.goals import GoalName
from smti.matching import Rank, as_pairs
from smti.partial_orders import PartialOrders
from smti.problem import Problem
from smti.problems.lists.domain import LISTS
from smti.problems.lists.stable_matching import StableMatchingProblem
from smti.problems.partial_orders.stable_matching import PartialOrderProblem

DEFAULT_RANK: Rank = "joint"


class Question(TypedDict, total=False):
    """The goal and its parameters, as ``solve`` takes them."""

    goal: GoalName | None
    bound: int | None
    size: int | None
    pair: tuple[str | int, str | int] | None
    man: str | int | None
    woman: str | int | None
    rank: Rank


def asks_anything(question: Question) -> bool:
    """Whether any keyword differs from its default. An unknown keyword raises TypeError."""
    unknown = question.keys() - Question.__annotations__
    if unknown:
        raise TypeError(f"unexpected keyword argument {min(unknown)!r}")
    given = {key: value for key, value in question.items() if value is not None}
    return given not in ({}, {"rank": DEFAULT_RANK})


def pose_on_instance(given: InstanceLike, question: Question) -> StableMatchingProblem:
    """The problem that a question poses about lists with ties.

    If the question is empty, a problem that is given keeps its own, and lists get the goal "any".
    """
    if not asks_anything(question) and isinstance(given, Problem) and LISTS.holds(given.input_data):
        return given
    man, woman = _named_people(question)
    return StableMatchingProblem(
        as_instance(given),
        question.get("goal") or "any",
        bound=question.get("bound"),
        size=question.get("size"),
        man=man,
        woman=woman,
        rank=question.get("rank", DEFAULT_RANK),
    )


def pose_on_lists(
    given: ListsLike, question: Question
) -> StableMatchingProblem | PartialOrderProblem:
    """The problem that a question poses about lists with ties or partial orders.

    Unlike ``pose_on_instance``, this always drops the question of a problem that is given.
    """
    lists = as_lists(given)
    if isinstance(lists, PartialOrders):
        return PartialOrderProblem(lists, pose_on_instance(lists.acceptable, question))
    return pose_on_instance(lists, question)


def _named_people(question: Question) -> tuple[str | None, str | None]:
    """The man and the woman whom a question names, as a pair or singly."""
    pair = question.get("pair")
    man = question.get("man")
    woman = question.get("woman")
    if pair is not None:
        as_pairs([pair])  # This raises InputError unless it is a pair.
        if man is not None or woman is not None:
            raise InputError("give either a pair, or a man or a woman")
        man, woman = pair
    return _as_name(man), _as_name(woman)


def _as_name(person: str | int | None) -> str | None:
    return None if person is None else str(person)
