"""Hypothesis as a seeded source of inputs, which leaves no files behind."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager, suppress
from random import Random
from typing import TYPE_CHECKING, Any, TypeVar

if TYPE_CHECKING:
    from hypothesis.strategies import SearchStrategy

T = TypeVar("T")


def is_strategy(value: object) -> bool:
    from hypothesis.strategies import SearchStrategy

    return isinstance(value, SearchStrategy)


def shaped(make: Callable[[int, Random], T], sizes: Sequence[int]) -> "SearchStrategy[T]":
    """Hypothesis chooses a size, and the seed of all the lesser choices that ``make`` has."""
    from hypothesis import strategies

    return strategies.builds(
        make, strategies.sampled_from(sizes), strategies.randoms(use_true_random=True)
    )


def drawn(strategy: "SearchStrategy[T]", count: int, seed: int) -> list[T]:
    """Up to ``count`` values, the same for the same seed."""
    values: list[T] = []
    shrink(strategy, values.append, count, seed)
    return values


def shrink(strategy: "SearchStrategy[T]", fails: Callable[[T], Any], count: int, seed: int) -> None:
    """Draw up to ``count`` values until one fails, and then try simpler ones."""
    import hypothesis
    from hypothesis import Phase, errors

    settings = hypothesis.settings(
        # Not the profile that a user's tests, or a CI machine, have loaded.
        hypothesis.settings.get_profile("default"),
        max_examples=count,
        database=None,
        deadline=None,
        derandomize=False,
        phases=[Phase.generate, Phase.shrink],
        verbosity=hypothesis.Verbosity.quiet,
    )
    # ``fails`` turns false when its time is up, which Hypothesis calls flaky.
    with _without_local_constants(), suppress(errors.NoSuchExample, errors.Flaky):
        hypothesis.find(strategy, fails, settings=settings, random=Random(seed))


@contextmanager
def _without_local_constants() -> Iterator[None]:
    """Hypothesis mixes in literals from all loaded modules, and caches them in the current folder.

    The draws would then depend on what else was imported, and no setting turns it off.
    """
    from unittest.mock import patch

    from hypothesis.internal.conjecture import providers
    from hypothesis.internal.constants_ast import Constants

    providers.CONSTANTS_CACHE.cache.clear()
    with patch.object(providers, "_get_local_constants", Constants):
        yield
    providers.CONSTANTS_CACHE.cache.clear()
