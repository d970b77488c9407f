"""What each column of a table of cases is: a signal, a symptom, or something that would only leak the answer."""

import re
from collections import Counter
from collections.abc import Collection
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from faultwise.engine.learning.labels import id_of, is_healthy, is_unknown, tick_or_no
from faultwise.knowledge.headers import name_key
from faultwise.knowledge.laws import Floats
from faultwise.knowledge.loading.consistency import RESULT_COLUMNS
from faultwise.knowledge.operations import LOGIC
from faultwise.knowledge.schema import HEALTHY
from faultwise.knowledge.units import is_unit
from faultwise.tables import Kind, Table
from faultwise.tables.time_shapes import shape_of

MAX_LEVELS = 30

NAMES_A_UNIT = "names a unit, a batch or a case"
_MOST_OF = 0.8  # of a column's cells settle its kind; the rest are slips, and their rows are left out
_MOST_SLIPS = 0.02  # among yes and no; more are a level of their own, such as 'slight'
_LEAST_TO_NUMBER = 8
_LEAST_TO_SUSPECT = 10
_LEAST_TO_RESTATE = 30
_TIMES = re.compile(r"(.*_)?(date|datetime|timestamp|дата)(_.*)?|year|month|week|epoch")
_IDS = re.compile(
    r"(.*_)?(id|uid|udi|serial|fold|batch|lot)(_number|_\d+)?|(.*_)?(no|nr)|id_.*|unnamed_\d+|index|split|source|site|lab"
    r"|(case|sample|record|row|run|test|job|ticket|report|file|order|work_order|wo|ref|group|rig|trial|experiment)"
    r"(_num|_number|_name)?"
)
_HINDSIGHT = re.compile(r"(.*_)?(notes?|comments?|remarks?|action|action_taken|repair|remedy|fix|cause|diagnosis)")


@dataclass(frozen=True)
class KnownHeaders:
    """What exports call the columns of assets and of times, as `name_key` spells them."""

    assets: Collection[str]
    times: Collection[str]


@dataclass
class Survey:
    signals: dict[str, dict[str, Any]] = field(default_factory=dict)
    symptoms: dict[str, dict[str, Any]] = field(default_factory=dict)
    headers: dict[str, str] = field(default_factory=dict)  # of each of those
    left_out: dict[str, str] = field(default_factory=dict)  # a header, and why
    warnings: list[str] = field(default_factory=list)

    def add(self, header: str, name: str, entry: dict[str, Any], is_signal: bool) -> None:
        id = free_id(name, [*self.headers, *RESULT_COLUMNS, *LOGIC], "column")
        if header != id:
            entry = ({"aliases": [header]} if is_signal else {"name": header}) | entry
        (self.signals if is_signal else self.symptoms)[id], self.headers[id] = entry, header

    def drop(self, header: str) -> None:
        self.left_out.pop(header, None)
        for id in [id for id, own in self.headers.items() if own == header]:
            del self.headers[id], (self.signals if id in self.signals else self.symptoms)[id]


def free_id(name: str, taken: Collection[str], prefix: str) -> str:
    """An id for the name that rules can hold, and that no header could take for one of those `taken`."""
    keys, id = set(map(name_key, taken)), "".join(sign for sign in id_of(name) if f"_{sign}".isidentifier())
    if not id.isidentifier() or name_key(id) in keys:
        id = f"{prefix}_{id}".rstrip("_")
    return next(free for n in range(1, len(keys) + 2) if name_key(free := id if n == 1 else f"{id}_{n}") not in keys)


def survey(
    table: Table,
    places: list[int],
    labels: list[list[str]],
    keep: Collection[int],
    known: KnownHeaders,
    blanks_are_no: bool,
) -> Survey:
    """Of the columns at these places. Those to `keep` are not suspected of leaking."""
    found = Survey()
    keys = {label: "" if is_unknown(label) else id_of(label) for own in labels for label in set(own)}
    labels = [[keys[label] for label in own] for own in labels]
    for place in places:
        header, cells = table.headers[place], table.text(place)
        words = Counter(cell for cell in cells if not is_unknown(cell))
        answers: Counter[bool | None] = Counter()
        for word, count in words.items() if len(words) <= MAX_LEVELS else ():
            answers[tick_or_no(word)] += count
        numbers = _numbers(table, place)
        slips = _MOST_SLIPS if numbers is None and answers[True] and answers[False] else 0.0
        is_yes_no = answers[True] + answers[False] >= words.total() * (1 - slips)
        reason = None
        if not id_of(header):
            reason = "has no header"
        elif is_yes_no and answers[True] and not answers[False] and answers[True] < len(cells):
            reason = None if blanks_are_no else "only ticks and blanks; if a blank means no, add --blanks no"
        elif len(_levels(words)) < 2 or (is_yes_no and not (answers[True] and answers[False])):
            reason = "never varies"
        elif place not in keep and not is_yes_no:
            reason = _leak(header, words, numbers, known) or _restated(cells, words, labels, len(places))
        if not reason and numbers is None and not is_yes_no and len(_levels(words)) > MAX_LEVELS:
            reason = f"has over {MAX_LEVELS} different words"
        if reason:
            found.left_out[header] = reason
        elif is_yes_no:
            found.add(header, header, {}, is_signal=False)
        elif numbers is None:
            found.add(header, header, {"levels": _levels(words)}, is_signal=False)
        else:
            name, unit = _name_and_unit(table, place)
            found.add(header, name, {"unit": unit} if unit else {}, is_signal=True)
        if not reason and len(words) <= MAX_LEVELS and any(_tells_all(cells, own) for own in labels):
            found.warnings.append(
                f"{header!r} alone tells what was found, or whether anything was. "
                "If it was filled in afterwards, leave it out with --ignore."
            )
    return found


