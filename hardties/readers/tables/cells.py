"""Splitting a cell into names and ties.

Names may hold spaces and punctuation, so ``St Luke / North`` could be one name, two or three.
Only the names that exist decide it, and each function here is given them as ``known``.
"""

import re
from collections.abc import Container, Sequence

from hardties.readers.tables.rows import is_missing
from hardties.readers.text.document import whole_number
from smti.instance import Tie

# The ways to split a cell, from the most cautious on. The first leaves the cell whole.
_SEPARATORS = "$^", ";", ",", r"[/=|&~+]", r"[;,/=|&~+]|\b(?:or|and)\b", r"[;,/=|&~+\s]"
_IN_BRACKETS = re.compile(r"[(\[{]([^()\[\]{}]*)[)\]}]")


def tie_in(cell: str, known: Container[str]) -> Sequence[str | Tie]:
    """The entry of a cell that holds one place of a list: a name, a tie, or nothing.

    >>> tie_in("St Luke / North", {"St Luke", "North"})
    [('St Luke', 'North')]
    """
    name = resolve_name(cell, known)
    if name in known:
        return [name]
    if is_missing(cell):
        return []
    bracketed = _IN_BRACKETS.fullmatch(cell)
    return [tuple(_split_names(bracketed[1] if bracketed else cell, known))]


def list_in(cell: str, known: Container[str]) -> Sequence[str | Tie]:
    """The entries of a cell that holds a whole list, best first.

    >>> known = {"a", "b", "c"}
    >>> list_in("a, (b c)", known), list_in("a > b = c", known)
    (['a', ('b', 'c')], ['a', ('b', 'c')])
    """
    name = resolve_name(cell, known)
    if name in known:
        return [name]
    if is_missing(cell):
        return []
    # pandas saves a list as Python prints it, in square brackets.
    text = cell[1:-1] if cell[0] + cell[-1] == "[]" else cell
    entries: list[str | Tie] = []
    if ">" in text:
        for part in text.split(">"):
            entries += tie_in(part.strip() or "-", known)
        return entries
    names = _split_names(text, known)
    if "=" not in text and all(name in known for name in names):
        return names
    # The parts at odd positions are those that stood in brackets.
    for i, part in enumerate(_IN_BRACKETS.split(text)):
        if i % 2:
            entries.append(tuple(_split_names(part, known)))
        elif "=" in part:
            ties = [tie for tie in re.split("[,;]", part) if tie.strip()]
            entries += [tuple(_split_names(tie, known)) for tie in ties]
        else:
            entries += _split_names(part, known)
    return entries


def resolve_name(cell: str, known: Container[str]) -> str:
    """The name that a cell stands for: itself if that is known, else without quotes or decimals.

    pandas saves a column of numbers that has gaps with decimals, so 7.0 may stand for 7.
    """
    if cell in known:
        return cell
    if len(cell) > 1 and cell[0] == cell[-1] and cell[0] in "'\"":
        return cell[1:-1]
    number = whole_number(cell)
    return cell if number is None else str(number)


def _split_names(text: str, known: Container[str]) -> list[str]:
    """Split at the first separator that leaves only known names, or else that leaves the most."""
    best: list[str] = []
    known_in_best = 0
    for separator in _SEPARATORS:
        parts = [part.strip(" ,;") for part in re.split(separator, text)]
        names = [resolve_name(part, known) for part in parts if part]
        known_count = sum(name in known for name in names)
        if known_count == len(names):
            return names
        if not best or known_count > known_in_best:
            best = names
            known_in_best = known_count
    return best
