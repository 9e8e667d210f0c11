"""Solutions as students type them, and why a typed one is no solution.

A solution is typed as a list of its elements, and an element as the names of its one or two parts:
"(m1, w2)", "{e1, v2}", "a1-b2" or "v3". Brackets and other punctuation do not matter, so the names
are simply taken in ones or twos. Those said to be single are skipped. A truth assignment has forms
of its own: "x1 = true", "x1 = 1", "x1", "not x1", or "true: x1, x3".
"""

import re
from collections.abc import Iterator
from itertools import combinations
from typing import Any, NamedTuple

from hardties.course.layout.problem_view import ProblemView, ends_of
from hardties.course.text.phrases import Phrase, comma_list
from hardties.homework.answer_tokens import (
    NEGATIONS,
    WORDS_FOR_NOBODY,
    Token,
    TokenisedAnswer,
    TokenLine,
    WrongAnswerError,
)
from hardties.homework.part_names import PartNames
from hardties.readers.text.document import Document
from smti.display.description import Part
from smti.problem import Solution


class AnswerFormat(NamedTuple):
    instructions: str
    #: Its names have high numbers, to set it apart from the sheet's.
    example: str = ""


# The format depends on the kinds of the parts that name an element.
_FORMATS = {
    ("man", "woman"): AnswerFormat(
        "Write each pair as (man, woman), one on each line.", "(m8, w9)\n(m9, w7)"
    ),
    ("edge", "vertex"): AnswerFormat(
        "Write each half-edge as {edge, vertex}, one on each line.", "{e98, v97}\n{e99, v98}"
    ),
    ("vertex", "vertex"): AnswerFormat(
        "Write each edge by its two ends, one on each line.", "a8-b9\na9-b7"
    ),
    ("vertex",): AnswerFormat("Write the chosen vertices, one on each line.", "v98\nv99"),
    ("variable",): AnswerFormat(
        "Give every variable its value, one on each line.", "x98 = true\nx99 = false"
    ),
}
_OTHER_FORMAT = AnswerFormat("Write the chosen parts, one on each line.")
_TRUTH_VALUES = {
    **dict.fromkeys(["true", "t", "yes", "1"], True),
    **dict.fromkeys(["false", "f", "no", "0"], False),
}
# This is matched against a line in which each token is one character; see ``_token_code``.
_SAID_TO_BE_SINGLE = re.compile(
    r"""
      0[ ]*:.*                                     # single: m3, w2
    | ^[^n]*0.*                                    # the single people are m3 and w2
    | (?<![^,()]) (?:[ ]*n[ ]*,)* [ ]*n[ ,:]*0     # m3 and w2 are single, or (m3, none)
    """,
    re.VERBOSE,
)


