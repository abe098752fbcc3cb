"""Plans on a service of their own: how soon events and proposals are answered, and what a year takes.

python -m benchmarks.plans FOLDER proposals year
"""

import argparse
import json
import random
import tempfile
import time
from collections.abc import Callable
from datetime import datetime, timedelta
from functools import partial
from pathlib import Path
from statistics import median
from typing import Any

import locoroster
from benchmarks.trials import print_header, print_row, read_problem
from locoroster.documents import ChangedPlan
from locoroster.ga.monitor import Document
from locoroster.jobs.plan_store import Idempotency, PlanStore
from locoroster.jobs.settings import Settings
from locoroster.plans.packing import PackedVersion, as_text, document_of, packed
from tests.stack import Stack

MONDAY = datetime(2027, 6, 7)
EVENTS_A_DAY = 50
YEAR = 365 * EVENTS_A_DAY


def timed(call: Callable[[], Any]) -> tuple[Any, float]:
    began = time.perf_counter()
    return call(), time.perf_counter() - began


def repeating_plan(client: locoroster.Client, arguments: argparse.Namespace) -> tuple[Document, Document]:
    problem = read_problem(arguments.folder, "tra-local-workshops")
    if arguments.roster and arguments.roster.exists():
        return problem, json.loads(arguments.roster.read_text())
    roster = dict(client.solve(problem, time_limit_seconds=arguments.first_seconds))
    if arguments.roster:
        arguments.roster.write_text(json.dumps(roster))
    return problem, roster


def proposal(client: locoroster.Client, plan: ChangedPlan, **options: Any) -> Document:
    result: Document = dict(client.result(client.wait(client.propose(plan, **options))))
    return result


def proposals(_: Stack, client: locoroster.Client, arguments: argparse.Namespace) -> None:
    """One locomotive fails at nine, in a plan of three days that has a spare."""
    problem, roster = repeating_plan(client, arguments)
    depot = problem["depots"][0]
    spare = {"event": "spare", "locomotive": "Spare", "depot": depot["id"], "type": min(depot["fleet"])}
    start = client.report_events(
        client.create_plan("Local", problem, roster, start=MONDAY, days=3), MONDAY, [spare]
    )
    # A worker compiles the rules of named locomotives when it first meets them.
    proposal(client, start, max_generations=1)
    working = sorted({duty["locomotive"] for duty in client.plan_roster(start)["duties"]})
    print_header(
        "Failed", "Event, s", "Proposal, s", "Uncovered", "Changed", "Uncovered, long", "Changed, long"
    )
    for name in random.Random(1).sample(working, arguments.cases):
        client.revert_plan(start["id"], start["version"])
        failed = [{"event": "failed", "locomotive": name}]
        plan, event_seconds = timed(
            partial(client.report_events, start["id"], MONDAY + timedelta(hours=9), failed)
        )
        first, seconds = timed(partial(proposal, client, plan))
        best = proposal(client, plan, time_limit_seconds=arguments.long_seconds, seed=2)
        figures = (
            len(part)
            for each in (first, best)
            for part in (each["unassigned"], each["changes"]["locomotives"])
        )
        print_row([name, f"{event_seconds:.2f}", f"{seconds:.2f}", *figures])
    _, seconds = timed(partial(client.report_events, start["id"], MONDAY + timedelta(days=1)))
    print(f"\nThe first event of a day, which tops the plan up: {seconds:.2f} s.\n")


def side_by_side(problem: Document, roster: Document, copies: int) -> tuple[Document, Document]:
    """Each train and duty so many times, with as many more places in the slots."""
    problem = json.loads(json.dumps(problem))
    problem["trains"] = [{**t, "id": f"{t['id']}-{n}"} for n in range(copies) for t in problem["trains"]]
    for slot in (slot for workshop in problem["workshops"] for slot in workshop["slots"]):
        slot["capacity"] *= copies
    for depot in problem["depots"]:
        depot["fleet"] = {kind: count * copies for kind, count in depot["fleet"].items()}
    duties = [
        {**d, "trains": [f"{t}-{n}" for t in d["trains"]]} for n in range(copies) for d in roster["duties"]
    ]
    return problem, {"duties": duties}


