"""What has happened, worked into a dated problem."""

from collections import defaultdict
from collections.abc import Callable, Collection, Iterator, Mapping, Sequence
from dataclasses import replace
from typing import Any

from locoroster.daily.dated_slots import with_slots
from locoroster.daily.positions import Position, Setbacks, stand_until
from locoroster.errors import Fault, InputError, refusal
from locoroster.messages import Message
from locoroster.railway.problem import Locomotive, Problem, Run, Slot
from locoroster.railway.track import Track
from locoroster.requests.faults.pin_faults import impossible_pins
from locoroster.requests.plan_times import dated_name, day_of, seconds_at, written_time
from locoroster.schemas.fields import Nearest, shown
from locoroster.schemas.times import duration

Event = Mapping[str, Any]


class Events:
    """Late and cancelled trains change where the locomotives have got to, so they are read first.

    The rest apply to the problem that is then left. Each step raises InputError with all its faults.
    """

    def __init__(
        self, events: Sequence[Event], problem: Problem, track: Track, now: int, dead_places: int
    ) -> None:
        self._events, self._problem, self._track, self._now = events, problem, track, now
        self._dead_places = dead_places
        self.warnings: list[Fault] = []
        self.setbacks = Setbacks(stopped={e["locomotive"] for e in events if e["event"] in ("failed", "out")})
        self._runs = dict(problem.run_named)
        self._locomotives = dict(problem.locomotive_named)
        self._dates: dict[str, list[Run]] = defaultdict(list)
        for run in problem.runs:
            self._dates[run.name.rpartition("@")[0]].append(run)
        self._stations = {
            *track.stations,
            *problem.station_names,
            *(end for run in problem.runs for end in (run.origin, run.destination)),
            *(station for depot in problem.depots for station in problem.workshop_stations(depot)),
            *(locomotive.station for locomotive in problem.locomotives),
        }

    def with_trains_changed(self) -> Problem:
        self._apply({"late": self._late, "cancelled": self._cancelled})
        changed = replace(self._problem, runs=tuple(self._runs.values()))
        broken = [
            pair
            for pair in changed.fixed
            if self.setbacks.held.issuperset(pair[:1]) or self.setbacks.held.issuperset(pair[1:])
            if any(impossible_pins(replace(changed, runs=tuple(self._runs[n] for n in pair), fixed=(pair,))))
        ]
        for before, after in broken:
            self._warn("events", Message("fixed_connection_let_go", before=before, after=after))
        return replace(changed, fixed=tuple(pair for pair in changed.fixed if pair not in broken))

    def with_the_rest(self, left: Problem, positions: Sequence[Position]) -> Problem:
        if faults := list(self._trains_missed(positions)):
            raise InputError(faults)
        for each in positions:
            last = each.worked[-1][1][-1] if each.worked else None
            if each.locomotive.id in self.setbacks.stopped and last and last.run and last.end > self._now:
                self._warn(
                    "events",
                    Message(
                        "taken_to_arrive",
                        locomotive=each.locomotive.id,
                        run=last.run,
                        station=last.destination,
                    ),
                )
        self._problem, self._runs, self._locomotives = left, dict(left.run_named), dict(left.locomotive_named)
        self._apply(
            {
                "failed": self._failed,
                "out": self._out,
                "spare": self._spare,
                "added": self._added,
                "works": self._works,
                "slot_closed": self._slot_closed,
            }
        )
        return replace(
            self._problem, runs=tuple(self._runs.values()), locomotives=tuple(self._locomotives.values())
        )

    def _apply(self, handlers: Mapping[str, Callable[[str, Event], None]]) -> None:
        faults: list[Fault] = []
        for index, event in enumerate(self._events):
            try:
                if event["event"] in handlers:
                    handlers[event["event"]](f"events[{index}]", event)
            except InputError as error:
                faults += error.faults
        if faults:
            raise InputError(faults)

    def _trains_missed(self, positions: Sequence[Position]) -> Iterator[Fault]:
        for each in positions:
            for name in (name for duty in each.duties for name in duty.runs):
                if self._runs[name].departure < self._now and name not in self.setbacks.held:
                    yield Fault(
                        "events",
                        Message("train_missed", run=name, locomotive=each.locomotive.id),
                    )

    def _late(self, path: str, event: Event) -> None:
        seconds = round(event["minutes"] * 60)
        run = self._run(path, event, seconds)
        if run.departure + run.duration + seconds < self._now:
            self._warn(path, Message("arrived_even_so", run=run.name))
            return
        self.setbacks.delays[run.name] = self.setbacks.delays.get(run.name, 0) + seconds
        if run.departure + (0 if event.get("left") else seconds) >= self._now:
            self.setbacks.held.add(run.name)
            self._runs[run.name] = replace(run, departure=run.departure + seconds)

    def _cancelled(self, path: str, event: Event) -> None:
        """It stays in the timetable, needing nothing, so that the new plan can tell who was to work it."""
        run = self._run(path, event, None)
        self.setbacks.held.add(run.name)
        self.setbacks.cancelled.add(run.name)
        self._runs[run.name] = replace(run, units=0, formations=(), dead_places=0, locomotives=None)

    def _run(self, path: str, event: Event, delay: int | None) -> Run:
        """A train's id without a date is the next to leave or, if it is late, the next to arrive."""
        name = event["train"]
        if name not in self._runs:
            coming = (
                run
                for run in self._dates.get(name, ())
                if run.departure + (0 if delay is None else run.duration + delay) >= self._now
            )
            name = next((run.name for run in sorted(coming, key=lambda run: run.departure)), name)
        _require_known(f"{path}.train", "train", name, self._runs)
        return self._runs[name]

    def _failed(self, path: str, event: Event) -> None:
        """It stays in the fleet, with no time to work in, until it is said to be back."""
        locomotive = self._locomotive(path, event)
        self._locomotives[locomotive.id] = replace(locomotive, until=locomotive.free)
        if its_own := [
            run.name for run in self._runs.values() if run.locomotives == frozenset([locomotive.id])
        ]:
            self._warn(path, Message("only_hauler", locomotive=locomotive.id, runs=its_own))

    def _out(self, path: str, event: Event) -> None:
        locomotive = self._locomotive(path, event)
        if locomotive.until is not None and locomotive.until <= locomotive.free:
            locomotive = replace(locomotive, until=None)
        was_fresh = self._problem.is_fresh(locomotive)
        locomotive = replace(locomotive, station=self._station(path, event, "station") or locomotive.station)
        if was_fresh or event.get("inspected"):
            locomotive = replace(
                locomotive, metres={}, seconds={}, free=max(locomotive.free, self._time(path, event, "until"))
            )
        standing, _ = stand_until(self._problem, self._track, locomotive, self._time(path, event, "until"))
        self._locomotives[locomotive.id] = standing

    def _spare(self, path: str, event: Event) -> None:
        name = event["locomotive"]
        _require(
            name not in self._locomotives, f"{path}.locomotive", Message("in_fleet_already", name=shown(name))
        )
        _require_known(f"{path}.depot", "depot", event["depot"], self._problem.depot_named)
        home = self._problem.workshop_stations(self._problem.depot_named[event["depot"]])[0]
        station, free = self._station(path, event, "station") or home, self._time(path, event, "start")
        self._locomotives[name] = Locomotive(
            name, event["depot"], event["type"], station, max(free, self._now)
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
        _require(run.name not in self._runs, name_path, Message("in_timetable_already", name=shown(run.name)))
        _require(
            run.departure >= self._now,
            start_path,
            Message("before_now", time=written_time(self._problem, self._now)),
        )
        _require(
            run.duration > 0,
            end_path,
            Message("must_be_after", time=written_time(self._problem, run.departure)),
        )
        self._runs[run.name] = run

    def _slot_closed(self, path: str, event: Event) -> None:
        problem = self._problem
        _require(problem.first_date is not None, path, Message("closure_needs_dates"))
        _require_known(f"{path}.workshop", "workshop", event["workshop"], problem.workshop_named)
        workshop = problem.workshop_named[event["workshop"]]
        _require(bool(workshop.slots), f"{path}.workshop", Message("always_open", workshop=workshop.id))

        def names(slot: Slot) -> tuple[str, str]:
            return slot.name, slot.name.rpartition("@")[0] or slot.name

        if "slot" in event:
            _require_known(
                f"{path}.slot", "slot", event["slot"], {n for slot in workshop.slots for n in names(slot)}
            )
        start = self._time(path, event, "start")
        coming = [s for s in workshop.slots if s.closes > start and event.get("slot", s.name) in names(s)]
        if "until" in event:
            until = self._time(path, event, "until")
            closed = {slot.name for slot in coming if slot.opens < until}
        else:
            closed = {slot.name for slot in sorted(coming, key=lambda slot: slot.opens)[:1]}
        _require(bool(closed), path, Message("no_slot_then", workshop=workshop.id))
        slots = (
            [replace(s, capacity=0) if each is workshop and s.name in closed else s for s in each.slots]
            for each in problem.workshops
        )
        self._problem = with_slots(problem, slots)

    def _locomotive(self, path: str, event: Event) -> Locomotive:
        _require_known(f"{path}.locomotive", "locomotive", event["locomotive"], self._locomotives)
        return self._locomotives[event["locomotive"]]

    def _station(self, path: str, event: Event, key: str, written: str = "station") -> str | None:
        if key in event:
            _require_known(f"{path}.{written}", "station", event[key], self._stations)
        return event.get(key)

    def _time(self, path: str, event: Event, key: str) -> int:
        return seconds_at(self._problem, event[key], f"{path}.{key}") if key in event else self._now

    def _warn(self, path: str, message: Message) -> None:
        self.warnings.append(Fault(path, message))


def _require(holds: bool, path: str, otherwise: Message) -> None:
    if not holds:
        raise refusal(path, otherwise)


def _require_known(path: str, what: str, name: str, known: Collection[str]) -> None:
    if name not in known:
        raise refusal(path, Nearest(list(known)[:1000]).unknown(what, name))
