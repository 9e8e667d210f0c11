"""``hardties.exercise``: writes a folder of homework.

The folder has ``sheets/ID.html`` and ``sheets/ID.tex`` to hand out, ``keys/ID.txt`` with the model
answers, and ``homework.json`` for marking. For a user's own reduction it also has ``reduction.py``.
"""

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
from hardties.homework.answer_tokens import WrongAnswerError
from hardties.homework.homework_json import JSON_FILE, REDUCTION_FILE, HomeworkJson, StoredSheet
from hardties.homework.notations import typed_out
from hardties.homework.sheets import Sheet
from hardties.homework.students import sheet_ids
from hardties.homework.tasks import TASKS
from hardties.homework.tasks.task import ExerciseWithKey, Task
from hardties.readers.text.document import Document
from reductions.base.reduction import Reduction
from reductions.routing.catalogue import REDUCTIONS
from smti.display import notebook
from smti.errors import InputError
from smti.support.chance import Chance
from smti.support.counts import as_count, int_if_integer
from smti.support.files import write_text

#: The number of sheets if neither a count nor a class list is given.
DEFAULT_SHEET_COUNT = 10
_MOST_SHEETS = 1000


@dataclass(frozen=True)
class Homework:
    """A folder that ``exercise`` wrote, and the IDs of its sheets."""

    folder: Path
    reduction: str
    task: str
    seed: int
    sheets: tuple[str, ...]

    def __str__(self) -> str:
        sheets = f"{len(self.sheets)} " + ("sheets" if len(self.sheets) > 1 else "sheet")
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
    seed = int_if_integer(seed)
    if type(seed) is not int:
        raise InputError(f"the seed must be a whole number, not {seed!r}")
    student_names = _student_names(count, students)
    ids = sheet_ids(student_names)
    chosen = loading.as_reduction(reduction)
    folder = Path(folder)
    stored_as, code = _stored_name_and_code(chosen)
    exercises = _find_exercises(chosen, task, seed, len(ids), progress)

    files: dict[str, str] = {}
    stored_sheets = []
    for sheet_id, student, found in zip(ids, student_names, exercises, strict=True):
        sheet = Sheet(sheet_id, TASKS[task], found.exercise, code)
        files[f"sheets/{sheet_id}.html"] = sheet.html()
        files[f"sheets/{sheet_id}.tex"] = sheet.latex()
        files[f"keys/{sheet_id}.txt"] = found.key
        stored_sheets.append(StoredSheet.of(sheet_id, student, found.exercise))
    if stored_as == REDUCTION_FILE:
        files[REDUCTION_FILE] = code
    stored = HomeworkJson(reduction=stored_as, task=task, seed=seed, sheets=stored_sheets)
    files[JSON_FILE] = stored.text()
    _write_files(folder, files)
    return Homework(folder, chosen.name, task, seed, tuple(ids))


def _student_names(count: int | None, students: Sequence[str] | None) -> list[str]:
    """A name for each sheet. Without a class list, the names are empty."""
    if students is not None:
        count = len(students)
    elif count is None:
        count = DEFAULT_SHEET_COUNT
    count = as_count("the number of sheets", count, least=1, most=_MOST_SHEETS)
    return [""] * count if students is None else [str(student) for student in students]


def _find_exercises(
    reduction: Reduction[Any],
    task_name: str,
    seed: int,
    count: int,
    progress: Callable[[int, int | None], None] | None,
) -> list[ExerciseWithKey]:
    """Exactly ``count`` exercises. Raises InputError if there are fewer."""
    task = TASKS[task_name]
    exercises = []
    for found in islice(_checked_exercises(reduction, task, Chance(seed, task_name)), count):
        exercises.append(found)
        if progress:
            progress(len(exercises), count)
    if not exercises:
        raise InputError(f"{reduction.name} has no {task_name} exercise: {task.why_no_exercise()}")
    if len(exercises) < count:
        raise InputError(
            f"only {len(exercises)} different {task_name} exercises on {reduction.name} were found "
            f"that are small enough to do by hand, and {count} were asked for"
        )
    return exercises


def _checked_exercises(
    reduction: Reduction[Any], task: Task, chance: Chance
) -> Iterator[ExerciseWithKey]:
    """The task's exercises, except those on an input that the lesson works through.

    Raises InputError if a key would not be marked right.
    """
    lesson_inputs = {
        typed_out(ProblemView.of(lesson_input.as_source_of(reduction)))
        for lesson_input in text_of(reduction).examples.values()
    }
    for found in task.exercises(reduction, chance):
        if typed_out(found.exercise.applied.source) in lesson_inputs:
            continue
        try:
            # Marking will see the exercise only as it is restored from homework.json.
            restored = StoredSheet.of("a sheet", "", found.exercise).exercise(reduction)
            task.judge(restored, Document(found.key))
        except (InputError, WrongAnswerError) as error:
            raise InputError(
                f"the answers for {reduction.name} cannot be typed and read back. Give its parts "
                f"plain names such as m1. A key was refused with: {error}"
            ) from None
        yield found


def _stored_name_and_code(reduction: Reduction[Any]) -> tuple[str | None, str]:
    """What homework.json calls the reduction, and the code to show if it has no lesson."""
    code = loading.code_of_file(reduction)
    if code is not None:
        return REDUCTION_FILE, code
    name = loading.command_line_name(reduction)
    if not name:
        try:
            return None, inspect.getsource(type(reduction))
        except (OSError, TypeError):
            # A class that was typed at the Python prompt has no source to show.
            return None, ""
    if vars(reduction) != vars(REDUCTIONS[name]):
        raise InputError(f"the lesson on {name} has the default sizes, so give its name alone")
    return name, ""


def _write_files(folder: Path, files: dict[str, str]) -> None:
    """Write all the files, or none if one of them exists with other content.

    Sheets that have been handed out could no longer be marked if their homework.json changed.
    """
    if folder.exists() and not folder.is_dir():
        raise InputError(f"{folder} is a file, not a folder")
    for name, text in files.items():
        path = folder / name
        if path.exists() and path.read_bytes() != text.encode(errors="replace"):
            raise InputError(f"{path} exists and would change: choose another folder, or remove it")
    for name, text in files.items():
        path = folder / name
        path.parent.mkdir(parents=True, exist_ok=True)
        write_text(path, [text])
