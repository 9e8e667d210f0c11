"""The names within a cell, which only the names of the other side can tell apart."""

import re
from collections.abc import Container, Sequence

from hardties.readers.tables.rows import is_missing
from hardties.readers.text.document import whole_number
from smti.instance import Tie

_SEPARATORS = ";", ",", r"[/=|&~+]", r"[;,/=|&~+]|\b(?:or|and)\b", r"[;,/=|&~+\s]"
_GROUP = re.compile(r"[(\[{]([^()\[\]{}]*)[)\]}]")


def entries_in(cell: str, known: Container[str], is_list: bool = False) -> Sequence[str | Tie]:
    """One name, or a tie, or with ``is_list`` a whole list with its ties in brackets.

    >>> entries_in("St Luke / North", {"St Luke", "North"})
    [('St Luke', 'North')]
    >>> entries_in("a, (b c)", {"a", "b", "c"}, is_list=True)
    ['a', ('b', 'c')]
    """
    if (name := name_in(cell, known)) in known:
        return [name]
    if is_missing(cell):
        return []
    if not is_list:
        return [tuple(_names(found[1] if (found := _GROUP.fullmatch(cell)) else cell, known))]
    # pandas saves a list as Python prints it.
    inner = cell[1:-1] if cell[0] + cell[-1] == "[]" else cell
    if ">" in inner:
        return [tie for part in inner.split(">") for tie in entries_in(part.strip() or "-", known)]
    if all(name in known for name in _names(inner, known)) and "=" not in inner:
        return _names(inner, known)
    entries: list[str | Tie] = []
    for i, part in enumerate(_GROUP.split(inner)):
        if i % 2:
            entries.append(tuple(_names(part, known)))
        elif "=" in part:
            entries += (tuple(_names(tie, known)) for tie in re.split("[,;]", part) if tie.strip())
        else:
            entries += _names(part, known)
    return entries


def name_in(cell: str, known: Container[str]) -> str:
    """A column of numbers with gaps is saved with decimals, so 7.0 may stand for 7."""
    if cell in known:
        return cell
    if len(cell) > 1 and cell[0] == cell[-1] and cell[0] in "'\"":
        return cell[1:-1]
    return cell if (number := whole_number(cell)) is None else str(number)


def _names(text: str, known: Container[str]) -> list[str]:
    """By the first separator that leaves known names, or else that leaves the most."""
    best: list[str] = []
    for separator in "$^", *_SEPARATORS:
        parts = (part.strip(" ,;") for part in re.split(separator, text))
        names = [name_in(part, known) for part in parts if part]
        if all(name in known for name in names):
            return names
        if not best or sum(n in known for n in names) > sum(n in known for n in best):
            best = names
    return best
