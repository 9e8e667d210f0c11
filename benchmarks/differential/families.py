"""The kinds of instance that are drawn: random lists, the targets of reductions, and unions.

These families are the check's own, and are not those of ``hardties generate``. Each is a function
that takes a number of men to aim for and a random stream. It may miss that number widely, and is
then simply called again.
"""

from collections.abc import Callable, Iterable, Mapping, Sequence
from functools import partial
from random import Random
from typing import Any

import networkx as nx

import hardties
from benchmarks.differential.definition import Pair, PlainInstance, Ties

#: How many men an instance may have.
MEN = range(20, 81)
_MEN_IN_PART_OF_UNION = range(2, 61)
_MOST_ATTEMPTS = 1000
_MOST_PAIRS = MEN[-1] ** 2

# A trap for heuristics: all four men are matched only if w and x both break their ties against b,
# although b is matched in any case. A heuristic seldom gets several of these right, so an instance
# that includes them makes the oracle's exact search run.
_TRAP = PlainInstance(
    {"a": [["x"], ["y"]], "b": [["w"], ["x"], ["z"]], "c": [["w"]], "d": [["y"]]},
    {"w": [["b", "c"]], "x": [["a", "b"]], "y": [["a"], ["d"]], "z": [["b"]]},
)
# With two people who have empty lists, the oracle cannot just ask for a complete matching.
_EMPTY_LISTS = PlainInstance({"e": []}, {"v": []})
_TRAPS = [_TRAP] * 4 + [_EMPTY_LISTS]


class _TooLargeError(Exception):
    """The input that was drawn for a reduction has too large a target."""


def draw(family: str, families: Sequence[str], random: Random) -> PlainInstance:
    """An instance with its people and ties in random order. A union has parts from ``families``."""
    if family == "union":
        instance = _draw_union(families, random)
    else:
        instance = _draw_within(MEN, family, random)
    for side in instance.men, instance.women:
        for person in random.sample(list(side), len(side)):
            # Taking a person out and putting them back moves them to the end.
            ties = side.pop(person)
            side[person] = [random.sample(tie, len(tie)) for tie in ties]
    return instance


def perturb(instance: PlainInstance, random: Random) -> None:
    """Drop, add or move a few entries, so that a reduction's target is almost what it was."""
    for _ in range(random.randint(1, 4)):
        change = random.choice(["drop", "add", "move", "move"])
        acceptable = list(instance.pairs())
        man = random.choice(list(instance.men))
        woman = random.choice(list(instance.women))
        if change != "add" and acceptable:
            man, woman = random.choice(acceptable)

        # A pair is dropped from both lists or added to both, but it is moved in only one.
        entries = [(man, woman), (woman, man)]
        if change == "move" and acceptable:
            entries = [random.choice(entries)]
        for person, other in entries:
            _remove_entry(instance.ties(person), other)
            if change != "drop":
                _insert_entry(instance.ties(person), other, random)


def _remove_entry(ties: Ties, entry: str) -> None:
    shortened = [[other for other in tie if other != entry] for tie in ties]
    ties[:] = [tie for tie in shortened if tie]


def _insert_entry(ties: Ties, entry: str, random: Random) -> None:
    """The entry joins a random tie, or stands alone at a random place."""
    if ties and random.random() < 0.5:
        random.choice(ties).append(entry)
    else:
        ties.insert(random.randint(0, len(ties)), [entry])


def _draw_within(men: range, family: str, random: Random) -> PlainInstance:
    for _ in range(_MOST_ATTEMPTS):
        try:
            instance = _FAMILIES[family](random.choice(men), random)
        except _TooLargeError:
            continue
        if len(instance.men) in men:
            return instance
    raise RuntimeError(f"{family} gives no instance of {men[0]} to {men[-1]} men")


def _draw_union(families: Sequence[str], random: Random) -> PlainInstance:
    """Independent parts, of which the oracle may simplify some and not others."""
    candidates = [family for family in families if family != "union"] or ["random"]
    while True:
        chosen = random.choices(candidates, k=random.randint(1, 3))
        parts = [_draw_within(_MEN_IN_PART_OF_UNION, family, random) for family in chosen]
        parts += random.choice([[], _TRAPS])
        union = _disjoint_union(parts)
        if len(union.men) in MEN:
            return union


def _disjoint_union(parts: Iterable[PlainInstance]) -> PlainInstance:
    union = PlainInstance({}, {})
    for index, part in enumerate(parts):
        pattern = "{}-" + str(index)
        union.men |= _renamed(part.men, pattern, pattern)
        union.women |= _renamed(part.women, pattern, pattern)
        for woman, posts in part.capacities.items():
            union.capacities[pattern.format(woman)] = posts
    return union


