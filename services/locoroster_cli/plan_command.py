"""`locoroster plan`: the plans in force on a running service."""

import sys
from collections.abc import Callable, Iterable, Sequence
from functools import wraps
from http import HTTPStatus
from pathlib import Path
from typing import Any, cast

import click

from locoroster.client import Client, ServiceError
from locoroster.client.plans import export_lines, import_file
from locoroster.documents import Plan
from locoroster.errors import Fault, InputError, refusal
from locoroster.exporting import json_bytes
from locoroster.messages import LANGUAGES, Language, Message, message_of
from locoroster.schemas.advance import DEFAULT_DAYS
from locoroster.schemas.fields import Nearest
from locoroster_cli import plan_tables
from locoroster_cli.event_words import EPILOG, events_option, named_by_event, read_events
from locoroster_cli.exit_status import ExitStatus
from locoroster_cli.files import FILE, STANDARD_INPUT, read_problem, read_roster, write_bytes, write_result
from locoroster_cli.inputs import print_warnings, writable
from locoroster_cli.search_options import json_option
from locoroster_cli.submit_command import service_options, told_as_a_command

Command = Callable[..., None]

_REFUSED = (HTTPStatus.NOT_FOUND, HTTPStatus.CONFLICT, HTTPStatus.PRECONDITION_FAILED)
_FLAGS = {name: f"--{name}" for name in ("to", "from", "days", "job", "by", "note")}

_version_option = click.option("--version", type=int, metavar="N", help="An earlier version.")
_job_option = click.option("--job", metavar="ID", help="A job on the service, in place of the files.")
_days_option = click.option(
    "--days", type=int, metavar="N", help=f"Dates to keep laid out. Default: {DEFAULT_DAYS}."
)


@click.group()
def plan() -> None:
    """Keep the plan in force on a service: what has happened, what is to be done, and its history.

    \b
      locoroster plan create West timetable.json roster.json --from 2027-06-07
      locoroster plan events West --to 2027-06-07T09:30 -e 'failed E200-3'
      locoroster plan propose West
      locoroster plan accept West

    PLAN is a plan's name or id.
    """


def _subcommand(
    name: str, *options: Callable[[Command], Command], **settings: Any
) -> Callable[[Command], Command]:
    """The function gets a client, and in place of a PLAN that plan."""

    def decorate(function: Command) -> Command:
        @wraps(function)
        def connected(url: str, api_key: str | None, **arguments: Any) -> None:
            with told_as_a_command(_FLAGS), Client(url, api_key or "") as client:
                try:
                    if "plan" in arguments:
                        arguments["plan"] = _found(client, arguments["plan"], arguments.pop("seen", None))
                    function(client, **arguments)
                except ServiceError as error:
                    if error.status not in _REFUSED:
                        raise
                    raise refusal("", Message("other", cause=str(error))) from None

        command: Command = service_options(connected)
        for option in reversed(options):
            command = option(command)
        return plan.command(name, **settings)(command)

    return decorate


def _signed(command: Command) -> Command:
    command = click.option("--note", metavar="TEXT", help="Why, for the history.")(json_option(command))
    return click.option("--by", metavar="NAME", help="Who, for the history.")(command)


_PLAN = click.argument("plan")
_SEEN = click.option(
    "--if-version", "seen", type=int, metavar="N", help="Refuse if this is no longer the latest version."
)
_CHANGE = (_PLAN, _SEEN, _signed)
_FILES = (
    click.argument("problem", type=FILE, required=False),
    click.argument("roster", type=FILE, required=False),
)
_OUTPUT = click.option("-o", "--output", type=FILE, callback=writable, help="Write it to this file.")


def _found(client: Client, name: str, version: int | None) -> Plan:
    plans = list(client.plans())
    named = [each for each in plans if each["id"] == name] or [each for each in plans if each["name"] == name]
    if not named:
        raise refusal("PLAN", Nearest([each["name"] for each in plans]).unknown("plan", name))
    if len(named) > 1:
        raise refusal("PLAN", Message("plan_name_shared", ids=[each["id"] for each in named]))
    return named[0] if version is None else {**named[0], "version": version}


