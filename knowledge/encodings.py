"""Bytes to text, for every file that people save."""

import codecs
import re
from pathlib import Path

from faultwise.knowledge.errors import InputError

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_SAMPLE_BYTES = 200_000
_HIGH_BYTE = re.compile(rb"[\x80-\xff]")
_PUNCTUATION = re.compile("[\u00a0«»„“”‘’–—…№°µ±·•€™®©‰]")
_CAPITAL, _SMALL = "[А-ЯЁІЇЄҐ]", "[а-яёіїєґ]"
_CYRILLIC_WORD = re.compile(f"{_CAPITAL}*{_SMALL}*|{_SMALL}{{1,2}}{_CAPITAL}{{1,2}}|(?:{_CAPITAL}*{_SMALL}{{2,}})+")
_UNIT_LIKE = re.compile(f"{_CAPITAL}{_SMALL}{_CAPITAL}{{1,2}}|[кмп]{{1,2}}{_CAPITAL}{_SMALL}")  # ТмГ, кВт
# The two bytes of a usual letter in GB 2312 or KS X 1001, in Big5, and in Shift JIS.
_EAST_ASIAN = (
    rb"[\xa1\xa3\xb0-\xd7][\xa1-\xfe]",
    rb"[\xa1\xa4-\xc6][\x40-\x7e\xa1-\xfe]",
    rb"[\x81-\x83\x88-\x98][\x40-\x7e\x80-\xfc]",
)
_WHOLE_WORD = re.compile(f"[«„“№°]?(?:{_CAPITAL}*{_SMALL}*|{_UNIT_LIKE.pattern})[»“”№°…]?")


def first_bytes(file: Path, count: int) -> bytes:
    """No more is read, so that a file past a limit of size is refused at once."""
    try:
        with file.open("rb") as stream:
            return stream.read(count)
    except OSError as error:
        raise InputError(f"{file}: cannot be read: {error.strerror}.") from None


def detect_encoding(data: bytes) -> str | None:
    """UTF-8, UTF-16 with or without a mark, cp1251 or cp1252. None if the text fits none of them."""
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return encoding
    head = data[:4096].rstrip(b"\0")
    even, odd = head[::2].count(0), head[1::2].count(0)
    if max(even, odd) > len(head) // 10 and min(even, odd) < max(even, odd) / 4:
        return "utf-16-le" if odd > even else "utf-16-be"
    if data.isascii():
        return "utf-8"
    first = _HIGH_BYTE.search(data)
    start = max(first.start() - 1, 0) if first else 0
    sample = data[start : start + _SAMPLE_BYTES]
    as_utf8 = codecs.getincrementaldecoder("utf-8")("replace").decode(sample)
    broken = as_utf8.count("\ufffd")
    if len(as_utf8) - len(as_utf8.encode("ascii", "ignore")) - broken >= broken:
        return "utf-8"
    return None if _is_east_asian(sample) else _code_page(sample)


def _is_east_asian(sample: bytes) -> bool:
    """A few short names in such a code page can pass for Cyrillic letters among signs, but seldom for whole words."""
    for letter in _EAST_ASIAN:
        if re.fullmatch(rb"(?:[\x00-\x7f]++|%b)*+" % letter, sample):
            runs = (run.decode("cp1251", "replace") for run in re.findall(rb"(?:%b){2,}" % letter, sample))
            if not all(_WHOLE_WORD.fullmatch(word) for run in runs for word in re.split("[\u00a0–—]", run)):
                return True
    return False


def _code_page(sample: bytes) -> str | None:
    # Accents stand inside words of Latin letters; Cyrillic letters stand with each other.
    text = _PUNCTUATION.sub(" ", sample.decode("cp1251", "replace"))
    western = cyrillic = neither = 0
    for match in re.finditer(r"[^\x00-\x7f]+", text):
        word, before, after = match[0], text[match.start() - 1 : match.start()], text[match.end() : match.end() + 1]
        if len(word) <= 2 and (before.isalpha() or after.islower() or (word in "ІіЧ" and before.isdigit())):
            western += len(word)
        elif _CYRILLIC_WORD.fullmatch(word) or _UNIT_LIKE.fullmatch(word):
            cyrillic += len(word)
        else:
            neither += len(word)
    if neither > (western + cyrillic) / 3:
        return None
    return "cp1251" if cyrillic > western or (b"\xb9" in sample and not western) else "cp1252"


def decode(data: bytes, file: str, encoding: str | None = None, *, remedy: str = "Save the file as UTF-8.") -> str:
    """The text of `file`, whose content is `data`. A byte-order mark outranks `encoding`."""
    if encoding is None or data.startswith(tuple(mark for mark, _ in _MARKS)):
        encoding = detect_encoding(data)
    if encoding is None:
        raise InputError(f"{file}: the text's encoding is not UTF-8, UTF-16, cp1251 or cp1252. {remedy}")
    try:
        return data.decode(encoding).removeprefix("\ufeff")
    except LookupError:
        raise InputError(f"unknown encoding {encoding!r}. Usual ones are utf-8, cp1251, cp1252 and gbk.") from None
    except UnicodeDecodeError as error:
        line = data[: error.start].decode(encoding, "replace").count("\n") + 1
        cause = "it ends in the middle of a letter" if error.end >= len(data) else f"this is not {encoding} text"
        raise InputError(f"{file}:{line}: {cause} (byte {error.start}). {remedy}") from None
