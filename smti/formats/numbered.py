"""Writing an instance with its people numbered, as published solvers read it.

The default layout has a line 0, the number of men, the number of women, and then a line for each
man and each woman. Such a line has the person's number, a hospital's capacity if the instance has
capacities, and the list, with every tie in brackets::

    0
    2
    2
    1 (1)
    2 (1) (2)
    1 (1 2)
    2 (2)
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

    People are numbered in their order, except that a name that is one of the numbers keeps it.
    So no word can be the name of one person and the number of another.

    >>> numbering(Instance({"b": [], "a": []}, {"x": [], "1": []}))
    Numbering(men={'b': 1, 'a': 2}, women={'1': 1, 'x': 2})
    """
    return Numbering(_numbers(instance.men), _numbers(instance.women))


def _numbers(people: Collection[str]) -> dict[str, int]:
    numerals = {str(number): number for number in range(1, len(people) + 1)}
    other_names = (person for person in people if person not in numerals)
    numbers = {}
    for numeral, number in numerals.items():
        person = numeral if numeral in people else next(other_names)
        numbers[person] = number
    return numbers


def numbers_as_text(instance: Instance) -> list[dict[str, str]]:
    """The numbering of the men and that of the women, with the numbers as text."""
    return [_numerals(instance.men), _numerals(instance.women)]


def _numerals(people: Collection[str]) -> dict[str, str]:
    if _are_named_by_number(people):
        # Equal copies of the names would double the memory that each look-up touches.
        return {name: name for name in people}
    return {name: str(number) for name, number in _numbers(people).items()}


def _are_named_by_number(people: Collection[str]) -> bool:
    """Whether the names are 1, 2, 3 and so on, in this order."""
    return all(name == str(number) for number, name in enumerate(people, 1))


def render_numbered(instance: Instance, capacities: bool = False) -> Iterator[str]:
    """The text of the default layout. With ``capacities``, they are written even if all are 1.

    Manifests hold hashes of these bytes, so they must never change.
    """
    yield f"0\n{len(instance.men)}\n{len(instance.women)}\n"
    capacities = capacities or bool(instance.capacities)
    names_are_numbers = _are_named_by_number(instance.men) and _are_named_by_number(instance.women)
    if capacities or not names_are_numbers:
        yield from person_lines(instance, capacities, bracket_all=True)
        return
    # This is the quick way for generated instances, in which no number has to be looked up.
    for _, person, ties in instance.people():
        if ties:
            entries = ") (".join(map(" ".join, ties))
            yield f"{person} ({entries})\n"
        else:
            yield f"{person}\n"


def person_lines(instance: Instance, capacities: bool, bracket_all: bool) -> Iterator[str]:
    """The line of each man and each woman. With ``bracket_all``, a tie of one has brackets too."""

    def line(head: str, preferences: Preferences, numerals: Mapping[str, str]) -> str:
        entries = entries_as_text(preferences, numerals)
        if bracket_all:
            entries = [entry if entry[0] == "(" else f"({entry})" for entry in entries]
        return " ".join([head, *entries]) + "\n"

    men, women = instance.men, instance.women
    men_numerals, women_numerals = numbers_as_text(instance)
    for man, numeral in men_numerals.items():
        yield line(numeral, men[man], women_numerals)
    for woman, numeral in women_numerals.items():
        head = f"{numeral} {instance.capacity(woman)}" if capacities else numeral
        yield line(head, women[woman], men_numerals)


def entries_as_text(
    preferences: Preferences, spelling: Mapping[str, str], style: Sequence[str] = ("(", " ", ")")
) -> list[str]:
    """The text of each tie of a list, with every name as ``spelling`` has it.

    ``style`` holds what opens, separates and closes a tie of two or more.

    >>> entries_as_text((("a",), ("b", "c")), {"a": "1", "b": "2", "c": "3"})
    ['1', '(2 3)']
    """
    opener, separator, closer = style
    entries = []
    for tie in preferences:
        if len(tie) == 1:
            entries.append(spelling[tie[0]])
        else:
            entries.append(opener + separator.join(map(spelling.__getitem__, tie)) + closer)
    return entries
