"""A problem as a page or a sheet shows it: a symbol for each part, and what may be chosen.

A *part* is a piece of a problem's data, such as a man, a vertex or a clause. An *element* is
something that a solution may hold, such as a pair or a half-edge, and its ``Choice`` says which
parts it involves. An *attempt* is any set of elements, whether or not it is a solution.
"""

import re
from collections import Counter
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any, NamedTuple, cast

from hardties.course.text.lesson_files import text_of
from hardties.course.text.phrases import Phrase, edge_between
from reductions.base.people import Role
from reductions.routing.reduced import Step
from smti.display.description import Choice, Display, Part, Rules
from smti.display.symbols import Symbol, printable
from smti.problem import Problem, Solution

# A problem is shown in full only within these limits: on the parts of each kind that are not
# drawn, on the entries of all rows, and on the drawn vertices and edges together.
_MOST_ROWS = 48
_MOST_ENTRIES = 450
_MOST_VERTICES_AND_EDGES = 70
# A name with more characters than this does not fit into the circle of a vertex.
_LONGEST_VERTEX_NAME = 3
# A word of a sentence, or a whole name such as m'2.1^0.
_WORD = re.compile(r"(\w[\w'*^]*(?:\.[\d^]+)*)")
_UNKNOWN_MEANING = Phrase("new in this step")


class LetterGroup(NamedTuple):
    """The parts that one step of a route adds under one letter, such as the women y_i."""

    step_name: str
    letter: str
    #: A blow-up gives its dummies the letters of the other people, with the superscript 0.
    is_dummy: bool


