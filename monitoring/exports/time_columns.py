"""Which columns hold the times: one for the table, or one for each signal."""

import re
from bisect import bisect
from typing import NamedTuple

from faultwise.knowledge.errors import InputError, shortlist
from faultwise.knowledge.header_words import folded, words_of
from faultwise.monitoring.exports.column_names import TIME_WORDS
from faultwise.tables import Table
from faultwise.tables.cells import Cells
from faultwise.tables.layout import is_date
from faultwise.tables.questions import Answer, OpenQuestions, Question
from faultwise.tables.times import read_written

_SAMPLE_ROWS = 200
_UNNAMED = re.compile(r"column \d+|Unnamed: \d+|index|__.*")
_NOT_OF_A_READING = words_of(
    "report reported received receipt issued printed approved entered created updated modified exported next due "
    "previous last installed installation commissioned commissioning manufactured manufacture built calibration "
    "informe reporte recepción emisión próximo próxima fabricación instalación laudo relatório recebimento emissão "
    "fabricação instalação rapport réception prochain fabrication eingang eingangsdatum bericht berichtsdatum "
    "inbetriebnahme baujahr"
)
_OF_THE_SAME_SAMPLE = words_of("analysis analysed analyzed test tested análisis análise analyse ensayo ensaio server")


class TimeColumns(NamedTuple):
    date: int
    clock: int | None = None
    """Where the time of day stands apart."""


def find_times(
    table: Table, named: list[int], mapped: list[int], free: list[int], signals: list[int]
) -> tuple[TimeColumns, dict[int, TimeColumns], list[Question]]:
    """The table's times, those of the `signals` that have their own, and doubts. `named` are the likeliest first."""
    likely = [at for at in free if TIME_WORDS & words_of(table.headers[at])]
    likely = likely or [at for at in free[:1] if _UNNAMED.fullmatch(table.headers[at])]
    # Under any other header only written dates count, since a serial number could pass for a spreadsheet's date.
    written = [at for at in free if at not in named and any(map(is_date, table.cells(at).head(20)))]
    if len(named) == 1 and not {*likely, *written} - {*named}:
        return TimeColumns(named[0]), {}, []
    kinds = {at: _kind(table, at) for at in (*named, *likely, *written)}
    dates = [at for at, kind in kinds.items() if kind in ("date", "moment")]
    if not dates:
        if named:
            return TimeColumns(named[0]), {}, []
        raise InputError(
            f"{table.file}: no column is plainly the time: none of {shortlist(table.headers)} holds dates. Add one. "
            "If there are no dates, faultwise diagnose --table takes the rows as separate cases."
        )
    # A share of a day is a time only under a usual name.
    clocks = [at for at in kinds if kinds[at] == "clock" and (at in named or ":" in "".join(table.cells(at).head(20)))]
    main = dates[0]
    if main not in named:
        main = _only_choice(table, dates, signals)
    clock = None
    if kinds[main] == "date":
        plainly_time = [at for at in dates if kinds[at] == "moment" and folded(table.headers[at]) == "time"]
        clock = next((at for at in clocks + plainly_time if at in named or at == main + 1), None)
    others = [
        at for at in dates if at not in (main, clock) and (at in named or at in written or _is_twin(table, at, main))
    ]
    others = [at for at in others if not table.cells(at).text.equals(table.cells(main).text)]
    own, doubts = _own_times(table, main, others, mapped, signals)
    times = {at: TimeColumns(date, date + 1 if date + 1 in clocks else None) for at, date in own.items()}
    return TimeColumns(main, clock), times, doubts


def _kind(table: Table, column: int) -> str:
    """`date`, `moment` for dates with a time of day, `clock`, or empty."""
    written, _ = read_written(Cells.of_texts([cell for cell in table.cells(column).head(_SAMPLE_ROWS) if cell]))
    dated, timed = written.sound & (written.year > 1900), written.sound & written.has_clock
    if dated.sum() * 2 > len(dated):
        return "moment" if (dated & timed & (written.clock_ms > 0)).any() else "date"
    return "clock" if timed.sum() * 2 > len(timed) else ""


def _only_choice(table: Table, dates: list[int], signals: list[int]) -> int:
    """The time among columns of dates of which none has a usual name."""
    fitting = [at for at in dates if not words_of(table.headers[at]) & _NOT_OF_A_READING]
    if len(fitting) == 1 or (fitting and all(_is_a_signals(table, at, signals) for at in fitting)):
        return min(fitting)
    choices = [table.names[at] for at in dict.fromkeys(fitting + dates)][:5]
    answers = tuple(Answer("if the readings were taken then", {name: "time"}) for name in choices)
    raise OpenQuestions(Question(table.file, f"no column is plainly the time, among {shortlist(choices)}.", answers))


def _is_twin(table: Table, first: int, second: int) -> bool:
    """As `Time` and `Time.1` are."""
    return len({re.sub(r"[\d\s]+$", "", folded(table.headers[at])) for at in (first, second)}) == 1


def _is_a_signals(table: Table, column: int, signals: list[int]) -> bool:
    """Whether a column stands beside a signal and has no name of its own, as `H2 time` has not."""
    header = table.headers[column]
    words = set() if _UNNAMED.fullmatch(header) else words_of(header) - TIME_WORDS
    return any(words <= words_of(table.headers[at]) for at in (column - 1, column + 1) if at in signals)


def _own_times(
    table: Table, main: int, others: list[int], mapped: list[int], signals: list[int]
) -> tuple[dict[int, int], list[Question]]:
    """The column of dates of each signal that does not go by `main`."""
    if not others:
        return {}, []
    dates = sorted([main, *others])
    # A time heads the signals after it, unless each stands behind its signal.
    step = -1 if signals and signals[0] < dates[0] and signals[-1] < dates[-1] else 1
    under: dict[int, list[int]] = {}
    for at in signals:
        nearest = bisect(dates, at) - (step > 0)
        under.setdefault(dates[nearest] if 0 <= nearest < len(dates) else main, []).append(at)
    own, doubts, questions = dict[int, int](), [], []
    for other in others:
        name, words = table.names[other], words_of(table.headers[other])
        headed = under.get(other, []) if len(under) > 1 else []
        if headed and (other in mapped or _is_twin(table, other, main) or _is_a_signals(table, other, signals)):
            own |= dict.fromkeys(headed, other)
            continue
        ignore = Answer(f"to go by {table.names[main]!r}", {name: "ignore"})
        if headed:
            whose = shortlist(table.headers[at] for at in headed)
            use = Answer(f"if it is the time of {whose}", {table.names[main]: "time", name: "time"})
        else:
            use = Answer("if the readings were taken then", {name: "time", table.names[main]: "ignore"})
        cause = f"{table.names[main]!r} and {name!r} hold different times."
        if _is_twin(table, other, main) or (headed and not words & (_NOT_OF_A_READING | _OF_THE_SAME_SAMPLE)):
            questions.append(Question(table.file, cause, (use, ignore) if headed else (ignore, use)))
        elif other not in mapped and not words & _NOT_OF_A_READING:
            doubts.append(Question(table.file, f"{cause} The first is used.", (ignore, use)))
    if questions:
        raise OpenQuestions(*questions)
    return own, doubts
