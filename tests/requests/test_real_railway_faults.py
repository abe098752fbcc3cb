import copy
import math

import pytest
from marshmallow import fields

from locoroster import InputError, check
from locoroster.examples import REAL_RAILWAY
from locoroster.requests.faults.pin_faults import impossible_pins
from locoroster.requests.problem_reader import load_problem
from locoroster.requests.request import load_request
from locoroster.requests.what_if import cases
from locoroster.schemas.options import OptionsSchema
from locoroster.schemas.problem import ProblemSchema
from locoroster.schemas.replies.results import CheckSchema, RosterResultSchema
from tests.problems import example, roster, shuttle


def changed(name, changes):
    """Each key is a path with dots."""
    problem, _ = example(name)
    for path, value in changes.items():
        *steps, last = (int(step) if step.isdigit() else step for step in path.split("."))
        holder = problem
        for step in steps:
            holder = holder[step]
        holder[last] = copy.deepcopy(value)
    return problem


def faults(problem):
    with pytest.raises(InputError) as raised:
        load_problem(problem)
    return [str(fault) for fault in raised.value.faults]


@pytest.mark.parametrize(
    ("name", "changes", "fault"),
    [
        (
            "maintenance",
            {"depots.0.workshops.0": "Port sheds"},
            "workshops[0]: Unknown workshop 'Port sheds'. Did",
        ),
        ("maintenance", {"services.0.stations.1": "Junktion"}, "services[0].stations[1]: Unknown station"),
        ("maintenance", {"services.0.id": "inspection"}, "services[0].id: 'inspection' is what ends a duty"),
        ("maintenance", {"services.0.every_km": None, "services.0.km_per_minute": 2}, "Needs every_km"),
        ("maintenance", {"workshops.0.slots.0.days": ["mon"]}, "slots[0].days: Days apply only"),
        (
            "maintenance",
            {"workshops.0.slots.0.to": "2027-01-01T05:00"},
            "slots[0].to: A time may have a date",
        ),
        ("maintenance", {"rules.open_end": True}, "rules.open_end: Applies only"),
        ("maintenance", {"depots.0": {"id": "x", "station": "Port"}}, "depots[0].fleet: Required"),
        ("freight", {"costs.light_km": -1}, "costs.light_km: May not be negative"),
        ("freight", {"costs.light_km": math.inf}, "costs.light_km: Must be a finite number"),
        ("freight", {"costs.locomotive": 10**7 + 1}, "costs.locomotive: Must be at most 10,000,000"),
        (
            "freight",
            {"connections": {"fixed": [["stone@mon", "railcar@mon"]]}},
            "[0][1]: 'railcar@mon' has 0 units",
        ),
        ("dispatch", {"locomotives.0.depot": "Cost"}, "locomotives[0].depot: Unknown depot 'Cost'"),
        ("dispatch", {"locomotives.1.id": "D1"}, "locomotives[1].id: Duplicate id"),
        ("dispatch", {"locomotives.0.km.fule": 1}, "km: Unknown service 'fule'. Did you mean 'fuel'?"),
        ("dispatch", {"locomotives.0.from": "04:00"}, "locomotives[0].from: The trains' times have dates"),
        ("dispatch", {"trains.0.locomotives": ["D9"]}, "trains[0].locomotives[0]: Unknown locomotive"),
        ("dispatch", {"trains.0.metadata": {"x": "y" * 5000}}, "trains[0].metadata: Is 5,008 bytes"),
        ("dispatch", {"timezone": "Europe/Olso"}, "not an IANA time zone. Did you mean 'Europe/Oslo'?"),
        (
            "dispatch",
            {"trains.0.departure": "2027-03-28T02:30"},
            "departure: 2027-03-28T02:30 does not exist",
        ),
        (
            "dispatch",
            {"trains.0.arrival": "2027-10-31T02:30"},
            "clocks go back. Add +02:00 for the first time",
        ),
        (
            "dispatch",
            {"timezone": None, "trains.0.arrival": "2027-06-07T09:00Z"},
            "needs the problem's timezone",
        ),
    ],
)
def test_bad_input_names_its_place_and_cause(name, changes, fault):
    (found,) = faults(changed(name, changes))
    assert fault in found


FAR = {"stations": [], "workshops.1.station": "Moor"}