def _renamed(
    side: Mapping[str, Sequence[Sequence[str]]], owner_pattern: str, entry_pattern: str
) -> dict[str, Ties]:
    """The lists of one side, with each name put in the place of ``{}`` in a pattern."""
    renamed = {}
    for person, ties in side.items():
        new_ties = [list(map(entry_pattern.format, tie)) for tie in ties]
        renamed[owner_pattern.format(person)] = new_ties
    return renamed


def _random_lists(
    men: int, random: Random, women: int | None = None, mean_length: float | None = None
) -> PlainInstance:
    """From lists of two entries to long ones, and from no ties to a tie for a whole list."""
    if women is None:
        women_per_man = random.choice([0.6, 0.9, 1, 1, 1, 1.1, 1.6])
        women = max(1, round(men * women_per_man))
    if mean_length is None:
        mean_length = random.choice([2, 2.5, 3, 4, 6, 10, 400 / men])
    pairs = [pair for pair in _all_pairs(men, women) if random.random() < mean_length / women]
    return PlainInstance(
        _ranked_side("m", men, pairs, random), _ranked_side("w", women, _reversed(pairs), random)
    )


def _all_pairs(men: int, women: int) -> list[Pair]:
    return [(f"m{i}", f"w{j}") for i in range(men) for j in range(women)]


def _reversed(pairs: list[Pair]) -> list[tuple[str, str]]:
    return [(woman, man) for man, woman in pairs]


def _ranked_side(
    letter: str,
    count: int,
    entries: list[tuple[str, str]],
    random: Random,
    tail_probability: float = 0.2,
) -> dict[str, Ties]:
    """The lists of ``count`` people, whose names are the letter and a number.

    ``entries`` holds a pair (person, other) for each entry of a list. With ``tail_probability``,
    every list is a few favourites in strict order and then one tie. Otherwise ties fall at random.
    """
    tie_probability = random.choice([0, 0.2, 0.5, 0.8, 1])
    # Everybody ranks the others by their numbers plus some noise. So without noise all agree, and
    # with very much their tastes are independent.
    noise = random.choice([0, 4, 10, 1e6, 1e6])
    ties_at_tails = random.random() < tail_probability
    side: dict[str, Ties] = {f"{letter}{i}": [] for i in range(count)}
    favourites = {person: random.randint(0, 3) for person in side}

    def noisy_number(entry: tuple[str, str]) -> float:
        _, other = entry
        return int(other[1:]) + noise * random.random()

    for person, other in sorted(entries, key=noisy_number):
        ties = side[person]
        if not ties:
            joins_last_tie = False
        elif ties_at_tails:
            joins_last_tie = len(ties) > favourites[person]
        else:
            joins_last_tie = random.random() < tie_probability
        if joins_last_tie:
            ties[-1].append(other)
        else:
            ties.append([other])
    return side


