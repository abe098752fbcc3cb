"""`locoroster submit`: a search on a running service."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import Any

import click

from locoroster.client import Client, JobError, ServiceError
from locoroster.client.jobs import DEFAULT_URL, follow_all, result_or_none
from locoroster.documents import Job
from locoroster.errors import Fault, InputError
from locoroster.ga.monitor import Document
from locoroster.public.watching import StopRequest
from locoroster_cli.exit_status import ExitStatus
from locoroster_cli.outcome import deliver
from locoroster_cli.progress_bar import ProgressBar
from locoroster_cli.search_options import faults_named_by_flag, request_body, search_arguments
from locoroster_cli.terminal import plain

_FLAGS = {"url": "--url", "api_key": "--api-key"}


class _Unreachable(click.ClickException):
    exit_code = ExitStatus.UNREACHABLE


def service_options(command: Callable[..., None]) -> Callable[..., None]:
    url = click.option(
        "--url", default=DEFAULT_URL, envvar="LOCOROSTER_URL", show_default=True, show_envvar=True
    )
    key = click.option(
        "--api-key", envvar="LOCOROSTER_API_KEY", show_envvar=True, help="If the service asks for one."
    )
    return url(key(command))


@click.command()
@search_arguments
@click.option("--islands", type=int, metavar="N", help="Spread the job over N workers.")
@service_options
def submit(url: str, api_key: str | None, output: Path | None, as_json: bool, **arguments: Any) -> None:
    """Send the problem in FILE to a service, show progress and print the result.

    Ctrl-C cancels the job and keeps the best so far.
    """
    with faults_named_by_flag():
        result = run_job(request_body(**arguments), url, api_key)
    deliver(result, output, as_json, arguments["inputs"])


def run_job(body: Document, url: str, api_key: str | None = None) -> Document:
    """Submits `body`, follows the job to its end and gives its result."""
    (result,) = run_jobs([body], url, api_key)
    if result is None:
        raise click.ClickException("the job was cancelled before it had a result")
    return result


def run_jobs(bodies: Sequence[Document], url: str, api_key: str | None) -> list[Document | None]:
    """Submits all at once, so that they share the workers. None for one cancelled with no result."""
    bar = ProgressBar(bodies[0]["options"])
    stop = StopRequest(armed=True)

    def show(job: Job) -> None:
        if stop.made:
            bar.say_stopping()
        if job["status"] == "queued":
            bar.wait("Waiting for a worker (a new one first compiles the search)")
        elif job["progress"]:
            bar.show(job["progress"])

    def show_outage() -> None:
        bar.wait("The service is busy or does not answer; trying again")

    with told_as_a_command({}), Client(url, api_key or "", on_retry=show_outage) as client, bar:
        jobs = [client.submit(body["problem"], **body["options"]) for body in bodies]
        with stop:
            for job in jobs:
                bar.say(f"Job {client.url}/v1/jobs/{job['id']}")
            jobs = follow_all(client, jobs, show, stop)
        return [result_or_none(client, job) for job in jobs]


@contextmanager
def told_as_a_command(own_flags: Mapping[str, str]) -> Iterator[None]:
    flags = {**_FLAGS, **own_flags}
    try:
        yield
    except InputError as error:
        raise InputError(Fault(flags.get(f.path, f.path), f.message) for f in error.faults) from None
    except ServiceError as error:
        raise _Unreachable(plain(error)) from None
    except JobError as error:
        raise click.ClickException(plain(error)) from None
