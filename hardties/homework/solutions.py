"""Solutions as students type them, and why a typed one is no solution."""

import re
from collections.abc import Iterator
from itertools import combinations
from typing import Any, cast

from hardties.course.layout.problem_view import ProblemView
from hardties.course.text.phrases import Phrase, comma_list
from hardties.homework.names import Names
from hardties.homework.typed import NOTHING, Line, Typed, WrongAnswerError
from hardties.readers.text.document import Document
from smti.display.description import Part
from smti.problem import Solution

NEGATIONS = frozenset({"¬", "-", "~", "!", "not"})
_TRUTH = dict.fromkeys(["true", "t", "yes", "1"], True)
_TRUTH |= dict.fromkeys(["false", "f", "no", "0"], False)
_FORMATS = {
    ("man", "woman"): ("Write each pair as (man, woman), one on each line.", "(m8, w9)\n(m9, w7)"),
    ("edge", "vertex"): (
        "Write each half-edge as {edge, vertex}, one on each line.",
        "{e98, v97}\n{e99, v98}",
    ),
    ("vertex", "vertex"): ("Write each edge by its two ends, one on each line.", "a8-b9\na9-b7"),
    ("vertex",): ("Write the chosen vertices, one on each line.", "v98\nv99"),
    ("variable",): ("Give every variable its value, one on each line.", "x98 = true\nx99 = false"),
}


class Solutions:
    """A solution is typed as its elements, and an element as the names of one or two parts."""

    def __init__(self, stage: ProblemView, in_order: bool = False) -> None:
        """With ``in_order``, the two names of a pair may not be exchanged."""
        self.stage, self._in_order = stage, in_order
        self._parts = {element: self._named(c.parts) for element, c in stage.choices.items()}
        self._elements = {parts: element for element, parts in self._parts.items()}
        self._kinds = tuple(part.kind for part in next(iter(self._elements), ()))
        self._names = Names(stage, self._kinds)

    @property
    def instructions(self) -> tuple[str, str]:
        """The format in words, and an example with other names than the sheet's."""
        return _FORMATS.get(self._kinds, ("Write the chosen parts, one on each line.", ""))

    def shown(self, solution: Solution) -> Phrase:
        return comma_list(map(self.stage.element_name, self.stage.sorted_elements(solution)))

    def write(self, solution: Solution) -> str:
        lines = (
            f"{self.stage.element_name(element)}\n"
            for element in self.stage.sorted_elements(solution)
        )
        return "".join(lines).replace("\N{NO-BREAK SPACE}", " ").replace("\N{EN DASH}", "-")

    def read(self, document: Document) -> Solution:
        typed = self._names.typed(document)
        names = [(line, name) for line in typed.lines for name in _without_singles(line)]
        if not names:
            raise typed.error(None, f"there is no answer in it. {self.instructions[0]}")
        if not self._kinds:
            raise WrongAnswerError("there is nothing to choose from")
        if len(self._elements) < len(self._parts):
            return frozenset(self._values(typed))
        width = len(self._kinds)
        groups = (names[i : i + width] for i in range(0, len(names), width))
        return frozenset(self._element(typed, g[0][0], [name for _, name in g]) for g in groups)

    def require_right(self, attempt: Solution) -> None:
        """The problem's definition decides. The rest only finds the words."""
        if not (flaw := self.stage.problem.flaw(attempt)):
            return
        stage = self.stage
        for one, other in combinations(stage.sorted_elements(attempt), 2) if stage.rules else ():
            for part in set(stage.choices[one].parts) & set(stage.choices[other].parts):
                both = f"{stage.element_name(one)} and {stage.element_name(other)}"
                raise WrongAnswerError(f"{stage.part_name(part)} appears twice, in {both}")
        if not stage.blocking_elements(attempt):
            for complaint, parts, choices in stage.rules.needs if stage.rules else ():
                if attempt.isdisjoint(choices):
                    words = complaint.format(" and ".join(str(stage.part_name(p)) for p in parts))
                    raise WrongAnswerError(
                        f"it is {stage.unblocked_word}, but " * bool(stage.unblocked_word) + words
                    )
        raise WrongAnswerError(
            str(stage.why_no_solution(attempt)) if stage.unblocked_word else flaw
        )

    def _named(self, parts: tuple[Part, ...]) -> tuple[Part, ...]:
        """An edge that is drawn without a label goes by its ends."""
        if self.stage.display.drawing == "graph" and parts[0].kind == "edge":
            return tuple(Part("vertex", end) for end in cast(tuple[Any, Any], parts[0].name))
        return parts

    def _element(self, typed: Typed, line: Line, names: list[str]) -> Any:
        for exactly in True, False:
            for turn in (1, -1) if len(names) == len(self._kinds) else ():
                slots = zip(names[::turn], self._kinds, strict=True)
                found = [self._names.find(name, [kind], exactly) for name, kind in slots]
                if all(found):
                    return self._chosen(tuple(filter(None, found)), turned=turn < 0)
        for name in names:
            if not any(self._names.find(name, [kind]) for kind in self._kinds):
                raise WrongAnswerError(
                    f"there is no {' or '.join(dict.fromkeys(self._kinds))} {name}"
                )
        raise typed.error(line, f"{' '.join(names)} is not a pair. {self.instructions[0]}")

    def _chosen(self, parts: tuple[Part, ...], turned: bool) -> Any:
        first, last = self._names[parts[0]], self._names[parts[-1]]
        if turned and self._in_order:
            raise WrongAnswerError(
                f"{first} is the {parts[0].kind} here, and so comes before {last}"
            )
        for way in parts, parts[::-1]:
            if way in self._elements:
                return self._elements[way]
        if self.stage.display.columns:
            raise WrongAnswerError(f"{first} and {last} do not list each other")
        if parts[0].kind == "edge":
            raise WrongAnswerError(f"{last} is not an end of {first}")
        raise WrongAnswerError(f"{'-'.join(map(self._names.__getitem__, parts))} cannot be chosen")

    def _values(self, typed: Typed) -> Iterator[Any]:
        """Each part offers two elements, "true" and "false": x1 = true, x1 = 1, x1, or not x1."""
        value_of = {
            (choice.parts[0], choice.words.endswith("true")): element
            for element, choice in self.stage.choices.items()
        }
        for line in typed.lines:
            for name, value in _truth_values(line):
                if not (part := self._names.find(name, self._kinds)):
                    raise WrongAnswerError(f"there is no {self._kinds[0]} {name}")
                yield value_of[part, value]


