"""``hardties.exercise``: a folder of sheets and keys."""

import inspect
import os
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from itertools import islice
from pathlib import Path
from typing import Any

from hardties import loading
from hardties.course.layout.problem_view import ProblemView
from hardties.course.text.lesson_files import text_of
from hardties.homework.notations import typed_out
from hardties.homework.record import FILE, OWN_REDUCTION, Record, Sheet
from hardties.homework.sheets import Page
from hardties.homework.students import sheet_ids
from hardties.homework.tasks import TASKS
from hardties.homework.tasks.task import Exercise, Task
from hardties.homework.typed import WrongAnswerError
from hardties.readers.text.document import Document
from hardties.readers.text.source import load
from reductions.base.reduction import Reduction
from reductions.routing.catalogue import REDUCTIONS
from smti.display import notebook
from smti.errors import InputError
from smti.support.chance import Chance
from smti.support.counts import as_count, plain
from smti.support.files import write_text

COUNT, MOST_SHEETS = 10, 1000


@dataclass(frozen=True)
class Homework:
    """A folder that ``exercise`` wrote, and the IDs of its sheets."""

    folder: Path
    reduction: str
    task: str
    seed: int
    sheets: tuple[str, ...]

    def __str__(self) -> str:
        sheets = f"{len(self.sheets)} sheet" + "s" * (len(self.sheets) > 1)
        return f"{sheets} in {self.folder / 'sheets'}, with keys in {self.folder / 'keys'}"

    def _repr_html_(self) -> str:
        return notebook.paragraph(f"{self.reduction}, {self.task}: {self}")

    def as_dict(self) -> dict[str, Any]:
        """The object that ``--json`` prints."""
        return vars(self) | {"folder": str(self.folder), "sheets": list(self.sheets)}


def exercise(
    reduction: loading.ReductionLike,
    folder: str | os.PathLike[str],
    *,
    task: str,
    count: int | None = None,
    seed: int = 0,
    students: Sequence[str] | None = None,
    progress: Callable[[int, int | None], None] | None = None,
) -> Homework:
    """Write homework on a reduction, with a different small input on every sheet.

    ``task`` is "build", "forward", "backward" or "find-the-flaw". There are ``count`` sheets,
    by default 10, or one for each of the ``students``. The same seed gives the same sheets.
    Raises InputError, and writes nothing, if there are not that many different exercises.
    """
    if task not in TASKS:
        raise InputError(f"there is no task {task!r}: use {', '.join(TASKS)}")
    if students is not None and (count is not None or isinstance(students, str)):
        raise InputError("give either a count or a list of students")
    if type(seed := plain(seed)) is not int:
        raise InputError(f"the seed must be a whole number, not {seed!r}")
    wanted = len(students) if students is not None else COUNT if count is None else count
    count = as_count("the number of sheets", wanted, least=1, most=MOST_SHEETS)
    names = [""] * count if students is None else list(map(str, students))
    ids, chosen, folder = sheet_ids(names), loading.as_reduction(reduction), Path(folder)
    known_as, code = _origin(chosen)

    found: list[tuple[Exercise, str]] = []
    for each in islice(_exercises(chosen, TASKS[task], Chance(seed, task)), count):
        found.append(each)
        if progress:
            progress(len(found), count)
    if not found:
        raise InputError(f"{chosen.name} has no {task} exercise: {TASKS[task].why_none(chosen)}")
    if len(found) < count:
        raise InputError(
            f"only {len(found)} different {task} exercises on {chosen.name} were found that are "
            f"small enough to do by hand, and {count} were asked for"
        )

    files: dict[str, str] = {}
    sheets = []
    for name, student, (one, key) in zip(ids, names, found, strict=True):
        page = Page(name, TASKS[task], one, code)
        files |= {f"sheets/{name}.html": page.html(), f"sheets/{name}.tex": page.latex()}
        files[f"keys/{name}.txt"] = key
        sheets.append(Sheet.of(name, student, one))
    if known_as == OWN_REDUCTION:
        files[OWN_REDUCTION] = code
    files[FILE] = Record(reduction=known_as, task=task, seed=seed, sheets=sheets).text()
    _write(folder, files)
    return Homework(folder, chosen.name, task, seed, tuple(ids))


def _exercises(
    reduction: Reduction[Any], task: Task, chance: Chance
) -> Iterator[tuple[Exercise, str]]:
    """Those whose key is marked right, and whose input the lesson does not work through."""
    examples = (e.as_source_of(reduction) for e in text_of(reduction).examples.values())
    worked = {typed_out(ProblemView.of(example)) for example in examples}
    for one, key in task.exercises(reduction, chance):
        if typed_out(one.case.source) in worked:
            continue
        try:
            # As `mark` will see it.
            task.judge(Sheet.of("a sheet", "", one).exercise(reduction), Document(key))
        except (InputError, WrongAnswerError) as error:
            raise InputError(
                f"the answers for {reduction.name} cannot be typed and read back. Give its parts "
                f"plain names such as m1. A key was refused with: {error}"
            ) from None
        yield one, key


def _origin(reduction: Reduction[Any]) -> tuple[str | None, str]:
    """How ``mark`` finds the reduction again, and the code of one that has no lesson."""
    typed = loading.as_typed(reduction)
    if typed and typed in REDUCTIONS:
        if vars(reduction) != vars(REDUCTIONS[typed]):
            raise InputError(f"the lesson on {typed} has the default sizes, so give its name alone")
        return typed, ""
    if typed:
        return OWN_REDUCTION, load(typed).text
    try:
        return None, inspect.getsource(type(reduction))
    except (OSError, TypeError):
        return None, ""


def _write(folder: Path, files: dict[str, str]) -> None:
    """Sheets that are handed out cannot be marked without their record, so none is replaced."""
    if folder.exists() and not folder.is_dir():
        raise InputError(f"{folder} is a file, not a folder")
    for name, text in files.items():
        if (path := folder / name).exists() and path.read_bytes() != text.encode(errors="replace"):
            raise InputError(f"{path} exists and would change: choose another folder, or remove it")
    for name, text in files.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        write_text(folder / name, [text])
