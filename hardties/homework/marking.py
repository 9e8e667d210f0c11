"""``hardties.mark``: a verdict and a reason for every sheet.

Each sheet's answer is a plain text file that is named after it. No answer, however broken, keeps
the others from being marked.
"""

import csv
import io
import os
import re
import unicodedata
import warnings
from collections import Counter, defaultdict
from collections.abc import Callable
from dataclasses import asdict, astuple, dataclass, fields
from pathlib import Path
from typing import Any, Literal, get_args

from hardties.homework.answer_tokens import WrongAnswerError
from hardties.homework.homework_json import JSON_FILE, REDUCTION_FILE, HomeworkJson
from hardties.homework.tasks import TASKS
from hardties.homework.tasks.task import Exercise, Task
from hardties.loading import ReductionLike, as_reduction
from hardties.readers.text.document import Document
from hardties.readers.text.source import decoded
from reductions.base.reduction import Reduction
from reductions.routing.catalogue import lookup
from smti.display import notebook
from smti.display.symbols import printable
from smti.errors import InputError, InputWarning, ReductionError
from smti.support.files import write_text

Verdict = Literal["right", "wrong", "unreadable", "missing"]

# A longer answer is not read. The longest key has under 2,000 bytes.
_MOST_BYTES = 50_000
_LONGEST_REASON = 400
# The first bytes of PDF, RTF, ZIP (and so .docx), the older Word format, PNG and JPEG.
_BINARY_SIGNATURES = (
    b"%PDF",
    b"{\\rtf",
    b"PK\x03\x04",
    b"\xd0\xcf\x11\xe0",
    b"\x89PNG",
    b"\xff\xd8\xff",
)
# A spreadsheet would run such a cell as a formula, or turn it into a number, a date or a boolean.
_CHANGED_BY_SPREADSHEETS = re.compile(r"\s*[-=+@]|[\d\s.,:/eE+-]+$|(?i:true|false)$")


@dataclass(frozen=True)
class Mark:
    """The verdict on one sheet, and the reason for it."""

    id: str
    #: The name from the class list, or else empty.
    student: str
    verdict: Verdict
    reason: str


@dataclass(frozen=True)
class Marks:
    """One mark for each sheet, in the order in which they were set."""

    marks: tuple[Mark, ...]
    #: The files among the answers that are named after no sheet.
    unclaimed: tuple[str, ...] = ()

    @property
    def counts(self) -> dict[Verdict, int]:
        found = Counter(mark.verdict for mark in self.marks)
        return {verdict: found[verdict] for verdict in get_args(Verdict)}

    @property
    def all_right(self) -> bool:
        return all(mark.verdict == "right" for mark in self.marks)

    def __str__(self) -> str:
        return ", ".join(f"{count} {verdict}" for verdict, count in self.counts.items() if count)

    def _repr_html_(self) -> str:
        rows = ((mark.student or mark.id, mark.verdict, mark.reason) for mark in self.marks)
        return notebook.paragraph(str(self)) + notebook.table(["sheet", "verdict", "reason"], rows)

    def as_dict(self) -> dict[str, Any]:
        """The object that ``--json`` prints."""
        counts: dict[str, int] = dict(self.counts.items())
        marks = [asdict(mark) for mark in self.marks]
        return {**counts, "marks": marks, "unclaimed": list(self.unclaimed)}

    def write_csv(self, path: str | os.PathLike[str]) -> None:
        """Write a row for each sheet.

        A cell that a spreadsheet would not keep as text starts with an apostrophe.
        """
        stream = io.StringIO()
        writer = csv.writer(stream)
        writer.writerow(field.name for field in fields(Mark))
        for mark in self.marks:
            writer.writerow(map(_kept_as_text, astuple(mark)))
        text = stream.getvalue()
        # Without a byte-order mark, Excel reads accented letters in the local code page.
        byte_order_mark = "" if text.isascii() else "\ufeff"
        write_text(path, [byte_order_mark, text])


