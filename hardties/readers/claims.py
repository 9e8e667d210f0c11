"""How a format says that a text is its own.

Each format has a function that looks at a ``Document`` and returns a *claim*: how sure the format
is, and whether another format has a good reading too. ``detection`` compares the claims.
"""

from enum import IntEnum
from typing import NamedTuple


class Confidence(IntEnum):
    """How sure a format is that a text is its own."""

    NO = 0
    #: Nothing speaks for the format, but it may be able to read the text.
    BARELY = 1
    #: The text looks like the format, perhaps damaged, so its errors would help the user most.
    MAYBE = 2
    #: The text fits the format too well for chance.
    LIKELY = 3
    #: The text bears the format's mark, and no other format need be asked.
    CERTAIN = 4


class Claim(NamedTuple):
    confidence: Confidence
    #: A format that reads the text as something else. If either is chosen, the user is told.
    rival: str | None = None


# The claims without a rival.
NO = Claim(Confidence.NO)
BARELY = Claim(Confidence.BARELY)
MAYBE = Claim(Confidence.MAYBE)
LIKELY = Claim(Confidence.LIKELY)
CERTAIN = Claim(Confidence.CERTAIN)


def certain_if(found: object) -> Claim:
    """The claim of a format that has a mark of its own, by whether that mark was found."""
    return CERTAIN if found else NO
