"""Each trap is told at its field, and the nearest problem without it gets no warning."""

import pytest

from locoroster.requests.problem_reader import load_problem
from tests.fleets import three_days, with_yard
from tests.problems import shuttle, train

EXAM = {"id": "A", "every_km": 1000, "minutes": 300}


def told(problem):
    return [(each.path, each.message.code) for each in load_problem(problem)[1]]


def served(rules=None, **service):
    return shuttle(rules, services=[{"id": "s", "stations": ["A"], **service}])


def battery(minutes, **more):
    return served({"inspection": {"minutes": minutes}}, every_km=300, km_per_minute=2, **more)


def stations(rules=None, **settings):
    return shuttle(rules, stations=[{"id": name, **settings.get(name, {})} for name in "ABC"])


def with_train(problem, **fields):
    return {**problem, "trains": [{**problem["trains"][0], **fields}, *problem["trains"][1:]]}


def examined(*exams, **changes):
    return three_days({exam["id"]: {} for exam in exams}, exams=exams, **changes)


def workshops(*listed, uses="VW"):
    return {"workshops": list(listed), "depots": [{"id": "A", "station": "A", "workshops": list(uses)}]}


def depot(**fields):
    return [{"id": "A", "station": "A", "fleet": {"E": 1}, **fields}]


def line(there, back):
    return shuttle(
        distances=[{"from": "A", "to": "B", "km": 9, **there}, {"from": "B", "to": "A", "km": 9, **back}]
    )


def closed(year):
    closure = {"from": f"{year}-05-04T01:00", "to": f"{year}-05-04T02:00"}
    return three_days(depots=depot(), distances=[{"from": "A", "to": "B", "km": 9, "closed": [closure]}])


def needy(rules, **kind):
    return with_train(shuttle(rules, types=[{"id": "E", "gives": {"seats": 9}, **kind}]), needs={"seats": 5})


V, W = ({"id": name, "station": "A"} for name in "VW")
NIGHT = {"slots": [{"id": "night", "from": "22:00", "to": "04:00"}]}
ANYWHERE, AT_A = {"minutes": 5}, {"minutes": 9, "station": "A"}
DEPOTS = [*depot(), {"id": "B", "station": "B", "fleet": {"E": 1}}]
ONE_WAY = {"trains": [train("out", "AB", "08:00", "10:00")], "horizon": "once"}

