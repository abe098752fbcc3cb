"""The time and memory that the API takes over large bodies, good and bad. Linux only.

Run from the repository's root: python -m benchmarks.bodies
"""

import json
import tempfile
from collections.abc import Iterator
from pathlib import Path

from benchmarks.process_tree import MemoryWatch, processor_seconds
from locoroster_api.limits import MAX_BODY_BYTES, MAX_JSON_VALUES
from tests.problems import shuttle, train
from tests.stack import Stack


def request(**changes: object) -> bytes:
    return json.dumps({"problem": shuttle(**changes)}).encode()


def bodies() -> Iterator[tuple[str, bytes]]:
    for runs in (10_000, 50_000, 100_000):
        trains = [train(str(n), "AB" if n % 2 else "BA", "08:00", "10:00") for n in range(runs)]
        yield f"{runs:,} runs", request(trains=trains)
    yield "100,000 empty trains", request(trains=[{}] * 100_000)
    unknown = dict.fromkeys(map(str, range(MAX_JSON_VALUES * 4 // 5)), 0)
    yield f"{len(unknown):,} unknown fields", request(rules=unknown)
    yield "Too many values", b"[" + b"{}," * (MAX_BODY_BYTES // 4)
    yield "Too deeply nested", b"[" * 1_000_000


def main() -> None:
    print("| Body | MiB | Status | Processor seconds | Peak MiB of the API |\n|---|---|---|---|---|")
    with tempfile.TemporaryDirectory() as folder, Stack(Path(folder)) as stack:
        stack.start_redis()
        for name, body in bodies():
            api = stack.start_api()
            stack.http.get("/readyz")
            started = processor_seconds(api)
            with MemoryWatch(api) as memory:
                reply = stack.http.post(
                    "/v1/jobs", content=body, headers={"Content-Type": "application/json"}
                )
            seconds, peak = processor_seconds(api) - started, memory.peak_mib
            print(f"| {name} | {len(body) / 2**20:.1f} | {reply.status_code} | {seconds:.2f} | {peak:.0f} |")
            api.kill()


if __name__ == "__main__":
    main()
