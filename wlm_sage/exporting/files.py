"""Files that are written whole or not at all."""

import errno
import os
import stat
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from typing import Any, BinaryIO

from wlm_sage.errors import shown

_DESCRIPTORS = ("/dev/stdout", "/dev/stderr", "/dev/fd/", "/proc/self/fd/")


def file_name(path: Any) -> str:
    """Return the name of a file that a user gives."""
    if not isinstance(path, str | os.PathLike):
        raise TypeError(f"a file must be given by its name, not as {shown(path)}")
    name = os.path.expanduser(os.fsdecode(path))
    if not name or "\0" in name:
        raise ValueError(f"{shown(name)} is no name of a file")
    return name


@contextmanager
def _replacing(name: str) -> Iterator[BinaryIO]:
    """Yield a new file beside ``name``, which takes its place if all goes well."""
    if name.endswith(os.sep):
        raise IsADirectoryError(errno.EISDIR, os.strerror(errno.EISDIR))
    try:
        mode = os.stat(name).st_mode
    except FileNotFoundError:
        mode = None
    if name.startswith(_DESCRIPTORS) or (mode is not None and not stat.S_ISREG(mode)):
        with open(name, "ab") as stream:  # a pipe or a device must not be replaced
            yield stream
        return
    if mode is not None and not os.access(name, os.W_OK):
        raise PermissionError(errno.EACCES, os.strerror(errno.EACCES))
    target = os.path.realpath(name)
    draft = os.path.join(os.path.dirname(target), f".wlm-{os.urandom(8).hex()}.part")
    try:
        with open(draft, "xb") as stream:
            if mode is not None:
                os.chmod(draft, stat.S_IMODE(mode))
            yield stream
            stream.flush()
            os.fsync(stream.fileno())
        os.replace(draft, target)
    finally:
        with suppress(OSError):
            os.unlink(draft)


def write_whole(path: Any, pieces: Iterable[str | bytes]) -> None:
    """
    Write text, as UTF-8, or bytes piece by piece. After any failure an old file is as it was.

    The file is opened before the first piece is asked for, so a bad path costs no computation.
    """
    name, producing = file_name(path), False
    try:
        with _replacing(name) as stream:
            producing = True
            for piece in pieces:
                producing = False
                stream.write(piece.encode() if isinstance(piece, str) else piece)
                producing = True
            producing = False
    except OSError as error:
        if producing:
            raise
        raise OSError(error.errno, f"cannot write {name!r}: {error.strerror}") from None
