"""Doubts about a problem that is well formed."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping
from statistics import median_low
from typing import Any

from locoroster.errors import Fault
from locoroster.messages import Message, figure
from locoroster.railway.problem import DAY, WEEKDAYS
from locoroster.requests.doubts.station_doubts import Doubt, Stations
from locoroster.schemas.times import duration

_FASTEST_KMH = 350
_SLOWEST_KMH = 5
# A train this much faster than nine in ten of the others is more likely a misprint than an express.
_OUTLIER_RATIO = 2
# Times look swapped if, the other way round, they are within this ratio of what is usual.
_USUAL_RATIO = 1.4
_MOST_NAMED = 5

Trains = list[Mapping[str, Any]]


def problem_warnings(data: Mapping[str, Any]) -> list[Fault]:
    """`data` is what the problem's schema loaded. Each kind of doubt gives one warning."""
    trains, stations = data["trains"], Stations(data)
    swapped = dict(_swapped_times(trains))
    kinds: list[tuple[Iterable[Doubt], str]] = [
        (_copies(trains), "identical_trains"),
        (stations.nearly_alike(), "similar_stations"),
        (stations.one_way(), "one_way_stations"),
        (swapped.items(), "swapped_times"),
        ((each for each in _speeds(trains) if each[0] not in swapped), "implausible_speeds"),
        (_unheld_types(data), "unheld_types"),
        (_idle_limits(trains), "idle_limits"),
        (_idle_depots(data), "idle_depots"),
        (_own_distances(data), "own_distances"),
    ]
    return [_as_one(found, code) for doubts, code in kinds if (found := list(doubts))]


def _as_one(doubts: list[Doubt], code: str) -> Fault:
    (path, first), *others = doubts
    listed = [Message("placed", path=place, cause=doubt) for place, doubt in others[: _MOST_NAMED - 1]]
    rest = Message("such_in_all", n=len(doubts), others=listed, more=len(others) - len(listed))
    return Fault(path, Message(code, first=first).then(rest if others else None))


def _copies(trains: Trains) -> Iterator[Doubt]:
    first: dict[object, dict[str, int]] = defaultdict(dict)
    for index, train in enumerate(trains):
        if train["units"]:
            times = (train["departure"], duration(train["departure"], train["arrival"]))
            hauled = (frozenset(train.get(key, ())) for key in ("types", "locomotives"))
            on_day = first[train["origin"], train["destination"], *times, *hauled]
            if (other := min(on_day.setdefault(day, index) for day in train.get("days", WEEKDAYS))) != index:
                yield (
                    f"trains[{index}]",
                    Message(
                        "identical_train",
                        train=train["id"],
                        other=trains[other]["id"],
                        path=f"trains[{other}]",
                    ),
                )


def _swapped_times(trains: Trains) -> Iterator[Doubt]:
    """Swapped, the times of a run of 6 hours make one of 18."""
    seconds = [duration(train["departure"], train["arrival"]) for train in trains]
    ends = [frozenset((train["origin"], train["destination"])) for train in trains]
    on_route, paces = defaultdict(list), []
    for train, route, time in zip(trains, ends, seconds, strict=True):
        on_route[route].append(time)
        paces += [time / train["km"]] if train["km"] else []
    usual_times = {route: median_low(times) for route, times in on_route.items() if len(times) > 1}
    pace = median_low(paces or [0])
    for index, (train, route, time) in enumerate(zip(trains, ends, seconds, strict=True)):
        if DAY / 2 < time < DAY and not train["departure"].dated:
            backwards = train["arrival"].seconds < train["departure"].seconds
            # The pace of other routes is weaker evidence, so the arrival must be written as the earlier.
            usual = usual_times.get(route, pace * train["km"] * backwards)
            ratio = _USUAL_RATIO if route in usual_times else _OUTLIER_RATIO
            if usual / ratio <= DAY - time <= usual * ratio < time:
                yield (
                    f"trains[{index}]",
                    Message(
                        "unusually_long",
                        train=train["id"],
                        hours=figure(time / 3600, 3),
                        usual=figure(usual / 3600, 3),
                    ),
                )


def _speeds(trains: Trains) -> Iterator[Doubt]:
    seconds = [duration(train["departure"], train["arrival"]) for train in trains]
    speeds = [train["km"] * 3600 / time for train, time in zip(trains, seconds, strict=True)]
    usual = sorted(speeds)[(len(speeds) - 1) * 9 // 10]
    fastest = min(_FASTEST_KMH, max(120, _OUTLIER_RATIO * usual))
    for index, (train, time, speed) in enumerate(zip(trains, seconds, speeds, strict=True)):
        # A booked visit to the works is a train of 0 km.
        is_visit = "locomotives" in train and not train["km"]
        if speed > fastest or (speed < _SLOWEST_KMH and time > 3600 and not is_visit):
            yield (
                f"trains[{index}]",
                Message(
                    "implausible_speed",
                    train=train["id"],
                    km=figure(train["km"]),
                    minutes=figure(time / 60),
                    speed=round(speed),
                ),
            )


def _unheld_types(data: Mapping[str, Any]) -> Iterator[Doubt]:
    told = {kind for depot in data["depots"] for kind in depot["fleet"]}
    named = [(f"types[{i}].id", kind["id"]) for i, kind in enumerate(data.get("types", ()))]
    for section in ("trains", "distances", "exams"):
        listed = enumerate(data.get(section, ()))
        named += [(f"{section}[{i}].types", kind) for i, each in listed for kind in each.get("types", ())]
    rows = enumerate(data.get("turnarounds", ()))
    named += [(f"turnarounds[{i}].type", row["type"]) for i, row in rows if "type" in row]
    for path, kind in named:
        if kind not in told:
            told.add(kind)
            yield path, Message("unheld_type", type=kind)


def _idle_limits(trains: Trains) -> Iterator[Doubt]:
    for index, train in enumerate(trains):
        for key in ("max_units", "max_length"):
            if key in train and "needs" not in train:
                yield f"trains[{index}].{key}", Message("idle_limit", train=train["id"])


def _idle_depots(data: Mapping[str, Any]) -> Iterator[Doubt]:
    entries = (*data["trains"], *data.get("distances", ()))
    reached = {entry[end] for entry in entries for end in ("origin", "destination")}
    for index, depot in enumerate(data["depots"]):
        if depot["station"] not in reached and not depot.get("workshops"):
            message = Message("idle_depot", station=depot["station"], depot=depot["id"])
            yield f"depots[{index}].station", message


def _own_distances(data: Mapping[str, Any]) -> Iterator[Doubt]:
    for index, entry in enumerate(data.get("distances", ())):
        if entry["origin"] == entry["destination"] and (entry["km"] or entry.get("minutes")):
            yield f"distances[{index}]", Message("own_distance")
