"""A table of preferences: its header, and what each column is for."""

import re
from collections import Counter, defaultdict
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import chain

from hardties.readers.tables import vocabulary as called
from hardties.readers.tables.rows import (
    UNNAMED,
    Row,
    chosen_columns,
    grid,
    is_missing,
    opening_rows,
)
from hardties.readers.text.document import (
    MOST_TITLE_LINES,
    Document,
    excerpt,
    is_number,
    whole_number,
)
from hardties.readers.text.quotas import (
    STUDENT_PROJECT_REFUSAL,
    capacity_of,
    require_no_lower_quota,
)

_SMALL = 1000
# A line in the paper's notation.
_OWN_LIST = re.compile(r'(?:"[^"]*"|[^\s,;:]+)(?: \([0-9]+\))? *:(?:\s|$)')
# Google Forms heads each row of a grid question so.
_BRACKETED = re.compile(r".*\[([^\[\]]+)\]")


@dataclass(frozen=True)
class Sheet:
    document: Document
    #: The line of the header, or None.
    top: int | None
    #: A heading for each column, empty where there is none.
    header: list[str]
    body: list[Row]
    #: The columns that may hold people and their preferences.
    columns: list[int]
    side: int | None
    capacity: int | None
    lower_quota: int | None
    #: Whether ``--columns`` gave the columns, in their order.
    is_chosen: bool

    def cells(self, column: int) -> list[str]:
        return [cell_at(row, column) for row in self.body]

    def filled(self, column: int) -> list[str]:
        """The cells that hold something. One long list does not make this slow for every row."""
        return self._filled.get(column, [])

    @cached_property
    def _filled(self) -> dict[int, list[str]]:
        by_column = defaultdict(list)
        for row in self.body:
            for i, cell in enumerate(row.cells):
                if cell:
                    by_column[i].append(cell)
        return by_column

    def headed(self, words: re.Pattern[str]) -> list[int]:
        return [i for i in self.columns if words.search(self.header[i])]

    def has_names_on_top(self) -> bool:
        """Whether the header names people of the other side's file."""
        names = {subject_of(heading) for heading in self.header[1:] if not is_number(heading)}
        return 2 * len(names & _words_opposite(self.document)) > len(names)

    def has_values(self, column: int) -> bool:
        """Whether it holds nothing but ranks or scores."""
        return _are_values(set(self.filled(column)))

    def person_column(self, candidates: Sequence[int]) -> int:
        """Of a name, a number and an address, the one by which others list these people."""
        if self.is_chosen or not candidates:
            return self.columns[0]
        documents = filter(None, [self.document, self.document.other_side])
        listed = set().union(*(each.derived(_listed_names) for each in documents))

        def fitness(i: int) -> tuple[bool, bool, bool, bool]:
            heading, is_listed = self.header[i], not listed.isdisjoint(self.filled(i))
            is_plain = bool(heading and not called.BOOKKEEPING.search(heading))
            return (
                is_listed,
                bool(called.PERSON.search(heading)),
                is_plain,
                len(self.filled(i)) == len(self.body),
            )

        return max(candidates, key=fitness)

    def name_in(self, row: Row, column: int) -> str:
        if not (name := cell_at(row, column)):
            raise self.document.error(row.line, f"there is no name in column {column + 1}")
        return name

    def capacity_in(self, row: Row, name: str) -> int | None:
        if not is_missing(lower := cell_at(row, self.lower_quota)):
            require_no_lower_quota(self.document, row.line, name, lower)
        posts = cell_at(row, self.capacity)
        return None if is_missing(posts) else capacity_of(self.document, row.line, name, posts)

    def warn_of_unused(self, used: Iterable[int]) -> None:
        """Only of columns that might have been meant as preferences."""
        for i in sorted(set(self.columns).difference(used)):
            heading = self.header[i]
            is_known = called.BOOKKEEPING.search(heading) or called.PERSON.search(heading)
            if heading and not is_known and heading.lower() != "id" and self.filled(i):
                advice = "--columns says which to read"
                self.document.warn(self.top, f"ignored the column {excerpt(heading)}; {advice}")
                return


def cell_at(row: Row, column: int | None) -> str:
    return row.cells[column] if column is not None and column < len(row.cells) else ""


def subject_of(heading: str) -> str:
    """``North`` in ``Rank the hospitals [North]``."""
    return found[1].strip() if (found := _BRACKETED.fullmatch(heading)) else heading


def is_choice(heading: str) -> bool:
    """Whether this heads a column such as the second choices."""
    if (subject := subject_of(heading)) != heading:
        return called.value_in(subject) is not None
    if called.CHOICE.search(heading) or is_number(heading):
        return True
    is_ranked = called.RANK.search(heading) and called.place_named(heading) is not None
    return bool(is_ranked or (called.ORDINAL.search(heading) and "name" not in heading.lower()))


