"""What a timetable implies but does not list: its stations, and km that follow from the distances."""

from collections.abc import Sequence
from itertools import pairwise

from locoroster.importing.calendars.journeys import ASSUMED_KMH
from locoroster.importing.notes import Notes, some
from locoroster.importing.part import Entry, Json, Part, entries
from locoroster.importing.station_names import station_uses
from locoroster.messages import Message, counted
from locoroster.railway.problem import Way
from locoroster.railway.track import Track
from locoroster.schemas.fields import Nearest, shown
from locoroster.schemas.limits import MAX_KM


def list_every_station(document: Json) -> None:
    """A problem that lists some stations must list all, but rules name only those that they change."""
    if entries(document, "stations"):
        listed = {each["id"] for each in entries(document, "stations") if isinstance(each.get("id"), str)}
        for entry, holder, key in station_uses({key: document.get(key) for key in ("trains", "distances")}):
            if holder[key] not in listed:
                listed.add(holder[key])
                document["stations"].append(Entry({"id": holder[key]}, entry.row))


def apply_aliases(document: Json, parts: Sequence[Part], notes: Notes) -> None:
    touched = {holder[key] for _, holder, key in station_uses({"distances": document.get("distances")})}
    for part in (each for each in parts if each.aliases):
        aliases = {alias: station for alias, station in part.aliases.items() if alias not in touched}
        met: set[str] = set()
        for train in entries(part.document, "trains"):
            origin, *calls, destination = stations = [
                str(train["from"]),
                *(train.calls or ()),
                str(train["to"]),
            ]
            if own := aliases.keys() & stations:
                met |= own
                train.update(
                    {"from": aliases.get(origin, origin), "to": aliases.get(destination, destination)}
                )
                train.calls = [aliases.get(call, call) for call in calls]
        for alias in sorted(met):
            notes.warn(part.name, Message("station_alias", alias=alias, station=aliases[alias]))


def add_implied_distances(document: Json, parts: Sequence[Part]) -> None:
    """Those that the trains' own stops give, where the distances given do not know both stations."""
    known = {holder[key] for _, holder, key in station_uses({"distances": document.get("distances")})}
    implied: dict[frozenset[str], Entry] = {}
    for way in (way for part in parts for way in part.implied_distances):
        if len(ends := frozenset((way["from"], way["to"]))) == 2 and not ends <= known:
            implied.setdefault(ends, way)
    if implied and isinstance(document.get("distances", []), list):
        document["distances"] = [*document.get("distances", []), *implied.values()]


def settle_types(document: Json, parts: Sequence[Part], notes: Notes) -> None:
    """Tells of a column taken for locomotive types, and leaves a doubtful one unread if no fleet has them."""
    fleets = [depot["fleet"] for depot in entries(document, "depots") if isinstance(depot.get("fleet"), dict)]
    listed = (*entries(document, "locomotives"), *(each for part in parts for each in part.stock))
    held = {kind for fleet in fleets for kind in fleet} | {str(each.get("type")) for each in listed}
    for part in parts:
        if column := part.type_column:
            trains = [t for t in entries(part.document, "trains") if "types" not in (t.overlaid or ())]
            types = dict.fromkeys(kind for train in trains for kind in train.get("types", ()))
            if column.doubtful and held and held.isdisjoint(types):
                for train in trains:
                    train.pop("types", None)
                notes.warn(column.place, Message("types_not_used", types=some(types)))
            elif types and column.heading:
                notes.warn(
                    column.place,
                    Message("taken_as_types", types=some(types, 10), heading=column.heading[:60]),
                )


def measure_trains(document: Json, notes: Notes) -> None:
    """Gives each train without km, or with rough ones, the shortest way through its stations."""
    ways = {
        (d["from"], d["to"]): Way(round(d["km"] * 1000), 0)
        for d in entries(document, "distances")
        if _sound(d)
    }
    known = {station for pair in ways for station in pair}
    trains, rough = list[Entry](), list[Entry]()
    for train in entries(document, "trains"):
        if train.estimate and "km" not in (train.overlaid or ()):
            (trains if str(train["from"]) in known and str(train["to"]) in known else rough).append(train)
        elif train.calls is not None and "km" not in train:
            trains.append(train)
    _tell_rough(rough, notes)
    if not trains:
        return
    if not ways:
        message = Message("no_km", trains=counted(len(trains), "train"))
        notes.fault(trains[0].row, message)
        return
    track, nearest = Track(ways), Nearest(sorted(known))
    passed = sorted({call for train in trains for call in train.calls or () if call not in known})
    told: set[str] = set()
    for train in trains:
        ends = [str(train.get("from")), str(train.get("to"))]
        if missing := [station for station in ends if station not in known]:
            for station in sorted(set(missing) - told):
                notes.fault(
                    train.row,
                    Message("station_without_distance", name=shown(station)).then(nearest.hint(station)),
                )
            told.update(missing)
        else:
            _measure(train, [ends[0], *(c for c in train.calls or () if c in known), ends[1]], track, notes)
    notes.warn("trains", Message("km_by_distances", trains=counted(len(trains), "train")))
    if passed:
        notes.warn("distances", Message("calls_passed_by", stations=some(passed)))


def _tell_rough(trains: list[Entry], notes: Notes) -> None:
    if by_time := sum(train.estimate == "time" for train in trains):
        notes.assume(
            "distances", Message("assumed_speed", speed=ASSUMED_KMH, trains=counted(by_time, "train"))
        )
    if by_line := len(trains) - by_time:
        notes.warn("distances", Message("km_by_straight_lines", trains=counted(by_line, "train")))


def _measure(train: Entry, stations: list[str], track: Track, notes: Notes) -> None:
    metres = 0
    for origin, destination in pairwise(stations):
        if (way := track.way(origin, destination)) is None:
            notes.fault(
                train.row,
                Message("no_way_by_distances", origin=shown(origin), destination=shown(destination)),
            )
            return
        metres += way.metres
    train["km"] = metres / 1000


def _sound(distance: Entry) -> bool:
    km = distance.get("km")
    named = isinstance(distance.get("from"), str) and isinstance(distance.get("to"), str)
    return named and isinstance(km, int | float) and 0 <= km <= MAX_KM
