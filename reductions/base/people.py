"""The people whom a reduction creates: their names in the paper, and what they stand for.

A *part* is one named thing in a problem, such as a man, a vertex or a clause. The *cast* of a
construction gives each new part of the target a *role*. Pages and figures use the roles to typeset
the names, and to show which part of the source each came from.
"""

from collections.abc import Container, Iterable, Mapping
from typing import NamedTuple, TypeVar

from smti.display.description import Part as Part
from smti.instance import Side

#: The subscript of a new person, which is one number or two.
Key = TypeVar("Key", int, tuple[int, int])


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
        self._taken = {"man": men, "woman": women}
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
        side: Side,
        letter: str,
        members: Mapping[Key, Part | None] | Iterable[Key],
        copy: int | None,
    ) -> dict[Key, str]:
        origins = members if isinstance(members, Mapping) else dict.fromkeys(members)
        subscripts = {key: key if isinstance(key, tuple) else (key,) for key in origins}
        superscript = "" if copy is None else f"^{copy}"
        suffixes = {
            key: ".".join(map(str, numbers)) + superscript for key, numbers in subscripts.items()
        }
        taken = self._taken[side]
        while any(letter + suffix in taken for suffix in suffixes.values()):
            letter += "*"
        names = {key: letter + suffix for key, suffix in suffixes.items()}
        for key, name in names.items():
            self.roles[Part(side, name)] = Role(letter, subscripts[key], copy, origins[key])
        return names
