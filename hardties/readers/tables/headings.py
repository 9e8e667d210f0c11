"""What a heading means, and whether a row looks like a header, judged by their words alone.

Google Forms saves a *grid question* as several columns, each headed by the question and then a
*subject* in square brackets: ``Rank the hospitals [North]``, or ``Your top 3 [2nd]``.
"""

import re

from hardties.readers.tables import vocabulary
from hardties.readers.tables.rows import Row
from hardties.readers.text.document import is_number

_GRID_QUESTION = re.compile(r".*\[([^\[\]]+)\]")
_PREFERENCE_WORDS = (
    vocabulary.CHOICE,
    vocabulary.ORDINAL,
    vocabulary.RANK,
    vocabulary.SCORE,
    vocabulary.CAPACITY,
)
_CORNER_WORDS = vocabulary.PERSON, vocabulary.RANK, vocabulary.SCORE, vocabulary.BOOKKEEPING
# Any cell may be searched for the words of a heading, so only its start is.
_SEARCHED_LENGTH = 200
# Row numbers, a timestamp and an address may stand before the names.
_COLUMNS_UP_TO_NAMES = 4


def is_grid_question(heading: str) -> bool:
    return bool(_GRID_QUESTION.fullmatch(heading))


def subject_of(heading: str) -> str:
    """The subject of a grid question. Any other heading is its own subject.

    >>> subject_of("Rank the hospitals [North]"), subject_of("North")
    ('North', 'North')
    """
    question = _GRID_QUESTION.fullmatch(heading)
    return question[1].strip() if question else heading


def heads_choices(heading: str) -> bool:
    """Whether the cells below this heading are names that people chose.

    >>> [heads_choices(h) for h in ("choice 2", "2", "rank 2", "Second", "rank", "First name")]
    [True, True, True, True, False, False]
    """
    if is_grid_question(heading):
        return vocabulary.value_in(subject_of(heading)) is not None
    if vocabulary.CHOICE.search(heading) or is_number(heading):
        return True
    if vocabulary.RANK.search(heading) and vocabulary.place_named(heading) is not None:
        return True
    return bool(vocabulary.ORDINAL.search(heading)) and "name" not in heading.lower()


def is_corner_word(cell: str) -> bool:
    """Whether this is what the top left cell of a table often holds, such as "name" or nothing.

    The files of both sides may have the same such word, and it is then still nobody's name.
    """
    return cell.lower() in ("", "id") or any(words.fullmatch(cell) for words in _CORNER_WORDS)


def has_preference_headings(row: Row) -> bool:
    """Whether the row is a header with a word such as choice, 1st, rank, score or capacity."""
    worded = [cell for cell in row.cells[1:] if _has_preference_word(cell)]
    if not vocabulary.are_values(worded):
        return True
    # "1st choice" may be a heading, or a value in a table of ranks. A header has a heading such
    # as "name" before it, where a row of values has a person.
    if not any(map(_heads_names, row.cells[:_COLUMNS_UP_TO_NAMES])):
        return False
    return bool(worded) or row.cells[1:3] == ["1", "2"]


def looks_like_header(row: Row) -> bool:
    """Whether the row has an empty first cell, or the headings of preferences."""
    return not row.cells[0] or has_preference_headings(row)


def _has_preference_word(cell: str) -> bool:
    return any(words.search(cell[:_SEARCHED_LENGTH]) for words in _PREFERENCE_WORDS)


def _heads_names(cell: str) -> bool:
    """Whether this is a heading such as "Student", unlike the names "Student 3" and "Student B"."""
    if cell.lower() == "id":
        return True
    has_word = vocabulary.PERSON.search(cell[:_SEARCHED_LENGTH])
    return bool(has_word) and not re.search(r"[0-9]|\b[A-Z]$", cell)
