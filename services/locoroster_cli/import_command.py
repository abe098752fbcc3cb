"""`locoroster import`: a problem's JSON from the files that a railway has."""

from pathlib import Path

import click

from locoroster.errors import refusal
from locoroster.exporting import WRITERS, json_bytes
from locoroster.importing.importing import doubts_of
from locoroster.messages import Message
from locoroster_cli.files import FILE, write_bytes
from locoroster_cli.inputs import Inputs, input_arguments, print_warnings, writable


def _json_file(context: click.Context, parameter: click.Parameter, path: Path | None) -> Path | None:
    if path is not None and path.suffix[1:].lower() in {*WRITERS, "zip"} - {"json"}:
        raise click.BadParameter("import writes JSON; solve and check write the other formats")
    return None if path == Path("-") and parameter.name == "output" else writable(context, parameter, path)


@click.command("import")
@input_arguments
@click.option("-o", "--output", type=FILE, callback=_json_file, help="Write to this file, not to stdout.")
@click.option(
    "--roster-out", type=FILE, callback=_json_file, help="Write the files' own roster, such as GTFS blocks."
)
def import_files(inputs: Inputs, output: Path | None, roster_out: Path | None) -> None:
    """Turn tables, GTFS, NeTEx, CIF or Taiwan Railway's open data into a problem's JSON."""
    imported = inputs.imported
    print_warnings(doubts_of(imported))
    if roster_out is not None:
        if imported.roster is None:
            raise refusal("--roster-out", Message("no_roster_or_blocks"))
        write_bytes(json_bytes(imported.roster), roster_out)
        if imported.problem is None:
            return
    if output is None:
        click.echo(json_bytes(inputs.problem), nl=False)
    else:
        write_bytes(json_bytes(inputs.problem), output)
