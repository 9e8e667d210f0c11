"""A class list, and the names of the students' files."""

import csv
import re
import unicodedata
from collections import Counter
from collections.abc import Sequence

from hardties.readers.options import Source
from hardties.readers.text.document import MOST_TITLE_LINES
from hardties.readers.text.source import load
from smti.errors import InputError

_HEADING = re.compile(
    r"(?:(?:students?|first|last|given|family|full|sur|user|names?|id|number|e-?mail)[\W_]*)+", re.I
)
_LONGEST_ID = 40


def read_students(source: Source) -> list[str]:
    """A student in each row. Below a heading, only the columns of names and IDs count."""
    document = load(source)
    lines = [text + "\n" for _, text in document.content]
    delimiter = max(",;\t", key=lambda mark: sum(mark in line for line in lines))
    try:
        rows = list(csv.reader(lines, delimiter=delimiter, skipinitialspace=True))
    except csv.Error as error:
        raise document.error(None, f"this is no class list: {error}") from None
    for at, row in enumerate(rows[: MOST_TITLE_LINES + 1]):
        if columns := [i for i, cell in enumerate(row) if _HEADING.fullmatch(cell[:80])]:
            rows = [[cell for i, cell in enumerate(r) if i in columns] for r in rows[at + 1 :]]
            break
    if not (students := [name for row in rows if (name := " ".join(" ".join(row).split()))]):
        raise document.error(None, "there is no student in it")
    return students


def sheet_ids(students: Sequence[str]) -> list[str]:
    """Plain ASCII, so that they survive any file system, mail program and TeX."""
    for student, times in Counter(students).items():
        if student and times > 1:
            raise InputError(f"the student {student!r} is listed {times} times")
    ids: dict[str, None] = {}
    for number, student in enumerate(students, 1):
        plain = unicodedata.normalize("NFKD", student).encode("ascii", "ignore").decode()
        name = "-".join(re.findall(r"[a-z0-9]+", plain.lower()))[:_LONGEST_ID].rstrip("-")
        while not name or name.replace("-", "") in (taken.replace("-", "") for taken in ids):
            name = f"{name or 'sheet'}-{number:03}"
        ids[name] = None
    return list(ids)
