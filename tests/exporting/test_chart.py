from itertools import pairwise
from xml.etree import ElementTree

import pytest

import locoroster
from locoroster.errors import InputError
from locoroster.exporting.chart import roster_svg
from locoroster.exporting.chart.markup import text_width
from tests.problems import published, roster, shuttle, tra_53, train

SVG = "{http://www.w3.org/2000/svg}"


def chart(problem, duties):
    return ElementTree.fromstring(roster_svg(locoroster.check(problem, duties)))


def parts(root, kind):
    return [each for each in root.iter() if kind in each.get("class", "").split()]


def texts(root):
    return ["".join(each.itertext()) for each in root.iter(f"{SVG}text")]


def hours(root, group):
    """Where a bar begins and ends, read off the chart's own axis."""
    labels = {each.text: float(each.get("x")) for each in root.iter(f"{SVG}text") if each.get("y") == "10"}
    bar = group.find(f"{SVG}rect")
    ends = (float(bar.get("x")), float(bar.get("x")) + float(bar.get("width")))
    return tuple(round(24 * (x - labels["0"]) / (labels["24"] - labels["0"]), 1) for x in ends)


def trains_by_row(root):
    return [
        [(bar.findtext(f"{SVG}title").split()[0], *hours(root, bar)) for bar in parts(row, "train")]
        for row in parts(root, "row")
    ]


def test_the_published_roster_has_a_row_for_each_locomotive_and_every_train():
    root = chart(tra_53(), published())
    rows = trains_by_row(root)
    assert len(rows) == 29
    assert [len(parts(depot, "row")) for depot in parts(root, "depot")] == [4, 25]
    numbers = {each["id"] for each in tra_53()["trains"]}
    assert {name for row in rows for name, _, _ in row} == numbers
    assert numbers | {"高雄", "基隆"} <= set(texts(root))
    assert all(before[2] <= after[1] for row in rows for before, after in pairwise(row))


def test_a_train_past_the_rotations_last_midnight_comes_round_to_its_first_row():
    trains = [train("out", "AB", "12:00", "14:00"), train("back", "BA", "22:00", "03:00")]
    root = chart(shuttle(trains=trains), roster("out back"))
    assert trains_by_row(root) == [[("back", 0, 3), ("out", 12, 14), ("back", 22, 24)]]


def test_each_kind_of_leg_and_stop_is_drawn_with_the_km_since_inspection():
    trains = [train("out", "AB", "08:00", "10:00"), train("back", "CA", "09:00", "11:00", km=130)]
    root = chart(shuttle({"inspection": {"minutes": 180}}, trains=trains), roster("out back"))
    first, second = parts(root, "row")
    assert [hours(root, each) for each in parts(first, "light")] == [(10, 10.4)]
    assert [hours(root, each) for each in parts(root, "overnight")] == [(10, 24), (0, 9)]
    assert [texts(each) for each in parts(second, "inspection")] == [["260 km"]]
    assert [each.text for each in parts(root, "km")] == ["130", "0"]
    assert not parts(chart(shuttle(), roster("out back")), "overnight")


def test_a_week_has_seven_rows_a_locomotive_and_each_train_on_its_day():
    trains = [{**each, "days": ["wed"]} for each in shuttle()["trains"]]
    root = chart(shuttle(horizon="weekly", trains=trains), roster("out@wed back@wed"))
    rows = parts(root, "row")
    assert [texts(row)[0] for row in rows] == ["Mon", "Tue", "Wed", "Thu", "Fri", "Sat", "Sun"]
    assert [len(parts(row, "train")) for row in rows] == [0, 0, 2, 0, 0, 0, 0]
    assert "out" in texts(rows[2])


def test_a_dated_duty_that_starts_on_the_eve_of_the_timetable_has_that_row():
    trains = [
        train("out", "AB", "2026-03-01T00:10", "2026-03-01T02:00"),
        train("back", "BA", "2026-03-02T11:00", "2026-03-02T13:00"),
    ]
    root = chart(shuttle(horizon="once", trains=trains), roster("out back"))
    assert [texts(row)[0] for row in parts(root, "row")] == ["2026-02-28", "2026-03-01", "2026-03-02"]


