"""`locoroster explain`: why not one locomotive fewer?"""

from pathlib import Path
from typing import Any, cast

import click

import locoroster
from locoroster.analysis.retimings import DEFAULT_SECONDS
from locoroster.exporting import json_bytes
from locoroster.ga.monitor import Document
from locoroster.results.result_reading import day_label
from locoroster_cli.files import FILE
from locoroster_cli.flag_faults import faults_named_by_own_flags
from locoroster_cli.inputs import Inputs, input_arguments
from locoroster_cli.search_options import faults_named_by_flag, json_option
from locoroster_cli.tables import table
from locoroster_cli.terminal import open_console, plain


@click.command()
@input_arguments
@click.argument("result", type=FILE)
@click.option(
    "--retime",
    "retime_minutes",
    type=int,
    default=0,
    metavar="MINUTES",
    help="Also find trains that would save a locomotive if moved by up to so much.",
)
@click.option(
    "--time-limit",
    "time_limit_seconds",
    type=float,
    default=DEFAULT_SECONDS,
    metavar="S",
    help=f"Seconds of search to confirm each. Default: {DEFAULT_SECONDS:g}.",
)
@json_option
def explain(inputs: Inputs, result: Path, as_json: bool, **options: Any) -> None:
    """Tell why RESULT, a roster for the problem in FILE, does not have one locomotive fewer."""
    with faults_named_by_own_flags(), faults_named_by_flag():
        found = cast(Document, locoroster.explain(inputs.problem, inputs.read_roster(result), **options))
    if as_json:
        click.echo(json_bytes(found), nl=False)
        return
    console = open_console()
    for group in found["fleet_proof"]["groups"]:
        title = (
            f"Under way or being coupled at {group['moment']}"
            if group["moment"]
            else "No two can share a locomotive"
        )
        headers = ["Train", "Day", "From", "Departure", "To", "Arrival", "Locomotives>"]
        console.print(table(title, headers, map(_train_row, group["trains"])))
    click.echo(plain(found["fleet_proof"]["message"]))
    if found.get("retimings"):
        headers = ["Move", "Locomotives>", "km>", "Light>"]
        console.print(
            table("Each of these alone saves a locomotive", headers, map(_retiming_row, found["retimings"]))
        )
    elif "retimings" in found:
        click.echo(
            f"No retiming of up to {options['retime_minutes']} minutes was found that saves a locomotive."
        )


def _train_row(train: Document) -> list[object]:
    return [
        train["train"],
        day_label(train),
        *(train[key] for key in ("from", "departure", "to", "arrival", "units")),
    ]


def _retiming_row(retiming: Document) -> list[object]:
    moves = (
        f"{each['id']} {abs(each['minutes'])} min {'later' if each['minutes'] > 0 else 'earlier'}, "
        f"at {each['departure']}"
        for each in retiming["trains"]
    )
    return [
        "; ".join(moves),
        retiming["locomotives"],
        f"{retiming['km']:,.1f}",
        f"{retiming['light_km']:,.1f}",
    ]
