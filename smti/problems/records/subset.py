"""Problems whose solutions are subsets of a list of parts, such as vertices or indices.

A user's own problem is a subclass of ``SubsetProblem``, and so are most built-in graph problems.
"""

import re
from abc import abstractmethod
from collections.abc import Hashable, Iterable, Iterator, Mapping, Sequence
from dataclasses import fields, is_dataclass
from functools import cached_property
from itertools import chain, combinations
from typing import Any

from smti.display.description import Choice, Display, Part
from smti.display.symbols import spelling
from smti.display.values import part_text, solution_text, value_text
from smti.domain.base import Domain
from smti.encoder import Encoder
from smti.errors import EncodingError, InputError, as_user_code
from smti.instance import Size
from smti.problem import Kind, Problem, Solution
from smti.problems.records.domain import Records
from smti.program import Program
from smti.support.chance import Chance

# A problem without ``encode`` is solved by trying all subsets, if it has at most so many parts.
_MOST_PARTS_TRIED = 20
# ``encode`` is compared with ``flaw`` on all subsets, if there are at most so many parts.
_MOST_PARTS_COMPARED = 8
# With more parts, the two are compared on so many subsets near each known solution.
_NEIGHBOURS_COMPARED = 8
# A display cuts the text of a field short after so many characters.
_LONGEST_FIELD = 1000

# The places in a name such as SubsetSum at which a new word starts.
_WORD_BOUNDARY = re.compile(r"(?<=[a-z0-9])(?=[A-Z])")


