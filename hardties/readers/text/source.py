"""From a path or standard input to documents, whatever the compression and the encoding.

``load`` takes all the steps: it opens and unpacks the file with ``opened``, and turns its bytes
into documents with ``documents_in``.
"""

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
from hardties.readers.text.document import Document, file_error
from smti.errors import InputError

# UTF-32 comes first, because its little-endian mark begins with that of UTF-16.
_BYTE_ORDER_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
    codecs.BOM_UTF8: "utf-8",
}
_XML_ENCODING = re.compile(rb"""<\?xml[^>]{0,80}encoding=["']([\w-]+)""")
_UTF16_SAMPLE_BYTES = 400

# An xlsx workbook is a zip archive.
_ZIP_SIGNATURE = b"PK\x03\x04"
# Office uses this container for its old formats, and for any workbook with a password.
_XLS_SIGNATURE = b"\xd0\xcf\x11\xe0"
# The signatures of gzip, xz, bzip2, Zstandard, 7-Zip and tar. The first three remain after
# ``opened`` only if the file was compressed twice.
_ARCHIVE_SIGNATURE = re.compile(
    rb"\x1f\x8b|\xfd7zXZ|BZh[1-9]1AY&SY|\x28\xb5\x2f\xfd|7z\xbc\xaf|(?s:.{257})ustar[\0 ]"
)
_CONTROL_CHARACTER = re.compile("[\x00-\x08]")
# Python's "surrogateescape" decodes an invalid byte as this code point plus the byte.
_ESCAPED_BYTES_START = 0xDC00


def name_of(source: Source) -> str:
    """What messages call the source."""
    return "standard input" if source == "-" else os.fspath(source)


def load(source: Source) -> Document:
    """The text of a file, or the first sheet of a workbook."""
    with opened(source) as stream:
        first, *others = documents_in(stream.read(), name_of(source))
    if others:
        first.warn(None, "read only this sheet, the first of the workbook")
    return first


@contextmanager
def opened(source: Source) -> Iterator[BinaryIO]:
    """The bytes of a file or of standard input, unpacked if they are compressed."""
    name = name_of(source)
    if source == "-":
        # A program may have replaced standard input with a stream of text, which has no buffer.
        stdin = getattr(sys.stdin, "buffer", None) or io.BytesIO(sys.stdin.read().encode())
        yield unpacked(stdin, name)
        return
    try:
        stream = Path(source).open("rb")  # noqa: SIM115 (the try must not cover the caller's code)
    except (OSError, ValueError) as error:
        raise InputError(f"{name}: {getattr(error, 'strerror', error)}") from error
    with stream:
        yield unpacked(stream, name)


def documents_in(raw: bytes, name: str) -> list[Document]:
    """One document for a text file, or one for each sheet of a workbook."""
    if not raw.startswith(_ZIP_SIGNATURE):
        return [decoded(raw, name)]
    # Few files are workbooks, so only they pay for this import.
    from hardties.readers.text.workbook import sheets_in

    return sheets_in(raw, name)


def decoded(raw: bytes, name: str) -> Document:
    """The text in the encoding that the bytes show, or else in UTF-8 and then Windows-1252."""
    _require_no_archive(raw, name)
    encoding = _evident_encoding(raw)
    first_line_not_utf8 = None
    try:
        text = raw.decode(encoding or "utf-8")
    except UnicodeDecodeError as error:
        line = raw.count(b"\n", 0, error.start) + 1
        if encoding:
            cause = f"the {encoding.upper()} text is damaged or cut off"
            raise file_error(name, cause, line) from None
        text = _decode_with_windows_1252(raw)
        first_line_not_utf8 = line
    document = Document(text, name)
    if found := _CONTROL_CHARACTER.search(document.text):
        raise document.error(document.line_at(found.start()), "this is binary data, not text")
    if first_line_not_utf8:
        message = "not UTF-8, so read as Windows-1252; check accented names"
        document.warn(first_line_not_utf8, message)
    return document


def _require_no_archive(raw: bytes, name: str) -> None:
    """Refuse the binary files for which there is better advice than that they are not text."""
    if raw.startswith(_XLS_SIGNATURE):
        cause = "this is an xls workbook, or has a password: save it as xlsx or CSV"
        raise file_error(name, cause)
    if _ARCHIVE_SIGNATURE.match(raw):
        cause = "this is an archive other than gzip, bzip2 or xz of one file: unpack it"
        raise file_error(name, cause)


def _evident_encoding(raw: bytes) -> str | None:
    """The encoding that shows in a byte-order mark, in zero bytes or in an XML declaration."""
    for mark, encoding in _BYTE_ORDER_MARKS.items():
        if raw.startswith(mark):
            return encoding
    return _unmarked_utf16(raw) or _xml_encoding(raw)


def _unmarked_utf16(raw: bytes) -> str | None:
    """Recognise UTF-16 by the zero byte that goes with each ASCII character.

    The zeros must be an eighth of the bytes, and nearly all at even or all at odd positions.
    """
    sample = raw[:_UTF16_SAMPLE_BYTES]
    even_zeros = sample[0::2].count(0)
    odd_zeros = sample[1::2].count(0)
    fewer, more = sorted([even_zeros, odd_zeros])
    if more > 4 * fewer and 8 * more >= len(sample):
        return "utf-16-be" if even_zeros > odd_zeros else "utf-16-le"
    return None


def _xml_encoding(raw: bytes) -> str | None:
    """The encoding that an XML file declares, if the declaration itself can be read in it."""
    declaration = _XML_ENCODING.match(raw)
    if not declaration:
        return None
    encoding = declaration[1].decode()
    try:
        return encoding if b"<?xml".decode(encoding) == "<?xml" else None
    except (LookupError, ValueError):
        return None


def _decode_with_windows_1252(raw: bytes) -> str:
    """Decode as UTF-8 whatever is valid so, and only the other bytes as Windows-1252.

    A file that was pasted together from several may have both encodings.
    """
    # Five bytes mean nothing in Windows-1252. They are read as Latin-1, so that names which differ
    # in them stay different.
    characters = {
        _ESCAPED_BYTES_START + byte: bytes([byte]).decode("cp1252", "ignore") or chr(byte)
        for byte in range(128, 256)
    }
    return raw.decode("utf-8", "surrogateescape").translate(characters)
