"""A repeating timetable that was laid out on dates, corrected to the trains that its calendar gives each."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping
from dataclasses import replace
from datetime import date, timedelta
from typing import Any, NamedTuple

from locoroster.daily.networks import with_network_of
from locoroster.errors import Fault
from locoroster.messages import Message
from locoroster.railway.problem import DAY, Problem, Run
from locoroster.requests.plan_times import dated_name, day_of
from locoroster.requests.problem_reader import load_problem
from locoroster.requests.same_trains import same_trains, train_of


class Corrected(NamedTuple):
    problem: Problem
    # The new name of each usual run that runs in another form.
    names: dict[str, str]
    # Those, and the usual runs that do not run.
    changed: set[str]
    warnings: list[Fault]


def corrected(given: Mapping[str, Any], repeating: Problem, dated: Problem, days: int) -> Corrected:
    """`given` is the document of `repeating`. After so many days trains are only taken out."""
    if "calendar" not in given:
        return Corrected(dated, {}, set(), [])
    calendar, usual = _Calendar(given, repeating, dated), defaultdict(list)
    for run in dated.runs:
        usual[day_of(dated, run.departure)].append(run)
    runs, names, changed = [], dict[str, str](), set[str]()
    for day in sorted({*usual, *range(days)}):
        if day < 0 or not calendar.covers(day):
            runs += usual[day]
            continue
        absent = {
            run.name: run for run in usual[day] if not calendar.runs_on(run.name.rpartition("@")[0], day)
        }
        own = {run.name: run for run in usual[day] if run.name not in absent}
        extra = {run.name: run for run in calendar.further_runs(day, set(own))} if day < days else {}
        trains = replace(dated, train_metadata=calendar.metadata)
        matches = same_trains(*([train_of(trains, run) for run in each.values()] for each in (absent, extra)))
        for old, new in matches.names.items():
            # What the planner has said of the usual train, such as its types, holds for this form too.
            way = {
                key: getattr(extra[new], key)
                for key in ("origin", "destination", "departure", "duration", "metres")
            }
            extra[new] = replace(absent[old], name=new, **way)
        runs += [*own.values(), *extra.values()]
        names |= matches.names
        changed.update(absent)
    kept = {run.name for run in runs}.difference(changed)
    problem = replace(
        dated,
        runs=tuple(runs),
        fixed=tuple(pair for pair in dated.fixed if kept.issuperset(pair)),
        forbidden=tuple(pair for pair in dated.forbidden if kept.issuperset(pair)),
        train_metadata=calendar.metadata,
    )
    is_covered = calendar.covers(days - 1) and calendar.covers(0)
    return Corrected(problem, names, changed, [] if is_covered else [calendar.warning()])


class _Calendar:
    def __init__(self, given: Mapping[str, Any], repeating: Problem, dated: Problem) -> None:
        assert dated.first_date is not None
        own, self._dated = given["calendar"], dated
        self._first = date.fromisoformat(own["from"])
        self._offset = (dated.first_date - self._first).days
        self._dates: dict[str, str] = {each["id"]: each["dates"] for each in own.get("trains", ())}
        self.metadata = dict(dated.train_metadata)
        usual = {repeating.train_of(run): run for run in repeating.runs}
        self._trains = [
            (name, usual[name], dates, repeating.train_metadata.get(name))
            for name, dates in self._dates.items()
            if name in usual
        ]
        self._others = []
        if others := own.get("other_trains"):
            trains = [{key: value for key, value in each.items() if key != "dates"} for each in others]
            rest = {
                key: value
                for key, value in with_network_of(given, own).items()
                if key not in ("calendar", "connections", "locked")
            }
            read, _ = load_problem({**rest, "trains": trains})
            runs = {read.train_of(run): run for run in read.runs}
            self._others = [
                (each["id"], runs[each["id"]], each["dates"], each.get("metadata")) for each in others
            ]
        self._length = max(
            (len(each["dates"]) for each in (*own.get("trains", ()), *(others or ()))), default=0
        )

    def covers(self, day: int) -> bool:
        return 0 <= self._offset + day < self._length

    def runs_on(self, train: str, day: int) -> bool:
        """One that the calendar does not list runs as it repeats."""
        return train not in self._dates or self._is_marked(self._dates[train], day)

    def further_runs(self, day: int, taken: set[str]) -> Iterator[Run]:
        """Beside those `taken`. Each is called by its number, if it has that to itself on the day."""
        listed = [each for each in self._trains if dated_name(self._dated, each[0], day) not in taken]
        running = [each for each in (*listed, *self._others) if self._is_marked(each[2], day)]
        numbers = [str((metadata or {}).get("number", train)) for train, _, _, metadata in running]
        uses = Counter(numbers)
        for number, (train, run, _, metadata) in zip(numbers, running, strict=True):
            choices = (
                *([number] if uses[number] == 1 else []),
                train,
                *(f"{train}/{n}" for n in range(2, len(taken) + 3)),
            )
            name = next(name for each in choices if (name := dated_name(self._dated, each, day)) not in taken)
            taken.add(name)
            if metadata:
                self.metadata[name] = metadata
            yield replace(
                run, name=name, departure=self._dated.when_the_clocks_show(day * DAY + run.departure % DAY)
            )

    def warning(self) -> Fault:
        last = self._first + timedelta(days=max(0, self._length - 1))
        return Fault("calendar", Message("beyond_calendar", first=self._first, last=last))

    def _is_marked(self, dates: str, day: int) -> bool:
        return dates[self._offset + day : self._offset + day + 1] == "1"
