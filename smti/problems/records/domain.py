"""The domain of a user's problem whose data are the fields of a dataclass.

We know nothing about what those fields may hold, so every input comes from the class's own
``examples``: a Hypothesis strategy, or an iterable of problems with the smallest first.
"""

from collections.abc import Callable, Iterable
from dataclasses import dataclass, fields, is_dataclass, replace
from itertools import cycle, islice, takewhile
from typing import Any

from smti.domain import sampling
from smti.domain.base import Domain
from smti.errors import InputError, as_user_code
from smti.support.chance import Chance

# How many examples are searched for one that is smaller than a failing input.
_EXAMPLES_FOR_SHRINKING = 1000
# How many examples are searched for those up to a size.
_EXAMPLES_FOR_LISTING = 1000
# ``drawn`` chooses from so many times the number of examples that it returns.
_OVERSAMPLING = 4


@dataclass(frozen=True)
class Record:
    """The fields of a problem as a file gives them, before its class is known."""

    #: The name of the class, if the file gives one.
    name: str | None
    #: The arguments of the class, by position and by keyword.
    values: tuple[Any, ...]
    fields: dict[str, Any]


class Records(Domain):
    """The problems of one class. Each is its own input."""

    most_cases = 60

    def __init__(self, problem: type, examples: Callable[[], Any]) -> None:
        self._problem = problem
        self._name = problem.__name__
        self._examples = as_user_code(self._name, examples)
        self.noun = f"a {self._name}"
        self.plural = f"examples of {self._name}"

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
        return self._first_examples(self.most_cases, seed=chance.below(2**30))

    def up_to(self, size: int) -> tuple[Iterable[Any], str]:
        examples = self._first_examples(_EXAMPLES_FOR_LISTING, seed=0)
        # The dimensions of such a problem have the number of its parts as ``women``.
        small = [example for example in examples if example.dimensions.women <= size]
        among = f"among the first {_EXAMPLES_FOR_LISTING:,}"
        return small, f"{self.plural} with at most {size} parts, {among}"

    def drawn(self, count: int, seed: int) -> list[Any]:
        """Examples after those that ``examples`` gives: half in their order, and half the longest.

        The longest are sought out because Hypothesis draws mostly small values.
        """
        examples = self._first_examples(self.most_cases + _OVERSAMPLING * count, seed)
        later = examples[self.most_cases :]
        half = count // 2
        longest = sorted(later[half:], key=_text_length, reverse=True)
        return later[:half] + longest[: count - half]

    def growing_shapes(self) -> Iterable[str]:
        return ["an example with its sequences repeated"] if is_dataclass(self._problem) else []

    def grown(self, shape: str, size: int) -> Any:
        """The largest example, with each field that is a tuple repeated to this length.

        That need not be a proper input, so the verifier does not report a failure on it.
        """
        examples = self._first_examples(self.most_cases, seed=0)
        largest = max(examples, key=lambda problem: problem.dimensions)
        longer = {}
        for field in fields(largest):
            value = getattr(largest, field.name)
            if type(value) is tuple and value:
                longer[field.name] = tuple(islice(cycle(value), size))
        return replace(largest, **longer)

    def shrink(self, data: Any, fails: Callable[[Any], bool], seed: int) -> None:
        """Search only the examples, since a smaller value of a field may be no input at all."""
        examples = self._examples()
        if sampling.is_strategy(examples):
            sampling.find_and_shrink(examples, fails, _EXAMPLES_FOR_SHRINKING, seed)
        elif examples is not None:
            first = islice(examples, _EXAMPLES_FOR_SHRINKING)
            shorter = (example for example in first if _text_length(example) < _text_length(data))
            for example in sorted(takewhile(self.holds, shorter), key=_text_length):
                if fails(example):
                    return

    def _first_examples(self, count: int, seed: int) -> list[Any]:
        """Up to ``count`` of the user's examples, each checked to be a problem of the class."""
        examples = self._examples()
        if examples is None:
            raise InputError(f"{self._name} needs a class method examples(), or give an input")

        def take() -> list[Any]:
            if sampling.is_strategy(examples):
                return sampling.drawn(examples, count, seed)
            return list(islice(examples, count))

        # A strategy or a generator runs the user's code only now, as its values are taken.
        problems = as_user_code(self._name, take)()
        for problem in problems:
            if not self.holds(problem):
                raise InputError(f"{self._name}.examples() gave {problem!r:.80}, not {self.noun}")
        return problems


def _text_length(problem: object) -> int:
    """A measure of size that any problem has."""
    return len(repr(problem))
