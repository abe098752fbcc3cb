"""Problems for tests to build on."""

import json

from locoroster.examples import REAL_RAILWAY, TRA_53, TRA_53_PUBLISHED, UNITS


def tra_53(**changes):
    return {**json.loads(TRA_53.read_text(encoding="utf-8")), **changes}


def published():
    return json.loads(TRA_53_PUBLISHED.read_text(encoding="utf-8"))


def train(name, route, departure, arrival, km=100, **more):
    """`route` is two station letters."""
    return {
        "id": name,
        "from": route[0],
        "to": route[1],
        "departure": departure,
        "arrival": arrival,
        "km": km,
        **more,
    }


def shuttle(rules=None, **changes):
    """Out from the depot at A and back, with 60 minutes at B. C is 30 km, or 24 minutes, beyond B."""
    return {
        "trains": [train("out", "AB", "08:00", "10:00"), train("back", "BA", "11:00", "13:00")],
        "depots": [{"id": "A", "station": "A", "fleet": {"E": 2}}],
        "distances": [{"from": "A", "to": "B", "km": 100}, {"from": "B", "to": "C", "km": 30}],
        "rules": {"turnaround_minutes": 30, **(rules or {})},
        **changes,
    }


def roster(*duties, depot="A", type="E"):
    """Each duty is its runs with spaces between, or a whole entry."""
    return {
        "duties": [
            {"depot": depot, "type": type, "trains": d.split()} if isinstance(d, str) else d for d in duties
        ]
    }


def example(name):
    """One of the invented railway's problems, and its roster."""
    return tuple(json.loads(path.read_text(encoding="utf-8")) for path in REAL_RAILWAY[name])


def units():
    """The line of multiple units, and its roster."""
    return tuple(json.loads(path.read_text(encoding="utf-8")) for path in UNITS)


def duty(trains, *stops, depot="A", type="E", ends=None, **more):
    """Each stop is `(before, at, *services)`, and `ends` the two workshops."""
    listed = [{"before": before, "at": at, "services": services} for before, at, *services in stops]
    workshops = dict(zip(("from", "to"), ends, strict=True)) if ends else {}
    return {"depot": depot, "type": type, "trains": trains.split(), "stops": listed, **workshops, **more}
