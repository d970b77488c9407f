"""Columns that say whether a row's values are to be believed."""

import re
from collections.abc import Callable

import numpy as np
from numpy.typing import NDArray

from faultwise.knowledge.errors import InputError
from faultwise.knowledge.fields import parse_yes_no, yes_or_no
from faultwise.knowledge.header_words import folded, name_key, words_of
from faultwise.tables import Kind, Table
from faultwise.tables.cells import Flags, Labels
from faultwise.tables.numbers import read_cell
from faultwise.tables.questions import Answer, OpenQuestions, Question

_GOOD_WORDS = words_of(
    "good ok okay valid normal g хорошее хорошо норма достоверно достоверное добре достовірно "
    "bueno buena válido válida bom boa bon bonne valide gut gültig"
)
_NOT_VALID_WORDS = words_of(
    "uncertain questionable suspect invalid stale timeout offline calibration calibrating недостоверно недостоверное "
    "недостовірно inválido inválida invalide ungültig unsicher incierto dudoso incerto duvidoso incertain douteux"
)
_BAD_WORDS = _NOT_VALID_WORDS | words_of("bad плохое плохо ошибка погано помилка")
# These may speak of the machine or of its oil.
_PERHAPS_BAD_WORDS = words_of("false nok poor malo mala ruim mau má mauvais mauvaise schlecht")
_SOURCES = words_of(
    "sensor device comm comms communication communications connection link config configuration signal transmitter "
    "analyser analyzer monitor instrument input io data comunicación comunicação capteur"
)
_FAILURES = words_of("failure fail failed fault error lost loss falla fallo falha erro défaut erreur fehler störung")
_SOURCE_FAULTS = {
    name_key(text)
    for text in ("last known value", "last usable value", "sub-normal", "disconnected", "sensorfehler", "sensorstörung")
}
_OF_THE_MACHINE = ("fault", "fail", "failed", "none", "nil", "n/a", "null", "nan", "unknown")
_VALIDITY_WORDS = words_of("valid validity validation validated invalid quality qual qc qflag qcode plausible validade")
_RUNNING_WORDS = words_of(
    "run running on off stop stopped idle standby online service energised energized mode speed load marcha betrieb"
)
_UA_UNCERTAIN = 0x4000_0000
_UA_WITH_INFO = range(0x400, 0x800)
_DA_GOOD, _DA_LIMIT_BITS = 0xC0, 0x03
_DA_NOT_GOOD = (0, 4, 8, 12, 16, 20, 24, 28, 32, 64, 68, 80, 84, 88)


def _code(text: str) -> int | None:
    if re.fullmatch(r"0x[\da-f]{1,8}", text, re.IGNORECASE):
        return int(text, 16)
    whole = re.fullmatch(r"(-?\d{1,10})([.,]0+)?", text)
    return int(whole[1]) % 2**32 if whole else None  # some clients write a status as a signed number


def _is_da_good(code: int) -> bool:
    return code < 2**16 and code & _DA_GOOD == _DA_GOOD


def _is_only_ua(code: int) -> bool:
    return code >= 2**16 or code in _UA_WITH_INFO


def _flag_answers(name: str) -> tuple[Answer, ...]:
    return (
        Answer("if 0 or no marks a bad value", {name: "good_flag"}),
        Answer("if it marks a good one", {name: "bad_flag"}),
        Answer("if it says nothing of the values", {name: "ignore"}),
    )


def _code_test(table: Table, column: int, kind: str, doubts: list[Question]) -> Callable[[int], bool]:
    """What tells a bad code. Only 0, which is good in OPC UA and bad in OPC DA, depends on the others."""
    codes = {code for text in table.labels(column).texts if (code := _code(text)) is not None}
    name, is_status = table.names[column], kind == "status"
    if kind in ("good_flag", "bad_flag"):
        return lambda code: bool(code) == (kind == "bad_flag")
    is_da = kind == "opc_da" or (kind != "opc_ua" and any(_is_da_good(c) and not _is_only_ua(c) for c in codes))
    if is_da:
        return lambda code: code >= _UA_UNCERTAIN or (code < 2**16 and not _is_da_good(code))
    if kind == "opc_ua" or any(map(_is_only_ua, codes)) or not codes:
        return lambda code: code >= _UA_UNCERTAIN or code in _DA_NOT_GOOD[1:]
    standards = (Answer("if 0 is good", {name: "opc_ua"}), Answer("if 192 is", {name: "opc_da"}))
    is_status_code = name_key(table.headers[column]) == "statuscode"
    # 1, 2 and 3 are more likely a flag or a machine's state than OPC DA's 0 with its limit bits.
    if all(code & ~(_DA_LIMIT_BITS * (code > 4 and not is_status)) in _DA_NOT_GOOD for code in codes):
        zero_is_good = codes == {0} or is_status
        if 0 in codes and zero_is_good and not is_status_code:
            doubts.append(Question(table.file, f"0 under {name!r} is read as good, as in OPC UA.", standards))
        return lambda code: bool(code) or not zero_is_good
    cause = f"it is not clear which code under {name!r} is good."
    if not is_status:
        raise OpenQuestions(Question(table.file, cause, _flag_answers(name)))
    if len(codes) > 1:
        doubts.append(Question(table.file, f"{cause} All rows are read.", _flag_answers(name)))
    return lambda code: False


