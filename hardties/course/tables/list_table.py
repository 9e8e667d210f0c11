"""The table of a target that is preference lists."""

from collections.abc import Hashable, Iterator
from dataclasses import replace
from types import SimpleNamespace
from typing import Any

from hardties.course.tables.folding import folded
from hardties.course.tables.paths import nest, paths, steps_of
from hardties.course.tables.places import by_places
from hardties.course.tables.target_table import ONE_FOR_EACH, Section, TargetTable, one_for_each
from hardties.course.tables.wording import Wording
from reductions.definitions.lists.contents import Contents
from smti.goals import GOALS
from smti.logic.formulas import negated, simplified
from smti.logic.syntax import (
    AnyOrder,
    Apply,
    Block,
    For,
    If,
    Member,
    Operation,
    Row,
    Steps,
    Symbol,
    Tie,
    shape_of,
    walk,
    with_children,
)

# A loop with more rows than this is shown apart.
_MOST_ROWS_OF_A_LOOP = 3


class ListTable(TargetTable):
    headings = "Person", "List", ONE_FOR_EACH

    def __init__(self, contents: Contents, rows: Block) -> None:
        swaps = {each.symbol for each in contents.swaps}
        self._contents, self._rows = contents, unswapped(rows, swaps) if swaps else rows
        self._has_swaps = bool(swaps)
        self.families = contents.families
        self.common_orders = [order.is_earlier for order in contents.common_orders]

    def carried_over(self) -> set[Hashable]:
        owners = (row.owner for _, _, row in paths(self._rows) if isinstance(row, Row))
        return {shape_of(owner) for owner in owners if not isinstance(owner, Member)}

    def readable_rows(self) -> list[Block]:
        """Blocks that write the same rows as the definition, in a form that is easier to say."""
        return [*_apart(by_places(folded(self._rows, self.families)))]

    def sections(self, wording: Wording) -> Iterator[Section]:
        """A gadget of many rows gets a table of its own, so that its loops are said only once."""
        steps = self.readable_rows()
        gadgets = [step for step in steps if _is_gadget(step)]
        others = Steps(tuple(step for step in steps if step not in gadgets))
        yield Section("", tuple(_each_row(others, wording)))
        for gadget in gadgets:
            assert isinstance(gadget, For)
            loops, condition, body = nest(gadget, several_loops=True)
            inside = wording.inside(*loops)
            rows = tuple(_each_row(body, inside))
            yield Section(f"For each {inside.choices(loops, condition)}:", rows)

    def question(self, wording: Wording) -> str:
        contents = self._contents
        k = None if contents.k is None else f"${wording.number(contents.k)}$"
        people = {side: f"${wording.item(person)}$" for side, person in contents.people.items()}
        question: Any = SimpleNamespace(bound=k, size=k, **{"man": None, "woman": None} | people)
        return f"ask: {GOALS[contents.goal].in_words(question)}"

    def remarks(self) -> Iterator[str]:
        kinds = set(map(type, walk(self._rows)))
        if Tie in kinds:
            yield "Round brackets hold a tie, and a tie of nobody is left out."
        if AnyOrder in kinds:
            yield "Square brackets hold people without a tie, in any order."
        if self._has_swaps:
            yield "The construction may also let people exchange their roles. Here nobody does."
        if self.carried_over() and self.families:
            yield (
                "Old people keep their names. If a new name is taken by one of them on the same "
                "side, all the new people with that letter get a star after it."
            )


def _apart(rows: Block) -> Iterator[Block]:
    """The same rows, with an outer loop written anew for each gadget in it."""
    for step in steps_of(rows):
        if isinstance(step, For) and any(map(_is_gadget, steps_of(step.body))):
            yield from (replace(step, body=inner) for inner in _apart(step.body))
        else:
            yield step


def _is_gadget(block: Block) -> bool:
    if not isinstance(block, For):
        return False
    return len([*paths(block)]) > _MOST_ROWS_OF_A_LOOP


def _each_row(block: Block, wording: Wording) -> Iterator[tuple[str, str, str]]:
    for side in "man", "woman":
        for path in paths(block):
            row = path.block
            assert isinstance(row, Row)
            if row.section == side:
                inside = wording.inside(*path.loops)
                person = f"{side} ${inside.item(row.owner)}$"
                yield person, inside.sequence(row.entries, ordered=True), one_for_each(inside, path)


def unswapped(node: Any, swaps: set[Symbol]) -> Any:
    """The tree for the choice that swaps nobody, which is as right as any other."""
    if isinstance(node, Apply) and node.function in swaps:
        return False
    node = with_children(node, lambda child: unswapped(child, swaps))
    match node:
        case Operation("=", (one, bool(other))) | Operation("=", (bool(other), one)):
            return one if other else negated(one)
        case Operation("not" | "and" | "or"):
            return simplified(node)
        case If(bool(holds), then, otherwise):
            return then if holds else otherwise
    return node