def _truth_values(line: Line) -> Iterator[tuple[str, bool]]:
    """A value holds for the names since the last value; failing that, for those after it."""
    waiting: list[tuple[str, bool]] = []
    heading, negated = True, False
    for (kind, text), (_, following) in zip(
        line.tokens, [*line.tokens[1:], ("", "")], strict=False
    ):
        if kind == "name" and text != "0":
            waiting.append((text, not negated))
        elif kind != "name" and text in _TRUTH and (following == ":" or not waiting):
            yield from ((name, sign == heading) for name, sign in waiting)
            waiting, heading = [], _TRUTH[text]
        elif kind != "name" and text in _TRUTH:
            yield from ((name, sign == _TRUTH[text]) for name, sign in waiting)
            waiting = []
        negated = text in NEGATIONS
    yield from ((name, sign == heading) for name, sign in waiting)


def _without_singles(line: Line) -> list[str]:
    """The names, but not those in "m3 and w2 are single", "(m3, none)" or "single: m3"."""
    if not line.words & NOTHING:
        return line.names
    shape = "".join(
        "n" if kind == "name" else "0" if text in NOTHING else "," if text in (",", ";", "and")
        else text if text in "():" else " "
        for kind, text in line.tokens
    )  # fmt: skip
    singles = re.finditer(r"0[ ]*:.*|^[^n]*0.*|(?<![^,()])(?: *n *,)* *n[ ,:]*0", shape)
    left_out = {i for found in singles for i in range(*found.span())}
    return [t.text for i, t in enumerate(line.tokens) if t.kind == "name" and i not in left_out]
