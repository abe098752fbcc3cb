"""Workshops, slots, services, stabling and named locomotives, from tables and laid over one another."""

import io
import json

import openpyxl
import pytest

import locoroster
from locoroster.examples import REAL_RAILWAY
from locoroster.exporting import WRITERS
from locoroster.importing.importing import import_roster
from locoroster.schemas.roster import load_roster
from tests.feeds import faults, imported, source, warned, workbook

TRAINS = "id,from,to,dep,arr,km\n1,Aston,Cliff,6:00,8:00,150\n2,Cliff,Aston,9:00,11:00,150\n"
TABLES = {
    "t.csv": TRAINS,
    "depots.csv": "depot,station,E,workshops\nWest,Aston,4,Shed; Pit",
    "workshops.csv": "workshop,station\nShed,aston\nPit,Cliff",
    "slots.csv": "workshop,slot,from,to,capacity\nPit,day,9:00,15:00,1\nPIT,night,22:00,4:00,",
    "services.csv": "service,station,every km,minutes,types,cost\nfuel,Aston,800,20,E,40\nfuel,CLIFF,,,,",
    "stations.csv": "station,stabling\nCliff,2",
}
SLOTS = [
    {"id": "day", "from": "09:00", "to": "15:00", "capacity": 1},
    {"id": "night", "from": "22:00", "to": "04:00"},
]
LOCOMOTIVES = (
    "Number,Type,Depot,Where,From when,km since inspection,Hours since inspection,Until\n"
    "1101,E,West,Cliff,2027-05-04 05:00,420,20,\n1102,E,West,Aston,2027-05-04 04:00,,,2027-05-05 00:00\n"
)
DATED = "date," + TRAINS.replace("\n1", "\n2027-05-04,1").replace("\n2,", "\n2027-05-04,2,")


def test_workshops_slots_services_and_stabling_as_files_or_sheets():
    problem = imported(TABLES).problem
    assert problem["workshops"] == [
        {"id": "Shed", "station": "Aston"},
        {"id": "Pit", "station": "Cliff", "slots": SLOTS},
    ]
    assert problem["services"] == [
        {
            "id": "fuel",
            "stations": ["Aston", "Cliff"],
            "every_km": 800,
            "minutes": 20,
            "types": ["E"],
            "cost": 40,
        }
    ]
    assert problem["depots"][0]["workshops"] == ["Shed", "Pit"]
    assert problem["stations"][0] == {"id": "Cliff", "stabling": 2}
    sheets = {name[:-4]: [line.split(",") for line in text.splitlines()] for name, text in TABLES.items()}
    assert imported({"all.xlsx": workbook(**sheets)}).problem == problem


def test_workshops_that_no_depot_names_serve_all_by_assumption():
    found = imported({name: text for name, text in TABLES.items() if name in ("t.csv", "workshops.csv")})
    assert [depot["workshops"] for depot in found.problem["depots"]] == [["Shed", "Pit"]] * 2
    assert "workshops: Assumption" in warned(found)


def test_a_slot_s_fault_is_placed_in_its_row():
    found = faults(TABLES | {"slots.csv": TABLES["slots.csv"] + "-1"})
    assert list(found) == ["slots.csv, row 3, column E (capacity)"]
    misspelt = faults(TABLES | {"slots.csv": TABLES["slots.csv"].replace("PIT", "Pit.")})
    assert list(misspelt) == ["slots.csv, row 3, field station"]


def test_a_table_of_locomotives():
    found = imported({"t.csv": DATED, "l.csv": LOCOMOTIVES, "km.csv": "from,to,km\nAston,Cliff,150"})
    first, second = found.problem["locomotives"]
    assert first == {
        **{"id": "1101", "depot": "West", "type": "E", "station": "Cliff", "from": "2027-05-04T05:00"},
        **{"km": {"inspection": 420}, "hours": {"inspection": 20}},
    }
    assert ("km" in second, second["until"]) == (False, "2027-05-05T00:00")
    assert found.problem["depots"] == [{"id": "West", "station": "Cliff"}]
    given = imported({"t.csv": DATED, "l.csv": LOCOMOTIVES, "d.csv": "depot,station\nWest,Aston"})
    assert given.problem["depots"] == [{"id": "West", "station": "Aston"}]


def test_rules_change_the_new_lists_by_id():
    rules = {
        "workshops": [{"id": "Pit", "slots": [{"id": "day", "capacity": 0}]}],
        "services": [
            {"id": "fuel", "every_km": 700},
            {"id": "wash", "stations": ["Aston"], "every_hours": 48},
        ],
        "locomotives": [{"id": "1101", "km": {"fuel": 100}}],
    }
    files = TABLES | {"t.csv": DATED, "l.csv": LOCOMOTIVES}
    problem = imported({"p.json": json.dumps(imported(files).problem)}, json.dumps(rules)).problem
    assert problem["workshops"][1] == {
        "id": "Pit",
        "station": "Cliff",
        "slots": [SLOTS[0] | {"capacity": 0}, SLOTS[1]],
    }
    assert [(each["id"], each.get("every_km")) for each in problem["services"]] == [
        ("fuel", 700),
        ("wash", None),
    ]
    assert [each.get("km") for each in problem["locomotives"]] == [{"inspection": 420, "fuel": 100}, None]


def checked(name):
    problem, roster = (json.loads(path.read_bytes()) for path in REAL_RAILWAY[name])
    return problem, locoroster.check(problem, roster)


@pytest.mark.parametrize("suffix", ["csv", "xlsx"])
@pytest.mark.parametrize("name", REAL_RAILWAY)
def test_a_roster_s_stops_slots_workshops_dead_rides_and_locomotives_read_back(name, suffix):
    problem, check = checked(name)
    roster, warnings = import_roster([source(f"r.{suffix}", WRITERS[suffix].write(check))], problem)
    assert (load_roster(roster), warnings) == (load_roster(check), [])


def test_an_edit_of_the_stops_alone_is_noticed():
    problem, check = checked("maintenance")
    book = openpyxl.load_workbook(io.BytesIO(WRITERS["xlsx"].write(check)))
    cells = next(column for column in book["Duties"].columns if column[0].value == "Stops")
    for cell in cells[1:]:
        cell.value = None
    book.save(data := io.BytesIO())
    roster, warnings = import_roster([source("r.xlsx", data.getvalue())], problem)
    assert not any("stops" in duty for duty in roster["duties"])
    assert [warning.path for warning in warnings] == ["r.xlsx, sheet Duties"]
