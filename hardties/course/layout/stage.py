"""A problem as the reader meets it: parts with symbols, and the choices that one may make."""

import re
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any, NamedTuple, cast

from hardties.course.text.lesson_files import text_of
from hardties.course.text.phrases import Phrase, dashed
from reductions.routing.reduced import Step
from smti.display.description import Choice, Display, Part, Rules
from smti.display.symbols import Symbol, printable
from smti.problem import Problem, Solution

# The most that is drawn in full: parts of one kind, entries of rows, vertices with edges.
MOST_ROWS, MOST_ENTRIES, MOST_NODES = 48, 450, 70
# A longer name does not fit into a node of the drawing.
_NODE_LETTERS = 3
_WORD = re.compile(r"(\w[\w'*^]*(?:\.[\d^]+)*)")
_UNDESCRIBED = Phrase("new in this step")


class Family(NamedTuple):
    """The newcomers of one step who share a letter."""

    step: str
    letter: str
    dummy: bool
    meaning: Phrase


@dataclass(frozen=True, eq=False)
class Stage:
    problem: Problem
    display: Display
    symbols: Mapping[Part, Symbol]
    families: Mapping[Part, Family] = field(default_factory=dict)
    #: The full names of the vertices that are drawn under a short one.
    full_names: Mapping[Part, Symbol] = field(default_factory=dict)

    @classmethod
    def of(cls, problem: Problem) -> "Stage":
        """An input, whose people and vertices keep their names."""
        return cls._named(problem, problem.display(), {}, {}, {})

    def after(self, step: Step) -> "Stage":
        """The target of a step. Whoever has no role in it keeps an earlier one."""
        people, meanings = step.construction.cast, text_of(step.reduction).roles
        display = step.target.display()
        symbols, families, full_names = {}, {}, {}
        for part, name in display.names.items():
            if role := people.roles.get(part):
                sub = ",".join(map(str, role.subscripts))
                sup = "" if role.superscript is None else str(role.superscript)
                text = role.letter + sub.replace(",", ".") if part.kind == "edge" else name
                own = Symbol.of(name)
                # The problem's own numbering is the one that the next step will use.
                kept = own.letter == role.letter
                symbols[part] = own if kept else Symbol(printable(text), role.letter, sub, sup)
                letter, dummy = role.letter.rstrip("*"), role.superscript == 0
                meaning = meanings.get(letter + "0" * dummy, _UNDESCRIBED)
                families[part] = Family(step.reduction.name, letter, dummy, meaning)
            elif (before := people.origin(part)) and before in self.symbols:
                if part.kind != "edge" or before in self.families:
                    symbols[part] = self.symbols[before]
                if before in self.families:
                    families[part] = self.families[before]
                if before in self.full_names:
                    full_names[part] = self.full_names[before]
        return self._named(step.target, display, symbols, families, full_names)

    @classmethod
    def _named(
        cls,
        problem: Problem,
        display: Display,
        known: Mapping[Part, Symbol],
        families: Mapping[Part, Family],
        full_names: Mapping[Part, Symbol],
    ) -> "Stage":
        """With the remaining parts named by the problem, and long names of vertices cut short."""
        symbols = {part: known.get(part) or Symbol.of(name) for part, name in display.names.items()}
        new = {p: name for p, name in symbols.items() if p.kind == "vertex" and p not in known}
        if any(len(name.text) > _NODE_LETTERS for name in new.values()):
            taken = set(known.values())
            short = (Symbol.of(f"v{j}") for j in range(1, len(symbols) + 1))
            symbols |= dict(zip(new, (name for name in short if name not in taken), strict=False))
            full_names = {**full_names, **new}
        return cls(problem, display, symbols, families, full_names)

    @cached_property
    def is_small(self) -> bool:
        kinds = [part.kind for part in self.symbols]
        drawn = {"vertex", "edge"} if self.display.drawing else set()
        return (
            self.display.choices is not None
            and sum(map(kinds.count, drawn)) <= MOST_NODES
            and all(kinds.count(kind) <= MOST_ROWS for kind in set(kinds) - drawn)
            and self.display.entries <= MOST_ENTRIES
        )

    @property
    def size(self) -> str:
        return self.problem.size_in_words()

    @property
    def question(self) -> Phrase:
        question = self.problem.question
        return self.worded(question[:1].upper() + question[1:])

    def worded(self, sentence: str) -> Phrase:
        """A sentence of the problem's own, with names like m1 set as symbols."""
        names = {symbol.text: symbol for symbol in self.symbols.values() if symbol.letter}
        return Phrase(*(names.get(word, word) for word in _WORD.split(printable(sentence))))

    def described(self, solution: Solution) -> Phrase:
        return self.worded(self.display.noun(solution))

    @cached_property
    def numbers(self) -> dict[Part, int]:
        """The page knows parts by number, so that no name is ever an identifier."""
        return {part: number for number, part in enumerate(self.symbols)}

    # Only a small stage is asked what follows.

    @cached_property
    def choices(self) -> Mapping[Any, Choice]:
        return self.display.choices() if self.display.choices else {}

    @cached_property
    def rules(self) -> Rules | None:
        return self.display.rules()

    @property
    def virtue(self) -> str:
        return self.rules.virtue if self.rules else ""

    @cached_property
    def choice_numbers(self) -> dict[Any, int]:
        return {element: number for number, element in enumerate(self.choices)}

    def numbered(self, elements: Iterable[Any]) -> list[int]:
        return sorted(map(self.choice_numbers.__getitem__, elements))

    def ordered(self, elements: Iterable[Any]) -> list[Any]:
        return sorted(elements, key=self.choice_numbers.__getitem__)

    def name(self, part: Part) -> Phrase:
        """An edge that is drawn without a label goes by its ends."""
        if part.kind != "edge" or self.display.drawing != "graph":
            return Phrase(self.symbols[part])
        u, v = (self.symbols[Part("vertex", end)] for end in cast(tuple[Any, Any], part.name))
        return dashed(u, v)

    def spell(self, element: Any) -> Phrase:
        parts, words, *_ = self.choices[element]
        first, *others = words.replace(" ", "\N{NO-BREAK SPACE}").split("{}")
        return Phrase(first, *map(Phrase, map(self.name, parts), others))

    def allows(self, elements: Iterable[Any]) -> bool:
        """Whether a reader could choose all these together."""
        if not self.choices.keys() >= set(elements):
            return False
        parts = [part for element in elements for part in self.choices[element].parts]
        return not self.rules or len(parts) == len(set(parts))

    def blockers(self, chosen: Solution) -> list[Any]:
        """The blocking pairs, or the half-edges that could be added."""
        if not self.virtue:
            return []
        ranks = {e: dict(zip(c.parts, c.ranks, strict=True)) for e, c in self.choices.items()}
        held = {part: rank for element in chosen for part, rank in ranks[element].items()}
        return [
            element
            for element, offered in ranks.items()
            if all(part not in held or rank < held[part] for part, rank in offered.items())
        ]
