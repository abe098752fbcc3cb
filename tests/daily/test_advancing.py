import copy

import pytest

import locoroster
from tests.problems import duty, example, published, roster, shuttle, tra_53, train

DAY = "2027-06-07"
SLOT = {"id": "night", "from": "22:00", "to": "04:00", "capacity": 2}
WITH_WORKSHOP = {
    "workshops": [{"id": "W", "station": "A", "slots": [SLOT]}],
    "depots": [{"id": "A", "station": "A", "fleet": {"E": 2}, "workshops": ["W"]}],
}


def advanced(to, *events, problem=None, duties=None, **more):
    """The shuttle, laid out for two days."""
    to = to if len(to) > 8 else f"{DAY}T{to}"
    return locoroster.advance(
        problem or shuttle(), duties or roster("out back"), to, **{"days": 2, **more}, events=events
    )


def state(left, number=0):
    each = left["problem"]["locomotives"][number]
    return (
        each["station"],
        each["from"][11:],
        *(each.get(key, {}).get("inspection") for key in ("km", "hours")),
    )


def trains(left):
    return {each["id"].replace("2027-06-", ""): each for each in left["problem"]["trains"]}


def warnings(left):
    return " ".join(each["message"] for each in left.get("warnings", ()))


def refusal(*arguments, **more):
    with pytest.raises(locoroster.InputError) as error:
        advanced(*arguments, **more)
    return str(error.value)


@pytest.mark.parametrize(
    ("to", "expected", "next_train"),
    [
        ("07:30", ("A", "07:30", None, None), "out@07"),
        ("07:31", ("B", "10:00", 100, 2.5), "back@07"),
        ("10:15", ("B", "10:15", 100, 2.75), "back@07"),
        ("10:50", ("B", "10:30", 100, 3), "back@07"),
        ("11:01", ("A", "13:00", 200, 5.5), "out@08"),
        ("13:01", ("A", "14:00", None, None), "out@08"),
    ],
)
def test_a_locomotive_is_where_its_roster_has_put_it(to, expected, next_train):
    left = advanced(to, problem=shuttle({"inspection": {"minutes": 60}}))
    assert (state(left), next(iter(trains(left)))) == (expected, next_train)


def test_a_real_roster_is_laid_out_with_just_its_own_locomotives_and_nothing_given_is_touched():
    problem, duties = tra_53(), published()
    left = locoroster.advance(problem, duties, DAY)
    check = locoroster.check(left["problem"], left["start_from"])
    assert (check["valid"], sorted(left)) == (True, ["problem", "start_from"])
    assert len(left["problem"]["locomotives"]) == locoroster.check(problem, duties)["locomotives"]
    assert sum(each["id"].endswith("@2027-06-13") for each in left["problem"]["trains"]) == 53
    assert (problem, duties) == (tra_53(), published())


def test_charging_gives_back_only_its_minutes():
    charge = {"id": "charge", "stations": ["B"], "every_km": 190, "km_per_minute": 2, "minutes": 10}
    left = advanced(
        "10:05", problem=shuttle(services=[charge]), duties=roster(duty("out back", (1, "B", "charge")))
    )
    assert left["problem"]["locomotives"][0]["km"] == {"inspection": 100, "charge": 60}


def test_a_duty_keeps_the_trains_past_the_last_day_that_it_needs_to_get_home():
    problem = shuttle(trains=[train("out", "AD", "20:00", "22:00"), train("back", "DA", "06:00", "08:00")])
    left = advanced("12:00", problem=problem, days=1)
    assert (list(trains(left)), warnings(left)) == (["out@07", "back@08"], "")


def test_a_fixed_connection_that_is_half_made_keeps_its_locomotive():
    left = advanced("10:15", problem=shuttle(connections={"fixed": [["out", "back"]]}))
    assert trains(left)["back@07"]["locomotives"] == ["E-1"]
    assert left["problem"]["connections"] == {"fixed": [["out@2027-06-08", "back@2027-06-08"]]}


def test_an_inspection_takes_its_place_in_that_nights_slot_alone():
    problem, duties = shuttle(**WITH_WORKSHOP), roster(duty("out back", ends="WW"))
    for to, places, km in (("21:00", [2, 2], 200), ("23:00", [1, 2], None)):
        left = advanced(to, problem=problem, duties=duties)
        assert [slot["capacity"] for slot in left["problem"]["workshops"][0]["slots"][:2]] == places
        assert state(left)[2] == km


