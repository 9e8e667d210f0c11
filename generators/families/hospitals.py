"""Random markets of hospitals and residents, shaped like the Scottish allocation of doctors.

The shape follows Delorme et al. (arXiv 1810.02711). Residents rank a few hospitals
strictly, and some hospitals are more popular than others. A hospital's list is either
random with ties, or follows a grade that all hospitals share.
"""

from bisect import bisect_right
from collections import Counter
from fractions import Fraction
from itertools import accumulate, groupby
from typing import Annotated

from msgspec import Meta

from generators.answers.largest_matching import largest
from generators.families.random_lists import with_random_ties
from generators.recipes.recipe import Job, Known, Recipe
from generators.recipes.validation import Positive, Probability
from smti.errors import InputError
from smti.instance import Instance, Size
from smti.support.chance import Chance

# The Scottish allocation, whose proportions are the defaults.
RESIDENTS, HOSPITALS, POSTS = 759, 53, 775
TIES = 0.85
MOST_POSTS = 20_000_000


class Market(Recipe, tag="hospitals", frozen=True, kw_only=True):
    """``size`` counts the residents. The other fields are the arguments of ``market``."""

    hospitals: Positive | None = None
    posts: Positive | None = None
    list_length: Annotated[float, Meta(ge=1, le=10**9)] = 5.5
    popularity: Annotated[float, Meta(ge=1, le=100)] = 5.0
    ties: Probability | None = None
    grades: Annotated[int, Meta(ge=1, le=10**9)] | None = None
    solve: bool | None = None

    def require_sense(self) -> None:
        _hospitals_and_posts(self.size, self.hospitals, self.posts)
        if self.ties is not None and self.grades is not None:
            raise InputError("with grades, equal grades make the ties: give one or the other")
        if self.posts and self.posts > MOST_POSTS:
            raise InputError(f"the limit is {MOST_POSTS:,} posts, not {self.posts:,}")

    def forecast(self) -> Size:
        hospitals, _ = _hospitals_and_posts(self.size, self.hospitals, self.posts)
        return Size(
            self.size, hospitals, int(self.size * Fraction(min(self.list_length, hospitals)))
        )

    def known(self, job: Job) -> Known:
        instance = market(
            self.size,
            self.seed_for("market"),
            hospitals=self.hospitals,
            posts=self.posts,
            list_length=self.list_length,
            popularity=self.popularity,
            ties=TIES if self.ties is None else self.ties,
            grades=self.grades,
        )
        strict = all(len(tie) == 1 for ties in instance.women.values() for tie in ties)
        return largest(instance, self, job, solve=bool(self.solve), without_ties=strict)


def market(
    residents: int = RESIDENTS,
    seed: int = 0,
    *,
    hospitals: int | None = None,
    posts: int | None = None,
    list_length: float = 5.5,
    popularity: float = 5,
    ties: float = TIES,
    grades: int | None = None,
) -> Instance:
    """A market in which each hospital has one post, and the other posts fall at random.

    A ``list_length`` of 5.5 gives lists of 5 or 6 with equal chance. The most popular
    hospital is ``popularity`` times as likely to be chosen as the least. A hospital ties
    each applicant with the one before with the chance ``ties``. With ``grades``, each
    resident draws one of so many grades instead, and hospitals tie those of equal grade.

    >>> instance = market(759, seed=1, grades=5)
    >>> len(instance.women), sum(map(instance.capacity, instance.women))
    (53, 775)
    """
    hospitals, posts = _hospitals_and_posts(residents, hospitals, posts)
    names = [str(i) for i in range(1, hospitals + 1)]

    chance = Chance(seed, "posts")
    capacities = Counter(names + [names[chance.below(hospitals)] for _ in range(posts - hospitals)])

    chance = Chance(seed, "choices")
    weights = (1 + (popularity - 1) * i / max(hospitals - 1, 1) for i in range(hospitals))
    by_popularity, totals = chance.shuffled(names), list(accumulate(weights))
    choices: dict[str, list[str]] = {}
    applicants: dict[str, list[str]] = {name: [] for name in names}
    for resident in map(str, range(1, residents + 1)):
        length = min(int(list_length + chance.fraction()), hospitals)
        choices[resident] = [by_popularity[i] for i in _distinct(length, totals, chance)]
        for hospital in choices[resident]:
            applicants[hospital].append(resident)

    chance = Chance(seed, "ranks")
    if grades is None:
        lists = {h: with_random_ties(applicants[h], ties, chance) for h in names}
    else:
        grade = {resident: chance.below(grades) for resident in choices}.__getitem__
        ranked = {h: sorted(chance.shuffled(applicants[h]), key=grade) for h in names}
        lists = {h: [list(tie) for _, tie in groupby(ranked[h], grade)] for h in names}
    return Instance(choices, lists, capacities)


def _hospitals_and_posts(
    residents: int, hospitals: int | None, posts: int | None
) -> tuple[int, int]:
    if hospitals is None:
        hospitals = max(1, min(residents * HOSPITALS // RESIDENTS, posts or residents))
    if posts is None:
        posts = max(hospitals, residents * POSTS // RESIDENTS)
    if posts < hospitals:
        raise InputError(f"{hospitals} hospitals need {hospitals} posts or more, not {posts}")
    return hospitals, posts


def _distinct(count: int, totals: list[float], chance: Chance) -> list[int]:
    """Different positions, drawn one after another by weights that are given as running totals."""
    drawn: dict[int, None] = {}
    while len(drawn) < count:
        drawn[bisect_right(totals, chance.fraction() * totals[-1], hi=len(totals) - 1)] = None
    return list(drawn)
