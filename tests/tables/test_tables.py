import gzip
import math
import random
import zipfile
from datetime import datetime

import openpyxl
import pyarrow as pa
import pyarrow.parquet as parquet
import pytest

from faultwise.knowledge import InputError
from faultwise.tables import delimited, read_table, reader, workbook


@pytest.fixture
def read(tmp_path):
    def read(content, **options):
        (tmp_path / "t.csv").write_bytes(content if isinstance(content, bytes) else content.encode())
        return read_table(tmp_path / "t.csv", **options)

    return read


@pytest.mark.parametrize(
    "content",
    [
        "name,hours\na,1.5\nb,1200\n",
        "name;hours\r\na;1,5\r\nb;1 200",
        "name\thours\ra\t1,5\rb\t1200\r",
        "name|hours\na|1.5\nb|1.2E3\n",
        "name   hours\na   1.5\nb  1200\n",
        'name, hours\n"a", "1.5"\n"b", "1,200"\n',
        "sep=;\nname;hours;\na;1,5;\nb;1.200;\n;;\n",
        "Lifetimes, plant 3\n\nname,hours\n,h\na,1.5\n  \nb,1200\nTotal,1201.5\n",
        "Exported by,Ann\nExported on,2024-03-01\n\nname,hours\na,1.5\nb,1200\n",
        ",,\n,name,hours\n,a,1.5\n,b,1200\n",
        "name,hours\na,1.5\nname,hours\nb,1200\n",
        "name\thours\na\t1.5\nb\t1200\n".encode("utf-16"),
        gzip.compress(b"name,hours\na,1.5\nb,1200\n", mtime=0),
        '{"name": "a", "hours": 1.5}\n\n{"hours": "1200", "name": "b",}\n',
        '[{"name": "a", "hours": 1.5},\n {"name": "b", "hours": 1200}]',
    ],
)
def test_every_form_gives_the_same_table(read, content):
    table = read(content)
    assert table.headers == ["name", "hours"]
    assert table.text("NAME") == ["a", "b"]
    assert table.numbers("hours").values.tolist() == [1.5, 1200]


@pytest.mark.parametrize("content", ["hours\n1,5\n20\n3,25\n", "1.5\n20\n3.25\n", "1,5\n20\n3,25\n"])
def test_one_column_with_or_without_a_header(read, content):
    table = read(content)
    assert (len(table.headers), table.numbers(0).values.tolist()) == (1, [1.5, 20, 3.25])


def test_lines_count_titles_blank_lines_and_line_breaks_in_cells(read):
    table = read('Title\n\nnote,x\n"two\nlines",1\n\nb,2\n')
    assert (table.lines.tolist(), table.text("note")) == ([4, 7], ["two\nlines", "b"])


def test_a_stray_quotation_mark_spoils_only_its_own_row(read):
    table = read('a,note,x\n1,"oops,5\n2,fine,6\n3,"quoted",7\n', keep_damaged=True)
    assert (list(table.damaged), table.text("x")[1:]) == ([0], ["6", "7"])


def test_a_row_with_too_many_cells_is_refused_with_its_line(read):
    with pytest.raises(InputError, match=r"t\.csv:3: the row has 3 cells"):
        read("a,b\n1,2\n1,2,5\n3,4\n")


def test_a_second_table_with_other_columns_is_refused(read):
    with pytest.raises(InputError, match=r":3: a second table"):
        read("a,b,c\n1,2,3\na,c,b\n1,3,2\n")


@pytest.mark.parametrize("content", ["a;b\n1;1,234\n2;950\n", "a;b\n1;1.234\n2;950\n", 'a,b\n1,"1,234"\n2,950\n'])
def test_a_mark_that_may_be_for_thousands_needs_the_option(read, content):
    with pytest.raises(InputError, match=r":2: .*--decimal"):
        read(content).numbers("b")
    values = {mark: read(content, decimal=mark).numbers("b").values[0] for mark in ("point", "comma")}
    assert values == ({"point": 1.234, "comma": 1234} if "1.234" in content else {"point": 1234, "comma": 1.234})


def test_other_cells_settle_the_decimal_mark(read):
    assert read("a;b\n0,5;1,234\n").numbers("b").values.tolist() == [1.234]
    assert read("a;b\n0,5;1.234\n").numbers("b").values.tolist() == [1234]
    assert read("a,b\n5,1.234\n").numbers("b").values.tolist() == [1.234]


def test_cells_that_are_not_plain_numbers_are_named(read):
    cells = ["12", "", "1.2.3", "10³", "1e999", "12 5", "0x10", "5%", "<3", "n/a", "1_0"]
    numbers = read("id\tx\n" + "".join(f"{i}\t{cell}\n" for i, cell in enumerate(cells))).numbers("x")
    assert list(numbers.problems) == list(range(2, 11))
    assert numbers.values[0] == 12 and all(map(math.isnan, numbers.values[1:]))


