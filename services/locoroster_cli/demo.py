"""`make demo`: the real service rosters the example over HTTP, beside the report's own roster."""

import re
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator
from contextlib import contextmanager
from itertools import zip_longest
from pathlib import Path

import click
from rich.table import Table

import locoroster
from locoroster.examples import TRA_53, TRA_53_PUBLISHED
from locoroster.ga.monitor import Document
from locoroster.own_python import child_environment
from locoroster_cli.exit_status import ExitStatus
from locoroster_cli.files import read_problem, read_roster
from locoroster_cli.outcome import search_line
from locoroster_cli.serving import LOCOROSTER
from locoroster_cli.submit_command import run_job
from locoroster_cli.tables import table
from locoroster_cli.terminal import open_console

_START_SECONDS = 120
_OBJECTIVES = {
    "duties": "the fewest duties, which is what the report counts",
    "locomotives": "the fewest locomotives that can work the timetable every day",
}


@click.command()
@click.option("--time-limit", default=10.0, show_default=True, help="Seconds for each of the two searches.")
def demo(time_limit: float) -> None:
    """Start the service, roster Taiwan Railway's 53 trains under both objectives, and stop it."""
    console = open_console()
    found = {}
    with _service() as url:
        for objective, meaning in _OBJECTIVES.items():
            console.print(f"\nSubmitting Taiwan Railway's 53 trains, for {meaning}.")
            options = {"time_limit_seconds": time_limit}
            found[objective] = run_job({"problem": read_problem(TRA_53, objective), "options": options}, url)
            console.print(search_line(found[objective]))

    published = locoroster.check(read_problem(TRA_53), read_roster(TRA_53_PUBLISHED))
    rosters = {"Published in 2000": published} | {f"Fewest {name}": each for name, each in found.items()}
    console.print()
    console.print(_side_by_side(rosters), _totals(rosters))
    for violation in published["violations"]:
        console.print(f"Run every day, the published roster breaks a limit: {violation['message']}")
    console.print("Next: `make serve`, or `.venv/bin/locoroster --help`.")
    sys.exit(ExitStatus.DONE if all(each["complete"] for each in found.values()) else ExitStatus.UNSOLVED)


@contextmanager
def _service() -> Iterator[str]:
    """A service of the demo's own: a free port, a temporary folder and none of the user's settings."""
    inherited = child_environment()
    environment = {name: value for name, value in inherited.items() if not name.startswith("LOCOROSTER_")}
    with tempfile.TemporaryDirectory(prefix="locoroster-") as folder:
        log = Path(folder, "serve.log")
        command = [*LOCOROSTER, "serve", "--port=0", "--workers=1", f"--data-dir={folder}"]
        click.echo("Starting Redis, the API and a worker.")
        with log.open("wb") as output:
            # In a group of its own, so that it outlives the Ctrl-C which asks it for the best so far.
            process = subprocess.Popen(command, env=environment, stderr=output, process_group=0)
        try:
            yield _announced_url(process, log)
        except click.ClickException:
            click.echo(log.read_bytes(), err=True)
            raise
        finally:
            process.terminate()
            process.wait()


def _announced_url(process: subprocess.Popen[bytes], log: Path) -> str:
    deadline = time.monotonic() + _START_SECONDS
    while process.poll() is None and time.monotonic() < deadline:
        if announced := re.search(rb"Listening on (http://\S+)\s", log.read_bytes()):
            return announced[1].decode()
        time.sleep(0.1)
    raise click.ClickException("the service did not start")


def _side_by_side(rosters: dict[str, Document]) -> Table:
    columns = [
        [f"{duty['depot'][0]}  {' '.join(duty['trains'])}" for duty in roster["duties"]]
        for roster in rosters.values()
    ]
    rows = ((number, *row) for number, row in enumerate(zip_longest(*columns, fillvalue=""), 1))
    return table("Each duty's depot (Nandiao or Kaohsiung) and trains", ["Duty>", *rosters], rows)


def _totals(rosters: dict[str, Document]) -> Table:
    rows = (
        (name, each["duty_count"], each["locomotives"], f"{each['km']:,.1f}", f"{each['light_km']:,.1f}")
        for name, each in rosters.items()
    )
    return table("Totals", ["Roster", "Duties>", "Locomotives>", "km>", "Light km>"], rows)


if __name__ == "__main__":
    demo(prog_name="python -P -m locoroster_cli.demo")
