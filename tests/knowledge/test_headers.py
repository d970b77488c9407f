import subprocess
import sys

import numpy as np
import pytest

from faultwise.knowledge import InputError, from_dict
from faultwise.knowledge.encodings import decode
from faultwise.knowledge.headers import HeaderMatcher

SIGNALS = {
    "h2": {"name": "Hydrogen", "unit": "ppm", "aliases": ["водород"]},
    "c2h2": {"name": "Acetylene", "unit": "ppm"},
    "co": {"name": "Carbon monoxide", "unit": "ppm"},
    "co2": {"unit": "ppm"},
    "water": {"unit": "mg/kg"},
    "temperature": {"unit": "degC"},
    "temperature_rise": {"unit": "K"},
    "vibration": {"unit": "mm/s"},
    "insulation": {"unit": "MΩ"},
    "speed": {"unit": "Hz"},
}


@pytest.fixture(scope="module")
def base():
    defects = {"wear": {"prior": 0.1, "restore_time": "1 h", "symptoms": {"noise": 0.9}}}
    return from_dict({"signals": SIGNALS, "symptoms": {"noise": {"name": "Grinding"}}, "defects": defects})


@pytest.mark.parametrize(
    "header",
    [
        *("h2", " H2 ", "HYDROGEN", "Водород", "Н2", "H₂", "MAIN: Hydrogen (ppm)", "H2 [µL/L]", "H2（ppm）", "h2_ppm"),
        *("H2, ppm", "H2 ppmv", "Hydrogen (H2)", "Водород (H2), мкл/л", "Dissolved H2", "H2 in oil", "H2.PV"),
    ],
)
def test_spellings_of_a_signal_match_and_keep_its_values(base, header):
    column = HeaderMatcher(base).match(header)
    assert (column.id, column.kind, column.convert([12.5]).tolist()) == ("h2", "signal", [12.5])


@pytest.mark.parametrize(
    "header",
    [
        *("H2 rate (ppm/day)", "H2 alarm limit", "H2 24h average", "H2 (24h average)", "H2 (max)", "CO2/CO", "CO2:CO"),
        *("OLTC: Hydrogen", "Hydrogen (OLTC)", "Alarm limit: H2", "ΔH2", "%H2", "H2O", "H2+CO", "H2 A", "Hydrogn"),
        "Oil temperature",
    ],
)
def test_another_quantity_is_not_taken_for_the_signal(base, header):
    assert HeaderMatcher(base).match(header) is None


@pytest.mark.parametrize(
    ("header", "written", "expected"),
    [
        ("H2, % об.", 0.0007, 7),
        ("H2 (% vol)", 0.0123, 123),
        ("H2 %", 0.01, 100),
        ("h2_ppb", 1100, 1.1),
        ("Temperature (°F)", 194, 90),
        ("Temperature (F)", 32, 0),
        ("temperature_degF", 98.6, 37),
        ("Temperature [K]", 273.25, 0.1),
        ("Temperature, °С", 21.5, 21.5),
        ("Temperature rise (°C)", 15, 15),
        ("Temperature rise (°F)", 18, 10),
        ("Vibration (in/s)", 0.5, 12.7),
        ("VIBRATION (MM/S)", 3, 3),
        ("Insulation, ГОм", 1.5, 1500),
        ("Insulation (kΩ)", 500, 0.5),
        ("Speed (rpm)", 3000, 50),
        ("Water (ppm)", 12, 12),
    ],
)
def test_units_convert_to_the_very_float_that_would_have_been_written(base, header, written, expected):
    assert HeaderMatcher(base).match(header).convert(np.array([written])).tolist() == [expected]


@pytest.mark.parametrize(
    ("header", "unit"),
    [
        ("H2 (ppm/day)", None),
        ("H2", "kg"),
        ("H2", "furlongs of ale"),
        ("H2 (ppm)", "%"),
        ("Vibration (µm)", None),
        ("Water (%)", None),
        ("Water (% RS)", None),
        ("Water (µl/l)", None),
    ],
)
def test_a_unit_that_does_not_fit_is_refused(base, header, unit):
    with pytest.raises(InputError, match=r"unit|saturation"):
        HeaderMatcher(base).match(header, unit)


def test_symptoms_match_by_id_and_name(base):
    matcher = HeaderMatcher(base)
    assert {matcher.match(header).id for header in ("Noise", "grinding", "Noise (yes/no)")} == {"noise"}
    assert matcher.match("noise").kind == "symptom"
    assert matcher.match("Noise (dB)") is None


def test_a_mapped_header_keeps_its_unit_unless_the_mapping_gives_one(base):
    matcher = HeaderMatcher(base, {"Acethylene": "c2h2", "ch 7": "h2 (%)", "H2": "ignore"})
    assert matcher.match("acethylene (% vol)").convert([0.001]).tolist() == [10]
    assert matcher.match("CH 7").convert([0.002]).tolist() == [20]
    assert matcher.match("Acethylene rate") is None
    assert matcher.match("H2") is None


def test_the_nearest_name_is_offered_only_for_a_misspelling(base):
    matcher = HeaderMatcher(base)
    assert matcher.nearest("MAIN: Acethylene (ppm)") == "c2h2"
    assert matcher.nearest("Nitrogen") is None


def test_usual_units_need_neither_pint_nor_pandas():
    code = (
        "import sys; from faultwise.knowledge import load; from faultwise.knowledge.headers import HeaderMatcher;"
        "assert HeaderMatcher(load('transformer')).match('H2, % об.'); print({'pint', 'pandas'} & set(sys.modules))"
    )
    assert subprocess.check_output([sys.executable, "-c", code], text=True).strip() == "set()"


@pytest.mark.parametrize(
    ("text", "encoding"),
    [
        *(("Дата;Водород, мкл/л", code) for code in ("utf-8", "utf-8-sig", "utf-16", "cp1251")),
        *((f"asset;H2\n{name};5", "cp1251") for name in ("Т-2", "АТ-1", "«Юг»", "ТЭЦ№2", "ГЭС–ГРЭС")),
        ("Süd;Température (°C);Größe", "cp1252"),
        ("H2 (µl/l)", "cp1252"),
        ("asset,h2\nT1,5", "utf-16-be"),
    ],
)
def test_usual_encodings_are_told_apart(text, encoding):
    assert decode(text.encode(encoding), "file") == text


@pytest.mark.parametrize(
    ("text", "encoding"),
    [
        ("日期,氢气,甲烷,乙炔", "gbk"),
        ("Дата;Водород;Метан", "cp866"),
        *(
            (f"asset,h2\n{name},5", code)
            for name, code in [("主变", "gbk"), ("北変電所", "cp932"), ("발전기", "cp949"), ("發電機", "big5")]
        ),
    ],
)
def test_another_code_page_is_refused_until_it_is_named(text, encoding):
    with pytest.raises(InputError, match="encoding"):
        decode(text.encode(encoding), "file")
    assert decode(text.encode(encoding), "file", encoding) == text


@pytest.mark.parametrize(("unit", "megohms"), [("mΩ", 1e-9), ("мОм", 1e-9), ("МОм", 1), ("mohm", 1)])
def test_milli_is_not_mega(unit, megohms):
    base = from_dict({"signals": {"r": {"unit": "MΩ"}}, "defects": {"d": {"prior": 0.1}}})
    assert HeaderMatcher(base).match(f"r ({unit})").convert(np.ones(1))[0] == pytest.approx(megohms)
