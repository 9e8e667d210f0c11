"""The family ``hospitals``: random markets shaped like the Scottish allocation of doctors.

The shape follows Delorme et al. (arXiv 1810.02711). The residents are the men, and the hospitals
are women with capacities. Residents rank a few hospitals strictly, and some hospitals are more
popular than others. A hospital's list is either random with ties, or follows a grade that all
hospitals share. The question is the size of a largest stable matching, for which
``generators.answers.largest_matching`` looks.
"""

from bisect import bisect_right
from collections import Counter
from collections.abc import Iterable
from fractions import Fraction
from itertools import accumulate, groupby
from typing import Annotated

from msgspec import Meta

from generators.answers.largest_matching import find_largest_size
from generators.families.random import with_random_ties
from generators.family import Family
from generators.recipes.known_answer import KnownAnswer
from generators.recipes.recipe import BuildContext, Recipe
from generators.recipes.validation import Positive, Probability
from smti.errors import InputError
from smti.instance import Instance, Size
from smti.support.chance import Chance

# By default a market has the proportions of the Scottish allocation.
SCOTTISH_RESIDENTS = 759
_SCOTTISH_HOSPITALS = 53
_SCOTTISH_POSTS = 775

_DEFAULT_LIST_LENGTH = 5.5
_DEFAULT_POPULARITY = 5.0
_DEFAULT_TIES = 0.85
# Each post is drawn by itself, and the limit on acceptable pairs does not count the posts.
_MOST_POSTS = 20_000_000


class RandomMarket(Recipe, tag="hospitals", frozen=True, kw_only=True):
    """``size`` counts the residents. ``market`` explains the fields that are its arguments."""

    hospitals: Positive | None = None
    posts: Positive | None = None
    list_length: Annotated[float, Meta(ge=1, le=10**9)] = _DEFAULT_LIST_LENGTH
    popularity: Annotated[float, Meta(ge=1, le=100)] = _DEFAULT_POPULARITY
    ties: Probability | None = None
    grades: Annotated[int, Meta(ge=1, le=10**9)] | None = None
    #: Look for the answer with the oracle even if the market is large.
    solve: bool | None = None

    def validate(self) -> None:
        _hospitals_and_posts(self.size, self.hospitals, self.posts)  # This refuses too few posts.
        if self.ties is not None and self.grades is not None:
            raise InputError("with grades, equal grades make the ties: give one or the other")
        if self.posts and self.posts > _MOST_POSTS:
            raise InputError(f"the limit is {_MOST_POSTS:,} posts, not {self.posts:,}")

    def estimate_size(self) -> Size:
        hospitals, _ = _hospitals_and_posts(self.size, self.hospitals, self.posts)
        # A fraction, unlike a float, cannot overflow for a huge size.
        mean_length = Fraction(min(self.list_length, hospitals))
        return Size(self.size, hospitals, int(self.size * mean_length))

    def build(self, context: BuildContext) -> KnownAnswer:
        instance = market(
            self.size,
            self.seed_for("market"),
            hospitals=self.hospitals,
            posts=self.posts,
            list_length=self.list_length,
            popularity=self.popularity,
            ties=_DEFAULT_TIES if self.ties is None else self.ties,
            grades=self.grades,
        )
        # The residents' lists are always strict.
        is_strict = all(len(tie) == 1 for ties in instance.women.values() for tie in ties)
        return find_largest_size(
            instance, self, context, always_solve=bool(self.solve), is_strict=is_strict
        )


