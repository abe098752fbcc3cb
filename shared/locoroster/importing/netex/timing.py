"""Times that are not written out: run and wait times from a departure, and departures by frequency."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from typing import NamedTuple
from xml.etree.ElementTree import Element

from locoroster.importing.netex.frames import Frame, Reader
from locoroster.importing.netex.values import duration, key_of, own_id, ref, refs, time_of
from locoroster.railway.problem import DAY

_HOUR = 3600
_TIMED = (
    *("TimingLinkRef", "ServiceLinkRef", "TimingLinkInJourneyPatternRef"),
    *("TimingPointInJourneyPatternRef", "StopPointInJourneyPatternRef", "PointInJourneyPatternRef"),
    *("ScheduledStopPointRef", "TimingPointRef"),
)


class RunTimes:
    """By who states it, for which time demand type, and of which link or point."""

    def __init__(self) -> None:
        self._seconds: dict[tuple[str, str, str, str], int] = {}
        # The timing links between each two points, and all of them.
        self.links: dict[tuple[str, str], list[str]] = defaultdict(list)
        self.defined: set[str] = set()

    def add_link(self, element: Element) -> None:
        self.add(element, "")
        self.links[ref(element, "FromPointRef"), ref(element, "ToPointRef")].append(own_id(element))
        self.defined.add(own_id(element))

    def add(self, element: Element, owner: str, demand: str = "") -> None:
        """Those of a journey, a pattern or a part of one, a time demand type, or a link."""
        for kind, path in (("RunTime", "runTimes/*"), ("WaitTime", "waitTimes/*")):
            for each in (element, *element.iterfind(path)):
                if (seconds := duration(each, kind)) is not None:
                    timed = (each is not element and ref(each, *_TIMED)) or own_id(element)
                    self._seconds[kind, owner, ref(each, "TimeDemandTypeRef") or demand, timed] = seconds

    def find(self, kind: str, owners: Sequence[str], demand: str, timed: Sequence[str]) -> int | None:
        """The first owner's goes before the next one's, and a demand type's before one for all."""
        keys = (
            (kind, owner, own, each) for owner in owners for own in (demand, "") for each in timed if each
        )
        return next((self._seconds[key] for key in keys if key in self._seconds), None)


class _Group(NamedTuple):
    """`step` is the headway. Without one, trains leave at the same minutes of each hour."""

    first: int
    last: int
    step: int | None
    timebands: tuple[str, ...]
    at_arrival: bool


class Frequencies:
    def __init__(self) -> None:
        self._groups: dict[str, _Group | None] = {}
        self._timebands: dict[str, int] = {}
        self._of_journey: dict[tuple[str, str], list[str]] = {}
        self._listing: dict[str, list[str]] = defaultdict(list)
        self.readers: dict[str, Reader] = {
            **dict.fromkeys(("HeadwayJourneyGroup", "RhythmicalJourneyGroup"), self._add_group),
            "Timeband": self._add_timeband,
        }

    def add_journey(self, element: Element, journey: tuple[str, str], frame: Frame) -> None:
        own = element.findall("frequencyGroups/*")
        for each in (each for each in own if not each.tag.endswith("Ref")):
            each.set("id", f"#{len(self._groups)}" if not own_id(each) else own_id(each))
            self._add_group(each, frame)
        if own:
            self._of_journey[journey] = [key_of(each).id for each in own]

    def starts(
        self, journey: tuple[str, str], is_template: bool, start: int
    ) -> list[tuple[range, bool]] | None:
        """Its departures, or arrivals where marked so. None if it runs once, and empty if unknown."""
        names = self._of_journey.get(journey) or (self._listing.get(journey[0], []) if is_template else None)
        if names is None:
            return None
        groups = [self._groups.get(name) for name in names]
        if not all(group and self._timebands.keys() >= set(group.timebands) for group in groups):
            return []
        return [(span, g.at_arrival) for g in groups if g for span in self._spans(g, start)]

    def _spans(self, group: _Group, start: int) -> Iterable[range]:
        """Unlike in GTFS, the last time is a departure."""
        if group.step:
            return [range(group.first, group.last + 1, group.step)]
        minutes = [self._timebands[name] for name in group.timebands] or [start]
        return [range(group.first + (each - group.first) % _HOUR, group.last + 1, _HOUR) for each in minutes]

    def _add_timeband(self, element: Element, _: Frame) -> None:
        if start := time_of(element, "StartTime"):
            self._timebands[own_id(element)] = start.seconds

    def _add_group(self, element: Element, frame: Frame) -> None:
        end = "Arrival" if element.find("FirstArrivalTime") is not None else "Departure"
        first = time_of(element, f"First{end}Time", "FirstDayOffset")
        last = time_of(element, f"Last{end}Time", "LastDayOffset")
        least, most = (duration(element, f"{each}HeadwayInterval") for each in ("Minimum", "Maximum"))
        step = duration(element, "ScheduledHeadwayInterval") or (least if least == most else None)
        for each in element.iterfind("timebands/Timeband"):
            self._add_timeband(each, frame)
        self._groups[name := own_id(element)] = None
        if first and last and (step or element.tag == "RhythmicalJourneyGroup"):
            # A last time before the first is after midnight.
            until = max(last.seconds, first.seconds + (last.seconds - first.seconds) % DAY)
            bands = tuple(key_of(each).id for each in element.iterfind("timebands/*"))
            self._groups[name] = _Group(first.seconds, until, step, bands, end == "Arrival")
        for journey in refs(element, "journeys/*"):
            self._listing[journey].append(name)
