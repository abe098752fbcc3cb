"""The default search beside CP-SAT: same problem, same time, same cores. Every roster is checked.

python -m benchmarks.rosters FOLDER tra-53 tra-53:objective=duties tra-express --seconds 60
"""

import argparse
from pathlib import Path
from statistics import median

from benchmarks.trials import (
    COMPLETE,
    Trial,
    median_trial,
    print_header,
    print_row,
    read_problem,
    solve_with_locoroster,
    told,
    trial,
)
from locoroster.ga.monitor import Document


def solve_with_peer(problem: Document, seconds: float, seed: int) -> Document:
    # Loaded only in the peer's process, or it would count towards the other's memory.
    from benchmarks.cpsat_roster import solve_with_cpsat

    return solve_with_cpsat(problem, seconds, seed)


def gap(found: Trial, bound: Document) -> str:
    uncovered, count, km = found.standing
    if uncovered:
        return ""
    return f"+{count - bound['count']}" if count > bound["count"] else f"{km / bound['km'] - 1:.3%} km"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("folder", type=Path)
    parser.add_argument("problems", nargs="+", metavar="NAME[:CHANGE]")
    parser.add_argument("--seconds", type=float, default=60)
    parser.add_argument("--seeds", type=int, default=5)
    parser.add_argument("--peer-seconds", type=float, help="default: the same")
    parser.add_argument("--peer-seeds", type=int, default=1, help="0 leaves CP-SAT out")
    arguments = parser.parse_args()

    print_header(
        "Problem",
        "Solver",
        "Median",
        "Worst",
        "Gap",
        "Proved",
        "Complete at",
        "Last gain",
        "Ran",
        "MB",
        "Had the peer's at",
    )
    for name in arguments.problems:
        problem = read_problem(arguments.folder, name)
        peer_seconds = arguments.peer_seconds or arguments.seconds
        ours = [
            trial(solve_with_locoroster, problem, arguments.seconds, s + 1) for s in range(arguments.seeds)
        ]
        theirs = [trial(solve_with_peer, problem, peer_seconds, s + 1) for s in range(arguments.peer_seeds)]
        middle, matched = median_trial(ours), ""
        if theirs:
            peer = median_trial(theirs)
            # Where the peer has no roster, any complete one passes it.
            seconds = median(each.seconds_to(min(peer.standing, COMPLETE)) for each in ours)
            matched = f"{seconds:.2f} s, 1/{peer.seconds / max(seconds, 0.001):.0f} of its time"
        for solver, trials in (("locoroster", ours), ("CP-SAT", theirs)):
            if trials:
                best = median_trial(trials)
                times = [
                    f"{median(each.seconds_to(mark(each)) for each in trials):.2f} s" if best.history else ""
                    for mark in (lambda _: COMPLETE, lambda each: each.standing)
                ]
                print_row(
                    [
                        name,
                        solver,
                        told(best.standing),
                        told(max(each.standing for each in trials)),
                        gap(best, middle.bound or {}),
                        f"{sum(each.optimal for each in trials)} of {len(trials)}",
                        *times,
                        f"{median(each.seconds for each in trials):.1f} s",
                        round(max(each.megabytes for each in trials)),
                        matched * (trials is ours),
                    ]
                )


if __name__ == "__main__":
    main()
