"""Turning values into lists with ties, and deciding whether low or high values are better.

Values are *ranks* if low ones are better, and *scores* if high ones are.
"""

import re
from bisect import bisect_right
from collections import defaultdict
from collections.abc import Collection, Mapping

from hardties.readers.options import Better
from hardties.readers.tables import vocabulary
from hardties.readers.text.document import Document
from smti.instance import Tie

#: The value that one person gives to each of those whom they accept.
Values = Mapping[str, float]

# Unlike "preference" and "priority", which may be high, these words can only mean ranks.
_CERTAINLY_RANKS = re.compile("rank|order|position|place", re.IGNORECASE)


def ties_by_value(values: Values, better: Better) -> list[Tie]:
    """The list, best first, in which those with equal values are tied.

    >>> ties_by_value({"a": 2, "b": 9, "c": 2}, "high")
    [('b',), ('a', 'c')]
    """
    ties = defaultdict(list)
    for name, value in values.items():
        ties[value].append(name)
    return [tuple(ties[value]) for value in sorted(ties, reverse=better == "high")]


def better_end(document: Document, heading: str, lists: Collection[Values]) -> Better:
    """Which values are better: as ``--better`` says, or else their heading, or else the values.

    ``lists`` has everybody's values. A guess gives a warning, and a real doubt an error.
    """
    stated = document.options.get("better")
    if stated:
        return stated
    if all(len(set(values.values())) < 2 for values in lists):
        # Nobody has two different values, so either end gives the same lists.
        return "low"
    if vocabulary.SCORE.search(heading):
        document.warn(None, "read high scores as better; if low ones are, use --better low")
        return "high"
    if _CERTAINLY_RANKS.search(heading):
        return "low"
    all_start_at_one = all(min(values.values()) == 1 for values in lists if values)
    if vocabulary.RANK.search(heading) or all_start_at_one or all(map(_are_places, lists)):
        message = "read the values as ranks, 1 best; if they are scores, use --better high"
        document.warn(None, message)
        return "low"
    cause = "cannot tell whether the values are ranks or scores: use --better low or --better high"
    raise document.error(None, f"{cause} (for choices by number, --from choices)")


def _are_places(values: Values) -> bool:
    """Whether these could be places in a ranking, however it numbers those who are tied.

    Two who share the top may be 1 and 1, 1.5 and 1.5, or 2 and 2. In each way, a place is at
    most the number of people who are as good or better.
    """
    ordered = sorted(values.values())
    return all(1 <= value <= bisect_right(ordered, value) for value in ordered)


def warn_of_zeros(document: Document, lists: Collection[Values]) -> None:
    """Warn that 0 is a value, because people often write it to mean "not acceptable"."""
    if any(0 in values.values() for values in lists):
        advice = "leave a cell empty where somebody is unacceptable"
        document.warn(None, f"read 0 as a value like any other; {advice}")
