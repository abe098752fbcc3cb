"""Results with stops, slots, prices and named locomotives, in every format."""

import io
import random
from xml.etree import ElementTree

import openpyxl
import pytest
from click.testing import CliRunner
from marshmallow import RAISE

from locoroster import check
from locoroster.examples import REAL_RAILWAY
from locoroster.exporting import WRITERS
from locoroster.importing.importing import Imported
from locoroster.schemas.replies.results import CheckSchema, RosterResultSchema
from locoroster.schemas.roster import dump_roster, load_roster
from locoroster.sheets.duty_cells import duty_cell, read_dead, read_stops
from locoroster_cli.example_command import example as example_command
from locoroster_cli.inputs import Inputs
from locoroster_cli.outcome import deliver
from tests.problems import duty, example, roster, shuttle, train


def drawn(document, kind):
    """The text in each part of the chart that has this class."""
    root = ElementTree.fromstring(WRITERS["svg"].write(document))
    parts = (each for each in root.iter() if kind in each.get("class", "").split())
    return [
        ["".join(text.itertext()) for text in part.iter("{http://www.w3.org/2000/svg}text")] for part in parts
    ]


def sheets(document):
    book = openpyxl.load_workbook(io.BytesIO(WRITERS["xlsx"].write(document)))
    return {sheet.title: list(sheet.values) for sheet in book}


@pytest.mark.parametrize("name", REAL_RAILWAY)
def test_an_example_is_valid_and_its_check_is_the_same_roster_and_as_the_api_describes_it(name):
    problem, duties = example(name)
    result = check(problem, duties)
    assert (result["valid"], result["warnings"]) == (True, [])
    assert load_roster(result) == load_roster(duties)
    assert dump_roster(load_roster(duties)) == duties
    assert CheckSchema(unknown=RAISE).validate(result) == {}
    printed = [CliRunner().invoke(example_command, [name, *more]).stdout_bytes for more in ([], ["--roster"])]
    assert printed == [path.read_bytes() for path in REAL_RAILWAY[name]]


def test_a_trains_metadata_comes_back():
    problem = shuttle()
    problem["trains"][1]["metadata"] = {"path": [7, {"owner": "貨運"}]}
    assert check(problem, roster("out"))["train_metadata"] == {"back": {"path": [7, {"owner": "貨運"}]}}


def test_the_chart_shows_stops_slots_and_dead_rides():
    result = check(*example("maintenance"))
    assert drawn(result, "stop") == [["fuel"]] * 3
    assert len(drawn(result, "slot-wait")) == 2
    assert drawn(result, "workshop") == [["Port shed · night"], ["Quarry shed · day"]]
    assert drawn(result, "use")[::2] == [["Port shed · night · 21:00–05:00: 1 / 1"], ["Junction: 1 / 2"]]
    result = check(*example("freight"))
    assert drawn(result, "dead") == [["empties"], ["railcar"], ["empties"], ["railcar"], ["empties"]]
    assert drawn(result, "inspection") == [["1,500 km"], ["1,450 km"]]


def test_the_chart_has_a_row_for_each_named_locomotive_with_its_km_to_the_next_inspection():
    result = check(*example("dispatch"))
    assert [row[:3] for row in drawn(result, "row")] == [
        ["D1", "250", "800"],
        ["D2", "1,400", "600"],
        ["D3", "1,400", "1,250"],
        ["D4", "1,100", "1,100"],
    ]
    assert (drawn(result, "now"), len(drawn(result, "unavailable"))) == ([["Now"]], 2)


def test_the_chart_goes_by_the_clocks_when_they_change():
    trains = [train("1", "AA", "2027-03-28T06:00", "2027-03-28T09:00")]
    problem = shuttle({"inspection": {"minutes": 180}}, horizon="once", timezone="Europe/Oslo", trains=trains)
    result = check(problem, roster("1"))
    assert {"06:00", "09:00"} <= set(drawn(result, "row")[0])