@pytest.mark.parametrize(
    ("name", "changes", "warning"),
    [
        (
            "maintenance",
            {"workshops.1.slots.0.to": "11:59"},
            "workshops[1].slots[0]: Slot day of Quarry shed",
        ),
        ("maintenance", FAR, "workshops[1].station: Nothing can reach Quarry shed: no distances"),
        (
            "maintenance",
            {"rules.max_light_km": 39},
            "services[0].stations: Nothing can reach fuel at Junction",
        ),
        (
            "maintenance",
            {"trains.0.km": 601, "trains.0.arrival": "15:00"},
            "trains[0]: Train 11 runs 601 km, and",
        ),
        ("maintenance", {"depots.0.workshops": ["Port shed"]}, "workshops[1].id: No depot lists"),
        ("freight", {"costs": {}}, "costs: The objective is cost, but no price"),
        ("dispatch", {"locomotives.0.km.fuel": 601}, "locomotives[0].km.fuel: D1 is past the limit"),
    ],
)
def test_what_cannot_do_its_work_is_a_warning_while_a_roster_is_possible(name, changes, warning):
    (found,) = load_problem(changed(name, changes))[1]
    assert str(found).startswith(warning)


def test_no_usable_workshop_at_all_is_an_error():
    found = faults(changed("maintenance", {**FAR, "rules.inspection.minutes": 481}))
    assert [each.partition(":")[0] for each in found[:2]] == ["workshops[0].slots[0]", "workshops[1].station"]


def test_a_pin_that_a_stop_can_make_legal_is_not_refused():
    problem = shuttle({"max_light_km": 100}, connections={"fixed": [["back", "out"]]})
    problem["trains"][1]["to"] = "C"
    assert len(list(impossible_pins(load_problem(problem)[0]))) == 1
    problem["services"] = [{"id": "fuel", "stations": ["B"], "every_km": 900}]
    assert not list(impossible_pins(load_problem(problem)[0]))


@pytest.mark.parametrize(
    ("name", "feature"),
    [("maintenance", "workshops"), ("freight", "dead_places"), ("dispatch", "locomotives")],
)
def test_the_reports_algorithms_refuse_these_rules_and_name_the_default(name, feature):
    with pytest.raises(InputError, match=f"cbga cannot honour {feature}; use memetic"):
        load_request({"problem": example(name)[0], "options": {"algorithm": "cbga"}})


def test_a_duty_without_trains_needs_a_named_locomotive():
    with pytest.raises(InputError, match=r"duties\[0\]\.trains: May not be empty"):
        check(shuttle(), roster(""))


def test_a_change_finds_slots_and_locomotives_by_id_and_shifts_a_dated_time():
    ((_, problem),) = cases(example("maintenance")[0], "workshops[Quarry shed].slots[day].capacity+=2")
    assert load_problem(problem)[0].workshops[1].slots[0].capacity == 3
    ((_, problem),) = cases(example("dispatch")[0], "locomotives[D3].from+=390")
    assert problem["locomotives"][2]["from"] == "2027-06-08T00:30"


def holders(value):
    """Every place in a document, but only the first entry of each list."""
    for key in list(value) if isinstance(value, dict) else range(len(value[:1])):
        yield value, key
        if isinstance(value[key], dict | list):
            yield from holders(value[key])


@pytest.mark.parametrize("name", REAL_RAILWAY)
def test_junk_anywhere_is_read_or_refused_with_printable_faults(name):
    problem, duties = example(name)
    problem["trains"] = problem["trains"][-1:]
    duties["duties"][0]["trains"] = [problem["trains"][0]["id"] + "@mon" * (name == "freight")]
    del duties["duties"][1:]
    refused = []
    for holder, key in list(holders({"problem": problem, "roster": duties})):
        kept = holder[key]
        for holder[key] in (None, 0, "\ud800", [[]], {"": {}}):
            try:
                assert check(problem, duties)["duty_count"] == 1
            except InputError as error:
                refused.append(str(error).encode())
        holder[key] = kept
    assert len(refused) > 100
    assert all(refused)


def undescribed(schema):
    for name, field in schema.fields.items():
        if not field.metadata.get("description"):
            yield f"{type(schema).__name__}.{name}"
        inner = getattr(field, "inner", field)
        if isinstance(inner, fields.Nested):
            yield from undescribed(inner.schema)


@pytest.mark.parametrize("schema", [ProblemSchema, OptionsSchema, CheckSchema, RosterResultSchema])
def test_every_field_is_described(schema):
    assert [name for name in undescribed(schema()) if not name.startswith("FaultSchema")] == []