def _tell(document: Any, as_json: bool, show: Callable[[Any], None], events: Sequence[str] = ()) -> None:
    warnings: Iterable[Any] = document.get("warnings", ())
    print_warnings(named_by_event(Fault(each["path"], message_of(each)), events) for each in warnings)
    if as_json:
        click.echo(json_bytes(document), nl=False)
    else:
        show(document)


@_subcommand(
    "create",
    click.argument("name"),
    *_FILES,
    _job_option,
    click.option("--from", "start", metavar="TIME", help="The first now. A repeating roster needs it."),
    _days_option,
    _signed,
)
def create(
    client: Client, name: str, problem: Path | None, roster: Path | None, as_json: bool, **more: Any
) -> None:
    """Put ROSTER for PROBLEM in force, as a new plan."""
    _tell(client.create_plan(name, *_read(problem, roster), **more), as_json, plan_tables.show_plan)


def _read(problem: Path | None, roster: Path | None) -> tuple[Any, Any]:
    # As a path, a roster is matched to its problem's trains.
    duties = read_roster(roster) if roster == STANDARD_INPUT else roster
    return problem and read_problem(problem), duties


@_subcommand("list", json_option)
def list_plans(client: Client, as_json: bool) -> None:
    """List the plans, newest first."""
    _tell({"plans": list(client.plans())}, as_json, plan_tables.show_plans)


@_subcommand("show", _PLAN, json_option)
def show(client: Client, plan: Plan, as_json: bool) -> None:
    """Tell how PLAN stands, and where each locomotive is."""
    _tell(plan, as_json, plan_tables.show_plan)
    if not as_json:
        roster = client.plan_roster(plan, version=plan["version"])
        plan_tables.show_fleet(dict(client.plan_problem(plan, version=plan["version"])), dict(roster))
        plan_tables.show_violations(dict(roster))


@_subcommand("problem", _PLAN, _version_option, _OUTPUT, json_option)
def get_problem(client: Client, plan: Plan, version: int | None, output: Path | None, as_json: bool) -> None:
    """Give the problem that is left, as JSON."""
    data = json_bytes(dict(client.plan_problem(plan, version=version)))
    if output:
        write_bytes(data, output)
    if as_json or not output:
        click.echo(data, nl=False)


@_subcommand(
    "roster",
    _PLAN,
    _version_option,
    _OUTPUT,
    click.option("--depot", "depots", multiple=True, metavar="ID", help="Write only this depot's part."),
    click.option("--lang", type=click.Choice(LANGUAGES), default="en", help="Of the file."),
    json_option,
)
def get_roster(
    client: Client,
    plan: Plan,
    version: int | None,
    output: Path | None,
    depots: Sequence[str],
    lang: Language,
    as_json: bool,
) -> None:
    """Give the roster in force, as JSON or as the .xlsx, .csv or .svg file that -o names."""
    roster = dict(client.plan_roster(plan, version=version))
    if output:
        write_result(roster, output, lang, depots)
    if as_json or not output:
        click.echo(json_bytes(roster), nl=False)


@_subcommand("locomotive", _PLAN, click.argument("name"), _version_option, json_option)
def locomotive(client: Client, plan: Plan, name: str, version: int | None, as_json: bool) -> None:
    """Tell where a locomotive is, its clocks, what it has worked and what it is to work."""
    _tell(client.plan_locomotive(plan, name, version=version), as_json, plan_tables.show_locomotive)


@_subcommand(
    "events",
    *_CHANGE,
    click.option("--to", metavar="TIME", help="Now, as YYYY-MM-DDTHH:MM. Default: the plan's."),
    events_option,
    _days_option,
    epilog=EPILOG,
)
def report(
    client: Client, plan: Plan, to: str | None, events: Sequence[str], as_json: bool, **more: Any
) -> None:
    """Advance PLAN to now, and say what has happened."""
    with read_events(events) as happened:
        changed = client.report_events(plan, to or plan["now"], happened, **more)
    _tell(changed, as_json, plan_tables.show_plan, events)


