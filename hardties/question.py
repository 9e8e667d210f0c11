"""A goal with its parameters, as keyword arguments."""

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


class Question(TypedDict, total=False):
    """The goal and its parameters, as ``solve`` takes them."""

    goal: GoalName | None
    bound: int | None
    size: int | None
    pair: tuple[str | int, str | int] | None
    man: str | int | None
    woman: str | int | None
    rank: Rank


def asks(question: Question) -> bool:
    if unknown := question.keys() - Question.__annotations__:
        raise TypeError(f"unexpected keyword argument {min(unknown)!r}")
    return any(
        value is not None and (key, value) != ("rank", "joint") for key, value in question.items()
    )


def posed(given: InstanceLike, question: Question) -> StableMatchingProblem:
    """The problem that a question poses; without a question, a problem keeps its own."""
    if not asks(question) and isinstance(given, Problem) and LISTS.holds(given.input_data):
        return given
    people = question.get("man"), question.get("woman")
    if (pair := question.get("pair")) is not None:
        as_pairs([pair])
    if pair and people != (None, None):
        raise InputError("give either a pair, or a man or a woman")
    man, woman = (None if name is None else str(name) for name in pair or people)
    return StableMatchingProblem(
        as_instance(given),
        question.get("goal") or "any",
        bound=question.get("bound"),
        size=question.get("size"),
        man=man,
        woman=woman,
        rank=question.get("rank", "joint"),
    )


def posed_on_lists(
    given: ListsLike, question: Question
) -> StableMatchingProblem | PartialOrderProblem:
    """The same for lists that may be partial orders."""
    if isinstance(lists := as_lists(given), PartialOrders):
        return PartialOrderProblem(lists, posed(lists.acceptable, question))
    return posed(lists, question)
