import pytest

from tests.feeds import by_id, faults, imported, warned, zipped
from tests.published import BACK, CIF, JANUARY, OUT, STATIONS, cif, schedule

DAY = {"A00001": "ASTON CLIFF 06:00:30 06:30 50", "A00002": "CLIFF ASTON 23:50 24:20 50"}


@pytest.mark.parametrize(
    "text", [CIF, CIF.replace("\n", "\r\n"), "\n".join(map(str.rstrip, CIF.splitlines()))]
)
def test_a_day_has_half_minutes_midnights_and_one_station_for_its_timing_points(text):
    found = imported({"t.zip": zipped({"T.MCA": text, "T.MSN": STATIONS, "T.FLF": "ADDITIONAL LINK"})})
    assert by_id(found) == DAY
    assert "straight lines" in warned(found)


def test_km_come_from_a_table_of_distances_or_are_an_assumption():
    alone = imported({"t.cif": CIF})
    assert by_id(alone)["A00001"].endswith(" 36.88")
    assert [w.path for w in alone.warnings if "75 km/h" in w.message and w.code == "assumption"] == [
        "distances"
    ]
    found = imported({"t.cif": CIF, "t.msn": STATIONS, "km.csv": "from,to,km\nAston,Cliff,61"})
    assert [train["km"] for train in found.problem["trains"]] == [61, 61]
    assert found.problem["distances"] == [{"from": "ASTON", "to": "CLIFF", "km": 61}]


def test_a_cancellation_goes_before_an_overlay_and_that_before_the_permanent_schedule():
    text = cif(
        schedule("A00001", "240103240103", "C"),
        schedule("A00001", JANUARY, "P", *OUT),
        schedule("A00001", "240102240104", "O", *BACK),
        schedule("B00001", "240106240106", "N", *OUT, days="0000010", status="5"),
    )
    found = imported({"t.cif": text, "t.msn": STATIONS}, date="2024-01-01", week=True, route_types="rail")
    assert sorted(by_id(found).values()) == [f"{DAY['A00001']} mon fri", f"{DAY['A00002']} tue thu"]


def test_an_update_is_applied_to_its_base_and_told_without_one():
    update = cif(
        schedule("A00001", "240101      ", "P", action="D", days=" " * 7),
        schedule("A00002", JANUARY, "P", *OUT, action="R"),
        update="U",
    )
    found = imported({"u.cif": update, "t.cif": CIF, "t.msn": STATIONS})
    assert by_id(found) == {"A00002": DAY["A00001"]} and "update" not in warned(found)
    assert "Is an update" in warned(imported({"u.cif": update}))


@pytest.mark.parametrize(
    ("text", "place", "cause"),
    [
        (CIF.replace("0630 0630", "0675 0630"), "t.cif, line 7", "not a time"),
        (CIF.replace("240131", "240231", 1), "t.cif, line 3", "not a date"),
        (CIF.replace("LTCLIFF", "XXCLIFF"), "t.cif, line 3", "no end"),
        (CIF.replace("LOASTON", "XXASTON"), "t.cif, line 3", "no origin"),
        (CIF[:-200], "t.cif", "cut short"),
        (CIF + "x" * 2000, "t.cif", "1,000 characters"),
        (STATIONS, "t.cif", "only the stations"),
    ],
    ids=range(7),
)
def test_refusals_name_line_and_cause(text, place, cause):
    assert cause in faults({"t.cif": text})[place]
