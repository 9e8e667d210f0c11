"""``hardties.mark``: a verdict and a reason for every sheet."""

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

from hardties.homework.record import FILE, OWN_REDUCTION, Record
from hardties.homework.tasks import TASKS
from hardties.homework.tasks.task import Exercise, Task
from hardties.homework.typed import WrongAnswerError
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

#: The longest key has under 2,000 bytes.
MOST_BYTES = 50_000
_LONGEST_REASON = 400
_NOT_PLAIN = b"%PDF", b"{\\rtf", b"PK\x03\x04", b"\xd0\xcf\x11\xe0", b"\x89PNG", b"\xff\xd8\xff"
# A spreadsheet would run such a cell as a formula, or turn it into a number or a date.
_NOT_KEPT = re.compile(r"\s*[-=+@]|[\d\s.,:/eE+-]+$|(?i:true|false)$")


@dataclass(frozen=True)
class Mark:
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
        return {**counts, "marks": list(map(asdict, self.marks)), "unclaimed": list(self.unclaimed)}

    def write_csv(self, path: str | os.PathLike[str]) -> None:
        """A cell that a spreadsheet would not keep as text starts with an apostrophe."""
        writer = csv.writer(stream := io.StringIO())
        writer.writerow(field.name for field in fields(Mark))
        for mark in self.marks:
            writer.writerow("'" * bool(_NOT_KEPT.match(cell)) + cell for cell in astuple(mark))
        # Without a byte-order mark, Excel reads accented letters in the local code page.
        write_text(path, ["\ufeff" * (not stream.getvalue().isascii()), stream.getvalue()])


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
    record = Record.of(Path(folder))
    if record.task not in TASKS:
        raise InputError(f"{Path(folder, FILE)} is damaged: there is no task {record.task!r}")
    if not Path(answers).is_dir():
        raise InputError(f"{answers} is not a folder of answers")
    chosen = _recorded(record, Path(folder)) if reduction is None else as_reduction(reduction)
    files = defaultdict(list)
    for path in sorted(Path(answers).iterdir()):
        if not path.name.startswith(".") and not path.name.endswith("~"):
            files[_stem(path.name)].append(path)
    marks = []
    for sheet in record.sheets:
        handed_in = files.pop(_stem(sheet.id), [])
        verdict, reason = _marked(TASKS[record.task], sheet.exercise(chosen), sheet.id, handed_in)
        reason = printable(reason.replace("\N{NO-BREAK SPACE}", " "))
        reason = reason if len(reason) <= _LONGEST_REASON else reason[:_LONGEST_REASON] + "..."
        marks.append(Mark(sheet.id, sheet.student, verdict, reason))
        if progress:
            progress(len(marks), len(record.sheets))
    unclaimed = sorted(printable(path.name) for paths in files.values() for path in paths)
    return Marks(tuple(marks), tuple(unclaimed))


def _recorded(record: Record, folder: Path) -> Reduction[Any]:
    if record.reduction is None:
        raise InputError("this homework was set on a Python object: pass it to mark as reduction=")
    is_own = record.reduction == OWN_REDUCTION
    return as_reduction(folder / OWN_REDUCTION) if is_own else lookup(record.reduction)


def _stem(name: str) -> str:
    """The same for sheet-001.txt, Sheet_001.TXT and sheet 001.txt.txt."""
    stem = unicodedata.normalize("NFKD", re.sub(r"(?i)(\.txt)?\.[a-z]{2,4}$", "", name))
    return "".join(filter(str.isalnum, stem.casefold()))


def _marked(task: Task, exercise: Exercise, name: str, paths: list[Path]) -> tuple[Verdict, str]:
    paths = [path for path in paths if path.suffix.lower() == ".txt"] or paths
    if not paths:
        return "missing", f"there is no file {name}.txt"
    if len(paths) > 1:
        return "unreadable", f"there are two answers, {paths[0].name} and {paths[1].name}"
    try:
        return "right", task.judge(exercise, _document(paths[0]))
    except WrongAnswerError as error:
        return "wrong", str(error)
    except InputError as error:
        return "unreadable", str(error)
    except OSError as error:
        return "unreadable", f"{paths[0].name}: {error.strerror}"
    except ReductionError as error:
        # A user's own code, run on the input that a student made up.
        return "unreadable", f"{error.reduction} fails on it: {error.message.splitlines()[-1]}"
    except Exception as error:
        # Whatever one student wrote, the others are still marked.
        return "unreadable", f"marking it raised {type(error).__name__}: {error}"


def _document(path: Path) -> Document:
    if not path.is_file():
        raise InputError(f"{path.name} is not a file")
    with path.open("rb") as stream:
        raw = stream.read(MOST_BYTES + 1)
    if raw.startswith(_NOT_PLAIN):
        raise InputError("it is a document or a picture: save the answer as plain text")
    if len(raw) > MOST_BYTES:
        raise InputError(f"it is longer than the limit of {MOST_BYTES:,} bytes")
    with warnings.catch_warnings():
        # A guess at the code page can only affect remarks.
        warnings.simplefilter("ignore", InputWarning)
        return decoded(raw, "")
