"""Reading numbered files that are exactly as we write them, which are often very large.

A file that a person has typed, or that has a fault, is left to ``hardties.readers``, which can say
what is wrong with it.
"""

import re
from array import array
from collections.abc import Sequence
from pathlib import Path

from smti.errors import InputError
from smti.formats.numbered import render_numbered
from smti.instance import Instance, Preferences, Tie, assembled
from smti.support.machine import collector_paused

_NUMBER = "[1-9][0-9]{0,8}+"
_FILE = re.compile(
    rf"0\n({_NUMBER})\n({_NUMBER})\n(?:{_NUMBER}(?: \({_NUMBER}(?: {_NUMBER})*+\))*+\n)++"
)


def read_generated(path: Path) -> Instance:
    """The instance in a file of a generated folder, with or without capacities."""
    text = path.read_bytes().decode("ascii", errors="replace")
    instance = read_as_written(text) or _with_capacities(text)
    if instance is None:
        raise InputError(f"{path} is not as generate writes it; open it with hardties.read")
    return instance


def _with_capacities(text: str) -> Instance | None:
    """The instance, if writing it gives this very text. That comparison is the only check."""
    men: dict[str, list[Tie]] = {}
    women: dict[str, list[Tie]] = {}
    capacities: dict[str, int] = {}
    try:
        _, number_of_men, _, *lines = text.splitlines()
        for place, line in enumerate(lines):
            head, *ties = line.replace(")", "").split(" (")
            name, _, capacity = head.partition(" ")
            side = men if place < int(number_of_men) else women
            side[name] = [tuple(tie.split()) for tie in ties]
            if capacity:
                capacities[name] = int(capacity)
        instance = Instance(men, women, capacities)
    except ValueError:
        return None
    return instance if "".join(render_numbered(instance)) == text else None


def read_as_written(text: str) -> Instance | None:
    r"""The marriage instance, if people stand in order and each lists those who list them.

    >>> read_as_written("0\n2\n1\n1 (1)\n2 (1)\n1 (2 1)\n").women["1"]
    (('2', '1'),)
    """
    if not (found := _FILE.fullmatch(text)):
        return None
    men, women, lines = int(found[1]), int(found[2]), text.split("\n")[3:-1]
    if len(lines) != men + women:
        return None
    with collector_paused():
        # One object for each name, and one for its tie of one, keep the instance small.
        names = list(map(str, range(max(men, women) + 1)))
        alone: list[Tie] = list(zip(names))
        try:
            his, his_pairs = _side(lines[:men], names, alone[: women + 1], women + 1, 1)
            hers, her_pairs = _side(lines[men:], names, alone[: men + 1], 1, women + 1)
        except LookupError:
            return None
        if sorted(her_pairs) != his_pairs.tolist():
            return None
        return assembled(his, hers, {}, len(his_pairs))


def _side(
    lines: Sequence[str], names: list[str], others: list[Tie], own_weight: int, other_weight: int
) -> tuple[dict[str, Preferences], "array[int]"]:
    """The lists, and each pair as one number, which the weights make the same for both sides."""
    lists, pairs = {}, array("q")
    for number, line in enumerate(lines, 1):
        name, *ties = line.replace(")", "").split(" (")
        members = [list(map(int, tie.split())) for tie in ties]
        listed = sorted(other for tie in members for other in tie)
        if name != names[number] or len(set(listed)) < len(listed):
            raise LookupError
        lists[names[number]] = tuple(
            others[tie[0]] if len(tie) == 1 else tuple(others[other][0] for other in tie)
            for tie in members
        )
        pairs.extend([number * own_weight + other * other_weight for other in listed])
    return lists, pairs
