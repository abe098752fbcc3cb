"""The best roster of a tiny problem, by trying every roster on the checker."""

import math
from collections import Counter
from itertools import combinations, pairwise, permutations, product

from locoroster.railway.checker import check_roster
from locoroster.railway.duty_rules import duty_violations
from locoroster.railway.roster import Duty, Stop, connections
from locoroster.railway.schedule import schedule
from locoroster.railway.track import Track


def every_duty(problem, too_long=True):
    """Legal or not, each with whether it is a named locomotive's first."""
    places = [
        (run.name, dead)
        for run in problem.runs
        for dead in [False] * _most_units(run) + [True] * run.dead_places
    ]
    sizes = range(0 if problem.locomotives else 1, len(places) + 1)
    stations = sorted(
        {name for pair in problem.distances for name in pair} | {run.origin for run in problem.runs}
    )
    calls = [None, *((at, ids) for at in stations if problem.has_stops for ids in _choices_at(problem, at))]
    for order in sorted({order for size in sizes for order in _orders(problem, places, size, too_long)}):
        runs, dead = tuple(name for name, _ in order), tuple(n for n, (_, rides) in enumerate(order) if rides)
        for fields, first in _ends(problem):
            if runs or (first and not fields.get("open_end")):
                for chosen in product(calls, repeat=len(runs) + (not fields.get("open_end"))):
                    stops = tuple(Stop(before, *call) for before, call in enumerate(chosen) if call)
                    yield Duty(runs=runs, dead=dead, stops=stops, **fields), first


def _orders(problem, places, size, too_long):
    """Without `too_long`, none whose runs alone pass every type's inspection distance."""
    limits = [problem.inspection_metres(kind) or math.inf for depot in problem.depots for kind in depot.fleet]
    for chosen in combinations(places, size):
        if too_long or sum(problem.run_named[name].metres for name, dead in chosen if not dead) <= max(
            limits
        ):
            yield from permutations(chosen)


def _most_units(run):
    return max((sum(count for _, count in each) for each in run.formations), default=run.units)


def _choices_at(problem, station):
    ids = [service.id for service in problem.services if station in service.stations]
    return [choice for size in range(len(ids) + 1) for choice in combinations(ids, size)]


def _ends(problem):
    homes = [(each.depot, each.type, each.id) for each in problem.locomotives] or [
        (depot.id, kind, None) for depot in problem.depots for kind in depot.fleet
    ]
    for depot, kind, locomotive in homes:
        workshops = problem.depot_named[depot].workshops or (None,)
        endings = [
            {"to_workshop": name, "slot": slot}
            for name in workshops
            for slot in (name and [each.name for each in problem.workshop_named[name].slots]) or [None]
        ] + [{"open_end": True}] * problem.rules.open_end
        endings += [
            {"to_workshop": name, "exam": each.id}
            for name in workshops
            for each in problem.exams
            if locomotive
        ]
        starts = [(name, False) for name in workshops] + [(None, True)] * bool(locomotive)
        for (start, first), ending in product(starts, endings):
            yield (
                {"depot": depot, "type": kind, "locomotive": locomotive, "from_workshop": start, **ending},
                first,
            )


def _legal(problem, track):
    forbidden = set(problem.forbidden)
    for duty, first in every_duty(problem, too_long=False):
        if forbidden.isdisjoint(pairwise(duty.runs)):
            laid_out = schedule(problem, track, duty, first)
            if not any(duty_violations(problem, laid_out)):
                yield (not first, laid_out.start), duty


def legal_duties(problem):
    return [duty for _, duty in _legal(problem, Track(problem.distances))]


def every_roster(problem):
    """Of legal duties, with no run taken too often. A named locomotive's duties are in order."""
    duties = [
        (
            duty,
            Counter(
                [(name, n in duty.dead) for n, name in enumerate(duty.runs)]
                + [duty.locomotive] * (not key[0])
            ),
        )
        for key, duty in sorted(_legal(problem, Track(problem.distances)), key=lambda entry: entry[0])
    ]

    def extend(chosen, fitting, room):
        yield chosen
        for index, (duty, needs) in enumerate(fitting):
            # A locomotive's later duty needs its first.
            if not duty.locomotive or duty.locomotive in needs or duty.locomotive not in room:
                left = room - needs
                yield from extend(
                    (*chosen, duty), [each for each in fitting[index:] if each[1] <= left], left
                )

    room = Counter(
        {(run.name, False): _most_units(run) for run in problem.runs}
        | {each.id: 1 for each in problem.locomotives}
    )
    return extend((), duties, room + Counter({(run.name, True): run.dead_places for run in problem.runs}))


def legal_rosters(problem):
    """The check of every roster that breaks no rule but coverage."""
    track = Track(problem.distances)
    checks = (check_roster(problem, roster, track) for roster in every_roster(problem))
    return [check for check in checks if check.legal]


def standing(check, start=()):
    """What "better" compares, in order, under the two counts."""
    kept = connections(start) & connections(tuple(each.duty for each in check.schedules))
    return (
        len(check.uncovered),
        check.count,
        check.metres,
        -kept.total(),
        check.couplings,
        check.dead_metres,
        0
        if any(each.duty.locomotive for each in check.schedules)
        else sum(use.imbalance for use in check.depots),
        check.irregular_connections,
        check.tight_seconds,
        sum(each.duty.exam is not None for each in check.schedules),
        sum(not each.duty.open_end for each in check.schedules),
    )