# The field, the code, the problem with the trap, and one without.
TRAPS = [
    ("services[0].every_hours", "service_outlasts_duty", served(every_hours=72), served(every_hours=71)),
    (
        "services[0].every_hours",
        "service_like_exam",
        *(served({"max_duty_hours": None}, every_hours=n) for n in (2208, 100)),
    ),
    (
        "services[0].every_km",
        "service_outruns_duty",
        *(served({"inspection": {"every_km": 900}}, every_km=n) for n in (900, 899)),
    ),
    ("services[0].every_km", "service_outruns_duty", served(every_km=30_000), served(every_km=5000)),
    ("rules.inspection.minutes", "inspection_is_quicker", battery(149), battery(150)),
    ("services[0].stations", "charged_without_charger", battery(150, stations=["B"]), battery(150)),
    (
        "stations[0].stabling",
        "stabling_at_workshop",
        stations(A={"stabling": 1}),
        stations(B={"stabling": 1}),
    ),
    (
        "stations[0].stabling",
        "stabling_above_yard",
        *(stations(A={"stabling": n, "yard": {"count": 1}}) for n in (2, 0)),
    ),
    (
        "rules.stabling_time",
        "nothing_counted_at_night",
        shuttle({"stabling_time": "04:00"}),
        with_yard(shuttle({"stabling_time": "04:00"}), count=1),
    ),
    (
        "stations[0].yard.length",
        "length_not_given",
        *(with_yard(shuttle(types=[{"id": "E", "length": n}]), length=50) for n in (0, 19)),
    ),
    ("stations[0].yard", "yard_overfull_at_start", *(with_yard(three_days({}, {}), count=n) for n in (1, 2))),
    ("exams[0]", "exam_only_averaged", shuttle(exams=[EXAM]), examined(EXAM)),
    ("exams[0]", "service_never_due", examined({"id": "A", "minutes": 300}), examined(EXAM)),
    ("exams[0].minutes", "exam_is_quicker", *(examined({**EXAM, "minutes": n}) for n in (59, 60))),
    (
        "exams[0]",
        "exam_always_included",
        *(examined(EXAM, {**EXAM, "id": "B", "every_km": n, "includes": ["A"]}) for n in (1000, 1001)),
    ),
    (
        "exams[0].workshops",
        "exam_out_of_reach",
        *(
            examined(
                {**EXAM, "workshops": ["V"]},
                workshops=[V],
                depots=[
                    {"id": "A", "station": "A", "workshops": own},
                    {"id": "B", "station": "A", "workshops": ["V"]},
                ],
            )
            for own in ([], ["V"])
        ),
    ),
    ("exams[0].capacity", "exam_out_of_reach", *(examined({**EXAM, "capacity": n}) for n in (0, 1))),
    ("exams[0].types", "unheld_types", *(examined({**EXAM, "types": ["E", k]}) for k in "XE")),
    ("locomotives[0].exams", "clock_not_given", three_days({}, exams=[EXAM]), examined(EXAM)),
    (
        "locomotives[0].exams.A",
        "exam_comes_first",
        *(three_days({"A": {"km": n}}, exams=[EXAM]) for n in (1001, 1000)),
    ),
    (
        "depots[0].workshops",
        "slots_bypassed",
        *(three_days({}, **workshops(V | NIGHT, w)) for w in (W, W | NIGHT)),
    ),
    (
        "rules.overnight.max_wait_minutes",
        "overnight_wait_undone",
        *(shuttle({"max_wait_minutes": 300, "overnight": {"max_wait_minutes": n}}) for n in (900, 200)),
    ),
    (
        "rules.max_wait_minutes",
        "wait_below_turnaround",
        *(shuttle({"max_wait_minutes": n}) for n in (29, 30)),
    ),
    (
        "rules.inspection.every_km",
        "replaced_everywhere",
        *(
            shuttle({"inspection": {"every_km": 900}}, types=[{"id": "E", "inspection_km": n}])
            for n in (500, None)
        ),
    ),
    (
        "rules.light_speed_kmh",
        "replaced_everywhere",
        *(
            shuttle({"light_speed_kmh": 40}, distances=[{"from": "A", "to": "B", "km": 9, **more}])
            for more in ({"minutes": 9}, {})
        ),
    ),
    (
        "costs.tight_minute",
        "price_never_paid",
        *(shuttle({"buffer_minutes": n}, costs={"tight_minute": 1}) for n in (0, 5)),
    ),
    (
        "costs.irregular_connection",
        "price_never_paid",
        *(shuttle(horizon=h, costs={"irregular_connection": 1}) for h in ("daily", "weekly")),
    ),
    (
        "costs.dead_km",
        "price_never_paid",
        *(shuttle({"dead_places": n}, costs={"dead_km": 1}) for n in (0, 1)),
    ),
    (
        "rules.buffer_minutes",
        "buffer_not_priced",
        *(shuttle({"buffer_minutes": 5}, objective="cost", costs={"tight_minute": n}) for n in (0, 1)),
    ),
    (
        "depots[0].availability",
        "passed_over_with_names",
        *(three_days({}, depots=depot(availability=n)) for n in (0.9, 1)),
    ),
    (
        "depots[0].fleet",
        "passed_over_with_names",
        *(three_days({}, depots=depot(fleet={"E": n})) for n in (5, 1)),
    ),
    (
        "rules.balance_tolerance",
        "balance_of_one_depot",
        *(shuttle({"balance_tolerance": 0.1}, depots=DEPOTS[:n]) for n in (1, 2)),
    ),
    (
        "depots[0].availability",
        "availability_leaves_none",
        *(shuttle(depots=depot(availability=n)) for n in (0.9, 1)),
    ),
    ("trains[0].units", "train_of_no_use", *(with_train(shuttle(), units=0, dead_places=n) for n in (0, 1))),
    (
        "stations[1].turnaround_minutes",
        "turnaround_at_arrival",
        *(stations(**{s: {"turnaround_minutes": 5}}) | ONE_WAY for s in "BA"),
    ),
    ("rules.max_units", "only_with_needs", shuttle({"max_units": 2}), needy({"max_units": 2})),
    (
        "trains[0].max_length",
        "idle_limits",
        with_train(shuttle(), max_length=9),
        with_train(needy({}, length=3), max_length=9),
    ),
    ("rules.max_length", "length_not_given", needy({"max_length": 9}), needy({"max_length": 9}, length=3)),
    (
        "rules.coupling_minutes",
        "nothing_to_couple",
        *(with_train(shuttle({"coupling_minutes": 5}), units=n) for n in (1, 2)),
    ),
    (
        "distances[0].types",
        "open_by_the_reverse",
        line({"types": []}, {}),
        line({"types": []}, {"types": []}),
    ),
    ("distances[0].closed", "closed_outside_plan", closed(2026), closed(2027)),
    (
        "turnarounds[1]",
        "earlier_row_wins",
        shuttle(turnarounds=[ANYWHERE, AT_A]),
        shuttle(turnarounds=[AT_A, ANYWHERE]),
    ),
    (
        "stations[0].turnaround_minutes",
        "earlier_row_wins",
        *(stations(**{s: {"turnaround_minutes": 5}}) | {"turnarounds": [AT_A]} for s in "AB"),
    ),
    (
        "turnarounds[0].same_line",
        "no_train_has_line",
        *(
            with_train(shuttle(turnarounds=[ANYWHERE | {"same_line": True}]), **more)
            for more in ({}, {"line": "S1"})
        ),
    ),
    ("turnarounds[0].type", "unheld_types", *(shuttle(turnarounds=[ANYWHERE | {"type": k}]) for k in "XE")),
]


@pytest.mark.parametrize(
    ("path", "code", "trap", "sound"), TRAPS, ids=[f"{each[1]} {each[0]}" for each in TRAPS]
)
def test_a_trap_is_told_at_its_field(path, code, trap, sound):
    assert told(trap) == [(path, code)]
    assert told(sound) == []


def test_a_reading_or_a_hauler_of_the_wrong_type():
    problem = three_days({"A": {}}, {"A": {"km": 5}}, exams=[{**EXAM, "types": ["E"]}])
    problem["locomotives"][1]["type"] = "D"
    assert told(with_train(problem, types=["E"], locomotives=["E2"])) == [
        ("locomotives[1].exams.A", "clock_not_needed"),
        ("trains[0].locomotives", "haulers_of_other_types"),
    ]


def test_only_the_first_few_of_a_kind_are_told_and_the_rest_are_counted():
    *_, last = warnings = load_problem(three_days(*[{}] * 10, exams=[EXAM]))[1]
    assert len(warnings) == 3
    assert "7 more" in last.message
