"""The trains that a journey makes on its days."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import replace
from functools import cache

from locoroster.importing.calendars.journeys import Call, Journey
from locoroster.importing.calendars.period import Period
from locoroster.importing.calendars.window import Window
from locoroster.importing.calendars.workings import InBlock, line_names
from locoroster.importing.netex.calls import CallFinder
from locoroster.importing.netex.chosen import Taken, route_of
from locoroster.importing.netex.delivery import Delivery
from locoroster.importing.netex.doubts import Doubts
from locoroster.importing.netex.journeys import ServiceJourney
from locoroster.importing.netex.running import Runnings
from locoroster.importing.notes import Notes
from locoroster.importing.part import clock
from locoroster.messages import Message, cause_of
from locoroster.railway.problem import DAY


class JourneyMaker:
    def __init__(
        self, delivery: Delivery, period: Period, window: Window, doubts: Doubts, notes: Notes
    ) -> None:
        self._delivery, self._period, self._window = delivery, period, window
        self._doubts, self._notes = doubts, notes
        self.runnings, self._finder = Runnings(delivery, window), CallFinder(delivery)
        self._lines = line_names({name: line.public for name, line in delivery.lines.items()})
        self._validity_of = cache(self.runnings.validity_of)

    def journeys(self, taken: list[tuple[Taken, int]]) -> list[Journey]:
        of_train: dict[object, int] = defaultdict(int)
        for each, mask in taken:
            for likeness in _likenesses(each):
                of_train[likeness] |= mask
        found: list[Journey] = []
        for each, mask in taken:
            if mask and (days := self._window.days(mask, self._period.days)):
                by_number, by_times = (of_train[likeness] for likeness in _likenesses(each))
                around = set(self._window.days(by_number | by_times, self._period.around))
                self._note_surroundings(each, days)
                try:
                    found += self._forms(each, days, around)
                except ValueError as error:
                    self._notes.fault(each.journey.place, cause_of(error))
        return found

    def _note_surroundings(self, taken: Taken, days: list[int]) -> None:
        """Such validities are often stale, so they take no train away."""
        journey = taken.journey
        route = route_of(self._delivery, journey)
        for kind, name in (("Line", taken.line), ("Route", route), ("JourneyPattern", journey.pattern.id)):
            if name and not set(days) <= set(self._window.days(self._validity_of(name), self._period.days)):
                self._doubts.unread[f"{kind}/ValidBetween"].append(taken.number)
        if next((each.zone for each in journey.frame.outwards() if each.zone), "") not in (
            "",
            self._delivery.zone,
        ):
            self._doubts.unread["TimeZone"].append(taken.number)

    def _forms(self, taken: Taken, days: list[int], around: set[int]) -> Iterator[Journey]:
        """One journey may be several trains: by frequency, or in summer and winter if it is timed in UTC."""
        journey, early = taken.journey, taken.days_early
        by_correction = defaultdict(list)
        for day in days:
            by_correction[self._finder.corrections(journey, day + early)].append(day)
        if any(by_correction):
            self._doubts.converted.append(taken.number)
        for corrections, own in by_correction.items():
            if len(calls := _later(self._finder.calls(journey, corrections), early * DAY)) < 2:
                self._doubts.left_out["without_times"].append(taken.number)
                return
            if calls[0].departure < 0:
                raise ValueError(Message("starts_day_before"))
            line = self._lines.get(taken.line, taken.line)
            train = Journey(taken.number, journey.place, taken.mode, calls, own, around, journey.id, line)
            if taken.starts is None:
                yield replace(train, blocks=self._blocks(journey, own, early, calls[0].departure))
                continue
            length = calls[-1].arrival - calls[0].departure
            starts = {time - length * at_arrival for span, at_arrival in taken.starts for time in span}
            for start in sorted(each if each >= 0 else each % DAY for each in starts):
                shifted = _later(calls, start - calls[0].departure)
                yield replace(train, name=f"{train.name}-{clock(start)}", calls=shifted, key="")

    def _blocks(self, journey: ServiceJourney, days: list[int], early: int, start: int) -> dict[int, InBlock]:
        found: dict[int, InBlock] = {}
        for block, mask in self.runnings.blocks(journey):
            for day in set(self._window.days(mask >> early, self._period.days)).intersection(days):
                name = self._period.run_name(block[-150:], self._period.later(day, early))
                found.setdefault(day, InBlock(name, start - early * DAY))
        return found


def _later(calls: tuple[Call, ...], seconds: int) -> tuple[Call, ...]:
    if not seconds:
        return calls
    return tuple(c._replace(arrival=c.arrival + seconds, departure=c.departure + seconds) for c in calls)


def _likenesses(taken: Taken) -> tuple[object, object]:
    """A train that has a journey for each day is known by its number, or else by its times."""
    seconds = taken.journey.times.seconds
    return taken.number, (taken.line, taken.journey.start, *seconds[-2:])
