"""The part of a result that answers "why not one fewer?"."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace

from locoroster.ga.monitor import Document
from locoroster.messages import Message, counted, message_fields
from locoroster.railway.checker import Check
from locoroster.railway.fleet_proof import Departure, Witness, busiest_moment, type_groups
from locoroster.railway.problem import Problem
from locoroster.railway.violation import km, moment
from locoroster.results.resource_results import on_the_clocks

# In the steps of `chain_work`: what any result may spend on its proof, and what one that is asked for may.
RESULT_WORK = 1_000_000
ASKED_WORK = 10_000_000


@dataclass
class _Latest:
    """A search makes many results of one problem, and those that cover the same runs have the same proof."""

    entry: tuple[Problem, Mapping[str, int], int, list[Witness]] | None = None


_latest = _Latest()


def proof_document(
    problem: Problem, check: Check, bound: Document | None, most_work: int = RESULT_WORK
) -> Document:
    """`bound` is the search's. The roster must be legal."""
    searched = (bound or {}).get("count") or 0
    if problem.counts_duties:
        shown, groups = _least_duties(problem, check), []
        kind, reasons = "km", _km_reasons(problem, check)
    else:
        # A search whose covered runs still change would pay for the stronger proof again and again.
        work = 0 if check.uncovered and most_work == RESULT_WORK else most_work
        witnesses = [_from_day_one(problem, each) for each in _witnesses(problem, check.hauled, work)]
        shown, groups = sum(each.locomotives for each in witnesses), [_group(problem, w) for w in witnesses]
        kind = "moment" if all(each.moment is not None for each in witnesses) else "trains"
        reasons = [_reason(problem, each, len(witnesses) > 1) for each in witnesses]
    first, *further = *reasons, _verdict(problem, check, shown, searched)
    return {
        "kind": kind if shown >= check.count else "bound" if searched >= check.count else "none",
        "count": shown,
        **message_fields(first.then(*further)),
        "groups": groups,
    }


def _witnesses(problem: Problem, hauled: Mapping[str, int], most_work: int) -> list[Witness]:
    known = _latest.entry
    if known and known[0] is problem and known[1:3] == (hauled, most_work):
        return known[3]
    groups = type_groups(problem, hauled)
    found = [busiest_moment(problem, group) for group in groups]
    if most_work:
        # Loaded late, so that a check does not wait for scipy.
        from locoroster.railway.chains import Chains, Gaps, chain_work

        if chain_work(problem) <= most_work:
            gaps = Gaps(problem)
            apart = (Chains(problem, gaps, group, shared=True).witness() for group in groups)
            found = [max(pair, key=lambda each: each.locomotives) for pair in zip(found, apart, strict=True)]
    _latest.entry = (problem, hauled, most_work, found)
    return found


def _from_day_one(problem: Problem, witness: Witness) -> Witness:
    if problem.period is None or not witness.departures:
        return witness
    shift = witness.departures[0].time // problem.period * problem.period
    departures = [each._replace(time=each.time - shift) for each in witness.departures]
    return replace(
        witness, departures=departures, moment=None if witness.moment is None else witness.moment - shift
    )


def _group(problem: Problem, witness: Witness) -> Document:
    return {
        "types": list(witness.types),
        "locomotives": witness.locomotives,
        "moment": None if witness.moment is None else str(moment(problem, witness.moment)),
        "moment_seconds": witness.moment,
        "trains": [_train(problem, each) for each in witness.departures],
    }


def _train(problem: Problem, each: Departure) -> Document:
    run = each.run
    day, departure, arrival = on_the_clocks(problem, each.time, each.time + run.duration)
    times = {"departure": departure, "arrival": arrival}
    return {"train": run.name, "from": run.origin, "to": run.destination, **day, **times, "units": each.units}


def _reason(problem: Problem, witness: Witness, name_types: bool) -> Message:
    trains, needed = counted(len(witness.departures), "train"), counted(witness.locomotives, "locomotive")
    if name_types:
        needed = Message("of_types", locomotives=needed, types=witness.types)
    if witness.moment is not None:
        return Message("proof_by_moment", time=moment(problem, witness.moment), trains=trains, needed=needed)
    return Message("proof_by_trains", trains=trains, needed=needed)


def _hauled_metres_and_limit(problem: Problem, check: Check) -> tuple[int, int | None]:
    limits: Sequence[int | None] = [
        problem.inspection_metres(kind) for d in problem.depots for kind in d.fleet
    ]
    longest = None if None in limits else max(filter(None, limits), default=None)
    # Another roster may work a train with fewer locomotives than this one does.
    return sum(run.metres * min(run.units, check.hauled[run.name]) for run in problem.runs), longest


def _least_duties(problem: Problem, check: Check) -> int:
    metres, limit = _hauled_metres_and_limit(problem, check)
    return min(1, check.count) if limit is None else -(-metres // limit)


def _km_reasons(problem: Problem, check: Check) -> list[Message]:
    metres, limit = _hauled_metres_and_limit(problem, check)
    if limit is None:
        return []
    least = counted(_least_duties(problem, check), "duty")
    return [Message("proof_by_km", km=round(km(metres), 1), limit=round(km(limit), 1), duties=least)]


def _verdict(problem: Problem, check: Check, shown: int, searched: int) -> Message:
    unit = Message("unit_duties" if problem.counts_duties else "unit_locomotives")
    if shown >= check.count:
        runs = Message("the_runs_covered" if check.uncovered else "the_timetable")
        return Message("proved_fewest", runs=runs, unit=unit, n=check.count)
    if searched >= check.count:
        return Message("proved_by_search", n=check.count, unit=unit)
    if searched > shown:
        return Message("partly_proved_by_search", n=check.count, unit=unit, bound=searched)
    return Message("partly_proved", n=check.count, unit=unit)
