"""The mutations of a construction, each with its name.

The paper gives a construction as a table, with one line for the lists of all the m_i, one for all
the w_j, and so on. A mutation imitates a slip in that table, so it edits the list of everybody who
has that symbol. "m: drop the first w" takes the first w_j off the list of every m_i.
"""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from itertools import combinations, pairwise
from typing import TypeVar

from benchmarks.mutation.edits import (
    AddEdge,
    AllowSingleMan,
    AskForAny,
    BreakTie,
    CutEdge,
    DropPair,
    Edit,
    MoveGap,
    ShiftThreshold,
    SwapWithNext,
    TieWithNext,
    ToggleExact,
)
from benchmarks.mutation.symbols import symbol_of, symbol_on_list
from reductions.base.people import Part
from reductions.routing.reduced import Step
from smti.instance import Preferences, Side
from smti.problems.graphs.maximal_matching import MaximalMatchingProblem
from smti.problems.lists.stable_matching import StableMatchingProblem

T = TypeVar("T")
# Edits, each after the name of the mutation that it belongs to.
_NamedEdits = Iterator[tuple[str, Edit]]


def mutations(step: Step) -> dict[str, frozenset[Edit]]:
    """For the name of each mutation, the edits that it makes to this step's target."""
    found = list(_edits_of_question(step))
    if isinstance(step.target, StableMatchingProblem):
        for side, person, ties in step.target.instance.people():
            found += _edits_of_list(step, side, person, ties)
    elif isinstance(step.target, MaximalMatchingProblem):
        found += _edits_of_graph(step, step.target)
    return {name: frozenset(edits) for name, edits in _grouped(found).items()}


def _edits_of_question(step: Step) -> _NamedEdits:
    target = step.target
    if target.threshold is not None:
        yield "target: add 1", ShiftThreshold(1)
        if target.threshold > 0:
            yield "target: subtract 1", ShiftThreshold(-1)

    if isinstance(target, MaximalMatchingProblem):
        yield "target: exchange exactly and at most", ToggleExact()
    elif target.kind == "complete" and target.dimensions.men:
        yield "target: allow one single man", AllowSingleMan()
    elif target.kind in ("pair", "person"):
        yield "target: ask for any stable matching", AskForAny()

    gap = step.construction.gap
    if gap is not None:
        yield "gap: raise the no side by 1", MoveGap(yes_side=0, no_side=1)
        if gap.yes_at_most > 0:
            yield "gap: lower the yes side by 1", MoveGap(yes_side=-1, no_side=0)


def _edits_of_list(step: Step, side: Side, person: str, ties: Preferences) -> _NamedEdits:
    owner = symbol_of(step, Part(side, person))
    symbols = {other: symbol_on_list(step, side, person, other) for tie in ties for other in tie}

    people_by_symbol = _grouped((symbol, other) for other, symbol in symbols.items())
    for symbol, others in people_by_symbol.items():
        choices = {"every": others, "the first": others[:1], "the last": others[-1:]}
        for which, chosen in choices.items():
            for other in chosen:
                drop = DropPair(person, other) if side == "man" else DropPair(other, person)
                yield f"{owner}: drop {which} {symbol}", drop

    # A tie is named after the symbols in it, as in "m/m'", and two neighbouring ties after both.
    tie_names = ["/".join(sorted({symbols[other] for other in tie})) for tie in ties]
    indices_by_names = _grouped((f"{a} {b}", i) for i, (a, b) in enumerate(pairwise(tie_names)))
    for names, indices in indices_by_names.items():
        for which, i in ("first", indices[0]), ("last", indices[-1]):
            yield f"{owner}: swap the {which} {names}", SwapWithNext(side, person, i)
            yield f"{owner}: tie the {which} {names}", TieWithNext(side, person, i)

    for i, tie in enumerate(ties):
        if len(tie) > 1:
            # Only the first symbol goes into the name. The others vary from one instance to the
            # next, although the tie is the same entry of the table.
            name = f"{owner}: break the tie of {symbols[tie[0]]}"
            yield name, BreakTie(side, person, i, backwards=False)
            yield f"{name} backwards", BreakTie(side, person, i, backwards=True)


def _edits_of_graph(step: Step, target: MaximalMatchingProblem) -> _NamedEdits:
    graph = target.graph
    symbols = {vertex: symbol_of(step, Part("vertex", vertex)) for vertex in graph}
    at_distance_two = [
        (u, v)
        for middle in graph
        for u, v in combinations(graph[middle], 2)
        if not graph.has_edge(u, v)
    ]
    for verb, edit, pairs in ("cut", CutEdge, target.edges), ("join", AddEdge, at_distance_two):
        grouped = _grouped(("-".join(sorted([symbols[u], symbols[v]])), (u, v)) for u, v in pairs)
        for ends, alike in grouped.items():
            for pair in alike:
                yield f"edges: {verb} every {ends}", edit(pair)
            yield f"edges: {verb} the first {ends}", edit(alike[0])


def _grouped(items: Iterable[tuple[str, T]]) -> dict[str, list[T]]:
    groups = defaultdict(list)
    for key, item in items:
        groups[key].append(item)
    return groups