@dataclass(frozen=True, eq=False)
class ProblemView:
    problem: Problem
    display: Display
    #: The name under which each part is shown. It has every part, in the problem's order.
    symbols: Mapping[Part, Symbol]
    #: For each part that a reduction added. The parts of the input are in no group.
    letter_groups: Mapping[Part, LetterGroup] = field(default_factory=dict)
    #: What each group is for, in the words of its lesson.
    meanings: Mapping[LetterGroup, Phrase] = field(default_factory=dict)
    #: The full names of the vertices that are drawn under a short one.
    full_names: Mapping[Part, Symbol] = field(default_factory=dict)

    @classmethod
    def of(cls, problem: Problem) -> "ProblemView":
        """The view of an input, whose parts have the names that the problem gives them."""
        display = problem.display()
        symbols, full_names = _complete_symbols(display, {})
        return cls(problem, display, symbols, full_names=full_names)

    def after(self, step: Step) -> "ProblemView":
        """The view of the target of a step, whose source is this view's problem.

        A part that the step adds is named after its role in the construction. A part that the
        step carries over keeps the symbol and the group that it has here.
        """
        construction = step.construction
        letter_meanings = text_of(step.reduction).roles
        display = step.target.display()
        known_symbols: dict[Part, Symbol] = {}
        groups: dict[Part, LetterGroup] = {}
        meanings = dict(self.meanings)
        full_names: dict[Part, Symbol] = {}
        for part, name in display.names.items():
            role = construction.cast.roles.get(part)
            if role:
                known_symbols[part] = _symbol_for_role(part, name, role)
                # A letter gains stars only to avoid a clash of names.
                letter = role.letter.rstrip("*")
                group = LetterGroup(step.reduction.name, letter, is_dummy=role.superscript == 0)
                groups[part] = group
                lesson_key = letter + "0" if group.is_dummy else letter
                meanings[group] = letter_meanings.get(lesson_key, _UNKNOWN_MEANING)
                continue
            origin = construction.cast.origin(part)
            if origin is None or origin not in self.symbols:
                continue
            # The edges of the input are numbered anew, since the step may add or remove others.
            if part.kind != "edge" or origin in self.letter_groups:
                known_symbols[part] = self.symbols[origin]
            if origin in self.letter_groups:
                groups[part] = self.letter_groups[origin]
            if origin in self.full_names:
                full_names[part] = self.full_names[origin]
        symbols, shortened = _complete_symbols(display, known_symbols)
        return ProblemView(step.target, display, symbols, groups, meanings, full_names | shortened)

    @cached_property
    def is_small(self) -> bool:
        """Whether the problem can be shown in full, with every element that may be chosen."""
        if self.display.choices is None or self.display.entries > _MOST_ENTRIES:
            return False
        counts = Counter(part.kind for part in self.symbols)
        if self.display.drawing:
            drawn_count = counts.pop("vertex", 0) + counts.pop("edge", 0)
            if drawn_count > _MOST_VERTICES_AND_EDGES:
                return False
        return all(count <= _MOST_ROWS for count in counts.values())

    @property
    def size(self) -> str:
        return self.problem.size_in_words()

    @property
    def question(self) -> Phrase:
        question = self.problem.question
        return self.with_symbols(question[:1].upper() + question[1:])

    def with_symbols(self, sentence: str) -> Phrase:
        """A sentence that the problem wrote, with names such as m1 set as mathematics."""
        by_name = {symbol.text: symbol for symbol in self.symbols.values() if symbol.letter}
        pieces = _WORD.split(printable(sentence))
        return Phrase(*(by_name.get(piece, piece) for piece in pieces))

    def describe(self, solution: Solution) -> Phrase:
        """A solution as a noun, such as "a stable matching of size 3"."""
        return self.with_symbols(self.display.noun(solution))

    def part_name(self, part: Part) -> Phrase:
        """Its symbol. An edge of a graph is drawn without a label, and so goes by its ends."""
        if part.kind == "edge" and self.display.drawing == "graph":
            u, v = ends_of(part)
            return edge_between(self.symbols[u], self.symbols[v])
        return Phrase(self.symbols[part])

    @cached_property
    def part_numbers(self) -> dict[Part, int]:
        """A page refers to parts by these numbers, so that a user's names are only ever text."""
        return {part: number for number, part in enumerate(self.symbols)}

    # The members below list every element, so they are meant only for a view that is small.

    @cached_property
    def choices(self) -> Mapping[Any, Choice]:
        """Every element that a solution may hold, with its description."""
        return self.display.choices() if self.display.choices else {}

    @cached_property
    def rules(self) -> Rules | None:
        """None for a problem that only its own Python code can judge, such as a user's."""
        return self.display.rules()

    @property
    def unblocked_word(self) -> str:
        """What a matching is if nothing blocks it: "stable" or "maximal".

        It is empty for a problem in which nothing can block.
        """
        return self.rules.virtue if self.rules else ""

    @cached_property
    def element_numbers(self) -> dict[Any, int]:
        return {element: number for number, element in enumerate(self.choices)}

    def numbers_of(self, elements: Iterable[Any]) -> list[int]:
        """The numbers of these elements, in increasing order."""
        return sorted(self.element_numbers[element] for element in elements)

    def sorted_elements(self, elements: Iterable[Any]) -> list[Any]:
        return sorted(elements, key=self.element_numbers.__getitem__)

    def sorted_solutions(self, solutions: Iterable[Solution]) -> list[Solution]:
        """The smallest first, in an order that does not depend on how they were found."""
        return sorted(solutions, key=lambda solution: (len(solution), self.numbers_of(solution)))

    def element_name(self, element: Any) -> Phrase:
        """Such as "(m1, w2)" or "x3 = true". It never breaks across lines."""
        choice = self.choices[element]
        opening, *after_each_part = choice.words.replace(" ", "\N{NO-BREAK SPACE}").split("{}")
        pieces: list[str | Phrase] = [opening]
        for part, words in zip(choice.parts, after_each_part, strict=False):
            pieces += [self.part_name(part), words]
        return Phrase(*pieces)

    def can_choose(self, attempt: Solution) -> bool:
        """Whether a reader of the page could choose all these elements together.

        A page that knows the rules lets no two chosen elements share a part.
        """
        if not attempt <= self.choices.keys():
            return False
        parts = [part for element in attempt for part in self.choices[element].parts]
        return not self.rules or len(parts) == len(set(parts))

    def blocking_elements(self, attempt: Solution) -> list[Any]:
        """The blocking pairs. In a graph all ranks are equal, so these are what could be added."""
        if not self.unblocked_word:
            return []
        held_ranks: dict[Part, int] = {}
        for element in attempt:
            choice = self.choices[element]
            held_ranks.update(zip(choice.parts, choice.ranks, strict=True))

        def blocks(choice: Choice) -> bool:
            offers = zip(choice.parts, choice.ranks, strict=True)
            return all(part not in held_ranks or rank < held_ranks[part] for part, rank in offers)

        return [element for element, choice in self.choices.items() if blocks(choice)]

    def why_no_solution(self, attempt: Solution) -> Phrase:
        """What is wrong with an attempt, as a clause that can end a sentence."""
        blocking = self.blocking_elements(attempt)
        if not self.rules or not blocking:
            flaw = (self.problem.flaw(attempt) or "").rstrip(".")
            opening = (
                f"it is {self.unblocked_word}, but " if self.unblocked_word else "this fails: "
            )
            return Phrase(opening, self.with_symbols(flaw))
        name = self.element_name(blocking[0])
        if not self.rules.pronouns:
            return Phrase(f"it is not {self.unblocked_word}, since ", name, " can be added")
        partners = {}
        for pair in attempt:
            man, woman = self.choices[pair].parts
            partners[man] = woman
            partners[woman] = man

        def reason(pronoun: str, person: Part, other: Part) -> Phrase:
            if person not in partners:
                return Phrase(pronoun, " is single")
            partner = self.part_name(partners[person])
            return Phrase(pronoun, " prefers ", self.part_name(other), " to ", partner)

        he, she = self.rules.pronouns
        man, woman = self.choices[blocking[0]].parts
        reasons = Phrase(reason(he, man, woman), " and ", reason(she, woman, man))
        return Phrase(name, " is a blocking pair, since ", reasons)


