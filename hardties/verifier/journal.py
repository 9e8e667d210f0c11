"""The journal of a campaign: a file of the inputs that have passed, from which it can resume.

The format is JSON lines. The first line says which campaign it belongs to, and each other line is
one input with the counts of its tally:

    {"format": 1, "campaign": {"reductions": ["min-smti"], "pad": true, ...}}
    {"input": "A_", "cases": 3, "yes": 2, "no": 1, "exhaustive": 2, ..., "every_k": true}

Users keep journals from one version of hardties to the next. So neither these lines nor the keys
that ``journal_key`` gives to inputs may change.
"""

import codecs
import hashlib
import json
from pathlib import Path
from typing import Annotated, Any, TypeVar

import msgspec
import networkx as nx

from hardties.readers.catalogue import render
from hardties.readers.record import python_text
from hardties.verifier.report import Tally
from smti.errors import InputError
from smti.instance import Instance
from smti.problems.formulas.satisfiability import FORMULAS
from smti.support.files import write_text

_FORMAT = 1
# A larger graph is named by a digest, which is shorter than its graph6 string.
_MAX_GRAPH6_VERTICES = 62
_DIGEST_LENGTH = 20

_Count = Annotated[int, msgspec.Meta(ge=0)]
_StructT = TypeVar("_StructT", bound=msgspec.Struct)


class _Header(msgspec.Struct):
    campaign: dict[str, Any]
    format: Any = None


class PassedInput(msgspec.Struct, forbid_unknown_fields=True, omit_defaults=True):
    """A line of the journal: the key of an input, and the counts of its tally."""

    input: str
    cases: _Count = 0
    yes: _Count = 0
    no: _Count = 0
    exhaustive: _Count = 0
    sampled: _Count = 0
    solutions: _Count = 0
    certified: _Count = 0
    skipped: _Count = 0
    #: A line without this covers K from 1 to the largest useful value. It lacks the cases of 0
    #: and of one past that value.
    every_k: bool = False

    @property
    def tally(self) -> Tally:
        return Tally(**{name: getattr(self, name) for name in _COUNT_FIELDS})


_COUNT_FIELDS = [name for name in PassedInput.__struct_fields__ if name not in ("input", "every_k")]


class Journal:
    """Opens the journal at ``path``, or starts one if the file is missing or empty.

    ``campaign`` holds everything on which the result for an input depends. A file that was written
    with other values, or that is no journal, raises InputError and is left as it is.
    """

    def __init__(self, path: Path, campaign: dict[str, Any]) -> None:
        self._path = path
        #: By its key, the last line for each input that had passed when the file was opened.
        self.passed: dict[str, PassedInput] = {}
        if path.exists() and path.stat().st_size:
            self._read(campaign)
        else:
            write_text(path, [json.dumps({"format": _FORMAT, "campaign": campaign}), "\n"])

    def record(self, key: str, tally: Tally) -> None:
        """Append an input that has passed. The file is closed at once, in case we are killed."""
        counts = {name: getattr(tally, name) for name in _COUNT_FIELDS}
        compact = msgspec.json.encode(PassedInput(key, **counts, every_k=True))
        # An indent of 0 gives one line, with a space after each colon and comma.
        line = msgspec.json.format(compact, indent=0)
        with self._path.open("ab") as stream:
            stream.write(line + b"\n")

    def _read(self, campaign: dict[str, Any]) -> None:
        content = self._path.read_bytes()
        *lines, unfinished_line = content.removeprefix(codecs.BOM_UTF8).split(b"\n")
        self._check_header(lines[0] if lines else b"", campaign)
        for number, line in enumerate(lines[1:], 2):
            if not line.strip():
                continue
            passed = self._decoded(number, line, PassedInput)
            if passed.cases != passed.yes + passed.no:
                raise InputError(f"{self._path}, line {number}: the counts do not add up")
            self.passed[passed.input] = passed
        if unfinished_line:
            # The campaign was killed while it wrote this line, so that input is checked again.
            with self._path.open("r+b") as stream:
                stream.truncate(len(content) - len(unfinished_line))

    def _check_header(self, line: bytes, campaign: dict[str, Any]) -> None:
        header = self._decoded(1, line, _Header)
        if header.format != _FORMAT:
            raise InputError(f"{self._path} has format {header.format}, not {_FORMAT}")
        differing = [key for key, value in campaign.items() if header.campaign.get(key) != value]
        if differing:
            raise InputError(
                f"{self._path} records another campaign; it differs in: {', '.join(differing)}"
            )

    def _decoded(self, number: int, line: bytes, struct: type[_StructT]) -> _StructT:
        try:
            return msgspec.json.decode(line, type=struct)
        except (msgspec.DecodeError, UnicodeError, RecursionError) as error:
            cause = f"this is not a line of a campaign journal ({error})"
            raise InputError(f"{self._path}, line {number}: {cause}") from None


def journal_key(data: Any) -> str:
    """A name that no other input has: its graph6 string, or else ``#`` and a digest of its text."""
    if _graph6_describes(data):
        return "".join(render(data, "graph6")).strip()
    if isinstance(data, Instance):
        text = "".join(render(data, "json"))
    elif FORMULAS.holds(data):
        text = data.question + "".join(render(data, "cnf"))
    else:
        text = python_text(data)
    digest = hashlib.sha256(text.encode(errors="backslashreplace")).hexdigest()
    return "#" + digest[:_DIGEST_LENGTH]


def _graph6_describes(data: Any) -> bool:
    """Whether this is a small graph on the vertices 0, 1, ... in order, without attributes."""
    if not isinstance(data, nx.Graph) or len(data) > _MAX_GRAPH6_VERTICES:
        return False
    # The type matters, since True and 1.0 equal 1.
    is_numbered = all(type(vertex) is int and vertex == i for i, vertex in enumerate(data))
    has_attributes = any(data.nodes.values()) or any(data.edges.values())
    return is_numbered and not has_attributes
