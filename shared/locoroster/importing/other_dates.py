"""The calendar that a day or a week of a published timetable keeps: its trains on the other dates."""

from collections import defaultdict
from dataclasses import replace

from locoroster.errors import InputError
from locoroster.importing.completion import measure_trains
from locoroster.importing.notes import Notes
from locoroster.importing.options import ImportOptions
from locoroster.importing.part import Entry, Json, Part, entries
from locoroster.importing.recognition import read_published
from locoroster.importing.sorting import Published
from locoroster.messages import Message, cause_of
from locoroster.requests.same_trains import NUMBER_KEY
from locoroster.schemas.limits import MAX_RUNS

_TIMING = ("from", "to", "departure", "arrival")


def read_calendar(published: Published, options: ImportOptions, usual: Part, notes: Notes) -> Json | None:
    """`usual` is the day or week. A fault on another date does not keep that from being rostered."""
    try:
        whole, _ = read_published(published, replace(options, calendar=True), Notes())
    except InputError as error:
        notes.warn(published.name, Message("calendar_not_kept", cause=cause_of(error.faults[0].message)))
        return None
    alike: dict[object, list[Json]] = defaultdict(list)
    listed = {train["id"]: {"id": train["id"], "dates": ""} for train in entries(usual.document, "trains")}
    for train in entries(usual.document, "trains"):
        alike[_likeness(train)].append(listed[train["id"]])
    others: dict[str, Entry] = {}
    # Where the usual trains are all of one mode they have no types, and the same must go for their like.
    untyped = {_likeness(train) for train in entries(usual.document, "trains") if "types" not in train}
    implied = [
        train.get("types") for train in entries(whole.document, "trains") if _likeness(train) in untyped
    ]
    for train in entries(whole.document, "trains"):
        days, like = _bits(train["dates"]), alike[_likeness(train)]
        named_first = sorted(like, key=lambda each: each["id"] != train["id"])
        if same := next((each for each in named_first if not _bits(each["dates"]) & days), None):
            same["dates"] = _dates(_bits(same["dates"]) | days)
        elif not (like and options.drop_copies):
            if implied and train.get("types") == implied[0]:
                train.pop("types", None)
            if train["id"] in others:
                train.setdefault("metadata", {NUMBER_KEY: train["id"]})
                train["id"] = f"{train['id']}/{len(others)}"
            others[train["id"]] = train
            like.append(train)
    if len(others) > MAX_RUNS:
        cause = Message("too_many_runs", n=len(others), limit=MAX_RUNS)
        notes.warn(published.name, Message("calendar_not_kept", cause=cause))
        return None
    network = {
        "stations": entries(whole.document, "stations"),
        "distances": [*entries(whole.document, "distances"), *whole.implied_distances],
    }
    return {
        "from": whole.document["from"],
        "trains": list(listed.values()),
        "other_trains": list(others.values()),
        **network,
    }


def finished_calendar(calendar: Json, problem: Json) -> Json:
    """With only the stations and distances that the problem lacks, and km as its own trains have them."""
    joined = {each[end] for each in problem.get("distances", ()) for end in ("from", "to")}
    ends = {each[end] for each in calendar["other_trains"] for end in ("from", "to")}
    ways = [] if ends <= joined else [d for d in calendar["distances"] if not {d["from"], d["to"]} <= joined]
    measure_trains({"trains": calendar["other_trains"], "distances": problem.get("distances", [])}, Notes())
    used = {*ends, *(each[end] for each in ways for end in ("from", "to"))}
    used.difference_update(each["id"] for each in problem.get("stations", ()))
    parts = {**calendar, "distances": ways, "stations": [s for s in calendar["stations"] if s["id"] in used]}
    return {
        key: list(map(dict, part)) if isinstance(part, list) else part for key, part in parts.items() if part
    }


def _likeness(train: Entry) -> tuple[object, ...]:
    """A train that is called by a trip's id has no number to tell it from another at the same times."""
    return (*(train[key] for key in _TIMING), train.number)


def _bits(dates: str) -> int:
    return int(dates[::-1] or "0", 2)


def _dates(bits: int) -> str:
    return f"{bits:b}"[::-1]
