"""One attempt at one island of a job, from its claim to its release."""

import logging
import random
import threading
from dataclasses import replace

from locoroster import solving
from locoroster.errors import InputError
from locoroster.jobs.ledger import Ledger
from locoroster.jobs.records import Attempt, Ending
from locoroster.requests.request import Request, load_request
from locoroster_worker.lease import Lease
from locoroster_worker.release import release
from locoroster_worker.reporter import Reporter

log = logging.getLogger(__name__)


def run_attempt(ledger: Ledger, attempt: Attempt, stopping: threading.Event) -> None:
    log.info("Attempt started", extra=attempt.labels)
    # The lease is kept up through the release, which may have to wait for Redis.
    with Lease(ledger, attempt) as lease:
        ending = None
        try:
            ending = _search(lease, stopping)
        except InputError as refusal:
            ending = Ending("failed", lease.report, error=str(refusal))
        except Exception as fault:
            log.exception("The search broke down", extra=attempt.labels)
            cause = f"The search broke down ({type(fault).__name__}): see the worker's log."
            ending = Ending("failed", lease.report, error=cause)
        finally:
            lease.stop_reporting()
            # With no ending, the process was told to exit in the middle of the search.
            release(ledger, attempt, ending or Ending("queued", lease.report), stopping)


def _search(lease: Lease, stopping: threading.Event) -> Ending:
    attempt = lease.attempt
    request = load_request(attempt.body)
    reporter = Reporter(lease, request.options, stopping)
    result = solving.run(_on_island(request, attempt.island), reporter, attempt.checkpoint)
    report, reason = reporter.last_report(result), result["search"]["stopped"]
    if reason == "cancelled" and reporter.out_of_time:
        reason = "time_limit"
    # The ledger knows why a search was stopped from outside, and whether the job goes on.
    return Ending("queued", report) if reason == "cancelled" else Ending("succeeded", report, reason)


def _on_island(request: Request, island: int) -> Request:
    """Island 0 keeps the job's seed. Adding to it would have seed 1's islands repeat those of seed 2."""
    if island == 0:
        return request
    seed = random.Random(f"{request.options.seed}/{island}").getrandbits(48)
    return replace(request, options=replace(request.options, seed=seed, seeks_proof=False))
