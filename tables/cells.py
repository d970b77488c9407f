"""One column's cells, kept as Arrow text.

`pyarrow.array` and `to_numpy` import pandas, which is slow to load, so arrays cross over through their buffers.
"""

import re
import unicodedata
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import accumulate
from typing import Any

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc
from numpy.typing import NDArray

Indices = NDArray[np.signedinteger[Any]]
Flags = NDArray[np.bool_]

FEW_ROWS = 1000
_GLANCE_STEP = 101  # a prime, so that it keeps step with no cycle of signals or hours

_INVISIBLE = re.compile(r"\x1b\[[\d;]*m|[\x00-\x08\x0e-\x1f\x7f\u200b\u200e\u200f\ufeff]")
_KEPT_AS_TEXT = re.compile(r"'('*[=+\-@].*)|=\"([^\"]*)\"", re.DOTALL)


def cleaned(text: str) -> str:
    """A cell without outer spaces, invisible marks, and the guard that keeps a spreadsheet from evaluating it."""
    if not (text.isascii() and text.isprintable()):
        text = unicodedata.normalize("NFC", _INVISIBLE.sub("", text))
    text = text.strip()
    if text[:1] in "'=" and (guarded := _KEPT_AS_TEXT.fullmatch(text)):
        return str(guarded[1] or guarded[2])
    return text


def arrow_text(texts: Sequence[str]) -> pa.Array:
    data = (joined := "".join(texts)).encode("utf-8", "replace")
    sizes = map(len, texts) if len(data) == len(joined) else (len(text.encode("utf-8", "replace")) for text in texts)
    offsets = np.fromiter(accumulate(sizes, initial=0), np.int32, len(texts) + 1)
    return pa.Array.from_buffers(pa.string(), len(texts), [None, pa.py_buffer(offsets), pa.py_buffer(data)])


def arrow_flags(flags: Flags) -> pa.Array:
    return pa.Array.from_buffers(pa.bool_(), len(flags), [None, pa.py_buffer(np.packbits(flags, bitorder="little"))])


def numpy_of(array: Any, dtype: type[np.generic]) -> NDArray[Any]:
    """A copy of an Arrow array of numbers or flags that has no nulls."""
    if dtype is np.bool_:
        array = array.cast(pa.uint8())
    chunks = array.chunks if isinstance(array, pa.ChunkedArray) else [array]
    size = np.dtype(dtype).itemsize
    parts = [np.frombuffer(part.buffers()[1], dtype, len(part), part.offset * size) for part in chunks if len(part)]
    return np.concatenate(parts) if parts else np.empty(0, dtype)


def matching(text: Any, pattern: str) -> Flags:
    """Which cells match the whole of a pattern, which must mean the same to RE2 and to Python."""
    if len(text) < 300:  # Arrow compiles the pattern at every call, which costs more than a few cells do
        test = re.compile(pattern, re.ASCII).fullmatch
        return np.array([test(cell) is not None for cell in text.to_pylist()], np.bool_)
    return numpy_of(pc.match_substring_regex(text, f"^(?:{pattern})$"), np.bool_)


def used_codes(codes: Indices, count: int) -> Flags:
    """Which of the codes from 0 to `count` occur. In a long column, a glance mostly finds them all."""
    used = np.zeros(count, np.bool_)
    used[codes[::_GLANCE_STEP]] = True
    if not used.all():
        used[codes] = True
    return used


def rows_with(flags: Flags, codes: Indices) -> Flags:
    """Each row's flag, by its code."""
    return flags[codes] if flags.any() and not flags.all() else np.full(len(codes), flags.any())


def encoded(text: Any) -> tuple[pa.Array, NDArray[np.int32]]:
    """The distinct cells, and each row's place among them."""
    if len(text) == 0:
        return arrow_text([]), np.empty(0, np.int32)
    coded = text.unify_dictionaries() if pa.types.is_dictionary(text.type) else pc.dictionary_encode(text)
    chunks = coded.chunks if isinstance(coded, pa.ChunkedArray) else [coded]
    distinct = chunks[-1].dictionary
    codes = numpy_of(pa.chunked_array([chunk.indices for chunk in chunks]), np.int32)
    # A dictionary keeps the cells of rows that were dropped.
    if pa.types.is_dictionary(text.type) and not (used := used_codes(codes, len(distinct))).all():
        return distinct.filter(arrow_flags(used)), (np.cumsum(used, dtype=np.int32) - 1)[codes]
    return distinct, codes


def groups(codes: Indices) -> Iterator[tuple[int, Indices]]:
    """Each code that is not negative, with its rows in order."""
    if len(codes) == 0:
        return
    if (highest := int(codes.max())) < 20:
        yield from ((code, rows) for code in range(highest + 1) if len(rows := np.flatnonzero(codes == code)))
        return
    counts = np.bincount(codes + 1)
    order = np.argsort(codes.astype(np.int16) if highest < 2**15 else codes, kind="stable")  # 16 bits sort by radix
    ends = np.cumsum(counts)
    for code in np.flatnonzero(counts[1:]).tolist():
        yield code, order[ends[code] : ends[code + 1]]


