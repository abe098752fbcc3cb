"""What is read of a plan's state and of its entries."""

from dataclasses import replace

from locoroster.daily.writing import leg_document
from locoroster.ga.monitor import Document
from locoroster.railway.checker import schedules_of
from locoroster.railway.track import Track
from locoroster.requests.plan_reader import load_plan
from locoroster.requests.problem_reader import load_problem
from locoroster.results.result import check_document
from locoroster.results.under_way import with_now
from locoroster.schemas.roster import load_roster

_ONLY_IN_HISTORY = ("kind", "at", "by", "note", "events", "job", "from", "reverted_to")


def roster_document(state: Document, name: str) -> Document:
    plan = load_plan(state["problem"], state["roster"])
    check = check_document(replace(plan.problem, name=name), plan.check, plan.warnings)
    return with_now(check, state["problem"], plan.problem)


def locomotive_document(state: Document, entry: Document, version: int) -> Document:
    """`entry` is the locomotive's in the problem."""
    problem, _ = load_problem(state["problem"])
    locomotive, now = problem.locomotive_named[entry["id"]], state["problem"]["so_far"]["now"]
    duties = tuple(duty for duty in load_roster(state["roster"]) if duty.locomotive == locomotive.id)
    schedules = schedules_of(problem, Track(problem.distances), duties)
    worked = state["worked"].get(locomotive.id, [])
    return {
        **{key: entry[key] for key in ("id", "depot", "type", "station", "from")},
        "version": version,
        "now": now,
        "failed": locomotive.until is not None and locomotive.until <= locomotive.free,
        "under_way": next((leg for leg in worked if leg["departure"] <= now < leg["arrival"]), None),
        **{key: entry.get(key, {}) for key in ("km", "hours", "exams")},
        "worked": worked,
        "planned": [leg_document(problem, leg) for each in schedules for leg in each.legs],
    }


def history_entry(entry: Document) -> Document:
    told = {key: value for key, value in entry.items() if key not in ("uncovered", "changes")}
    return told | ({"orders": entry["changes"]["locomotives"]} if "changes" in entry else {})


def answer(plan_id: str, name: str, entry: Document) -> Document:
    """To the call that made the entry's version, however often it is repeated."""
    outcome = {key: value for key, value in entry.items() if key not in _ONLY_IN_HISTORY}
    return {"id": plan_id, "name": name, **outcome, "proposal": None}
