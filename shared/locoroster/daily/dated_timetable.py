"""A repeating timetable's runs, pins and slots on dates."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import replace
from datetime import date

from locoroster.daily.dated_slots import days_open, repetitions
from locoroster.errors import refusal
from locoroster.messages import Message
from locoroster.railway.passage import passage
from locoroster.railway.problem import DAY, WEEKDAYS, Pair, Problem, Run, Slot, Workshop
from locoroster.railway.schedule import connect
from locoroster.railway.track import Track
from locoroster.railway.turnarounds import least_turnaround
from locoroster.requests.plan_times import dated_name
from locoroster.schemas.limits import MAX_RUNS

# A repeating run's name, and when it leaves by the clocks, in seconds from the first date's midnight.
Departure = tuple[str, int]


class DatedTimetable:
    def __init__(self, repeating: Problem, dated: Problem) -> None:
        assert repeating.period is not None and dated.first_date is not None
        self.repeating, self.dated, self.period = repeating, dated, repeating.period
        # From a Monday long ago, so that a numbered locomotive's work does not depend on the first date.
        self.seconds_before = (dated.first_date - date.min).days * DAY

    def departures(self, days: range) -> list[Departure]:
        start, end = days.start * DAY, days.stop * DAY
        times = [
            range(start + (run.departure - self.seconds_before - start) % self.period, end, self.period)
            for run in self.repeating.runs
        ]
        if (count := sum(map(len, times))) > MAX_RUNS:
            raise refusal("days", Message("too_many_days", n=count, limit=MAX_RUNS))
        found = (
            (run.name, time) for run, own in zip(self.repeating.runs, times, strict=True) for time in own
        )
        return sorted(found, key=lambda departure: departure[1] // DAY)

    def name(self, departure: Departure) -> str:
        train = self.repeating.train_of(self.repeating.run_named[departure[0]])
        return dated_name(self.dated, train, departure[1] // DAY)

    def run(self, departure: Departure) -> Run:
        """It leaves when the clocks show its time, and takes as long as on any other day."""
        leaves = self.dated.when_the_clocks_show(departure[1])
        return replace(self.repeating.run_named[departure[0]], name=self.name(departure), departure=leaves)

    def trains(self, days: range) -> Problem:
        """Those of these days with their pins, where no roster says which departures a pin joins."""
        departures = self.departures(days)
        return replace(
            self.dated,
            runs=tuple(map(self.run, departures)),
            locomotives=(),
            fixed=tuple(self.fixed(departures, ())),
            forbidden=tuple(self.forbidden(departures)),
            train_metadata=self.metadata(departures),
        )

    def metadata(self, departures: Iterable[Departure]) -> dict[str, object]:
        own = self.repeating.train_metadata
        trains = ((each, self.repeating.train_of(self.repeating.run_named[each[0]])) for each in departures)
        return {self.name(each): own[train] for each, train in trains if train in own}

    def fixed(
        self, departures: Iterable[Departure], made: Iterable[tuple[Departure, Departure]]
    ) -> list[Pair]:
        """Each joins the departures that a roster has `made` it join, or else the first that connect."""
        track, run_named = Track(self.repeating.distances), self.repeating.run_named
        joined = {(before, after[0]): after[1] for before, after in made}
        pairs = []
        for before, after in self._pinned(self.repeating.fixed, departures):
            run = run_named[before[0]]
            between = passage(self.repeating, track, (run.destination, after.origin), None)
            link = connect(
                self.repeating,
                track,
                run,
                run.departure,
                between,
                after,
                least_turnaround(self.repeating, after),
            )
            leaves = joined.get((before, after.name), before[1] + link.departure - run.departure)
            pairs.append((self.name(before), self.name((after.name, leaves))))
        return pairs

    def forbidden(self, departures: Iterable[Departure]) -> Iterator[Pair]:
        """On dates a locomotive could also wait for a later departure, so those within its duty are too."""
        week = len(WEEKDAYS) * DAY
        longest = max(self.period, min(self.repeating.rules.max_duty_seconds or week, week))
        for before, after in self._pinned(self.repeating.forbidden, departures):
            arrival = before[1] + self.repeating.run_named[before[0]].duration
            first = arrival + (after.departure - self.seconds_before - arrival) % self.period
            for leaves in range(first, arrival + longest + DAY, self.period):
                yield self.name(before), self.name((after.name, leaves))

    def slots(self, workshop: Workshop, start: int, last_day: int) -> Iterator[Slot]:
        for slot in workshop.slots:
            yield from repetitions(
                self.dated, self.repeating, slot, days_open(self.dated, slot, start, last_day)
            )

    def _pinned(
        self, pairs: Iterable[Pair], departures: Iterable[Departure]
    ) -> Iterator[tuple[Departure, Run]]:
        following = defaultdict(list)
        for before, after in pairs:
            following[before].append(self.repeating.run_named[after])
        return ((each, after) for each in departures for after in following.get(each[0], ()))