def speaks_of_preferences(row: Row) -> bool:
    """Whether this is a header with a word such as choice, 1st, rank or score."""
    words = called.CHOICE, called.ORDINAL, called.RANK, called.SCORE, called.CAPACITY
    worded = [cell for cell in row.cells[1:] if any(each.search(cell[:200]) for each in words)]
    if not _are_values(worded):
        return True
    # The cells of a table of ranks may say "1st choice" too, but beside somebody's name.
    is_titled = any(map(_is_title_of_names, row.cells[:4]))
    return is_titled and bool(worded or row.cells[1:3] == ["1", "2"])


def _is_title_of_names(cell: str) -> bool:
    is_word = called.PERSON.search(cell[:200]) and not re.search(r"[0-9]|\b[A-Z]$", cell)
    return bool(is_word) or cell.lower() == "id"


def may_be_sheet(document: Document) -> bool:
    """A look at the first rows, so that large files of other formats are not split into cells."""
    if not document.content or _OWN_LIST.match(document.content[-1].text):
        return False
    if document.other_side or document.options.get("better"):
        return True
    top = document.attempt(opening_rows) or []
    has_words = any(map(speaks_of_preferences, top))
    # A title may hold a comma.
    is_spaced = (
        len(r.cells) > 1 and not re.search("[,;\t]", document.raw_line(r.line)) for r in top
    )
    if all(row.delimiter == " " for row in top) or [*is_spaced][-1]:
        # Between spaces, words such as "first" are more often those of a title.
        return has_words and (document.wanted == "lists" or document.content[0].text[0] == '"')
    is_small = len(document.content) <= _SMALL
    is_named = any(len(row.cells) > 2 and not is_number(row.cells[0]) for row in top[1:])
    return has_words or document.wanted == "lists" or is_small or is_named


def sheet_of(document: Document) -> Sheet:
    """Three formats ask for it, so it is kept unless it comes with a warning or an error."""
    kept = document.derived(_flawless_sheet)
    return replace(kept, document=document) if kept else _sheet(document)


def _flawless_sheet(document: Document) -> Sheet | None:
    return document.attempt(_sheet, flawless=True)


def _sheet(document: Document) -> Sheet:
    table = grid(document)
    if not table:
        raise document.error(None, "there is no table")
    at, is_header = _first_row(document, table)
    top, body = table[at], table[at + is_header :]
    if not body:
        raise document.error(top.line, "there is nothing below the header")
    header = list(top.cells) if is_header else []
    # R's write.table leaves out the heading of the row names.
    if is_header and {len(row.cells) for row in body} == {len(header) + 1}:
        header = [""] * document.raw_line(body[0].line).startswith('"') + header
    width = max(len(header), *(len(row.cells) for row in body))
    header = ["" if UNNAMED.fullmatch(h) else h for h in header] + [""] * (width - len(header))
    body = _with_full_names(header, without_total(document, body))
    names = _words_opposite(document)

    def column(is_so: Callable[[int], object]) -> int | None:
        return next((i for i, h in enumerate(header) if h and h not in names and is_so(i)), None)

    def counts(words: re.Pattern[str]) -> Callable[[int], object]:
        return lambda i: (
            words.search(header[i])
            and not (_BRACKETED.fullmatch(header[i]) or called.CHOICE.search(header[i]))
            and not re.search("[0-9]", header[i])
            # A slip in such a column is reported with its line later.
            and (words.fullmatch(header[i]) or any(is_number(cell_at(row, i)) for row in body))
        )

    lower = column(counts(called.LOWER_QUOTA))
    capacity = column(lambda i: i != lower and counts(called.CAPACITY)(i))
    side = column(lambda i: called.SIDE.fullmatch(header[i]))
    if capacity is not None and (column(lambda i: called.SUPERVISOR.fullmatch(header[i])) or 0) > 0:
        raise document.error(top.line, STUDENT_PROJECT_REFUSAL)
    columns = [i for i in range(width) if i not in (lower, capacity, side)]
    if is_chosen := bool(document.options.get("columns")):
        _, columns = chosen_columns(document, table)
    line = top.line if is_header else None
    return Sheet(document, line, header, body, columns, side, capacity, lower, is_chosen)


