"""Lines of two or more cells, typed by hand or saved from a spreadsheet."""

import csv
import io
import re
from collections.abc import Iterable, Sequence
from typing import Any, NamedTuple

from hardties.readers.text.document import MOST_TITLE_LINES, Document, Line, excerpt
from hardties.readers.text.words import QUOTED, unquoted

DASHES = "-", "--", "->", "\N{EN DASH}"

#: The heading of a column of row numbers, as R and pandas write it, or read it and write it again.
UNNAMED = re.compile(r"|Unnamed: [0-9]+(?:\.[0-9]+)?|\.\.\.[0-9]+")

_MISSING = frozenset(["", "-", "na", "n/a", "nan", "<na>", "null", "none"])
# A spreadsheet would run a cell that opens so, unless an apostrophe stands before it.
_FORMULA = re.compile(r"'*(?:[=+@\t\r]|-(?![0-9]+$))")
_QUOTED = re.compile(QUOTED)
# What follows the cells: a comment, or the attributes that networkx writes after an edge.
_CELLS = re.compile(
    rf'(?:{QUOTED}|[^"#{{]|(?<=[^\s,;])#|(?<=[^\W\d] )#(?=[0-9]++(?:[,;\t]|$))'
    r"""|(?<![\s,;]){|(?<=[,;]){(?!['}]))*+"""
)
# networkx writes the vertices of a grid as tuples.
_TUPLES = re.compile(r"(\([^()]*\))[ ,\t](\([^()]*\))[ ,\t]\{.*\}")
_CELL = re.compile(rf'{QUOTED}|[^\s"]+')
# These would pass for comments.
_SPREADSHEET_ERROR = re.compile(r"(?:^|[,;\t])(#(?:N/A|DIV/0!|REF!|VALUE!|NUM!|NULL!|NAME\?))")


class Row(NamedTuple):
    line: int
    cells: list[str]
    delimiter: str


def _row(document: Document, line: Line, delimiters: str) -> Row:
    """Split at the first of the delimiters that the line has, else at spaces."""
    if line.text[0] == "(" and (ends := _TUPLES.fullmatch(line.text)):
        return Row(line.number, list(ends.groups()), " ")
    found = _CELLS.match(line.text)
    text = (found[0] if found else line.text).rstrip(",; \t")
    outside = _QUOTED.sub('""', text)
    if text[:1] + text[-1:] in ("()", "[]") and outside.count(text[0]) == 1:
        text = text[1:-1]
    delimiter = next((mark for mark in delimiters if mark in outside), " ")
    if delimiter == " ":
        cells = _CELL.findall(text)
        if len(cells) == 3 and cells[1] in (*DASHES, ":"):
            del cells[1]
        elif len(cells) == 2 and len(cells[0]) > 1:
            cells[0] = cells[0].removesuffix(":")
        return Row(line.number, [unquoted(document, line.number, cell) for cell in cells], " ")
    try:
        (cells,) = csv.reader([text], delimiter=delimiter, skipinitialspace=True)
    except csv.Error:
        cells = []
    if not cells or text.count('"') % 2:
        raise document.error(line.number, f"cannot split {excerpt(line.text)} into cells")
    cells = [_as_typed(cell.strip(",; \t\N{NO-BREAK SPACE}")) for cell in cells]
    return Row(line.number, list(filter(None, cells)) if delimiter == "\t" else cells, delimiter)


def rows(document: Document, lines: list[Line] | None = None) -> list[Row]:
    """The rows of these lines or of all, each split as it was typed, without an empty margin."""
    if lines is None:
        return document.derived(_all_rows)
    _require_no_error(document)
    return _split(document, _with_whole_cells(lines))


def _all_rows(document: Document) -> list[Row]:
    return rows(document, document.content)


def opening_rows(document: Document) -> list[Row]:
    """The rows among which a header would be."""
    return _split(document, _with_whole_cells(document.content[:50])[: MOST_TITLE_LINES + 1])


def _split(document: Document, lines: Sequence[Line]) -> list[Row]:
    # The file's usual delimiter comes first, so that another within a cell does not split it.
    usual = _delimiters([line.text for line in lines])
    return _without_margin([_row(document, line, usual) for line in lines])


def _delimiters(texts: Sequence[str]) -> str:
    return "".join(sorted("\t;,", key=lambda mark: -sum(mark in text for text in texts)))


def _with_whole_cells(lines: Sequence[Line]) -> list[Line]:
    """A quoted cell of a CSV file may run over several lines."""
    whole: list[Line] = []
    pending: list[Line] = []
    for line in lines:
        is_odd = '"' in line.text and line.text.replace('\\"', "").count('"') % 2
        if pending or (is_odd and re.search(r'(?:^|[,;\t])"', line.text) and "#" not in line.text):
            pending.append(line)
            if is_odd and len(pending) > 1:
                whole.append(Line(pending[0].number, " ".join(each.text for each in pending)))
                pending = []
        else:
            whole.append(line)
    return whole + pending


