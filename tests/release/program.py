"""A user's program, written against release 4023f4e. It must never be edited to suit a later one."""

import warnings

import locoroster
from locoroster.documents import Check, Problem


def run(folder):
    """Works on the files that the release saved in `folder`, and gives what it finds."""
    problem: Problem = locoroster.read(folder / "problem.json").problem
    checked: Check = locoroster.check(problem, folder / "result.json")
    return {
        "check": checked,
        "legs": locoroster.legs(checked),
        "tighter": locoroster.check({**problem, "rules": {"turnaround_minutes": 600}}, checked)["violations"],
        "advance": locoroster.advance(problem, checked, "2027-06-08T12:00", 3),
        "delays": locoroster.delay_trial(problem, checked, trials=5, seed=3, mean_minutes=300),
        "explanation": locoroster.explain(problem, checked),
        "faults": _faults({**problem, "horizon": "monthly", "depots": []}, checked),
        "doubts": _doubts(folder / "trains.csv"),
    }


def _faults(problem, roster):
    try:
        locoroster.check(problem, roster)
    except locoroster.InputError as error:
        return [{"path": fault.path, "message": fault.message} for fault in error.faults]
    return []


def _doubts(table):
    with warnings.catch_warnings(action="ignore", category=locoroster.InputWarning):
        doubts = locoroster.read(table).warnings
    return [[each.path, isinstance(each, locoroster.Fault), each in set(doubts)] for each in doubts]
