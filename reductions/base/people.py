"""The people whom a reduction creates: their names in the paper, and what they stand for.

A *part* is one named thing in a problem, such as a man, a vertex or a clause. The *cast* of a
construction gives each new part of the target a *role*. Pages and figures use the roles to typeset
the names, and to show which part of the source each came from.
"""

from collections.abc import Callable, Container, Iterable, Iterator, Mapping, Sequence
from functools import cached_property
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
        self.roles.update(_roles(side, letter, names, origins, origins.values(), copies))
        return dict(zip(origins, names, strict=True))

    def _names(
        self, kind: str, letter: str, subscripts: Iterable[Subscript], copies: Sequence[int] | None
    ) -> tuple[str, list[str]]:
        """The letter, with the stars that it needs, and a name for each subscript."""
        suffixes = [
            ".".join(map(str, key)) if isinstance(key, tuple) else str(key) for key in subscripts
        ]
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
    ) -> list[str]:
        """A name for each subscript. ``origins`` gives what they stand for, in the same order.

        ``kind`` is "man", "woman" or "vertex".
        """
        letter, names = self._names(kind, letter + self.mark, subscripts, copies)
        self.defer(lambda: _roles(kind, letter, names, subscripts, origins(), copies))
        return names

    def defer(self, roles: Callable[[], Iterable[tuple[Part, Role]]]) -> None:
        self._deferred.append(roles)

    @cached_property
    def roles(self) -> dict[Part, Role]:  # type: ignore[override]
        return {part: role for family in self._deferred for part, role in family()}


def _roles(
    kind: str,
    letter: str,
    names: Sequence[str],
    subscripts: Iterable[Subscript],
    origins: Iterable[Part | None],
    copies: Sequence[int] | None,
) -> Iterator[tuple[Part, Role]]:
    superscripts: Sequence[int | None] = copies or [None] * len(names)
    for name, key, copy, origin in zip(names, subscripts, superscripts, origins, strict=True):
        numbers = key if isinstance(key, tuple) else (key,)
        yield Part(kind, name), Role(letter, numbers, copy, origin)