def _hospitals(men: int, random: Random) -> PlainInstance:
    """Random lists for a few hospitals, which have about one post for each resident."""
    hospitals = max(1, men // random.randint(2, 6))
    instance = _random_lists(men, random, women=hospitals)
    instance.capacities = dict.fromkeys(instance.women, 1)
    posts = round(men * random.choice([0.8, 1, 1, 1.2]))
    for _ in range(posts - hospitals):
        instance.capacities[random.choice(list(instance.women))] += 1
    return instance


def _alike(men: int, random: Random) -> PlainInstance:
    """A few people, some of whom come in many copies that nobody can tell apart."""
    few_men = random.randint(2, 6)
    few_women = random.randint(2, 8)
    originals = _random_lists(few_men, random, women=few_women)
    copies_of = {}
    for person in originals.people():
        many = random.randint(1, men // 2)
        copies_of[person] = [f"{person}.{i}" for i in range(random.choice([1, many]))]

    def all_copies(tie: list[str]) -> list[str]:
        return [copy for original in tie for copy in copies_of[original]]

    def copied(side: dict[str, Ties]) -> dict[str, Ties]:
        lists = {}
        for original, ties in side.items():
            for copy in copies_of[original]:
                lists[copy] = [all_copies(tie) for tie in ties]
        return lists

    return PlainInstance(copied(originals.men), copied(originals.women))


def _lopsided(men: int, random: Random) -> PlainInstance:
    """A few men with complete lists choose among many women, beside the traps."""
    few_men = random.randint(3, 6)
    many_women = random.randint(22, 50)
    pairs = _all_pairs(few_men, many_women)
    lopsided = PlainInstance(
        _ranked_side("m", few_men, pairs, random, tail_probability=0.8),
        _ranked_side("w", many_women, _reversed(pairs), random),
    )
    return _disjoint_union([lopsided, *_TRAPS])


def _scattered(men: int, random: Random) -> PlainInstance:
    """Many tiny parts. Each is easy, but a heuristic seldom gets all of them right."""
    size = random.randint(3, 6)
    count = max(1, men // size)
    parts = [_random_lists(size, random, women=size, mean_length=2) for _ in range(count)]
    return _disjoint_union(parts)


# Such a function draws the input of a reduction and its K, for a target of about so many men.
_DrawInput = Callable[[int, Random], tuple[Any, int | None]]


def _sparse_graph(men: int, random: Random) -> tuple[Any, int]:
    """K is drawn from the range in which the answer changes."""
    men_per_vertex = random.choice([3, 4, 12])
    vertices = random.randint(2, max(3, men // men_per_vertex))
    edges = random.randint(vertices - 1, 3 * vertices // 2)
    graph = nx.gnm_random_graph(vertices, edges, seed=random)
    k = random.randint(vertices // 2, min(vertices - 1, graph.number_of_edges()))
    return graph, k


def _bipartite_graph(men: int, random: Random, k_per_vertex: float = 0.75) -> tuple[Any, int]:
    """K is close to ``k_per_vertex`` times the size of a side, where the answer changes."""
    side = max(2, men // random.randint(1, 3))
    mean_degree = random.uniform(1.5, 4)
    graph = nx.bipartite.random_graph(side, side, mean_degree / side, random.getrandbits(30))
    k = round(k_per_vertex * side) + random.randint(-2, 2)
    return graph, max(0, k)


def _two_two_formula(men: int, random: Random) -> tuple[Any, None]:
    """Clauses of three literals, in which each variable occurs twice with each sign."""
    variables = random.choice([3, 6])
    literals = []
    for variable in range(1, variables + 1):
        literals += [variable, variable, -variable, -variable]
    random.shuffle(literals)
    clauses = [literals[i : i + 3] for i in range(0, len(literals), 3)]
    return hardties.SatisfiabilityProblem(variables, clauses), None


def _targets_of(
    reduction: str, draw_input: _DrawInput, via: Sequence[str] = ()
) -> Callable[[int, Random], PlainInstance]:
    """The family of a reduction's targets."""

    def draw_target(men: int, random: Random) -> PlainInstance:
        seed = random.randrange(2**30)
        data, k = draw_input(men, random)
        try:
            reduced = hardties.reduce(reduction, data, k, seed=seed, via=via, max_pairs=_MOST_PAIRS)
        except hardties.InputError as error:
            if "more than the limit" in str(error):
                raise _TooLargeError from None
            raise
        lists = reduced.target.instance  # type: ignore[attr-defined]
        # A reduction may give a man and a woman the same name.
        return PlainInstance(_renamed(lists.men, "M{}", "W{}"), _renamed(lists.women, "W{}", "M{}"))

    return draw_target


_FAMILIES: dict[str, Callable[[int, Random], PlainInstance]] = {
    "random": _random_lists,
    "hospitals": _hospitals,
    "alike": _alike,
    "lopsided": _lopsided,
    "scattered": _scattered,
    "max-smti": _targets_of("max-smti", _sparse_graph),
    "two-ties": _targets_of("two-ties", _sparse_graph),
    "max-short-ties": _targets_of("max-short-ties", _sparse_graph),
    "swap-sides": _targets_of("swap-sides", _sparse_graph),
    "min-smti": _targets_of("min-smti", _sparse_graph),
    "min-short-ties": _targets_of("min-short-ties", _sparse_graph),
    "cover-to-max": _targets_of("cover-to-max", _sparse_graph),
    # The default routes of these four give too many men from any graph but the very smallest.
    "stable-pair": _targets_of("stable-pair", _sparse_graph, via=["max-smti"]),
    "stable-person": _targets_of("stable-person", _sparse_graph, via=["max-smti"]),
    "egalitarian": _targets_of("egalitarian", _sparse_graph, via=["max-smti"]),
    "regret": _targets_of("regret", _sparse_graph, via=["max-smti"]),
    "tied-min": _targets_of("tied-min", _bipartite_graph),
    "tied-max": _targets_of("tied-max", _bipartite_graph),
    "bihole-to-max": _targets_of("bihole-to-max", partial(_bipartite_graph, k_per_vertex=0.4)),
    "max-short-lists": _targets_of("max-short-lists", _two_two_formula),
}
#: How often each family is drawn, relative to the others.
FAMILY_WEIGHTS = dict.fromkeys(_FAMILIES, 1)
FAMILY_WEIGHTS |= {"random": 6, "hospitals": 3, "lopsided": 8, "union": 6}
