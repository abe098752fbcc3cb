"""`locoroster delays`: how random delays pass through a roster."""

from pathlib import Path
from typing import Any

import click

import locoroster
from locoroster.exporting import json_bytes
from locoroster_cli.files import FILE
from locoroster_cli.flag_faults import faults_named_by_own_flags
from locoroster_cli.inputs import Inputs, input_arguments
from locoroster_cli.search_options import json_option
from locoroster_cli.tables import table
from locoroster_cli.terminal import open_console

_PERIODS = {"daily": "a day", "weekly": "a week", "once": "the plan"}


@click.command()
@input_arguments
@click.argument("roster", type=FILE)
@click.option("--share", type=float, metavar="P", help="Of the runs, those that lose time. Default: 0.2.")
@click.option(
    "--mean-minutes", type=float, metavar="M", help="What such a run loses on average. Default: 10."
)
@click.option("--trials", type=int, metavar="N", help="Default: 200.")
@click.option("--seed", type=int, metavar="N", help="Default: 0.")
@json_option
def delays(inputs: Inputs, roster: Path, as_json: bool, **options: Any) -> None:
    """Delay the trains of FILE at random, and measure what ROSTER's locomotives pass on to their next."""
    with faults_named_by_own_flags():
        trial = locoroster.delay_trial(inputs.problem, inputs.read_roster(roster), **options)
    if as_json:
        click.echo(json_bytes(dict(trial)), nl=False)
        return
    rows = [
        (
            each["before"],
            each["after"] + ", after an inspection" * each["inspection"],
            f"{each['spare_minutes']:,.0f}",
            f"{each['passed_minutes']:,.2f}",
            f"{each['share']:.0%}",
        )
        for each in trial["connections"]
    ]
    if rows:
        headers = ["From", "To", "Spare minutes>", "Minutes passed on>", "How often>"]
        open_console().print(table("Connections that pass on most", headers, rows))
    click.echo(
        f"In {_PERIODS[inputs.problem.get('horizon', 'daily')]}, on average over {trial['trials']:,} trials, "
        f"the trains lose {trial['own_minutes']:,.1f} minutes of their own.\n"
        f"Their locomotives pass on {trial['passed_minutes']:,.1f} minutes, "
        f"to {trial['late_departures']:,.1f} departures."
    )
