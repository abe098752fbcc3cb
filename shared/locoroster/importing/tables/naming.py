"""An id for each train of a table, and the operator's rotations by those ids."""

from collections import Counter, defaultdict
from contextlib import suppress
from datetime import date
from itertools import pairwise

from locoroster.importing.notes import Notes, some
from locoroster.importing.part import Chain, Entry
from locoroster.messages import Message
from locoroster.railway.problem import DAY, WEEKDAYS
from locoroster.schemas.times import duration, parse_time


def name_unnumbered(trains: list[Entry]) -> None:
    """By what does not change when the rows are sorted or saved anew."""
    seen = Counter[tuple[object, ...]]()
    for train in trains:
        day, _, time = train["departure"].rpartition("T")
        name = f"{train['from'][:80]}-{train['to'][:80]}-{time}"
        seen[key := (name, day, *train.get("days", ()))] += 1
        train["id"] = name if seen[key] == 1 else f"{name}/{seen[key]}"


def name_by_date(trains: list[Entry]) -> None:
    """A dated list has the same train on many days, and a weekday beside the date says nothing new."""
    days = {(train["id"], train["departure"][:10]) for train in trains}
    repeats = len({name for name, _ in days}) < len(days)
    for train in trains:
        if "T" in train["departure"]:
            with suppress(ValueError):
                if train.get("days") == [WEEKDAYS[date.fromisoformat(train["departure"][:10]).weekday()]]:
                    del train["days"]
            if repeats:
                train["id"] += f"@{train['departure'][:10]}"


def name_by_weekdays(trains: list[Entry], place: str, notes: Notes) -> None:
    """One number may have a row for each of its days. Twice on one day, it is left to be refused."""
    earlier: dict[str, list[Entry]] = defaultdict(list)
    taken, kept, renamed = {train["id"] for train in trains}, [], []
    for train in trains:
        own, days = earlier[name := train["id"]], {*train.get("days", WEEKDAYS)}
        if own and all(days.isdisjoint(each.get("days", WEEKDAYS)) for each in own):
            if same := next((each for each in own if _but_for_days(each) == _but_for_days(train)), None):
                same["days"] = [day for day in WEEKDAYS if day in days or day in same["days"]]
                continue
            number = len(own) + 1
            while f"{name}/{number}" in taken:
                number += 1
            train["id"] = f"{name}/{number}"
            taken.add(train["id"])
            renamed.append(train["id"])
        if len(own) < len(WEEKDAYS):
            own.append(train)
        kept.append(train)
    trains[:] = kept
    if renamed:
        notes.warn(place, Message("named_by_timing", names=some(renamed)))


def _but_for_days(train: Entry) -> object:
    return {**train, "id": "", "days": ()}, train.calls


def take_rotations(trains: list[Entry], horizon: str, place: str) -> list[Chain]:
    """In a week, a rotation's trains of each day are a block."""
    blocks = defaultdict(list)
    for train in trains:
        for name in train.pop("rotations", ()):
            for day in [f"@{each}" for each in train.get("days", WEEKDAYS)] if horizon == "weekly" else [""]:
                blocks[name + day].append((train, day))
    return [
        Chain(name, [train["id"] + own[0][1] for train in _in_turn([train for train, _ in own])], place)
        for name, own in blocks.items()
    ]


def _in_turn(trains: list[Entry]) -> list[Entry]:
    """By their times. Rows in which each train starts where the last ended may go on past midnight."""
    if any("T" in train["departure"] + train["arrival"] for train in trains):
        return sorted(trains, key=lambda train: train["departure"])
    with suppress(ValueError):
        starts = [parse_time(train["departure"]) for train in trains]
        ends = [
            s.seconds + duration(s, parse_time(t["arrival"])) for s, t in zip(starts, trains, strict=True)
        ]
        by_time = sorted(range(len(trains)), key=lambda n: starts[n].seconds)
        overlap = any(starts[b].seconds < ends[a] for a, b in pairwise(by_time))
        span = sum((b.seconds - a.seconds) % DAY for a, b in pairwise(starts))
        if not (all(a["to"] == b["from"] for a, b in pairwise(trains)) and (overlap or span < DAY // 2)):
            return [trains[n] for n in by_time]
    return trains