def test_the_quick_reader_of_large_files_agrees_with_the_plain_one(read, monkeypatch):
    chance = random.Random(1)
    odd = ["", "a,1", "a,1,2,3", "a,1,2,,", " ", "name,x,y", 'b,"1,5",2', "c,Bad Input,", "Т,1,2"]
    rows = [chance.choice(odd) if chance.random() < 0.02 else f"u{i % 7},{i},{i / 8}" for i in range(4000)]
    content = "Title\nname,x,y\n" + "\r\n".join(rows)
    with monkeypatch.context() as patch:
        patch.setattr(delimited, "_ARROW_FROM_BYTES", math.inf)
        plain = read(content, keep_damaged=True)
    quick = read(content, keep_damaged=True)
    assert pa.types.is_dictionary(quick.cells("name").stored.type) and len(plain.damaged) > 10
    assert (quick.damaged, quick.lines.tolist()) == (plain.damaged, plain.lines.tolist())
    assert [quick.text(column) for column in range(3)] == [plain.text(column) for column in range(3)]


def test_a_workbook_with_notes_merged_cells_errors_and_per_cents(tmp_path):
    book = openpyxl.Workbook()
    book.active.append(["Read me first"])
    sheet = book.create_sheet("Data")
    for row in ([], [], [None, "unit", "when", "x"], [None, 101, datetime(2024, 3, 1, 10, 20), 1.234]):
        sheet.append(row)
    sheet.append([None, None, datetime(2024, 3, 2), "#DIV/0!"])
    sheet.append([None, 102, datetime(2024, 3, 3), 0.05])
    sheet.merge_cells("B4:B5")
    sheet["D6"].number_format = "0%"
    book.save(tmp_path / "b.xlsx")
    table = read_table(tmp_path / "b.xlsx")
    assert (table.lines.tolist(), table.text("unit")) == ([4, 5, 6], ["101", "101", "102"])
    assert (table.text("when")[0], table.text("x")[1]) == ("2024-03-01 10:20:00", "#DIV/0!")
    assert table.numbers("x").amounts[[0, 2]].tolist() == [1.234, 5]
    with pytest.raises(InputError, match="Did you mean 'Data'"):
        read_table(tmp_path / "b.xlsx", sheet="Dta")


def test_parquet_keeps_short_floats_nulls_and_zones(tmp_path):
    times = pa.array([0, None], pa.timestamp("s", "Europe/Kyiv"))
    parquet.write_table(pa.table({"t": times, "x": pa.array([0.1, None], pa.float32()), "y": [1, 2]}), tmp_path / "p")
    table = read_table(tmp_path / "p")
    assert table.text("t") == ["1970-01-01 00:00:00.000Z", ""]
    assert (table.numbers("x").values[0], table.numbers("x").problems) == (0.1, {})


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (b"", "empty"),
        (gzip.compress(b"a,b\n1,2\n" * 50, mtime=0)[:-12], "cut off"),
        (b"PK\x03\x04broken", "workbook"),
        (b"PAR1\0\0broken", "Parquet"),
        (b"<html><table>", "HTML"),
        (random.Random(1).randbytes(5000), "table"),
        (b",".join([b"a"] * 10_001), "10,000 columns"),
    ],
    ids=range(7),
)
def test_what_is_no_table_is_refused_with_the_cause(read, content, message):
    with pytest.raises(InputError, match=message):
        read(content)


def test_sizes_are_limited_when_unpacked(read, tmp_path, monkeypatch):
    monkeypatch.setattr(reader, "MAX_FILE_BYTES", 10**6)
    monkeypatch.setattr(workbook, "MAX_WORKBOOK_BYTES", 10**6)
    with pytest.raises(InputError, match="at most 1 MB"):
        read(gzip.compress(b"1,2\n" * 10**6))
    with zipfile.ZipFile(tmp_path / "b.xlsx", "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("xl/worksheets/sheet1.xml", b" " * 2 * 10**6)
    with pytest.raises(InputError, match="at most 1 MB unpacked"):
        read_table(tmp_path / "b.xlsx")


def test_a_value_in_the_far_corner_of_a_sheet_is_refused(tmp_path):
    book = openpyxl.Workbook()
    book.active["A1"], book.active["XFD1048576"] = "x", 1
    book.save(tmp_path / "b.xlsx")
    with pytest.raises(InputError, match="stray cells"):
        read_table(tmp_path / "b.xlsx")


@pytest.mark.parametrize("odd", ["7", "", "-", "1.2.3", "1-2", "--1", "2024-01-05", "1.", ".5", "-.5", "-0", "007"])
def test_a_cell_among_thousands_of_plain_numbers_is_read_as_among_words(read, odd):
    plain = [f"{random.Random(row).uniform(-99, 99):.2f}" for row in range(3000)]
    quick, careful = (
        read("\n".join(["name,hours", *(f"a,{cell}" for cell in [*plain, odd, last]), ""])).numbers("hours")
        for last in ("1", "none")
    )
    assert quick.amounts[:3000].tolist() == list(map(float, plain))
    assert quick.kinds[3000] == careful.kinds[3000]
    assert quick.amounts[3000] == pytest.approx(careful.amounts[3000], nan_ok=True)
