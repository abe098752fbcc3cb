"""The library with what a notebook holds, and as a notebook drives it."""

import io
import signal
import tomllib
from concurrent.futures import ThreadPoolExecutor
from datetime import UTC, date, datetime, time, timedelta
from decimal import Decimal
from importlib import import_module
from pathlib import Path
from xml.etree import ElementTree
from zoneinfo import ZoneInfo

import numpy as np
import pytest

import locoroster
from locoroster.public.python_values import plain
from tests.feeds import FEED, blocks_of_the_day, feed
from tests.problems import roster, shuttle, tra_53, train
from tests.stack import ENDLESS

TABLE = """id,from,to,departure,arrival,km,units,types
1,A,B,2026-03-02 08:00,2026-03-02 10:00,100.1,,
2,B,A,2026-03-02 11:00,2026-03-02 13:00,100,1,"E, F"
"""
TRAINS = [
    train("1", "AB", "2026-03-02T08:00:00", "2026-03-02T10:00:00", 100.1),
    train("2", "BA", "2026-03-02T11:00:00", "2026-03-02T13:00:00", units=1, types=["E", "F"]),
]
CHECK = locoroster.check(shuttle(), roster("out back"))


def faults(call, *arguments, **options):
    with pytest.raises(locoroster.InputError) as refused:
        call(*arguments, **options)
    return [fault.path for fault in refused.value.faults]


# Imported here, or every process of a parallel run would load them to collect this file.
@pytest.fixture
def pd():
    return import_module("pandas")


@pytest.fixture
def pl():
    return import_module("polars")


def test_a_table_of_trains_is_its_rows(pd, pl):
    table = pd.read_csv(io.StringIO(TABLE), parse_dates=["departure", "arrival"])
    indexed_and_with_na = table.set_index("id").convert_dtypes()
    for trains in (table, indexed_and_with_na, pl.read_csv(io.StringIO(TABLE), try_parse_dates=True)):
        assert plain(trains) == TRAINS
        assert locoroster.check(shuttle(horizon="once", trains=trains), roster("1 2"))["km"] == 200.1
    assert plain([pd.Series([1, 2]), pl.Series([1, 2]), pd.NaT]) == [[1, 2], [1, 2], None]


@pytest.mark.parametrize(
    ("value", "expected"),
    [
        (np.int32(3), 3),
        (np.float32(0.7), 0.7),
        (np.float64(0.7), 0.7),
        (np.bool_(True), True),
        (Decimal("1.5"), 1.5),
        (np.array(["E", "F"]), ["E", "F"]),
        ({"tue", "mon"}, ["mon", "tue"]),
        ({np.str_("E"): np.int64(2)}, {"E": 2}),
        (time(6, 5), "06:05:00"),
        (timedelta(hours=25, minutes=10), "25:10"),
        (np.timedelta64(90 * 60 * 10**9, "ns"), "01:30"),
        (np.datetime64("2026-03-02T08:00", "ns"), "2026-03-02T08:00:00"),
    ],
    ids=lambda value: type(value).__name__,
)
def test_a_notebooks_values_become_plain_ones(value, expected):
    assert repr(plain(value)) == repr(expected)


def test_a_time_with_a_zone_is_told_in_the_problems_own_or_refused():
    trains = [train("1", "AA", *(datetime(2026, 7, 1, hour, tzinfo=UTC) for hour in (6, 7)))]
    problem = shuttle(horizon="once", trains=trains)
    check = locoroster.check({**problem, "timezone": ZoneInfo("Europe/Berlin")}, roster("1"))
    assert locoroster.legs(check)[0]["departure"] == "08:00"
    assert "trains[0].departure" in faults(locoroster.solve, problem)


def test_what_is_no_value_of_a_problem_is_refused_by_its_place():
    trains = [train("1", "AB", time(8, 0, 0, 5), object(), np.float64("nan"))]
    assert faults(locoroster.solve, shuttle(trains=trains), seed=np.float32(0.5)) == [
        *(f"trains[0].{field}" for field in ("departure", "arrival", "km")),
        "options.seed",
    ]


