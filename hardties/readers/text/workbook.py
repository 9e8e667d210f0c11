"""Excel's xlsx workbooks, read with openpyxl.

Each sheet becomes the text of a CSV file, so no other reader has to know of workbooks. Row 7 of a
sheet is line 7 of that text, and so an error's line is the row that the user sees.
"""

import csv
import io
import re
import warnings
import zipfile
from collections.abc import Iterable, Iterator
from typing import Any

from hardties.readers.text.compression import MOST_UNPACKED, too_large_error
from hardties.readers.text.document import Document, file_error
from smti.errors import InputError

# The XML of a cell that has a formula but no value. A program that writes formulas need not
# compute them, and openpyxl would report such a cell as empty.
_UNCOMPUTED_CELL = re.compile(
    rb'<c r="(\w+)"(?![^<>]*t="str")[^<>]*><f[^<>]*(?:/>|>[^<>]*</f>)(?:<v ?/>|<v></v>)?</c>'
)
# openpyxl fills in the empty cells between distant ones, which take no space in the file. So the
# cells are limited too, as if each took this many bytes.
_BYTES_PER_CELL = 10


def sheets_in(raw: bytes, name: str) -> list[Document]:
    """A document for each visible sheet that holds something, or else one empty document."""
    try:
        with warnings.catch_warnings(action="ignore"):
            _require_readable_workbook(raw, name)
            texts = {title: text for title, text in _sheets_as_csv(raw, name) if text.strip()}
    except InputError:
        raise
    except Exception as error:
        # On damaged input, zipfile and openpyxl raise errors of many kinds.
        raise file_error(name, f"the workbook or archive is damaged: {error!s:.100}") from None
    sheets = []
    for title, text in texts.items():
        sheet = Document(text, f"{name}, sheet {title}" if len(texts) > 1 else name)
        sheet.sheet_title = title
        sheets.append(sheet)
    return sheets or [Document("", name)]


def _require_readable_workbook(raw: bytes, name: str) -> None:
    """Refuse a zip archive that is no workbook, is too large, or has an uncomputed formula."""
    with zipfile.ZipFile(io.BytesIO(raw)) as archive:
        if "xl/workbook.xml" not in archive.namelist():
            cause = "this is an archive or a workbook other than xlsx: unpack it, or save it as CSV"
            raise file_error(name, cause)
        # The declared sizes can be trusted, because zipfile unpacks no more than they say.
        if sum(member.file_size for member in archive.infolist()) > MOST_UNPACKED:
            raise too_large_error(name)
        for member in archive.namelist():
            if not member.startswith("xl/worksheets/"):
                continue
            if cell := _UNCOMPUTED_CELL.search(archive.read(member)):
                cause = f"the formula in cell {cell[1].decode()} has no value"
                raise file_error(name, f"{cause}: open the workbook in Excel and save it")


def _sheets_as_csv(raw: bytes, name: str) -> Iterator[tuple[str, str]]:
    """The title and the text of each visible sheet."""
    import openpyxl

    workbook = openpyxl.load_workbook(io.BytesIO(raw), read_only=True, data_only=True)
    cells_read = 0
    for sheet in workbook.worksheets:
        if sheet.sheet_state != "visible":
            continue
        # Some programs declare wrong dimensions, and openpyxl would cut the rows to them.
        sheet.reset_dimensions()
        text = io.StringIO()
        writer = csv.writer(text, lineterminator="\n")
        for row in sheet.iter_rows(values_only=True):
            # A row counts as one cell more, so that empty rows are limited too.
            cells_read += len(row) + 1
            if cells_read > MOST_UNPACKED // _BYTES_PER_CELL:
                raise too_large_error(name)
            writer.writerow(_csv_cells(row))
        yield sheet.title, text.getvalue()


def _csv_cells(row: Iterable[Any]) -> list[str]:
    cells = list(map(_cell_text, row))
    if not any(cells):
        return []
    if len(cells) == 1:
        # An empty second cell gives the line a comma, which marks it as a row of a table.
        cells.append("")
    return cells


def _cell_text(value: Any) -> str:
    """A cell's value on one line, with 7.0 written as 7."""
    if value is None:
        return ""
    if isinstance(value, float) and value.is_integer():
        return str(int(value))
    return " ".join(str(value).splitlines())
