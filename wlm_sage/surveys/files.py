"""
Survey files: read, checked against a job, and appended to.

A file only grows, a line at a time, so a kill can leave nothing worse than a torn last line.
"""

import codecs
import errno
import fcntl
import hashlib
import io
import json
import os
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import BinaryIO

from wlm_sage.errors import shown
from wlm_sage.files.access import file_name
from wlm_sage.surveys import records
from wlm_sage.surveys.records import Header, Record

_HEADER_START = json.dumps({"format": records.FORMAT})[:-1].encode()
_HEADER_BYTES = 100_000


def survey_file(path: object) -> str:
    """Return the name of a file that a survey may be in, whether or not it exists."""
    name = file_name(path)
    if os.path.exists(name) and not os.path.isfile(name):
        raise ValueError(f"{name} is not an ordinary file, which a survey file must be")
    return name


def read(
    stream: BinaryIO, name: str, take: Callable[[Record], None], job: Callable[[Header], None]
) -> int:
    """
    Pass the header of a file to ``job`` and its records to ``take``, and return the length of
    what is whole: 0 if there is no header yet.

    A record is passed on unless its model has a result already. ``take`` and ``job`` may raise
    ``ValueError``; like any other fault, it comes out with the number of the line.
    """
    header, end, number = None, 0, 0
    results: dict[records.Pair, bytes] = {}
    # Until the header is seen this may be any file, such as a huge one without a line break.
    while line := stream.readline(-1 if header else _HEADER_BYTES):
        number += 1
        text = line.removeprefix(codecs.BOM_UTF8)
        if not text.strip():
            continue
        try:
            try:
                fields = records.load(text)
            except ValueError:
                start = records.RECORD_START if header else _HEADER_START
                if _is_torn(text, start) and not stream.read(1):
                    break
                raise
            if header is None:
                header = records.as_header(fields)
            elif records.is_header(fields):  # files were joined
                if records.as_header(fields) != header:
                    raise ValueError("it is the header of another job")
            elif _is_new(record := records.as_record(fields), results):
                take(record)
        except ValueError as error:
            what = "cannot use" if header else "no survey starts at"
            raise ValueError(f"{what} line {number} of {name}: {error}") from None
        if not end:
            job(header)
        end = stream.tell()
    return end


def _is_torn(text: bytes, start: bytes) -> bool:
    """Return whether ``text`` is the unfinished beginning of a line that begins with ``start``."""
    if text.endswith(b"\n") or b"\r" in text:
        return False
    cut = text.rstrip(b"\0")  # some file systems leave zeros after a power cut
    if not (cut.startswith(start) or start.startswith(cut)):
        return False
    try:
        _, stop = json.JSONDecoder().raw_decode(cut.decode("latin-1"))
    except (ValueError, RecursionError):
        return True
    return stop == len(cut) < len(text)  # a whole object with a fault is not the work of a kill


def _is_new(record: Record, results: dict[records.Pair, bytes]) -> bool:
    """Return whether the model has no result yet, and note a digest of the one that it gets."""
    known = results.get(record.model)
    if record.failure is None:
        digest = hashlib.sha256(json.dumps(record.result, sort_keys=True).encode()).digest()
        if results.setdefault(record.model, digest) != digest:
            raise ValueError("WLM({},{}) has another result further up".format(*record.model))
    return known is None


@contextmanager
def appending(
    name: str, header: Header, take: Callable[[Record], None], fingerprints: set[str | None] | None
) -> Iterator[Callable[[str], None]]:
    """
    Lock a file, pass its records to ``take``, and give a function that appends a line.

    The file must have the job of ``header`` and, if they are given, one of the ``fingerprints``.
    Nothing is written before the first new record, so a file that is refused stays as it was.
    """

    def same_job(found: Header) -> None:
        if found.job != header.job or (found.fingerprint is None) != (header.fingerprint is None):
            raise ValueError(
                f"{name} is a survey of {_described(found)}, not of {_described(header)}: "
                "choose another file"
            )
        if fingerprints is not None and found.fingerprint not in fingerprints:
            raise ValueError(
                f"{name} is a survey of another function called {shown(found.job)}, as far as its "
                "code and values and the versions of Python and wlm_sage tell. Choose another "
                "file, or pass check_code=False if it computes the same"
            )

    end: int | None = None  # of what is whole, until the first line is appended

    def append(line: str) -> None:
        nonlocal end
        if end is not None:
            stream.truncate(end)
            stream.seek(max(end - 1, 0))
            if not end:
                line = header.line() + line
            elif stream.read(1) != b"\n":
                line = "\n" + line
            end = None
        stream.write(line.encode())
        stream.flush()

    with open(name, "a+b") as stream:
        _lock(stream, name)
        stream.seek(0)
        end = read(stream, name, take, same_job)
        yield append
        os.fsync(stream.fileno())


def _described(header: Header) -> str:
    return f"the {'job' if header.fingerprint is None else 'function'} {shown(header.job)}"


def _lock(stream: io.BufferedRandom, name: str) -> None:
    """
    Keep other surveys out until the stream is closed or this process ends, however it ends.

    A lock by ``lockf`` would end as soon as this process closed any other stream of the file.
    """
    # A forked child, as of the user's pool, would share the lock and might outlive us.
    os.register_at_fork(after_in_child=stream.raw.close)
    try:
        fcntl.flock(stream, fcntl.LOCK_EX | fcntl.LOCK_NB)
    except OSError as error:  # any other error: a file system without locks, as on some clusters
        if error.errno in (errno.EACCES, errno.EAGAIN):
            raise OSError(f"another survey is writing to {name}") from None
