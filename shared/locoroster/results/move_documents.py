"""Where a planner may put a picked run, and what would make a duty legal, as documents."""

from collections.abc import Mapping
from typing import Any

from locoroster.errors import InputError, refusal
from locoroster.ga.monitor import Document
from locoroster.messages import Message, message_fields
from locoroster.railway.formations import most_units
from locoroster.railway.moves import Move, Mover
from locoroster.railway.problem import Problem
from locoroster.railway.remedies import Remedies
from locoroster.railway.roster import Roster
from locoroster.railway.track import Track
from locoroster.railway.trial import Changes
from locoroster.requests.problem_reader import load_problem
from locoroster.schemas.fields import shown
from locoroster.schemas.roster import dump_duty, load_roster, unknown_names

MOST_WORK = 10_000_000


def moves_document(request: Mapping[str, Any]) -> Document:
    """`request` has `problem`, `roster`, `kind`, `train` and, unless that is uncovered, `duty`."""
    problem, roster = _read(request)
    track = Track(problem.distances)
    mover = Mover(problem, roster, track, request["train"], _source(problem, roster, request))
    if mover.work > MOST_WORK:
        cause = Message("too_large_to_edit", limit=MOST_WORK)
        raise refusal("roster", cause)
    return {"moves": [_move(move) for move in mover.moves(request["kind"])]}


def remedies_document(request: Mapping[str, Any]) -> Document:
    """`request` has `problem`, `roster` and `duties`, which are positions in it."""
    problem, roster = _read(request)
    for index, position in enumerate(request["duties"]):
        if position >= len(roster):
            raise refusal(f"duties[{index}]", Message("no_duty_there", n=len(roster)))
    remedies = Remedies(problem, roster, Track(problem.distances))
    return {
        "remedies": [
            {
                "duty": position,
                **message_fields(each.message),
                "legal": each.verdict.fault is None,
                "fault": each.verdict.fault and message_fields(each.verdict.fault),
                "more_locomotives": each.verdict.more_locomotives,
                "changes": _changes(each.changes),
            }
            for position in dict.fromkeys(request["duties"])
            for each in remedies.of(position)
        ]
    }


def _read(request: Mapping[str, Any]) -> tuple[Problem, Roster]:
    problem, _ = load_problem(request["problem"])
    roster = load_roster(request["roster"])
    if faults := list(unknown_names(problem, roster, "roster")):
        raise InputError(faults)
    return problem, roster


def _source(problem: Problem, roster: Roster, request: Mapping[str, Any]) -> tuple[int, int] | None:
    train, duty = request["train"], request.get("duty")
    if train not in problem.run_named:
        raise refusal("train", Message("unknown_run", name=shown(train)))
    if request["kind"] == "ride":
        return None
    if duty is None:
        if sum(each.hauled.count(train) for each in roster) >= most_units(problem.run_named[train]):
            raise refusal("duty", Message("duty_required", run=shown(train)))
        return None
    runs = roster[duty].runs if duty < len(roster) else ()
    positions = [
        at for at, name in enumerate(runs) if name == train and request.get("position") in (None, at)
    ]
    if not positions:
        raise refusal("duty", Message("run_not_in_duty", position=duty, run=shown(train)))
    return duty, positions[0]


def _move(move: Move) -> Document:
    return {
        "rotation": move.rotation and f"R{move.rotation}",
        "day": move.day + 1,
        "locomotive": move.locomotive,
        "legal": move.verdict.fault is None,
        **({"message": None} if move.verdict.fault is None else message_fields(move.verdict.fault)),
        "more_locomotives": move.verdict.more_locomotives,
        "changes": _changes(move.changes),
    }


def _changes(changes: Changes) -> list[Document]:
    return [
        {"position": position, "duties": [dump_duty(duty) for duty in duties]}
        for position, duties in sorted(changes.items())
    ]
