"""The parts of a result that tell of slots, stabling, yards, charging and named locomotives."""

from datetime import timedelta

from locoroster.ga.monitor import Document
from locoroster.railway.charging import ChargingPeak, charging_peaks
from locoroster.railway.checker import Check
from locoroster.railway.problem import DAY, INSPECTION, WEEKDAYS, Locomotive, Problem
from locoroster.railway.slots import SlotUse
from locoroster.railway.stabling import StablingUse
from locoroster.railway.violation import clock, km
from locoroster.railway.yards import YardUse


def resources(problem: Problem, check: Check) -> Document:
    """Each part only where the problem has such things."""
    parts = {
        "slots": [_slot(problem, use) for use in check.slots],
        "stabling": [_stabling(problem, use) for use in check.stabling],
        "yards": [_yard(problem, use) for use in check.yards],
        "charging": [_charging(problem, peak) for peak in charging_peaks(problem, check.schedules)],
        "named_locomotives": [_locomotive(problem, each) for each in problem.locomotives],
    }
    return {name: part for name, part in parts.items() if part}


def day_document(problem: Problem, day: int) -> Document:
    if problem.horizon == "weekly":
        return {"day": day + 1, "weekday": WEEKDAYS[day % 7]}
    if problem.first_date is not None:
        return {"day": day + 1, "date": (problem.first_date + timedelta(days=day)).isoformat()}
    return {"day": day + 1}


def on_the_clocks(problem: Problem, start: int, end: int) -> tuple[Document, str, str]:
    """The day on which something starts, and both its times from that day's midnight."""
    day, time = divmod(problem.on_the_clocks(start), DAY)
    return day_document(problem, day), clock(time), clock(max(0, problem.on_the_clocks(end) - day * DAY))


def _slot(problem: Problem, use: SlotUse) -> Document:
    workshop, slot, opens, closes = use.opening
    day, start, end = on_the_clocks(problem, opens, closes)
    return {
        "workshop": workshop,
        "slot": slot.name,
        **day,
        "from": start,
        "to": end,
        "count": len(use.duties),
        "limit": slot.capacity,
        "duties": list(use.duties),
    }


def _stabling(problem: Problem, use: StablingUse) -> Document:
    return {
        "station": use.station,
        "count": max(map(len, use.nights.values()), default=0),
        "limit": use.limit,
        "nights": [
            {**day_document(problem, night), "count": len(duties), "duties": list(duties)}
            for night, duties in use.nights.items()
        ],
    }


def _yard(problem: Problem, use: YardUse) -> Document:
    night, room = use.fullest, use.yard.length
    stands = night.stands if night else ()
    return {
        "station": use.station,
        "night": night and day_document(problem, night.day),
        "count": len(stands),
        "limit": use.yard.count,
        "length": float(night.length if night else 0),
        "length_limit": None if room is None else float(room),
        "duties": [each.duty for each in stands if each.duty],
        **({"locomotives": [e.locomotive for e in stands if e.locomotive]} if problem.locomotives else {}),
    }


def _charging(problem: Problem, peak: ChargingPeak) -> Document:
    day, time, _ = on_the_clocks(problem, peak.time, peak.time)
    return {"station": peak.station, "service": peak.service, "count": peak.most, **day, "time": time}


def _locomotive(problem: Problem, locomotive: Locomotive) -> Document:
    day, time, _ = on_the_clocks(problem, locomotive.free, locomotive.free)
    limit = problem.inspection_metres(locomotive.type)
    return {
        "id": locomotive.id,
        "depot": locomotive.depot,
        "type": locomotive.type,
        "station": locomotive.station,
        **day,
        "from": time,
        "from_seconds": locomotive.free,
        "until_seconds": locomotive.until,
        "km_since_inspection": km(locomotive.metres.get(INSPECTION, 0)),
        "inspection_km": None if limit is None else km(limit),
    }
