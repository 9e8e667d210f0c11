"""The table of a target that is preference lists."""

from collections.abc import Hashable, Iterator
from types import SimpleNamespace
from typing import Any

from hardties.course.tables.folding import folded
from hardties.course.tables.paths import paths
from hardties.course.tables.target_table import ONE_FOR_EACH, TargetTable, one_for_each
from hardties.course.tables.wording import Wording
from reductions.definitions.lists.contents import Contents, rows_of
from smti.goals import GOALS
from smti.logic.syntax import AnyOrder, Block, Member, Row, Tie, shape_of, walk


class ListTable(TargetTable):
    headings = "Person", "List", ONE_FOR_EACH

    def __init__(self, contents: Contents, rows: Block) -> None:
        self._contents, self._rows = contents, rows
        self.families = contents.families
        self.common_orders = [order.is_earlier for order in contents.common_orders]

    def carried_over(self) -> set[Hashable]:
        owners = (row.owner for _, _, row in paths(self._rows) if isinstance(row, Row))
        return {shape_of(owner) for owner in owners if not isinstance(owner, Member)}

    def rows(self, wording: Wording) -> Iterator[tuple[str, str, str]]:
        for side in "man", "woman":
            for path in paths(folded(rows_of(side, self._rows), self.families)):
                row, inside = path.block, wording.inside(*path.loops)
                assert isinstance(row, Row)
                entries = inside.sequence(row.entries, ordered=True)
                yield f"{side} ${inside.item(row.owner)}$", entries, one_for_each(inside, path)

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
        if self.carried_over() and self.families:
            yield (
                "Old people keep their names. If a new name is taken by one of them on the same "
                "side, all the new people with that letter get a star after it."
            )