def market(
    residents: int = SCOTTISH_RESIDENTS,
    seed: int = 0,
    *,
    hospitals: int | None = None,
    posts: int | None = None,
    list_length: float = _DEFAULT_LIST_LENGTH,
    popularity: float = _DEFAULT_POPULARITY,
    ties: float = _DEFAULT_TIES,
    grades: int | None = None,
) -> Instance:
    """A market in which each hospital has one post, and the other posts fall at random.

    A ``list_length`` of 5.5 gives lists of 5 or 6 with equal probability. The most popular
    hospital is ``popularity`` times as likely to be chosen as the least. A hospital ties each
    applicant with the one before with probability ``ties``. With ``grades``, each resident draws
    one of so many grades instead, and hospitals tie the residents of equal grade.

    >>> instance = market(759, seed=1, grades=5)
    >>> len(instance.women), sum(map(instance.capacity, instance.women))
    (53, 775)
    """
    hospitals, posts = _hospitals_and_posts(residents, hospitals, posts)
    names = [str(number) for number in range(1, hospitals + 1)]
    capacities = _draw_capacities(names, posts, Chance(seed, "posts"))
    choices = _draw_choices(residents, names, list_length, popularity, Chance(seed, "choices"))

    applicants: dict[str, list[str]] = {hospital: [] for hospital in names}
    for resident, chosen in choices.items():
        for hospital in chosen:
            applicants[hospital].append(resident)

    chance = Chance(seed, "ranks")
    if grades is None:
        rankings = {name: with_random_ties(applicants[name], ties, chance) for name in names}
    else:
        grade_of = {resident: chance.below(grades) for resident in choices}
        rankings = {name: _tied_by_grade(applicants[name], grade_of, chance) for name in names}
    return Instance(choices, rankings, capacities)


def _hospitals_and_posts(
    residents: int, hospitals: int | None, posts: int | None
) -> tuple[int, int]:
    """Both numbers, in the Scottish proportions where they are not given."""
    if hospitals is None:
        in_proportion = residents * _SCOTTISH_HOSPITALS // SCOTTISH_RESIDENTS
        hospitals = max(1, min(in_proportion, posts or residents))
    if posts is None:
        posts = max(hospitals, residents * _SCOTTISH_POSTS // SCOTTISH_RESIDENTS)
    if posts < hospitals:
        raise InputError(f"{hospitals} hospitals need {hospitals} posts or more, not {posts}")
    return hospitals, posts


def _draw_capacities(hospitals: list[str], posts: int, chance: Chance) -> Counter[str]:
    capacities = Counter(hospitals)
    spare_posts = posts - len(hospitals)
    capacities.update(hospitals[chance.below(len(hospitals))] for _ in range(spare_posts))
    return capacities


def _draw_choices(
    residents: int, hospitals: list[str], list_length: float, popularity: float, chance: Chance
) -> dict[str, list[str]]:
    """Each resident's list. The hospitals' weights rise evenly from 1 to ``popularity``."""
    by_popularity = chance.shuffled(hospitals)
    steps = max(len(hospitals) - 1, 1)
    weights = (1 + (popularity - 1) * place / steps for place in range(len(hospitals)))
    cumulative_weights = list(accumulate(weights))

    choices = {}
    for resident in range(1, residents + 1):
        # Adding a random fraction rounds the length up or down, and keeps its mean.
        length = min(int(list_length + chance.fraction()), len(hospitals))
        places = _weighted_sample(length, cumulative_weights, chance)
        choices[str(resident)] = [by_popularity[place] for place in places]
    return choices


def _weighted_sample(count: int, cumulative_weights: list[float], chance: Chance) -> list[int]:
    """So many different positions, drawn one after another in proportion to their weights."""
    total = cumulative_weights[-1]
    last = len(cumulative_weights) - 1
    drawn: dict[int, None] = {}  # The dictionary serves as an ordered set.
    while len(drawn) < count:
        position = bisect_right(cumulative_weights, chance.fraction() * total, hi=last)
        drawn[position] = None
    return list(drawn)


def _tied_by_grade(
    applicants: Iterable[str], grade_of: dict[str, int], chance: Chance
) -> list[list[str]]:
    """A hospital's list, with one tie for each grade, whose members stand in random order."""
    grade = grade_of.__getitem__
    ranked = sorted(chance.shuffled(applicants), key=grade)
    return [list(tie) for _, tie in groupby(ranked, key=grade)]


FAMILY = Family(
    name="hospitals",
    description="Random markets of hospitals and residents; the size is the residents.",
    default_source=RandomMarket,
    fixed_options={"source": "hospitals"},
)
