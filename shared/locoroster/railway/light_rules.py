"""Light moves that are too long, or for which a line is missing, barred to the type, or closed."""

from collections.abc import Iterator

from locoroster.messages import Message
from locoroster.railway.passage import Move, Passage
from locoroster.railway.problem import Pair, Problem
from locoroster.railway.track import Track
from locoroster.railway.violation import Violation, km, minutes


def light_violations(
    problem: Problem, track: Track, locomotive_type: str, passage: Passage | None, runs: tuple[str, ...]
) -> Iterator[Violation]:
    limit = problem.rules.max_light_metres
    for move in passage.moves if passage else ():
        origin, destination, way = move.origin, move.destination, move.way
        if way is None:
            message = _barred(track, locomotive_type, move)
            message = message or Message("no_light_way", origin=origin, destination=destination)
            yield Violation("light_distance", message, None, None if limit is None else km(limit), runs)
        elif limit is not None and way.metres > limit:
            message = Message(
                "light_move_too_long",
                km=km(way.metres),
                origin=origin,
                destination=destination,
                limit=km(limit),
            )
            if barred := _barred(track, locomotive_type, move):
                message = message.then(Message("is_a_detour", cause=barred))
            yield Violation("light_distance", message, km(way.metres), km(limit), runs)
        elif move.closed_line and not move.is_possible:
            line = _line(move.closed_line)
            message = Message("line_never_open", origin=origin, destination=destination, line=line)
            yield Violation("light_distance", message, runs=runs)


def late_for_a_closure(passage: Passage, late: int, runs: tuple[str, ...]) -> Violation | None:
    """If a locomotive that is so many seconds late for the last of the runs is so only for a closed line."""
    move = max(passage.moves, key=lambda each: abs(each.shift))
    if move.closed_line is None or late > passage.shifted_seconds:
        return None
    message = Message(
        "line_closed",
        origin=move.origin,
        destination=move.destination,
        line=_line(move.closed_line),
        minutes=minutes(abs(move.shift)),
        run=runs[-1],
    )
    return Violation("light_distance", message, runs=runs)


def _barred(track: Track, locomotive_type: str, move: Move) -> Message | None:
    line = track.barred_line(move.origin, move.destination)
    if line is None:
        return None
    return Message(
        "line_barred",
        type=locomotive_type,
        origin=move.origin,
        destination=move.destination,
        line=_line(line),
    )


def _line(line: Pair) -> Message:
    return Message("line_between", origin=line[0], destination=line[1])
