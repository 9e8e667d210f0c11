"""Preference lists as inputs."""

from collections.abc import Callable, Container, Iterable, Iterator, Mapping, Sequence
from functools import partial
from itertools import takewhile
from random import Random
from typing import Any

from smti.domain import awkward_names, sampling
from smti.domain.base import Domain, runs
from smti.instance import Instance, Preferences, Size, listed
from smti.matching import Pair
from smti.problems.lists import shapes
from smti.problems.lists.enumeration import instances
from smti.support.chance import Chance

_SIZES = 12, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 16


class Lists(Domain):
    noun, plural = "preference lists", "instances"
    format, solver_format = "paper", "numbered"
    most_cases, is_endless = 60, True
    _growing = shapes.GROWING

    def holds(self, data: object) -> bool:
        return isinstance(data, Instance)

    def counted(self, size: Size) -> Sequence[tuple[int, str, str]]:
        return size.counted()

    def members(self, size: Size) -> int:
        return size.men

    def examples(self, chance: Chance) -> Iterator[Instance]:
        """Many, because a precondition may refuse nearly all."""
        return (_instance(chance, min(4, 2 + attempt // 10)) for attempt in range(3000))

    def up_to(self, size: int) -> tuple[Iterable[Instance], str]:
        return instances(size), f"instances with 1 to {size} people a side"

    def strategies(self) -> Sequence[Any]:
        return [sampling.shaped(partial(_drawn, shape), _SIZES) for shape in shapes.SHAPES]

    def names(self, data: Instance) -> Iterable[str]:
        return [*data.men, *data.women]

    def renamed(self, data: Instance, names: Sequence[str], chance: Chance) -> Instance:
        men, women = (chance.shuffled(side) for side in (data.men, data.women))
        return _renamed(data, *(dict(zip(side, names, strict=False)) for side in (men, women)))

    def lookalike(self, data: Instance, chance: Chance) -> Instance:
        return Instance({man: chance.shuffled(his) for man, his in data.men.items()}, data.women)

    def _smallest(self, data: Instance) -> Iterable[Instance]:
        tiny = sorted(instances(2), key=lambda it: sum(it.size))
        return takewhile(lambda it: sum(it.size) <= sum(data.size), tiny)

    def _cuts(self, data: Instance) -> Iterator[Callable[[], Instance]]:
        men, women = list(data.men), list(data.women)
        pairs = [(man, woman) for man, his in data.men.items() for woman in listed(his)]
        if set(men) != {f"m{i}" for i in range(1, len(men) + 1)}:
            plain = [
                {p: f"{c}{i}" for i, p in enumerate(side, 1)}
                for c, side in [("m", men), ("w", women)]
            ]
            yield partial(_renamed, data, *plain)
        # Both sides at once keeps them equal, which many preconditions ask for.
        couples = [*runs(list(zip(men, women, strict=False)), spared=1)]
        couples += ([pair] for pair in pairs if min(len(men), len(women)) > 1)
        yield from (partial(_without, data, dict(run), [w for _, w in run], ()) for run in couples)
        yield from (partial(_without, data, run, (), ()) for run in runs(men, spared=1))
        yield from (partial(_without, data, (), run, ()) for run in runs(women, spared=1))
        yield from (partial(_without, data, (), (), run) for run in runs(pairs))


LISTS = Lists()


def _instance(chance: Chance, most: int) -> Instance:
    """Usually equal sides, and often in the shapes that the paper's preconditions ask for."""
    men = [f"m{i}" for i in range(1, max(1 + chance.below(most + 1), 1) + 1)][:most]
    size = len(men) if chance.fraction() < 0.85 else 1 + chance.below(most)
    women = [f"w{i}" for i in range(1, size + 1)]
    density = 0.45 + 0.5 * chance.fraction()
    pairs = {(m, w) for m in men for w in women if chance.fraction() < density}

    def ranked(people: list[str], shape: str) -> list[list[str]]:
        people = chance.shuffled(people)
        places = range(1, len(people))
        cuts = {
            "strict": list(places),
            "one tie": [],
            "two ties": chance.shuffled(places)[:1],
            "any": [place for place in places if chance.fraction() < 0.5],
        }[shape]
        return [people[a:b] for a, b in zip([0, *cuts], [*cuts, len(people)], strict=True)]

    his = "strict" if chance.fraction() < 0.7 else "any"
    hers = chance.shuffled([["two ties"], ["one tie", "two ties"], ["one tie", "strict"], ["any"]])[
        0
    ]
    return Instance(
        {m: ranked([w for w in women if (m, w) in pairs], his) for m in men},
        {w: ranked([m for m in men if (m, w) in pairs], chance.shuffled(hers)[0]) for w in women},
    )


def _drawn(shape: shapes.Shape, n: int, random: Random) -> Instance:
    return shapes.ranked(shape(n, random), random, partial(awkward_names.awkward, random=random))


def _without(
    instance: Instance, men: Container[str], women: Container[str], pairs: Container[Pair]
) -> Instance:
    def kept(m: str, w: str) -> bool:
        return m not in men and w not in women and (m, w) not in pairs

    his = {m: [[w for w in tie if kept(m, w)] for tie in ties] for m, ties in instance.men.items()}
    hers = {
        w: [[m for m in tie if kept(m, w)] for tie in ties] for w, ties in instance.women.items()
    }
    return Instance(
        {m: his[m] for m in his if m not in men}, {w: hers[w] for w in hers if w not in women}
    )


def _renamed(instance: Instance, men: Mapping[str, str], women: Mapping[str, str]) -> Instance:
    def side(
        lists: Mapping[str, Preferences], own: Mapping[str, str], other: Mapping[str, str]
    ) -> Any:
        return {
            own.get(person, person): [[other.get(name, name) for name in tie] for tie in ties]
            for person, ties in lists.items()
        }

    return Instance(side(instance.men, men, women), side(instance.women, women, men))