def test_the_workbook_has_the_columns_and_sheets_that_the_rules_call_for():
    book = sheets(check(*example("maintenance")))
    assert [row[6:11] for row in book["Duties"][:2]] == [
        ("From workshop", "To workshop", "Slot", "Stops", "Train 1"),
        ("Port shed", "Port shed", "night", "3: Port (fuel); 4: Junction (fuel)", "11"),
    ]
    assert [row[-2:] for row in book["Legs"] if row[3] == "stop"] == [("Port", "fuel"), ("Junction", "fuel")]
    assert book["Slot use"][1] == ("Port shed", "night", 1, "21:00", "29:00", 1, 1, "1")
    assert book["Stabling use"][1][:4] == ("Junction", "fullest", 1, 2)
    book = sheets(check(*example("dispatch")))
    assert [row[6:8] for row in book["Duties"][1:3]] == [("D1", None), ("D1", "(open end)")]
    assert book["Locomotive use"][1] == ("D1", "Coast", "Diesel", "Lake", "2027-06-07", "04:00", 250, "1, 2")


@pytest.mark.parametrize("name", ["Port", "a, b", 'say "x"', "(x); 2: y", " x", "a\\", "高雄", "home"])
def test_stops_and_dead_rides_read_back_from_their_cells(name):
    worked = duty("1 2", (0, name, name, "fuel"), (1, name), (2, "A", name), dead=[0, 1])
    assert read_stops(duty_cell(worked, "stops"), 2) == worked["stops"]
    assert read_dead(duty_cell(worked, "dead"), 2) == [0, 1]


@pytest.mark.parametrize("cell", ["Port", "3: Port", "1: Port (fuel", '1: "\\q"'])
def test_a_cell_that_is_no_stop_is_refused(cell):
    with pytest.raises(ValueError, match="is not"):
        read_stops(cell, 2)


def test_the_cost_its_bound_and_a_shortfall_are_in_the_workbook_and_on_the_screen(capsys):
    search = {
        "algorithm": "memetic",
        "seed": 1,
        "generations": 1,
        "seconds": 1,
        "stopped": None,
        "history": [],
    }
    more = [{"depot": "Hill", "type": "Diesel", "more": 2}]
    result = {
        **check(*example("freight")),
        **{"format_version": 1, "kind": "roster", "complete": True, "unassigned": [], "optimal": False},
        "bound": {"count": 2, "km": None, "cost": 24_286.5},
        "shortfall": {"locomotives": 2, "depots": more, "message": "Add 2 Diesel at Hill."},
        "search": search,
    }
    del result["valid"], result["violations"]
    assert RosterResultSchema(unknown=RAISE).validate(result) == {}
    summary = dict(sheets(result)["Summary"])
    labels = ("Cost", "Cost of km dead", "The same, in % of the cost", "More Diesel at Hill")
    assert [summary[label] for label in labels] == [26_985, 425, 10, 2]
    with pytest.raises(SystemExit):
        deliver(result, None, False, Inputs(Imported()))
    printed = capsys.readouterr().out
    for words in ("(13:00, dead)", "km dead: 425.00", "2,698.50 (10.00%)"):
        assert words in printed
    assert printed.endswith("\nAdd 2 Diesel at Hill.\n")


def random_duty(rng, runs):
    trains = rng.sample(runs, rng.randrange(3))
    stops = [(rng.randrange(4), rng.choice(["Port", "Moor"]), *["fuel"] * rng.randrange(2))] * rng.randrange(
        2
    )
    choices = {
        "from": ["Port shed", "Quarry shed", "x"],
        "to": ["Port shed", "Quarry shed", None],
        "slot": ["night", "x"],
        "dead": [[0], [2]],
    }
    more = {key: rng.choice(values) for key, values in choices.items() if rng.random() < 0.6}
    locomotive = rng.choice(["D1", "D1", "D2", "D9"])
    return duty(" ".join(trains), *stops, depot="Coast", type="Diesel", locomotive=locomotive, **more)


@pytest.mark.parametrize("name", ["maintenance", "dispatch"])
def test_any_roster_however_wrong_is_checked_and_written_and_reads_back_as_wrong(name):
    problem, rng = example(name)[0], random.Random(1)
    runs = [each["id"] for each in problem["trains"]]
    for _ in range(25):
        result = check(problem, roster(*(random_duty(rng, runs) for _ in range(rng.randrange(4)))))
        assert CheckSchema().validate(result) == {}
        assert check(problem, result)["violations"] == result["violations"]
        assert WRITERS["csv"].write(result)
        assert len(drawn(result, "note")) == len(result["violations"])
