"""`locoroster solve`: a search in this process."""

from pathlib import Path
from typing import Any

import click

from locoroster.ga.monitor import Document
from locoroster.public.library import search_here
from locoroster.public.watching import CallbackMonitor, StopRequest
from locoroster.requests.request import load_request
from locoroster_cli.outcome import deliver
from locoroster_cli.progress_bar import ProgressBar
from locoroster_cli.search_options import faults_named_by_flag, request_body, search_arguments


class TerminalMonitor(CallbackMonitor):
    def __init__(self, bar: ProgressBar, stop: StopRequest) -> None:
        super().__init__(bar.show, stop)
        self._bar = bar

    def should_stop(self) -> bool:
        if stopping := super().should_stop():
            self._bar.say_stopping()
        return stopping


@click.command()
@search_arguments
@click.option(
    "--verbose", is_flag=True, help="Also tell what each part of the search did, on standard error."
)
def solve(output: Path | None, as_json: bool, verbose: bool, **arguments: Any) -> None:
    """Solve the problem in FILE here, with no service.

    Ctrl-C stops the search and keeps the best so far.
    """
    body = request_body(**arguments)
    with faults_named_by_flag():
        result = run_here(body)
    for each in result["search"].get("operators", ()) if verbose else ():
        told = f"{each['name']}: {each['children']} made, {each['gains']} a new best, {each['seconds']:.1f} s"
        click.echo(told, err=True)
    deliver(result, output, as_json, arguments["inputs"])


def run_here(body: Document) -> Document:
    request = load_request(body)
    with ProgressBar(body["options"]) as bar, StopRequest(armed=False) as stop:
        bar.show({"phase": "compiling"})
        return search_here(request, TerminalMonitor(bar, stop))
