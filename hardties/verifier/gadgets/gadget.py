"""The gadget of one woman, and how the parts of a proof say that a claim about it fails."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from smti.instance import Instance, Preferences, Side, Tie, listed
from smti.matching import Pair

#: A tie that stands for an arbitrary strict order, with the side and name of whoever lists it.
OpenTie = tuple[Side, str, Tie]
# A list with numbers for names. Each tie comes with whether it is open.
_NumberedList = list[tuple[set[int], bool]]


class BrokenClaimError(Exception):
    """A part of the proof fails.

    ``check`` names that part as a report does, such as ``soundness``. ``matching`` is the matching
    of the gadget that the ``reason`` speaks of, if any.
    """

    def __init__(self, check: str, reason: str, matching: Iterable[Pair] | None = None) -> None:
        super().__init__(reason)
        self.check = check
        self.reason = reason
        self.matching = None if matching is None else sorted(matching)


@dataclass(frozen=True)
class Gadget:
    """The people who replace ``woman``, whose list in the source is ``preferences``."""

    woman: str
    preferences: Preferences
    #: The gadget's own people and her suitors, whose lists are cut down to their stand-ins.
    instance: Instance
    #: These tell the ties of ``instance`` that stand for arbitrary orders from the real ones.
    open_ties: frozenset[OpenTie]

    @property
    def suitors(self) -> list[str]:
        return list(listed(self.preferences))

    @property
    def own_men(self) -> list[str]:
        """The men whom the reduction has added."""
        suitors = set(self.suitors)
        return [man for man in self.instance.men if man not in suitors]

    def without_names(self) -> list[_NumberedList]:
        """All the lists with numbers for names, so that two women's gadgets can be compared."""
        man_numbers = {man: i for i, man in enumerate([*self.suitors, *self.own_men])}
        woman_numbers = {woman: i for i, woman in enumerate(self.instance.women)}
        mens_lists = [self._numbered("man", man, woman_numbers) for man in man_numbers]
        womens_lists = [self._numbered("woman", woman, man_numbers) for woman in woman_numbers]
        return mens_lists + womens_lists

    def _numbered(self, side: Side, person: str, numbers: dict[str, int]) -> _NumberedList:
        lists = self.instance.men if side == "man" else self.instance.women
        return [
            ({numbers[other] for other in tie}, (side, person, tie) in self.open_ties)
            for tie in lists[person]
        ]


def eager_in_words(eager_suitors: Sequence[str]) -> str:
    return f"{', '.join(eager_suitors) or 'no suitor'} would rather have her"