def grid(document: Document) -> list[Row]:
    """The rows of a file with one delimiter, in which every cell keeps its column."""
    return document.derived(_grid)


def _grid(document: Document) -> list[Row]:
    sample = [_QUOTED.sub("", document.raw_line(line.number)) for line in document.content[:200]]
    delimiter = _delimiters([text.strip(" ") for text in sample])[0]
    # A title may hold a comma, and a person without choices may have none.
    uses = sum(delimiter in text.rstrip() for text in sample)
    if (uses < 2 and len(sample) > 1 + (delimiter in "".join(sample[-1:]))) or not uses:
        return rows(document)
    _require_no_error(document)
    data = {line.number for line in document.content}
    skipped = {n for n, text in document.lines if n not in data and text[:2] != "#" + delimiter}
    texts = ("" if n in skipped else text for n, text in enumerate(document.text.split("\n"), 1))
    reader = csv.reader((f"{text}\n" for text in texts), delimiter=delimiter, skipinitialspace=True)
    found, line = [], 1
    try:
        for raw in reader:
            cells = [_as_typed(cell.replace("\n", " ").strip()) for cell in raw]
            while cells and not cells[-1]:
                cells.pop()
            found.append(Row(line, cells, delimiter))
            line = reader.line_num + 1
    except csv.Error as error:
        raise document.error(line, f"cannot split the line into cells: {error}") from None
    if found[-1].line < reader.line_num and document.text.count('"') % 2:
        raise document.error(found[-1].line, "a quoted cell is never closed")
    return _without_margin(found)


def _require_no_error(document: Document) -> None:
    if "#" in document.text:
        for line in document.lines:
            if found := _SPREADSHEET_ERROR.search(line.text):
                raise document.error(line.number, f"a cell holds the error {found[1]}")


def _without_margin(table: Iterable[Row]) -> list[Row]:
    found = [row for row in table if any(row.cells)]
    margin = min((next(i for i, c in enumerate(r.cells) if c) for r in found), default=0)
    return [each._replace(cells=each.cells[margin:]) for each in found] if margin else found


def is_missing(cell: str) -> bool:
    """Whether this is how R, pandas or a person spells an empty cell."""
    return cell.lower() in _MISSING


def chosen_columns(document: Document, table: Sequence[Row]) -> tuple[int, list[int]]:
    """The rows down to the header, where ``--columns`` gives names and else 0, and the columns."""
    wishes = [str(column).strip() for column in document.options.get("columns") or ()]
    if all(wish.isdecimal() and len(wish) < 9 for wish in wishes):
        width = max(len(row.cells) for row in table)
        for wish in wishes:
            if not 1 <= int(wish) <= width:
                raise document.error(None, f"there is no column {wish}: they count 1 to {width}")
        return 0, [int(wish) - 1 for wish in wishes]
    for i, row in enumerate(table[: MOST_TITLE_LINES + 1]):
        if set(wishes) <= set(row.cells):
            # R's write.table leaves out the heading of the row names.
            shift = {len(each.cells) for each in table[i + 1 :]} == {len(row.cells) + 1}
            return i + 1, [row.cells.index(wish) + shift for wish in wishes]
    raise document.error(None, f"no header has the columns {', '.join(wishes)}")


def csv_line(cells: Iterable[object]) -> str:
    """A row in which no cell is a formula to a spreadsheet, or a comment to us.

    >>> print(csv_line(["=1+1", "Smith, Jo", -3]), end="")
    '=1+1,"Smith, Jo",-3
    """
    texts = ["'" + text if _FORMULA.match(text) else text for text in map(str, cells)]
    is_plain = not any(re.search(r"^[#%/{(\[]|[;:\t#]", text) for text in texts)
    quoting: Any = csv.QUOTE_MINIMAL if is_plain else csv.QUOTE_ALL
    csv.writer(line := io.StringIO(), lineterminator="\n", quoting=quoting).writerow(texts)
    return line.getvalue()


def _as_typed(cell: str) -> str:
    return cell[1:] if cell[:1] == "'" and _FORMULA.match(cell) else cell


def named_columns(header: Row, *names: re.Pattern[str]) -> list[int]:
    """Where each name stands in a row; empty unless all of them do."""
    columns = [
        next((i for i, cell in enumerate(header.cells) if name.fullmatch(cell)), -1)
        for name in names
    ]
    return [] if -1 in columns else columns


def in_columns(table: Sequence[Row], columns: Sequence[int]) -> list[Row]:
    return [row._replace(cells=["".join(row.cells[i : i + 1]) for i in columns]) for row in table]
