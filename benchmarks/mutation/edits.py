"""The mutations of one target. Each changes a whole line of the construction's table."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import replace
from itertools import combinations, pairwise
from typing import Any

from benchmarks.mutation.lines import column, line
from reductions.base.people import Part
from reductions.base.reduction import Construction
from reductions.routing.reduced import Step
from smti.instance import Instance, Preferences, Side
from smti.problem import Problem
from smti.problems.graphs.maximal_matching import MaximalMatchingProblem
from smti.problems.lists.stable_matching import StableMatchingProblem

# An operation and its arguments.
Edit = tuple[Any, ...]
Named = Iterator[tuple[str, Edit]]
# The operations that change the kind of question.
NEW_QUESTIONS = ("flip", "relax", "forget")


def mutations(step: Step) -> dict[str, frozenset[Edit]]:
    """The edits that each mutation, by name, makes to this step's target."""
    found = list(_of_question(step))
    if isinstance(step.target, StableMatchingProblem):
        for side, person, ties in step.target.instance.people():
            found += _of_list(step, side, person, ties)
    elif isinstance(step.target, MaximalMatchingProblem):
        found += _of_graph(step, step.target)
    return {name: frozenset(edits) for name, edits in _grouped(found).items()}


def _of_question(step: Step) -> Named:
    target = step.target
    if target.threshold is not None:
        yield "target: add 1", ("shift", 1)
        if target.threshold > 0:
            yield "target: subtract 1", ("shift", -1)
    if isinstance(target, MaximalMatchingProblem):
        yield "target: exchange exactly and at most", ("flip",)
    elif target.kind == "complete" and target.dimensions.men:
        yield "target: allow one single man", ("relax",)
    elif target.kind in ("pair", "person"):
        yield "target: ask for any stable matching", ("forget",)
    if gap := step.construction.gap:
        yield "gap: raise the no side by 1", ("gap", 0, 1)
        if gap.yes_at_most > 0:
            yield "gap: lower the yes side by 1", ("gap", -1, 0)


def _of_list(step: Step, side: Side, person: str, ties: Preferences) -> Named:
    own = line(step, Part(side, person))
    columns = {other: column(step, side, person, other) for tie in ties for other in tie}
    for label, others in _grouped((label, other) for other, label in columns.items()).items():
        for which, chosen in (
            ("every", others),
            ("the first", others[:1]),
            ("the last", others[-1:]),
        ):
            for other in chosen:
                pair = (person, other) if side == "man" else (other, person)
                yield f"{own}: drop {which} {label}", ("drop", *pair)

    levels = ["/".join(sorted({columns[other] for other in tie})) for tie in ties]
    neighbours = _grouped((f"{a} {b}", i) for i, (a, b) in enumerate(pairwise(levels)))
    for label, places in neighbours.items():
        for which, i in ("first", places[0]), ("last", places[-1]):
            for operation in "swap", "tie":
                yield f"{own}: {operation} the {which} {label}", (operation, side, person, i)
    for i, tie in enumerate(ties):
        if len(tie) > 1:
            # Whoever a tie holds in this instance, it is the same entry of the table.
            label = columns[tie[0]]
            yield f"{own}: break the tie of {label}", ("break", side, person, i, 1)
            yield f"{own}: break the tie of {label} backwards", ("break", side, person, i, -1)


def _of_graph(step: Step, target: MaximalMatchingProblem) -> Named:
    graph = target.graph
    lines = {vertex: line(step, Part("vertex", vertex)) for vertex in graph}
    apart = [
        (u, v) for x in graph for u, v in combinations(graph[x], 2) if not graph.has_edge(u, v)
    ]
    for verb, pairs in ("cut", target.edges), ("join", apart):
        kinds = _grouped(("-".join(sorted([lines[u], lines[v]])), (u, v)) for u, v in pairs)
        for label, alike in kinds.items():
            for which, chosen in ("every", alike), ("the first", alike[:1]):
                yield from ((f"edges: {verb} {which} {label}", (verb, *pair)) for pair in chosen)


def _grouped(items: Iterable[tuple[str, Any]]) -> dict[str, list[Any]]:
    groups = defaultdict(list)
    for key, item in items:
        groups[key].append(item)
    return groups


def edited(built: Construction, edits: frozenset[Edit]) -> Construction:
    """The construction after one mutation's edits. Its maps stay as they were."""
    target: Any = built.target
    match next(iter(edits), None):
        case None:
            return built
        case ("gap", yes, no) if gap := built.gap:
            moved = gap._replace(yes_at_most=gap.yes_at_most + yes, no_above=gap.no_above + no)
            return replace(built, gap=moved)
        case ("shift", by):
            field = {"size": "size", "exact-maximal": "k", "minimum-maximal": "k"}
            target = replace(target, **{field.get(target.kind, "bound"): target.threshold + by})
        case ("flip",):
            target = replace(target, exact=not target.exact)
        case ("relax",):
            target = replace(target, goal="max", bound=target.dimensions.men - 1)
        case ("forget",):
            target = StableMatchingProblem(target.instance)
        case ("cut" | "join", *_):
            target = _edited_graph(target, edits)
        case _:
            target = replace(target, instance=_edited_lists(target.instance, edits))
    return replace(built, target=target)


def _edited_graph(target: MaximalMatchingProblem, edits: frozenset[Edit]) -> Problem:
    graph = target.graph.copy()
    graph.remove_edges_from(edit[1:] for edit in edits if edit[0] == "cut")
    graph.add_edges_from(sorted((edit[1:] for edit in edits if edit[0] == "join"), key=str))
    return replace(target, graph=graph)


def _edited_lists(instance: Instance, edits: frozenset[Edit]) -> Instance:
    lists: dict[str, dict[str, list[tuple[str, ...]]]] = {"man": {}, "woman": {}}
    for side, person, preferences in instance.people():
        lists[side][person] = list(preferences)
    # Later places first, so that breaking one tie does not move the next.
    for edit in sorted(edits, reverse=True):
        match edit:
            case ("drop", man, woman):
                for ties, other in (lists["man"][man], woman), (lists["woman"][woman], man):
                    ties[:] = [tuple(p for p in tie if p != other) for tie in ties]
            case (operation, side, person, i, *direction):
                ties = lists[side][person]
                if operation == "swap":
                    ties[i], ties[i + 1] = ties[i + 1], ties[i]
                elif operation == "tie":
                    ties[i : i + 2] = [ties[i] + ties[i + 1]]
                else:
                    ties[i : i + 1] = [(other,) for other in ties[i][:: direction[0]]]
    return Instance(lists["man"], lists["woman"])
