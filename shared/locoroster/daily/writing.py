"""The problem that is left, as a document. Whatever has not changed stays as it was written."""

import copy
import json
from collections import defaultdict
from collections.abc import Callable, Mapping
from typing import Any

from locoroster.daily.exam_clocks import clocks_document
from locoroster.ga.monitor import Document
from locoroster.railway.passage import Leg
from locoroster.railway.problem import DAY, Closure, Locomotive, Pair, Problem, Run, Slot, Workshop
from locoroster.railway.violation import clock, km
from locoroster.requests.plan_times import written_time

# Its keys, times and km.
_BYTES_A_TRAIN = 110
_OF_NEEDS = ("needs", "types", "max_units", "max_length")


def problem_document(given: Mapping[str, Any], original: Problem, left: Problem) -> Document:
    """`given` is the document that `original` was read from."""
    was_once = original.period is None
    trains = {train["id"]: train for train in given["trains"] if was_once}
    write = train_writer(given, original, left)
    document = {
        **_without(given, "locked", "calendar"),
        "horizon": "once",
        "trains": [
            trains[run.name] if was_once and original.run_named.get(run.name) == run else write(run)
            for run in left.runs
        ],
        "locomotives": [_locomotive(left, each) for each in left.locomotives],
    }
    if left.workshops:
        document["workshops"] = [
            entry
            if was_once and workshop == original.workshop_named[workshop.id]
            else _workshop(left, workshop)
            for entry, workshop in zip(given["workshops"], left.workshops, strict=True)
        ]
    if left.closures != original.closures or (left.closures and not was_once):
        document["distances"] = _distances(given["distances"], left)
    # A formation may name only known types, and the fleet that is left may lack some.
    known = {each.type for each in left.locomotives} | {kind["id"] for kind in given.get("types", ())}
    if unheld := {kind for run in left.runs if run.formations for kind in run.types or ()} - known:
        document["types"] = [*given.get("types", ()), *({"id": kind} for kind in sorted(unheld))]
    if not original.locomotives:
        document["depots"] = [_without(depot, "fleet", "availability") for depot in given["depots"]]
        document["rules"] = _without(given["rules"], "balance_tolerance") | (
            {} if was_once else {"open_end": True}
        )
    pins = {"fixed": left.fixed, "forbidden": left.forbidden}
    document["connections"] = {kind: list(map(list, pairs)) for kind, pairs in pins.items() if pairs}
    return copy.deepcopy(document if document["connections"] else _without(document, "connections"))


def train_writer(given: Mapping[str, Any], original: Problem, dated: Problem) -> Callable[[Run], Document]:
    with_needs = _trains_with_needs(given, original)
    return lambda run: _train(dated, run, given["rules"].get("dead_places", 0), with_needs)


def leg_document(problem: Problem, leg: Leg) -> Document:
    details = {"train": leg.run, "services": list(leg.services), "exam": leg.exam}
    return {
        "kind": leg.kind,
        **{key: value for key, value in details.items() if value},
        "from": leg.origin,
        "to": leg.destination,
        "departure": written_time(problem, leg.start),
        "arrival": written_time(problem, leg.end),
        "km": km(leg.metres),
    }


def bytes_on_dates(problem: Problem, days: int) -> int:
    """About how much JSON a repeating timetable's trains make, when it is laid out for so many days."""
    if problem.period is None:
        return 0
    once = sum(
        _BYTES_A_TRAIN
        + len(
            json.dumps([run.name, run.origin, run.destination, run.line, *(run.types or ()), *run.formations])
        )
        + len(json.dumps(problem.train_metadata.get(problem.train_of(run))))
        for run in problem.runs
    )
    return once * days * DAY // problem.period


def _without(entry: Mapping[str, Any], *keys: str) -> Document:
    return {key: value for key, value in entry.items() if key not in keys}


def _trains_with_needs(given: Mapping[str, Any], original: Problem) -> dict[object, Document]:
    """By a train's id without its date, and the formations that its needs come to."""
    formations = {original.train_of(run): run.formations for run in original.runs}
    return {
        (name, formations[train["id"]]): {key: train[key] for key in _OF_NEEDS if key in train}
        for train in given["trains"]
        if "needs" in train
        for name in (train["id"], _undated(train["id"]))
    }


def _undated(name: str) -> str:
    return name.rpartition("@")[0] or name


def _haulage(run: Run, with_needs: Mapping[object, Document]) -> Document:
    if run.formations:
        as_given = with_needs.get((_undated(run.name), run.formations))
        return as_given or {"formations": list(map(dict, run.formations))}
    return {
        **({"types": sorted(run.types)} if run.types else {}),
        **({"units": run.units} if run.units != 1 else {}),
    }


def _distances(given: list[Document], problem: Problem) -> list[Document]:
    closed: dict[Pair, list[Closure]] = defaultdict(list)
    for closure in problem.closures:
        closed[closure.between].append(closure)

    def times(closure: Closure) -> Document:
        ends = (closure.begins, closure.ends)
        begins, over = (clock(t) if closure.every_day else written_time(problem, t) for t in ends)
        return {"from": begins, "to": over}

    return [
        _without(entry, "closed") | ({"closed": list(map(times, own))} if own else {})
        for entry in given
        for own in [closed.pop((entry["from"], entry["to"]), [])]
    ]


def _train(
    problem: Problem, run: Run, usual_dead_places: int, with_needs: Mapping[object, Document]
) -> Document:
    return {
        "id": run.name,
        "from": run.origin,
        "to": run.destination,
        "departure": written_time(problem, run.departure),
        "arrival": written_time(problem, run.departure + run.duration),
        "km": km(run.metres),
        **_haulage(run, with_needs),
        **({"line": run.line} if run.line else {}),
        **({"dead_places": run.dead_places} if run.dead_places != usual_dead_places else {}),
        **({"locomotives": sorted(run.locomotives)} if run.locomotives else {}),
        **({"metadata": problem.train_metadata[run.name]} if run.name in problem.train_metadata else {}),
    }


def _locomotive(problem: Problem, locomotive: Locomotive) -> Document:
    used = {
        "km": {name: km(metres) for name, metres in locomotive.metres.items()},
        # Six places give the second back exactly.
        "hours": {name: round(seconds / 3600, 6) for name, seconds in locomotive.seconds.items()},
        "exams": clocks_document(locomotive),
    }
    return {
        "id": locomotive.id,
        "depot": locomotive.depot,
        "type": locomotive.type,
        "station": locomotive.station,
        "from": written_time(problem, locomotive.free),
        **{key: amounts for key, amounts in used.items() if amounts},
        **({} if locomotive.until is None else {"until": written_time(problem, locomotive.until)}),
    }


def _workshop(problem: Problem, workshop: Workshop) -> Document:
    slots = [_slot(problem, slot) for slot in workshop.slots]
    return {"id": workshop.id, "station": workshop.station, **({"slots": slots} if slots else {})}


def _slot(problem: Problem, slot: Slot) -> Document:
    opens, closes = (
        clock(t) if slot.every_day else written_time(problem, t) for t in (slot.opens, slot.closes)
    )
    capacity = {} if slot.capacity is None else {"capacity": slot.capacity}
    return {"id": slot.name, "from": opens, "to": closes, **capacity}
