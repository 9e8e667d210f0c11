"""Reading a class list, and giving each student an ID for the names of their files.

A class list has a student on each line. It may be a CSV file, and the cells of a row are then
joined. If it has a header, only the columns of names, IDs and addresses count::

    Group;First name;Last name
    A;Zoë;O'Neil                   <- the student "Zoë O'Neil", with the ID zoe-o-neil
"""

import csv
import re
import unicodedata
from collections import Counter
from collections.abc import Sequence

from hardties.readers.options import Source
from hardties.readers.tables.rows import delimiters_by_use
from hardties.readers.text.document import MOST_TITLE_LINES, Document
from hardties.readers.text.source import load
from smti.errors import InputError

# Of two delimiters that equally many lines have, the earlier is taken.
_DELIMITERS = ",;\t"
# A heading made of these words alone, such as "Student ID", "Surname" or "last_name".
_HEADING_OF_NAMES = re.compile(
    r"(?:(?:students?|first|last|given|family|full|sur|user|names?|id|number|e-?mail)[\W_]*)+", re.I
)
_LONGEST_HEADING = 80
_LONGEST_ID = 40


def read_students(source: Source) -> list[str]:
    """The students of a class list, in its order."""
    document = load(source)
    rows = _only_names(_rows(document))
    names = [" ".join(word for cell in row for word in cell.split()) for row in rows]
    students = [name for name in names if name]
    if not students:
        raise document.error(None, "there is no student in it")
    return students


def _rows(document: Document) -> list[list[str]]:
    # The readers' ``grid`` would split a list without delimiters at its spaces, and so would take
    # the two words of "Ann Lee" for two columns.
    lines = [line.text + "\n" for line in document.content]
    delimiter = delimiters_by_use(lines, _DELIMITERS)[0]
    try:
        return list(csv.reader(lines, delimiter=delimiter, skipinitialspace=True))
    except csv.Error as error:
        raise document.error(None, f"this is no class list: {error}") from None


def _only_names(rows: list[list[str]]) -> list[list[str]]:
    """The rows below the header, cut to the columns that name a student. Without one, all rows."""
    for i, header in enumerate(rows[: MOST_TITLE_LINES + 1]):
        columns = [column for column, heading in enumerate(header) if _heads_names(heading)]
        if columns:
            body = rows[i + 1 :]
            return [[row[column] for column in columns if column < len(row)] for row in body]
    return rows


def _heads_names(heading: str) -> bool:
    return bool(_HEADING_OF_NAMES.fullmatch(heading[:_LONGEST_HEADING]))


def sheet_ids(students: Sequence[str]) -> list[str]:
    """An ID for each student's sheet. A student whose name is empty gets a number.

    IDs are plain ASCII, so that they survive any file system, mail program and TeX. They differ
    in more than their hyphens, which students may leave out in the names of their files.

    >>> sheet_ids(["Zoë O'Neil", "Zoe ONeil", ""])
    ['zoe-o-neil', 'zoe-oneil-002', 'sheet-003']
    """
    for student, times in Counter(students).items():
        if student and times > 1:
            raise InputError(f"the student {student!r} is listed {times} times")
    ids = []
    taken_without_hyphens = set()
    for number, student in enumerate(students, 1):
        sheet_id = _in_plain_ascii(student)
        while not sheet_id or sheet_id.replace("-", "") in taken_without_hyphens:
            sheet_id = f"{sheet_id or 'sheet'}-{number:03}"
        ids.append(sheet_id)
        taken_without_hyphens.add(sheet_id.replace("-", ""))
    return ids


def _in_plain_ascii(name: str) -> str:
    """The name's letters and digits, in lower case without accents, and with hyphens between."""
    unaccented = unicodedata.normalize("NFKD", name).encode("ascii", "ignore").decode()
    words = re.findall(r"[a-z0-9]+", unaccented.lower())
    return "-".join(words)[:_LONGEST_ID].rstrip("-")
