"""The stations and distances that another issue of a timetable needs."""

from collections.abc import Mapping
from typing import Any


def with_network_of(given: Mapping[str, Any], *others: Mapping[str, Any]) -> Mapping[str, Any]:
    """`given` itself if it lacks nothing. The ways between the stations that it knows stay as they are."""
    for other in others:
        joined = {each[end] for each in given.get("distances", ()) for end in ("from", "to")}
        ways = [
            {key: value for key, value in each.items() if key != "closed"}
            for each in other.get("distances", ())
            if not joined.issuperset((each["from"], each["to"]))
        ]
        if ways:
            given = {**given, "distances": [*given.get("distances", ()), *ways]}
        if listed := {each["id"] for each in given.get("stations", ())}:
            users = (*ways, *other.get("trains", ()), *other.get("other_trains", ()))
            used = dict.fromkeys(each[end] for each in users for end in ("from", "to") if end in each)
            known = {each["id"]: each for each in other.get("stations", ())}
            if stations := [known.get(name, {"id": name}) for name in used if name not in listed]:
                given = {**given, "stations": [*given["stations"], *stations]}
    return given
