"""Hands a result or a check to the user: the file, the screen and the exit status."""

import sys
from collections.abc import Iterator
from pathlib import Path
from typing import NoReturn

import click

from locoroster.errors import Fault
from locoroster.exporting import json_bytes
from locoroster.ga.monitor import Document
from locoroster.messages import Message, document_in
from locoroster.railway.costs import COST_PARTS
from locoroster.results.result_reading import cost_gap, counted
from locoroster_cli.exit_status import ExitStatus
from locoroster_cli.inputs import Inputs
from locoroster_cli.tables import roster_tables, table
from locoroster_cli.terminal import open_console, plain

_STOPPED = {
    "optimal": "proved optimal",
    "rest_optimal": "the duties that are not locked cannot be bettered by themselves",
    "given": "nothing to search for",
    "unsatisfiable": "proved unsatisfiable",
    "time_limit": "time limit reached",
    "max_generations": "generation limit reached",
    "cancelled": "cancelled",
}


def deliver(result: Document, output: Path | None, as_json: bool, inputs: Inputs) -> NoReturn:
    try:
        if output is not None:
            inputs.write(inputs.with_warnings(result), output)
    finally:
        # Also when the file could not be written: the search's work must not be lost.
        result, whole = (document_in(inputs.lang, each) for each in (result, inputs.with_warnings(result)))
        _print_warnings(result)
        if as_json:
            click.echo(json_bytes(whole), nl=False)
        elif "assignment" in result:
            _print_assignment(result)
        else:
            _print_roster(result, _result_lines(result))
    solved = result["satisfied" if "assignment" in result else "complete"]
    sys.exit(ExitStatus.DONE if solved else ExitStatus.UNSOLVED)


def deliver_check(check: Document, output: Path | None, as_json: bool, inputs: Inputs) -> NoReturn:
    if output is not None:
        inputs.write(inputs.with_warnings(check), output)
    check, whole = (document_in(inputs.lang, each) for each in (check, inputs.with_warnings(check)))
    _print_warnings(check)
    if as_json:
        click.echo(json_bytes(whole), nl=False)
    else:
        _print_roster(check, _check_lines(check))
    sys.exit(ExitStatus.DONE if check["valid"] else ExitStatus.UNSOLVED)


def _print_warnings(document: Document) -> None:
    for warning in document.get("warnings", ()):
        click.echo(f"warning: {plain(Fault(warning['path'], warning['message']))}", err=True)


def search_line(result: Document) -> str:
    search = result["search"]
    generations = _counted(search["generations"], "generation")
    return (
        f"Search: {search['algorithm']}, seed {search['seed']}, {generations} "
        f"in {search['seconds']:.1f} s; {_STOPPED.get(search['stopped'], search['stopped'])}."
    )


def _print_roster(roster: Document, verdict: Iterator[str]) -> None:
    """The verdict comes last, where it is still on the screen after a long roster."""
    if roster["duties"]:
        open_console().print(*roster_tables(roster))
    locomotives = _counted(roster["locomotives"], "locomotive")
    duties = _counted(roster["duty_count"], "duty", "duties")
    click.echo(f"{locomotives}, {duties}, {roster['km']:,.1f} km ({roster['light_km']:,.1f} km light).")
    for line in (*_further_totals(roster), *verdict):
        click.echo(plain(line))


def _further_totals(roster: Document) -> Iterator[str]:
    labels = {
        "dead_km": "Km dead",
        "tight_minutes": "Tight minutes",
        "irregular_connections": "Irregular connections",
        "couplings": "Couplings",
    }
    if totals := [f"{label}: {roster[key]:,}." for key, label in labels.items() if roster.get(key)]:
        yield " ".join(totals)
    if "cost" in roster:
        yield f"Cost: {roster['cost']:,.2f}"
        parts = roster["cost_parts"]
        yield from (
            f"  {Message(f'priced_{key}')}: {parts[key]:,.2f}" for key in COST_PARTS if parts.get(key)
        )


def _bound_lines(result: Document) -> Iterator[str]:
    bound = result.get("bound") or {}
    if result["optimal"] and result["objective"] == "cost":
        yield "Optimal: no roster that covers as many runs costs less."
    elif result["optimal"]:
        which = (
            "no roster" if result["complete"] else "no roster covers more runs, and none that covers as many"
        )
        yield f"Optimal: {which} has fewer {counted(result)}, or as many and fewer km."
    elif gap := cost_gap(result):
        yield f"Proven lower limit on cost: {bound['cost']:,.2f}."
        yield f"No roster that covers as many runs saves more than {gap[0]:,.2f} ({gap[1]:.2%})."
    elif bound.get("count") is not None:
        least_km = f"; with as many as here, {bound['km']:,.1f} km" if bound.get("km") is not None else ""
        yield f"Proven lower limit on {counted(result)}: {bound['count']:,}{least_km}."


def _result_lines(result: Document) -> Iterator[str]:
    yield search_line(result)
    yield from _bound_lines(result)
    if (proof := result.get("fleet_proof")) and result["complete"] and proof["kind"] not in ("bound", "none"):
        yield proof["message"]
    if changes := result.get("changes"):
        removed, added = len(changes["removed"]), len(changes["added"])
        yield f"Connections: {changes['kept']} kept, {removed} removed, {added} added."
        yield from (each["message"] for each in changes.get("locomotives", ()))
        for verb in () if "locomotives" in changes else ("removed", "added"):
            yield from (f"  {verb}: {before} to {after}" for before, after in changes[verb])
    if not result["complete"]:
        yield f"Incomplete: {_counted(len(result['unassigned']), 'run')} left uncovered."
        yield from (f"  {run['train']}: {run['message']}" for run in result["unassigned"])
    if shortfall := result.get("shortfall"):
        yield shortfall["message"]


def _print_assignment(result: Document) -> None:
    if not result["proved_unsatisfiable"]:
        open_console().print(table("Assignment", ["Variable", "Value>"], result["assignment"].items()))
    for line in _assignment_lines(result):
        click.echo(plain(line))


def _assignment_lines(result: Document) -> Iterator[str]:
    yield search_line(result)
    if result["proved_unsatisfiable"]:
        yield f"There is no solution. {result['proof']['message']}"
    elif not result["satisfied"]:
        violated = _counted(len(result["violated"]), "constraint")
        yield f"No solution found, though one may exist: {violated} violated."
        for each in result["violations"]:
            yield f"  constraints[{each['constraint']}]: {each['name'] or each['type']}"
    else:
        yield "Every constraint is satisfied."
        if result["objective"] is not None:
            yield f"Objective: {result['objective']:,}, {'' if result['optimal'] else 'not '}proved optimal."


def _check_lines(check: Document) -> Iterator[str]:
    if check["valid"]:
        yield f"Valid, counting {counted(check)}."
    else:
        yield f"Invalid, counting {counted(check)}: {_counted(len(check['violations']), 'violation')}."
        yield from (f"  {violation['rule']}: {violation['message']}" for violation in check["violations"])


def _counted(number: int, one: str, many: str = "") -> str:
    return f"{number:,} {one if number == 1 else many or one + 's'}"
