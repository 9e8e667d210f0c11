"""Writing files so that none is ever seen half written.

The content goes into a *draft*, a hidden file in the same folder, which then replaces the target.
"""

import errno
import os
import secrets
import shutil
from collections.abc import Iterable
from contextlib import suppress
from pathlib import Path

from smti.errors import InputError

# An error quotes so many characters on each side of the one that cannot be encoded.
_CONTEXT = 20
# To ``os.chown``, this means that the owner or the group stays as it is.
_UNCHANGED = -1


def write_text(path: str | os.PathLike[str], pieces: Iterable[str]) -> None:
    """Stream UTF-8 text to ``path``, which changes all at once or not at all."""
    write_bytes(path, map(encoded, pieces))


def encoded(text: str) -> bytes:
    """The text as UTF-8. Half of a surrogate pair, such as JSON's "\\ud800", is an InputError."""
    try:
        return text.encode()
    except UnicodeEncodeError as error:
        start = max(error.start - _CONTEXT, 0)
        excerpt = text[start : error.end + _CONTEXT].strip()
        raise InputError(f"{excerpt!a} holds a lone surrogate, which is not a character") from None


def write_bytes(path: str | os.PathLike[str], pieces: Iterable[bytes]) -> None:
    """Stream bytes to ``path``, which changes all at once or not at all."""
    path = Path(path)
    if path.exists() and not path.is_file():
        # A device or a pipe must be written to, not replaced.
        with path.open("wb") as stream:
            stream.writelines(pieces)
        return
    target = path.resolve()
    draft = target.with_name(f".{secrets.token_hex(6)}.partial")
    try:
        with draft.open("xb") as stream:
            # A rename would replace even a file that is read-only.
            if target.exists() and not os.access(target, os.W_OK):
                raise PermissionError(errno.EACCES, os.strerror(errno.EACCES))
            # The permissions are set before the draft holds anything that may be private.
            inherit_permissions(draft, target)
            stream.writelines(pieces)
        draft.replace(target)
    except OSError as error:
        # The message should name the caller's path, and not the draft.
        raise OSError(error.errno, error.strerror, str(path)) from error
    finally:
        draft.unlink(missing_ok=True)


def inherit_permissions(draft: Path, old: Path) -> None:
    """Give a draft the permissions and owners of the file that it will replace, if there is one."""
    if not old.is_file():
        return
    status = old.stat()
    if hasattr(os, "chown"):
        # Only root may change a file's owner, but anybody may choose among their own groups.
        # So the two are set separately, and either may fail.
        with suppress(OSError):
            os.chown(draft, _UNCHANGED, status.st_gid)
        with suppress(OSError):
            os.chown(draft, status.st_uid, _UNCHANGED)
    # This copies access control lists too. Some file systems have no permissions to set.
    with suppress(OSError):
        shutil.copystat(old, draft)
        # The old file's times were copied as well, but the draft is new.
        os.utime(draft)