def test_legs_are_rows_of_a_table_and_the_chart_shows_in_jupyter(pd, pl):
    for table in (pd.DataFrame, pl.DataFrame):
        legs = table(locoroster.legs(CHECK))
        assert (list(legs["train"])[:2], list(legs["duty"])[:2], legs["km"].sum()) == (
            ["out", "back"],
            ["1"] * 2,
            200,
        )
    assert ElementTree.fromstring(locoroster.chart(CHECK)._repr_svg_()).tag.endswith("svg")
    assert faults(locoroster.legs, roster("out")) == ["result"]


@pytest.mark.parametrize("suffix", ["json", "csv", "XLSX"])
def test_a_written_roster_reads_back_by_its_path(tmp_path, suffix):
    locoroster.write(CHECK, path := tmp_path / f"roster.{suffix}")
    assert locoroster.check(shuttle(), path)["duties"] == CHECK["duties"]
    assert locoroster.read(str(path)).roster["duties"][0]["trains"] == ["out", "back"]
    assert faults(locoroster.solve, path) == [str(path)]


@pytest.mark.parametrize("name", ["roster.pdf", "blocks.zip", "missing/roster.csv"])
def test_a_file_that_cannot_be_written_is_named(tmp_path, name):
    assert faults(locoroster.write, CHECK, tmp_path / name) == [str(tmp_path / name)]
    assert not any(tmp_path.iterdir())


def test_a_feed_is_read_with_its_rules_and_written_with_its_blocks(tmp_path):
    (tmp_path / "feed.zip").write_bytes(feed())
    rules = {"rules": {"turnaround_minutes": np.int64(5)}}
    with pytest.warns(locoroster.InputWarning) as told:
        found = locoroster.read(tmp_path / "feed.zip", rules=rules, date=date(2024, 1, 2), route_types=[2])
    assert [str(each.message) for each in told] == list(map(str, found.warnings))
    assert found.problem["rules"]["turnaround_minutes"] == 5
    check = locoroster.check(found.problem, roster("101 102", depot="Aston", type="locomotive"))
    locoroster.write(check, tmp_path / "blocks.zip", feed=found)
    assert blocks_of_the_day((tmp_path / "blocks.zip").read_bytes()) == ["R1-1", "R1-1", ""]
    assert faults(locoroster.read, tmp_path / "feed.zip", dat="2024-01-02") == ["dat"]


def test_a_feed_is_found_in_a_subfolder(tmp_path):
    inner = tmp_path / "unpacked" / "gtfs"
    inner.mkdir(parents=True)
    for name, text in FEED.items():
        (inner / name).write_text(text)
    (tmp_path / "README.md").write_text("About")
    with pytest.warns(locoroster.InputWarning):
        found, direct = locoroster.read(tmp_path), locoroster.read(inner)
    assert found.problem == direct.problem and len(found.problem["trains"]) == 3


def test_a_callback_sees_progress_and_stops_the_search_from_any_thread():
    def until_there_is_a_best(progress):
        seen.append(progress)
        return bool(progress["best"])

    seen = []
    with ThreadPoolExecutor(1) as pool:
        result = pool.submit(
            locoroster.solve, tra_53(), on_progress=until_there_is_a_best, **ENDLESS
        ).result()
    assert (result["search"]["stopped"], result["km"]) == ("cancelled", seen[-1]["best"]["km"])


def test_an_interrupt_keeps_the_best_so_far_and_ends_a_comparison():
    def interrupt_once(progress):
        if progress["best"] and not interrupted:
            interrupted.append(True)
            signal.raise_signal(signal.SIGINT)

    handler, interrupted = signal.getsignal(signal.SIGINT), []
    result = locoroster.solve(tra_53(), on_progress=interrupt_once, **ENDLESS)
    interrupted.clear()
    (case,) = locoroster.compare(
        tra_53(), "rules.turnaround_minutes=5", on_progress=interrupt_once, **ENDLESS
    )
    for each in (result, case["result"]):
        assert (each["search"]["stopped"], bool(each["duties"])) == ("cancelled", True)
    assert signal.getsignal(signal.SIGINT) is handler


def test_every_public_name_is_there():
    project = tomllib.loads((Path(__file__).parents[2] / "pyproject.toml").read_text())["project"]
    assert {name: getattr(locoroster, name) for name in locoroster.__all__}["__version__"] == project[
        "version"
    ]
