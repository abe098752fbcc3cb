import csv
import io
import json
import random
import re
from datetime import time

import openpyxl
import pytest

import locoroster
from locoroster.errors import InputError
from locoroster.examples import TRA_53, TRA_53_PUBLISHED
from locoroster.exporting import WRITERS
from locoroster.importing.importing import import_roster
from locoroster.messages import LANGUAGES
from tests.feeds import source
from tests.problems import example, shuttle

PROBLEM, PUBLISHED = (json.loads(path.read_bytes()) for path in (TRA_53, TRA_53_PUBLISHED))
CHECK = locoroster.check(PROBLEM, PUBLISHED)
AWKWARD = [
    "=1+1",
    "+1",
    "-1",
    "@A1",
    "'x",
    "'=x",
    "007",
    "1e3",
    "a, b",
    'say "x"',
    "<r>&</r>",
    "自強",
    "a  b",
    "Total",
    '="1"',
    "\tx",
    "{=1}",
    "http://x",
]


def read_back(name, data, problem=PROBLEM):
    return import_roster([source(f"roster.{name}", data)], problem)


def essence(roster):
    return [(duty["depot"], duty["type"], duty["trains"]) for duty in roster["duties"]]


def awkward(rng):
    names, (depot, kind, station) = rng.sample(AWKWARD, len(AWKWARD)), rng.sample(AWKWARD, 3)
    trains = [
        {"id": name, "from": station, "to": station, "departure": f"{n}:00", "arrival": f"{n}:30", "km": 9}
        for n, name in enumerate(names)
    ]
    depots = [{"id": depot, "station": station, "fleet": {kind: 20}}]
    problem = {"name": "=2+2", "trains": trains, "depots": depots, "rules": {"turnaround_minutes": 5}}
    cut = rng.randrange(1, len(names))
    return problem, {
        "duties": [{"depot": depot, "type": kind, "trains": t} for t in (names[:cut], names[cut:])]
    }


def edited(*edits):
    book = openpyxl.load_workbook(io.BytesIO(WRITERS["xlsx"].write(CHECK)))
    for sheet, old, new in edits:
        next(cell for row in book[sheet].iter_rows() for cell in row if cell.value == old).value = new
    book.save(data := io.BytesIO())
    return data.getvalue()


def test_the_workbook_s_sheets_add_up():
    book = openpyxl.load_workbook(io.BytesIO(WRITERS["xlsx"].write(CHECK)))
    assert book.sheetnames == [
        "Summary",
        "Duties",
        "Legs",
        "Rotations",
        "Depots",
        "Remarks",
        "Nandiao",
        "Kaohsiung",
    ]
    assert dict(book["Summary"].values)["km"] == 16904.7
    for sheet, column in (("Duties", "D"), ("Legs", "K")):
        assert sum(cell.value for cell in book[sheet][column][1:]) == pytest.approx(16904.7)
    worked = [name for cell in book["Rotations"]["G"][1:] for name in cell.value.split(", ")]
    assert sorted(worked) == sorted(train["id"] for train in PROBLEM["trains"])


def test_no_name_becomes_a_formula():
    check = locoroster.check(*awkward(random.Random(0)))
    cells = [
        c
        for sheet in openpyxl.load_workbook(io.BytesIO(WRITERS["xlsx"].write(check)))
        for r in sheet
        for c in r
    ]
    assert {cell.data_type for cell in cells} == {"s", "n", "d"}
    assert set(AWKWARD) <= {cell.value for cell in cells}
    rows = csv.reader(io.StringIO(WRITERS["csv"].write(check).decode("utf-8-sig")))
    assert not [cell for row in rows for cell in row if cell.startswith(tuple("=+-@\t"))]


@pytest.mark.parametrize("name", ["csv", "xlsx"])
def test_a_written_roster_reads_back_the_same(name):
    for problem, roster in [(PROBLEM, PUBLISHED), *(awkward(random.Random(seed)) for seed in range(10))]:
        data = WRITERS[name].write(locoroster.check(problem, roster))
        assert essence(read_back(name, data, problem)[0]) == essence(roster)


@pytest.mark.parametrize("sheet", ["Duties", "Legs"])
def test_the_sheet_that_was_edited_is_read(sheet):
    roster, warnings = read_back("xlsx", edited((sheet, "401", None)))
    assert roster["duties"][0]["trains"] == ["475", "428"]
    assert [warning.path for warning in warnings] == [f"roster.xlsx, sheet {sheet}"]


def test_two_sheets_edited_differently_are_refused():
    with pytest.raises(InputError, match="Delete one of the sheets"):
        read_back("xlsx", edited(("Duties", "401", None), ("Legs", "428", None)))


def test_names_that_a_spreadsheet_changed_are_matched_and_unknown_ones_placed():
    problem = {**PROBLEM, "trains": [{**PROBLEM["trains"][0], "id": "0401"}]}
    roster, warnings = read_back("csv", "Duty;Depot;Type;Trains\n1;NANDIAO;e200;401 999", problem)
    assert essence(roster) == [("Nandiao", "E200", ["0401", "999"])]
    assert str(warnings[0]) == "roster.csv, row 2, column D: The problem has no run '999'."


