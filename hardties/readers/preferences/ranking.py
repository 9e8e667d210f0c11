"""From ranks or scores to lists with ties."""

import re
from bisect import bisect_right
from collections import defaultdict
from collections.abc import Collection, Mapping

from hardties.readers.options import Better
from hardties.readers.tables import vocabulary as called
from hardties.readers.text.document import Document
from smti.instance import Tie

Values = Mapping[str, float]


def ties_by_value(values: Values, better: Better) -> list[Tie]:
    """
    >>> ties_by_value({"a": 2, "b": 9, "c": 2}, "high")
    [('b',), ('a', 'c')]
    """
    ties = defaultdict(list)
    for name, value in values.items():
        ties[value].append(name)
    return [tuple(ties[value]) for value in sorted(ties, reverse=better == "high")]


def better_end(document: Document, heading: str, lists: Collection[Values]) -> Better:
    """As ``--better`` says, or else the heading above the values, or else the values."""
    return document.options.get("better") or _guessed(document, heading, lists)


def warn_of_zeros(document: Document, lists: Collection[Values]) -> None:
    """In a table, 0 often stands for an empty cell."""
    if any(0 in each.values() for each in lists):
        advice = "leave a cell empty where somebody is unacceptable"
        document.warn(None, f"read 0 as a value like any other; {advice}")


def _guessed(document: Document, heading: str, lists: Collection[Values]) -> Better:
    if all(len(set(each.values())) < 2 for each in lists):
        return "low"
    if called.SCORE.search(heading):
        document.warn(None, "read high scores as better; if low ones are, use --better low")
        return "high"
    are_places = all(map(_are_places, lists))
    # A high preference or priority may be a high number.
    if re.search("rank|order|position|place", heading, re.IGNORECASE):
        return "low"
    if are_places or called.RANK.search(heading) or all(min(v.values()) == 1 for v in lists if v):
        document.warn(
            None, "read the values as ranks, 1 best; if they are scores, use --better high"
        )
        return "low"
    cause = "cannot tell whether the values are ranks or scores: use --better low or --better high"
    raise document.error(None, f"{cause} (for choices by number, --from choices)")


def _are_places(values: Values) -> bool:
    """Whether these could be places in a ranking, however it numbers those who are tied."""
    ordered = sorted(values.values())
    return all(1 <= value <= bisect_right(ordered, value) for value in ordered)
