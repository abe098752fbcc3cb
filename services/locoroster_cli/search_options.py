"""The arguments that `solve` and `submit` share, and the request that they make."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import Any, get_args

import click

from locoroster.errors import Fault, InputError, refusal
from locoroster.exporting import WRITERS
from locoroster.ga.monitor import Document
from locoroster.ga.options import Algorithm, Crossover, Options
from locoroster.messages import LANGUAGES, Message
from locoroster.railway.problem import Objective
from locoroster.requests.request import kind_of
from locoroster_cli.files import FILE, with_objective
from locoroster_cli.inputs import Command, Inputs, input_arguments, print_warnings, writable
from locoroster_cli.terminal import keep_language

objective_option = click.option(
    "--objective",
    type=click.Choice(get_args(Objective)),
    help="What to have least of, in place of the problem's own objective.",
)
output_option = click.option(
    "-o",
    "--output",
    type=FILE,
    callback=writable,
    help=f"Also write the result: as {', '.join(WRITERS)} by the suffix, or as GTFS blocks to a zip.",
)
lang_option = click.option(
    "--lang",
    type=click.Choice(LANGUAGES),
    default="en",
    is_eager=True,
    callback=keep_language,
    help="Of faults, reasons, violations and warnings, and of the file that -o writes.",
)
depot_option = click.option(
    "--depot", "depots", multiple=True, metavar="ID", help="Write only this depot to a table or a chart."
)
json_option = click.option("--json", "as_json", is_flag=True, help="Print JSON, and nothing else, on stdout.")

# The request's option, its flag, and how click reads it. The request's schema does the validating.
_SEARCH_FLAGS: dict[str, tuple[str, dict[str, Any]]] = {
    "algorithm": (
        "--algorithm",
        {"type": click.Choice(get_args(Algorithm)), "help": f"Default: {Options.algorithm}."},
    ),
    "seed": ("--seed", {"type": int, "metavar": "N", "help": f"Default: {Options.seed}."}),
    "time_limit_seconds": (
        "--time-limit",
        {
            "type": float,
            "metavar": "S",
            "help": f"Seconds of search. Default: {Options.time_limit_seconds:g}.",
        },
    ),
    "max_generations": (
        "--max-generations",
        {
            "type": int,
            "metavar": "N",
            "help": "Stop after N generations: the same seed gives the same result.",
        },
    ),
    "start_from": ("--start-from", {"type": FILE, "metavar": "ROSTER", "help": "Improve on this roster."}),
    "fewest_changes": (
        "--fewest-changes",
        {"is_flag": True, "help": "With --start-from: keep its connections rather than save km."},
    ),
    "threads": (
        "--threads",
        {"type": int, "metavar": "N", "help": f"Cores that one search may use. Default: {Options.threads}."},
    ),
    "population": ("--population", {"type": int, "metavar": "N", "help": "Individuals in the population."}),
    "offspring": (
        "--offspring",
        {"type": int, "metavar": "N", "help": "Children that may join a generation."},
    ),
    "mutation_rate": ("--mutation-rate", {"type": float, "metavar": "P", "help": "From 0 to 1."}),
    "crossover": (
        "--crossover",
        {"type": click.Choice(get_args(Crossover)), "help": "For the penalty and repair algorithms."},
    ),
}


def search_arguments(command: Command) -> Command:
    """Gives `command` the parameters `output` and `as_json`, and those of `request_body`."""
    return _decorated(command, output_option, lang_option, depot_option)


def search_arguments_for_many(command: Command) -> Command:
    """The same without `output`, for a command that has no one result to write."""
    return _decorated(command)


def _decorated(command: Command, *more: Callable[[Command], Command]) -> Command:
    decorators: list[Callable[[Command], Command]] = [
        input_arguments,
        objective_option,
        *(click.option(flag, name, default=None, **rest) for name, (flag, rest) in _SEARCH_FLAGS.items()),
        *more,
        json_option,
    ]
    for decorator in reversed(decorators):
        command = decorator(command)
    return command


def request_body(inputs: Inputs, objective: str | None, **flags: Any) -> Document:
    """The body of `POST /v1/jobs`. Options that were not given are left to their defaults."""
    document = with_objective(inputs.problem, objective)
    if objective and kind_of(document) == "csp":
        raise refusal("--objective", Message("rosters_only"))
    if inputs.imported.roster is not None and not inputs.imported.from_blocks:
        print_warnings([Fault("files", Message("roster_not_used"))])
    options = {name: value for name, value in flags.items() if value is not None}
    if "start_from" in options:
        options["start_from"] = inputs.read_roster(options["start_from"])
    return {"kind": kind_of(document), "problem": document, "options": options}


@contextmanager
def faults_named_by_flag() -> Iterator[None]:
    """Tells of `--time-limit`, which the user typed, rather than of `options.time_limit_seconds`."""
    flags = {f"options.{name}": flag for name, (flag, _) in _SEARCH_FLAGS.items()}
    try:
        yield
    except InputError as error:
        raise InputError(Fault(flags.get(f.path, f.path), f.message) for f in error.faults) from error
