"""Trains that join (JJ) or divide (VV), and the next train of the same stock (NP)."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence

from locoroster.importing.calendars.journeys import Journey
from locoroster.importing.calendars.period import Period
from locoroster.importing.calendars.through import Link
from locoroster.importing.calendars.vehicles import vehicle_ways
from locoroster.importing.calendars.workings import InBlock
from locoroster.importing.cif.schedules import Association, Schedule

# The train's UID and its day.
Run = tuple[str, int]
# An association with the days of its main train.
InForce = Sequence[tuple[Association, list[int]]]


def portion_links(associations: InForce, schedules: Mapping[Run, Schedule], period: Period) -> Iterator[Link]:
    """Of a hauled train, an association says where the coaches go, and nothing of the locomotives."""
    for each, days in associations:
        by_certainty = defaultdict(list)
        for day in days if each.category in ("JJ", "VV") else ():
            runs = (each.main, day), (each.other, period.later(day, each.later))
            if all(run in schedules for run in runs):
                certain = all(schedules[run].is_multiple_unit for run in runs)
                by_certainty[certain].append(runs[each.category == "JJ"][1])
        ends = (each.other, each.main) if each.category == "JJ" else (each.main, each.other)
        yield from (Link(*ends, certain, own) for certain, own in by_certainty.items())


def mark_next_workings(
    journeys: Sequence[Journey], associations: InForce, period: Period, place: str
) -> None:
    """Trains that follow one another with the same stock are a block, named after the first."""
    on_day = {(journey.key, day): journey for journey in journeys for day in journey.days}
    links = [
        (before, after, each.later)
        for each, days in associations
        for day in (days if each.category == "NP" else ())
        if (before := (each.main, day)) in on_day
        and (after := (each.other, period.later(day, each.later))) in on_day
    ]
    ways, _ = vehicle_ways(dict.fromkeys(run for link in links for run in link[:2]), links, place)
    for way in ways:
        # Where the stock of one train forms two, the first way keeps that train.
        runs = [(uid, day) for (uid, day), _ in way if day not in on_day[uid, day].blocks]
        for position, (uid, day) in enumerate(runs):
            on_day[uid, day].blocks[day] = InBlock(period.run_name(*runs[0]), position)
