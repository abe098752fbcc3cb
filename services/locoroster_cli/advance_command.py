"""`locoroster advance`: a roster carried forward to now, with what has happened."""

from collections.abc import Sequence
from pathlib import Path
from typing import Any

import click

import locoroster
from locoroster.errors import Fault, refusal
from locoroster.exporting import json_bytes
from locoroster.messages import Message
from locoroster.schemas.advance import DEFAULT_DAYS
from locoroster_cli.event_words import EPILOG, events_option, named_by_event, read_events
from locoroster_cli.files import FILE, read_problem, read_roster, write_bytes
from locoroster_cli.flag_faults import faults_named_by_own_flags
from locoroster_cli.inputs import Inputs, input_arguments, print_warnings, writable
from locoroster_cli.plan_tables import show_fleet
from locoroster_cli.search_options import json_option
from locoroster_cli.terminal import plain


@click.command(epilog=EPILOG)
@input_arguments
@click.argument("roster", type=FILE)
@click.option("--to", required=True, metavar="TIME", help="Now, as YYYY-MM-DDTHH:MM.")
@click.option(
    "--days", type=int, metavar="N", help=f"Dates of a repeating timetable. Default: {DEFAULT_DAYS}."
)
@events_option
@click.option("--timetable", type=FILE, help="A problem from which to top a dated one up to --days.")
@click.option(
    "--timetable-roster", type=FILE, help="Its roster, for the locomotives to follow on the new days."
)
@click.option("-o", "--output", type=FILE, callback=writable, help="Write the problem that is left, as JSON.")
@click.option("--rest", type=FILE, callback=writable, help="Write the rest of the roster, as JSON.")
@json_option
def advance(
    inputs: Inputs,
    roster: Path,
    events: Sequence[str],
    timetable: Path | None,
    timetable_roster: Path | None,
    output: Path | None,
    rest: Path | None,
    as_json: bool,
    **options: Any,
) -> None:
    """Carry ROSTER forward to a time: where each locomotive then is, and the problem that is left.

    \b
      locoroster advance day.json plan.json --to 2027-06-07T09:30 -e 'failed D2' -o now.json --rest rest.json
      locoroster solve now.json --start-from rest.json --fewest-changes
    """
    _require_new_files(output, rest, roster, timetable, timetable_roster)
    if timetable is not None:
        options["timetable"] = read_problem(timetable)
    if timetable_roster is not None:
        options["timetable_roster"] = read_roster(timetable_roster)
    with read_events(events) as happened, faults_named_by_own_flags():
        left = locoroster.advance(inputs.problem, inputs.read_roster(roster), events=happened, **options)
    print_warnings(
        named_by_event(Fault(each["path"], each["message"]), events) for each in left.get("warnings", ())
    )
    for path, part in ((output, left["problem"]), (rest, left["start_from"])):
        if path is not None:
            write_bytes(json_bytes(dict(part)), path)
    if as_json:
        click.echo(json_bytes(dict(left)), nl=False)
    else:
        show_fleet(dict(left["problem"]), dict(left["start_from"]))
        if "runs" in left:
            click.echo(plain(f"Taken to mean: {', '.join(left['runs'])}."))
        click.echo(f"Trains left: {sum(train.get('units') != 0 for train in left['problem']['trains']):,}.")


def _require_new_files(*paths: Path | None) -> None:
    """The first two are written, and may be none of the others."""
    for number, path in enumerate(paths[:2]):
        if path is not None and any(
            other and other.resolve() == path.resolve() for other in paths[number + 1 :]
        ):
            raise refusal(str(path), Message("given_twice"))