class SubsetProblem(Problem):
    """A problem of your own: a frozen dataclass with ``parts``, ``flaw`` and perhaps ``encode``.

    The class method ``examples`` gives the verifier its inputs, as a Hypothesis
    strategy or an iterable of problems.

    >>> from dataclasses import dataclass
    >>> @dataclass(frozen=True)
    ... class SubsetSum(SubsetProblem):
    ...     numbers: tuple[int, ...]
    ...     total: int
    ...     def parts(self):
    ...         return range(len(self.numbers))
    ...     def flaw(self, solution):
    ...         if sum(self.numbers[i] for i in solution) != self.total:
    ...             return f"the sum is not {self.total}"
    >>> SubsetSum((3, 5), 8).kind, SubsetSum((3, 5), 8).flaw(frozenset({0}))
    ('subset-sum', 'the sum is not 8')
    """

    solution_format = "parts"

    def __init_subclass__(cls) -> None:
        """Have the exceptions of a subclass's definition reported as faults of that class."""
        for name in {"parts", "flaw", "encode"} & vars(cls).keys():
            setattr(cls, name, as_user_code(cls.__name__, getattr(cls, name)))

    @abstractmethod
    def parts(self) -> Iterable[Hashable]:
        """The things that a solution is a set of."""

    def encode(self, x: Mapping[Any, int], model: Encoder) -> None:
        """Optional: the definition as constraints, where ``x[part]`` says that it is chosen."""
        raise NotImplementedError

    @classmethod
    def examples(cls) -> Any:
        """Problems to verify on: a Hypothesis strategy, or an iterable with the smallest first."""
        return None

    @property
    def kind(self) -> str:
        return self.question_kinds()[0].name

    @property
    def question(self) -> str:
        with_k = "" if self.threshold is None else f" with K = {self.threshold}"
        return f"does {type(self).__name__} have a solution{with_k}?"

    @property
    def dimensions(self) -> Size:
        part_count = len(self._part_positions)
        return Size(men=0, women=part_count, pairs=part_count)

    def read(self, proposal: Iterable[Any]) -> Solution:
        if isinstance(proposal, str) or not isinstance(proposal, Iterable):
            raise InputError(f"expected a collection of parts, not {proposal!r:.80}")
        # A dictionary such as a colouring stands for its items.
        given_parts = proposal.items() if type(proposal) is dict else proposal
        return frozenset(map(self._find_part, given_parts))

    def ordered(self, solution: Solution) -> list[Any]:
        return sorted(solution, key=self._part_positions.__getitem__)

    def plain_program(self) -> Program | None:
        if type(self).encode is SubsetProblem.encode:
            return None
        program = Program(solutions_may_nest=True)
        x = {part: program.variable() for part in self._part_positions}
        # The parts are set here, since ``Program.variable`` would overlook a part that is None.
        program.parts = {variable: part for part, variable in x.items()}
        self.encode(x, Encoder(program))
        return program

    def candidate_solutions(self) -> Iterable[Solution] | None:
        parts = self._part_positions
        if len(parts) > _MOST_PARTS_TRIED:
            return None
        # The smallest and the largest subsets come first, since most questions ask for those.
        sizes = sorted(range(len(parts) + 1), key=lambda size: min(size, len(parts) - size))
        subsets = chain.from_iterable(combinations(parts, size) for size in sizes)
        return map(frozenset, subsets)

    def telling_proposals(
        self, solutions: Sequence[Solution], chance: Chance
    ) -> Iterable[Solution]:
        """All subsets if there are few parts. Otherwise, some near a solution, none or all."""
        parts = list(self._part_positions)
        if len(parts) <= _MOST_PARTS_COMPARED:
            return self.candidate_solutions() or ()
        starts = [*solutions, frozenset(), frozenset(parts)]
        return _neighbours(starts * _NEIGHBOURS_COMPARED, parts, chance)

    def encoding_fault(self, proposal: Solution, flaw: str | None) -> Exception:
        name = type(self).__name__
        parts = solution_text(self.ordered(proposal))
        if flaw:
            return EncodingError(name, f"{name}.encode allows {parts}, but flaw says: {flaw}.")
        return EncodingError(name, f"{name}.encode forbids the solution {parts}.")

    @classmethod
    def input_domain(cls) -> Domain:
        return Records(cls, cls.examples)

    @classmethod
    def question_kinds(cls) -> tuple[Kind, ...]:
        """One kind. It is named after the class, unless that sets ``kind`` to a string."""
        declared: object = cls.kind
        if isinstance(declared, str):
            name = declared
        else:
            name = _WORD_BOUNDARY.sub("-", cls.__name__).lower().removesuffix("-problem")
        return (Kind(name, cls, takes_k=cls.input_domain().needs_k),)

    def display(self) -> Display:
        """Its fields as text, and its parts to choose from."""
        parts = {element: Part("part", element) for element in self._part_positions}
        field_names: list[str] = []
        if is_dataclass(self):
            field_names = [field.name for field in fields(self)]
        return Display(
            names={part: part_text(element) for element, part in parts.items()},
            choices=lambda: {element: Choice((part,)) for element, part in parts.items()},
            facts={name: _field_text(getattr(self, name)) for name in field_names},
            noun=lambda solution: f"a solution of size {self.value_of(solution)}",
        )

    @cached_property
    def _part_positions(self) -> dict[Hashable, int]:
        """Each part once, with its position in ``parts``."""
        # ``parts`` may be a generator, which runs the user's code only as its values are taken.
        distinct_parts = as_user_code(type(self).__name__, lambda: dict.fromkeys(self.parts()))
        return {part: position for position, part in enumerate(distinct_parts())}

    @cached_property
    def _parts_by_spelling(self) -> dict[Hashable, Hashable]:
        return {spelling(part): part for part in self._part_positions}

    def _is_part(self, given: object) -> bool:
        try:
            hash(given)
        except TypeError:
            # A tuple that holds a list passes for ``Hashable``, so only trying can tell.
            return False
        return given in self._part_positions

    def _find_part(self, given: Any) -> Hashable:
        """The part itself, or the one that a file spells this way."""
        if self._is_part(given):
            part: Hashable = given
            return part
        spelled = spelling(given)
        if spelled not in self._parts_by_spelling:
            raise InputError(f"{given!r:.80} is not one of the parts of this {self.kind} problem")
        return self._parts_by_spelling[spelled]


def _neighbours(
    starts: Iterable[Solution], parts: Sequence[Hashable], chance: Chance
) -> Iterator[Solution]:
    """Each subset with random parts added or removed: one part and two parts by turns."""
    for number, start in enumerate(starts):
        changes = 1 + number % 2
        changed = {parts[chance.below(len(parts))] for _ in range(changes)}
        yield start ^ changed


def _field_text(value: object) -> str:
    text = value_text(value)
    return text if len(text) <= _LONGEST_FIELD else text[:_LONGEST_FIELD] + "..."