def workbook(document, *arguments):
    return openpyxl.load_workbook(io.BytesIO(WRITERS["xlsx"].write(document, *arguments)))


def test_each_depot_has_a_sheet_of_its_days_with_real_times_set_up_to_filter_and_print():
    book = workbook(CHECK)
    rows = [row for name in ("Nandiao", "Kaohsiung") for row in list(book[name].values)[1:]]
    assert sorted(row[6] for row in rows if row[6]) == sorted(train["id"] for train in PROBLEM["trains"])
    assert next(row[7:11] for row in rows if row[6] == "401") == ("豐原", time(6, 15), "高雄", time(9, 26))
    assert len({row[1] for row in rows}) == CHECK["locomotives"]
    for sheet in book.worksheets[1:]:
        assert sheet.auto_filter.ref == sheet.dimensions
        assert (sheet.print_title_rows, sheet.page_setup.orientation) == ("$1:$1", "landscape")
    assert {type(cell.value) for cell in book["Legs"]["I"]} == {str}


def test_a_depots_sheet_gets_the_nearest_name_that_excel_allows():
    names = ["legs", "'A/B: [x]?'", "History", "N" * 40, "N" * 41]
    problem = shuttle(depots=[{"id": name, "station": "A", "fleet": {"E": 1}} for name in names])
    book = workbook(locoroster.check(problem, {"duties": []}))
    assert book.sheetnames[-5:] == ["legs (2)", "A_B_ _x__", "History (2)", "N" * 31, "N" * 27 + " (2)"]


def test_one_depots_files_hold_its_duties_and_totals_alone():
    own = [duty for duty in CHECK["duties"] if duty["depot"] == "Nandiao"]
    book = workbook(CHECK, "en", ["Nandiao"])
    summary = dict(book["Summary"].values)
    assert (summary["Duties"], summary["km"]) == (len(own), pytest.approx(sum(duty["km"] for duty in own)))
    assert "Kaohsiung" not in book.sheetnames and "Valid" not in summary
    for name in ("csv", "svg"):
        assert "Kaohsiung" not in WRITERS[name].write(CHECK, "en", ["Nandiao"]).decode()
    with pytest.raises(InputError, match=r"Unknown depot 'Nandio'\. Did you mean 'Nandiao'"):
        WRITERS["svg"].write(CHECK, "en", ["Nandio"])


def test_assumptions_are_in_every_format_and_qualify_a_proof():
    told = "Assumption: 10 minutes, as none was given."
    result = {
        **CHECK,
        "optimal": True,
        "warnings": [{"path": "rules", "message": told, "code": "assumption"}],
    }
    del result["valid"]
    summary = dict(workbook(result)["Summary"].values)
    assert (summary["Assumption"], summary["Proved optimal"]) == (
        f"rules: {told}",
        "only under the assumptions",
    )
    chart = WRITERS["svg"].write(result).decode()
    assert told in chart and "Proven best" not in chart
    table = WRITERS["csv"].write(result)
    assert told in table.decode()
    assert essence(read_back("csv", table)[0]) == essence(PUBLISHED)


@pytest.mark.parametrize("name", ["maintenance", "freight", "dispatch"])
def test_a_chinese_workbook_has_no_english_heading(name):
    book = workbook(locoroster.check(*example(name)), "zh-Hant")
    labels = [*book.sheetnames[:-1], *(cell.value for cell in book["摘要"]["A"])]
    labels += [cell.value for sheet in book for cell in sheet[1]] + [
        cell.value for cell in book["行程明細"]["D"]
    ]
    assert [label for label in labels if re.search("[A-Za-z]", label)] == []
    cells = [cell for sheet in book for row in sheet.values for cell in row if isinstance(cell, str)]
    assert [cell for cell in cells if re.search(r"\(dead\)|\(open end\)|home:", cell)] == []


@pytest.mark.parametrize("suffix", ["csv", "xlsx"])
@pytest.mark.parametrize("name", ["maintenance", "freight", "dispatch"])
def test_a_translated_file_reads_back_as_the_english_one_does(name, suffix):
    problem, roster = example(name)
    check = locoroster.check(problem, roster)
    english, *others = (read_back(suffix, WRITERS[suffix].write(check, lang), problem) for lang in LANGUAGES)
    assert others == [english] * 2
    assert essence(english[0]) == essence(roster)


@pytest.mark.parametrize(
    ("lang", "sheet"),
    [("zh-Hant", "運用表"), ("zh-Hant", "行程明細"), ("de", "Umläufe"), ("de", "Abschnitte")],
)
def test_the_translated_sheet_that_was_edited_is_read(lang, sheet):
    book = workbook(CHECK, lang)
    next(cell for row in book[sheet].iter_rows() for cell in row if cell.value == "401").value = None
    book.save(data := io.BytesIO())
    assert read_back("xlsx", data.getvalue())[0]["duties"][0]["trains"] == ["475", "428"]
