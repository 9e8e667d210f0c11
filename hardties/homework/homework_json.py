"""``homework.json``: what a folder of sheets must remember in order to be marked.

The file is one JSON object with the fields of ``HomeworkJson``. It holds the input of each sheet
but not the target, which is built again for marking.
"""

import hashlib
from pathlib import Path
from typing import Any

import msgspec

from hardties.homework.applied_reduction import AppliedReduction
from hardties.homework.notations import typed_out
from hardties.homework.tasks.task import Exercise
from hardties.readers.record import parse_record, python_text
from hardties.readers.text.document import Document
from hardties.readers.text.source import load
from reductions.base.reduction import Reduction, accepted_kinds
from smti.errors import InputError

JSON_FILE = "homework.json"
#: The copy of a user's own reduction that is kept in the folder.
REDUCTION_FILE = "reduction.py"
_FORMAT_VERSION = 1
_DIGEST_LENGTH = 16


class StoredSheet(msgspec.Struct, frozen=True):
    id: str
    #: The name from the class list, or else empty.
    student: str
    #: The source problem, spelled as the Python call that makes it.
    input: str
    #: As in ``Exercise``.
    given: str
    #: A digest of the target, which shows if the construction has changed since the sheet was set.
    target: str

    @classmethod
    def of(cls, sheet_id: str, student: str, exercise: Exercise) -> "StoredSheet":
        source = python_text(exercise.applied.step.source)
        return cls(sheet_id, student, source, exercise.given, _target_digest(exercise.applied))

    def exercise(self, reduction: Reduction[Any]) -> Exercise:
        """The sheet's exercise. Raises InputError unless its target is built just as it was."""
        try:
            fields = parse_record(Document(self.input)).fields
            source = accepted_kinds(reduction)[0].problem(**fields)
            applied = AppliedReduction.of(reduction, source)
        except (InputError, TypeError) as error:
            raise InputError(f"{JSON_FILE}: the input of {self.id} is damaged: {error}") from None
        if _target_digest(applied) != self.target:
            raise InputError(
                f"{reduction.name} no longer builds the target that {self.id} was set on"
            )
        return Exercise(applied, self.given)


class HomeworkJson(msgspec.Struct, frozen=True, kw_only=True):
    format: int = _FORMAT_VERSION
    #: The name of a built-in reduction, ``REDUCTION_FILE``, or None for an object in Python.
    reduction: str | None
    task: str
    seed: int
    sheets: list[StoredSheet]

    def text(self) -> str:
        compact = msgspec.json.encode(self).decode()
        return msgspec.json.format(compact) + "\n"

    @classmethod
    def read(cls, folder: Path) -> "HomeworkJson":
        path = folder / JSON_FILE
        if not path.is_file():
            raise InputError(f"{folder} has no {JSON_FILE}: give the folder that `exercise` wrote")
        try:
            fields = msgspec.json.decode(load(path).text, type=dict[str, Any])
            # The version is checked first, since a file of another version may have other fields.
            version = fields.get("format")
            if version != _FORMAT_VERSION:
                raise InputError(
                    f"{path} has format {version!r}, and this hardties reads {_FORMAT_VERSION}"
                )
            stored = msgspec.convert(fields, cls)
        except (msgspec.MsgspecError, RecursionError) as error:
            raise InputError(f"{path} is damaged: {error}") from None
        if not stored.sheets:
            raise InputError(f"{path} is damaged: it lists no sheet")
        return stored


def _target_digest(applied: AppliedReduction) -> str:
    """It ignores the order of the words, which a user's reduction may take from a set."""
    text = typed_out(applied.target)
    words = text.replace("-", " ").replace("(", "").replace(")", "").split()
    return hashlib.sha256(ascii(sorted(words)).encode()).hexdigest()[:_DIGEST_LENGTH]
