"""Tempting attempts to solve a no-instance, each with the reason why it fails.

A *near miss* is an attempt that meets some of a problem's conditions, such as a matching that is
large enough but not stable. We map the near misses of the source forward anyway, so that the
reader sees how the fault shows up in the target.
"""

from collections import defaultdict
from collections.abc import Iterator
from typing import NamedTuple

import networkx as nx

from hardties.course.content.frames import Frame, Highlights
from hardties.course.content.worked_example import WorkedExample
from hardties.course.layout.problem_view import ProblemView
from hardties.course.text.phrases import Phrase
from smti.algorithms.gale_shapley import gale_shapley
from smti.instance import Instance
from smti.problem import Solution


class _Suggestion(NamedTuple):
    #: The sentence that proposes it, such as "Try to marry everybody."
    opening: str
    attempt: Solution


def wrong_attempts(no_example: WorkedExample, yes_example: WorkedExample | None) -> list[Frame]:
    """A frame for each near miss of the source, or if none can be shown, for each of the target.

    ``yes_example`` is a similar input, whose solution may look tempting here too.
    """
    hints = yes_example.images if yes_example else [frozenset()]
    frames = list(_frames_from_the_source(no_example, hints[0]))
    return frames or list(_frames_in_the_target(no_example.target, hints[-1]))


def _frames_from_the_source(example: WorkedExample, hint: Solution) -> Iterator[Frame]:
    source, target = example.source, example.target
    for opening, attempt in _near_misses(source, hint):
        image = example.forward_unchecked(attempt)
        if image is None:
            continue
        mapping = "Map it forward anyway"
        if _has_complete_lists(target):
            # Any two singles would block, which is not the fault that the proof is about.
            extended = _with_singles_paired(target, image)
            if extended != image:
                image = extended
                mapping += " and pair up the singles"
        if target.problem.flaw(image):
            caption = Phrase(
                f"{opening} In the source ",
                source.why_no_solution(attempt),
                f". {mapping}. In the target ",
                target.why_no_solution(image),
                ".",
            )
            in_source = Highlights.of_attempt(source, attempt)
            yield Frame("Attempt", caption, in_source, Highlights.of_attempt(target, image))


def _frames_in_the_target(target: ProblemView, hint: Solution) -> Iterator[Frame]:
    for opening, attempt in _near_misses(target, hint):
        caption = Phrase(opening, " In the target ", target.why_no_solution(attempt), ".")
        yield Frame("Attempt", caption, Highlights(), Highlights.of_attempt(target, attempt))


def _near_misses(view: ProblemView, hint: Solution) -> Iterator[_Suggestion]:
    is_about_matchings = bool(view.unblocked_word)
    suggestions = _tempting_matchings(view) if is_about_matchings else _variations(view, hint)
    return (suggestion for suggestion in suggestions if view.problem.flaw(suggestion.attempt))


def _variations(view: ProblemView, hint: Solution) -> Iterator[_Suggestion]:
    """The hint as far as it applies here, and one change to it that fails for another reason."""
    first = hint.intersection(view.choices)
    yield _Suggestion("Try this.", first)

    first_flaw = view.problem.flaw(first) or ""
    additions = [first | {element} for element in view.choices if element not in first]
    removals = [first - {element} for element in view.choices if element in first]
    flaws = {
        attempt: view.problem.flaw(attempt) or ""
        for attempt in additions + removals
        if view.can_choose(attempt)
    }
    changed = [attempt for attempt, flaw in flaws.items() if flaw != first_flaw]
    # A flaw that differs from the first only in its numbers teaches less than a new one.
    new = [attempt for attempt in changed if _letters(flaws[attempt]) != _letters(first_flaw)]
    if changed:
        yield _Suggestion("Try to mend it.", (new or changed)[0])


def _letters(text: str) -> str:
    return "".join(filter(str.isalpha, text))


def _tempting_matchings(view: ProblemView) -> Iterator[_Suggestion]:
    """Matchings of the size that the question asks for, and then one that nothing blocks."""
    rules = view.rules
    assert rules
    largest = _largest_matching(view)
    bound = rules.most if rules.least is None else rules.least
    bound_is_on_size = not rules.worst and all(choice.cost == 1 for choice in view.choices.values())
    if bound_is_on_size and bound is not None and len(largest) >= bound:
        yield _Suggestion(f"Try a matching of size {bound}.", _shrunk(view, largest, bound))
    everybody_must_marry = len(rules.needs) == len(view.symbols)
    if everybody_must_marry and 2 * len(largest) == len(view.symbols):
        yield _Suggestion("Try to marry everybody.", largest)
    yield _Suggestion(f"Try a {view.unblocked_word} matching.", _unblocked_matching(view))


def _largest_matching(view: ProblemView) -> Solution:
    """Of the matchings of the largest size, one with the least sum of ranks."""
    graph: nx.Graph[int] = nx.Graph()
    # No sum of two ranks is this large, so every weight is positive.
    ceiling = 2 * len(view.symbols)
    for element, choice in view.choices.items():
        u, v = (view.part_numbers[part] for part in choice.parts)
        graph.add_edge(u, v, weight=ceiling - sum(choice.ranks), element=element)
    edges = nx.max_weight_matching(graph, maxcardinality=True)
    return frozenset(graph.edges[edge]["element"] for edge in edges)


def _shrunk(view: ProblemView, matching: Solution, size: int) -> Solution:
    """Cut down to ``size``, each time by the pair whose loss leaves the fewest blocking."""
    while len(matching) > size:
        smaller = [matching - {pair} for pair in reversed(view.sorted_elements(matching))]
        matching = min(smaller, key=lambda rest: len(view.blocking_elements(rest)))
    return matching


def _unblocked_matching(view: ProblemView) -> Solution:
    """Gale-Shapley with the ties broken. In a graph, where all ranks are equal, it is maximal."""
    # The two parts of each element play the man and the woman, and are named by their numbers.
    elements = {}
    for element, choice in view.choices.items():
        man, woman = (str(view.part_numbers[part]) for part in choice.parts)
        elements[man, woman] = element
    ranks = {pair: view.choices[element].ranks for pair, element in elements.items()}
    men: dict[str, list[str]] = defaultdict(list)
    for man, woman in sorted(ranks, key=lambda pair: ranks[pair][0]):
        men[man].append(woman)
    women: dict[str, list[str]] = defaultdict(list)
    for man, woman in sorted(ranks, key=lambda pair: ranks[pair][1]):
        women[woman].append(man)
    return frozenset(elements[pair] for pair in gale_shapley(Instance(men, women)))


def _has_complete_lists(view: ProblemView) -> bool:
    """Whether the problem has n men and n women, and all n^2 pairs are acceptable."""
    is_about_people = bool(view.rules and view.rules.pronouns)
    return is_about_people and 4 * len(view.choices) == len(view.symbols) ** 2


def _with_singles_paired(view: ProblemView, matching: Solution) -> Solution:
    for pair in view.blocking_elements(matching):
        if view.can_choose(matching | {pair}):
            matching |= {pair}
    return matching
