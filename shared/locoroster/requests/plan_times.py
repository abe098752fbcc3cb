"""Between a problem's seconds and times as its document writes them."""

from datetime import UTC, date, datetime, time, timedelta
from zoneinfo import ZoneInfo

from locoroster.errors import refusal
from locoroster.messages import Message, cause_of
from locoroster.railway.problem import DAY, Problem
from locoroster.railway.violation import clock
from locoroster.schemas.times import Calendar, Moment, in_zone


def seconds_at(problem: Problem, moment: Moment, path: str) -> int:
    """Raises InputError for a time that is not of the problem's kind, or not on its clocks."""
    if moment.dated != (problem.first_date is not None):
        raise refusal(path, Message("give_clock_time" if moment.dated else "give_dated_time"))
    if problem.first_date is None:
        return moment.seconds
    noon = Moment(problem.first_date.toordinal() * DAY + DAY // 2, True)
    calendar = Calendar.around(in_zone(noon, problem.timezone), problem.timezone)
    return calendar.seconds(_in_zone(moment, problem.timezone, path))


def date_at(moment: Moment, zone: ZoneInfo | None, path: str) -> date:
    day = Calendar.around(_in_zone(moment, zone, path), zone).first_date
    if day is None:
        raise refusal(path, Message("layout_needs_date"))
    return day


def day_of(problem: Problem, seconds: int) -> int:
    """Counted from 0, by the clocks."""
    return problem.on_the_clocks(seconds) // DAY


def dated_name(problem: Problem, name: str, day: int) -> str:
    """Of a repeating train or slot on one day, like `401@2027-06-07`."""
    return name if problem.first_date is None else f"{name}@{problem.first_date + timedelta(days=day)}"


def written_time(problem: Problem, seconds: int) -> str:
    """A time that the clocks show twice gets its offset from UTC."""
    if problem.first_date is None:
        return clock(seconds)
    zone = problem.timezone or UTC
    midnight = datetime.combine(problem.first_date, time(), zone).astimezone(UTC)
    local = (midnight + timedelta(seconds=seconds)).astimezone(zone)
    if local.replace(fold=0).utcoffset() == local.replace(fold=1).utcoffset():
        local = local.replace(tzinfo=None)
    return local.isoformat(timespec="seconds" if local.second else "minutes")


def _in_zone(moment: Moment, zone: ZoneInfo | None, path: str) -> Moment:
    try:
        return in_zone(moment, zone)
    except ValueError as error:
        day, seconds = divmod(moment.seconds, DAY)
        time = Message("the_time", time=f"{date.fromordinal(day)}T{clock(seconds)}")
        raise refusal(path, cause_of(error).led_by(time)) from None
