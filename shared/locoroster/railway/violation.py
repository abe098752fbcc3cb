"""A broken rule, and the units in which it is told."""

from dataclasses import dataclass
from datetime import timedelta
from functools import lru_cache
from typing import Literal

from locoroster.messages import Message
from locoroster.railway.problem import DAY, WEEKDAYS, Problem

Rule = Literal[
    "coverage",
    "formation",
    "coupling",
    "type",
    "turnaround",
    "light_distance",
    "wait",
    "overnight",
    "inspection_distance",
    "duty_length",
    "fleet",
    "balance",
    "connection",
    "workshop",
    "slot",
    "circulation",
    "service",
    "stabling",
    "dead",
    "locomotive",
    "exam",
    "yard",
]


@dataclass(frozen=True)
class Violation:
    """`value` and `limit` are in the unit that the problem states the rule in."""

    rule: Rule
    message: Message
    value: float | str | None = None
    limit: float | str | None = None
    runs: tuple[str, ...] = ()
    duty: str | None = None
    depot: str | None = None


def km(metres: int) -> float:
    return metres / 1000


def minutes(seconds: int) -> float:
    return seconds // 60 if seconds % 60 == 0 else round(seconds / 60, 2)


def hours(seconds: int) -> float:
    return seconds // 3600 if seconds % 3600 == 0 else round(seconds / 3600, 4)


def hours_told(seconds: int) -> int | str:
    """For a message: `83:37`, rounded up, so that what is over a limit reads so."""
    whole, rest = divmod(-(-seconds // 60), 60)
    return f"{whole}:{rest:02}" if rest else whole


# A large roster tells the same minutes of the day many thousand times.
@lru_cache(4096, typed=True)
def clock(seconds: int) -> str:
    """`HH:MM`, with seconds only where there are some. Hours may pass 24."""
    text = f"{seconds // 3600:02}:{seconds // 60 % 60:02}"
    return f"{text}:{seconds % 60:02}" if seconds % 60 else text


def moment(problem: Problem, seconds: int) -> str:
    """A time on the clocks, with as much of its day as the horizon has."""
    day, time = divmod(problem.on_the_clocks(seconds), DAY)
    if problem.first_date is not None:
        return f"{problem.first_date + timedelta(days=day)} {clock(time)}"
    if problem.horizon == "weekly":
        return Message("on_weekday", weekday=WEEKDAYS[day % 7], time=clock(time))
    return Message("on_day", day=day + 1, time=clock(time)) if problem.horizon == "once" else clock(time)
