"""What people call the two sides, the columns of their tables, and the places in a ranking."""

import re

from hardties.readers.text.document import real_number
from smti.instance import Side


def _words(pattern: str) -> re.Pattern[str]:
    """Any of these as a whole word, where digits and underscores end a word too."""
    return re.compile(rf"(?<![a-z])(?:{pattern})s?(?![a-z])", re.IGNORECASE)


_ORDINALS = "first second third fourth fifth sixth seventh eighth ninth tenth"
_PLACES = {word: place for place, word in enumerate(_ORDINALS.split(), 1)}
_ORDINAL = "|".join([*_PLACES, "[0-9]{1,9}(?:st|nd|rd|th)"])
FIRST_SIDE = (
    "m[ae]n|male|boy|guy|resident|student|pupil|applicant|candidate|doctor|suitor|proposer|worker|"
    "mentee|intern"
)
SECOND_SIDE = (
    "wom[ae]n|female|girl|gal|hospital|school|college|universit(?:y|ie)|program(?:me)?|reviewer|"
    "receiver|acceptor|firm|compan(?:y|ie)|employer|mentor|project|course"
)

PERSON = _words(f"name|person|people|who|agent|participant|ranker|{FIRST_SIDE}|{SECOND_SIDE}")
CHOICE = _words("choice|pref(?:erence)?|option|pick|wish(?:e)?|list|ranking")
ORDINAL = _words(_ORDINAL)
RANK = _words("rank(?:ing)?|priority|order|position|place|pref(?:erence)?|tier")
SCORE = _words("score|rating|point|utility|grade|mark|star")
CAPACITY = _words("capacit(?:y|ie)|cap|quota|places|post|seat|slot|spot|positions|vacancies|upper")
LOWER_QUOTA = _words("lower|min(?:imum)?")
SIDE = re.compile(r"side|role|type|group|set|gender|sex|category|kind", re.IGNORECASE)
SUPERVISOR = _words("lecturer|supervisor")
#: What forms and their tools add to the answers.
BOOKKEEPING = _words("timestamp|time|date|e-?mail|comment|note|remark")

_SIDE_WORDS: dict[Side, re.Pattern[str]] = {
    "man": _words(FIRST_SIDE),
    "woman": _words(SECOND_SIDE),
}
_PLACE = re.compile(
    rf"(?:(?:choice|pref|preference|rank|no\.)[ _.]?|[#=])?(?:([0-9]{{1,9}})(?:st|nd|rd|th)?|"
    rf"({'|'.join(_PLACES)}))(?:[ _](?:choice|preference|place|pick))?(?: [-(].*)?",
    re.IGNORECASE,
)


def side_called(label: str) -> Side | None:
    """
    >>> side_called("hospital_prefs"), side_called("Men"), side_called("left")
    ('woman', 'man', None)
    """
    spaced = re.sub(r"(?<=[a-z])(?=[A-Z])", " ", label)
    found = {m.start(): side for side, words in _SIDE_WORDS.items() if (m := words.search(spaced))}
    return found[min(found)] if found else None


def value_in(cell: str) -> float | None:
    """
    >>> value_in("2.5"), value_in("2nd choice"), value_in("First"), value_in("Hospital 2")
    (2.5, 2, 1, None)
    """
    if (number := real_number(cell)) is not None:
        return number
    found = _PLACE.fullmatch(cell)
    return None if not found else int(found[1]) if found[1] else _PLACES[found[2].lower()]


def place_named(heading: str) -> int | None:
    """The last number or ordinal in a heading such as ``Your top 3 [2nd]``."""
    found = re.findall(rf"[0-9]{{1,9}}|{'|'.join(_PLACES)}", heading.lower())
    return None if not found else _PLACES.get(found[-1]) or int(found[-1])
