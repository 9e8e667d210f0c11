"""Files compressed with gzip, bzip2 or xz, known by their first bytes."""

import io
import re
import zlib
from importlib import import_module
from typing import Any, BinaryIO, cast

from hardties.readers.text.document import Document
from smti.errors import InputError

#: The most bytes that a compressed file or a workbook may unpack to.
MOST_UNPACKED = 100_000_000

_MARKS = {
    "gzip": re.compile(rb"\x1f\x8b"),
    "bz2": re.compile(rb"BZh[1-9](?:1AY&SY|\x17rE8P\x90)"),
    "lzma": re.compile(rb"\xfd7zXZ"),
}


def unpacked(stream: BinaryIO, name: str) -> BinaryIO:
    """The stream itself, or one that unpacks it as it is read."""
    buffered: Any = (
        stream
        if hasattr(stream, "peek")
        else io.BufferedReader(cast(Any, io.BytesIO(stream.read())))
    )
    opening = buffered.peek(10)
    for module, mark in _MARKS.items():
        if mark.match(opening):
            library = import_module(module)
            faults = OSError, EOFError, zlib.error, getattr(library, "LZMAError", OSError)
            return io.BufferedReader(_Limited(library.open(buffered), faults, Document("", name)))
    return cast(BinaryIO, buffered)


def too_large(place: Document) -> InputError:
    cause = f"unpacked, it is past the limit of {MOST_UNPACKED // 10**6} MB"
    return place.error(None, f"{cause}; if it is meant to be, give it as plain text")


class _Limited(io.RawIOBase):
    def __init__(self, stream: Any, faults: tuple[type[Exception], ...], place: Document) -> None:
        self._stream, self._faults, self._place, self._count = stream, faults, place, 0

    def readable(self) -> bool:
        return True

    def readinto(self, buffer: Any) -> int:
        try:
            count: int = self._stream.readinto(buffer)
        except self._faults:
            raise self._place.error(None, "the compressed data is damaged or cut off") from None
        self._count += count
        if self._count > MOST_UNPACKED:
            raise too_large(self._place)
        return count
