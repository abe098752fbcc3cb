"""Cuts and joins duties. Each stop and each dead ride stays with its run."""

from dataclasses import replace

from locoroster.railway.roster import Duty


def cut(duty: Duty, position: int) -> tuple[Duty, Duty]:
    """The runs before `position`, and the rest with the way home. They are parts, to be `joined`."""
    head = replace(
        duty,
        runs=duty.runs[:position],
        stops=tuple(stop for stop in duty.stops if stop.before < position),
        dead=tuple(ride for ride in duty.dead if ride < position),
    )
    tail = replace(
        duty,
        runs=duty.runs[position:],
        stops=tuple(replace(s, before=s.before - position) for s in duty.stops if s.before >= position),
        dead=tuple(ride - position for ride in duty.dead if ride >= position),
    )
    return head, tail


def joined(head: Duty, tail: Duty) -> Duty:
    """The locomotive is the head's. It ends as the tail does, unless that is at another depot."""
    offset, ending = len(head.runs), tail if tail.depot == head.depot else head
    return replace(
        head,
        runs=head.runs + tail.runs,
        stops=head.stops + tuple(replace(stop, before=stop.before + offset) for stop in tail.stops),
        dead=head.dead + tuple(ride + offset for ride in tail.dead),
        to_workshop=None if tail.open_end else ending.to_workshop,
        open_end=tail.open_end,
        exam=None if tail.open_end else ending.exam,
        # A slot suits the time at which the last run arrives.
        slot=tail.slot if ending is tail and tail.runs else None,
    )


def inserted(duty: Duty, position: int, run: str, dead: bool) -> Duty:
    head, tail = cut(duty, position)
    return joined(replace(head, runs=(*head.runs, run), dead=head.dead + (position,) * dead), tail)


def without(duty: Duty, position: int) -> Duty:
    """The stop before the run stays, unless there is one after it too."""
    head, tail = cut(duty, position)[0], cut(duty, position + 1)[1]
    if all(stop.before for stop in tail.stops) and (tail.runs or not duty.open_end):
        own = tuple(replace(stop, before=0) for stop in duty.stops if stop.before == position)
        tail = replace(tail, stops=own + tail.stops)
    return joined(head, tail)
