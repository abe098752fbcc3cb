"""Station names short enough to stand between bars."""

from collections import Counter

from locoroster.exporting.chart.markup import shortened
from locoroster.ga.monitor import Document

STATION_SIZE = 10
_USUAL_ROOM, _MOST_ROOM = 72, 200


def station_name(document: Document, station: str) -> str:
    return document["station_names"].get(station) or station


def station_labels(document: Document) -> dict[str, str]:
    """By station. Those that shortening would make alike keep their whole names."""
    visited = {leg[end] for duty in document["duties"] for leg in duty["legs"] for end in ("from", "to")}
    visited.update(each["station"] for each in document.get("named_locomotives", ()))
    names = {station: station_name(document, station) for station in visited}
    counts = Counter(word for name in names.values() for word in set(name.split()[1:]))
    # Such as "Station", or the railway's own name.
    idle = {word for word, count in counts.items() if count > max(1, len(names) / 3)}
    short = {station: _short(name, idle) for station, name in names.items()}
    alike = Counter(short.values())
    return {
        station: label if alike[label] == 1 else shortened(names[station], STATION_SIZE, _MOST_ROOM)
        for station, label in short.items()
    }


def _short(name: str, idle: set[str]) -> str:
    if shortened(name, STATION_SIZE, _USUAL_ROOM / 2) == name:
        return name
    words = name.split()
    while len(words) > 1 and words[-1] in idle:
        words.pop()
    return shortened(" ".join(words), STATION_SIZE, _USUAL_ROOM)
