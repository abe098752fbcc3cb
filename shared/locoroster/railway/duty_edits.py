"""Cuts and joins duties. Each stop and each dead ride stays with its run."""

from dataclasses import replace

from locoroster.railway.roster import Duty, Stop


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


def inserted(duty: Duty, position: int, run: str, dead: bool, stop: Stop | None = None) -> Duty:
    """A stop that is there already comes after the run, and `stop` before it."""
    head, tail = cut(duty, position)
    stops = head.stops + ((replace(stop, before=position),) if stop else ())
    return joined(
        replace(head, runs=(*head.runs, run), stops=stops, dead=head.dead + (position,) * dead), tail
    )


def ways_without(duty: Duty, position: int) -> list[tuple[Duty, Stop | None]]:
    """The duty less a run, and any stop that it then has no room for: two may not be at one position."""
    head, tail = cut(duty, position)[0], cut(duty, position + 1)[1]
    beside = [replace(stop, before=0) for stop in duty.stops if stop.before in (position, position + 1)]
    later = tuple(stop for stop in tail.stops if stop.before)

    def keeping(*stops: Stop) -> Duty:
        return joined(head, replace(tail, stops=(*stops, *later)))

    if not (head.runs or tail.runs) or (duty.open_end and not tail.runs):
        return [(keeping(), beside[0] if beside else None)]
    if len(beside) < 2:
        return [(keeping(*beside), None)]
    first, second = beside[0], beside[-1]
    if first.at == second.at:
        return [
            (keeping(replace(first, services=tuple(dict.fromkeys(first.services + second.services)))), None)
        ]
    return [(keeping(second), first), (keeping(first), second)]
