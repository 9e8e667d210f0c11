"""Quickly reading numbered files that are exactly as we write them, which are often very large.

``smti.formats.numbered`` shows the format: a line 0, the numbers of men and of women, and a line
such as ``2 (1) (2 3)`` for each person, in the order of their numbers. Single spaces stand between
the words, and every line ends in a line feed.

A file that a person has typed, or that has a fault, is left to ``hardties.readers``, which can say
what is wrong with it.
"""

import re
from array import array
from collections.abc import Sequence
from pathlib import Path

from smti.errors import InputError
from smti.formats.numbered import render_numbered
from smti.instance import Instance, Preferences, Tie, unchecked_instance
from smti.support.machine import collector_paused

_HEADER_LINES = 3
# The quantifiers are possessive, so that matching a large file keeps no state for backtracking.
# A number has at most nine digits, so that the code of a pair fits into 64 bits.
_NUMBER = "[1-9][0-9]{0,8}+"
_TIE = rf"\({_NUMBER}(?: {_NUMBER})*+\)"
_PERSON_LINE = rf"{_NUMBER}(?: {_TIE})*+\n"
_MARRIAGE_FILE = re.compile(rf"0\n(?P<men>{_NUMBER})\n(?P<women>{_NUMBER})\n(?:{_PERSON_LINE})++")


def read_generated(path: Path) -> Instance:
    """The instance in a file of a generated folder, with or without capacities."""
    text = path.read_bytes().decode("ascii", errors="replace")
    instance = read_as_written(text) or _read_with_capacities(text)
    if instance is None:
        raise InputError(f"{path} is not as generate writes it; open it with hardties.read")
    return instance


def read_as_written(text: str) -> Instance | None:
    r"""The marriage instance in a text, or None unless the text is exactly as we would write it.

    >>> read_as_written("0\n2\n1\n1 (1)\n2 (1)\n1 (2 1)\n").women["1"]
    (('2', '1'),)
    """
    match = _MARRIAGE_FILE.fullmatch(text)
    if not match:
        return None
    men, women = int(match["men"]), int(match["women"])
    lines = text.split("\n")[_HEADER_LINES:-1]
    if len(lines) != men + women:
        return None
    with collector_paused():
        # One object for each name, and one for its tie of one, keep the instance small.
        names = list(map(str, range(max(men, women) + 1)))
        singletons: list[Tie] = list(zip(names))
        # Both sides give the pair of man m and woman w the code m * man_factor + w.
        man_factor = women + 1
        try:
            men_lists, men_codes = _read_side(
                lines[:men], names, singletons[: women + 1], own_factor=man_factor, other_factor=1
            )
            women_lists, women_codes = _read_side(
                lines[men:], names, singletons[: men + 1], own_factor=1, other_factor=man_factor
            )
        except LookupError:
            return None
        # The men's codes are in ascending order already.
        if sorted(women_codes) != men_codes.tolist():
            return None
        return unchecked_instance(men_lists, women_lists, {}, len(men_codes))


def _read_side(
    lines: Sequence[str],
    names: list[str],
    singletons: list[Tie],
    own_factor: int,
    other_factor: int,
) -> tuple[dict[str, Preferences], "array[int]"]:
    """The lists of one side, and a code for each pair in them, by which the sides are compared.

    ``names`` and ``singletons`` are indexed by number, and the latter end with the other side's
    last person. Raises LookupError if a line is out of order, repeats a number or has one too high.
    """
    lists = {}
    codes = array("q")
    for number, line in enumerate(lines, 1):
        name, *tie_texts = line.replace(")", "").split(" (")
        ties = [list(map(int, tie_text.split())) for tie_text in tie_texts]
        others = sorted(other for tie in ties for other in tie)
        if name != names[number] or len(set(others)) < len(others):
            raise LookupError
        preferences = []
        for tie in ties:
            if len(tie) == 1:
                preferences.append(singletons[tie[0]])
            else:
                preferences.append(tuple(singletons[other][0] for other in tie))
        lists[names[number]] = tuple(preferences)
        codes.extend([number * own_factor + other * other_factor for other in others])
    return lists, codes


def _read_with_capacities(text: str) -> Instance | None:
    """The instance in a text whose hospitals have capacities, or None.

    The parsing is lax. What makes it safe is that writing the instance must give this very text.
    """
    men: dict[str, list[Tie]] = {}
    women: dict[str, list[Tie]] = {}
    capacities: dict[str, int] = {}
    try:
        _, number_of_men, _, *lines = text.splitlines()
        for position, line in enumerate(lines):
            head, *tie_texts = line.replace(")", "").split(" (")
            name, _, capacity = head.partition(" ")
            side = men if position < int(number_of_men) else women
            side[name] = [tuple(tie_text.split()) for tie_text in tie_texts]
            if capacity:
                capacities[name] = int(capacity)
        instance = Instance(men, women, capacities)
    except ValueError:
        return None
    return instance if "".join(render_numbered(instance)) == text else None
