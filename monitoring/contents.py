"""What export files hold, with the hash of just that content. Many small ones are read ahead on several cores."""

import hashlib
import os
import secrets
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from itertools import accumulate
from pathlib import Path
from stat import S_ISREG
from typing import NamedTuple

from faultwise.knowledge import InputError
from faultwise.monitoring.exports.reader import Export, ReadOptions, read_export
from faultwise.monitoring.exports.register import Register
from faultwise.tables.cores import on_cores

_SMALL_BYTES = 1_000_000  # a larger file is worth threads of its own
_FILES_AHEAD, _BYTES_AHEAD = 1000, 50_000_000
_FILES_WORTH_A_CORE = 15
_USUAL_PACKING = 10


class Content(NamedTuple):
    stamp: str
    sha256: str
    export: Export


def stamp_of(state: os.stat_result) -> str:
    return f"{state.st_size} {state.st_mtime_ns} {state.st_ctime_ns}"


def sha256_of(file: Path) -> str:
    if not file.is_file():  # a pipe can be read only once
        return _unknown_content()
    with file.open("rb") as stream:
        return hashlib.file_digest(stream, "sha256").hexdigest()


def _unknown_content() -> str:
    return f"unknown {secrets.token_hex(8)}"


class ContentReader:
    def __init__(self, register: Register, options: ReadOptions, cores: int) -> None:
        self.register, self.options, self.cores = register, options, cores
        self._ahead: dict[Path, Content | None] = {}

    def in_turn(self, files: Sequence[Path], looks_new: Callable[[Path, os.stat_result], bool]) -> Iterator[Path]:
        """Gives each file, once those about it that look new have been read."""
        start = 0
        while batch := files[start : start + _FILES_AHEAD]:
            if self.cores > 1 and len(batch) >= 2 * _FILES_WORTH_A_CORE:
                sizes = [_size_ahead(file, looks_new) for file in batch]
                batch = batch[: sum(total <= _BYTES_AHEAD for total in accumulate(sizes))]
                new = [file for file, size in zip(batch, sizes, strict=False) if size]
                contents = on_cores(self._read_each, new, min(self.cores, len(new) // _FILES_WORTH_A_CORE))
                self._ahead = dict(zip(new, contents, strict=True))
            yield from batch
            start += len(batch)

    def read(self, file: Path, state: os.stat_result) -> Content:
        if (ahead := self._ahead.pop(file, None)) and ahead.stamp == stamp_of(state):
            return ahead
        if state.st_size < _SMALL_BYTES:
            sha256, export = sha256_of(file), read_export(file, self.register, self.options)
        else:
            with ThreadPoolExecutor(1) as beside:
                hashing = beside.submit(sha256_of, file)
                export, sha256 = read_export(file, self.register, self.options), hashing.result()
        if stamp_of(file.stat()) != stamp_of(state):  # it is being written, so the hash may be of another content
            sha256 = _unknown_content()
        return Content(stamp_of(state), sha256, export)

    def _read_each(self, files: Sequence[Path]) -> list[Content | None]:
        """None for one that fails: it says why in its turn."""
        contents: list[Content | None] = [None] * len(files)
        for place, file in enumerate(files):
            with suppress(InputError, OSError):
                contents[place] = self.read(file, file.stat())
        return contents


def _size_ahead(file: Path, looks_new: Callable[[Path, os.stat_result], bool]) -> int:
    """The bytes that it may unpack to; 0 for a file that is left to its turn."""
    with suppress(InputError, OSError):
        state = file.stat()
        if S_ISREG(state.st_mode) and state.st_size < _SMALL_BYTES and looks_new(file, state):
            return state.st_size * (1 if file.suffix.lower() in (".csv", ".tsv", ".txt") else _USUAL_PACKING)
    return 0