def ends_of(edge: Part) -> tuple[Part, Part]:
    u, v = cast(tuple[Any, Any], edge.name)
    return Part("vertex", u), Part("vertex", v)


def _symbol_for_role(part: Part, name: str, role: Role) -> Symbol:
    """The symbol of a part that a reduction added, and that the target calls ``name``."""
    symbol = Symbol.of(name)
    # The target's own numbering goes first, because it is the one that the next step will use.
    if symbol.letter == role.letter:
        return symbol
    subscripts = [str(subscript) for subscript in role.subscripts]
    superscript = "" if role.superscript is None else str(role.superscript)
    text = role.letter + ".".join(subscripts) if part.kind == "edge" else name
    return Symbol(printable(text), role.letter, ",".join(subscripts), superscript)


def _complete_symbols(
    display: Display, known: Mapping[Part, Symbol]
) -> tuple[dict[Part, Symbol], dict[Part, Symbol]]:
    """A symbol for every part, and the full names of the vertices that got a short one.

    The parts that are not ``known`` get the names that the problem gives them. But if that of a
    vertex is too long to draw, all the vertices among them are called v1, v2, ... instead.
    """
    symbols = {part: known.get(part) or Symbol.of(name) for part, name in display.names.items()}
    new_vertices = {
        part: symbol
        for part, symbol in symbols.items()
        if part.kind == "vertex" and part not in known
    }
    if all(len(symbol.text) <= _LONGEST_VERTEX_NAME for symbol in new_vertices.values()):
        return symbols, {}
    taken = set(known.values())
    short_names = (Symbol.of(f"v{number}") for number in range(1, len(symbols) + 1))
    free_names = (name for name in short_names if name not in taken)
    symbols.update(zip(new_vertices, free_names, strict=False))
    return symbols, new_vertices
