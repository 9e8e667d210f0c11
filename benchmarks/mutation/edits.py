"""The edits that a mutation can make to a construction, and how they are applied."""

from collections.abc import Hashable
from dataclasses import dataclass, replace
from typing import Any

from reductions.base.reduction import Construction
from smti.instance import Instance, Side, Tie
from smti.problem import Problem
from smti.problems.graphs.maximal_matching import MaximalMatchingProblem
from smti.problems.lists.stable_matching import StableMatchingProblem

# The preference lists of an instance, by side and by person, in a form that can be changed.
_Lists = dict[Side, dict[str, list[Tie]]]

# The field that holds the K of each kind of question. For any other kind, it is ``bound``.
_THRESHOLD_FIELDS = {"size": "size", "exact-maximal": "k", "minimum-maximal": "k"}


@dataclass(frozen=True)
class MoveGap:
    """Add these numbers to the two ends of the gap."""

    yes_side: int
    no_side: int


@dataclass(frozen=True)
class ShiftThreshold:
    """Add a number to the target's K."""

    by: int


@dataclass(frozen=True)
class ToggleExact:
    """Exchange "exactly K" and "at most K"."""


@dataclass(frozen=True)
class AllowSingleMan:
    """Ask for a stable matching that may leave one man single, instead of a complete one."""


@dataclass(frozen=True)
class AskForAny:
    """Ask for any stable matching, instead of one with a given pair or person."""


@dataclass(frozen=True)
class CutEdge:
    ends: tuple[Hashable, Hashable]


@dataclass(frozen=True)
class AddEdge:
    ends: tuple[Hashable, Hashable]


@dataclass(frozen=True)
class DropPair:
    """Take a man and a woman off each other's lists."""

    man: str
    woman: str


@dataclass(frozen=True)
class _TieEdit:
    """An edit of the tie at ``index`` on one person's list. A single name is a tie of one."""

    side: Side
    person: str
    index: int


@dataclass(frozen=True)
class SwapWithNext(_TieEdit):
    pass


@dataclass(frozen=True)
class TieWithNext(_TieEdit):
    pass


@dataclass(frozen=True)
class BreakTie(_TieEdit):
    backwards: bool


#: The edits after which the target is another kind of question than the reduction declares.
KIND_CHANGES = ToggleExact, AllowSingleMan, AskForAny

Edit = (
    MoveGap
    | ShiftThreshold
    | ToggleExact
    | AllowSingleMan
    | AskForAny
    | CutEdge
    | AddEdge
    | DropPair
    | _TieEdit
)


def edited(built: Construction, edits: frozenset[Edit]) -> Construction:
    """The construction after the edits of one mutation, which are all of one class.

    The maps stay as they were.
    """
    target: Any = built.target
    match next(iter(edits), None):
        case None:
            return built
        case MoveGap(yes_side, no_side):
            gap = built.gap
            assert gap is not None
            moved = gap._replace(
                yes_at_most=gap.yes_at_most + yes_side, no_above=gap.no_above + no_side
            )
            return replace(built, gap=moved)
        case ShiftThreshold(by):
            field = _THRESHOLD_FIELDS.get(target.kind, "bound")
            target = replace(target, **{field: target.threshold + by})
        case ToggleExact():
            target = replace(target, exact=not target.exact)
        case AllowSingleMan():
            target = replace(target, goal="max", bound=target.dimensions.men - 1)
        case AskForAny():
            target = StableMatchingProblem(target.instance)
        case CutEdge() | AddEdge():
            target = _edited_graph(target, edits)
        case _:
            target = replace(target, instance=_edited_lists(target.instance, edits))
    return replace(built, target=target)


def _edited_graph(target: MaximalMatchingProblem, edits: frozenset[Edit]) -> Problem:
    graph = target.graph.copy()
    graph.remove_edges_from(edit.ends for edit in edits if isinstance(edit, CutEdge))
    # The new edges are sorted, so that the graph does not depend on the order of a set.
    added = [edit.ends for edit in edits if isinstance(edit, AddEdge)]
    graph.add_edges_from(sorted(added, key=str))
    return replace(target, graph=graph)


def _edited_lists(instance: Instance, edits: frozenset[Edit]) -> Instance:
    lists: _Lists = {"man": {}, "woman": {}}
    for side, person, preferences in instance.people():
        lists[side][person] = list(preferences)

    for edit in edits:
        if isinstance(edit, DropPair):
            _remove_name(lists["man"][edit.man], edit.woman)
            _remove_name(lists["woman"][edit.woman], edit.man)

    # Later ties come first, so that an edit does not move the tie that another is about.
    tie_edits = [edit for edit in edits if isinstance(edit, _TieEdit)]
    for tie_edit in sorted(tie_edits, key=lambda edit: edit.index, reverse=True):
        ties = lists[tie_edit.side][tie_edit.person]
        i = tie_edit.index
        match tie_edit:
            case SwapWithNext():
                ties[i], ties[i + 1] = ties[i + 1], ties[i]
            case TieWithNext():
                ties[i : i + 2] = [ties[i] + ties[i + 1]]
            case BreakTie(backwards=backwards):
                names = reversed(ties[i]) if backwards else ties[i]
                ties[i : i + 1] = [(name,) for name in names]
    return Instance(lists["man"], lists["woman"])


def _remove_name(ties: list[Tie], name: str) -> None:
    """This may leave an empty tie, which ``Instance`` drops."""
    ties[:] = [tuple(other for other in tie if other != name) for tie in ties]
