"""The domain of preference lists with ties; see ``smti.domain.base``."""

from collections.abc import Callable, Container, Iterable, Iterator, Mapping, Sequence
from functools import partial
from itertools import product, takewhile
from random import Random
from typing import Any

from smti.display.values import Count
from smti.domain import sampling
from smti.domain.base import Domain, removable_runs
from smti.instance import Instance, Preferences, Size, listed
from smti.matching import Pair
from smti.problems.lists import shapes
from smti.problems.lists.enumeration import instances
from smti.support.chance import Chance

# The numbers of people a side in random instances. Every shape is first drawn with the first.
_RANDOM_SIZES = 12, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 16
# There are far more examples than are used, because a reduction may refuse nearly all.
_EXAMPLE_COUNT = 3000
# An example takes one of these, and then gives each woman one of the styles of ties in it.
_WOMEN_STYLES = [["two ties"], ["one tie", "two ties"], ["one tie", "strict"], ["any"]]


class Lists(Domain):
    """Marriage instances. None of those that it makes has capacities."""

    noun = "preference lists"
    plural = "instances"
    format = "paper"
    solver_format = "numbered"
    most_cases = 60
    makes_any_size = True
    _growing_shapes = shapes.GROWING

    def holds(self, data: object) -> bool:
        return isinstance(data, Instance)

    def with_nouns(self, size: Size) -> Sequence[Count]:
        return size.counted()

    def gap_base(self, size: Size) -> int:
        return size.men

    def names(self, data: Instance) -> Iterable[str]:
        return [*data.men, *data.women]

    def examples(self, chance: Chance) -> Iterator[Instance]:
        """Ten random instances with up to 2 people a side, ten with up to 3, the rest up to 4."""
        for number in range(_EXAMPLE_COUNT):
            yield _small_instance(chance, most_people=min(4, 2 + number // 10))

    def up_to(self, size: int) -> tuple[Iterable[Instance], str]:
        return instances(size), f"instances with 1 to {size} people a side"

    def strategies(self) -> Sequence[Any]:
        makers = [partial(_instance_of_shape, shape) for shape in shapes.SHAPES]
        return [sampling.strategy_of(make, _RANDOM_SIZES) for make in makers]

    def renamed(self, data: Instance, names: Sequence[str], chance: Chance) -> Instance:
        men_names = dict(zip(chance.shuffled(data.men), names, strict=False))
        women_names = dict(zip(chance.shuffled(data.women), names, strict=False))
        return _renamed(data, men_names, women_names)

    def lookalike(self, data: Instance, chance: Chance) -> Instance:
        """The same instance with the ties of each man's list in a random order."""
        men = {man: chance.shuffled(ties) for man, ties in data.men.items()}
        return Instance(men, data.women)

    def _smallest_inputs(self, data: Instance) -> Iterable[Instance]:
        smallest = sorted(instances(2), key=_total_size)
        return takewhile(lambda instance: _total_size(instance) <= _total_size(data), smallest)

    def _simplifications(self, data: Instance) -> Iterator[Callable[[], Instance]]:
        men, women = list(data.men), list(data.women)
        pairs = [(man, woman) for man, ties in data.men.items() for woman in listed(ties)]
        plain_men = _plain_names("m", len(men))
        if set(men) != set(plain_men):
            men_names = dict(zip(men, plain_men, strict=True))
            women_names = dict(zip(women, _plain_names("w", len(women)), strict=True))
            yield partial(_renamed, data, men_names, women_names)
        # Removing as many men as women keeps the sides equal, which many reductions ask for.
        couples = list(zip(men, women, strict=False))
        groups = list(removable_runs(couples, least_kept=1))
        if len(couples) > 1:
            groups += [[pair] for pair in pairs]
        for group in groups:
            removed_men = {man for man, _ in group}
            removed_women = {woman for _, woman in group}
            yield partial(_without, data, men=removed_men, women=removed_women)
        for some_men in removable_runs(men, least_kept=1):
            yield partial(_without, data, men=some_men)
        for some_women in removable_runs(women, least_kept=1):
            yield partial(_without, data, women=some_women)
        for some_pairs in removable_runs(pairs):
            yield partial(_without, data, pairs=some_pairs)


LISTS = Lists()


def _total_size(instance: Instance) -> int:
    return sum(instance.size)


def _plain_names(letter: str, people: int) -> list[str]:
    return [f"{letter}{number}" for number in range(1, people + 1)]


def _instance_of_shape(shape: shapes.Shape, n: int, random: Random) -> Instance:
    return shapes.random_instance(shape(n, random), random)


def _small_instance(chance: Chance, most_people: int) -> Instance:
    """A random instance, usually with equal sides and the ties that the paper's reductions take."""
    # The largest number of men is twice as likely as each other number.
    man_count = min(1 + chance.below(most_people + 1), most_people)
    has_equal_sides = chance.fraction() < 0.85
    woman_count = man_count if has_equal_sides else 1 + chance.below(most_people)
    men = _plain_names("m", man_count)
    women = _plain_names("w", woman_count)
    density = 0.45 + 0.5 * chance.fraction()
    pairs = {pair for pair in product(men, women) if chance.fraction() < density}

    men_style = "strict" if chance.fraction() < 0.7 else "any"
    women_styles = chance.shuffled(_WOMEN_STYLES)[0]
    men_lists = {}
    for man in men:
        acceptable = [woman for woman in women if (man, woman) in pairs]
        men_lists[man] = _small_list(acceptable, men_style, chance)
    women_lists = {}
    for woman in women:
        acceptable = [man for man in men if (man, woman) in pairs]
        her_style = chance.shuffled(women_styles)[0]
        women_lists[woman] = _small_list(acceptable, her_style, chance)
    return Instance(men_lists, women_lists)


def _small_list(people: list[str], style: str, chance: Chance) -> list[list[str]]:
    """These people in a random order, with ties of the given style."""
    people = chance.shuffled(people)
    positions = range(1, len(people))
    # The draws of all styles are made, whichever is used. The examples of a seed depend on that.
    tie_starts = {
        "strict": list(positions),
        "one tie": [],
        "two ties": chance.shuffled(positions)[:1],
        "any": [position for position in positions if chance.fraction() < 0.5],
    }
    return shapes.split_into_ties(people, tie_starts[style])


def _without(
    instance: Instance,
    men: Container[str] = (),
    women: Container[str] = (),
    pairs: Container[Pair] = (),
) -> Instance:
    """The instance without these people, and with these pairs no longer acceptable."""

    def is_kept(man: str, woman: str) -> bool:
        return man not in men and woman not in women and (man, woman) not in pairs

    men_lists = {}
    for man, ties in instance.men.items():
        if man not in men:
            men_lists[man] = [[woman for woman in tie if is_kept(man, woman)] for tie in ties]
    women_lists = {}
    for woman, ties in instance.women.items():
        if woman not in women:
            women_lists[woman] = [[man for man in tie if is_kept(man, woman)] for tie in ties]
    return Instance(men_lists, women_lists)


def _renamed(
    instance: Instance, men_names: Mapping[str, str], women_names: Mapping[str, str]
) -> Instance:
    """The instance with new names. Whoever is not in the two mappings keeps the old name."""
    return Instance(
        _renamed_side(instance.men, men_names, women_names),
        _renamed_side(instance.women, women_names, men_names),
    )


def _renamed_side(
    lists: Mapping[str, Preferences], own_names: Mapping[str, str], other_names: Mapping[str, str]
) -> dict[str, list[list[str]]]:
    renamed = {}
    for person, ties in lists.items():
        new_ties = [[other_names.get(other, other) for other in tie] for tie in ties]
        renamed[own_names.get(person, person)] = new_ties
    return renamed
