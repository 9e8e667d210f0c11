"""Excel's workbooks, through openpyxl. Each sheet becomes the text of a CSV file."""

import csv
import io
import re
import warnings
import zipfile
from collections.abc import Iterator
from typing import Any

from hardties.readers.text.compression import MOST_UNPACKED, too_large
from hardties.readers.text.document import Document
from smti.errors import InputError

# A program that writes formulas need not compute them, and openpyxl then gives an empty cell.
_UNCOMPUTED = re.compile(
    rb'<c r="(\w+)"(?![^<>]*t="str")[^<>]*><f[^<>]*(?:/>|>[^<>]*</f>)(?:<v ?/>|<v></v>)?</c>'
)


def sheets(raw: bytes, name: str) -> list[Document]:
    """The visible sheets that hold something, with a line for each row."""
    place = Document("", name)
    try:
        with warnings.catch_warnings(action="ignore"):
            _require_plain_workbook(place, raw)
            texts = {title: text for title, text in _texts(place, raw) if text.strip()}
    except InputError:
        raise
    except Exception as error:
        # On damaged input zipfile and openpyxl raise errors of many kinds.
        raise place.error(None, f"the workbook or archive is damaged: {error!s:.100}") from None
    documents = []
    for title, text in texts.items():
        documents.append(Document(text, f"{name}, sheet {title}" if len(texts) > 1 else name))
        documents[-1].title = title
    return documents or [place]


def _require_plain_workbook(place: Document, raw: bytes) -> None:
    with zipfile.ZipFile(io.BytesIO(raw)) as archive:
        if "xl/workbook.xml" not in archive.namelist():
            cause = "this is an archive or a workbook other than xlsx: unpack it, or save it as CSV"
            raise place.error(None, cause)
        # zipfile unpacks no more than these declared sizes.
        if sum(member.file_size for member in archive.infolist()) > MOST_UNPACKED:
            raise too_large(place)
        for member in archive.namelist():
            if member.startswith("xl/worksheets/") and (
                found := _UNCOMPUTED.search(archive.read(member))
            ):
                cause = f"the formula in cell {found[1].decode()} has no value"
                raise place.error(None, f"{cause}: open the workbook in Excel and save it")


def _texts(place: Document, raw: bytes) -> Iterator[tuple[str, str]]:
    import openpyxl

    book = openpyxl.load_workbook(io.BytesIO(raw), read_only=True, data_only=True)
    cells = 0
    for sheet in book.worksheets:
        if sheet.sheet_state != "visible":
            continue
        # Programs declare wrong dimensions, and openpyxl would cut the rows to them.
        sheet.reset_dimensions()
        writer = csv.writer(text := io.StringIO(), lineterminator="\n")
        for row in sheet.iter_rows(values_only=True):
            if (cells := cells + len(row) + 1) > MOST_UNPACKED // 10:
                raise too_large(place)
            words = list(map(_spelled, row))
            writer.writerow(words + [""] * (len(words) == 1) if any(words) else [])
        yield sheet.title, text.getvalue()


def _spelled(value: Any) -> str:
    if isinstance(value, float) and value.is_integer():
        return str(int(value))
    return "" if value is None else " ".join(str(value).splitlines())
