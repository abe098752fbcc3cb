"""An operator's own blocks as a roster: to check, to start from and to compare with."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from functools import cache
from itertools import accumulate, groupby, pairwise
from typing import NamedTuple

from locoroster.importing.notes import Notes, some
from locoroster.importing.part import Chain, Entry, Json, entries
from locoroster.messages import Message, counted, figure
from locoroster.railway.problem import DAY, Problem, Run
from locoroster.railway.track import Track

_UNREACHABLE = 10**12
# Where fewer blocks than this share hold a second train, they are trains' numbers and no vehicles' work.
_LEAST_CHAINED = 0.1


class _Block(NamedTuple):
    """`turns` are the seconds from each arrival to the next departure, below 0 where the runs overlap."""

    name: str
    runs: list[Run]
    turns: list[int]


def allow_operators_turns(document: Json, chains: Sequence[Chain], problem: Problem, notes: Notes) -> bool:
    """Shortens an assumed turnaround where the operator turns faster, so that it pays for no guess."""
    tightest: dict[str, int] = {}
    track = Track(problem.distances)
    for block in _telling(_blocks(chains, problem))[0]:
        for (a, b), turn in zip(pairwise(block.runs), block.turns, strict=True):
            # A terminus may be two stations, one for arrivals and one for departures.
            if b.origin not in problem.station_turnarounds and (way := track.way(a.destination, b.origin)):
                spare = turn - way.seconds
                if 0 <= spare < problem.rules.turnaround_seconds:
                    tightest[b.origin] = min(spare // 60, tightest.get(b.origin, spare))
    if not tightest:
        return False
    listed = {each["id"]: each for each in entries(document, "stations")}
    for station, minutes in tightest.items():
        if station not in listed:
            listed[station] = Entry({"id": station}, chains[0].place)
            document.setdefault("stations", []).append(listed[station])
        listed[station]["turnaround_minutes"] = minutes
    told = [f"{problem.station_names.get(each) or each} ({minutes})" for each, minutes in tightest.items()]
    notes.assume("stations", Message("assumed_operators_turns", stations=some(told, 10)))
    return True


def roster_of(chains: Sequence[Chain], problem: Problem, notes: Notes) -> Json | None:
    """A block has no depot or type, so it gets the nearest depot that holds a type for its runs."""
    blocks, single = _telling(_blocks(chains, problem))
    if single:
        notes.warn(chains[0].place, Message("blocks_of_one_train", blocks=counted(len(single), "block")))
    if not blocks:
        return None
    track = Track(problem.distances)
    _tell_of(blocks, problem, track, chains[0].place, notes)
    stock = [(depot, kind) for depot in problem.depots for kind in depot.fleet]

    def metres(origin: str, destination: str) -> int:
        way = track.way(origin, destination)
        return _UNREACHABLE if way is None else way.metres

    @cache
    def home(origin: str, destination: str, types: frozenset[frozenset[str]]) -> tuple[str, str]:
        costs = (
            (
                sum(kind not in each for each in types),
                metres(d.station, origin) + metres(d.station, destination),
                d.id,
                kind,
            )
            for d, kind in stock
        )
        return min(costs, default=(0, 0, problem.depots[0].id, "none"))[2:]

    duties = []
    for name, runs in (duty for block in blocks for duty in _duties(block, problem)):
        depot, kind = home(runs[0].origin, runs[-1].destination, frozenset(r.types for r in runs if r.types))
        duties.append({"id": name, "depot": depot, "type": kind, "trains": [run.name for run in runs]})
    return {"duties": duties}


def _blocks(chains: Sequence[Chain], problem: Problem) -> Iterator[_Block]:
    for chain in chains:
        if runs := [problem.run_named[name] for name in chain.runs if name in problem.run_named]:
            steps = ((a, b.departure - a.departure) for a, b in pairwise(runs))
            turns = [(step % problem.period if problem.period else step) - a.duration for a, step in steps]
            yield _Block(chain.name, runs, turns)


def _telling(blocks: Iterator[_Block]) -> tuple[list[_Block], list[_Block]]:
    """Those that say what a vehicle does, and the rest. One feed may have real blocks for its trams alone."""
    by_types = defaultdict(list)
    for block in blocks:
        by_types[block.runs[0].types].append(block)
    telling, single = list[_Block](), list[_Block]()
    for own in by_types.values():
        chained = sum(len(block.runs) > 1 for block in own)
        for block in own:
            (telling if block.turns or chained >= _LEAST_CHAINED * len(own) else single).append(block)
    return telling, single


def _duties(block: _Block, problem: Problem) -> Iterator[tuple[str, list[Run]]]:
    """A dated list gives one name to the same work on each day. That is too long for one duty."""
    limit = problem.rules.max_duty_seconds
    if problem.period or limit is None or _length(block) <= limit:
        yield block.name, block.runs
        return
    for number, (_, runs) in enumerate(groupby(block.runs, lambda run: run.departure // DAY), 1):
        yield f"{block.name}/{number}", list(runs)


def _length(block: _Block) -> int:
    return sum(block.turns) + sum(run.duration for run in block.runs)


def _tell_of(blocks: list[_Block], problem: Problem, track: Track, place: str, notes: Notes) -> None:
    covered = len({run.name for block in blocks for run in block.runs})
    turns = [turn for block in blocks for turn in block.turns if turn >= 0]
    message = Message(
        "operator_blocks", blocks=counted(len(blocks), "block"), covered=covered, runs=len(problem.runs)
    ).then(
        Message("tightest_turn", minutes=figure(min(turns) / 60)) if turns else None,
        Message("blocks_at_once", n=_most_at_once(blocks, problem.period)),
        Message("blocks_do_not_tell"),
        Message("blocks_cover_part") if covered < len(problem.runs) else None,
    )
    notes.warn(place, message)
    missed = [
        Message("pair", before=a.name, after=b.name)
        for block in blocks
        for (a, b), turn in zip(pairwise(block.runs), block.turns, strict=True)
        if (way := track.way(a.destination, b.origin)) is None
        or turn < way.seconds + problem.turnaround_at(b.origin)
    ]
    if missed:
        notes.warn(place, Message("blocks_too_tight", n=len(missed), pairs=some(missed)))


def _most_at_once(blocks: list[_Block], period: int | None) -> int:
    """From each block's first departure to its last arrival, which rests on no rule of ours."""
    changes: Counter[int] = Counter()
    for block in blocks:
        start = block.runs[0].departure
        laps, end = divmod(start + _length(block), period) if period else (0, start + _length(block))
        changes[0] += laps
        changes[start] += 1
        changes[end] -= 1
    return max(accumulate(changes[time] for time in sorted(changes)))
