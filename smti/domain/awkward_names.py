"""Names for vertices and people that careless code trips over."""

from collections.abc import Callable, Sequence
from itertools import count, islice, product
from random import Random
from string import ascii_lowercase

# What code puts between two names when it glues them into one.
_GLUE = [*"---___,,..::||/+ ~#&", "--", "->", "__", ", "]
_COMMON = "s t x y z u v w a b c m e hub apex root new top dummy source sink T F 0 1 -1 None"

Labels = Sequence[int] | Sequence[str]


def _repeated(n: int, random: Random) -> Labels:
    """Glued together, any two pairs with the same total length make the same name."""
    glue = random.choice(_GLUE)
    return [glue.join("a" * length) for length in range(1, n + 1)]


def _words(n: int, random: Random) -> Labels:
    letters = random.choice(["ab", "aA", "é1'", ascii_lowercase])
    spellings = (product(letters, repeat=length) for length in count(1))
    return list(islice(("".join(word) for words in spellings for word in words), n))


def _digits(n: int, random: Random) -> Labels:
    """Numbers that are each other's beginnings and ends."""
    if n <= 18 and random.random() < 0.5:
        return [int("1" * length) for length in range(1, n + 1)]
    return [int(f"{i:b}"[1:].replace("1", "2").replace("0", "1")) for i in range(2, n + 2)]


def _prefixed(n: int, random: Random) -> Labels:
    prefix, start = random.choice("vvexmw"), random.choice([0, 1, 7])
    return [f"{prefix}{i}" for i in range(start, start + n)]


def _common(n: int, random: Random) -> Labels:
    """Those that a reduction may well choose for something new."""
    first, *others = _COMMON.split()
    return [first, *random.sample(others, len(others)), *map(str, range(2, n))][:n]


_STYLES: list[Callable[[int, Random], Labels]] = [
    lambda n, random: range(n),
    lambda n, random: range(1, n + 1),
    lambda n, random: random.sample(range(2 * n + 10), n),
    lambda n, random: random.sample(range(-n, n), n),
    lambda n, random: random.sample([*range(95, 105 + n), *range(995, 1005)], n),
    _digits,
    _digits,
    _prefixed,
    _repeated,
    _repeated,
    _repeated,
    _words,
    _common,
]


def awkward(n: int, random: Random) -> Labels:
    """n different names, all integers or all text, so that they can be sorted and saved."""
    labels = random.choice(_STYLES)(n, random)
    return labels if random.random() < 0.3 else random.sample(labels, n)  # type: ignore[return-value]