@dataclass(frozen=True)
class Labels:
    """A column as its distinct cleaned texts, so that each is looked at once."""

    texts: list[str]
    codes: NDArray[np.int32]

    def __getitem__(self, row: int) -> str:
        return self.texts[int(self.codes[row])]


@dataclass(frozen=True)
class Cells:
    stored: pa.ChunkedArray
    """Each cell as written, and empty if blank: strings, or a dictionary of them where they repeat."""
    typed: NDArray[np.float64] | None = None
    """Where the file itself holds a number, as a workbook does, that number. NaN elsewhere."""

    def __len__(self) -> int:
        return len(self.stored)

    def __getitem__(self, row: int) -> str:
        return cleaned(self.stored[int(row)].as_py())

    @property
    def text(self) -> pa.ChunkedArray:
        return self.stored.cast(pa.string())

    @cached_property
    def listed(self) -> list[str]:
        """Every cell as written. For short columns, where a call to Arrow costs more than the cells do."""
        return list(self.stored.to_pylist())

    def at(self, rows: Indices) -> list[str]:
        """The cleaned cells of these rows."""
        if len(rows) < 100:
            return [self[row] for row in rows]
        keep = np.zeros(len(self), np.bool_)
        keep[rows] = True
        labels = self.where(keep).labels
        return [labels.texts[code] for code in labels.codes[np.searchsorted(np.flatnonzero(keep), rows)].tolist()]

    def holds(self, test: Callable[[Any], Any]) -> Flags:
        """Which rows pass an Arrow test of strings."""
        if not pa.types.is_dictionary(self.stored.type):
            parts = [numpy_of(test(chunk), np.bool_) for chunk in self.stored.chunks]
        else:
            passing = [numpy_of(test(chunk.dictionary), np.bool_) for chunk in self.stored.chunks]
            if not any(map(np.any, passing)) or all(map(np.all, passing)):
                return np.full(len(self), any(map(np.any, passing)))
            parts = [
                own[numpy_of(chunk.indices, np.int32)] for own, chunk in zip(passing, self.stored.chunks, strict=True)
            ]
        return np.concatenate([np.empty(0, np.bool_), *parts])

    def among(self, texts: Sequence[str]) -> Flags:
        if len(self) <= FEW_ROWS:
            return np.array(list(map(set(texts).__contains__, self.listed)), np.bool_)
        return self.holds(lambda text: pc.is_in(text, value_set=arrow_text(texts)))

    def filled(self) -> Flags:
        if len(self) <= FEW_ROWS:
            return np.array(list(map(bool, map(str.strip, self.listed))), np.bool_)
        return self.holds(lambda text: pc.binary_length(pc.utf8_trim_whitespace(text)).cast(pa.bool_()))

    def where(self, keep: Flags) -> "Cells":
        return Cells(self.stored.filter(arrow_flags(keep)), None if self.typed is None else self.typed[keep])

    def first(self, rows: int) -> "Cells":
        return Cells(self.stored.slice(0, rows), None if self.typed is None else self.typed[:rows])

    def head(self, rows: int) -> list[str]:
        first = self.listed[:rows] if "listed" in vars(self) else self.stored.slice(0, rows).to_pylist()
        return [cleaned(text) for text in first]

    @cached_property
    def labels(self) -> Labels:
        distinct, codes = encoded(self.stored)
        places: dict[str, int] = {}
        merged = [places.setdefault(cleaned(text), len(places)) for text in distinct.to_pylist()]
        return Labels(list(places), codes if len(places) == len(merged) else np.array(merged, np.int32)[codes])

    @classmethod
    def of_texts(cls, texts: Sequence[str]) -> "Cells":
        cells = cls(pa.chunked_array([arrow_text(texts)]))
        if len(texts) <= FEW_ROWS:
            vars(cells)["listed"] = list(texts)
        return cells

    @classmethod
    def of_values(cls, values: Sequence[object]) -> "Cells":
        """From the Python values of a workbook or of JSON."""
        typed = np.array([_number_or_nan(value) for value in values], np.float64)
        return cls(pa.chunked_array([arrow_text([as_text(value) for value in values])]), typed)


def _number_or_nan(value: object) -> float:
    is_number = isinstance(value, int | float) and not isinstance(value, bool) and abs(value) < 1e300
    return float(value) if is_number else np.nan  # type: ignore[arg-type]


def as_text(value: object) -> str:
    if isinstance(value, float) and value.is_integer() and abs(value) < 1e19:
        return str(int(value))
    return "" if value is None else str(value)
