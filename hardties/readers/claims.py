"""How a format says that a text is its own."""

from enum import IntEnum
from typing import NamedTuple


class Sure(IntEnum):
    NO = 0
    #: Nothing speaks for the format, but it may be able to read the text.
    BARELY = 1
    #: The text looks like the format, perhaps damaged, so its errors are the apt ones.
    MAYBE = 2
    #: The text fits the format too well for chance.
    LIKELY = 3
    #: The text bears the format's mark, and no other format need be asked.
    CERTAIN = 4


class Claim(NamedTuple):
    sure: Sure
    #: A format that reads the text as something else. If either is chosen, the user is told.
    rival: str | None = None


NO, BARELY, MAYBE, LIKELY, CERTAIN = map(Claim, Sure)


def marked(found: object) -> Claim:
    return CERTAIN if found else NO