def mark(
    folder: str | os.PathLike[str],
    answers: str | os.PathLike[str],
    *,
    reduction: ReductionLike | None = None,
    progress: Callable[[int, int | None], None] | None = None,
) -> Marks:
    """Mark the files ``ID.txt`` in ``answers`` against a folder that ``exercise`` wrote.

    Any correct answer is right, not only the key's. Give ``reduction`` only if the homework
    was set on an object or a class in Python, which a folder cannot hold.
    """
    folder = Path(folder)
    stored = HomeworkJson.read(folder)
    if stored.task not in TASKS:
        raise InputError(f"{folder / JSON_FILE} is damaged: there is no task {stored.task!r}")
    if not Path(answers).is_dir():
        raise InputError(f"{answers} is not a folder of answers")
    task = TASKS[stored.task]
    chosen = _stored_reduction(stored, folder) if reduction is None else as_reduction(reduction)
    unmarked_files = _answer_files(Path(answers))
    marks = []
    for sheet in stored.sheets:
        handed_in = unmarked_files.pop(_loose_name(sheet.id), [])
        verdict, reason = _judge_files(task, sheet.exercise(chosen), sheet.id, handed_in)
        marks.append(Mark(sheet.id, sheet.student, verdict, _fit_to_print(reason)))
        if progress:
            progress(len(marks), len(stored.sheets))
    unclaimed = [printable(path.name) for paths in unmarked_files.values() for path in paths]
    return Marks(tuple(marks), tuple(sorted(unclaimed)))


def _kept_as_text(cell: str) -> str:
    return "'" + cell if _CHANGED_BY_SPREADSHEETS.match(cell) else cell


def _fit_to_print(reason: str) -> str:
    """A reason may quote the student, and so may be long or hold control characters."""
    reason = printable(reason.replace("\N{NO-BREAK SPACE}", " "))
    return reason if len(reason) <= _LONGEST_REASON else reason[:_LONGEST_REASON] + "..."


def _stored_reduction(stored: HomeworkJson, folder: Path) -> Reduction[Any]:
    if stored.reduction is None:
        raise InputError("this homework was set on a Python object: pass it to mark as reduction=")
    if stored.reduction == REDUCTION_FILE:
        return as_reduction(folder / REDUCTION_FILE)
    return lookup(stored.reduction)


def _answer_files(folder: Path) -> dict[str, list[Path]]:
    """The files by their loose names, without hidden files and the backups of editors."""
    files = defaultdict(list)
    for path in sorted(folder.iterdir()):
        if not path.name.startswith(".") and not path.name.endswith("~"):
            files[_loose_name(path.name)].append(path)
    return files


def _loose_name(file_name: str) -> str:
    """A form that is the same for sheet-001, Sheet_001.TXT and "sheet 001.txt.txt"."""
    stem = re.sub(r"(?i)(\.txt)?\.[a-z]{2,4}$", "", file_name)
    # This form writes an accent as a character of its own, which is then dropped.
    stem = unicodedata.normalize("NFKD", stem)
    return "".join(filter(str.isalnum, stem.casefold()))


def _judge_files(
    task: Task, exercise: Exercise, sheet_id: str, paths: list[Path]
) -> tuple[Verdict, str]:
    """The verdict on the files that are named after one sheet, and the reason for it."""
    # A student may hand in a PDF beside the text file, and then only the text file counts.
    paths = [path for path in paths if path.suffix.lower() == ".txt"] or paths
    if not paths:
        return "missing", f"there is no file {sheet_id}.txt"
    if len(paths) > 1:
        return "unreadable", f"there are two answers, {paths[0].name} and {paths[1].name}"
    try:
        return "right", task.judge(exercise, _read_answer(paths[0]))
    except WrongAnswerError as error:
        return "wrong", str(error)
    except InputError as error:
        return "unreadable", str(error)
    except OSError as error:
        return "unreadable", f"{paths[0].name}: {error.strerror}"
    except ReductionError as error:
        # A user's own reduction has failed on an input that the student made up.
        return "unreadable", f"{error.reduction} fails on it: {error.message.splitlines()[-1]}"
    except Exception as error:
        # Whatever one student wrote, the others are still marked.
        return "unreadable", f"marking it raised {type(error).__name__}: {error}"


def _read_answer(path: Path) -> Document:
    if not path.is_file():
        raise InputError(f"{path.name} is not a file")
    with path.open("rb") as stream:
        raw = stream.read(_MOST_BYTES + 1)
    if raw.startswith(_BINARY_SIGNATURES):
        raise InputError("it is a document or a picture: save the answer as plain text")
    if len(raw) > _MOST_BYTES:
        raise InputError(f"it is longer than the limit of {_MOST_BYTES:,} bytes")
    with warnings.catch_warnings():
        # The warning would be of a guess at the code page, which matters only in remarks.
        warnings.simplefilter("ignore", InputWarning)
        return decoded(raw, "")
