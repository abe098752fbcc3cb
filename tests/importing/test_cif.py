import pytest

from tests.feeds import by_id, faults, imported, warned, zipped
from tests.published import BACK, CIF, JANUARY, OUT, STATIONS, association, cif, schedule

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


def day(*records, rules=None, **options):
    return imported({"t.cif": cif(*records)}, rules, **{"date": "2024-01-02"} | options)


def train(uid, *stops, **columns):
    return schedule(uid, JANUARY, "P", *(stops or OUT), **columns)


def times(found):
    return {name: " ".join(line.split()[:4]) for name, line in by_id(found).items()}


@pytest.mark.parametrize(
    ("columns", "told"),
    [
        ({"runs": "DQ"}, "as required (Q): A00002"),
        ({"runs": "YQ"}, "as required (Q): A00002"),
        ({"category": "ZZ"}, "light engine"),
        ({"category": "  0F00"}, "light engine"),
    ],
)
def test_what_needs_no_locomotive_of_ours_is_left_out_and_told(columns, told):
    found = day(train("A00001", category="EE5A00"), train("A00002", *BACK, **columns))
    assert list(by_id(found)) == ["A00001"] and told in warned(found)
    assert told in faults({"t.cif": cif(train("A00002", **columns))})["t.cif"]


def test_of_each_train_s_alternative_paths_one_is_kept():
    other_yard = (*OUT[:2], "LTDOWNS   0640 0640")
    found = day(
        train("A00001", runs="Y"), train("A00002", *other_yard, runs="Y"), train("A00003", *BACK, runs="Y")
    )
    assert list(by_id(found)) == ["A00001", "A00003"] and "is kept: A00002" in warned(found)


def test_power_types_are_types_unless_the_fleets_given_have_other_names():
    records = train("A00001", power="DMU"), train("A00002", *BACK, power="E")
    assert [each["types"] for each in day(*records).problem["trains"]] == [["DMU"], ["E"]]
    found = day(*records, rules='{"depots": [{"id": "D", "station": "ASTON", "fleet": {"Class 88": 2}}]}')
    assert not any("types" in each for each in found.problem["trains"]) and "no fleet has" in warned(found)


@pytest.mark.parametrize(
    ("record", "told"),
    [
        (train("A00001", holidays="X"), "bank holidays"),
        (train("A00001", OUT[0], "CRBROOKJ".ljust(30) + "E", *OUT[1:], power="D"), "changes on the way"),
        (train("A00001", OUT[0], "LIBROOKJ  0610 0620".ljust(42) + "T L", OUT[2]), "changes on the way"),
    ],
)
def test_what_cannot_be_rostered_as_written_is_told(record, told):
    assert told in warned(day(record)) and told not in warned(day(train("A00001", power="D")))


@pytest.mark.parametrize(("date", "arrival"), [("2024-03-31", "03:30"), ("2024-10-27", "01:30+00:00")])
def test_a_schedule_keeps_the_clock_of_its_departure(date, arrival):
    night = schedule(
        "A00001", "240101241231", "P", "LOASTON   0030 0030", "LTCLIFF   0230 0230", days="0000001"
    )
    assert day(night, date=date, until=date).problem["trains"][0]["arrival"] == f"{date}T{arrival}"


def test_files_apply_in_their_order_and_a_gap_or_an_overtaken_one_is_told():
    def file(number, references, uid, update="U"):
        return cif(train(uid), update=update, day=number, references=references)

    files = {"c": file(3, "DFROC1CDFROC1B", "A00003"), "b": file(2, "DFROC1BDFROC1A", "A00002")}
    files["a"] = file(1, "DFROC1A", "A00001", "F")
    assert len(by_id(whole := imported(files))) == 3 and "update" not in warned(whole)
    assert "c: An update is missing" in warned(imported({"a": files["a"], "c": files["c"]}))
    found = imported(files | {"new": file(3, "DFROC2X", "A00004", "F")})
    assert sorted(by_id(found)) == ["A00003", "A00004"]
    assert "a: Not applied" in warned(found) and "b: Not applied" in warned(found)


MAIN = ("LOASTON   2330 2330", "LIBROOKJ  2355 0005 ", "LTCLIFF   0030 0030")


@pytest.mark.parametrize(
    ("what", "stops", "name", "way"),
    [
        (
            "VVNBROOKJ",
            ("LOBROOKJ  0008 0008", "LTDOWNS   0040 0040"),
            "A00001+A00002",
            "ASTON DOWNS 23:30 24:40",
        ),
        (
            "JJSBROOKJ",
            ("LODOWNS   2320 2320", "LTBROOKJ  2359 2359"),
            "A00002+A00001",
            "DOWNS CLIFF 23:20 24:30",
        ),
    ],
)
def test_a_multiple_unit_stays_on_the_shared_part_and_hauled_portions_are_told(what, stops, name, way):
    def portions(power, *more):
        link = association("A00001", "A00002", JANUARY, what)
        return day(link, *more, train("A00001", *MAIN, power=power), train("A00002", *stops, power=power))

    assert times(portions("EMU")) == {"A00001": "ASTON CLIFF 23:30 24:30", name: way}
    assert sorted(times(hauled := portions("E"))) == ["A00001", "A00002"]
    assert "where the locomotives go" in warned(hauled)
    cancelled = association("A00001", "A00002", "240102240102", "   BROOKJ", "C")
    deleted = association("A00001", "A00002", "240101      ", "   BROOKJ", action="D")
    for change in (cancelled, deleted):
        assert sorted(times(found := portions("EMU", change))) == ["A00001", "A00002"]
        assert "join" not in warned(found)


def test_next_workings_are_the_operator_s_roster_also_over_midnight():
    found = day(
        association("A00002", "A00001", JANUARY, "NPNASTON"),
        train("A00001"),
        train("A00002", *BACK),
        until="2024-01-03",
    )
    assert [duty["trains"] for duty in found.roster["duties"]] == [["A00002@2024-01-02", "A00001@2024-01-03"]]
