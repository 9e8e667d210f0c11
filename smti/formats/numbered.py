"""Writing an instance with its people numbered, as published solvers read it.

The default layout has a line 0, the number of men, the number of women, and a line for each
person. Every tie stands in brackets, and a hospital's capacity follows its number.
"""

from collections.abc import Collection, Iterator, Mapping, Sequence
from typing import NamedTuple

from smti.instance import Instance, Preferences


class Numbering(NamedTuple):
    """Each person's number, in the order of the numbers."""

    men: dict[str, int]
    women: dict[str, int]


def numbering(instance: Instance) -> Numbering:
    """The numbers, from 1 on each side, that people have in numbered files.

    People count off in their order, except that a name that is one of the numbers keeps it.
    So no word can be the name of one person and the number of another.

    >>> numbering(Instance({"b": [], "a": []}, {"x": [], "1": []}))
    Numbering(men={'b': 1, 'a': 2}, women={'1': 1, 'x': 2})
    """
    return Numbering(_numbers(instance.men), _numbers(instance.women))


def _numbers(people: Collection[str]) -> dict[str, int]:
    numbers = {str(number): number for number in range(1, len(people) + 1)}
    others = (person for person in people if person not in numbers)
    return {word if word in people else next(others): number for word, number in numbers.items()}


def render_numbered(instance: Instance, capacities: bool = False) -> Iterator[str]:
    """The default layout. Manifests hold hashes of these bytes, so they must never change."""
    yield f"0\n{len(instance.men)}\n{len(instance.women)}\n"
    capacities = capacities or bool(instance.capacities)
    if capacities or not (_count_off(instance.men) and _count_off(instance.women)):
        yield from person_lines(instance, capacities, bracket_all=True)
        return
    # As in every generated instance, the names are the numbers, so none is looked up.
    for _, person, ties in instance.people():
        yield f"{person} ({') ('.join(map(' '.join, ties))})\n" if ties else f"{person}\n"


def spellings(instance: Instance) -> list[dict[str, str]]:
    """The numbering of the men and of the women, as words."""
    return [_spelling(instance.men), _spelling(instance.women)]


def _count_off(people: Collection[str]) -> bool:
    return all(name == str(number) for number, name in enumerate(people, 1))


def _spelling(people: Collection[str]) -> dict[str, str]:
    if _count_off(people):
        # Equal copies of the names would double the memory that each look-up touches.
        return {name: name for name in people}
    return {name: str(number) for name, number in _numbers(people).items()}


def person_lines(instance: Instance, capacities: bool, bracket_all: bool) -> Iterator[str]:
    men, women = spellings(instance)
    for lists, own, others in (instance.men, men, women), (instance.women, women, men):
        for person, number in own.items():
            head = [number]
            if capacities and own is women:
                head.append(str(instance.capacity(person)))
            entries = spelled_ties(lists[person], others)
            if bracket_all:
                entries = [entry if entry[0] == "(" else f"({entry})" for entry in entries]
            yield " ".join(head + entries) + "\n"


def spelled_ties(
    preferences: Preferences, spelling: Mapping[str, str], style: Sequence[str] = ("(", " ", ")")
) -> list[str]:
    """A list's entries, with brackets round the ties of two or more."""
    opener, separator, closer = style
    return [
        spelling[tie[0]]
        if len(tie) == 1
        else opener + separator.join(map(spelling.__getitem__, tie)) + closer
        for tie in preferences
    ]