@_subcommand(
    "propose",
    _PLAN,
    click.option("--time-limit", "time_limit_seconds", type=float, metavar="SECONDS", help="Of the search."),
    click.option("--max-generations", type=int, metavar="N", help="Stop after so many."),
    click.option("--seed", type=int, metavar="N", help="Of the random numbers."),
    json_option,
)
def propose(client: Client, plan: Plan, as_json: bool, **options: Any) -> None:
    """Find the repair that changes least, and read out its orders. Nothing in force changes."""
    job = client.wait(
        client.propose(plan, **{key: value for key, value in options.items() if value is not None})
    )
    result = {"job": job["id"], **client.result(job)}
    _tell(result, as_json, plan_tables.show_proposal)
    if not result["complete"]:
        sys.exit(ExitStatus.UNSOLVED)


@_subcommand("accept", *_CHANGE, click.argument("roster", type=FILE, required=False), _job_option)
def accept(
    client: Client, plan: Plan, roster: Path | None, job: str | None, as_json: bool, **signed: Any
) -> None:
    """Put the latest proposal in force, or ROSTER."""
    if roster is None and not (job := job or plan["proposal"]):
        raise refusal("PLAN", Message("no_proposal"))
    changed = client.accept(plan, job, roster=_read(None, roster)[1], **signed)
    _tell(changed, as_json, plan_tables.show_plan)


@_subcommand(
    "timetable",
    *_CHANGE,
    *_FILES,
    _job_option,
    click.option("--from", "start", required=True, metavar="TIME", help="Trains from then on are replaced."),
)
def revise(
    client: Client,
    plan: Plan,
    start: str,
    problem: Path | None,
    roster: Path | None,
    as_json: bool,
    **more: Any,
) -> None:
    """Revise the timetable to that of PROBLEM. The same trains keep their locomotives."""
    _tell(
        client.revise_timetable(plan, start, *_read(problem, roster), **more), as_json, plan_tables.show_plan
    )


@_subcommand(
    "history",
    _PLAN,
    click.option("--after", type=int, default=0, metavar="N", help="Only versions after this."),
    click.option("--wait", type=float, default=0, metavar="SECONDS", help="Wait for one, if there is none."),
    json_option,
)
def history(client: Client, plan: Plan, as_json: bool, **asked: Any) -> None:
    """Tell who changed PLAN, when and why."""
    _tell({"entries": list(client.plan_history(plan, **asked))}, as_json, plan_tables.show_history)


@_subcommand("revert", *_CHANGE, click.argument("version", type=int))
def revert(client: Client, plan: Plan, version: int, as_json: bool, **signed: Any) -> None:
    """Have VERSION again, as the next version."""
    _tell(client.revert_plan(plan, version, **signed), as_json, plan_tables.show_plan)


@_subcommand("delete", _PLAN)
def delete(client: Client, plan: Plan) -> None:
    """Remove PLAN and its history."""
    client.delete_plan(plan)


@_subcommand("export", _PLAN, click.argument("file", type=FILE, required=False), _OUTPUT)
def export(client: Client, plan: Plan, file: Path | None, output: Path | None) -> None:
    """Write PLAN with its history to FILE, or print it."""
    if (path := output or file) and path != STANDARD_INPUT:
        client.export_plan(plan, path)
    else:
        sys.stdout.writelines(export_lines(client, plan))


@_subcommand("import", click.argument("file", type=FILE), json_option)
def import_plan(client: Client, file: Path, as_json: bool) -> None:
    """Take a plan that was exported, with its history."""
    try:
        taken = (
            import_file(client, sys.stdin.buffer, "-") if file == STANDARD_INPUT else client.import_plan(file)
        )
    except InputError as error:
        raise InputError(Fault(each.path or str(file), each.message) for each in error.faults) from None
    _tell(cast(Any, taken), as_json, plan_tables.show_plan)
