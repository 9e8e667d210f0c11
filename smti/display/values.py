"""Values as text: solutions in messages, the fields of a problem, and numbers with their nouns.

``collection_text`` is the one function that puts brackets and commas round the members of a
collection. The other printers only decide how those members are written.
"""

from collections.abc import Callable, Iterable, Mapping
from typing import Any

#: The types that ``collection_text`` takes.
COLLECTIONS = Mapping, set, frozenset, list, tuple

# A number, the noun for one, and the noun for several.
Count = tuple[int, str, str]


def collection_text(
    collection: Iterable[Any], member_text: Callable[[Any], str], as_python: bool = False
) -> str:
    """A dictionary, set, list or tuple in its brackets, with each member as ``member_text`` has it.

    The members of a set are sorted, since its own order changes with the hash seed. With
    ``as_python``, the brackets are such that Python would read back the same type.

    >>> collection_text({"b", "a"}, str), collection_text({"b", "a"}, repr, as_python=True)
    ('{a, b}', "set(['a', 'b'])")
    """
    if isinstance(collection, Mapping):
        items = (f"{member_text(key)}: {member_text(value)}" for key, value in collection.items())
        return "{" + ", ".join(items) + "}"
    members = [member_text(member) for member in collection]
    if isinstance(collection, set | frozenset):
        inside = ", ".join(sorted(members))
        return f"{type(collection).__name__}([{inside}])" if as_python else "{" + inside + "}"
    inside = ", ".join(members)
    if isinstance(collection, list):
        return f"[{inside}]"
    if as_python and len(members) == 1:
        return f"({inside},)"
    return f"({inside})"


def value_text(value: Any) -> str:
    """Any value, without quotes round the strings in it.

    >>> value_text({"a": [("b", 1)], "c": {2, 1}})
    '{a: [(b, 1)], c: {1, 2}}'
    """
    return collection_text(value, value_text) if isinstance(value, COLLECTIONS) else str(value)


def part_text(part: object) -> str:
    """One part of a solution. The strings in a tuple, such as a pair, have no quotes."""
    return collection_text(part, str) if isinstance(part, tuple) else str(part)


def parts_text(parts: Iterable[Any], most: int) -> str:
    """Parts with commas between them. Three dots stand for all after the first ``most``."""
    texts = [part_text(part) for part in parts]
    if len(texts) > most:
        texts[most:] = ["..."]
    return ", ".join(texts)


def solution_text(parts: Iterable[Any], most: int = 12) -> str:
    """A solution for a message, with its parts in the given order.

    >>> solution_text([("a", 1), "b"])
    '{(a, 1), b}'
    """
    return "{" + parts_text(parts, most) + "}"


def counts_text(counts: Iterable[Count]) -> str:
    """Numbers, each with its noun.

    >>> counts_text([(2, "vertex", "vertices"), (1, "edge", "edges")])
    '2 vertices, 1 edge'
    """
    texts = []
    for number, singular, plural in counts:
        noun = singular if number == 1 else plural
        texts.append(f"{number:,} {noun}")
    return ", ".join(texts)
