"""Formations and couplings in tables that are read, and in the workbook and chart that are written."""

import io
from xml.etree import ElementTree

import openpyxl
import pytest
from click.testing import CliRunner
from marshmallow import RAISE

from locoroster import check
from locoroster.examples import UNITS
from locoroster.exporting import WRITERS
from locoroster.importing.importing import import_roster
from locoroster.schemas.replies.results import CheckSchema
from locoroster_cli.example_command import example
from tests.feeds import faults, imported, source
from tests.problems import units

HEAD = "id,from,to,dep,arr,km,"
TABLES = {
    "t.csv": HEAD + "line,formations,Needs seats,max units\n"
    "1,Aston,Cliff,6:00,8:00,150,Red,Long + Short; 2 × Class 66,,\n2,Cliff,Aston,9:00,11:00,150,Red,,340,2\n",
    "types.csv": "type,family,length,gives seats\nLong,new,88,250\nShort,new,66,180\n",
    "distances.csv": "from,to,km,types,closed\nAston,Cliff,150,Class 66,01:00-04:30; Sat 22:00-05:00\n",
    "stations.csv": "station,coupling\nCliff,no\n",
    "turnarounds.csv": "station,type,same line,minutes\n,,yes,5\nCLIFF,Long,,12\n",
    "rules.json": '{"horizon": "weekly"}',
}


def test_the_example_is_printed_and_legal():
    printed = [CliRunner().invoke(example, ["units", *flag]).stdout_bytes for flag in ([], ["--roster"])]
    assert printed == [path.read_bytes() for path in UNITS]
    result = check(*units())
    assert (result["valid"], result["couplings"], result["warnings"]) == (True, 2, [])
    assert CheckSchema(unknown=RAISE).validate(result) == {}


def test_tables_give_formations_needs_types_closed_lines_and_turnarounds():
    problem = imported(TABLES).problem
    first, second = problem["trains"]
    assert (first["line"], first["formations"]) == ("Red", [{"Long": 1, "Short": 1}, {"Class 66": 2}])
    assert (second["needs"], second["max_units"]) == ({"seats": 340}, 2)
    assert problem["types"][0] == {"id": "Long", "family": "new", "length": 88, "gives": {"seats": 250}}
    assert (problem["distances"][0]["types"], problem["distances"][0]["closed"]) == (
        ["Class 66"],
        [{"from": "01:00", "to": "04:30"}, {"from": "22:00", "to": "05:00", "days": ["sat"]}],
    )
    assert {"id": "Cliff", "coupling": False} in problem["stations"]
    assert problem["turnarounds"] == [
        {"same_line": True, "minutes": 5},
        {"station": "Cliff", "type": "Long", "minutes": 12},
    ]
    assert set(problem["depots"][0]["fleet"]) == {"Long", "Short", "Class 66"}


@pytest.mark.parametrize(
    ("heading", "cell", "fault"),
    [
        ("needs", "seats: 1100", "t.csv, row 2, column G (needs): Needs 1100 seats; the longest train"),
        ("needs seats", "1100", "t.csv, row 2, column G (needs seats): Needs 1100 seats; the longest train"),
        ("needs", "plenty", "t.csv, row 2, column G (needs): Cannot read 'plenty'"),
        ("needs", "seats: 1.100", "t.csv, row 2, column G (needs): Cannot read 'seats: 1.100'"),
        ("formations", "0 × Long", "t.csv, row 2, column G (formations): Must be at least 1"),
    ],
)
def test_a_fault_is_told_by_its_cell(heading, cell, fault):
    trains = f"{HEAD}{heading}\n1,Aston,Cliff,6:00,8:00,150,{cell}\n"
    ((place, message),) = faults({"t.csv": trains, "types.csv": TABLES["types.csv"]}).items()
    assert f"{place}: {message}".startswith(fault)


def test_a_train_listed_by_its_stops_needs_the_most_that_any_of_them_says():
    stops = "train,station,arr,dep,km,needs seats\n1,Aston,,6:00,0,90\n"
    stops += "1,Birch,7:00,7:02,70,300\n1,Cliff,8:00,,150,\n"
    problem = imported({"t.csv": stops, "types.csv": TABLES["types.csv"]}).problem
    assert problem["trains"][0]["needs"] == {"seats": 300}


def test_the_workbook_lists_couplings_and_closed_lines_and_still_reads_back():
    problem, duties = units()
    result = check(problem, duties)
    book = openpyxl.load_workbook(io.BytesIO(WRITERS["xlsx"].write(result)))
    assert list(book["Couplings"].values)[1:] == [
        ("City", 1, "08:50", "split after", "C3", 1, "1 × Long", "1", "on to C4"),
        ("City", 1, "08:50", "split after", "C3", 2, "1 × Short", "2", "on to C8"),
        ("City", 1, "16:00", "couple before", "C8", 1, "1 × Long", "1", "off C7"),
        ("City", 1, "16:00", "couple before", "C8", 2, "1 × Short", "2", "off C3"),
    ]
    assert "before the line between Junction and Coast is closed" in list(book["Remarks"].values)[1][2]
    for lang in ("en", "de", "zh-Hant"):
        read, warnings = import_roster([source("r.xlsx", WRITERS["xlsx"].write(result, lang))], problem)
        assert (check(problem, read)["duties"], warnings) == (result["duties"], [])


def test_the_chart_shows_what_runs_coupled_and_where_that_changes():
    root = ElementTree.fromstring(WRITERS["svg"].write(check(*units())))
    classes = [each.get("class") for each in root.iter()]
    # One of each is the legend's.
    assert [classes.count(name) - 1 for name in ("coupled", "couple", "split", "closed-line")] == [
        14,
        2,
        2,
        2,
    ]
    assert any("1 × Long + 1 × Short (#1, #2)" in (each.text or "") for each in root.iter())
