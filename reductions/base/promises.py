"""Promises: properties that a reduction declares of its target, and that the verifier checks."""

from collections.abc import Callable, Iterable, Iterator, Mapping
from typing import Any

from smti.problem import Problem
from smti.restrictions import Restriction

Predicate = Callable[[Any], object]
#: One of the paper's restrictions, a predicate on the target, or words and such a predicate.
Promise = Restriction | Predicate | tuple[str, Predicate]
Promises = Iterable[Promise] | Mapping[str, Predicate]


def promises_in_words(promises: Promises) -> Iterator[tuple[str, Callable[[Problem], str | None]]]:
    """Each promise in words, with a function that says how a target breaks it, if it does.

    >>> def has_no_pairs(target): ...
    >>> promises = [Restriction.EQUAL_SIDES, has_no_pairs, ("odd", bool)]
    >>> [words for words, _ in promises_in_words(promises)]
    ['equal sides', 'has no pairs', 'odd']
    """
    listed = promises.items() if isinstance(promises, Mapping) else promises
    for promise in listed:
        if isinstance(promise, Restriction):
            yield promise.value, promise.breach
        elif isinstance(promise, tuple):
            yield str(promise[0]), _breach_finder(promise[1])
        elif callable(promise):
            name = getattr(promise, "__name__", "").replace("_", " ").strip()
            yield name.replace("<lambda>", "") or "a property", _breach_finder(promise)
        else:
            raise TypeError(f"a promise is a Restriction or a predicate, not {promise!r}")


def breaches(promises: Promises, target: Problem) -> Iterator[tuple[str, str]]:
    """The words of each broken promise, and how it is broken."""
    for words, find_breach in promises_in_words(promises):
        breach = find_breach(target)
        if breach:
            yield words, breach


def _breach_finder(holds: Predicate) -> Callable[[Problem], str | None]:
    return lambda target: None if holds(target) else "the target does not have that property"
