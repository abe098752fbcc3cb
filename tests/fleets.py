"""A small dated railway with named locomotives, for tests of exams and yards."""

from tests.problems import duty, shuttle, train


def three_days(*clocks, exams=(), rules=None, **changes):
    """Each day, `outN` and `backN` run 100 km each. A locomotive stands at A for each of `clocks`."""
    trains = [
        train(f"{name}{n}", route, f"2027-05-0{n + 2}T{leaves}", f"2027-05-0{n + 2}T{arrives}")
        for n in (1, 2, 3)
        for name, route, leaves, arrives in (
            ("out", "AB", "08:00", "10:00"),
            ("back", "BA", "11:00", "13:00"),
        )
    ]
    fleet = [
        {"id": f"E{n}", "depot": "A", "type": "E", "station": "A", "from": "2027-05-03T00:00", "exams": used}
        for n, used in enumerate(clocks, 1)
    ]
    rules = {"open_end": True, "inspection": {"minutes": 60}, **(rules or {})}
    return shuttle(
        rules,
        **{
            "horizon": "once",
            "trains": trains,
            "depots": [{"id": "A", "station": "A", **({} if fleet else {"fleet": {"E": 2}})}],
            "locomotives": fleet,
            "exams": list(exams),
            **changes,
        },
    )


def day(*numbers, by="E1", **more):
    """A duty with both trains of those days."""
    return duty(" ".join(f"out{n} back{n}" for n in numbers), locomotive=by, **more)


def with_yard(problem, station="A", **yard):
    return {**problem, "stations": [{"id": s, **({"yard": yard} if s == station else {})} for s in "ABC"]}
