"""Stability and costs of a matching, straight from the definitions.

A pair *blocks* a matching if each of the two is unmatched, has a free post, or strictly prefers
the other to a partner. A matching is *stable* if no pair blocks it, which is also called weak
stability. A *flaw* is a sentence that says why something is not what it should be.
"""

from collections import defaultdict
from collections.abc import Collection, Iterable, Iterator, Mapping
from typing import Any, Literal, get_args

from smti.errors import InputError
from smti.instance import Instance, Preferences, listed

# A man and a woman, in this order.
Pair = tuple[str, str]
Matching = frozenset[Pair]
# How ties are ranked. A joint rank is 1 plus the number of people who are strictly preferred,
# and a dense rank is 1 plus the number of ties that they form.
Rank = Literal["joint", "dense"]


def require_known_rank(rank: Rank) -> None:
    if rank not in get_args(Rank):
        raise InputError(f"unknown rank {rank!r}: use joint or dense")


def as_pairs(proposal: Iterable[Any]) -> list[tuple[Any, Any]]:
    """The pairs in a dictionary or in any collection of two-element items."""
    if not isinstance(proposal, Iterable) or isinstance(proposal, str):
        raise InputError(f"expected a collection of pairs, not {proposal!r}")
    items = list(proposal.items() if isinstance(proposal, Mapping) else proposal)
    for item in items:
        if not isinstance(item, tuple | list) or len(item) != 2:
            raise InputError(f"{item!r} is not a pair")
    return [(first, second) for first, second in items]


def as_matching(instance: Instance, proposal: Iterable[Any]) -> Matching:
    """The (man, woman) pairs of a proposal. The only check is that these people exist."""
    pairs = [(str(man), str(woman)) for man, woman in as_pairs(proposal)]
    men, women = instance.men, instance.women
    for man, woman in pairs:
        if man not in men:
            raise InputError(f"there is no man {man}")
        if woman not in women:
            raise InputError(f"there is no woman {woman}")
    return frozenset(pairs)


def matching_flaw(instance: Instance, matching: Matching) -> str | None:
    """Why these pairs are not a matching of the instance, or None if they are."""
    if not instance.capacities and _is_marriage(instance, matching):
        return None
    men = instance.men
    wife: dict[str, str] = {}
    husbands: dict[str, list[str]] = defaultdict(list)
    # The pairs are sorted so that the same flaw is found whatever the hash seed.
    for man, woman in sorted(matching):
        if man in wife:
            return f"man {man} is matched to both {wife[man]} and {woman}"
        if woman not in listed(men[man]):
            return f"man {man} and woman {woman} do not list each other"
        wife[man] = woman
        husbands[woman].append(man)
    for woman, partners in husbands.items():
        posts = instance.capacity(woman)
        if len(partners) > posts:
            if woman in instance.capacities:
                return f"hospital {woman} has {posts} posts and {len(partners)} taken"
            return f"woman {woman} is matched to both {partners[0]} and {partners[1]}"
    return None


def _is_marriage(instance: Instance, matching: Matching) -> bool:
    """Whether all pairs are acceptable and nobody is in two. It is quick, and gives no reason."""
    men = instance.men
    wife = dict(matching)
    if len(set(wife.values())) != len(matching):
        return False
    # The men are taken in the order of the instance, in which their lists lie in memory.
    is_acceptable = (wife[man] in listed(men[man]) for man in men if man in wife)
    return sum(is_acceptable) == len(matching)


def blocking_pairs(instance: Instance, matching: Matching) -> Iterator[Pair]:
    """The pairs that block a matching, in the order of the women."""
    wife = dict(matching)
    # For each woman, the men who would rather have her than what they have.
    suitors: dict[str, set[str]] = defaultdict(set)
    for man, preferences in instance.men.items():
        his_wife = wife.get(man)
        for tie in preferences:
            if his_wife in tie:
                break
            for woman in tie:
                suitors[woman].add(man)
    husbands: dict[str, list[str]] = defaultdict(list)
    for man, woman in matching:
        if woman in suitors:
            husbands[woman].append(man)
    women = instance.women
    for woman in filter(suitors.__contains__, women):
        for man in _would_accept(women[woman], husbands[woman], instance.capacity(woman)):
            if man in suitors[woman]:
                yield man, woman


def _would_accept(preferences: Preferences, partners: Collection[str], posts: int) -> Iterator[str]:
    """Everybody listed if a post is free, and otherwise those strictly above the worst partner."""
    if len(partners) < posts:
        yield from listed(preferences)
        return
    partners_below = set(partners)
    for tie in preferences:
        partners_below.difference_update(tie)
        if not partners_below:
            return
        yield from tie


def stability_flaw(instance: Instance, matching: Matching) -> str | None:
    """Why these pairs are not a stable matching, or None if they are."""
    flaw = matching_flaw(instance, matching)
    if flaw:
        return flaw
    pair = next(blocking_pairs(instance, matching), None)
    return None if pair is None else why_blocking(instance, matching, pair)


def why_blocking(instance: Instance, matching: Matching, pair: Pair) -> str:
    """A sentence on what each member of a blocking pair would gain."""
    man, woman = pair
    wife = dict(matching).get(man)
    his_reason = f"prefers {woman} to {wife}" if wife else "is unmatched"
    husbands = [other for other in listed(instance.women[woman]) if (other, woman) in matching]
    if len(husbands) == instance.capacity(woman):
        her_reason = f"prefers {man} to {husbands[-1]}"
    elif husbands:
        her_reason = "has a free post"
    else:
        her_reason = "is unmatched"
    return f"({man}, {woman}) is a blocking pair: {man} {his_reason}, and {woman} {her_reason}"


def ranks(preferences: Preferences, rank: Rank = "joint") -> list[int]:
    """The rank of each tie of a list.

    >>> preferences = (("a",), ("b", "c"), ("d",))
    >>> ranks(preferences), ranks(preferences, "dense")
    ([1, 2, 4], [1, 2, 3])
    """
    result = []
    next_rank = 1
    for tie in preferences:
        result.append(next_rank)
        next_rank += len(tie) if rank == "joint" else 1
    return result


def pair_ranks(instance: Instance, pair: Pair, rank: Rank = "joint") -> tuple[int, int]:
    """The rank that the man of a pair gives the woman, and the rank that she gives him."""
    man, woman = pair
    return _rank_of(woman, instance.men[man], rank), _rank_of(man, instance.women[woman], rank)


def _rank_of(partner: str, preferences: Preferences, rank: Rank) -> int:
    position = next(i for i, tie in enumerate(preferences) if partner in tie)
    return ranks(preferences[: position + 1], rank)[-1]


def weight(instance: Instance, matching: Matching, rank: Rank = "joint") -> int:
    """The sum of the ranks that matched people give their partners."""
    return sum(_partner_ranks(instance, matching, rank))


def regret(instance: Instance, matching: Matching, rank: Rank = "joint") -> int:
    """The worst rank that a matched person gives a partner; 0 if nobody is matched."""
    return max(_partner_ranks(instance, matching, rank), default=0)


def _partner_ranks(instance: Instance, matching: Matching, rank: Rank) -> Iterator[int]:
    men, women = instance.men, instance.women
    for man, woman in matching:
        yield _rank_of(woman, men[man], rank)
        yield _rank_of(man, women[woman], rank)
