"""Users' files: their names and encodings, strict JSON, and reading and writing them whole."""

import errno
import json
import os
import re
import stat
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager, suppress
from typing import BinaryIO

from wlm_sage import limits
from wlm_sage.errors import shown

_DESCRIPTORS = ("/dev/stdout", "/dev/stderr", "/dev/fd/", "/proc/self/fd/")
_BLOCK = 1 << 20
SURVEY_FORMAT = "wlm_sage survey"
_SURVEY_START = re.compile(rb'\W*{.*"format":\s*"%s"' % SURVEY_FORMAT.encode())


def file_name(path: object) -> str:
    """Return the name of a file that a user gives."""
    if not isinstance(path, str | os.PathLike):
        raise TypeError(f"a file must be given by its name, not as {shown(path)}")
    name = os.path.expanduser(os.fsdecode(path))
    if not name or "\0" in name:
        raise ValueError(f"{shown(name)} is not the name of a file")
    return name


def read_whole(name: str, bytes_per_byte: int, instead: str) -> bytes:
    """
    Return all of the file ``name``, which may be a pipe.

    The caller needs ``bytes_per_byte`` of memory for each byte of it. If that is past the limit,
    the file is refused with the advice ``instead``.
    """
    data = bytearray()
    with open(name, "rb") as stream:
        size = os.fstat(stream.fileno()).st_size
        while block := stream.read(_BLOCK):
            data += block
            memory = bytes_per_byte * max(size, len(data))
            limits.check(f"reading {shown(name)}", memory=memory, instead=instead)
    return bytes(data)


def decoded_pieces(pieces: Iterable[bytes]) -> Iterator[str]:
    """Yield the text of the ``pieces`` of a typed file: UTF-8, or UTF-16 with a byte-order mark."""
    import webencodings

    try:
        yield from webencodings.iter_decode(pieces, "utf-8", errors="strict")[0]
    except UnicodeError:
        raise ValueError("it is not UTF-8 text: save it as UTF-8 (in Excel, CSV UTF-8)") from None


def text_of_bytes(data: bytes) -> str:
    """Return the text of all the ``data`` of a typed file, as :func:`decoded_pieces` reads it."""
    return "".join(decoded_pieces([data]))


def _unique_keys(pairs: list[tuple[str, object]]) -> dict[str, object]:
    fields: dict[str, object] = {}
    for name, value in pairs:
        if name in fields:
            raise ValueError(f"an object in it has the same key twice: {shown(name)}")
        fields[name] = value
    return fields


def load_json(data: bytes, number: Callable[[str], object] = float) -> object:
    """
    Return the value of a JSON text in any of its encodings, or raise ``ValueError``.

    A repeated key is refused, since readers differ on it. ``number`` reads what is not an integer.
    """
    try:
        return json.loads(
            data, object_pairs_hook=_unique_keys, parse_float=number, parse_constant=number
        )
    except RecursionError:
        raise ValueError("it is nested too deeply") from None
    except (json.JSONDecodeError, UnicodeError) as error:
        raise ValueError(f"it is not JSON, or is cut short ({error})") from None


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
    with suppress(OSError), open(name, "rb") as old:
        if _SURVEY_START.match(old.read(1000)):
            raise ValueError(f"{name!r} holds the results of a survey: write to another file")
    from wlm_sage import _sage  # noqa: F401

    from sage.misc.temporary_file import atomic_write

    # The stream is closed here: on a full disk Sage's own flush would fail, and leave its draft.
    with atomic_write(name, binary=True) as stream, stream:
        if mode is not None:
            os.chmod(stream.name, stat.S_IMODE(mode))
        yield stream
        stream.flush()
        os.fsync(stream.fileno())


def write_whole(path: object, pieces: Iterable[str | bytes]) -> None:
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
