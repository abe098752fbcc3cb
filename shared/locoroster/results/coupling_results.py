"""The part of a result that tells where trains are coupled and split."""

from locoroster.ga.monitor import Document
from locoroster.railway.checker import Check
from locoroster.railway.couplings import FormationChange
from locoroster.railway.problem import Problem
from locoroster.results.resource_results import on_the_clocks


def formation_change_documents(problem: Problem, check: Check) -> Document:
    """In order of time, and only where there are any."""
    changes = [_change(problem, each) for each in check.formation_changes]
    changes.sort(key=lambda each: (each["at_seconds"], each["station"], each["train"]))
    return {"formation_changes": changes} if changes else {}


def _change(problem: Problem, change: FormationChange) -> Document:
    run = change.run
    time = run.departure + (run.duration if change.kind == "split" else 0)
    time = time if problem.period is None else time % problem.period
    day, clock, _ = on_the_clocks(problem, time, time)
    return {
        "kind": change.kind,
        "train": run.name,
        "station": change.station,
        **day,
        "time": clock,
        "at_seconds": time,
        "couplings": change.couplings,
        "groups": [
            {
                "duties": [hauler.schedule.duty.id for hauler in haulers],
                "types": [hauler.schedule.duty.type for hauler in haulers],
                **({"depot": neighbour.depot} if neighbour.run is None else {"train": neighbour.run}),
                **({"stop": neighbour.stop} if neighbour.stop else {}),
                **({"open_end": True} if neighbour.open_end else {}),
            }
            for neighbour, haulers in change.groups.items()
        ],
    }
