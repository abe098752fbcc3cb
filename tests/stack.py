"""The service as real processes on loopback, for tests and benchmarks.

    with Stack(tmp_path) as stack:
        stack.serve()                   # or start_redis(), start_api() and start_worker()
        job = stack.finished(stack.submit(example(), max_generations=5))

`stack.url` is the API's address and `stack.http` a client for it. Leaving the block stops everything.
"""

import json
import os
import re
import signal
import subprocess
import sys
import time
from contextlib import ExitStack, suppress
from datetime import datetime

import httpx
import redis
from prometheus_client.parser import text_string_to_metric_families

from locoroster.examples import TRA_53
from locoroster_cli.embedded_redis import embedded_redis, server_binary

LOCOROSTER = (sys.executable, "-m", "locoroster_cli")
FINAL = ("succeeded", "failed", "cancelled")
# Enough for a first compilation, and within a test's time limit, so that the failure says what was awaited.
PATIENCE = 120
# Options for a job that runs until it is stopped.
ENDLESS = {"algorithm": "cbga", "time_limit_seconds": 600}
QUICK = {"algorithm": "cbga", "max_generations": 1}


def redis_binary():
    """The embedded server, unless REDIS_SERVER names another program."""
    return os.environ.get("REDIS_SERVER") or server_binary()


def example(**changes):
    return {**json.loads(TRA_53.read_bytes()), **changes}


def standing(result):
    """Lower is better."""
    return len(result["unassigned"]), result["locomotives"], result["km"]


def seconds_between(earlier, later):
    return (datetime.fromisoformat(later) - datetime.fromisoformat(earlier)).total_seconds()


def has_best(job):
    return bool(job["progress"] and job["progress"]["best"])


def clean_environment(**additions):
    inherited = {name: value for name, value in os.environ.items() if not name.startswith("LOCOROSTER_")}
    # Without cached bytecode, each of the many processes would take seconds longer to start.
    inherited.pop("PYTHONDONTWRITEBYTECODE", None)
    return {**inherited, **additions}


def wait_for(condition, what, seconds=60):
    """The condition's first true value."""
    deadline = time.monotonic() + seconds
    while not (value := condition()):
        if time.monotonic() > deadline:
            raise TimeoutError(f"waited {seconds} s for {what}")
        time.sleep(0.05)
    return value


def living_processes():
    """The parent's id and the command line of each process, by id."""
    listing = subprocess.check_output(["ps", "-Aww", "-o", "pid=,ppid=,stat=,args="], text=True)
    rows = (line.split(None, 3) for line in listing.splitlines())
    return {int(row[0]): (int(row[1]), row[3]) for row in rows if len(row) == 4 and row[2][0] != "Z"}


class Process:
    def __init__(self, command, log, environment):
        self.log = log
        with log.open("wb") as output:
            self.popen = subprocess.Popen(
                command,
                stdin=subprocess.DEVNULL,
                stdout=output,
                stderr=output,
                env=environment,
                start_new_session=True,
            )
        self.pid = self.popen.pid

    @property
    def output(self):
        return self.log.read_text(errors="replace")

    def events(self, job_id=None):
        """The log's JSON lines: all, or those about one job."""
        lines = [json.loads(line) for line in self.output.split("\n")[:-1] if line.startswith("{")]
        return [line for line in lines if job_id in (None, line.get("job"))]

    def says(self, pattern, seconds=PATIENCE):
        def found():
            ended = self.popen.poll() is not None
            match = re.search(pattern, self.output)
            assert match or not ended, f"ended without saying {pattern!r}:\n{self.output}"
            return match

        return wait_for(found, repr(pattern), seconds)

    def descendants(self):
        """Command lines by process id, parents first."""
        processes, found, parents = living_processes(), {}, [self.pid]
        while parents:
            children = {pid: line for pid, (parent, line) in processes.items() if parent in parents}
            found |= children
            parents = list(children)
        return found

    def signal(self, number):
        """To the whole group, as a terminal sends Ctrl-C."""
        with suppress(ProcessLookupError):
            os.killpg(self.pid, number)

    def kill(self):
        if self.popen.poll() is None:
            for pid in (self.pid, *self.descendants()):
                with suppress(ProcessLookupError):
                    os.kill(pid, signal.SIGKILL)
        self.popen.wait()

    def stop(self):
        """SIGTERM to the process alone, as a container gets it. Gives the exit status."""
        self.popen.terminate()
        return self.popen.wait(60)


