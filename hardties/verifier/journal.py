"""The record of a campaign's finished inputs: a header, then one JSON line each."""

import hashlib
import json
from pathlib import Path
from typing import Annotated, Any, TypeVar

import msgspec
import networkx as nx

from hardties.readers.catalogue import render
from hardties.readers.record import spelled
from hardties.verifier.report import Tally
from smti.errors import InputError
from smti.instance import Instance
from smti.problems.formulas.satisfiability import FORMULAS
from smti.support.files import write_text

FORMAT = 1
_GRAPH6_VERTICES = 62

Count = Annotated[int, msgspec.Meta(ge=0)]
Line = TypeVar("Line")


class _Header(msgspec.Struct):
    campaign: dict[str, Any]
    format: Any = None


class Entry(msgspec.Struct, forbid_unknown_fields=True, omit_defaults=True):
    """An input that passed, with the counts of its tally."""

    input: str
    cases: Count = 0
    yes: Count = 0
    no: Count = 0
    exhaustive: Count = 0
    sampled: Count = 0
    solutions: Count = 0
    certified: Count = 0
    skipped: Count = 0
    #: Without this, K went only from 1 to the top, and 0 and one past the top are still to do.
    every_k: bool = False

    @property
    def tally(self) -> Tally:
        return Tally("", **{name: getattr(self, name) for name in _COUNTS})


_COUNTS = Entry.__struct_fields__[1:-1]


class Journal:
    """``finished`` maps the key of each input that passed to its latest entry."""

    def __init__(self, path: Path, claim: dict[str, Any]) -> None:
        self._path = path
        self.finished: dict[str, Entry] = {}
        if path.exists() and path.stat().st_size:
            self._read(claim)
        else:
            write_text(path, [json.dumps({"format": FORMAT, "campaign": claim}), "\n"])

    def record(self, key: str, tally: Tally) -> None:
        entry = Entry(key, **{name: getattr(tally, name) for name in _COUNTS}, every_k=True)
        with self._path.open("ab") as stream:
            stream.write(msgspec.json.format(msgspec.json.encode(entry), indent=0) + b"\n")

    def _read(self, claim: dict[str, Any]) -> None:
        content = self._path.read_bytes()
        *lines, unfinished = content.removeprefix(b"\xef\xbb\xbf").split(b"\n")
        header = self._decoded(1, lines[0] if lines else b"", _Header)
        if header.format != FORMAT:
            raise InputError(f"{self._path} has format {header.format}, not {FORMAT}")
        if differing := [key for key in claim if header.campaign.get(key) != claim[key]]:
            raise InputError(
                f"{self._path} records another campaign; it differs in: {', '.join(differing)}"
            )
        for number, line in enumerate(lines[1:], 2):
            if line.strip():
                entry = self._decoded(number, line, Entry)
                if entry.cases != entry.yes + entry.no:
                    raise InputError(f"{self._path}, line {number}: the counts do not add up")
                self.finished[entry.input] = entry
        if unfinished:
            # A kill cut the last line short, so that input is done again.
            with self._path.open("r+b") as stream:
                stream.truncate(len(content) - len(unfinished))

    def _decoded(self, number: int, line: bytes, kind: type[Line]) -> Line:
        try:
            return msgspec.json.decode(line, type=kind)
        except (msgspec.DecodeError, UnicodeError, RecursionError) as error:
            cause = f"this is not a line of a campaign journal ({error})"
            raise InputError(f"{self._path}, line {number}: {cause}") from None


def key_of(data: Any) -> str:
    """A name that no other input has: graph6 for a numbered graph, and otherwise a digest.

    Journals hold the digests of instances and formulas, so their texts must stay as they are.
    """
    if isinstance(data, nx.Graph) and len(data) <= _GRAPH6_VERTICES:
        numbered = [(type(v), v) for v in data] == [(int, v) for v in range(len(data))]
        if numbered and not any([*data.nodes.values(), *data.edges.values()]):
            return "".join(render(data, "graph6")).strip()
    if isinstance(data, Instance):
        text = "".join(render(data, "json"))
    elif FORMULAS.holds(data):
        text = data.question + "".join(render(data, "cnf"))
    else:
        text = spelled(data)
    return "#" + hashlib.sha256(text.encode(errors="backslashreplace")).hexdigest()[:20]
