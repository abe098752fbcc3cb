"""The requests that the OpenAPI document shows. Each works as it stands, and the first is Swagger UI's."""

import json
from typing import Any

from locoroster.examples import PLATFORMS

_PROBLEM = {
    "name": "Port line",
    "trains": [
        {"id": "101", "from": "Central", "to": "Port", "departure": "06:00", "arrival": "07:30", "km": 110},
        {"id": "102", "from": "Port", "to": "Central", "departure": "08:10", "arrival": "09:40", "km": 110},
        {"id": "103", "from": "Central", "to": "Port", "departure": "16:00", "arrival": "17:30", "km": 110},
    ],
    "depots": [{"id": "Central depot", "station": "Central", "fleet": {"E200": 3}}],
    "distances": [{"from": "Central", "to": "Port", "km": 110}],
    "rules": {"turnaround_minutes": 20, "inspection": {"every_km": 1200, "minutes": 120}},
}
_ROSTER = {"duties": [{"depot": "Central depot", "type": "E200", "trains": ["101", "102", "103"]}]}

JOBS = {
    "roster": {
        "summary": "Roster three trains",
        "value": {
            "name": "Summer timetable",
            "metadata": {"order": "A-17"},
            "problem": _PROBLEM,
            "options": {"time_limit_seconds": 10},
        },
    },
    "start_from": {
        "summary": "Improve on a roster, changing as little as possible",
        "value": {
            "problem": _PROBLEM,
            "options": {"time_limit_seconds": 10, "start_from": _ROSTER, "fewest_changes": True},
        },
    },
    "csp": {
        "summary": "A constraint problem: give each train a platform",
        "value": {
            "kind": "csp",
            "problem": json.loads(PLATFORMS.read_bytes()),
            "options": {"time_limit_seconds": 10},
        },
    },
}
CHECKS = {
    "valid": {"summary": "One duty for three trains", "value": {"problem": _PROBLEM, "roster": _ROSTER}}
}


def _one(summary: str, **value: Any) -> dict[str, Any]:
    return {"example": {"summary": summary, "value": value}}


_LATE = {"event": "late", "train": "103", "minutes": 25}
_BY_HAND = [
    {"locomotive": "E200-1", "depot": "Central depot", "type": "E200", "trains": ["103@2027-06-07"]},
]
# In this order, each works on the plan that those before it have left.
PLANS = {
    "new": _one(
        "A daily roster, one day at a time",
        name="Port line",
        problem=_PROBLEM,
        roster=_ROSTER,
        days=1,
        **{"from": "2027-06-07"},
    ),
    "events": _one("It is noon, and 103 will be late", to="2027-06-07T12:00", events=[_LATE], by="Day shift"),
    "proposals": _one("Search for up to five seconds", options={"time_limit_seconds": 5}),
    "roster": _one("A roster made by hand", roster={"duties": _BY_HAND}, note="Agreed by telephone"),
    "timetable": _one("From tomorrow", problem=_PROBLEM, roster=_ROSTER, **{"from": "2027-06-08"}),
    "revert": _one("Back to the start", version=1),
}
