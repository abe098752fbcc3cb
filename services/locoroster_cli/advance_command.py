"""`locoroster advance`: a roster carried forward to now, with what has happened."""

import re
import shlex
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import Any, cast

import click

import locoroster
from locoroster.errors import Fault, InputError, refusal
from locoroster.exporting import json_bytes
from locoroster.ga.monitor import Document
from locoroster.messages import Message
from locoroster.requests.json_input import read_json
from locoroster.schemas.advance import DEFAULT_DAYS, EVENT_FIELDS
from locoroster.schemas.times import parse_time
from locoroster_cli.files import FILE, read_problem, read_roster, write_bytes
from locoroster_cli.flag_faults import faults_named_by_own_flags
from locoroster_cli.inputs import Inputs, input_arguments, print_warnings, writable
from locoroster_cli.search_options import json_option
from locoroster_cli.tables import table
from locoroster_cli.terminal import open_console

_NUMBERS, _SWITCHES = ("minutes", "km", "units"), ("inspected", "left")
_FORMS = "\n".join(
    " ".join(
        [f"  {kind}", *map(str.upper, needed), *(f"[{n if n in _SWITCHES else n.upper()}]" for n in optional)]
    )
    for kind, (needed, optional) in EVENT_FIELDS.items()
)


@click.command(
    epilog=f"\b\nAn EVENT is one of these, in quotes. A field may also be given as name=VALUE.\n{_FORMS}"
)
@input_arguments
@click.argument("roster", type=FILE)
@click.option("--to", required=True, metavar="TIME", help="Now, as YYYY-MM-DDTHH:MM.")
@click.option(
    "--days", type=int, metavar="N", help=f"Dates of a repeating timetable. Default: {DEFAULT_DAYS}."
)
@click.option(
    "-e", "--event", "events", multiple=True, metavar="EVENT", help="What has happened. Repeat for more."
)
@click.option(
    "--timetable", type=FILE, help="A repeating problem, from which to top a dated one up to --days."
)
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
    happened = [_event(text, f"--event {text!r}") for text in events]
    if timetable is not None:
        options["timetable"] = read_problem(timetable)
    if timetable_roster is not None:
        options["timetable_roster"] = read_roster(timetable_roster)
    try:
        with faults_named_by_own_flags():
            left = locoroster.advance(inputs.problem, inputs.read_roster(roster), events=happened, **options)
    except InputError as error:
        raise InputError(_named_by_event(fault, events) for fault in error.faults) from None
    print_warnings(
        _named_by_event(Fault(each["path"], each["message"]), events) for each in left.get("warnings", ())
    )
    for path, part in ((output, left["problem"]), (rest, left["start_from"])):
        if path is not None:
            write_bytes(json_bytes(dict(part)), path)
    if as_json:
        click.echo(json_bytes(dict(left)), nl=False)
    else:
        headers = ["Locomotive", "Depot", "Type", "At", "Free from", "Km since inspection>", "Next train"]
        open_console().print(table("Locomotives", headers, _rows(dict(left))))
        click.echo(f"Trains left: {sum(train.get('units') != 0 for train in left['problem']['trains']):,}.")


def _require_new_files(*paths: Path | None) -> None:
    """The first two are written, and may be none of the others."""
    for number, path in enumerate(paths[:2]):
        if path is not None and any(
            other and other.resolve() == path.resolve() for other in paths[number + 1 :]
        ):
            raise refusal(str(path), Message("given_twice"))


def _event(text: str, path: str) -> Any:
    """From words like `late 401 25`, or from JSON."""
    if text.lstrip().startswith("{"):
        return read_json(text.encode(errors="replace"), path)
    try:
        kind, *words = shlex.split(text) or [""]
    except ValueError as error:
        raise refusal(path, Message("other", cause=f"{error}.")) from None
    event: Document = {"event": kind}
    names = [name for part in cast(Document, EVENT_FIELDS).get(kind, ()) for name in part]
    for word in words if names else ():
        name, equals, value = word.partition("=")
        if word in _SWITCHES and word in names:
            event[word] = True
        elif equals and name in names:
            event[name] = _value(name, value)
        elif unset := [name for name in names if name not in event]:
            event[unset[0]] = _value(unset[0], word)
        else:
            raise refusal(path, Message("too_many_words", event=kind))
    return event


def _value(name: str, word: str) -> object:
    if name in _NUMBERS and re.fullmatch(r"-?[0-9]+(\.[0-9]+)?", word):
        return float(word)
    return word.split(",") if name == "types" else word


def _named_by_event(fault: Fault, events: Sequence[str]) -> Fault:
    if match := re.fullmatch(r"events\[(\d+)\]\.?(.*)", fault.path):
        return Fault(", ".join(filter(None, (f"--event {events[int(match[1])]!r}", match[2]))), fault.message)
    return fault


def _rows(left: Document) -> Iterator[list[object]]:
    next_train = {
        duty["locomotive"]: duty["trains"][0] for duty in left["start_from"]["duties"][::-1] if duty["trains"]
    }
    names = {station["id"]: station.get("name") for station in left["problem"].get("stations", ())}
    for each in left["problem"]["locomotives"]:
        has_failed = "until" in each and parse_time(each["until"]).seconds <= parse_time(each["from"]).seconds
        yield [
            *(each[key] for key in ("id", "depot", "type")),
            names.get(each["station"]) or each["station"],
            "out of service" if has_failed else each["from"].replace("T", " "),
            f"{each.get('km', {}).get('inspection', 0):,.1f}",
            next_train.get(each["id"], ""),
        ]
