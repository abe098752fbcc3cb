"""The days on which each journey runs: by its day types, conditions, dated journeys and frames."""

from collections.abc import Iterator
from typing import NamedTuple

from locoroster.importing.calendars.window import Window
from locoroster.importing.netex.conditions import Condition
from locoroster.importing.netex.days import ALWAYS, NEVER, DayFinder, Days, any_of, not_read
from locoroster.importing.netex.delivery import Delivery
from locoroster.importing.netex.journeys import Dated, ServiceJourney
from locoroster.importing.netex.values import Key, version_rank


class Running(NamedTuple):
    """`days` is None if nothing dates it. On the days `lost`, a later version holds, and does not run."""

    days: Days | None
    lost: int = 0


class Runnings:
    def __init__(self, delivery: Delivery, window: Window) -> None:
        self._delivery = delivery
        self.finder = DayFinder(delivery.calendar, window)

    def of_versions(self, versions: list[ServiceJourney]) -> list[Running]:
        """While it is valid, a higher version takes a lower one's place. Of equals, the later does."""
        found, settled, covered = [Running(None)] * len(versions), 0, 0
        for n in sorted(range(len(versions)), key=lambda n: version_rank(versions[n].version))[::-1]:
            journey = versions[n]
            if (days := self._own(journey)) is not None:
                found[n] = Running(days - Days(settled), days.mask & settled & ~covered)
                covered |= days.mask
            if len(versions) > 1 and journey.left_out != "inactive":
                settled |= (
                    self.finder.validity(journey.conditions) & self.finder.of_frame(journey.frame)
                ).mask
        return found

    def blocks(self, journey: ServiceJourney) -> Iterator[tuple[str, int]]:
        """The blocks that hold it, each with its days. A dated journey's go first."""
        vehicles, finder = self._delivery.vehicles, self.finder
        for dated in self._dated(journey):
            for name in filter(None, (dated.block, *vehicles.listed_in.get(dated.id, ()))):
                yield name, self._of_dated(dated).mask
        for name in filter(None, (journey.block, *vehicles.listed_in.get(journey.id, ()))):
            if name not in vehicles.blocks:
                yield name, ALWAYS.mask
            for block in vehicles.blocks.get(name, ()):
                days = any_of(map(finder.of_type, block.day_types)) if block.day_types else ALWAYS
                yield (
                    name,
                    (days & finder.of_conditions(block.conditions) & finder.of_frame(block.frame)).mask,
                )

    def validity_of(self, name: str) -> int:
        """Of a line, a route or a pattern, in any of its versions."""
        return any_of(map(self.finder.of_conditions, self._delivery.validities.get(name, [()]))).mask

    def _own(self, journey: ServiceJourney) -> Days | None:
        finder, dated = self.finder, self._dated(journey)
        conditions = (*journey.conditions, *self._delivery.calendar.attached.get(journey.id, ()))
        running, cancelled = (
            any_of(self._of_dated(d) for d in dated if d.runs == runs) for runs in (True, False)
        )
        allowed = finder.of_conditions(conditions)
        picks_days = any(each.picks_days for each in finder.resolved(conditions))
        if (day_types := self._day_types(journey)) and (
            not picks_days or any(map(finder.says_when, day_types))
        ):
            regular = any_of(map(finder.of_type, day_types)) & allowed
            if not (dated or regular.missing or any(map(finder.says_when, day_types))):
                return None
        elif any(each.runs for each in dated):
            # Beside dated journeys, a condition only says how long the journey is valid.
            regular, running = NEVER, running & finder.validity(conditions)
        elif any(isinstance(each, Key) or _dates(each) for each in conditions) or self._frame_dates(journey):
            regular = allowed & not_read(["DayTypeRef"] if day_types else ())
        elif dated:
            regular = NEVER
        else:
            return None
        days = ((regular - cancelled) | running) & finder.of_frame(journey.frame) & finder.all
        return days & not_read(journey.unread)

    def _day_types(self, journey: ServiceJourney) -> tuple[Key, ...]:
        groups = self._delivery.groups_of.get(journey.id, ())
        return journey.day_types or tuple(key for g in groups for key in self._delivery.group_days.get(g, ()))

    def _frame_dates(self, journey: ServiceJourney) -> bool:
        """A frame that is merely valid for a year does not make a journey with no days run daily."""
        own = (self.finder.conditions_of_frame(frame) for frame in journey.frame.outwards())
        return any(
            each.picks_days and each.available for found in own for each in self.finder.resolved(found)
        )

    def _dated(self, journey: ServiceJourney) -> list[Dated]:
        """Of each dated journey, its highest version."""
        if journey.dated:
            return [journey.dated]
        own = self._delivery.dated.get(journey.id, ())
        ranked = sorted(own, key=lambda each: version_rank(each.version))
        return list({(each.id or n, each.day): each for n, each in enumerate(ranked)}.values())

    def _of_dated(self, dated: Dated) -> Days:
        days = self.finder.on(dated.day) if dated.day else self.finder.of_period(dated.period)
        return days & self.finder.of_frame(dated.frame)


def _dates(condition: Condition) -> bool:
    return condition.available and bool(condition.first or condition.last or condition.picks_days)
