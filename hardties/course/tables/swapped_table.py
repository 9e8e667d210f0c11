"""The table of a target that is the source with its sides exchanged."""

from typing import Any

from hardties.course.tables.list_table import ListTable
from hardties.course.tables.wording import Wording
from reductions.definitions.lists.table import Table
from smti.logic.tracing import trace
from smti.unknown_lists import UnknownLists


class SwappedTable(ListTable):
    """Its definition shares the lists of the source and so has no rows. These are the same."""

    def __init__(self) -> None:
        source, table = UnknownLists(), Table()

        def write_rows() -> None:
            for section, old in (table.men, source.women), (table.women, source.men):
                for person in old:
                    section[person] = old.copied(person)

        question: Any = table.question("complete")
        super().__init__(question.contents, trace(write_rows))

    def question(self, wording: Wording) -> str:
        return "ask the source's own question. Whoever it names has changed sides too."
