"""Says once what tracing has written several times. The trees keep their meaning.

A row with optional entries is traced to one row for each choice of them. And if the indices of a
family are (e, 1) and (e, 2) for some e, then the tree has everything once for each of the two
labels. A table should say it once, "for each entry (e, t)".
"""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

from hardties.course.tables.paths import yielded
from reductions.definitions.family import Family
from smti.logic.formulas import any_of, negated
from smti.logic.syntax import (
    INT,
    NOTHING,
    AnyOrder,
    Block,
    For,
    If,
    Item,
    Label,
    Member,
    Row,
    Sort,
    Steps,
    Symbol,
    Tie,
    Variable,
    canonical,
    shape_of,
    substituted,
    terms_of,
    variables_of,
    walk,
    with_children,
)
from smti.logic.tracing import with_leaves

#: Of a variable that takes the place of a label.
LABEL = Sort("label")
#: What a folded loop runs over. Its argument is a member whose index holds the loop's variable.
ENTRIES = Symbol("entries", INT)


def folded(node: Any, families: Sequence[Family]) -> Any:
    """The same block, with loops over ``ENTRIES`` in place of the steps that they would take."""
    if not isinstance(node, Steps | If | For | Row | Tie | AnyOrder | tuple):
        return node
    node = with_children(node, lambda child: folded(child, families))
    if isinstance(node, If):
        return _as_one_row(node, families) or _as_one_loop(node) or node
    for family in families:
        if isinstance(node, Steps):
            node = _fold_steps(node.blocks, family)
    return node


def _as_one_row(choice: If, families: Sequence[Family]) -> Row | None:
    """For a choice between two rows of one person, of which one list only has more entries."""
    one, other = choice.then, choice.otherwise
    if not (isinstance(one, Row) and isinstance(other, Row)):
        return None
    if (one.section, one.owner) != (other.section, other.owner):
        return None
    # Rebuilding a choice takes out of it what both its ways share.
    entries = with_leaves(If(choice.condition, one.entries, other.entries), lambda leaf: leaf)
    if any(isinstance(node, If) and node.otherwise != NOTHING for node in walk(entries)):
        return None
    return replace(one, entries=folded(entries, families))


def _as_one_loop(choice: If) -> For | None:
    """For a choice between a loop that skips some turns, and the same loop with all of them."""
    some, every = choice.then, choice.otherwise
    if not (isinstance(some, For) and isinstance(every, For) and isinstance(some.body, If)):
        return None
    kept = some.body
    if kept.otherwise != NOTHING or canonical(replace(some, body=kept.then)) != canonical(every):
        return None
    condition = any_of([negated(choice.condition), kept.condition])
    return replace(some, body=If(condition, kept.then, NOTHING))


def _fold_steps(steps: tuple[Block, ...], family: Family) -> Block:
    indices = family.indices
    while isinstance(indices, For):
        indices = indices.body
    if isinstance(indices, Steps) and all(isinstance(step, If) for step in indices.blocks):
        length = len(indices.blocks)
        for start in range(len(steps) - length + 1):
            loop = _as_loop(steps[start : start + length], family, indices)
            if loop:
                return Steps((*steps[:start], loop, *steps[start + length :]))
    return Steps(steps)


def _as_loop(steps: tuple[Block, ...], family: Family, indices: Steps) -> For | None:
    """Guesses the loop from the first step, and keeps it only if it gives all the steps back."""
    first = steps[0]
    if not isinstance(first, If):
        return None
    index = yielded(indices)[0]
    members = (node for node in walk(first.then) if isinstance(node, Member))
    member = next((each for each in members if each.family is family.symbol), None)
    if not member or shape_of(member.index) != shape_of(index):
        return None
    if not isinstance(member.index, tuple) or not isinstance(member.index[-1], Label):
        return None
    variable = Variable(LABEL)
    entry = (*member.index[:-1], variable)
    body = _replaced(first.then, member.index, entry)
    here = substituted(indices, dict(zip(variables_of(index), terms_of(member.index), strict=True)))
    if not all(isinstance(item, tuple) and item[:-1] == entry[:-1] for item in yielded(here)):
        return None
    unfolded = with_leaves(here, lambda leaf: _replaced(body, entry, leaf.item))
    if canonical(unfolded) != canonical(Steps(steps)):
        return None
    over = ENTRIES(Member(family.symbol, entry))
    return For((variable,), over, True, over, body)


def _replaced(node: Any, old: Item, new: Item) -> Any:
    """The node with another index for each member that has the old one."""
    if isinstance(node, Member) and node.index == old:
        return Member(node.family, new)
    return with_children(node, lambda child: _replaced(child, old, new))
