"""`locoroster tradeoff`: what each further locomotive buys."""

import sys
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import Any

import click

from locoroster.analysis.tradeoff import Measure, tradeoff
from locoroster.analysis.tradeoff_chart import tradeoff_chart
from locoroster.errors import refusal
from locoroster.exporting import json_bytes
from locoroster.ga.monitor import Document
from locoroster.messages import Message
from locoroster.requests.request import load_request
from locoroster_cli.exit_status import ExitStatus
from locoroster_cli.files import FILE, write_bytes
from locoroster_cli.inputs import writable
from locoroster_cli.search_options import faults_named_by_flag, request_body, search_arguments_for_many
from locoroster_cli.solve_command import run_here
from locoroster_cli.tables import table
from locoroster_cli.terminal import open_console


@click.command("tradeoff")
@search_arguments_for_many
@click.option(
    "--buffer",
    type=click.FloatRange(0, 24 * 60, min_open=True),
    metavar="MINUTES",
    help="Trade the fleet against connections with less to spare than this, and not against light km.",
)
@click.option("--searches", type=click.IntRange(2, 100), default=7, metavar="N", help="At most. Default: 7.")
@click.option("-o", "--output", type=FILE, callback=writable, help="Also draw it, as SVG.")
def draw_tradeoff(
    buffer: float | None, searches: int, output: Path | None, as_json: bool, **arguments: Any
) -> None:
    """Find what each further locomotive buys for the problem in FILE: fewer light km, or longer buffers.

    The time limit is each search's. Ctrl-C stops and prints what there is.
    """
    body = request_body(**arguments)
    if body["kind"] != "roster":
        raise refusal("", Message("tradeoff_needs_roster"))
    if output is not None and output.suffix.lower() != ".svg":
        raise refusal(str(output), Message("must_be_svg"))
    measure: Measure = "tight_minutes" if buffer else "light_km"
    with faults_named_by_flag():
        load_request(body)
        problem = body["problem"]
        if buffer:
            problem = {**problem, "rules": {**problem["rules"], "buffer_minutes": buffer}}
        points = tradeoff(problem, measure, searches, _search, body["options"])
    label = f"Minutes short of a {buffer:g}-minute buffer" if buffer else "Light km"
    if as_json:
        click.echo(json_bytes({"measure": measure, "points": points}), nl=False)
    else:
        headers = [
            "Locomotives>",
            f"{label}>",
            "Saved by each>",
            *["Light km>"] * bool(buffer),
            "Delay passed on>",
        ]
        headers += [*["Cost>"] * ("cost" in points[0]), "Uncovered>", "Proven"]
        open_console().print(table("What one more locomotive buys", headers, _rows(points, measure)))
    if output is not None:
        write_bytes(tradeoff_chart(points, measure, label, problem.get("name", "")).encode(), output)
    sys.exit(ExitStatus.UNSOLVED if points[0]["uncovered"] else ExitStatus.DONE)


def _search(problem: Document, **options: Any) -> Document:
    click.echo(f"With a locomotive priced at {problem['costs']['locomotive']:,g}:", err=True)
    return run_here({"problem": problem, "options": options})


def _rows(points: Sequence[Document], measure: Measure) -> Iterator[list[object]]:
    for before, point in zip([None, *points], points, strict=False):
        saved = before and (before[measure] - point[measure]) / (point["locomotives"] - before["locomotives"])
        yield [
            point["locomotives"],
            f"{point[measure]:,.1f}",
            f"{saved:,.1f}" if saved else "",
            *[f"{point['light_km']:,.1f}"] * (measure != "light_km"),
            f"{point['passed_minutes']:,.1f}",
            *([f"{point['cost']:,.2f}"] if "cost" in point else []),
            point["uncovered"],
            "yes" if point["optimal"] else "no",
        ]
