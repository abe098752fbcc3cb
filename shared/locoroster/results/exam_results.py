"""The parts of a result that tell of exams, and its warnings about them."""

from collections import defaultdict
from collections.abc import Iterator
from datetime import timedelta

from locoroster.errors import Fault
from locoroster.ga.monitor import Document
from locoroster.messages import Message
from locoroster.railway.checker import Check
from locoroster.railway.exam_outlook import Forecast, Outlook
from locoroster.railway.exam_rules import exam_under_way
from locoroster.railway.problem import DAY, Problem
from locoroster.railway.violation import km, moment
from locoroster.results.resource_results import day_document

_SOON = 7 * DAY
_MOST_NAMED = 60


def exam_parts(problem: Problem, check: Check) -> Document:
    if not problem.exams:
        return {}
    forecast = Forecast(problem, check)
    if problem.locomotives:
        clocks = (
            {"locomotive": each.id, "depot": each.depot, **_clock(problem, forecast, outlook)}
            for each in problem.locomotives
            for outlook in forecast.outlooks(each)
        )
        return {"exam_clocks": list(clocks)}
    reserves = (
        {
            "type": kind,
            "locomotives": needed,
            "reserve": round(float(sum(out.values())), 4),
            "exams": {name: round(float(share), 4) for name, share in out.items()},
        }
        for kind, needed, out in forecast.reserves()
    )
    return {"exam_reserve": list(reserves)}


def _clock(problem: Problem, forecast: Forecast, outlook: Outlook) -> Document:
    exam, metres, seconds, due, duties = outlook
    return {
        "exam": exam.id,
        "km_left": None if metres is None else km(metres),
        "hours_left": None if seconds is None else round(seconds / 3600, 2),
        "due": due and {**day_document(problem, problem.on_the_clocks(due[0]) // DAY), "by": due[1]},
        "due_soon": _is_due_soon(forecast, outlook),
        "duties": list(duties),
    }


def _is_due_soon(forecast: Forecast, outlook: Outlook) -> bool:
    return outlook.due is not None and outlook.due[0] <= forecast.plan_end + _SOON


def exam_warnings(problem: Problem, check: Check) -> Iterator[Fault]:
    if problem.exams and problem.locomotives:
        yield from _due_soon(problem, Forecast(problem, check))
        yield from _beside_one_under_way(problem, check)


def _due_soon(problem: Problem, forecast: Forecast) -> Iterator[Fault]:
    """One warning for each exam, with the soonest first."""
    soon = defaultdict(list)
    for locomotive in problem.locomotives:
        for outlook in forecast.outlooks(locomotive):
            if outlook.due and _is_due_soon(forecast, outlook):
                soon[outlook.exam.id].append((outlook.due[0], locomotive.id))
    for index, exam in enumerate(problem.exams):
        if dues := sorted(soon[exam.id]):
            named = [
                Message("due_on", locomotive=name, day=_day(problem, time))
                for time, name in dues[:_MOST_NAMED]
            ]
            listed = Message("some", names=named, more=len(dues) - len(named))
            yield Fault(f"exams[{index}]", Message("exam_due_soon", exam=exam.id, locomotives=listed))


def _day(problem: Problem, time: int) -> str:
    day = problem.on_the_clocks(time) // DAY
    if problem.first_date is None:
        return Message("day_numbered", day=day + 1)
    return str(problem.first_date + timedelta(days=day))


def _beside_one_under_way(problem: Problem, check: Check) -> Iterator[Fault]:
    """The rule counts only the plan's own exams, but one that began before the plan takes a place too."""
    for index, exam in enumerate(problem.exams):
        if exam.capacity is None or not exam.seconds:
            continue
        inside = [each for each in problem.locomotives if exam_under_way(problem, each) == exam]
        had = [each for each in check.schedules if each.exam == exam] if inside else []
        for schedule in had:
            duty, station, begins = schedule.duty, schedule.legs[-1].origin, schedule.end
            earlier = [
                e.id for e in inside if e.station == station and e.free - exam.seconds <= begins < e.free
            ]
            place = duty.to_workshop or duty.depot
            beside = sum(
                e.end <= begins < e.free and (e.duty.to_workshop or e.duty.depot) == place for e in had
            )
            if beside <= exam.capacity < beside + len(earlier):
                message = Message(
                    "exam_beside_earlier",
                    duty=duty.id,
                    exam=exam.id,
                    place=place,
                    time=moment(problem, begins),
                    locomotives=earlier,
                )
                yield Fault(f"exams[{index}].capacity", message)
