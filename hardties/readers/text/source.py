"""From a path or standard input to text, whatever its encoding."""

import codecs
import io
import os
import re
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import BinaryIO

from hardties.readers.options import Source
from hardties.readers.text.compression import unpacked
from hardties.readers.text.document import Document
from smti.errors import InputError

# UTF-32 comes first: its little-endian mark begins with that of UTF-16.
_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
    codecs.BOM_UTF8: "utf-8",
}
_DECLARED = re.compile(rb"""<\?xml[^>]{0,80}encoding=["']([\w-]+)""")
_PACKED = re.compile(
    rb"\x1f\x8b|\xfd7zXZ|BZh[1-9]1AY&SY|\x28\xb5\x2f\xfd|7z\xbc\xaf|(?s:.{257})ustar[\0 ]"
)
_BINARY = re.compile("[\x00-\x08]")


def name_of(source: Source) -> str:
    return "standard input" if source == "-" else os.fspath(source)


@contextmanager
def opened(source: Source) -> Iterator[BinaryIO]:
    if source == "-":
        given = getattr(sys.stdin, "buffer", None) or io.BytesIO(sys.stdin.read().encode())
        yield unpacked(given, name_of(source))
        return
    try:
        stream = Path(source).open("rb")  # noqa: SIM115 (only opening is guarded)
    except (OSError, ValueError) as error:
        raise InputError(f"{name_of(source)}: {getattr(error, 'strerror', error)}") from error
    with stream:
        yield unpacked(stream, name_of(source))


def load(source: Source) -> Document:
    with opened(source) as stream:
        first, *others = documents_in(stream.read(), name_of(source))
    if others:
        first.warn(None, "read only this sheet, the first of the workbook")
    return first


def documents_in(raw: bytes, name: str) -> list[Document]:
    """The text, or each sheet of a workbook."""
    if not raw.startswith(b"PK\x03\x04"):
        return [decoded(raw, name)]
    from hardties.readers.text.workbook import sheets

    return sheets(raw, name)


def decoded(raw: bytes, name: str) -> Document:
    """Follow what the bytes say of their encoding; failing that, UTF-8 and then Windows-1252."""
    place = Document("", name)
    if raw.startswith(b"\xd0\xcf\x11\xe0"):
        raise place.error(
            None, "this is an xls workbook, or has a password: save it as xlsx or CSV"
        )
    if _PACKED.match(raw):
        raise place.error(
            None, "this is an archive other than gzip, bzip2 or xz of one file: unpack it"
        )
    marked, guessed_at = _marked_encoding(raw), None
    try:
        text = raw.decode(marked or "utf-8")
    except UnicodeDecodeError as error:
        line = raw.count(b"\n", 0, error.start) + 1
        if marked:
            raise place.error(line, f"the {marked.upper()} text is damaged or cut off") from None
        text, guessed_at = _windows_1252(raw), line
    document = Document(text, name)
    if found := _BINARY.search(document.text):
        raise document.error(document.line_at(found.start()), "this is binary data, not text")
    if guessed_at:
        document.warn(guessed_at, "not UTF-8, so read as Windows-1252; check accented names")
    return document


def _marked_encoding(raw: bytes) -> str | None:
    for mark, encoding in _MARKS.items():
        if raw.startswith(mark):
            return encoding
    # Without a mark, UTF-16 shows in the zero byte that goes with each ASCII character.
    even, odd = raw[0:400:2].count(0), raw[1:400:2].count(0)
    if max(even, odd) > 4 * min(even, odd) and 8 * max(even, odd) >= len(raw[:400]):
        return "utf-16-be" if even > odd else "utf-16-le"
    if declared := _DECLARED.match(raw):
        try:
            if b"<?xml".decode(declared[1].decode()) == "<?xml":
                return declared[1].decode()
        except (LookupError, ValueError):
            pass
    return None


def _windows_1252(raw: bytes) -> str:
    """Only for the bytes that are no UTF-8, since files get pasted together."""
    # Five bytes have no letter there; Latin-1 still keeps different names different.
    letters = {
        0xDC00 + byte: bytes([byte]).decode("cp1252", "ignore") or chr(byte)
        for byte in range(128, 256)
    }
    return raw.decode("utf-8", "surrogateescape").translate(letters)