def test_hours_stop_where_an_idle_locomotive_could_just_get_home():
    problem, duties = example("dispatch")
    problem["rules"]["max_duty_hours"] = 20
    duties["duties"] = []
    for each in problem["trains"]:
        each["units"] = 0
    step = locoroster.advance(problem, duties, f"{DAY}T12:00")
    assert (state(step, 3), warnings(step)) == (("Junction", "12:00", 300, 8), "")
    left = locoroster.advance(step["problem"], step["start_from"], "2027-06-08T12:00")
    assert left == locoroster.advance(problem, duties, "2027-06-08T12:00")
    assert state(left, 3)[3] == pytest.approx(20 - 110 / 60)
    assert warnings(left).startswith("D4 has stood at Junction past the time")
    home = roster(duty("", depot="Coast", type="Diesel", locomotive="D4"))
    assert locoroster.check(left["problem"], home)["valid"]


def test_both_nights_when_the_clocks_change():
    night = [train("out", "AB", "00:30", "01:50"), train("back", "BA", "02:30", "04:00")]
    problem = shuttle(trains=night, timezone="Europe/Oslo")
    spring, autumn = (advanced(to, problem=problem, days=1) for to in ("2027-03-28", "2027-10-31"))
    assert [spring["problem"]["trains"][0][key][11:] for key in ("departure", "arrival")] == [
        "00:30",
        "01:50",
    ]
    assert spring["problem"]["trains"][1]["departure"] == "2027-03-28T03:30"
    assert [autumn["problem"]["trains"][1][key][11:] for key in ("departure", "arrival")] == [
        "02:30+02:00",
        "03:00",
    ]
    night[1]["departure"] = "03:00"
    assert "10 minutes from out@2027-03-28" in warnings(advanced("2027-03-28", problem=problem))
    assert refusal("2027-03-28T02:30", problem=problem).startswith("to: 2027-03-28T02:30 does not exist")
    assert "comes twice" in refusal("2027-10-31T02:30", problem=problem)


def test_a_timetable_tops_the_days_and_slots_up_and_brings_back_nothing():
    problem, duties = shuttle(**WITH_WORKSHOP), roster(duty("out back", ends="WW"))
    first = advanced("06:00", problem=problem, duties=duties)
    left = advanced(
        "2027-06-08T07:45", problem=first["problem"], duties=first["start_from"], timetable=problem, days=3
    )
    assert list(trains(left)) == ["back@08", "out@09", "back@09", "out@10", "back@10"]
    nights = [slot["id"][-2:] for slot in left["problem"]["workshops"][0]["slots"]]
    assert nights == [f"{day:02}" for day in range(8, 19)]


def test_what_cannot_be_advanced_is_refused():
    assert refusal("07:00", problem=shuttle({"max_wait_minutes": 40})).startswith(
        "roster: Duty 1: the locomotive waits"
    )
    assert refusal("12:00", days=1) == "to: No train is left at 2027-06-07T12:00."
    assert refusal("06:00:00.0", days=0).splitlines()[1].startswith("days: Must be at least 1")
    with pytest.raises(locoroster.InputError, match="laid out on dates"):
        locoroster.advance(shuttle(), roster("out back"), "12:00")