class Stack:
    """Keyword arguments are environment variables for every process, such as LOCOROSTER_API_KEYS."""

    def __init__(self, folder, **environment):
        self.folder = folder
        self.data_dir = folder / "data"
        self.environment = clean_environment(**environment)
        self.url = self.redis_url = self._server = None
        self.processes = []
        self._cleanup = ExitStack()
        key = environment.get("LOCOROSTER_API_KEYS", "").split(",")[0]
        headers = {"Authorization": f"Bearer {key}"} if key else {}
        # No kept connections: one could be to an API that a test has since stopped.
        fresh = httpx.Limits(max_keepalive_connections=0)
        self.http = httpx.Client(headers=headers, timeout=60, trust_env=False, limits=fresh)
        self._cleanup.callback(self.http.close)

    def __enter__(self):
        return self

    def __exit__(self, failure, *_):
        for process in reversed(self.processes):
            process.kill()
            if failure:
                print(f"--- {process.log.name}\n{process.output}")
        self._cleanup.close()

    def start(self, name, command, **environment):
        log = self.folder / f"{len(self.processes)}-{name}.log"
        self.processes.append(Process(command, log, {**self.environment, **environment}))
        return self.processes[-1]

    def connect(self, process):
        """Point `url` and `http` at the address that a process says it listens on."""
        self.http.base_url = self.url = process.says(r'Listening on (http://[^\s"]+)[\s"]')[1]
        return process

    def serve(self, *arguments, workers=1, wait=True):
        options = ["--port=0", f"--workers={workers}", f"--data-dir={self.data_dir}", *arguments]
        process = self.connect(self.start("serve", [*LOCOROSTER, "serve", *options]))
        if wait:
            process.says(r"Ready\.")
        return process

    def start_redis(self):
        """A server set up as the embedded one is. Started again, it has the same address and data."""
        if self._server is None:
            self._server = self._cleanup.enter_context(embedded_redis(self.data_dir))
        self.redis_url = self._server.url
        process = self.start("redis", [redis_binary(), *self._server.command[1:]])
        wait_for(self._redis_answers, "Redis")
        return process

    def start_api(self, *arguments):
        options = ["--port=0", "--processes=1", f"--redis-url={self.redis_url}", *arguments]
        return self.connect(self.start("api", [*LOCOROSTER, "api", *options]))

    def start_worker(self, *arguments, wait=True):
        process = self.start("worker", [*LOCOROSTER, "worker", f"--redis-url={self.redis_url}", *arguments])
        if wait:
            process.says("takes jobs")
        return process

    def redis(self):
        return self._cleanup.enter_context(redis.Redis.from_url(self.redis_url, decode_responses=True))

    def submit(self, problem, kind="roster", **options):
        """Gives the job's id."""
        reply = self.http.post("/v1/jobs", json={"kind": kind, "problem": problem, "options": options})
        assert reply.status_code == 202, reply.text
        return reply.json()["id"]

    def job(self, job_id):
        return self.http.get(f"/v1/jobs/{job_id}").raise_for_status().json()

    def result(self, job_id):
        return self.http.get(f"/v1/jobs/{job_id}/result").raise_for_status().json()

    def cancel(self, job_id):
        return self.http.post(f"/v1/jobs/{job_id}/cancel").raise_for_status().json()

    def metrics(self):
        """Values by name without its prefix, followed by any label's value: `jobs_ended_total failed`."""
        families = text_string_to_metric_families(self.http.get("/metrics").raise_for_status().text)
        return {
            " ".join([sample.name.removeprefix("locoroster_"), *sample.labels.values()]): sample.value
            for family in families
            for sample in family.samples
        }

    def job_when(self, job_id, condition, seconds=PATIENCE):
        return wait_for(lambda: condition(job := self.job(job_id)) and job, f"job {job_id}", seconds)

    def finished(self, job_id, seconds=PATIENCE):
        return self.job_when(job_id, lambda job: job["status"] in FINAL, seconds)

    def _redis_answers(self):
        with suppress(redis.RedisError), redis.Redis.from_url(self.redis_url) as client:
            return client.ping()
        return False
