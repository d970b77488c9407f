"""Tells which stored readings came from a file's content, when the file or the way to read it has changed since."""

import hashlib
from collections.abc import Iterator
from pathlib import Path

import numpy as np

from faultwise.monitoring.store.blocks import Packed
from faultwise.monitoring.store.files import Version
from faultwise.monitoring.store.merging import found_in

_CHUNK_BYTES = 1 << 20
_FEWEST_VALUES = 3  # a gas that reads zero agrees with any file


def has_moved(earlier: Version, now: Version) -> bool:
    """Of one content. A renamed file keeps its time of writing, and another asset's with that content has its own."""
    path = Path(earlier.path)
    if earlier.written_ns is None:  # the first release kept no such time
        return path.name == Path(now.path).name and not path.exists()
    if earlier.written_ns != now.written_ns:
        return False
    try:
        return path.stat().st_mtime_ns != earlier.written_ns
    except OSError:
        return True


def has_grown(earlier: Version, file: Path) -> bool:
    """Whether the file starts with just that content."""
    if not file.is_file():  # a pipe can be read only once
        return False
    size, digest, done = earlier.size_bytes, hashlib.sha256(), 0
    for piece in _pieces(file, size):
        digest.update(piece)
        done += len(piece)
        if size in (None, done) and digest.hexdigest() == earlier.sha256:
            return True
    return False


def _pieces(file: Path, size: int | None) -> Iterator[bytes]:
    """Up to that size or, if it is not known, line by line."""
    with file.open("rb") as stream:
        if size is None:
            yield from stream
        else:
            yield from (stream.read(min(_CHUNK_BYTES, size - start)) for start in range(0, size, _CHUNK_BYTES))


def files_repeated(stored: Packed, rows: Packed) -> list[int]:
    """The files of which `rows` repeat every one of these stored readings, and too exactly for chance."""
    is_found = found_in(stored, rows)
    owns = ((file, stored["file"] == file) for file in np.unique(stored["file"][is_found]).tolist())
    return [
        file for file, own in owns if is_found[own].all() and len(np.unique(stored["value"][own])) >= _FEWEST_VALUES
    ]
