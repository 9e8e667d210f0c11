"""Reads the written part of the course: the files in ``lessons/``, and ``terms.toml``.

A lesson is a TOML file such as ``200-max-smti.toml``. The number gives its place in the course,
and the rest is its name. Its keys become the fields of ``LessonText``, and docs/teaching.md
describes them. Anywhere in a file, ``@max-smti`` stands for "lesson" and that lesson's number.
``terms.toml`` maps the name of each term to the paragraph that defines it.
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

#: A paragraph of ``construction`` that reads so stands for the table of the reduction's definition.
TABLE_MARK = "[table]"
_EMPTY = Passage()
_CITATION = re.compile(r"@([a-z]+(?:-[a-z]+)*)")


class LessonInput(NamedTuple):
    """A small input that is written out in a lesson."""

    #: The text of an input file, in any format that we read.
    input: str
    k: int | None = None
    #: For a figure: its heading.
    label: str = ""
    #: For a figure: the pairs of its matching, as in "m1 w1, m2 w2".
    solution: str = ""
    #: For a gadget: the names of the vertices or people to shade, with spaces between them.
    shaded: str = ""

    @property
    def data(self) -> Data:
        return parse(self.input)

    def as_source_of(self, reduction: Reduction[Any]) -> Problem:
        """The input as a problem that the reduction takes directly, with no step before it."""
        problem = Route(reduction).pose(self.data, self.k)
        source_kind = accepted_kinds(reduction)[0]
        return problem if source_kind.admits(problem) else source_kind.pose(problem)


class LessonSection(NamedTuple):
    """Text under a title of its own, for what the fixed parts of a proof have no place for."""

    title: str
    text: Passage
    #: Instances to look at, each with a matching.
    figures: Sequence[LessonInput] = ()
    #: An instance in which the reader may choose pairs.
    play: LessonInput | None = None
    #: An input to show beside the target that the lesson's reduction builds from it.
    gadget: LessonInput | None = None


@dataclass(frozen=True)
class LessonText:
    """All the prose about one reduction or theorem. Any passage may be empty."""

    name: str
    title: str
    #: Empty exactly if the text is not one of the course, as for a user's own reduction.
    chapter: str = ""
    #: Where the paper states the claim, as in "Theorem 2.2".
    theorem: str = ""
    #: The names of the lessons that it builds on, besides lesson 0.
    assumes: Sequence[str] = ()
    sections: Sequence[LessonSection] = ()
    #: A tiny input of the reduction for each answer, under "yes" and "no".
    examples: Mapping[str, LessonInput] = field(default_factory=dict)
    #: The letters that the construction's table should use, where it has a choice.
    letters: Mapping[str, str] = field(default_factory=dict)
    #: What each letter of the target stands for. A dummy's letter is followed by 0.
    roles: Mapping[str, Phrase] = field(default_factory=dict)
    #: The walkthrough says this at each part of the source that the solution does not use.
    free: Phrase = field(default_factory=Phrase)
    #: The walkthrough says this of the elements that it adds last, which no one part accounts for.
    rest: Phrase = field(default_factory=Phrase)
    #: The definitions of the terms that it uses.
    terms: Passage = _EMPTY
    claim: Passage = _EMPTY
    idea: Passage = _EMPTY
    construction: Passage = _EMPTY
    forward_map: Passage = _EMPTY
    #: Why the forward map gives a solution.
    forward: Passage = _EMPTY
    backward_map: Passage = _EMPTY
    #: Why the backward map gives a solution.
    backward: Passage = _EMPTY
    #: Why the target has polynomial size.
    size: Passage = _EMPTY
    #: Why the target's question is in NP.
    np: Passage = _EMPTY
    #: How far apart the optima of a yes-instance and a no-instance lie.
    gap: Passage = _EMPTY
    conclusion: Passage = _EMPTY

    @property
    def number(self) -> int:
        """Its place in the course, from 0."""
        return list(lesson_texts()).index(self.name)


@cache
def lesson_texts() -> dict[str, LessonText]:
    """The text of every lesson by name, in the order of the course."""
    sources = {}
    folder = files("hardties.course").joinpath("lessons")
    for file in sorted(folder.iterdir(), key=lambda file: file.name):
        _place, _, name = file.name.removesuffix(".toml").partition("-")
        sources[name] = file.read_text("utf-8")
    names = list(sources)

    def cite(citation: re.Match[str]) -> str:
        return f"lesson {names.index(citation[1])}"

    return {
        name: _parse_lesson(name, _CITATION.sub(cite, source)) for name, source in sources.items()
    }


def text_of(reduction: Reduction[Any]) -> LessonText:
    """The text of a built-in reduction's lesson. For a user's own, only the claim it declares."""
    name = reduction.name
    # A user's reduction may have the name of a built-in one.
    if name in lesson_texts() and type(REDUCTIONS.get(name)) is type(reduction):
        return lesson_texts()[name]
    return LessonText(
        name=printable(name),
        title=printable(name),
        theorem=printable(reduction.theorem),
        claim=Passage.of(Phrase(printable(reduction.claim))),
    )


@cache
def definitions(*terms: str) -> Passage:
    """The paragraphs that ``terms.toml`` has under these names."""
    paragraphs = tomllib.loads(files("hardties.course").joinpath("terms.toml").read_text("utf-8"))
    return Passage.typeset("\n\n".join(paragraphs[term] for term in terms))


def _parse_lesson(name: str, source: str) -> LessonText:
    fields: dict[str, Any] = {"examples": {}}
    if name in REDUCTIONS:
        fields["theorem"] = REDUCTIONS[name].theorem
    for key, value in tomllib.loads(source).items():
        if key in ("title", "chapter", "theorem", "assumes", "letters"):
            fields[key] = value
        elif key in ("yes", "no"):
            fields["examples"][key] = LessonInput(**value)
        elif key in ("free", "rest"):
            fields[key] = typeset(value)
        elif key == "roles":
            fields[key] = {letter: typeset(meaning) for letter, meaning in value.items()}
        elif key == "terms":
            fields[key] = definitions(*value)
        elif key == "sections":
            fields[key] = [_parse_section(**section) for section in value]
        else:
            fields[key] = Passage.typeset(value)
    return LessonText(name, **fields)


def _parse_section(
    title: str,
    text: str,
    figures: Sequence[dict[str, Any]] = (),
    play: str = "",
    gadget: dict[str, Any] | None = None,
) -> LessonSection:
    """The arguments are the keys of one entry of a file's ``sections``."""
    return LessonSection(
        title,
        Passage.typeset(text),
        figures=[LessonInput(**figure) for figure in figures],
        play=LessonInput(play) if play else None,
        gadget=LessonInput(**gadget) if gadget else None,
    )
