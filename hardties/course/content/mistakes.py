"""Tempting wrong solutions of a no-instance: near misses of the source, mapped forward anyway."""

from collections import defaultdict
from collections.abc import Iterator

import networkx as nx

from hardties.course.content.frames import Frame, Marks, objection
from hardties.course.content.worked_example import Case
from hardties.course.layout.stage import Stage
from hardties.course.text.phrases import Phrase
from smti.algorithms.gale_shapley import gale_shapley
from smti.instance import Instance
from smti.problem import Solution

Attempts = Iterator[tuple[str, Solution]]


def mistakes(case: Case, yes: Case | None) -> list[Frame]:
    """``yes`` is a similar case with a solution, which may tempt here too."""
    hints = yes.images if yes else [frozenset()]
    return list(_from_the_source(case, hints[0])) or list(_in_the_target(case.target, hints[-1]))


def _from_the_source(case: Case, hint: Solution) -> Iterator[Frame]:
    source, target = case.source, case.target
    for opening, attempt in _near_misses(source, hint):
        if (image := case.forced_forward(attempt)) is None:
            continue
        bridge = " Map it forward anyway"
        if _all_can_pair(target) and (paired := _extended(target, image)) != image:
            image, bridge = paired, bridge + " and pair up the singles"
        if target.problem.flaw(image):
            first = Phrase(opening, " In the source ", objection(source, attempt), ".")
            second = Phrase(bridge, ". In the target ", objection(target, image), ".")
            marks = Marks.of(source, attempt), Marks.of(target, image)
            yield Frame("Attempt", Phrase(first, second), *marks)


def _in_the_target(target: Stage, hint: Solution) -> Iterator[Frame]:
    for opening, attempt in _near_misses(target, hint):
        caption = Phrase(opening, " In the target ", objection(target, attempt), ".")
        yield Frame("Attempt", caption, Marks(), Marks.of(target, attempt))


def _near_misses(stage: Stage, hint: Solution) -> Attempts:
    found = _matchings(stage) if stage.virtue else _variations(stage, hint)
    return ((opening, attempt) for opening, attempt in found if stage.problem.flaw(attempt))


def _variations(stage: Stage, hint: Solution) -> Attempts:
    """The hint as far as it applies, and one change to it that fails for another reason."""
    start = hint.intersection(stage.choices)
    yield "Try this.", start
    first = stage.problem.flaw(start) or ""
    nearby = (start ^ {element} for element in sorted(stage.choices, key=start.__contains__))
    flaws = {one: stage.problem.flaw(one) or "" for one in nearby if stage.allows(one)}
    if others := [one for one, flaw in flaws.items() if flaw != first]:
        # The same complaint with other numbers is the least instructive.
        yield "Try to mend it.", min(others, key=lambda one: _gist(flaws[one]) == _gist(first))


def _gist(flaw: str) -> str:
    return "".join(filter(str.isalpha, flaw))


def _matchings(stage: Stage) -> Attempts:
    """One that has the right size, and one that nothing blocks."""
    assert stage.rules
    bounds = [bound for bound in (stage.rules.least, stage.rules.most) if bound is not None]
    largest = _largest(stage)
    counts_pairs = not stage.rules.worst and all(c.cost == 1 for c in stage.choices.values())
    if counts_pairs and bounds and len(largest) >= bounds[0]:
        yield f"Try a matching of size {bounds[0]}.", _thinned(stage, largest, bounds[0])
    if len(stage.rules.needs) == len(stage.symbols) == 2 * len(largest):
        yield "Try to marry everybody.", largest
    yield f"Try a {stage.virtue} matching.", _unblocked(stage)


def _largest(stage: Stage) -> Solution:
    """A matching of the largest size, and of those one with the best ranks."""
    graph: nx.Graph[int] = nx.Graph()
    ceiling = 2 * len(stage.symbols)
    for element, choice in stage.choices.items():
        ends = (stage.numbers[part] for part in choice.parts)
        graph.add_edge(next(ends), next(ends), weight=ceiling - sum(choice.ranks), element=element)
    edges = nx.max_weight_matching(graph, maxcardinality=True)
    return frozenset(graph.edges[edge]["element"] for edge in edges)


def _thinned(stage: Stage, matching: Solution, size: int) -> Solution:
    """Drop the pairs whose loss lets the fewest others block."""
    while len(matching) > size:
        smaller = [matching - {pair} for pair in reversed(stage.ordered(matching))]
        matching = min(smaller, key=lambda rest: len(stage.blockers(rest)))
    return matching


def _unblocked(stage: Stage) -> Solution:
    """Gale-Shapley on the ranks. Where all ranks are equal, that is a maximal matching."""
    pairs = {tuple(str(stage.numbers[p]) for p in c.parts): e for e, c in stage.choices.items()}
    sides: list[dict[str, list[str]]] = [defaultdict(list), defaultdict(list)]
    for i, lists in enumerate(sides):
        for pair in sorted(pairs, key=lambda pair: stage.choices[pairs[pair]].ranks[i]):
            lists[pair[i]].append(pair[1 - i])
    return frozenset(pairs[pair] for pair in gale_shapley(Instance(sides[0], sides[1])))


def _all_can_pair(stage: Stage) -> bool:
    """Whether the lists are complete."""
    if not stage.rules or not stage.rules.pronouns:
        return False
    return 4 * len(stage.choices) == len(stage.symbols) ** 2


def _extended(stage: Stage, matching: Solution) -> Solution:
    """With pairs of singles added until none can be."""
    for pair in stage.blockers(matching):
        if stage.allows(matching | {pair}):
            matching |= {pair}
    return matching
