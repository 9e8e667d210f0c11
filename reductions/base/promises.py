"""What a reduction promises about its target."""

from collections.abc import Callable, Iterable, Iterator, Mapping
from typing import Any

from smti.problem import Problem
from smti.restrictions import Restriction

Predicate = Callable[[Any], object]
#: One of the paper's restrictions, a predicate on the target, or words and such a predicate.
Promise = Restriction | Predicate | tuple[str, Predicate]
Promises = Iterable[Promise] | Mapping[str, Predicate]


def worded(promises: Promises) -> Iterator[tuple[str, Callable[[Problem], str | None]]]:
    """Each promise in words, with a function that says how a target breaks it.

    >>> def has_no_pairs(target): ...
    >>> [words for words, _ in worded([Restriction.EQUAL_SIDES, has_no_pairs, ("odd", bool)])]
    ['equal sides', 'has no pairs', 'odd']
    """
    for promise in promises.items() if isinstance(promises, Mapping) else promises:
        if isinstance(promise, Restriction):
            yield promise.value, promise.breach
        elif isinstance(promise, tuple):
            yield str(promise[0]), _as_breach(promise[1])
        elif callable(promise):
            name = getattr(promise, "__name__", "").replace("_", " ").strip()
            yield name.replace("<lambda>", "") or "a property", _as_breach(promise)
        else:
            raise TypeError(f"a promise is a Restriction or a predicate, not {promise!r}")


def breaches(promises: Promises, target: Problem) -> Iterator[tuple[str, str]]:
    """The words of each broken promise, and how it is broken."""
    return ((words, how) for words, breach in worded(promises) if (how := breach(target)))


def _as_breach(holds: Predicate) -> Callable[[Problem], str | None]:
    return lambda target: None if holds(target) else "the target does not have that property"