def year(stack: Stack, client: locoroster.Client, arguments: argparse.Namespace) -> None:
    """Some days are worked, with a version for each event. Those versions are then stored over and over."""
    problem, roster = repeating_plan(client, arguments)
    problem, roster = side_by_side(problem, roster, -(-300 // roster["locomotives"]))
    plan, rng = client.create_plan("Year", problem, roster, start=MONDAY, days=3), random.Random(1)
    trains, fleet = problem["trains"], len(client.plan_problem(plan)["locomotives"])
    for number in range(1, arguments.days * EVENTS_A_DAY + 1):
        now = MONDAY + timedelta(minutes=number * 24 * 60 // EVENTS_A_DAY)
        train = rng.choice([each for each in trains if each["departure"] >= f"{now:%H:%M}"] or trains)
        late = {"event": "late", "train": train["id"], "minutes": rng.randint(1, 5)}
        plan = client.report_events(plan, now, [late], by="Dispatcher", note="Signal failure")

    def fetch(path: str) -> None:
        stack.http.get(path).raise_for_status()

    def opening() -> list[str]:
        last = client.plan(plan)["version"]
        calls = [
            "",
            f"/history?after={max(0, last - 50)}",
            "/history",
            "/problem",
            f"/problem?version={last - 1}",
        ]
        paths = (f"/v1/plans/{plan['id']}{call}" for call in calls)
        times = ([timed(partial(fetch, path))[1] for _ in range(9)] for path in paths)
        stored = stack.redis().memory_usage(f"locoroster:plan:anonymous:{plan['id']}", samples=0)
        return [f"{last:,}", f"{stored / 1e6:.1f}", *(f"{1000 * median(each):.0f}" for each in times)]

    print(f"{fleet} locomotives, {len(trains):,} trains a day.\n")
    print_header(
        "Versions",
        "MB in Redis",
        "Plan, ms",
        "Last page, ms",
        "First page, ms",
        "Problem, ms",
        "Earlier problem, ms",
    )
    print_row(opening())
    repeat_versions(PlanStore(Settings(stack.redis_url)), plan["id"])
    print_row(opening())
    print()


def repeat_versions(store: PlanStore, plan_id: str) -> None:
    """Whole hundreds, since each hundred begins with a state that stands by itself."""
    head = store.head("anonymous", plan_id)
    worked = store.parts("anonymous", plan_id, range(1, head.version // 100 * 100 + 1), ["entry", "step"])
    for version in range(head.version + 1, YEAR + 1):
        parts = worked[(version - 1) % len(worked)]
        entry = packed(as_text({**document_of(parts["entry"]), "version": version}))
        following = PackedVersion(entry, parts["step"], json.dumps(head.summary))
        store.append(
            "anonymous", store.head("anonymous", plan_id), following, Idempotency(str(version), "0" * 32)
        )


def main() -> None:
    parts = {each.__name__: each for each in (proposals, year)}
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("folder", type=Path)
    parser.add_argument("parts", nargs="+", choices=parts)
    parser.add_argument("--cases", type=int, default=1, help="failures to try")
    parser.add_argument(
        "--days", type=int, default=2, choices=(2, 4, 6, 8), help="days to work, for the year"
    )
    parser.add_argument("--first-seconds", type=float, default=15, help="for the repeating roster")
    parser.add_argument("--long-seconds", type=float, default=60, help="for the search to compare with")
    parser.add_argument("--roster", type=Path, help="a file that keeps the repeating roster between runs")
    arguments = parser.parse_args()
    with tempfile.TemporaryDirectory() as folder, Stack(Path(folder)) as stack:
        stack.start_redis()
        stack.start_api()
        stack.start_worker("--workers=1")
        with locoroster.Client(stack.url, "") as client:
            for name in arguments.parts:
                parts[name](stack, client, arguments)


if __name__ == "__main__":
    main()
