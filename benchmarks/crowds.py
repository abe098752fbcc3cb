"""What a crowd of costly requests does to probes and polls, and what large honest requests take. Linux only.

Run from the repository's root: python -m benchmarks.crowds [--bodies FOLDER] [--plan PROBLEM ROSTER TIME]...

A file in FOLDER is a body for `POST /v1/` and the first word of its name.
"""

import argparse
import json
import tempfile
import time
from collections import Counter
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from benchmarks.process_tree import MemoryWatch, processor_seconds
from locoroster_api.computing.budget import seconds_for
from tests import heavy_requests
from tests.problems import shuttle
from tests.stack import Process, Stack

CROWD = 24
JSON = {"Content-Type": "application/json"}


def timed(stack: Stack, path: str, body: bytes | None = None) -> tuple[int, float]:
    started = time.perf_counter()
    reply = stack.http.request("POST" if body else "GET", path, content=body, headers=JSON)
    return reply.status_code, time.perf_counter() - started


def crowd(stack: Stack, api: Process, name: str, requests: list[tuple[str, bytes]]) -> None:
    asked = ("/healthz", f"/v1/jobs/{stack.submit(shuttle())}")
    idle = max(timed(stack, path)[1] for path in asked * 20)
    slowest = 0.0
    with MemoryWatch(api) as memory, ThreadPoolExecutor(CROWD * len(requests)) as pool:
        replies = [pool.submit(timed, stack, *each) for each in requests * CROWD]
        while not all(each.done() for each in replies):
            answers = [timed(stack, path) for path in asked]
            assert {status for status, _ in answers} == {200}
            slowest = max(slowest, *(seconds for _, seconds in answers))
            time.sleep(0.05)
    statuses = sorted(Counter(each.result()[0] for each in replies).items())
    told = ", ".join(f"{count} × {status}" for status, count in statuses)
    last = max(each.result()[1] for each in replies)
    print(f"| {name} | {told} | {last:.1f} | {slowest:.2f} ({slowest / idle:.0f}×) | {memory.peak_mib:.0f} |")


def honest(stack: Stack, api: Process, problem: Path, roster: Path, to: str) -> None:
    duties = json.loads(roster.read_bytes())["duties"]
    # Without its legs a roster earns the least time.
    bare = {"duties": [{key: duty[key] for key in duty if key != "legs"} for duty in duties]}
    plan = {"problem": json.loads(problem.read_bytes()), "roster": bare}
    for path, more in (("checks", {}), ("advances", {"to": to}), ("explanations", {"retime_minutes": 15})):
        body = json.dumps(plan | more, separators=(",", ":")).encode()
        timed(stack, f"/v1/{path}", body)
        started = processor_seconds(api)
        status, _ = timed(stack, f"/v1/{path}", body)
        seconds = processor_seconds(api) - started
        share = seconds / seconds_for(len(body), 1)
        print(f"| {problem.stem} | {path} | {status} | {seconds:.1f} | {share:.0%} |")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--bodies", type=Path)
    parser.add_argument("--plan", nargs=3, action="append", default=[], metavar=("PROBLEM", "ROSTER", "TIME"))
    arguments = parser.parse_args()
    if arguments.bodies:
        bodies = {path.stem: path.read_bytes() for path in sorted(arguments.bodies.glob("*.json"))}
    else:
        bodies = {
            "checks-open-ends": json.dumps(heavy_requests.open_ends()).encode(),
            "explanations-open-ends": json.dumps(heavy_requests.open_ends()).encode(),
            "advances-metadata": json.dumps(heavy_requests.year_of_metadata()).encode(),
        }
    bodies["checks-endless"] = json.dumps(heavy_requests.endless_check()).encode()
    requests = {name: (f"/v1/{name.partition('-')[0]}", body) for name, body in bodies.items()}
    with tempfile.TemporaryDirectory() as folder, Stack(Path(folder)) as stack:
        stack.start_redis()
        api = stack.start_api("--processes=2")
        print(f"| {CROWD} of | Replies | Last reply, s | Slowest probe or poll, s (to idle) | Peak MiB |")
        print("|---|---|---|---|---|")
        for name, request in requests.items():
            crowd(stack, api, name, [request])
        crowd(stack, api, "each, all at once", list(requests.values()))
        print(
            "\n| Problem | Route | Status | Processor seconds | Of its body's budget |\n|---|---|---|---|---|"
        )
        for problem, roster, to in arguments.plan:
            honest(stack, api, Path(problem), Path(roster), to)


if __name__ == "__main__":
    main()
