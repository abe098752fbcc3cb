"""The events that change where the locomotives have got to, and so are read first."""

from collections import defaultdict
from collections.abc import Collection, Sequence
from dataclasses import replace

from locoroster.daily.event_reader import Event, EventReader, require, require_known
from locoroster.daily.positions import Setbacks
from locoroster.daily.so_far import Departed, SoFar
from locoroster.daily.striking import Work
from locoroster.messages import Message
from locoroster.railway.problem import Locomotive, Problem, Run
from locoroster.railway.track import Track
from locoroster.requests.faults.pin_faults import impossible_pins
from locoroster.requests.plan_times import day_of, written_time
from locoroster.schemas.fields import shown

_ABOUT_A_RUN = ("late", "cancelled", "terminated", "worked")


class TrainEvents(EventReader):
    def __init__(
        self, events: Sequence[Event], problem: Problem, track: Track, now: int, so_far: SoFar
    ) -> None:
        super().__init__(events, problem, track, now)
        self._so_far = so_far
        self.setbacks = Setbacks(stopped={e["locomotive"] for e in events if e["event"] in ("failed", "out")})
        # The run that each event was taken to mean, by the event's path.
        self.meant: dict[str, str] = {}
        # What is left of each train whose locomotive has failed on the way, likewise.
        self.stranded: dict[str, Run] = {}
        self._runs: dict[str, Run] = {}
        self._work: Work = {}
        self._times = {run.name: (run.departure, run.departure + run.duration) for run in problem.runs}
        self._times |= {name: (each.departure, each.arrival) for name, each in so_far.departed.items()}
        self._dates: dict[str, list[str]] = defaultdict(list)
        for name in sorted(self._times, key=self._times.__getitem__):
            self._dates[name.rpartition("@")[0]].append(name)
        self._stations.update(each.train[end] for each in so_far.departed.values() for end in ("from", "to"))

    def with_spares(self, types: Collection[str]) -> Problem:
        """They come first, since one may have taken a train."""
        fleet = dict(self._problem.locomotive_named)

        def spare(path: str, event: Event) -> None:
            name, problem = event["locomotive"], self._problem
            require(name not in fleet, f"{path}.locomotive", Message("in_fleet_already", name=shown(name)))
            require_known(f"{path}.depot", "depot", event["depot"], problem.depot_named)
            require_known(f"{path}.type", "type", event["type"], types)
            home = problem.workshop_stations(problem.depot_named[event["depot"]])[0]
            station, free = self._station(path, event) or home, self._time(path, event, "start")
            fleet[name] = Locomotive(name, event["depot"], event["type"], station, max(free, self._now))

        self._apply({"spare": spare})
        return replace(self._problem, locomotives=tuple(fleet.values()))

    def departed_concerned(self) -> list[Departed]:
        """Settles which run each event means, and gives those that must be put back for them."""
        self._apply(dict.fromkeys(_ABOUT_A_RUN, self._settle_run))
        busy_after: dict[str, int] = {}
        for index, event in enumerate(self._events):
            if event["event"] == "worked":
                departure = self._times[self.meant[f"events[{index}]"]][0]
                busy_after |= {
                    name: min(departure, busy_after.get(name, departure)) for name in event["locomotives"]
                }
            elif event["event"] == "failed" and "station" in event:
                busy_after.setdefault(event["locomotive"], self._now)
        meant = set(self.meant.values())
        return [
            each
            for name, each in self._so_far.departed.items()
            if name in meant
            or any(each.arrival > busy_after.get(own, each.arrival) for own in each.locomotives)
        ]

    def with_trains_changed(self, problem: Problem, work: Work) -> tuple[Problem, Problem]:
        """As the trains now are, and as the locomotives have met them: a late one is first waited for."""
        self._problem, self._work, self._runs = problem, work, dict(problem.run_named)
        self._apply(
            {
                "late": self._late,
                "cancelled": self._cancelled,
                "terminated": self._terminated,
                "worked": self._worked,
            }
        )
        self._apply({"failed": self._failed_on_the_way})
        changed = replace(problem, runs=tuple(self._runs.values()))
        upset = self.setbacks.held | self.setbacks.cut_short
        broken = [
            pair
            for pair in changed.fixed
            if not upset.isdisjoint(pair)
            if any(impossible_pins(replace(changed, runs=tuple(self._runs[n] for n in pair), fixed=(pair,))))
        ]
        for before, after in broken:
            self._warn("events", Message("fixed_connection_let_go", before=before, after=after))
        return replace(
            changed, fixed=tuple(pair for pair in changed.fixed if pair not in broken)
        ), self._as_met()

    def _as_met(self) -> Problem:
        delays = self.setbacks.delays
        runs = (
            replace(run, departure=run.departure - delays[name], duration=run.duration + delays[name])
            if name in delays
            else run
            for name, run in self._runs.items()
        )
        return replace(self._problem, runs=tuple(runs))

    def _settle_run(self, path: str, event: Event) -> None:
        """A train's id without a date is the run that is under way, or else the next to leave."""
        name, kind, now = event["train"], event["event"], self._now
        if name not in self._times and (dates := self._dates.get(name)):
            delay = round(event.get("minutes", 0) * 60)
            coming = next((each for each in dates if self._times[each][1] + delay >= now), None)
            over = next((each for each in reversed(dates) if self._times[each][1] < now), None)
            name = coming or dates[-1]
            departure = self._times[name][0]
            # These two tell of the past, so a run that has just ended is nearer than tomorrow's.
            if kind in ("worked", "terminated") and over and now - self._times[over][1] < departure - now:
                name = over
            elif day_of(self._problem, departure) > day_of(self._problem, now):
                require(
                    kind != "worked",
                    f"{path}.train",
                    Message("name_the_date", train=event["train"], run=name),
                )
                self._warn(path, Message("later_days_run", train=event["train"], run=name))
        if name not in self._times:
            known = {each if "@" in name else each.rpartition("@")[0] or each for each in self._times}
            require_known(f"{path}.train", "train", name, known)
        self.meant[path] = name

    def _late(self, path: str, event: Event) -> None:
        run, seconds = self._runs[self.meant[path]], round(event["minutes"] * 60)
        if run.departure + run.duration + seconds < self._now:
            self._warn(path, Message("arrived_even_so", run=run.name))
        elif run.departure + (0 if event.get("left", self._was_running(run)) else seconds) >= self._now:
            self.setbacks.held.add(run.name)
            self.setbacks.delays[run.name] = self.setbacks.delays.get(run.name, 0) + seconds
            self._runs[run.name] = replace(run, departure=run.departure + seconds)
        else:
            self._runs[run.name] = replace(run, duration=run.duration + seconds)

    def _was_running(self, run: Run) -> bool:
        """Whether the plan has shown it so, or an earlier event has."""
        departed, last_now = self._so_far.departed.get(run.name), self._so_far.now
        if departed and departed.locomotives and last_now is not None and departed.departure < last_now:
            return True
        return run.duration != self._problem.run_named[run.name].duration

    def _cancelled(self, path: str, _: Event) -> None:
        """It stays in the timetable, needing nothing, so that the new plan can tell who was to work it."""
        run = self._runs[self.meant[path]]
        self.setbacks.held.add(run.name)
        self.setbacks.cancelled.add(run.name)
        self._runs[run.name] = replace(run, units=0, dead_places=0, locomotives=None, formations=())

    def _terminated(self, path: str, event: Event) -> None:
        run, station = self._runs[self.meant[path]], self._station(path, event) or ""
        metres = round(event["km"] * 1000) if "km" in event else self._metres_to(run, station)
        if "at" in event:
            end = self._time(path, event, "at")
            after = Message("must_be_after", time=written_time(self._problem, run.departure))
            require(end > run.departure, f"{path}.at", after)
        elif run.departure < self._now:
            end = min(self._now, run.departure + run.duration)
        else:
            end = run.departure + max(60, run.duration * metres // max(run.metres, metres, 1))
        self._end_short(run, station, end, metres)

    def _worked(self, path: str, event: Event) -> None:
        for position, name in enumerate(event["locomotives"]):
            require_known(
                f"{path}.locomotives[{position}]", "locomotive", name, self._problem.locomotive_named
            )
        self.setbacks.taken_by[self.meant[path]] = frozenset(event["locomotives"])

    def _failed_on_the_way(self, path: str, event: Event) -> None:
        name, station = event["locomotive"], event.get("station")
        locomotive = self._problem.locomotive_named.get(name)
        if locomotive is None or station not in self._stations:
            return
        taken = self.setbacks.taken_by
        planned = (run for duty in self._work[name] for run in duty.hauled if run not in taken)
        for run in map(self._runs.__getitem__, (*(run for run, by in taken.items() if name in by), *planned)):
            is_running = run.units and run.departure < self._now < run.departure + run.duration
            was_away = locomotive.until is not None and locomotive.until <= run.departure
            if (
                is_running
                and not was_away
                and locomotive.free <= run.departure
                and station != run.destination
            ):
                metres = self._metres_to(run, station or "")
                rest = max(60, run.duration * (run.metres - metres) // max(run.metres, 1))
                self.meant[path] = run.name
                self.stranded[path] = replace(
                    run,
                    origin=station or "",
                    departure=self._now,
                    duration=rest,
                    metres=run.metres - metres,
                    locomotives=None,
                )
                self._end_short(run, station or "", self._now, metres)
                return

    def _end_short(self, run: Run, station: str, end: int, metres: int) -> None:
        self.setbacks.cut_short.add(run.name)
        self._runs[run.name] = replace(run, destination=station, duration=end - run.departure, metres=metres)

    def _metres_to(self, run: Run, station: str) -> int:
        """By the distances, or else by the time that it has run."""
        if way := self._track.way(run.origin, station):
            return min(way.metres, run.metres)
        return run.metres * min(max(0, self._now - run.departure), run.duration) // run.duration
