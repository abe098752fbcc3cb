"""Doubts about stations: one that may be another misspelt, and one that trains only reach or leave."""

import heapq
import re
import unicodedata
from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping
from typing import Any

from locoroster.messages import Message
from locoroster.schemas.fields import shown

# Where it is first mentioned, and what is odd about it.
Doubt = tuple[str, Message]

# In a shorter name, or a code, one letter makes another station.
_SHORTEST_NAME, _LONGEST_CODE, _LONGEST_NAME = 4, 5, 60
_MOST_ALIKE = 5
# A timetable of this many trains has some that start or end short, and a light move this long sees to them.
_LARGE_TIMETABLE, _SHORT_MOVE_KM = 40, 100


class Stations:
    def __init__(self, data: Mapping[str, Any]) -> None:
        self._data = data
        self._names = {each["id"]: each["name"] for each in data.get("stations", ()) if each.get("name")}
        self._paths: dict[str, str] = {}
        self._left, self._reached = Counter[str](), Counter[str]()
        self._joined: set[frozenset[str]] = set()
        self._neighbours: dict[str, dict[str, float]] = defaultdict(dict)
        for section in ("trains", "distances"):
            for index, each in enumerate(data.get(section, ())):
                origin, destination = each["origin"], each["destination"]
                for key, station in (("from", origin), ("to", destination)):
                    if station not in self._paths:
                        self._paths[station] = f"{section}[{index}].{key}"
                self._joined.add(frozenset((origin, destination)))
                if section == "trains":
                    self._left[origin] += 1
                    self._reached[destination] += 1
                else:
                    self._neighbours[origin][destination] = self._neighbours[destination][origin] = each["km"]
        self._in_pairs: set[str] = set()

    def nearly_alike(self) -> Iterator[Doubt]:
        for one, other in self._pairs():
            rare, usual = sorted((other, one), key=self._trust)
            if frozenset((one, other)) not in self._joined and self._looks_like_slip(rare, usual):
                self._in_pairs |= {rare, usual}
                paths = self._paths
                yield (
                    paths[rare],
                    Message(
                        "similar_station",
                        station=self._shown(rare),
                        other=self._shown(usual),
                        path=paths[usual],
                    ),
                )

    def one_way(self) -> Iterator[Doubt]:
        """Leaves out those that `nearly_alike` has explained. Without repeats, any train may be the last."""
        if self._data["horizon"] == "once":
            return
        large = len(self._data["trains"]) >= _LARGE_TIMETABLE
        for own, other, verb in ((self._reached, self._left, "reach"), (self._left, self._reached, "leave")):
            served = self._within_short_move(other) if large else other
            for station in own:
                if station not in served and station not in self._in_pairs:
                    yield self._paths[station], Message(f"trains_only_{verb}", station=self._shown(station))

    def _within_short_move(self, stations: Counter[str]) -> set[str]:
        frontier, found = sorted((0.0, station) for station in stations), set()
        while frontier:
            km, station = heapq.heappop(frontier)
            if km <= _SHORT_MOVE_KM and station not in found:
                found.add(station)
                for neighbour, more in self._neighbours.get(station, {}).items():
                    if neighbour not in found:
                        heapq.heappush(frontier, (km + more, neighbour))
        return found

    def _pairs(self) -> list[tuple[str, str]]:
        """Names that are the same but for one slip share a form with one letter left out."""
        by_form: dict[str, list[str]] = defaultdict(list)
        pairs: dict[tuple[str, str], None] = {}
        for station in sorted(self._paths, key=lambda each: -self._uses(each)):
            label = self._label(station)
            name = _bare(label)
            forms = [name] if name else []
            is_code = label.isupper() and len(name) <= _LONGEST_CODE
            if _SHORTEST_NAME <= len(name) <= _LONGEST_NAME and not is_code:
                forms += [name[:n] + name[n + 1 :] for n in range(len(name)) if not name[n].isdecimal()]
            for form in dict.fromkeys(forms):
                pairs |= dict.fromkeys((other, station) for other in by_form.get(form, ()))
                if self._uses(station) and len(by_form[form]) < _MOST_ALIKE:
                    by_form[form].append(station)
        return list(pairs)

    def _looks_like_slip(self, rare: str, usual: str) -> bool:
        one, other = _bare(self._label(rare)), _bare(self._label(usual))
        if one != other and not _one_slip_apart(one, other):
            return False
        surplus, other_surplus = (self._reached[each] - self._left[each] for each in (rare, usual))
        # A misspelt station takes an arrival or a departure from the right one.
        complements = surplus * other_surplus < 0
        if rare in self._names or usual in self._names:
            return complements and not (self._reached[rare] and self._left[rare])
        unknown_to_distances = (rare in self._neighbours) != (usual in self._neighbours)
        seldom = 0 < 3 * self._uses(rare) <= min(6, self._uses(usual))
        return one == other or complements or unknown_to_distances or seldom

    def _trust(self, station: str) -> tuple[bool, int, bool]:
        return station in self._neighbours, self._uses(station), self._label(station)[-1:].isalnum()

    def _uses(self, station: str) -> int:
        return self._left[station] + self._reached[station]

    def _label(self, station: str) -> str:
        return str(self._names.get(station, station))

    def _shown(self, station: str) -> str:
        return (
            shown(station)
            if self._label(station) == station
            else f"{shown(station)} ({self._label(station)[:60]})"
        )


def _bare(name: str) -> str:
    """Without case, accents, spaces or punctuation, but for that between two digits."""
    text = unicodedata.normalize("NFKD", name.replace("臺", "台")).casefold()
    text = unicodedata.normalize("NFC", re.sub("[\u0300-\u036f]", "", text))
    return re.sub(r"(?<!\d)[\W_]+|[\W_]+(?!\d)", "", text)


def _one_slip_apart(one: str, other: str) -> bool:
    """A letter added, left out or changed, or two exchanged."""
    start = next(
        (n for n, (a, b) in enumerate(zip(one, other, strict=False)) if a != b), min(len(one), len(other))
    )
    one, other = one[start:], other[start:]
    exchanged = one[:2] == other[1::-1] and one[2:] == other[2:]
    return exchanged or one[1:] == other[1:] or one[1:] == other or one == other[1:]
