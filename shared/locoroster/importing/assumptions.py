"""Depots and rules for a timetable that comes without them."""

import heapq
import math
from collections import Counter, defaultdict
from collections.abc import Mapping, Sequence

from locoroster.importing.notes import Notes, some
from locoroster.importing.part import Entry, Json, entries
from locoroster.importing.station_names import station_uses
from locoroster.messages import Message, counted
from locoroster.railway.problem import DAY, Pair, Problem, Run
from locoroster.railway.track import Track
from locoroster.schemas.limits import MAX_DEPOTS, MAX_FLEET

TURNAROUND_MINUTES = 10
DEPOT_REACH_METRES = 100_000
ANY_TYPE = "locomotive"

Neighbours = Mapping[str, Mapping[str, int]]


def assume_turnaround(document: Json, notes: Notes) -> bool:
    rules = document.setdefault("rules", {})
    if not isinstance(rules, dict) or "turnaround_minutes" in rules:
        return False
    rules["turnaround_minutes"] = TURNAROUND_MINUTES
    notes.assume("rules.turnaround_minutes", Message("assumed_turnaround", minutes=TURNAROUND_MINUTES))
    return True


def lift_duty_limit(document: Json, problem: Problem, notes: Notes) -> bool:
    """The default limit on a duty's hours does not suit trains that run for days, or far from a depot."""
    limit = problem.rules.max_duty_seconds
    if "max_duty_hours" in document["rules"] or limit is None:
        return False
    track = Track(problem.distances)

    def is_too_far(run: Run) -> bool:
        spare, reached = limit - problem.turnaround_at(run.origin) - run.duration, False
        for depot in problem.depots:
            # Both ways are found from the depot, so that one search serves every train.
            out, back = (track.way(depot.station, end) for end in (run.origin, run.destination))
            if out and back and (run.types is None or not run.types.isdisjoint(depot.fleet)):
                if out.seconds + back.seconds <= spare:
                    return False
                reached = True
        return reached

    # No way out and back is longer than all the distances twice over, which spares small railways the search.
    longest = 2 * sum(way.seconds for way in problem.distances.values())
    for run in problem.runs:
        # Out for over a day, a night at the far end and as long back would pass the limit too.
        if run.duration > DAY or (2 * DAY + longest > limit and is_too_far(run)):
            document["rules"]["max_duty_hours"] = None
            message = Message("assumed_no_duty_limit", hours=limit // 3600, train=run.name)
            notes.assume("rules.max_duty_hours", message)
            return True
    return False


def count_stock(document: Json, stock: Sequence[Entry], notes: Notes) -> None:
    """Locomotives listed without a time make the fleets of depots that have none."""
    depots = {str(depot.get("id")): depot for depot in entries(document, "depots")}
    home = next(iter(depots)) if len(depots) == 1 else None
    fleets: dict[str | None, Counter[str]] = defaultdict(Counter)
    for locomotive in stock:
        fleets[locomotive.get("depot", home)][locomotive["type"]] += 1
    if None in fleets and depots:
        notes.fault(stock[0].row, Message("needs_depot_column"))
        return
    ends = Counter(str(train.get(end)) for train in entries(document, "trains") for end in ("from", "to"))
    for name, fleet in fleets.items():
        if name in depots:
            depots[name].setdefault("fleet", dict(fleet))
        else:
            station = name if name in ends else max(ends, key=lambda each: ends[each], default="-")
            _add_depot(
                document,
                Entry({"id": name or station, "station": station, "fleet": dict(fleet)}, stock[0].row),
                notes,
            )
    notes.warn(
        stock[0].row,
        Message("only_fleets", locomotives=counted(len(stock), "locomotive")),
    )


def assume_named_depots(document: Json, notes: Notes) -> None:
    """Named locomotives say which depots there are, but not where."""
    stations = {holder[key] for _, holder, key in station_uses(document)}
    stands: dict[str, Counter[str]] = defaultdict(Counter)
    for each in entries(document, "locomotives"):
        if isinstance(each.get("depot"), str) and isinstance(each.get("station"), str):
            stands[each["depot"]][each["station"]] += 1
    for name, own in stands.items():
        station = name if name in stations else own.most_common(1)[0][0]
        _add_depot(document, Entry({"id": name, "station": station}, "depots"), notes)


def assume_workshops(document: Json, notes: Notes) -> None:
    names = [each.get("id") for each in entries(document, "workshops")]
    depots = [depot for depot in document.get("depots") or () if isinstance(depot, dict)]
    if names and depots and not any("workshops" in depot for depot in depots):
        for depot in depots:
            depot["workshops"] = list(names)
        notes.assume("workshops", Message("assumed_workshops"))


def _add_depot(document: Json, depot: Entry, notes: Notes) -> None:
    if isinstance(depots := document.setdefault("depots", []), list):
        depots.append(depot)
    notes.assume("depots", Message("assumed_depot", depot=depot["id"], station=depot["station"]))


def assume_depots(document: Json, problem: Problem, notes: Notes) -> None:
    """`problem` is the document as loaded with a stand-in for its depots."""
    ways = {pair: way.metres for pair, way in problem.distances.items()}
    if not ways:
        ways = _ways_of_trains(problem)
        document["distances"] = [{"from": a, "to": b, "km": metres / 1000} for (a, b), metres in ways.items()]
        notes.assume("distances", Message("assumed_distances"))
    homes = _homes(problem, _neighbours(ways))
    runs = defaultdict(list)
    for run in problem.runs:
        for station in dict.fromkeys((homes[run.origin], homes[run.destination])):
            runs[station].append(run)
    names = Counter(problem.station_names.get(station, station) for station in runs)
    document["depots"] = [
        {"id": _depot_id(station, problem, names), "station": station, "fleet": _fleet(own)}
        for station, own in sorted(runs.items(), key=lambda item: -len(item[1]))
    ]
    notes.assume(
        "depots",
        Message(
            "assumed_depots",
            count=counted(len(runs), "depot"),
            depots=some([d["id"] for d in document["depots"]], 10),
        ),
    )


def _ways_of_trains(problem: Problem) -> dict[Pair, int]:
    ways: dict[Pair, int] = {}
    for run in problem.runs:
        if run.origin != run.destination:
            pair = (min(run.origin, run.destination), max(run.origin, run.destination))
            ways[pair] = min(run.metres, ways.get(pair, run.metres))
    return ways


def _neighbours(ways: Mapping[Pair, int]) -> Neighbours:
    neighbours: dict[str, dict[str, int]] = defaultdict(dict)
    for (origin, destination), metres in ways.items():
        longer = max(metres, ways.get((destination, origin), 0))
        neighbours[origin][destination] = neighbours[destination][origin] = longer
    return neighbours


def _homes(problem: Problem, neighbours: Neighbours) -> dict[str, str]:
    """The depot of each station: the busiest get one, until every train's ends are within reach of one."""
    ends = Counter(station for run in problem.runs for station in (run.origin, run.destination))
    limit = problem.rules.max_light_metres
    reach = DEPOT_REACH_METRES if limit is None else min(limit, DEPOT_REACH_METRES)
    while True:
        nearest: dict[str, tuple[int, str]] = {}
        for station, _ in ends.most_common():
            if station not in nearest:
                _claim(station, reach, neighbours, nearest)
        homes = {station: nearest[station][1] for station in ends}
        if len(set(homes.values())) <= MAX_DEPOTS or reach > 100 * DEPOT_REACH_METRES:
            return homes
        reach = 2 * reach + 1000


def _claim(depot: str, reach: int, neighbours: Neighbours, nearest: dict[str, tuple[int, str]]) -> None:
    frontier = [(0, depot)]
    while frontier:
        metres, station = heapq.heappop(frontier)
        if metres <= reach and (station not in nearest or metres < nearest[station][0]):
            nearest[station] = (metres, depot)
            for neighbour, more in neighbours[station].items():
                heapq.heappush(frontier, (metres + more, neighbour))


def _fleet(runs: list[Run]) -> dict[str, int]:
    """Enough for each run to have a locomotive of its own, out and back."""
    needed: Counter[str] = Counter()
    for run in runs:
        plain = ((min(run.types) if run.types else ANY_TYPE, run.units),)
        most: dict[str, int] = {}
        for kind, count in (pair for formation in run.formations or (plain,) for pair in formation):
            most[kind] = max(count, most.get(kind, 0))
        needed.update({kind: count * (1 + 2 * run.duration // DAY) for kind, count in most.items()})
    return {kind: min(MAX_FLEET, 10 * math.ceil((count + 2) / 10)) for kind, count in needed.items()}


def _depot_id(station: str, problem: Problem, names: Counter[str]) -> str:
    name = problem.station_names.get(station, station)
    return name if names[name] == 1 else station
