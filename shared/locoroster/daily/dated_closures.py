"""A repeating timetable's closed lines on dates."""

from collections import defaultdict
from collections.abc import Iterator

from locoroster.daily.dated_slots import repetitions
from locoroster.railway.problem import DAY, WEEKDAYS, Closure, Pair, Problem, Slot
from locoroster.requests.plan_times import day_of


def dated_closures(dated: Problem, repeating: Problem, start: int, last_day: int) -> Iterator[Closure]:
    """One that comes every day stays so. Any other gets a date each time that it is not over by `start`."""
    alike: dict[tuple[Pair, int, int], set[int]] = defaultdict(set)
    for each in repeating.closures:
        alike[each.between, each.begins % DAY, each.ends - each.begins].add(each.begins)
    for (between, time, length), beginnings in alike.items():
        if repeating.horizon == "daily" or len(beginnings) == len(WEEKDAYS):
            yield Closure(between, time, time + length, every_day=True)
            continue
        days = range(day_of(dated, start) - length // DAY - 1, last_day + 1)
        for begins in sorted(beginnings):
            for slot in repetitions(dated, repeating, Slot("", begins, begins + length), days):
                if slot.closes > start:
                    yield Closure(between, slot.opens, slot.closes)