@pytest.mark.parametrize(
    ("rules", "changes", "marked"),
    [
        ({"max_wait_minutes": 59}, {}, [(10, 11)]),
        ({"inspection": {"every_km": 150, "minutes": 120}}, {}, [(13, 15)]),
        ({}, {"connections": {"fixed": [["back", "out"]]}}, [(8, 10), (11, 13)]),
    ],
    ids=["on a connection", "at a duty's end", "on trains that should connect"],
)
def test_a_violation_is_marked_where_it_is_and_listed(rules, changes, marked):
    problem = shuttle(rules, **changes)
    root = chart(problem, roster("out back"))
    assert [tuple(map(round, hours(root, each))) for each in parts(root, "violation")] == marked
    (violation,) = locoroster.check(problem, roster("out back"))["violations"]
    assert f"1. {violation['message']}" in texts(root)


def test_a_depot_over_its_limit_is_marked():
    root = chart(tra_53(), published())
    assert [len(parts(depot, "violation")) for depot in parts(root, "depot")] == [0, 1]


def test_duties_that_share_an_id_are_all_drawn():
    duties = [{"id": "x", "depot": "A", "type": "E", "trains": [name]} for name in ("out", "back")]
    rows = trains_by_row(chart(shuttle(), roster(*duties)))
    assert sorted(name for row in rows for name, _, _ in row) == ["back", "out"]


def test_an_empty_roster_lists_what_it_leaves_out():
    assert "1. out is in no duty; it needs 1 locomotive." in texts(chart(shuttle(), roster()))


def test_labels_of_a_crowded_day_do_not_overlap():
    trains = [
        train(
            f"{4000 + n}",
            ("Long Meadow", "八斗子")[:: (-1) ** n],
            f"{n // 2}:{n % 2 * 3}0",
            f"{n // 2}:{n % 2 * 3 + 2}0",
            9,
        )
        for n in range(46)
    ]
    depots = [{"id": "A", "station": "Long Meadow", "fleet": {"E": 1}}]
    problem = shuttle({"turnaround_minutes": 0}, trains=trains, depots=depots)
    root = chart(problem, roster(" ".join(each["id"] for each in trains)))
    assert {each["id"] for each in trains} <= set(texts(root))
    stations = [each for each in root.iter(f"{SVG}text") if each.text in ("Long Meadow", "八斗子")]
    assert len(stations) > 20
    placed = sorted((float(each.get("x")), text_width(each.text, 10) / 2) for each in stations)
    assert all(x + half <= other - other_half for (x, half), (other, other_half) in pairwise(placed))


def test_long_station_names_are_shortened_but_stay_apart():
    names = ["Tamien Station", "Southampton Airport East Station", "Southampton Airport West Station"]
    problem = shuttle(stations=[{"id": key, "name": name} for key, name in zip("ABC", names, strict=True)])
    problem["trains"][1] = train("back", "CA", "18:00", "22:00")
    assert {"Tamien", *names[1:]} <= set(texts(chart(problem, roster("out back"))))


def test_names_stay_text():
    name = '<script>"a"&</script>'
    problem = shuttle(name=f"{name}\x00\x1b", stations=[{"id": each, "name": name} for each in "ABC"])
    problem["trains"][0]["id"] = problem["depots"][0]["id"] = name
    root = chart(problem, roster({"id": name, "depot": name, "type": "E", "trains": [name, "back"]}))
    assert {f"{name}\ufffd\ufffd", f"Depot {name}"} <= set(root.itertext())
    assert not list(root.iter(f"{SVG}script"))


def test_a_roster_too_large_to_draw_is_refused():
    problem = shuttle({"inspection": {"minutes": 366 * 24 * 60}})
    with pytest.raises(InputError, match="at most 20,000 locomotive-days"):
        chart(problem, roster(*["out back"] * 60))
