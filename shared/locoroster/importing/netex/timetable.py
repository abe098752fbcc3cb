"""The trains of the days chosen, from the files of a delivery."""

from array import array
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from functools import cache
from typing import NamedTuple

from locoroster.errors import refusal
from locoroster.importing.calendars.journeys import Call, Journey, explained, journeys_part, left_out_messages
from locoroster.importing.calendars.period import Period
from locoroster.importing.calendars.portions import Halt, running_as_one, tell_portions
from locoroster.importing.calendars.routes import RouteChoice
from locoroster.importing.calendars.through import through_journeys
from locoroster.importing.calendars.window import Window, choose_days
from locoroster.importing.calendars.workings import Clocks, InBlock, line_names
from locoroster.importing.netex.calls import CallFinder
from locoroster.importing.netex.delivery import Delivery, Line
from locoroster.importing.netex.journeys import UNTIMED, ServiceJourney
from locoroster.importing.netex.running import Running, Runnings
from locoroster.importing.netex.values import Time
from locoroster.importing.notes import Notes, some
from locoroster.importing.options import ImportOptions
from locoroster.importing.part import Part, clock
from locoroster.importing.sources import Source
from locoroster.messages import Message, cause_of, counted
from locoroster.railway.problem import DAY


class _Taken(NamedTuple):
    """A journey of the routes chosen. `starts` are its times by frequency, if it runs so."""

    journey: ServiceJourney
    number: str
    line: str
    mode: str
    starts: list[tuple[range, bool]] | None

    @property
    def left_out(self) -> str:
        return self.journey.left_out or ("by_frequency" if self.starts == [] else "")

    @property
    def days_early(self) -> int:
        """By how many days it starts before its operating day, under which it cannot be listed then."""
        return max(0, -((self.journey.start or 0) // DAY))


@dataclass
class _Doubts:
    """The numbers of the journeys, by why they are left out, and by the element that was not understood."""

    left_out: dict[str, list[str]] = field(default_factory=lambda: defaultdict(list))
    unread: dict[str, list[str]] = field(default_factory=lambda: defaultdict(list))
    converted: list[str] = field(default_factory=list)
    lacking: list[str] = field(default_factory=list)
    missing: dict[str, None] = field(default_factory=dict)

    def note(self, taken: _Taken, running: Running, days: int) -> None:
        """`days` are those asked for. What is in doubt may be the very reason why it runs on none."""
        if running.days is None:
            self.left_out[taken.left_out or "undated"].append(taken.number)
            return
        if running.lost & days and not taken.left_out:
            self.left_out["superseded"].append(taken.number)
        if taken.left_out:
            if running.days.mask & days:
                self.left_out[taken.left_out].append(taken.number)
            return
        for element in sorted(running.days.unread):
            self.unread[element].append(taken.number)
        if running.days.missing:
            self.lacking.append(taken.number)
            self.missing.update(dict.fromkeys(sorted(running.days.missing)))

    def messages(self) -> list[Message]:
        found = left_out_messages(self.left_out)
        for element, numbers in self.unread.items():
            journeys, names = counted(len(numbers), "journey"), some(numbers)
            if element == "HolidayTypes":
                found.append(Message("holidays_not_dated", journeys=journeys, names=names))
            else:
                found.append(Message("element_not_read", element=element, journeys=journeys, names=names))
        if self.lacking:
            journeys, ids = counted(len(self.lacking), "journey"), some(self.missing)
            found.append(Message("calendar_lacks", journeys=journeys, names=some(self.lacking), ids=ids))
        if self.converted:
            journeys = counted(len(self.converted), "journey")
            found.append(Message("times_converted", journeys=journeys, names=some(self.converted)))
        return found


def read_netex(name: str, files: Sequence[Source], options: ImportOptions, notes: Notes) -> Part:
    delivery, choice = Delivery(files, options.encoding, notes), RouteChoice(options)
    notes.stop_if_faulty()
    versions = [*delivery.journeys.values(), *([_inherited(delivery, *each)] for each in delivery.retimed)]
    if not versions:
        raise refusal(name, Message("no_service_journey"))
    chosen = [[_taken(delivery, journey, choice) for journey in own] for own in versions]
    choice.tell_unknown(notes)
    notes.stop_if_faulty()

    @cache
    def runnings_in(window: Window) -> list[tuple[_Taken, Running]]:
        windows.append(window)
        runnings = Runnings(delivery, window)
        return [
            (taken, running)
            for own, takens in zip(versions, chosen, strict=True)
            if any(takens)
            for taken, running in zip(takens, runnings.of_versions(own), strict=True)
            if taken
        ]

    def doubts_in(window: Window, days: int) -> _Doubts:
        doubts = _Doubts()
        for taken, running in runnings_in(window):
            doubts.note(taken, running, days)
        return doubts

    def masks_in(window: Window) -> list[int]:
        found = runnings_in(window)
        if found and all(not r.days or (r.days.missing and not r.days.mask) for _, r in found):
            raise refusal(name, Message("no_journey_dated"))
        return [r.days.mask >> t.days_early if r.days and not t.left_out else 0 for t, r in found]

    windows: list[Window] = []
    trains = [sum(len(s) for s, _ in t.starts) if t.starts else 1 for own in chosen for t in own if t]
    with explained(name, lambda: doubts_in(windows[-1], -1).messages()):
        period, window, masks = choose_days(
            name, delivery.calendar.starts(), masks_in, options, notes, trains
        )
    doubts = doubts_in(window, window.span(period.days[0], period.days[-1]))
    taken = [(each, mask) for (each, _), mask in zip(runnings_in(window), masks, strict=True)]
    maker = _JourneyMaker(delivery, period, window, doubts, notes)
    journeys = maker.journeys(taken)
    notes.stop_if_faulty()
    with explained(name, doubts.messages):
        if not journeys:
            raise refusal(name, Message("no_train_times"))
    for message in doubts.messages():
        notes.warn(name, message)
    _tell_of_links(name, delivery, notes)
    _tell_portions(name, delivery, journeys, notes)
    links = (
        link._replace(days=window.days(maker.runnings.finder.of_conditions(when).mask, period.days))
        for link, when in delivery.vehicles.links
    )
    journeys = through_journeys(journeys, links, period, name, notes)
    title = some([each for each in delivery.operators if each], 3) or "NeTEx timetable"
    return journeys_part(name, title, journeys, delivery.network.names, period, Clocks(delivery.zone), notes)


def _inherited(delivery: Delivery, dated: ServiceJourney, regular_id: str) -> ServiceJourney:
    """A dated journey states only what differs from the regular one."""
    if regular_id not in delivery.journeys:
        return dated
    regular = delivery.journeys[regular_id][-1]
    times = dated.times
    if not times.points and dated.departure and regular.start is not None:
        later = dated.departure.seconds - regular.start
        seconds = (each if each == UNTIMED else each + later for each in regular.times.seconds)
        times = regular.times._replace(seconds=array("i", seconds))
    return dated._replace(
        number=dated.number or regular.number,
        code=regular.code or dated.code or regular.id,
        line=dated.line or regular.line,
        route=dated.route or regular.route,
        mode=dated.mode or regular.mode,
        pattern=dated.pattern if dated.pattern.id else regular.pattern,
        times=times,
        demand=dated.demand or regular.demand,
        duration=dated.duration or regular.duration,
        metres=dated.metres or regular.metres,
        block=dated.block or regular.block,
    )


def _taken(delivery: Delivery, journey: ServiceJourney, choice: RouteChoice) -> _Taken | None:
    route = _route(delivery, journey)
    name = journey.line or delivery.routes.get(route, route)
    line = delivery.lines.get(name, Line((name,)))
    if not choice.takes(line.names, mode := journey.mode or line.mode or "rail"):
        return None
    number = (delivery.numbers.get(journey.number) or journey.code or journey.id)[-150:]
    starts = delivery.frequencies.starts(
        (journey.id, journey.version), journey.is_template, journey.start or 0
    )
    if starts and journey.departure is None:
        journey = journey._replace(departure=Time(starts[0][0].start))
    return _Taken(journey, number, name, mode, starts)


def _route(delivery: Delivery, journey: ServiceJourney) -> str:
    return journey.route or (pattern.route if (pattern := delivery.patterns.get(journey.pattern)) else "")


class _JourneyMaker:
    def __init__(
        self, delivery: Delivery, period: Period, window: Window, doubts: _Doubts, notes: Notes
    ) -> None:
        self._delivery, self._period, self._window = delivery, period, window
        self._doubts, self._notes = doubts, notes
        self.runnings, self._finder = Runnings(delivery, window), CallFinder(delivery)
        self._lines = line_names({name: line.public for name, line in delivery.lines.items()})
        self._validity_of = cache(self.runnings.validity_of)

    def journeys(self, taken: list[tuple[_Taken, int]]) -> list[Journey]:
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

    def _note_surroundings(self, taken: _Taken, days: list[int]) -> None:
        """Such validities are often stale, so they take no train away."""
        journey = taken.journey
        route = _route(self._delivery, journey)
        for kind, name in (("Line", taken.line), ("Route", route), ("JourneyPattern", journey.pattern.id)):
            if name and not set(days) <= set(self._window.days(self._validity_of(name), self._period.days)):
                self._doubts.unread[f"{kind}/ValidBetween"].append(taken.number)
        if next((each.zone for each in journey.frame.outwards() if each.zone), "") not in (
            "",
            self._delivery.zone,
        ):
            self._doubts.unread["TimeZone"].append(taken.number)

    def _forms(self, taken: _Taken, days: list[int], around: set[int]) -> Iterator[Journey]:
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


def _likenesses(taken: _Taken) -> tuple[object, object]:
    """A train that has a journey for each day is known by its number, or else by its times."""
    seconds = taken.journey.times.seconds
    return taken.number, (taken.line, taken.journey.start, *seconds[-2:])


def _tell_portions(name: str, delivery: Delivery, journeys: list[Journey], notes: Notes) -> None:
    """Each portion is a whole journey, and so its own vehicle stays with it over the shared part."""
    network, by_key = delivery.network, defaultdict(list)
    for journey in journeys:
        by_key[journey.key].append(journey)
    pairs = [
        (a.name, b.name, network.station(origin) or "?", network.station(destination) or "?")
        for one, other, origin, destination in delivery.vehicles.coupled()
        if one and other and one != other
        for a in by_key[one][:1]
        for b in by_key[other][:1]
    ]
    stated = {frozenset(pair[:2]) for pair in pairs}
    halts = ((j.name, j.days, [Halt(*call[:3]) for call in j.calls]) for j in journeys if j.mode == "rail")
    pairs += [pair for pair in running_as_one(halts) if frozenset(pair[:2]) not in stated]
    named = ((a, b, network.names.get(x) or x, network.names.get(y) or y) for a, b, x, y in pairs)
    tell_portions(name, named, notes)


def _tell_of_links(name: str, delivery: Delivery, notes: Notes) -> None:
    if odd := delivery.network.at_odds:
        stated, drawn = (sum(each) / 1000 for each in zip(*odd.values(), strict=True))
        notes.warn(
            name,
            Message(
                "distance_at_odds", links=counted(len(odd), "link"), stated=round(stated), drawn=round(drawn)
            ),
        )
    if wild := sorted(delivery.network.wild):
        notes.warn(name, Message("wild_link_points", links=some(wild)))
