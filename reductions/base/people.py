"""The people whom a reduction creates: their names in the paper, and what they stand for.

A *part* is one named thing in a problem, such as a man, a vertex or a clause. The *cast* of a
construction gives each new part of the target a *role*. Pages and figures use the roles to typeset
the names, and to show which part of the source each came from.
"""

from collections.abc import Callable, Container, Iterable, Iterator, Mapping, Sequence
from functools import cached_property
from itertools import groupby
from typing import NamedTuple, TypeVar

from smti.display.description import Part as Part

#: The subscript of a new person, which is one number or two.
Key = TypeVar("Key", int, tuple[int, int])
Subscript = int | tuple[int, ...]


class Role(NamedTuple):
    """A symbol of the paper, such as m'_3, w_{2,1} or m_4^2, and the source part behind it."""

    letter: str
    subscripts: tuple[int, ...]
    superscript: int | None
    stands_for: Part | None


class Cast:
    """Gives out names like ``m'3``, ``w2.1`` and ``m4^2``, and remembers their roles.

    A letter gains a star if it would clash with the ``men`` or ``women`` who stay.
    A part of the target without a role was carried over from the source unchanged.
    """

    def __init__(
        self, men: Container[str] = (), women: Container[str] = (), *, swaps_sides: bool = False
    ) -> None:
        self._swaps_sides = swaps_sides
        self._taken = {"man": men, "woman": women, "vertex": ()}
        self.roles: dict[Part, Role] = {}

    def men(
        self,
        letter: str,
        members: Mapping[Key, Part | None] | Iterable[Key],
        copy: int | None = None,
    ) -> dict[Key, str]:
        """Name a new man for each subscript in ``members``, and return the names by subscript.

        If ``members`` is a mapping, it says what each stands for. ``copy`` is the superscript.
        """
        return self._new_people("man", letter, members, copy)

    def women(
        self,
        letter: str,
        members: Mapping[Key, Part | None] | Iterable[Key],
        copy: int | None = None,
    ) -> dict[Key, str]:
        """The same as ``men``, for women."""
        return self._new_people("woman", letter, members, copy)

    def origin(self, part: Part) -> Part | None:
        """The part of the source behind a part of the target, or None if it stands for none."""
        if part in self.roles:
            return self.roles[part].stands_for
        if self._swaps_sides:
            return Part("woman" if part.kind == "man" else "man", part.name)
        return part

    def _new_people(
        self,
        side: str,
        letter: str,
        members: Mapping[Key, Part | None] | Iterable[Key],
        copy: int | None,
    ) -> dict[Key, str]:
        origins = members if isinstance(members, Mapping) else dict.fromkeys(members)
        copies = None if copy is None else [copy] * len(origins)
        letter, names = self._names(side, letter, origins, copies)
        self.roles.update(
            _roles(side, [letter] * len(names), names, origins, origins.values(), copies)
        )
        return dict(zip(origins, names, strict=True))

    def _names(
        self, kind: str, letter: str, subscripts: Iterable[Subscript], copies: Sequence[int] | None
    ) -> tuple[str, list[str]]:
        """The letter, with the stars that it needs, and a name for each subscript."""
        suffixes = list(map(_written, subscripts))
        if copies is not None:
            suffixes = [f"{suffix}^{copy}" for suffix, copy in zip(suffixes, copies, strict=True)]
        while True:
            names = [letter + suffix for suffix in suffixes]
            if not any(map(self._taken[kind].__contains__, names)):
                return letter, names
            letter += "*"


class DeferredCast(Cast):
    """A cast that works out its roles when they are first read, which most builds never do.

    ``mark`` is written after every letter.
    """

    def __init__(
        self, men: Container[str] = (), women: Container[str] = (), *, mark: str = ""
    ) -> None:
        super().__init__(men, women)
        del self.roles
        self.mark = mark
        self._deferred: list[Callable[[], Iterable[tuple[Part, Role]]]] = []

    def family(
        self,
        kind: str,
        letter: str,
        subscripts: Sequence[Subscript],
        copies: Sequence[int] | None,
        origins: Callable[[], Iterable[Part | None]],
        starred_apart: bool = False,
    ) -> list[str]:
        """A name for each subscript. ``origins`` gives what they stand for, in the same order.

        ``kind`` is "man", "woman" or "vertex". With ``starred_apart``, a clash of names gives a
        star only to those with the same first subscript.
        """
        letter += self.mark
        starred, names = self._names(kind, letter, subscripts, copies)
        letters = [starred] * len(names)
        if starred_apart and starred != letter and copies is None:
            letters, names = [], []
            for _, group in groupby(subscripts, lambda s: s[0] if isinstance(s, tuple) else s):
                own_letter, own_names = self._names(kind, letter, [*group], None)
                letters += [own_letter] * len(own_names)
                names += own_names
        self.defer(lambda: _roles(kind, letters, names, subscripts, origins(), copies))
        return names

    def defer(self, roles: Callable[[], Iterable[tuple[Part, Role]]]) -> None:
        self._deferred.append(roles)

    @cached_property
    def roles(self) -> dict[Part, Role]:  # type: ignore[override]
        return {part: role for family in self._deferred for part, role in family()}


def _written(subscript: Subscript) -> str:
    if not isinstance(subscript, tuple):
        return str(subscript)
    # Two numbers are by far the most common, and this is much quicker than the general way.
    return (
        f"{subscript[0]}.{subscript[1]}" if len(subscript) == 2 else ".".join(map(str, subscript))
    )


def _roles(
    kind: str,
    letters: Sequence[str],
    names: Sequence[str],
    subscripts: Iterable[Subscript],
    origins: Iterable[Part | None],
    copies: Sequence[int] | None,
) -> Iterator[tuple[Part, Role]]:
    superscripts: Sequence[int | None] = copies or [None] * len(names)
    people = zip(names, letters, subscripts, superscripts, origins, strict=True)
    for name, letter, key, copy, origin in people:
        numbers = key if isinstance(key, tuple) else (key,)
        yield Part(kind, name), Role(letter, numbers, copy, origin)
