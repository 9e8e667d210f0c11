"""Problems whose solutions are sets of parts. A user's own problem is a subclass."""

import re
from abc import abstractmethod
from collections.abc import Hashable, Iterable, Mapping, Sequence
from dataclasses import fields, is_dataclass
from functools import cached_property
from itertools import chain, combinations, count
from typing import Any

from smti.display.description import Choice, Display, Part
from smti.display.symbols import spelling
from smti.domain.base import Domain
from smti.encoder import Encoder
from smti.errors import EncodingError, InputError, blamed
from smti.instance import Size
from smti.problem import Kind, Problem, Solution, shown
from smti.problems.records.domain import Records
from smti.program import Program
from smti.support.chance import Chance

#: Without ``encode``, all subsets are tried up to this many parts.
MOST_PARTS_TRIED = 20
_ALL_SUBSETS_UP_TO = 8
_NEIGHBOURS = 8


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
        for name in {"parts", "flaw", "encode"} & vars(cls).keys():
            setattr(cls, name, blamed(cls.__name__, getattr(cls, name)))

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
        return Size(0, len(self._place), len(self._place))

    def read(self, proposal: Iterable[Any]) -> Solution:
        if isinstance(proposal, str) or not isinstance(proposal, Iterable):
            raise InputError(f"expected a collection of parts, not {proposal!r:.80}")
        # A dictionary such as a colouring stands for its items.
        return frozenset(map(self._part, proposal.items() if type(proposal) is dict else proposal))

    def ordered(self, solution: Solution) -> list[Any]:
        return sorted(solution, key=self._place.__getitem__)

    def plain_program(self) -> Program | None:
        if type(self).encode is SubsetProblem.encode:
            return None
        program = Program(nested=True)
        x = {part: program.variable() for part in self._place}
        program.parts = {variable: part for part, variable in x.items()}
        self.encode(x, Encoder(program))
        return program

    def candidate_solutions(self) -> Iterable[Solution] | None:
        if len(self._place) > MOST_PARTS_TRIED:
            return None
        # From both ends, since most questions ask for few parts or for many.
        most = len(self._place)
        sizes = sorted(range(most + 1), key=lambda size: min(size, most - size))
        return map(frozenset, chain.from_iterable(combinations(self._place, n) for n in sizes))

    def telling_proposals(
        self, solutions: Sequence[Solution], chance: Chance
    ) -> Iterable[Solution]:
        """All subsets of a few parts. Of more, those one or two changes away from a solution."""
        parts = list(self._place)
        if len(parts) <= _ALL_SUBSETS_UP_TO:
            return self.candidate_solutions() or ()
        starts = [*solutions, frozenset(), frozenset(parts)]
        changes = ({parts[chance.below(len(parts))] for _ in range(1 + i % 2)} for i in count())
        return (
            start ^ change for start, change in zip(starts * _NEIGHBOURS, changes, strict=False)
        )

    def encoding_fault(self, proposal: Solution, flaw: str | None) -> Exception:
        name, parts = type(self).__name__, shown(self.ordered(proposal))
        wrong = (
            f"allows {parts}, but flaw says: {flaw}" if flaw else f"forbids the solution {parts}"
        )
        return EncodingError(name, f"{name}.encode {wrong}.")

    @classmethod
    def input_domain(cls) -> Domain:
        return Records(cls, cls.examples)

    @classmethod
    def question_kinds(cls) -> tuple[Kind, ...]:
        words = re.sub(r"(?<=[a-z0-9])(?=[A-Z])", "-", cls.__name__).lower()
        own: object = cls.kind
        name = own if isinstance(own, str) else words.removesuffix("-problem")
        return (Kind(name, cls, cls.input_domain().lacks_k),)

    def display(self) -> Display:
        """Its fields as text, and its parts to choose from."""
        parts = {element: Part("part", element) for element in self._place}
        data: list[str] = [field.name for field in fields(self)] if is_dataclass(self) else []
        return Display(
            {part: shown([element])[1:-1] for element, part in parts.items()},
            lambda: {element: Choice((part,)) for element, part in parts.items()},
            facts={name: _as_text(getattr(self, name)) for name in data},
            noun=lambda solution: f"a solution of size {self.value_of(solution)}",
        )

    @cached_property
    def _place(self) -> dict[Hashable, int]:
        parts = blamed(type(self).__name__, lambda: dict.fromkeys(self.parts()))()
        return {part: place for place, part in enumerate(parts)}

    @cached_property
    def _by_spelling(self) -> dict[Hashable, Hashable]:
        return {spelling(part): part for part in self._place}

    def _part(self, given: Any) -> Hashable:
        """The part itself, or the one that a file spells this way."""
        if isinstance(given, Hashable) and given in self._place:
            return given
        if (spelled := spelling(given)) not in self._by_spelling:
            raise InputError(f"{given!r:.80} is not one of the parts of this {self.kind} problem")
        return self._by_spelling[spelled]


def _as_text(value: object, most: int = 1000) -> str:
    text = _unquoted(value)
    return text if len(text) <= most else text[:most] + "..."


def _unquoted(value: object) -> str:
    """Names inside collections look as they do among the parts.

    >>> _unquoted({"a": [("b", 1)], "c": {2, 1}})
    '{a: [(b, 1)], c: {1, 2}}'
    """
    if isinstance(value, Mapping):
        return "{" + ", ".join(": ".join(map(_unquoted, item)) for item in value.items()) + "}"
    if isinstance(value, set | frozenset):
        return "{" + ", ".join(sorted(map(_unquoted, value))) + "}"
    if isinstance(value, tuple | list):
        return ("({})" if isinstance(value, tuple) else "[{}]").format(
            ", ".join(map(_unquoted, value))
        )
    return str(value)
