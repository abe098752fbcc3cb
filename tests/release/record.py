"""Fills `recorded/`. It is run once, on the release itself, from a checkout of that:

PYTHONPATH=.:shared:services:worker python path/to/record.py
"""

import json
import tempfile
from pathlib import Path

from program import run
from surface import surface

import locoroster
from tests.stack import Stack

RECORDED = Path(__file__).parent / "recorded"
TRAINS = "train,from,to,departure,arrival,km\n1,A,B,06:00,07:00,80\n2,B,A,08:00,09:00,80\n"
OPTIONS = {"max_generations": 1, "threads": 1}


def save(name, entries):
    lines = (f"{json.dumps(key)}: {json.dumps(value)}" for key, value in sorted(entries.items()))
    (RECORDED / name).write_text("{\n" + ",\n".join(lines) + "\n}\n")


def record_files(problem):
    save("problem.json", problem)
    (RECORDED / "trains.csv").write_text(TRAINS)
    result = locoroster.solve(problem, **OPTIONS)
    for suffix in ("json", "csv", "xlsx"):
        locoroster.write(result, RECORDED / f"result.{suffix}")
    save("program.json", run(RECORDED))


def record_jobs(problem, stack):
    stack.start_redis()
    stack.start_api()
    worker = stack.start_worker()
    short = {**problem, "depots": [{**problem["depots"][0], "fleet": {"Diesel": 1}}]}
    with locoroster.Client(stack.url) as client:
        first = client.wait(client.submit(problem, name="Whole", metadata={"desk": 4}, **OPTIONS))
        client.wait(client.submit(short, name="Short", **OPTIONS))
        client.wait(client.replan(first, {"rules": {"turnaround_minutes": 40}}, name="Replanned", **OPTIONS))
        worker.stop()
        client.submit(problem, name="Waiting", **OPTIONS)
        served = {
            job["name"]: {"job": job, "result": client.result(job) if job["finished_at"] else None}
            for job in client.jobs()
        }
    save("served.json", served)
    redis = stack.redis()
    readers = {
        "string": redis.get,
        "hash": redis.hgetall,
        "list": lambda key: redis.lrange(key, 0, -1),
        "zset": lambda key: dict(redis.zrange(key, 0, -1, withscores=True)),
    }
    # Celery's own bindings are sets, and a worker makes them again.
    dump = {kind: {key: read(key) for key in redis.scan_iter(_type=kind)} for kind, read in readers.items()}
    save("redis.json", dump)


if __name__ == "__main__":
    freight = json.loads((Path(locoroster.__file__).parent / "examples/freight.json").read_text())
    save("surface.json", {name: sorted(facts) for name, facts in surface().items()})
    record_files(freight)
    with tempfile.TemporaryDirectory() as folder, Stack(Path(folder)) as service:
        record_jobs(freight, service)
