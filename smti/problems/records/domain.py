"""The inputs of a user's problem whose data are the fields of a dataclass."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass, fields, is_dataclass, replace
from itertools import cycle, islice, takewhile
from typing import Any

from smti.domain import sampling
from smti.domain.base import Domain
from smti.errors import InputError, blamed
from smti.support.chance import Chance

_DRAWS_TO_SHRINK = _MOST_LISTED = 1000
_SPARE = 4


@dataclass(frozen=True)
class Record:
    """The fields of a problem as a file gives them, before its class is known."""

    name: str | None
    values: tuple[Any, ...]
    fields: dict[str, Any]


class Records(Domain):
    """Each input is a problem of the class. Its ``examples`` say which are meant."""

    most_cases = 60

    def __init__(self, problem: type, examples: Callable[[], Any]) -> None:
        self._problem, self._name = problem, problem.__name__
        self._examples = blamed(self._name, examples)
        self.noun, self.plural = f"a {self._name}", f"examples of {self._name}"

    def holds(self, data: object) -> bool:
        return isinstance(data, self._problem)

    def adopted(self, data: Any) -> Any:
        if not isinstance(data, Record) or data.name not in (None, self._name):
            return data
        try:
            return self._problem(*data.values, **data.fields)
        except (TypeError, ValueError) as error:
            raise InputError(f"this is not {self.noun}: {error}") from None

    def examples(self, chance: Chance) -> Iterable[Any]:
        return self._first(self.most_cases, chance.below(2**30))

    def up_to(self, size: int) -> tuple[Iterable[Any], str]:
        small = [e for e in self._first(_MOST_LISTED, 0) if e.dimensions.women <= size]
        return small, f"{self.plural} with at most {size} parts, among the first {_MOST_LISTED:,}"

    def drawn(self, count: int, seed: int) -> list[Any]:
        """Of the examples after the built-in range, half in order and half the longest.

        Left alone, Hypothesis draws mostly small values.
        """
        later = self._first(self.most_cases + _SPARE * count, seed)[self.most_cases :]
        longest = sorted(later[count // 2 :], key=lambda e: len(repr(e)), reverse=True)
        return later[: count // 2] + longest[: count - count // 2]

    def growing_shapes(self) -> Iterable[str]:
        return ["an example with its sequences repeated"] if is_dataclass(self._problem) else []

    def grown(self, shape: str, size: int) -> Any:
        """A guess, which need not be a proper input; a fault on it is therefore not reported."""
        example = max(self._first(self.most_cases, 0), key=lambda problem: problem.dimensions)
        values = {field.name: getattr(example, field.name) for field in fields(example)}
        longer = {
            name: tuple(islice(cycle(value), size))
            for name, value in values.items()
            if type(value) is tuple and value
        }
        return replace(example, **longer)

    def shrunk(self, data: Any, fails: Callable[[Any], bool], seed: int) -> None:
        """Only among the examples, since a smaller value of a field may be no input at all."""
        if sampling.is_strategy(given := self._examples()):
            sampling.shrink(given, fails, _DRAWS_TO_SHRINK, seed)
        elif given is not None:
            shorter = (e for e in islice(given, _DRAWS_TO_SHRINK) if len(repr(e)) < len(repr(data)))
            any(map(fails, sorted(takewhile(self.holds, shorter), key=lambda e: len(repr(e)))))

    def _first(self, count: int, seed: int) -> list[Any]:
        if (given := self._examples()) is None:
            raise InputError(f"{self._name} needs a class method examples(), or give an input")

        def take() -> list[Any]:
            is_strategy = sampling.is_strategy(given)
            return sampling.drawn(given, count, seed) if is_strategy else list(islice(given, count))

        problems = blamed(self._name, take)()
        for problem in problems:
            if not self.holds(problem):
                raise InputError(f"{self._name}.examples() gave {problem!r:.80}, not {self.noun}")
        return problems