def bad_quality(table: Table, column: int, kind: str, doubts: list[Question]) -> Flags:
    """The rows that a quality column condemns. A `status` may be the machine's, so only plain words condemn there."""
    labels, is_bad_code = table.labels(column), _code_test(table, column, kind, doubts)

    unclear = [text for text in labels.texts if words_of(text) & _PERHAPS_BAD_WORDS] if kind == "status" else []
    if unclear:
        name = table.names[column]
        answers = Answer("if it is of the values", {name: "quality"}), Answer("if not", {name: "ignore"})
        doubts.append(Question(table.file, f"rows with {unclear[0][:40]!r} under {name!r} are read.", answers))

    def is_bad(text: str) -> bool:
        if read_cell(text)[0] is Kind.BLANK:
            return False
        if (code := _code(text)) is not None:
            return is_bad_code(code)
        if next(iter(folded(text).split()), "") in _GOOD_WORDS:
            return False
        if kind == "status":
            return bool(_BAD_WORDS & words_of(text)) or _is_source_fault(text)
        try:
            return parse_yes_no(text) == (kind == "bad_flag")
        except InputError:
            return True

    return np.array([is_bad(text) for text in labels.texts], np.bool_)[labels.codes]


def _is_source_fault(text: str) -> bool:
    words = words_of(text)
    if (words & _SOURCES and words & _FAILURES) or name_key(text) in _SOURCE_FAULTS:
        return True
    return read_cell(text)[0] is Kind.STATE and text.casefold() not in _OF_THE_MACHINE


def validity_question(
    file: str, name: str, labels: Labels, values: Callable[[], list[NDArray[np.float64]]]
) -> Question | None:
    """For a column that is not read and seems to flag bad rows: by its header, its labels, or the values beside it."""
    words, texts = words_of(name), [text for text in labels.texts if text]
    if not 0 < len(texts) <= 8:
        return None
    spoken = frozenset().union(*map(words_of, texts))
    is_worded = max(map(len, texts)) < 30 and (spoken & _NOT_VALID_WORDS or any(map(_is_source_fault, texts)))
    cause, ignore = f"the column {name!r} may mark rows as not valid.", _flag_answers(name)[-1]
    if _are_opc_codes(texts) or (is_worded and (spoken & _GOOD_WORDS or words & _VALIDITY_WORDS)):
        return Question(file, cause, (Answer("if it does", {name: "quality"}), ignore))
    if len(labels.texts) != 2 or (words | spoken) & _RUNNING_WORDS:
        return None
    is_flag = None not in map(yes_or_no, texts)
    if not (is_flag or spoken & _GOOD_WORDS):
        return None
    zeroed = [code for code in (0, 1) if _are_placeholders(values(), labels.codes == code)]
    if not zeroed and not (words & _VALIDITY_WORDS and is_flag):
        return None
    if not is_flag:
        return Question(file, cause, (Answer("if it does", {name: "quality"}), ignore))
    good, bad, _ = _flag_answers(name)
    yes_is_bad = bool(zeroed) and bool(text := labels.texts[zeroed[0]]) and parse_yes_no(text)
    return Question(file, cause, (bad, good, ignore) if yes_is_bad else (good, bad, ignore))


def _are_opc_codes(texts: list[str]) -> bool:
    """Whether they are one standard's codes, and some of them bad."""
    codes = set(map(_code, texts))
    if _DA_GOOD in codes:
        return len(codes) > 1 and codes <= {_DA_GOOD, *_DA_NOT_GOOD}
    return codes != {0} and all(code == 0 or (code and code >= _UA_UNCERTAIN and code % 2**16 == 0) for code in codes)


def _are_placeholders(values: list[NDArray[np.float64]], rows: Flags) -> bool:
    """Whether these rows hold only zeros, where some signal is never zero in the others."""
    are_zero = all((np.nan_to_num(each[rows]) == 0).all() for each in values)
    return are_zero and any((each[rows] == 0).any() and (each[~rows] != 0).all() for each in values)
