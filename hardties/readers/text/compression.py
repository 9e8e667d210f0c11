"""Files compressed with gzip, bzip2 or xz, which are recognised by their first bytes.

A small compressed file can unpack to more than fits in memory, so the unpacked size is limited.
"""

import io
import re
import zlib
from importlib import import_module
from typing import Any, BinaryIO, cast

from hardties.readers.text.document import file_error
from smti.errors import InputError

#: The most bytes that a compressed file or a workbook may unpack to.
MOST_UNPACKED = 100_000_000

# The first bytes of each kind of file, by the module of the standard library that unpacks it.
# A text could begin with "BZh1" too, so bzip2's signature includes the mark that follows it.
_SIGNATURES = {
    "gzip": re.compile(rb"\x1f\x8b"),
    "bz2": re.compile(rb"BZh[1-9](?:1AY&SY|\x17rE8P\x90)"),
    "lzma": re.compile(rb"\xfd7zXZ"),
}
_LONGEST_SIGNATURE = 10


def unpacked(stream: BinaryIO, name: str) -> BinaryIO:
    """The stream's bytes, unpacked as they are read if they are compressed.

    ``name`` is what errors call the file.
    """
    peekable: Any = stream
    if not hasattr(stream, "peek"):
        peekable = io.BufferedReader(cast(Any, io.BytesIO(stream.read())))
    first_bytes = peekable.peek(_LONGEST_SIGNATURE)
    for module, signature in _SIGNATURES.items():
        if signature.match(first_bytes):
            library = import_module(module)
            damage_errors = OSError, EOFError, zlib.error, getattr(library, "LZMAError", OSError)
            return io.BufferedReader(_LimitedStream(library.open(peekable), damage_errors, name))
    return cast(BinaryIO, peekable)


def too_large_error(name: str) -> InputError:
    """The error for a file that unpacks to more than ``MOST_UNPACKED`` bytes."""
    cause = f"unpacked, it is past the limit of {MOST_UNPACKED // 10**6} MB"
    return file_error(name, f"{cause}; if it is meant to be, give it as plain text")


class _LimitedStream(io.RawIOBase):
    """Passes on unpacked bytes, and raises ``InputError`` at damage or at the size limit."""

    def __init__(self, stream: Any, damage_errors: tuple[type[Exception], ...], name: str) -> None:
        self._stream = stream
        self._damage_errors = damage_errors
        self._name = name
        self._bytes_read = 0

    def readable(self) -> bool:
        return True

    def readinto(self, buffer: Any) -> int:
        try:
            count: int = self._stream.readinto(buffer)
        except self._damage_errors:
            raise file_error(self._name, "the compressed data is damaged or cut off") from None
        self._bytes_read += count
        if self._bytes_read > MOST_UNPACKED:
            raise too_large_error(self._name)
        return count
