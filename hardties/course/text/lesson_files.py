"""The written part of the course: a file in lessons/ for each lesson, in the order of their names.

docs/teaching.md describes the keys of a file.
"""

import re
import tomllib
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from functools import cache
from importlib.resources import files
from typing import Any, NamedTuple

from hardties.course.text.passages import Passage
from hardties.course.text.phrases import Phrase, typeset
from hardties.readers.catalogue import Data
from hardties.readers.reading import parse
from reductions.base.reduction import Reduction, accepted_kinds
from reductions.routing.catalogue import REDUCTIONS
from reductions.routing.route import Route
from smti.display.symbols import printable
from smti.problem import Problem

_NOTHING = Passage()
_CITED = re.compile(r"@([a-z]+(?:-[a-z]+)*)")


class Example(NamedTuple):
    """An input as a file would hold it."""

    input: str
    k: int | None = None
    #: For a figure: its heading, and the pairs of its matching as in "m1 w1, m2 w2".
    label: str = ""
    solution: str = ""
    #: For a gadget: the names of the vertices or people that stand out.
    shaded: str = ""

    @property
    def data(self) -> Data:
        return parse(self.input)

    def posed(self, reduction: Reduction[Any]) -> Problem:
        """As the reduction's own source, so that no earlier step is needed."""
        problem, own = Route(reduction).pose(self.data, self.k), accepted_kinds(reduction)[0]
        return problem if own.admits(problem) else own.pose(problem)


class Section(NamedTuple):
    """Free text, with instances to look at or to play with, or a reduction's target."""

    title: str
    text: Passage
    figures: Sequence[Example] = ()
    play: Example | None = None
    gadget: Example | None = None


@dataclass(frozen=True)
class Text:
    name: str
    title: str
    chapter: str = ""
    theorem: str = ""
    #: The lessons that it builds on, besides lesson 0.
    assumes: Sequence[str] = ()
    sections: Sequence[Section] = ()
    #: Tiny inputs of a reduction, under "yes" and "no".
    examples: Mapping[str, Example] = field(default_factory=dict)
    #: What each letter of the target stands for. A dummy's letter is followed by 0.
    roles: Mapping[str, Phrase] = field(default_factory=dict)
    #: Remarks for the walk-through: on what a solution leaves out, and on what is added last.
    free: Phrase = field(default_factory=Phrase)
    rest: Phrase = field(default_factory=Phrase)
    terms: Passage = _NOTHING
    claim: Passage = _NOTHING
    idea: Passage = _NOTHING
    construction: Passage = _NOTHING
    forward_map: Passage = _NOTHING
    forward: Passage = _NOTHING
    backward_map: Passage = _NOTHING
    backward: Passage = _NOTHING
    size: Passage = _NOTHING
    np: Passage = _NOTHING
    gap: Passage = _NOTHING
    conclusion: Passage = _NOTHING

    @property
    def number(self) -> int:
        return list(texts()).index(self.name)


@cache
def texts() -> dict[str, Text]:
    """Every lesson by name, in the order of the course."""
    found = sorted(
        files("hardties.course").joinpath("lessons").iterdir(), key=lambda file: file.name
    )
    names = {file.name.removesuffix(".toml").partition("-")[2]: file for file in found}

    def read(name: str) -> dict[str, Any]:
        written = names[name].read_text("utf-8")
        return tomllib.loads(_CITED.sub(lambda c: f"lesson {list(names).index(c[1])}", written))

    return {name: _text(name, read(name)) for name in names}


def text_of(reduction: Reduction[Any]) -> Text:
    """Without a lesson, a reduction has only the claim that it declares."""
    name = reduction.name
    if name in texts() and type(REDUCTIONS.get(name)) is type(reduction):
        return texts()[name]
    claim = Passage.of(Phrase(printable(reduction.claim)))
    return Text(printable(name), printable(name), theorem=printable(reduction.theorem), claim=claim)


@cache
def definitions(*terms: str) -> Passage:
    known = tomllib.loads(files("hardties.course").joinpath("terms.toml").read_text("utf-8"))
    return Passage.typeset("\n\n".join(known[term] for term in terms))


def _text(name: str, entry: dict[str, Any]) -> Text:
    given: dict[str, Any] = {
        "theorem": REDUCTIONS[name].theorem if name in REDUCTIONS else entry.pop("theorem", ""),
        "sections": [_section(**section) for section in entry.pop("sections", ())],
        "examples": {key: Example(**entry.pop(key)) for key in ("yes", "no") if key in entry},
        "roles": {letter: typeset(meaning) for letter, meaning in entry.pop("roles", {}).items()},
        "terms": definitions(*entry.pop("terms", ())),
    }
    given |= {key: entry.pop(key) for key in ("title", "chapter", "assumes") if key in entry}
    given |= {key: typeset(entry.pop(key, "")) for key in ("free", "rest")}
    given |= {key: Passage.typeset(passage) for key, passage in entry.items()}
    return Text(name, **given)


def _section(
    title: str, text: str, figures: Sequence[Any] = (), play: str = "", gadget: Any = None
) -> Section:
    return Section(
        title,
        Passage.typeset(text),
        [Example(**figure) for figure in figures],
        Example(play) if play else None,
        gadget and Example(**gadget),
    )
