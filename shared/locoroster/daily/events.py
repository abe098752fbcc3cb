"""The events that apply to the problem that is left, once each locomotive has got to its position."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import Any

from locoroster.daily.dated_slots import with_slots
from locoroster.daily.event_reader import Event, EventReader, require, require_known
from locoroster.daily.exam_clocks import with_clocks_carried
from locoroster.daily.positions import Position, stand_until
from locoroster.daily.rescue import rescue_time
from locoroster.daily.so_far import less
from locoroster.daily.train_events import TrainEvents
from locoroster.messages import Message
from locoroster.railway.problem import DAY, INSPECTION, Closure, Locomotive, Problem, Run, Slot
from locoroster.railway.track import Track
from locoroster.railway.turnarounds import least_turnaround
from locoroster.requests.plan_times import dated_name, day_of, written_time
from locoroster.schemas.fields import shown
from locoroster.schemas.times import duration


class Events(EventReader):
    def __init__(
        self, events: Sequence[Event], before: Problem, track: Track, now: int, dead_places: int
    ) -> None:
        super().__init__(events, before, track, now)
        self._dead_places = dead_places
        self._runs: dict[str, Run] = {}
        self._locomotives: dict[str, Locomotive] = {}
        self._rides: dict[str, str] = {}
        # Those that are not finishing what the plan had them doing.
        self.recalled: set[str] = set()

    def applied(
        self, left: Problem, positions: Sequence[Position], trains: TrainEvents, rides: Mapping[str, str]
    ) -> Problem:
        """`rides` has the train that each locomotive is on."""
        before = self._problem
        self._problem, self._runs, self._locomotives = left, dict(left.run_named), dict(left.locomotive_named)
        self._rides = dict(rides)
        self._apply(
            {
                "failed": self._failed,
                "out": self._out,
                "back": self._back,
                "position": self._position,
                "added": self._added,
                "works": self._works,
                "slot_closed": self._slot_closed,
                "line_closed": self._line_closed,
            }
        )
        work = {each.locomotive.id: list(each.duties) for each in positions}
        for path, rest in trains.stranded.items():
            leaves = rescue_time(self._result(), self._track, work, rest)
            departure = leaves or self._now + max(60, least_turnaround(left, rest))
            self._runs[rest.name] = replace(rest, departure=departure)
            time = written_time(left, departure)
            code = "rest_of_train" if leaves else "rest_out_of_reach"
            self._warn(path, Message(code, run=rest.name, station=rest.origin, time=time))
        self._locomotives = dict(with_clocks_carried(self._result(), before, positions).locomotive_named)
        self._apply({"position": self._exam_readings})
        return self._result()

    def _result(self) -> Problem:
        return replace(
            self._problem,
            runs=tuple(self._runs.values()),
            locomotives=tuple(self._locomotives.values()),
            closures=tuple(
                each for each in self._problem.closures if each.every_day or each.ends > self._now - DAY
            ),
        )

    def _failed(self, path: str, event: Event) -> None:
        """It stays in the fleet, with no time to work in, until it is said to be back."""
        locomotive = self._locomotive(path, event)
        station = self._station(path, event)
        if station and station != locomotive.station:
            locomotive = replace(self._free_now(locomotive), station=station)
        elif not station:
            self._tell_of_its_train(path, locomotive)
        self._locomotives[locomotive.id] = replace(locomotive, until=locomotive.free)
        if its_own := [
            run.name for run in self._runs.values() if run.locomotives == frozenset([locomotive.id])
        ]:
            self._warn(path, Message("only_hauler", locomotive=locomotive.id, runs=its_own))

    def _out(self, path: str, event: Event) -> None:
        locomotive, until = _in_service(self._locomotive(path, event)), self._time(path, event, "until")
        self._tell_of_its_train(path, locomotive)
        was_fresh = self._problem.is_fresh(locomotive)
        locomotive = replace(locomotive, station=self._station(path, event) or locomotive.station)
        if was_fresh or event.get("inspected"):
            locomotive = replace(locomotive, metres={}, seconds={}, free=max(locomotive.free, until))
        self._locomotives[locomotive.id], _ = stand_until(self._problem, self._track, locomotive, until)

    def _back(self, path: str, event: Event) -> None:
        locomotive, station = _in_service(self._locomotive(path, event)), self._station(path, event)
        if station or locomotive.id not in self._rides:
            locomotive = replace(self._free_now(locomotive), station=station or locomotive.station)
        if event.get("inspected"):
            locomotive = replace(locomotive, metres={}, seconds={})
        self._locomotives[locomotive.id] = locomotive

    def _position(self, path: str, event: Event) -> None:
        """Where the plan has it standing there already, or being inspected, only its readings change."""
        locomotive, station = self._locomotive(path, event), self._station(path, event) or ""
        has_failed = locomotive != _in_service(locomotive)
        if station != locomotive.station or locomotive.id in self._rides:
            locomotive = replace(self._free_now(locomotive), station=station)
        self._locomotives[locomotive.id] = replace(
            locomotive,
            metres={**locomotive.metres, **self._readings(f"{path}.km", event.get("km", {}), 1000)},
            seconds={**locomotive.seconds, **self._readings(f"{path}.hours", event.get("hours", {}), 3600)},
            until=locomotive.free if has_failed else locomotive.until,
        )

    def _readings(self, path: str, given: Any, factor: int) -> dict[str, int]:
        amounts = given if isinstance(given, Mapping) else {INSPECTION: given}
        for name in amounts:
            require_known(path, "service", name, {INSPECTION, *(each.id for each in self._problem.services)})
        return {name: round(amount * factor) for name, amount in amounts.items()}

    def _exam_readings(self, path: str, event: Event) -> None:
        locomotive, clocks = self._locomotive(path, event), event.get("exams", {})
        for name in clocks:
            require_known(f"{path}.exams", "exam", name, [exam.id for exam in self._problem.exams])
        metres, seconds = (
            {name: round(clock[key] * factor) for name, clock in clocks.items() if key in clock}
            for key, factor in (("km", 1000), ("hours", 3600))
        )
        self._locomotives[locomotive.id] = replace(
            locomotive,
            exam_metres={**locomotive.exam_metres, **metres},
            exam_seconds={**locomotive.exam_seconds, **seconds},
        )

    def _free_now(self, locomotive: Locomotive) -> Locomotive:
        self._rides.pop(locomotive.id, None)
        if locomotive.free <= self._now:
            return stand_until(self._problem, self._track, locomotive, self._now)[0]
        self.recalled.add(locomotive.id)
        return replace(
            locomotive, free=self._now, seconds=less(locomotive.seconds, locomotive.free - self._now)
        )

    def _tell_of_its_train(self, path: str, locomotive: Locomotive) -> None:
        if locomotive.id in self._rides:
            run = self._rides[locomotive.id]
            self._warn(
                path,
                Message("taken_to_arrive", locomotive=locomotive.id, run=run, station=locomotive.station),
            )

    def _added(self, path: str, event: Event) -> None:
        self._station(path, event, "origin", "from")
        self._station(path, event, "destination", "to")
        departure, arrival = (self._time(path, event, key) for key in ("departure", "arrival"))
        run = Run(
            name=event["train"],
            origin=event["origin"],
            destination=event["destination"],
            departure=departure,
            duration=arrival - departure
            if event["arrival"].dated
            else duration(event["departure"], event["arrival"]),
            metres=round(event["km"] * 1000),
            types=frozenset(event["types"]) if "types" in event else None,
            units=event.get("units", 1),
            dead_places=self._dead_places,
        )
        self._add(run, f"{path}.train", f"{path}.departure", f"{path}.arrival")

    def _works(self, path: str, event: Event) -> None:
        locomotive, station = self._locomotive(path, event).id, self._station(path, event, "station") or ""
        start, until = (self._time(path, event, key) for key in ("start", "until"))
        name = dated_name(self._problem, f"works {locomotive}", day_of(self._problem, start))
        run = Run(name, station, station, start, until - start, 0, locomotives=frozenset([locomotive]))
        self._add(run, path, f"{path}.start", f"{path}.until")

    def _add(self, run: Run, name_path: str, start_path: str, end_path: str) -> None:
        require(run.name not in self._runs, name_path, Message("in_timetable_already", name=shown(run.name)))
        require(
            run.departure >= self._now,
            start_path,
            Message("before_now", time=written_time(self._problem, self._now)),
        )
        require(
            run.duration > 0,
            end_path,
            Message("must_be_after", time=written_time(self._problem, run.departure)),
        )
        self._runs[run.name] = run

    def _slot_closed(self, path: str, event: Event) -> None:
        problem = self._problem
        require(problem.first_date is not None, path, Message("closure_needs_dates"))
        require_known(f"{path}.workshop", "workshop", event["workshop"], problem.workshop_named)
        workshop = problem.workshop_named[event["workshop"]]
        require(bool(workshop.slots), f"{path}.workshop", Message("always_open", workshop=workshop.id))

        def names(slot: Slot) -> tuple[str, str]:
            return slot.name, slot.name.rpartition("@")[0] or slot.name

        if "slot" in event:
            require_known(
                f"{path}.slot", "slot", event["slot"], {n for slot in workshop.slots for n in names(slot)}
            )
        start = self._time(path, event, "start")
        coming = [s for s in workshop.slots if s.closes > start and event.get("slot", s.name) in names(s)]
        if "until" in event:
            until = self._time(path, event, "until")
            closed = {slot.name for slot in coming if slot.opens < until}
        else:
            closed = {slot.name for slot in sorted(coming, key=lambda slot: slot.opens)[:1]}
        require(bool(closed), path, Message("no_slot_then", workshop=workshop.id))
        slots = (
            [replace(s, capacity=0) if each is workshop and s.name in closed else s for s in each.slots]
            for each in problem.workshops
        )
        self._problem = with_slots(problem, slots)

    def _locomotive(self, path: str, event: Event) -> Locomotive:
        require_known(f"{path}.locomotive", "locomotive", event["locomotive"], self._locomotives)
        return self._locomotives[event["locomotive"]]

    def _line_closed(self, path: str, event: Event) -> None:
        problem = self._problem
        require(problem.first_date is not None, path, Message("closure_needs_dates"))
        ends = (
            self._station(path, event, "origin", "from") or "",
            self._station(path, event, "destination", "to") or "",
        )
        between = next((each for each in (ends, (ends[1], ends[0])) if each in problem.distances), None)
        require(
            between is not None, path, Message("not_a_listed_distance", origin=ends[0], destination=ends[1])
        )
        start, until = (self._time(path, event, key) for key in ("start", "until"))
        after = Message("must_be_after", time=written_time(problem, max(start, self._now)))
        require(until > max(start, self._now), f"{path}.until", after)
        self._problem = replace(problem, closures=(*problem.closures, Closure(between or ends, start, until)))


def _in_service(locomotive: Locomotive) -> Locomotive:
    has_failed = locomotive.until is not None and locomotive.until <= locomotive.free
    return replace(locomotive, until=None) if has_failed else locomotive
