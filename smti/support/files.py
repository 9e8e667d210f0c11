"""Writing files so that none is ever seen half written."""

import errno
import os
import secrets
import shutil
from collections.abc import Iterable
from contextlib import suppress
from pathlib import Path

from smti.errors import InputError


def write_text(path: str | os.PathLike[str], pieces: Iterable[str]) -> None:
    """Stream UTF-8 text to ``path``, which changes all at once or not at all."""
    write_bytes(path, map(encoded, pieces))


def encoded(text: str) -> bytes:
    """As UTF-8, which has no bytes for half of a surrogate pair, such as JSON's "\\ud800"."""
    try:
        return text.encode()
    except UnicodeEncodeError as error:
        near = text[max(error.start - 20, 0) : error.end + 20].strip()
        raise InputError(f"{near!a} holds a lone surrogate, which is not a character") from None


def write_bytes(path: str | os.PathLike[str], pieces: Iterable[bytes]) -> None:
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
            if target.exists() and not os.access(target, os.W_OK):
                raise PermissionError(errno.EACCES, os.strerror(errno.EACCES))
            # Before the draft holds anything private.
            inherit_permissions(draft, target)
            stream.writelines(pieces)
        draft.replace(target)
    except OSError as error:
        raise OSError(error.errno, error.strerror, str(path)) from error
    finally:
        draft.unlink(missing_ok=True)


def inherit_permissions(draft: Path, old: Path) -> None:
    """Give a draft the permissions and owners of the file that it will replace, if there is one."""
    if not old.is_file():
        return
    status = old.stat()
    if hasattr(os, "chown"):
        # Only root may give a file away, but its group can be any of ours.
        for owners in (-1, status.st_gid), (status.st_uid, -1):
            with suppress(OSError):
                os.chown(draft, *owners)
    # This copies access control lists too. Some file systems have no permissions to set.
    with suppress(OSError):
        shutil.copystat(old, draft)
        os.utime(draft)
