"""Units as exports spell them, and conversion between them. pint is imported only when two units really differ."""

import math
import re
import unicodedata
from collections.abc import Callable
from functools import cache, lru_cache
from typing import Any

import numpy as np
from numpy.typing import NDArray

from faultwise.knowledge.errors import InputError

Values = NDArray[np.float64]
Conversion = Callable[[Values], Values]

SIGNIFICANT_DIGITS = 12
_HALF_THE_DIGITS = 10.0 ** (SIGNIFICANT_DIGITS // 2)
_BLOCK = 32_768

# Parts per million in one unit, and what they are parts of. pint calls all of these dimensionless and would mix them.
_RATIOS = {
    "ppm": (1.0, ""),
    "ppb": (1e-3, ""),
    "%": (1e4, ""),
    "‰": (1e3, ""),
    "µl/l": (1.0, "volume"),
    "ml/l": (1e3, "volume"),
    "% vol": (1e4, "volume"),
    "mg/kg": (1.0, "mass"),
    "µg/kg": (1e-3, "mass"),
    "% mass": (1e4, "mass"),
    "% saturation": (1e4, "saturation"),
}
_SPELLINGS = {
    "ppm": "ppm ррм ппм млн-1 partspermillion",
    "ppb": "ppb",
    "%": "% percent pct проц prozent",
    "‰": "‰",
    "µl/l": "ul/l ppmv ppmvol ppmv/v ul/lppm ml/m3 мкл/л мкл/дм3 umol/mol",
    "ml/l": "ml/l мл/л",
    "% vol": "%vol percentvol vol% vol-% %v/v %v %byvolume %volume %об об% %объема %объемн %обєму",
    "mg/kg": "mg/kg mg/kgppm ppmm/m ppmw/w ppmw ppmwt ug/g g/t мг/кг г/т",
    "µg/kg": "ug/kg мкг/кг",
    "% mass": "%mass %wt wt% %w/w %масс %мас",
    "% saturation": "%saturation %sat %rs rs% %rh rh%",
    "degC": "degc °c oc celsius degreesc degreescelsius °с ос градс град°c",
    "degF": "degf °f fahrenheit degreesf",
    "K": "k kelvin к",
    "mm/s": "mm/s mm/sec mm/seg mm/seff mm/srms мм/с мм/сек",
    "in/s": "in/s in/sec ips",
    "m/s^2": "m/s^2 m/s2 м/с2",
    "µm": "um micron microns мкм",
    "mm": "mm мм",
    "ms": "ms msec мс",
    "µA": "ua мка",
    "kV": "kv кв",
    "kW": "kw квт",
    "Hz": "hz гц",
    "rpm": "rpm об/мин об/хв r/min rev/min u/min tr/min 1/min min-1 min^-1 /min cpm мин-1",
    "mg KOH/g": "mgkoh/g mgkoh/goil mgkohg-1 мгкон/г мгkoh/г",
    "mN/m": "mn/m dyn/cm dyne/cm dynes/cm dina/cm dinas/cm мн/м",
    "µS/cm": "us/cm мксм/см",
    "bar": "bar бар",
    "kPa": "kpa кпа",
    "MPa": "mpa мпа",
    "psi": "psi",
    "pC": "pc пкл",
    "nC": "nc нкл",
    "pF": "pf пф",
    "ohm": "ohm ohms ω ом",
    "µohm": "uohm uω microohm мком",
    "kohm": "kohm kω ком",
    "Gohm": "gohm gω гом",
}
_BY_SPELLING = {word: unit for unit, words in _SPELLINGS.items() for word in words.split()}
# Here the letter's case is the difference between milli and mega.
_BY_EXACT_SPELLING = {
    **{f"{prefix}{ohm}": f"{latin}ohm" for prefix, latin in ("mm", "MM", "мm", "МM") for ohm in ("Ω", "Ohm", "Ом")},
    **{"mPa": "mPa", "мПа": "mPa", "mS/cm": "mS/cm", "мСм/см": "mS/cm"},
    **{"А": "A", "мА": "mA", "кА": "kA", "В": "V", "мВ": "mV", "МВт": "MW", "Па": "Pa", "с": "s", "ч": "h"},
}
_TEMPERATURES = ("degC", "degF", "K")
# What a file with no unit may be in, if not in the signal's own. The likeliest come first.
_MISTAKEN_FOR = {
    "ppm": ("%", "ppb"),
    "µl/l": ("%", "ppb"),
    "mg/kg": ("ppb",),
    "%": ("x100 %", "ppm"),
    "degC": ("°F", "K", "0.1 °C", "0.01 °C"),
    "mm/s": ("in/s", "m/s", "0.01 mm/s", "0.001 mm/s"),
    "MPa": ("bar", "kPa", "psi", "Pa"),
    "bar": ("kPa", "psi", "MPa"),
    "kV": ("V",),
    "ms": ("s",),
    "µA": ("mA",),
    "mN/m": ("N/m",),
    "µS/cm": ("mS/cm",),
    "µohm": ("mΩ", "ohm"),
}
_DIRECTED = ("mm/s", "in/s", "m/s", "m/s^2", "g", "µm", "mm")
_SCALED = re.compile(
    r"(?P<times>[x×*]\s*)?(?:10\s*(?:\^\s*(?P<power>-?\d\d?)|(?P<negative>-\d\d?))|1/(?P<part>[1-9]\d{0,9})"
    r"|(?P<number>\d{1,10}(?:[.,]\d{1,15})?(?:e-?\d\d?)?))\s*[*×·]?\s*(?P<unit>[^\d\s/.,].*)"
)
_BARE_DEGREES = {"c": "degC", "с": "degC", "f": "degF"}


@lru_cache(maxsize=4096)
def unit_key(unit: str) -> str:
    """What spellings of one unit share, letter case aside."""
    text = unicodedata.normalize("NFKC", unit.replace("º", "°").replace("˚", "°")).casefold().replace("μ", "u")
    text = text.replace("−", "-").replace("_per_", "/")
    key = re.sub(r"[\s.()\[\]'’_]", "", text)
    # Where a header may hold only letters and underscores, mm/s is mm_s.
    divided = re.sub(r"[\s_]", "", "/".join(text.rsplit("_", 1)))
    return divided if key not in _BY_SPELLING and divided in _BY_SPELLING else key


def _scale_of(text: str) -> tuple[float, str, bool]:
    """The 0.01 and the mm/s of `0.01 mm/s`, and whether that number is plainly a scale: `100 ppm` may be a limit."""
    match = _SCALED.fullmatch(unicodedata.normalize("NFKC", text.replace("º", "°")).replace("−", "-").strip(" []"))
    if match is None:
        return 1.0, text, True
    if not match["number"]:
        scale = 1 / int(match["part"]) if match["part"] else 10.0 ** int(match["power"] or match["negative"])
        return scale, match["unit"], True
    scale = float(match["number"].replace(",", "."))
    return scale, match["unit"], bool(match["times"] or re.fullmatch(r"0[.,]0*1|1e-?\d+", match["number"]))


@lru_cache(maxsize=4096)
def is_usual_unit(text: str) -> bool:
    """True for the spellings of units that exports commonly use, perhaps after a scale."""
    _, unit, is_plain = _scale_of(text)
    return is_plain and (unit_key(unit) in _BY_SPELLING or _standard(unit) in _BY_EXACT_SPELLING.values())


def likely_units(assumed: str) -> tuple[str, ...]:
    return _MISTAKEN_FOR.get(_standard(assumed), ())


def has_direction(unit: str) -> bool:
    """True for a displacement, a velocity or an acceleration, which a sensor may measure along several axes."""
    return _standard(unit) in _DIRECTED


def _standard(unit: str) -> str:
    text = unicodedata.normalize("NFKC", unit).strip(" []")
    return _BY_EXACT_SPELLING.get(text) or _BY_SPELLING.get(unit_key(unit), text)


@cache
def _registry() -> Any:
    import pint

    return pint.UnitRegistry()


@lru_cache(maxsize=1024)
def _parsed(unit: str) -> Any:
    # pint evaluates arithmetic, so only what is shaped like a unit reaches it.
    if len(unit) > 40 or not re.fullmatch(r"(1/)?([^\W\d]+(\^?-?\d)?|%)([/*·][^\W\d]+(\^?-?\d)?)*", unit):
        return None
    try:
        return _registry().parse_units(re.sub(r"(?<=[^\W\d])(\d)(?![^\W\d])", r"^\1", unit))
    except Exception:  # pint raises many unrelated types for text that is no unit
        return None


def is_unit(text: str) -> bool:
    _, unit, is_plain = _scale_of(text)
    return is_usual_unit(text) or (is_plain and _parsed(_standard(unit)) is not None)


def rounded(values: Values) -> Values:
    """Values to 12 significant digits, so that one reading is one float whatever unit or file it came through."""
    if values.ndim == 1 and len(values) > _BLOCK:  # blocks stay in the processor's cache
        return np.concatenate([rounded(values[start : start + _BLOCK]) for start in range(0, len(values), _BLOCK)])
    if (np.abs(values) < _HALF_THE_DIGITS).all() and (
        np.rint(values * _HALF_THE_DIGITS) / _HALF_THE_DIGITS == values
    ).all():
        return values + 0.0  # as nearly all readings are written, and far quicker to tell
    with np.errstate(all="ignore"):
        places = SIGNIFICANT_DIGITS - 1 - np.floor(np.log10(np.abs(values)))
        usable = np.abs(places) <= 22  # the powers of ten that a float holds exactly
        scale = _POWERS_OF_TEN[np.where(usable, np.abs(places), 0).astype(np.intp)]
        result = np.where(places >= 0, np.rint(values * scale) / scale, np.rint(values / scale) * scale)
    return np.where(usable, result, values) + 0.0  # adding zero turns -0.0 into 0.0


_POWERS_OF_TEN = np.array([float(10**power) for power in range(23)])


@lru_cache(maxsize=1024)
def conversion(written: str, wanted: str, *, difference: bool = False, ratio_by: str = "") -> Conversion | None:
    """What takes values in `written` to `wanted`; None if they are the same unit.

    With `difference`, temperatures are rises, which have no offset. `ratio_by` says what a bare ppm or % is a share of.
    """
    scale, unit, _ = _scale_of(written)
    if unit != written and unit_key(written) != unit_key(wanted):
        if scale == 0:
            raise InputError(f"the scale in {written!r} is zero.")
        convert = conversion(unit, wanted, difference=difference, ratio_by=ratio_by)
        return lambda values: convert(values * scale) if convert else values * scale
    source, target = _standard(written), _standard(wanted)
    if target in _TEMPERATURES or target.startswith("delta_"):
        source = _BARE_DEGREES.get(unit_key(written), source)
    # A first letter's case tells milli from mega, unless the export wrote everything in one case.
    is_one_case = written.isascii() and (written.isupper() or written.islower())
    if source.casefold().replace(" ", "") == target.casefold().replace(" ", "") and (
        is_one_case or {source[:1], target[:1]} != {"m", "M"}
    ):
        return None
    refusal = InputError(f"the unit {written!r} cannot be converted to {wanted}.")
    if source in _RATIOS or target in _RATIOS:
        if source not in _RATIOS or target not in _RATIOS:
            raise refusal
        kinds = {_RATIOS[source][1], _RATIOS[target][1] or ratio_by} - {""}
        if kinds == {"mass", "volume"}:
            raise InputError(f"the unit {written!r} is by {_RATIOS[source][1]}, so it cannot be converted to {wanted}.")
        if len(kinds) > 1 or ("saturation" in kinds and "%" not in (source, target)):
            raise refusal
        factor = _RATIOS[source][0] / _RATIOS[target][0]
        return None if factor == 1 else lambda values: values * factor
    if difference or target.startswith("delta_"):
        source, target = (f"delta_{unit}" if unit in ("degC", "degF") else unit for unit in (source, target))
    source_unit, target_unit = _parsed(source), _parsed(target)
    if source_unit is None or target_unit is None or source_unit.dimensionless:
        raise refusal
    try:
        zero, one, far = (float(_registry().convert(x, source_unit, target_unit)) for x in (0.0, 1.0, 100.0))
    except (TypeError, ValueError, ArithmeticError):
        raise refusal from None
    if not np.isclose(far - zero, 100 * (one - zero), atol=0):  # decibels
        raise refusal
    # pint takes rpm for 2π radians a minute and Hz or 1/min for one radian, while each of them counts turns.
    radians = [str(_registry().get_root_units(each)[1]).startswith("radian") for each in (source_unit, target_unit)]
    one *= math.tau ** (radians[1] - radians[0])
    if zero == 0:
        return lambda values: values * one
    # Near zero an offset leaves dust that rounding to significant digits would keep.
    return lambda values: np.round(values * ((far - zero) / 100) + zero, 9)
