"""A roster from a spreadsheet, matched to its problem's names."""

import re
from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any

from locoroster.importing.notes import Notes, some
from locoroster.importing.part import Json
from locoroster.importing.station_names import loose
from locoroster.messages import Message
from locoroster.railway.problem import WEEKDAYS
from locoroster.requests.faults.problem_faults import run_units
from locoroster.schemas.fields import Nearest, shown


@dataclass(frozen=True)
class SheetRoster:
    """`places` has the first cell of each depot and run, to tell of one that the problem lacks."""

    duties: list[Json]
    places: dict[tuple[str, str], str]


def matched_roster(roster: Any, problem: Any, notes: Notes) -> Any:
    """A spreadsheet turns train 0401 into 401, and people change letter case: the problem's spelling wins."""
    if not isinstance(roster, SheetRoster):
        return roster
    if not isinstance(problem, dict) or not isinstance(problem.get("depots"), list):
        return {"duties": roster.duties}
    depots = _listed(problem, "depots")
    fleets = [depot["fleet"] for depot in depots if isinstance(depot.get("fleet"), dict)]
    workshops = _listed(problem, "workshops")
    services = _listed(problem, "services")
    stations = [
        each.get(end)
        for key in ("trains", "distances")
        for each in _listed(problem, key)
        for end in ("from", "to")
    ]
    slots = [slot.get("id") for workshop in workshops for slot in _listed(workshop, "slots")]
    locomotives = _listed(problem, "locomotives")
    at_workshops = _Names(each.get("id") for each in workshops)
    known = {
        "depot": _Names(depot.get("id") for depot in depots),
        "type": _Names(
            [*(kind for fleet in fleets for kind in fleet), *(each.get("type") for each in locomotives)]
        ),
        "locomotive": _Names(each.get("id") for each in locomotives),
        "from": at_workshops,
        "to": at_workshops,
        "slot": _Names([*slots, *(f"{slot}@{day}" for slot in slots for day in WEEKDAYS)]),
        "exam": _Names(each.get("id") for each in _listed(problem, "exams")),
        "run": _Names(run_units(problem)),
        "station": _Names(stations),
        "service": _Names(each.get("id") for each in services),
    }
    for station in _listed(problem, "stations"):
        known["station"].also_call(station.get("id"), station.get("name"))
    duties = [_matched(duty, known) for duty in roster.duties]
    if not _listed(problem, "exams"):
        # Then a column headed Exam is the planner's own note.
        duties = [{key: value for key, value in duty.items() if key != "exam"} for duty in duties]
    if not locomotives:
        # Then a column of locomotives is the planner's own note.
        duties = [
            {key: value for key, value in duty.items() if key != "locomotive"}
            for duty in duties
            if duty["trains"]
        ]
    for (kind, name), place in roster.places.items():
        # No fault: a roster to start from may name trains that have since left the timetable.
        if kind in ("depot", "type", "run") and name in known[kind].unknown:
            hint = known[kind].nearest.hint(name)
            notes.warn(place, Message(f"problem_lacks_{kind}", name=shown(name)).then(hint))
    if changed := {
        Message("read_as", given=shown(a), name=shown(b)): None
        for names in known.values()
        for a, b in names.changed.items()
    }:
        notes.warn("roster", Message("names_read_as", names=some(changed)))
    return {"duties": duties}


def _listed(holder: Json, key: str) -> list[Json]:
    """The problem has not been checked yet."""
    found = holder.get(key)
    return [each for each in found if isinstance(each, dict)] if isinstance(found, list) else []


def _matched(duty: Json, known: dict[str, "_Names"]) -> Json:
    found = {key: known[key].match(value) if key in known and value else value for key, value in duty.items()}
    found["trains"] = [known["run"].match(name) for name in duty["trains"]]
    if "stops" in duty:
        found["stops"] = [
            {
                **stop,
                "at": known["station"].match(stop["at"]),
                "services": list(map(known["service"].match, stop["services"])),
            }
            for stop in duty["stops"]
        ]
    return found


class _Names:
    def __init__(self, names: Iterable[object]) -> None:
        self._alike: dict[str, set[str]] = defaultdict(set)
        for name in names:
            if isinstance(name, str):
                self._alike[loose(name)].add(name)
        # Train 11 at its weekend times is `11/2`, which a planner's roster still calls `11@sat`.
        for key, own in list(self._alike.items()):
            self._alike.setdefault(re.sub(r"/\d+(?=@[a-z]{3}$)", "", key), own)
        self.changed: dict[str, str] = {}
        self.unknown: set[str] = set()
        self.nearest = Nearest([name for own in self._alike.values() for name in sorted(own)])
        self._called: dict[str, str] = {}

    def also_call(self, name: object, other: object) -> None:
        if isinstance(name, str) and isinstance(other, str):
            self._called[other] = "" if other in self._called else name

    def match(self, name: str) -> str:
        alike = self._alike[loose(name)]
        if name in alike:
            return name
        if self._called.get(name):
            return self._called[name]
        if len(alike) == 1:
            return self.changed.setdefault(name, min(alike))
        self.unknown.add(name)
        return name
