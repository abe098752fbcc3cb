import json
from xml.etree import ElementTree

import pytest

from tests.problems import example, roster, shuttle, train

QUICK = ("--max-generations", 5)


@pytest.fixture
def day(saved):
    problem, duties = example("dispatch")
    return saved(problem), saved(duties, "roster.json"), "--to", "2027-06-07T09:30"


def test_events_may_be_words_named_fields_or_json(cli, day):
    events = [
        'added "X 1" Port Lake 2027-06-07T12:00 2027-06-07T15:00 200 types=Diesel',
        "out D4 inspected until=2027-06-07T20:00 Port",
        '{"event": "cancelled", "train": "13/8"}',
    ]
    run = cli("advance", *day, "--json", *(word for event in events for word in ("-e", event)))
    problem = json.loads(run.stdout)["problem"]
    trains = {each["id"]: each for each in problem["trains"]}
    assert (trains["X 1"]["types"], trains["X 1"]["km"], trains["13/8"]["units"]) == (["Diesel"], 200, 0)
    assert list(problem["locomotives"][3].values())[3:] == ["Port", "2027-06-07T20:00"]


@pytest.mark.parametrize(
    ("flags", "told"),
    [
        (["-e", "late 12/7 soon"], "--event 'late 12/7 soon', minutes: Must be a number, not 'soon'."),
        (["-e", "failed D2 B today"], "--event 'failed D2 B today': Has too many words for failed."),
        (["-e", "broken D2"], "--event 'broken D2', event: Must be one of failed, out,"),
        (["--to", "noon"], "--to: 'noon' is not a time."),
        (["-o", "both.json", "--rest", "both.json"], "both.json: cannot be written"),
    ],
)
def test_a_fault_is_told_by_what_was_typed(cli, day, flags, told):
    run = cli("advance", *day, *flags)
    assert (run.exit_code, run.stderr[: len(told) + 7]) == (2, f"error: {told}")


def test_delays_lists_the_connection_that_passes_them_on(cli, saved):
    files = saved(shuttle()), saved(roster("out back"), "roster.json")
    run = cli("delays", *files, "--share", 1, "--mean-minutes", 60)
    assert ["out", "back", "30"] in [line.split()[:3] for line in run.stdout.splitlines()]
    assert cli("delays", *files, "--trials", 0).stderr.startswith("error: --trials: Must be at least 1")


def test_explain_shows_the_trains_and_what_to_move(cli, saved):
    files = saved(shuttle({"turnaround_minutes": 65})), saved(roster("out", "back"), "roster.json")
    printed = cli("explain", *files, "--retime", 5).stdout
    assert "Under way or being coupled at 09:55" in printed
    assert "out 5 min earlier, at 07:55" in printed
    assert "back 5 min later, at 11:05" in printed


def test_tradeoff_finds_the_fleet_between_the_two_ends_and_draws_it(cli, saved, tmp_path):
    # One locomotive can work all three depots' trains by running light. Each further one saves a way.
    trains = [
        train(at, at * 2, f"{hour:02}:00", f"{hour:02}:50", 50)
        for at, hour in zip("ABC", (6, 11, 15), strict=True)
    ]
    depots = [{"id": at, "station": at, "fleet": {"E": 1}} for at in "ABC"]
    problem = saved(
        shuttle(trains=trains, depots=depots, name="<b>", costs={"locomotive": 100, "light_km": 1})
    )
    run = cli("tradeoff", problem, "-o", tmp_path / "trade.svg", *QUICK)
    rows = [line.split() for line in run.stdout.splitlines() if line.strip()[:1].isdigit()]
    assert [(row[0], row[1], row[-3]) for row in rows] == [
        ("1", "260.0", "360.00"),
        ("2", "60.0", "260.00"),
        ("3", "0.0", "300.00"),
    ]
    drawn = list(ElementTree.parse(tmp_path / "trade.svg").iter())
    assert sum(each.tag.endswith("circle") for each in drawn) == 3
    assert "<b>" in [each.text for each in drawn]


def test_tradeoff_against_a_buffer(cli, saved):
    run = cli("tradeoff", saved(shuttle({"inspection": {"minutes": 600}})), "--buffer", 45, "--json", *QUICK)
    points = json.loads(run.stdout)["points"]
    assert [(each["locomotives"], each["tight_minutes"]) for each in points] == [(1, 15), (2, 0)]


def test_compare_gives_money_where_there_are_prices(cli, saved):
    problem = saved(shuttle(costs={"locomotive": 1000, "train_km": 2}))
    run = cli("compare", problem, "-c", "costs.train_km=2.5", "--objective", "cost", *QUICK)
    assert run.stdout.split("costs.train_km=2.5")[1].split()[5:7] == ["1,500.00", "+100.00"]
