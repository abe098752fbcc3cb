"""`locoroster compare`: what a problem needs as it is, and with each of some changes."""

import sys
from collections.abc import Iterator, Sequence
from typing import Any

import click

from locoroster.exporting import json_bytes
from locoroster.ga.monitor import Document
from locoroster.public.comparing import AS_GIVEN, case_bodies
from locoroster.results.result_reading import counted
from locoroster_cli.exit_status import ExitStatus
from locoroster_cli.search_options import faults_named_by_flag, request_body, search_arguments_for_many
from locoroster_cli.solve_command import run_here
from locoroster_cli.submit_command import run_jobs
from locoroster_cli.tables import table
from locoroster_cli.terminal import open_console, plain


@click.command()
@search_arguments_for_many
@click.option(
    "-c", "--change", "changes", multiple=True, required=True, metavar="CHANGE", help="Repeat for more cases."
)
@click.option("--url", help="Run the cases as jobs on this service, and not here.")
@click.option("--api-key", envvar="LOCOROSTER_API_KEY", show_envvar=True, help="If the service asks for one.")
def compare(
    changes: Sequence[str], url: str | None, api_key: str | None, as_json: bool, **arguments: Any
) -> None:
    """Solve the problem in FILE as it is and with each change, and print fleet, km and cost side by side.

    \b
      -c rules.turnaround_minutes=30,45,60      three cases
      -c 'depots[Kaohsiung].fleet.E200-=2'      two locomotives fewer
      -c 'rules.overnight=null; trains[401]=null'   one case with two removals

    The time limit is each case's. Ctrl-C stops and prints what there is.
    """
    with faults_named_by_flag():
        bodies = case_bodies(request_body(**arguments), changes)
    results = run_jobs(list(bodies.values()), url, api_key) if url else _run_locally(bodies)
    found = {name: result for name, result in zip(bodies, results, strict=False) if result is not None}
    if as_json:
        click.echo(json_bytes({"cases": [{"change": n, "result": r} for n, r in found.items()]}), nl=False)
    else:
        priced = any("cost" in result for result in found.values())
        headers = ["Case", "Locomotives>", "±>", "Duties>", "km>", "±>", *["Cost>", "±>"] * priced]
        headers += ["Uncovered>", "Proven"]
        rows = (_row(name, result, found.get(AS_GIVEN), priced) for name, result in found.items())
        open_console().print(table("What if", headers, rows))
    complete = len(found) == len(bodies) and all(result["complete"] for result in found.values())
    sys.exit(ExitStatus.DONE if complete else ExitStatus.UNSOLVED)


def _run_locally(bodies: dict[str, Document]) -> Iterator[Document]:
    for name, body in bodies.items():
        click.echo(f"Case: {plain(name)}", err=True)
        result = run_here(body)
        yield result
        if result["search"]["stopped"] == "cancelled":
            return


def _row(name: str, result: Document, base: Document | None, priced: bool) -> list[object]:
    # Rosters that cover different runs have no difference worth stating.
    other = base if base and base is not result and base["complete"] and result["complete"] else {}

    def figure(key: str, form: str) -> list[str]:
        if key not in result:
            return ["", ""]
        return [f"{result[key]:{form}}", f"{result[key] - other[key]:+{form}}" if key in other else ""]

    return [
        name,
        *figure("locomotives", "d"),
        result["duty_count"],
        *figure("km", ",.1f"),
        *figure("cost", ",.2f") * priced,
        len(result["unassigned"]),
        _proven(result),
    ]


def _proven(result: Document) -> str:
    if result["optimal"]:
        return "optimal"
    if result["objective"] == "cost":
        return f"costs at least {result['bound']['cost']:,.2f}"
    return f"at least {result['bound']['count']} {counted(result)}"
