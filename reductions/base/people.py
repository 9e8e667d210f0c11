"""The people a reduction creates: their names in the paper, and whom they stand for."""

from collections.abc import Container, Iterable, Mapping
from typing import NamedTuple, TypeVar

from smti.display.description import Part as Part
from smti.instance import Side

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
        """New men by subscript. A mapping says what each stands for."""
        return self._family("man", letter, members, copy)

    def women(
        self,
        letter: str,
        members: Mapping[Key, Part | None] | Iterable[Key],
        copy: int | None = None,
    ) -> dict[Key, str]:
        """New women by subscript. A mapping says what each stands for."""
        return self._family("woman", letter, members, copy)

    def origin(self, part: Part) -> Part | None:
        """The part of the source behind a part of the target, or None for scaffolding."""
        if part in self.roles:
            return self.roles[part].stands_for
        if self._swaps_sides:
            return Part("woman" if part.kind == "man" else "man", part.name)
        return part

    def _family(
        self,
        side: Side,
        letter: str,
        members: Mapping[Key, Part | None] | Iterable[Key],
        copy: int | None,
    ) -> dict[Key, str]:
        origins = members if isinstance(members, Mapping) else dict.fromkeys(members)
        subscripts = {key: key if isinstance(key, tuple) else (key,) for key in origins}
        tails = {key: ".".join(map(str, numbers)) for key, numbers in subscripts.items()}
        power = "" if copy is None else f"^{copy}"
        taken = self._taken[side]
        while any(letter + tail + power in taken for tail in tails.values()):
            letter += "*"
        names = {key: letter + tail + power for key, tail in tails.items()}
        for key, name in names.items():
            self.roles[Part(side, name)] = Role(letter, subscripts[key], copy, origins[key])
        return names
