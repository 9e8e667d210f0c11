"""``homework.json``: what a folder of sheets must remember in order to be marked."""

import hashlib
from pathlib import Path
from typing import Any

import msgspec

from hardties.homework.case import Case
from hardties.homework.notations import typed_out
from hardties.homework.tasks.task import Exercise
from hardties.readers.record import parse_record, spelled
from hardties.readers.text.document import Document
from hardties.readers.text.source import load
from reductions.base.reduction import Reduction, accepted_kinds
from smti.errors import InputError

FILE, OWN_REDUCTION, VERSION = "homework.json", "reduction.py", 1


class Sheet(msgspec.Struct, frozen=True):
    id: str
    student: str
    input: str
    given: str
    #: A digest of the target, by which a changed construction is noticed.
    target: str

    @classmethod
    def of(cls, name: str, student: str, exercise: Exercise) -> "Sheet":
        case = exercise.case
        return cls(name, student, spelled(case.step.source), exercise.given, _digest(case))

    def exercise(self, reduction: Reduction[Any]) -> Exercise:
        try:
            fields = parse_record(Document(self.input)).fields
            case = Case.of(reduction, accepted_kinds(reduction)[0].problem(**fields))
        except (InputError, TypeError) as error:
            raise InputError(f"{FILE}: the input of {self.id} is damaged: {error}") from None
        if _digest(case) != self.target:
            raise InputError(
                f"{reduction.name} no longer builds the target that {self.id} was set on"
            )
        return Exercise(case, self.given)


class Record(msgspec.Struct, frozen=True, kw_only=True):
    format: int = VERSION
    #: A name from the catalogue, the file beside the record, or None for an object in Python.
    reduction: str | None
    task: str
    seed: int
    sheets: list[Sheet]

    def text(self) -> str:
        return msgspec.json.format(msgspec.json.encode(self).decode()) + "\n"

    @classmethod
    def of(cls, folder: Path) -> "Record":
        if not (path := folder / FILE).is_file():
            raise InputError(f"{folder} has no {FILE}: give the folder that `exercise` wrote")
        try:
            fields = msgspec.json.decode(load(path).text, type=dict[str, Any])
            if (version := fields.get("format")) != VERSION:
                raise InputError(
                    f"{path} has format {version!r}, and this hardties reads {VERSION}"
                )
            record = msgspec.convert(fields, cls)
        except (msgspec.MsgspecError, RecursionError) as error:
            raise InputError(f"{path} is damaged: {error}") from None
        if not record.sheets:
            raise InputError(f"{path} is damaged: it lists no sheet")
        return record


def _digest(case: Case) -> str:
    """Of the sorted words, since a user's reduction may take them from a set in any order."""
    words = sorted(typed_out(case.target).replace("-", " ").translate(dict.fromkeys(b"()")).split())
    return hashlib.sha256(ascii(words).encode()).hexdigest()[:16]
