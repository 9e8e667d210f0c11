"""Turning a narrowed market into a small 0-1 program, by contraction or by the Hall rule."""

from collections import Counter
from collections.abc import Callable
from typing import NamedTuple

from oracles.stable.contraction import contract
from oracles.stable.encoding import encode_market
from oracles.stable.exact_cover import ExactCover, conflict_members
from oracles.stable.market import Market
from oracles.stable.narrowing import cut_by_hall_sets
from smti.matching import Matching
from smti.program import Model, Program


class Simplified(NamedTuple):
    """A program that has the same answer and optimum as the question."""

    program: Program
    #: Turns a model of the program into a solution of the question.
    matching_of: Callable[[Model], Matching]
    #: If it was not contracted, the program's ``parts`` are (man, woman) pairs of numbers.
    contracted: bool


def simplify(market: Market, with_cutoffs: bool = False) -> Simplified:
    """Contract the market if that makes it smaller. Otherwise narrow it further and encode it.

    ``with_cutoffs`` is passed on to ``encode_market``.
    """
    contracted = _contracted(market)
    if contracted is not None:
        return contracted
    cut_by_hall_sets(market)
    program = encode_market(market, with_cutoffs)

    def matching_of(model: Model) -> Matching:
        return market.named(program.solution(model))

    return Simplified(program, matching_of, contracted=False)


def _contracted(market: Market) -> Simplified | None:
    """The result of contraction, or None if that is not tried or does not pay."""
    # The cover starts with about one column for each pair, and one for each person's free post.
    columns = sum(len(market.options[man]) for man in market.men) + len(market.people)
    if not _is_worth_contracting(market, columns):
        return None
    cover = ExactCover(market)
    contract(cover)
    size = len(cover.rows_of) + sum(map(len, cover.sides.values())) / 2
    if size > market.settings.contracted_share * columns:
        return None
    program = cover.program()

    def matching_of(model: Model) -> Matching:
        return market.named(cover.matching(program.solution(model)))

    return Simplified(program, matching_of, contracted=True)


def _is_worth_contracting(market: Market, columns: int) -> bool:
    settings = market.settings
    # A cover cannot say that a hospital must have at least one resident.
    if market.named_person is not None and market.capacity[market.named_person] != 1:
        return False

    # The rules work on rows, and a hospital is not a row.
    pairs = sum(len(market.options[woman]) for woman in market.women)
    hospital_pairs = sum(len(market.options[w]) for w in market.women if market.capacity[w] > 1)
    if hospital_pairs > settings.hospital_share * pairs:
        return False

    # The rules start from people who have at most two options, or the same ones as somebody else.
    people_with = Counter(frozenset(options.items()) for options in market.options)
    contractible = sum(
        people for options, people in people_with.items() if people > 1 or len(options) <= 2
    )
    if contractible < settings.contractible_share * len(market.people):
        return False

    most_members = settings.conflict_members_per_column * columns
    return conflict_members(market) <= min(most_members, settings.most_conflict_members)
