"""What people call the two sides, the columns of their tables, and the places in a ranking.

The patterns are meant for ``search`` in a heading or a key: ``CHOICE`` is found in "Your 2nd
choice" and in "choice_2". With ``fullmatch`` they ask for the word alone.
"""

import re
from collections.abc import Iterable

from hardties.readers.tables.rows import is_missing
from hardties.readers.text.document import real_number
from smti.instance import Side


def _words(pattern: str) -> re.Pattern[str]:
    """Any of these as a whole word, perhaps with an s. Digits and underscores end a word too."""
    return re.compile(rf"(?<![a-z])(?:{pattern})s?(?![a-z])", re.IGNORECASE)


_ORDINAL_WORDS = "first|second|third|fourth|fifth|sixth|seventh|eighth|ninth|tenth"
_PLACE_OF_WORD = {word: place for place, word in enumerate(_ORDINAL_WORDS.split("|"), 1)}

#: The words for somebody of the first side, and of the second, as parts of a pattern.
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
ORDINAL = _words(_ORDINAL_WORDS + "|[0-9]{1,9}(?:st|nd|rd|th)")
RANK = _words("rank(?:ing)?|priority|order|position|place|pref(?:erence)?|tier")
SCORE = _words("score|rating|point|utility|grade|mark|star")
CAPACITY = _words("capacit(?:y|ie)|cap|quota|places|post|seat|slot|spot|positions|vacancies|upper")
LOWER_QUOTA = _words("lower|min(?:imum)?")
#: The heading of a column that says to which side each person belongs.
SIDE = re.compile(r"side|role|type|group|set|gender|sex|category|kind", re.IGNORECASE)
#: These words show a student-project allocation, which we refuse.
SUPERVISOR = _words("lecturer|supervisor")
#: The columns that an online form has beside the preferences.
BOOKKEEPING = _words("timestamp|time|date|e-?mail|comment|note|remark")

_SIDE_WORDS: dict[Side, re.Pattern[str]] = {
    "man": _words(FIRST_SIDE),
    "woman": _words(SECOND_SIDE),
}
# A place in a ranking, such as "#2", "choice 2", "second choice" or "2nd (if need be)".
# The word is matched as ASCII, since to ignore case would otherwise let a Turkish dotless i pass
# for an i, and the word would then not be found in _PLACE_OF_WORD.
_PLACE = re.compile(
    r"(?:(?:choice|pref|preference|rank|no\.)[ _.]?|[#=])?"
    rf"(?:(?P<digits>[0-9]{{1,9}})(?:st|nd|rd|th)?|(?P<word>(?a:{_ORDINAL_WORDS})))"
    r"(?:[ _](?:choice|preference|place|pick))?"
    r"(?: [-(].*)?",
    re.IGNORECASE,
)


def side_called(label: str) -> Side | None:
    """The side that a heading or a key names. If it names both, the earlier word counts.

    >>> side_called("hospital_prefs"), side_called("Men"), side_called("left")
    ('woman', 'man', None)
    """
    # In camelCase, a capital begins a word.
    spaced = re.sub(r"(?<=[a-z])(?=[A-Z])", " ", label)
    side_at: dict[int, Side] = {}
    for side, words in _SIDE_WORDS.items():
        found = words.search(spaced)
        if found:
            side_at[found.start()] = side
    return side_at[min(side_at)] if side_at else None


def value_in(cell: str) -> float | None:
    """The rank or score that a cell holds, as a number or in words.

    >>> value_in("2.5"), value_in("2nd choice"), value_in("First"), value_in("Hospital 2")
    (2.5, 2, 1, None)
    """
    number = real_number(cell)
    if number is not None:
        return number
    place = _PLACE.fullmatch(cell)
    if not place:
        return None
    return int(place["digits"]) if place["digits"] else _PLACE_OF_WORD[place["word"].lower()]


def are_values(cells: Iterable[str]) -> bool:
    """Whether each cell is a rank, a score or empty."""
    return all(is_missing(cell) or value_in(cell) is not None for cell in cells)


def place_named(heading: str) -> int | None:
    """The last number or ordinal in a heading.

    >>> place_named("Your top 3 [2nd]"), place_named("Third"), place_named("preferences")
    (2, 3, None)
    """
    found = re.findall(rf"[0-9]{{1,9}}|{_ORDINAL_WORDS}", heading.lower())
    if not found:
        return None
    return _PLACE_OF_WORD.get(found[-1]) or int(found[-1])
