"""Hypothesis as a seeded source of inputs, which leaves no files behind.

Hypothesis is slow to import, so each function imports it when it is called.
"""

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


def strategy_of(make: Callable[[int, Random], T], sizes: Sequence[int]) -> "SearchStrategy[T]":
    """A strategy that calls ``make`` with one of the sizes and a seeded source of randomness.

    Hypothesis takes the first size for the simplest, so its first draw has that size.
    """
    from hypothesis import strategies

    return strategies.builds(
        make, strategies.sampled_from(sizes), strategies.randoms(use_true_random=True)
    )


def drawn(strategy: "SearchStrategy[T]", count: int, seed: int) -> list[T]:
    """Up to ``count`` values, the same for the same seed."""
    values: list[T] = []
    # ``append`` returns None, so no value fails and nothing is shrunk.
    find_and_shrink(strategy, values.append, count, seed)
    return values


def find_and_shrink(
    strategy: "SearchStrategy[T]", fails: Callable[[T], Any], count: int, seed: int
) -> None:
    """Call ``fails`` on up to ``count`` values until it is true, and then on simpler values."""
    import hypothesis
    from hypothesis import Phase, errors

    settings = hypothesis.settings(
        # The draws must not depend on a profile that a user's tests or a CI machine have loaded.
        hypothesis.settings.get_profile("default"),
        max_examples=count,
        database=None,
        deadline=None,
        derandomize=False,
        phases=[Phase.generate, Phase.shrink],
        verbosity=hypothesis.Verbosity.quiet,
    )
    # The verifier's ``fails`` turns false when its time is up, which Hypothesis calls flaky.
    with _without_local_constants(), suppress(errors.NoSuchExample, errors.Flaky):
        hypothesis.find(strategy, fails, settings=settings, random=Random(seed))


@contextmanager
def _without_local_constants() -> Iterator[None]:
    """Keep Hypothesis from mixing the literals of all loaded modules into its draws.

    With them the draws depend on what else was imported, and Hypothesis caches them in the
    current folder. No setting turns this off, so this is our one use of its private parts. If a
    version lacks those parts, the draws are still valid inputs, but a seed may not fix them.
    """
    from unittest.mock import patch

    try:
        from hypothesis.internal.conjecture import providers
        from hypothesis.internal.constants_ast import Constants

        no_constants = Constants()
        clear_cache = providers.CONSTANTS_CACHE.cache.clear
        can_patch = callable(providers._get_local_constants)
    except (ImportError, AttributeError, TypeError):
        can_patch = False
    if not can_patch:
        yield
        return
    # The cache holds constants too. It is cleared again at the end for the user's own tests.
    clear_cache()
    try:
        with patch.object(providers, "_get_local_constants", lambda: no_constants):
            yield
    finally:
        clear_cache()
