"""What a timetable implies but does not list: its stations, and km that follow from the distances."""

from collections.abc import Sequence
from itertools import pairwise

from locoroster.importing.calendars.journeys import ASSUMED_KMH
from locoroster.importing.notes import Notes, counted, some
from locoroster.importing.part import Entry, Json, Part, entries
from locoroster.importing.station_names import station_uses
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
            notes.warn(part.name, f"Read station {alias} as {aliases[alias]}, for which it is a second code.")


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
                notes.warn(column.place, f"Not used for locomotive types, as no fleet has {some(types)}.")
            elif types:
                notes.warn(
                    column.place,
                    f"Taken as the locomotive types that may haul each train: {some(types, 10)}. If they are "
                    f"kinds of train, leave it unread with the columns option: "
                    f"--column '{column.heading[:60]}='.",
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
        message = (
            f"There are no km for {counted(len(trains), 'train')}. Add a table of distances: from, to, km."
        )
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
                    train.row, f"No distance touches station {shown(station)}.{nearest.hint(station)}"
                )
            told.update(missing)
        else:
            _measure(train, [ends[0], *(c for c in train.calls or () if c in known), ends[1]], track, notes)
    notes.warn("trains", f"The km of {counted(len(trains), 'train')} are the shortest way by the distances.")
    if passed:
        notes.warn("distances", f"Trains call at {some(passed)}, which no distance touches; km pass them by.")


def _tell_rough(trains: list[Entry], notes: Notes) -> None:
    advice = "Add a table of distances: from, to, km."
    if by_time := sum(train.estimate == "time" for train in trains):
        message = (
            f"{ASSUMED_KMH} km/h where the files have no lengths, so the km of {counted(by_time, 'train')}"
        )
        notes.assume("distances", f"{message} and of light moves are guesses. {advice}")
    if by_line := len(trains) - by_time:
        message = (
            f"For {counted(by_line, 'train')}, the km are straight lines between stations, and so too low."
        )
        notes.warn("distances", f"{message} {advice}")


def _measure(train: Entry, stations: list[str], track: Track, notes: Notes) -> None:
    metres = 0
    for origin, destination in pairwise(stations):
        if (way := track.way(origin, destination)) is None:
            notes.fault(train.row, f"The distances have no way from {shown(origin)} to {shown(destination)}.")
            return
        metres += way.metres
    train["km"] = metres / 1000


def _sound(distance: Entry) -> bool:
    km = distance.get("km")
    named = isinstance(distance.get("from"), str) and isinstance(distance.get("to"), str)
    return named and isinstance(km, int | float) and 0 <= km <= MAX_KM