class TestEvents:
    def test_a_failed_locomotive_can_do_nothing_until_it_is_back(self):
        left = advanced("10:15", {"event": "failed", "locomotive": "E-1"})
        assert (
            "must be free by"
            in locoroster.check(left["problem"], left["start_from"])["violations"][0]["message"]
        )
        plan = {"problem": left["problem"], "duties": left["start_from"]}
        del left["problem"]["so_far"]
        assert "must be free by" in refusal("12:00", **plan)
        back = advanced("10:20", {"event": "out", "locomotive": "E-1", "until": f"{DAY}T10:30"}, **plan)
        assert state(back) == ("B", "10:30", 100, 3)
        assert locoroster.check(back["problem"], back["start_from"])["valid"]

    def test_a_failure_leaves_a_train_that_has_not_left_and_tells_of_one_that_has(self):
        failed = {"event": "failed", "locomotive": "E-1"}
        assert "out@07" in trains(advanced("07:45", failed))
        assert "E-1 is on out@2027-06-07" in warnings(advanced("09:00", failed))

    def test_a_locomotive_comes_back_elsewhere_and_inspected(self):
        out = {
            "event": "out",
            "locomotive": "E-1",
            "until": f"{DAY}T20:00",
            "station": "A",
            "inspected": True,
        }
        assert state(advanced("10:15", out)) == ("A", "20:00", None, None)

    @pytest.mark.parametrize(
        ("to", "late", "expected", "departure"),
        [
            ("09:00", {"train": "out", "minutes": 45}, ("B", "10:45", 100, 3.25), "11:00"),
            ("10:20", {"train": "out", "minutes": 45}, ("B", "10:45", 100, 3.25), "11:00"),
            ("10:45", {"train": "back", "minutes": 60}, ("B", "10:45", 100, 3.25), "12:00"),
            ("11:15", {"train": "back", "minutes": 60}, ("B", "11:15", 100, 3.75), "12:00"),
            ("11:15", {"train": "back", "minutes": 60, "left": True}, ("A", "14:00", 200, 6.5), None),
        ],
    )
    def test_a_late_train_holds_its_locomotive_or_leaves_later(self, to, late, expected, departure):
        left = advanced(to, {"event": "late", **late})
        back = trains(left).get("back@07")
        assert (state(left), back and back["departure"][11:]) == (expected, departure)

    def test_a_train_that_its_late_locomotive_has_missed_is_told(self):
        late = {"event": "late", "train": "out", "minutes": 120}
        assert "back@2027-06-07 was to leave at" in warnings(advanced("11:30", late))
        assert (
            trains(advanced("11:30", late, {"event": "cancelled", "train": f"back@{DAY}"}))["back@07"][
                "units"
            ]
            == 0
        )

    def test_a_delay_lets_go_of_a_fixed_connection_that_it_breaks(self):
        problem = shuttle(connections={"fixed": [["out", "back"]]})
        left = advanced("06:00", {"event": "late", "train": "out", "minutes": 31}, problem=problem)
        assert (len(left["problem"]["connections"]["fixed"]), "is let go" in warnings(left)) == (1, True)

    def test_trains_visits_and_spares_are_added(self):
        times = {"departure": f"{DAY}T15:00", "arrival": f"{DAY}T16:00"}
        left = advanced(
            "06:00",
            {"event": "added", "train": "X", "from": "A", "to": "C", "km": 90, **times},
            {"event": "spare", "locomotive": "S", "depot": "A", "type": "E"},
            {
                "event": "works",
                "locomotive": "S",
                "station": "A",
                "start": f"{DAY}T09:00",
                "until": f"{DAY}T14:00",
            },
        )
        assert trains(left)["X"] == {"id": "X", "from": "A", "to": "C", "km": 90, **times}
        left["start_from"]["duties"].append(duty("", locomotive="S") | {"trains": [f"works S@{DAY}", "X"]})
        check = locoroster.check(left["problem"], left["start_from"])
        assert (check["violations"], check["warnings"]) == ([], [])

    @pytest.mark.parametrize(
        ("more", "closed"), [({}, ["07"]), ({"slot": "night", "until": "2027-06-09T12:00"}, ["07", "08"])]
    )
    def test_a_slot_is_closed_for_those_nights_alone(self, more, closed):
        problem = shuttle(**copy.deepcopy(WITH_WORKSHOP))
        del problem["workshops"][0]["slots"][0]["capacity"]
        event = {"event": "slot_closed", "workshop": "W", **more}
        left = advanced("18:00", event, problem=problem, duties=roster(duty("out back", ends="WW")))
        assert [
            s["id"][-2:] for s in left["problem"]["workshops"][0]["slots"] if s.get("capacity") == 0
        ] == closed
        broken = locoroster.check(left["problem"], left["start_from"])["violations"]
        assert [each["rule"] for each in broken] == ["slot"] * len(closed)

    def test_every_bad_event_is_told_by_its_place(self):
        assert refusal(
            "06:00", {"event": "late", "train": "out"}, {"event": "failed", "locomotive": "E-1", "km": 1}
        ).splitlines() == [
            "events[0].minutes: Required, but missing.",
            "events[1].km: Not a field of failed, which takes locomotive, station.",
        ]
        assert refusal(
            "06:00",
            {"event": "failed", "locomotive": "E1"},
            {"event": "out", "locomotive": "E-1", "until": "12:00"},
        ).splitlines() == [
            "events[0].locomotive: Unknown locomotive 'E1'. Did you mean 'E-1'?",
            "events[1].until: The trains' times have dates, so give YYYY-MM-DDTHH:MM.",
        ]
