"""Names for vertices and people that expose a reduction which is careless with names.

Such a reduction may assume that vertices are 0 to n - 1, sort numbers as text, join two names
into one that is not unique, or invent a name that the input already has. Each *style* below
makes n different names that provoke one such mistake.
"""

from collections.abc import Callable, Sequence
from itertools import count, islice, product
from random import Random
from string import ascii_lowercase

Names = Sequence[int] | Sequence[str]

# What code puts between two names when it joins them into one. The likelier ones are repeated.
_SEPARATORS = [*"---___,,..::||/+ ~#&", "--", "->", "__", ", "]
# What a reduction may well call a vertex or a person that it adds.
_LIKELY_NEW_NAMES = (
    "s t x y z u v w a b c m e hub apex root new top dummy source sink T F 0 1 -1 None"
)
# A number of more digits may not fit into 64 bits.
_MOST_DIGITS = 18
_UNSHUFFLED_PROBABILITY = 0.3


def _from_zero(n: int, random: Random) -> Names:
    return range(n)


def _from_one(n: int, random: Random) -> Names:
    return range(1, n + 1)


def _with_gaps(n: int, random: Random) -> Names:
    return random.sample(range(2 * n + 10), n)


def _with_negatives(n: int, random: Random) -> Names:
    return random.sample(range(-n, n), n)


def _around_powers_of_ten(n: int, random: Random) -> Names:
    """Numbers near 100 and 1000, whose order as text is not their order as numbers."""
    return random.sample([*range(95, 105 + n), *range(995, 1005)], n)


def _overlapping_digits(n: int, random: Random) -> Names:
    """Numbers that are each other's beginnings and ends: 1, 11, 111, ... or 1, 2, 11, 12, ..."""
    if n <= _MOST_DIGITS and random.random() < 0.5:
        return [int("1" * length) for length in range(1, n + 1)]
    return [int(digits) for digits in _shortest_words("12", n)]


def _prefixed(n: int, random: Random) -> Names:
    """Names such as v1, v2, ..., which a reduction may also give to what it adds."""
    prefix = random.choice("vvexmw")
    start = random.choice([0, 1, 7])
    return [f"{prefix}{number}" for number in range(start, start + n)]


def _with_separators(n: int, random: Random) -> Names:
    """Names such as a, a-a, a-a-a. Joined by that separator, different pairs give the same name."""
    separator = random.choice(_SEPARATORS)
    return [separator.join("a" * length) for length in range(1, n + 1)]


def _short_words(n: int, random: Random) -> Names:
    letters = random.choice(["ab", "aA", "é1'", ascii_lowercase])
    return _shortest_words(letters, n)


def _likely_new_names(n: int, random: Random) -> Names:
    first, *others = _LIKELY_NEW_NAMES.split()
    shuffled = random.sample(others, len(others))
    spare_numbers = map(str, range(2, n))
    return [first, *shuffled, *spare_numbers][:n]


def _shortest_words(letters: str, n: int) -> list[str]:
    words = ("".join(word) for length in count(1) for word in product(letters, repeat=length))
    return list(islice(words, n))


# A style that is listed several times is drawn that much more often.
_STYLES: list[Callable[[int, Random], Names]] = [
    _from_zero,
    _from_one,
    _with_gaps,
    _with_negatives,
    _around_powers_of_ten,
    _overlapping_digits,
    _overlapping_digits,
    _prefixed,
    _with_separators,
    _with_separators,
    _with_separators,
    _short_words,
    _likely_new_names,
]


def awkward_names(n: int, random: Random) -> Names:
    """n different names, all integers or all text, so that they can be sorted and saved."""
    style = random.choice(_STYLES)
    names = style(n, random)
    if random.random() < _UNSHUFFLED_PROBABILITY:
        return names
    return random.sample(names, n)  # type: ignore[return-value]