def _first_row(document: Document, table: Sequence[Row]) -> tuple[int, bool]:
    """The place of the first row below any titles, and whether it is a header."""
    stated = document.options.get("header")
    if stated is False:
        return 0, False
    uses = Counter(chain.from_iterable(set(row.cells) for row in table))
    uses.update(_words_opposite(document))
    opening = table[: min(MOST_TITLE_LINES + 1, max(1, len(table) - 1))]
    for i, row in enumerate(opening):
        is_known = uses[row.cells[0]] > 1 and not is_corner(row.cells[0])
        words = [cell for cell in row.cells if cell and not is_number(cell)]
        is_foreign = bool(words) and all(uses[word] == 1 or is_corner(word) for word in words)
        if len(row.cells) == 1 and not is_known and row is not opening[-1]:
            continue
        if UNNAMED.fullmatch(row.cells[0]) or (speaks_of_preferences(row) and not is_known):
            return i, True
        wider = (each for each in opening[i + 1 :] if len(each.cells) > len(row.cells))
        if is_foreign and any(map(_is_plain_header, wider)):
            continue
        below = {cell for each in table[i + 1 :] for cell in each.cells[1:]}
        heads_values = not is_known and _are_values(below) and not _are_values(row.cells[1:])
        if stated or heads_values or (is_foreign and is_corner(row.cells[0])):
            return i, True
        if is_foreign:
            text = excerpt(",".join(row.cells))
            document.warn(row.line, f"read {text} as a header; if it is not, use --no-header")
        return i, is_foreign
    return 0, False


def is_corner(cell: str) -> bool:
    """Whether this heads a column of names, and so may stand in both files."""
    words = called.PERSON, called.RANK, called.SCORE, called.BOOKKEEPING
    return cell.lower() in ("", "id") or any(each.fullmatch(cell) for each in words)


def _is_plain_header(row: Row) -> bool:
    return not row.cells[0] or speaks_of_preferences(row)


def _are_values(cells: Iterable[str]) -> bool:
    return all(is_missing(cell) or called.value_in(cell) is not None for cell in cells)


def without_total(document: Document, body: list[Row]) -> list[Row]:
    """A last row of sums is nobody's."""
    label = next(filter(None, body[-1].cells))
    if len(body) == 1 or not re.fullmatch("(?:total|sum)s?:?", label, re.IGNORECASE):
        return body
    if label in _words_opposite(document) or any(label in row.cells for row in body[:-1]):
        return body
    document.warn(body[-1].line, f"read {label} as a row of sums, not as a person")
    return body[:-1]


def _with_full_names(header: list[str], body: list[Row]) -> list[Row]:
    """Add a column that joins the first and the last name, where the two stand apart."""
    plain = [re.sub(r"[\W_]", "", heading.lower()) for heading in header]
    given = [i for i, h in enumerate(plain) if h in ("firstname", "givenname", "forename")]
    family = [i for i, h in enumerate(plain) if h in ("lastname", "familyname", "surname")]
    if not given or not family:
        return body
    width = len(header)
    header[given[0]] = header[family[0]] = "name"
    header.append("name")
    padded = (row._replace(cells=row.cells + [""] * (width - len(row.cells))) for row in body)
    return [
        r._replace(cells=[*r.cells, f"{r.cells[given[0]]} {r.cells[family[0]]}"]) for r in padded
    ]


def _words_opposite(document: Document) -> set[str]:
    """The cells of the other side's file, but for a header that this one has too."""
    if not (other := document.other_side):
        return set()
    ours, theirs = ((each.attempt(grid) or [])[:1] for each in (document, other))
    is_shared = ours and theirs and ours[0].cells[1:3] == theirs[0].cells[1:3]
    return other.derived(_cells_below_first_row if is_shared else _cells)


def _cells_below_first_row(document: Document) -> set[str]:
    return {cell for row in grid(document)[1:] for cell in row.cells} - {""}


def _cells(document: Document) -> set[str]:
    """All but those of a header."""
    table = document.attempt(grid) or []
    rows = (row for i, row in enumerate(table) if i > MOST_TITLE_LINES or not _is_plain_header(row))
    return {cell for row in rows for cell in row.cells} - {""}


def _listed_names(document: Document) -> set[str]:
    """The names in the header, and in the columns that it calls choices."""
    table = document.attempt(grid) or []
    opening = table[: MOST_TITLE_LINES + 1]
    top = next(filter(_is_plain_header, opening), next((r for r in opening if r.cells[1:]), None))
    if top is None:
        return set()
    columns = {i for i, heading in enumerate(top.cells) if is_choice(heading)}
    cells = {cell for row in table for i, cell in enumerate(row.cells) if i in columns}
    names = {part.strip(" ()") for cell in cells for part in [cell, *re.split("[,;]", cell)]}
    names |= {str(number) for name in names if (number := whole_number(name)) is not None}
    return (names | {subject_of(h) for h in top.cells[1:] if not is_number(h)}) - {""}