def _numbers(table: Table, place: int) -> Floats | None:
    """The plain numbers of a column that mostly holds amounts."""
    numbers = table.numbers(place, refuse_ambiguous=False)
    kinds = np.bincount(numbers.kinds, minlength=len(Kind))
    unknown = sum(
        is_unknown(cell) for cell, kind in zip(table.text(place), numbers.kinds, strict=True) if kind == Kind.GARBLED
    )
    amounts = kinds[[Kind.NUMBER, Kind.BELOW, Kind.ABOVE, Kind.AMBIGUOUS]].sum()
    if numbers.units is not None and all(map(is_unit, filter(None, numbers.units.texts[:MAX_LEVELS]))):
        amounts += kinds[Kind.WITH_UNIT]
    filled = len(table) - kinds[[Kind.BLANK, Kind.STATE, Kind.NOT_DETECTED]].sum() - unknown
    return numbers.amounts[np.isfinite(numbers.amounts)] if amounts and amounts >= _MOST_OF * filled else None


def _name_and_unit(table: Table, place: int) -> tuple[str, str | None]:
    header, unit, in_cells = table.headers[place], table.unit(place), table.numbers(place, refuse_ambiguous=False).units
    if unit and is_unit(unit):
        return re.split(r"[(\[,（]", header)[0] or header, unit
    written = Counter(in_cells[row] for row in range(len(table)) if in_cells[row]) if in_cells else None
    return header, next((unit for unit, _ in written.most_common() if is_unit(unit)), None) if written else None


def _levels(words: Counter[str]) -> list[str]:
    """Each word in its commonest spelling, the commonest first."""
    spellings: dict[str, str] = {}
    for word, _ in words.most_common():
        spellings.setdefault(" ".join(re.split(r"[\s_-]+", word.casefold())).strip(), word)
    # As keys of a link, these two would make it a density.
    return [word.title() if word in ("mean", "sd") else word for word in spellings.values()]


def _leak(header: str, words: Counter[str], numbers: Floats | None, known: KnownHeaders) -> str | None:
    """Why a column would tell the labels of these cases, and nothing about the next one."""
    id, key = id_of(re.sub(r"(?<=[a-z])(?=[A-Z])", " ", header)), name_key(header)
    shapes = [shape_of(re.sub(r"\d", "0", word)) for word in list(words)[:200]] if numbers is None else []
    if key in known.times or _TIMES.fullmatch(id) or sum(map(bool, shapes)) > _MOST_OF * max(len(shapes), 1):
        return "holds dates or times"
    is_whole = numbers is None or bool((numbers == np.round(numbers)).all())
    if is_whole and (key in known.assets or _IDS.fullmatch(id)):
        return NAMES_A_UNIT
    if numbers is not None:
        return "numbers the rows" if _numbers_rows(numbers, is_whole) else None
    if _HINDSIGHT.fullmatch(id):
        return "is named as what is written once the defect is known"
    if HEALTHY in map(str.casefold, words):
        return "looks like a label; name it with --label"
    return "holds names or free text" if len(words) > max(words.total() / 2, 5) else None


def _numbers_rows(numbers: Floats, is_whole: bool) -> bool:
    """Whether they step evenly, only ever rise or fall, or are a shuffled run of whole numbers."""
    steps, distinct = np.diff(numbers), len(np.unique(numbers))
    if distinct < _LEAST_TO_NUMBER:
        return False
    even = np.median(steps) != 0 and np.isclose(steps, np.median(steps), atol=0).mean() > _MOST_OF
    one_way = distinct >= 2 * _LEAST_TO_NUMBER and ((steps >= 0).all() or (steps <= 0).all())
    return bool(even or (is_whole and (one_way or distinct == len(numbers) > _MOST_OF * np.ptp(numbers))))


def _settled(cells: list[str], labels: list[Any], least_cases: int) -> int:
    """How many different labels the cells settle, if they settle nearly every case's; else 0."""
    pairs = Counter(pair for pair in zip(cells, labels, strict=True) if not is_unknown(pair[0]) and pair[1] != "")
    usual = {cell: label for (cell, label), _ in reversed(pairs.most_common())}
    enough = pairs.total() >= max(least_cases, 3 * len(usual))
    return len(set(usual.values())) * (enough and sum(map(pairs.__getitem__, usual.items())) > 0.99 * pairs.total())


def _tells_all(cells: list[str], labels: list[str]) -> bool:
    whether = list(map({label: label and is_healthy(label) for label in set(labels)}.get, labels))
    return _settled(cells, labels, _LEAST_TO_SUSPECT) > 2 or _settled(cells, whether, _LEAST_TO_RESTATE) > 1


def _restated(cells: list[str], words: Counter[str], labels: list[list[str]], columns: int) -> str | None:
    """A few codes or words that settle three labels or more are the label under another name."""
    is_code = columns > 1 and len(words) <= MAX_LEVELS
    restates = is_code and any(_settled(cells, own, _LEAST_TO_RESTATE) > 2 for own in labels)
    return "says the same as the label" if restates else None