class SolutionNotation:
    """Writes, reads and checks the solutions of one small problem.

    With ``order_matters``, the man of a pair must be named first. Otherwise either order will do.
    """

    def __init__(self, view: ProblemView, order_matters: bool = False) -> None:
        self.view = view
        self._order_matters = order_matters
        self._elements_by_parts = {
            self._naming_parts(choice.parts): element for element, choice in view.choices.items()
        }
        # All the elements of a problem are named by parts of the same kinds.
        any_parts = next(iter(self._elements_by_parts), ())
        self._kinds = tuple(part.kind for part in any_parts)
        self._names = PartNames(view, self._kinds)

    @property
    def answer_format(self) -> AnswerFormat:
        return _FORMATS.get(self._kinds, _OTHER_FORMAT)

    def in_words(self, solution: Solution) -> Phrase:
        """The elements with commas between them, for use in a sentence."""
        return comma_list(map(self.view.element_name, self.view.sorted_elements(solution)))

    def write(self, solution: Solution) -> str:
        """An element on each line, as a student would type it."""
        names = map(self.view.element_name, self.view.sorted_elements(solution))
        text = "".join(f"{name}\n" for name in names)
        return text.replace("\N{NO-BREAK SPACE}", " ").replace("\N{EN DASH}", "-")

    def read(self, document: Document) -> Solution:
        """The elements that an answer names, whether or not they are a solution.

        Raises WrongAnswerError if it names something that the problem does not have, and
        InputError if it cannot be read.
        """
        answer = self._names.tokenise(document)
        named = [(line, name) for line in answer.lines for name in _names_without_singles(line)]
        if not named:
            instructions = self.answer_format.instructions
            raise answer.error(None, f"there is no answer in it. {instructions}")
        if not self._kinds:
            raise WrongAnswerError("there is nothing to choose from")
        # Only in a truth assignment do two elements, "true" and "false", have the same part.
        if len(self._elements_by_parts) < len(self.view.choices):
            return frozenset(self._read_assignment(answer))
        names_per_element = len(self._kinds)
        elements = []
        for start in range(0, len(named), names_per_element):
            first_line, _ = named[start]
            names = [name for _, name in named[start : start + names_per_element]]
            elements.append(self._element_named(names, answer, first_line))
        return frozenset(elements)

    def require_solution(self, attempt: Solution) -> None:
        """Raise WrongAnswerError unless the attempt is a solution.

        Only the problem's own definition decides. The rest finds a reason in the sheet's names.
        """
        view = self.view
        flaw = view.problem.flaw(attempt)
        if not flaw:
            return
        reason = self._part_used_twice(attempt) or self._unmet_need(attempt)
        if not reason:
            reason = str(view.why_no_solution(attempt)) if view.unblocked_word else flaw
        raise WrongAnswerError(reason)

    def _part_used_twice(self, attempt: Solution) -> str | None:
        view = self.view
        if not view.rules:
            return None
        for one, other in combinations(view.sorted_elements(attempt), 2):
            for part in view.choices[one].parts:
                if part in view.choices[other].parts:
                    both = f"{view.element_name(one)} and {view.element_name(other)}"
                    return f"{view.part_name(part)} appears twice, in {both}"
        return None

    def _unmet_need(self, attempt: Solution) -> str | None:
        """Such as a man who is left single. It is None if there is a blocking pair to report."""
        view = self.view
        if not view.rules or view.blocking_elements(attempt):
            return None
        for complaint, parts, elements in view.rules.needs:
            if attempt.isdisjoint(elements):
                names = " and ".join(str(view.part_name(part)) for part in parts)
                opening = f"it is {view.unblocked_word}, but " if view.unblocked_word else ""
                return opening + complaint.format(names)
        return None

    def _naming_parts(self, parts: tuple[Part, ...]) -> tuple[Part, ...]:
        """An edge of a graph is drawn without a label, and so is named by its ends."""
        if self.view.display.drawing == "graph" and parts[0].kind == "edge":
            return ends_of(parts[0])
        return parts

    def _element_named(self, names: list[str], answer: TokenisedAnswer, line: TokenLine) -> Any:
        """The element that one or two names stand for. An error points to the given line."""
        if len(names) == len(self._kinds):
            # An exact spelling in the wrong order goes before a careless one in the right order.
            for exactly in True, False:
                for is_reversed in False, True:
                    parts = self._parts_named(names[::-1] if is_reversed else names, exactly)
                    if parts:
                        return self._element_of(parts, is_reversed)
        for name in names:
            if not any(self._names.find(name, [kind]) for kind in self._kinds):
                kinds = " or ".join(dict.fromkeys(self._kinds))
                raise WrongAnswerError(f"there is no {kinds} {name}")
        instructions = self.answer_format.instructions
        raise answer.error(line, f"{' '.join(names)} is not a pair. {instructions}")

    def _parts_named(self, names: list[str], exactly: bool) -> tuple[Part, ...] | None:
        """None unless each name means a part of the kind that is due in its place."""
        parts = []
        for name, kind in zip(names, self._kinds, strict=True):
            part = self._names.find(name, [kind], exactly)
            if part is None:
                return None
            parts.append(part)
        return tuple(parts)

    def _element_of(self, parts: tuple[Part, ...], was_reversed: bool) -> Any:
        """``was_reversed`` says that the student typed the parts in the other order."""
        first = self._names[parts[0]]
        last = self._names[parts[-1]]
        if was_reversed and self._order_matters:
            raise WrongAnswerError(
                f"{first} is the {parts[0].kind} here, and so comes before {last}"
            )
        for in_either_order in parts, parts[::-1]:
            if in_either_order in self._elements_by_parts:
                return self._elements_by_parts[in_either_order]
        if self.view.display.columns:
            raise WrongAnswerError(f"{first} and {last} do not list each other")
        if parts[0].kind == "edge":
            raise WrongAnswerError(f"{last} is not an end of {first}")
        names = "-".join(self._names[part] for part in parts)
        raise WrongAnswerError(f"{names} cannot be chosen")

    def _read_assignment(self, answer: TokenisedAnswer) -> Iterator[Any]:
        """The element for each variable and value that the answer states."""
        elements = {}
        for element, choice in self.view.choices.items():
            sets_it_true = choice.words.endswith("true")
            elements[choice.parts[0], sets_it_true] = element
        for line in answer.lines:
            for name, value in _truth_values(line):
                variable = self._names.find(name, self._kinds)
                if variable is None:
                    raise WrongAnswerError(f"there is no {self._kinds[0]} {name}")
                yield elements[variable, value]


def _truth_values(line: TokenLine) -> Iterator[tuple[str, bool]]:
    """Each variable that a line names, with its value.

    A value such as "false" applies to the literals since the last value, as in "x1 = x2 = false".
    If there are none, or if a colon follows, it applies to the literals after it. A literal to
    which no value applies is true.
    """

    def assign(literals: list[tuple[str, bool]], value: bool) -> list[tuple[str, bool]]:
        return [(name, value if is_positive else not value) for name, is_positive in literals]

    pending: list[tuple[str, bool]] = []
    announced_value = True
    is_negated = False
    for token, next_text in line.with_next_text():
        if token.kind == "name":
            # A SAT solver ends its line of literals with a 0.
            if token.text != "0":
                pending.append((token.text, not is_negated))
        elif token.text in _TRUTH_VALUES:
            value = _TRUTH_VALUES[token.text]
            if pending and next_text != ":":
                yield from assign(pending, value)
            else:
                yield from assign(pending, announced_value)
                announced_value = value
            pending = []
        is_negated = token.text in NEGATIONS
    yield from assign(pending, announced_value)


def _names_without_singles(line: TokenLine) -> list[str]:
    """The names, but not those in "m3 and w2 are single", "(m3, none)" or "single: m3"."""
    if not line.words & WORDS_FOR_NOBODY:
        return line.names
    codes = "".join(map(_token_code, line.tokens))
    skipped = set[int]()
    for match in _SAID_TO_BE_SINGLE.finditer(codes):
        skipped.update(range(match.start(), match.end()))
    kept = [token for position, token in enumerate(line.tokens) if position not in skipped]
    return [token.text for token in kept if token.kind == "name"]


def _token_code(token: Token) -> str:
    """One character for a token, so that a regular expression can search a line's structure."""
    if token.kind == "name":
        return "n"
    if token.text in WORDS_FOR_NOBODY:
        return "0"
    if token.text in (",", ";", "and"):
        return ","
    return token.text if token.text in ("(", ")", ":") else " "
