"""Stop points, the stations that they belong to, and the links between them."""

from collections import defaultdict
from functools import cached_property
from typing import NamedTuple
from xml.etree.ElementTree import Element

import numpy as np

from locoroster.importing.geometry import straight_metres, without_wild_points
from locoroster.importing.netex.frames import Frame, Reader
from locoroster.importing.netex.values import Point, own_id, point, ref, text
from locoroster.messages import Message

# Two stop points of one name that are further apart than this are two stations.
_STATION_METRES = 3_000
# A stated length and a drawn one agree within this share.
_TOLERANCE = 0.1


class _Place(NamedTuple):
    name: str
    point: Point | None
    parent: str = ""


class _Line(NamedTuple):
    """A link's geometry, read with the latitude first or second."""

    start: Point
    end: Point
    metres: float


class _Link(NamedTuple):
    origin: str
    destination: str
    stated: float | None
    lines: tuple[_Line, ...]
    # Two points are a straight line, and say nothing of the track.
    drawn: bool
    wild: bool


class Network:
    def __init__(self) -> None:
        self._points: dict[str, _Place] = {}
        self._places: dict[str, _Place] = {}
        self._assigned: dict[str, str] = {}
        self._links: dict[str, _Link] = {}
        self._between: dict[tuple[str, str], _Link] = {}
        self.names: dict[str, str] = {}
        # Of the links used.
        self.at_odds: dict[tuple[str, str], tuple[float, float]] = {}
        self.wild: set[str] = set()
        self.readers: dict[str, Reader] = {
            "ScheduledStopPoint": self._add_point,
            "TimingPoint": self._add_point,
            "StopPlace": self._add_place,
            "Quay": self._add_place,
            "PassengerStopAssignment": self._add_assignment,
            "ServiceLink": self.add_link,
        }

    def station(self, stop: str) -> str:
        return self._stations.get(stop, stop)

    def hop(self, origin: str, destination: str, link_id: str) -> tuple[float | None, bool]:
        """The metres, and whether they are along the track."""
        link = self._links.get(link_id)
        if link is None or (link.origin, link.destination) != (origin, destination):
            link = self._between.get((origin, destination))
        straight = _apart(self._located.get(origin), self._located.get(destination))
        if link and link.drawn:
            drawn = self._line(link).metres
            if link.wild:
                self.wild.add(link_id or origin)
            if link.stated and abs(link.stated - drawn) > _TOLERANCE * drawn:
                self.at_odds[origin, destination] = (link.stated, drawn)
            return drawn, True
        # Some give km where the standard has metres.
        for metres in (link.stated, 1000 * link.stated) if link and link.stated else ():
            if not straight or 0.8 * straight <= metres <= 10 * straight:
                return metres, True
        return straight, False

    @cached_property
    def _stated_points(self) -> dict[str, Point]:
        found = {
            stop: self._places[place].point for stop, place in self._assigned.items() if place in self._places
        }
        found |= {stop: own.point for stop, own in self._points.items() if own.point}
        return {stop: where for stop, where in found.items() if where}

    @cached_property
    def _located(self) -> dict[str, Point]:
        found = {}
        for link in self._links.values():
            if link.lines:
                found[link.origin], found[link.destination], _ = self._line(link)
        return found | self._stated_points

    def _line(self, link: _Link) -> _Line:
        """GML has the latitude first, but where the stop says otherwise it is believed."""
        stop = self._stated_points.get(link.origin)
        return min(link.lines, key=lambda line: _apart(stop, line.start) or 0)

    @cached_property
    def _stations(self) -> dict[str, str]:
        """A stop point's stop place. Where the files leave those to a national register, its name."""
        stations: dict[str, str] = {}
        by_name: dict[str, list[str]] = defaultdict(list)
        for stop in dict.fromkeys((*self._points, *self._assigned)):
            place, name = self._assigned.get(stop, ""), self._points.get(stop, _Place("", None)).name
            for _ in range(3):
                if place in self._places and self._places[place].parent:
                    place = self._places[place].parent
            if place in self._places and (self._places[place].name or not name):
                stations[stop] = place
                self.names[place] = self._places[place].name
            elif name:
                stations[stop] = self._by_name(stop, name, by_name[name])
                self.names[stations[stop]] = name
        return stations

    def _by_name(self, stop: str, name: str, earlier: list[str]) -> str:
        here = self._located.get(stop)
        for other in earlier[:20]:
            if (_apart(here, self._located.get(other)) or 0) <= _STATION_METRES:
                return name if other == earlier[0] else other
        earlier.append(stop)
        return name if len(earlier) == 1 else stop

    def _add_point(self, element: Element, _: Frame) -> None:
        self._points[own_id(element)] = _Place(text(element, "Name"), point(element, "Location"))

    def _add_place(self, element: Element, _: Frame) -> None:
        place, where = own_id(element), point(element, "Centroid/Location")
        parent = ref(
            element, "ParentSiteRef", "SiteRef", "ParentZoneRef" if element.tag == "Quay" else "SiteRef"
        )
        held = self._places.get(place, _Place("", None))
        self._places[place] = _Place(text(element, "Name"), where, parent or held.parent)
        for quay in element.iterfind("quays/*"):
            own = own_id(quay) or quay.get("ref", "")
            known = self._places.get(own, _Place("", None)).point
            self._places[own] = _Place("", point(quay, "Centroid/Location") or known or where, place)

    def _add_assignment(self, element: Element, _: Frame) -> None:
        self._assigned[ref(element, "ScheduledStopPointRef")] = ref(element, "StopPlaceRef", "QuayRef")

    def add_link(self, element: Element, frame: Frame) -> None:
        texts = [each.text or "" for each in (*element.iter("posList"), *element.iter("pos"))]
        width = 3 if any(each.get("srsDimension") == "3" for each in element.iter()) else 2
        try:
            points = np.array(" ".join(texts).split(), dtype=float).reshape(-1, width)[:, :2]
        except ValueError:
            raise ValueError(Message("not_coordinates")) from None
        lines, wild = [], False
        for each in (points, points[:, ::-1]):
            if len(each) > 1 and (np.abs(each) <= (90, 180)).all():
                kept = each[without_wild_points(each, each[[0, -1]])]
                wild = wild or len(kept) < len(each)
                if len(kept) > 1:
                    lines.append(_Line(tuple(kept[0]), tuple(kept[-1]), float(straight_metres(kept).sum())))
        ends = ref(element, "FromPointRef"), ref(element, "ToPointRef")
        link = _Link(*ends, frame.distance(element), tuple(lines), bool(lines) and len(points) > 2, wild)
        self._links[own_id(element)] = link
        held = self._between.get(ends)
        if link.drawn or not (held and (held.drawn or held.stated)):
            self._between[ends] = link


def _apart(one: Point | None, other: Point | None) -> float | None:
    return float(straight_metres(np.array([one, other]))[0]) if one and other else None
