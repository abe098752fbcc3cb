"""The arguments that say what to read, which every command with a timetable shares."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, replace
from functools import wraps
from pathlib import Path
from typing import Any

import click

from locoroster.errors import Fault, InputError, fault_document, refusal
from locoroster.exporting.gtfs_blocks import feed_with_blocks, require_blocks
from locoroster.ga.monitor import Document
from locoroster.importing.importing import Imported, import_files, import_roster
from locoroster.importing.options import load_import_options
from locoroster.importing.sources import with_subfolders
from locoroster.messages import Language, Message
from locoroster.requests.problem_reader import load_problem
from locoroster.requests.request import kind_of
from locoroster.results.depot_view import require_depots
from locoroster_cli.files import FILE, require_writable, sources, write_bytes, write_result
from locoroster_cli.terminal import print_faults

Command = Callable[..., None]

_FLAGS: dict[str, tuple[str, dict[str, Any]]] = {
    "date": ("--date", {"metavar": "YYYY-MM-DD", "help": "The day of a feed or a dated table."}),
    "week": ("--week", {"is_flag": True, "help": "Seven days from --date, or the busiest week."}),
    "until": ("--until", {"metavar": "YYYY-MM-DD", "help": "The days from --date to this one, dated."}),
    "routes": ("--route", {"multiple": True, "metavar": "NAMES", "help": "Only these routes."}),
    "route_types": (
        "--route-type",
        {"multiple": True, "metavar": "TYPES", "help": "Only these route types, such as 2 or rail."},
    ),
    "encoding": ("--encoding", {"metavar": "NAME", "help": "Of text files that are not Unicode."}),
    "columns": (
        "--column",
        {
            "multiple": True,
            "metavar": "HEADING=FIELD",
            "help": "What a table's column holds; no field, nothing.",
        },
    ),
    "drop_copies": ("--drop-copies", {"is_flag": True, "help": "Keep only the first of identical trains."}),
}


@dataclass
class Inputs:
    """What a command has read. Its warnings are printed as they arise, and kept for the result.

    `lang` and `depots` say how the result is to be written.
    """

    imported: Imported
    encoding: str | None = None
    lang: Language = "en"
    depots: Sequence[str] = ()
    files: Sequence[Path] = ()

    @property
    def problem(self) -> Any:
        if self.imported.problem is None:
            raise refusal("files", Message("rosters_without_timetable"))
        return self.imported.problem

    def read_roster(self, path: Path) -> Any:
        """A timetable that is given again as the roster stands for its own blocks."""
        if self.imported.from_blocks and path in self.files and path.suffix.lower() != ".json":
            if self.imported.roster is None:
                raise refusal(str(path), Message("no_roster_or_blocks"))
            return self.imported.roster
        roster, warnings = import_roster(sources([path]), self.problem, self.encoding)
        print_warnings(warnings)
        self.imported = replace(self.imported, warnings=[*self.imported.warnings, *warnings])
        return roster

    def with_warnings(self, result: Document) -> Document:
        own = [fault_document(warning) for warning in self.imported.warnings]
        return {**result, "warnings": [*own, *result.get("warnings", ())]} if own else result

    def write(self, result: Document, path: Path) -> None:
        if _is_feed(path):
            timetable = require_blocks(self.imported.timetable, self.problem, str(path))
            write_bytes(feed_with_blocks(timetable, result), path)
        else:
            write_result(result, path, self.lang, self.depots)


def input_arguments(command: Command) -> Command:
    """Reads the files, and gives `command` the parameter `inputs`."""

    @wraps(command)
    def reading(files: Sequence[Path], rules: Sequence[Path], **arguments: Any) -> None:
        flags = {name: arguments.pop(name) for name in _FLAGS}
        inputs = _read(files, rules, flags, arguments.pop("lang", "en"))
        if depots := arguments.pop("depots", ()):
            _require_depots(depots, inputs, arguments["output"])
            inputs.depots = depots
        if output := arguments.get("output"):
            _require_fit(output, inputs, [*files, *rules])
        command(inputs=inputs, **arguments)

    decorators = [
        click.argument("files", metavar="FILE...", nargs=-1, required=True, type=FILE),
        click.option("--rules", multiple=True, type=FILE, help="Part of a problem, laid over what was read."),
        *(click.option(flag, name, **rest) for name, (flag, rest) in _FLAGS.items()),
    ]
    decorated: Command = reading
    for decorator in reversed(decorators):
        decorated = decorator(decorated)
    return decorated


def writable(context: click.Context, parameter: click.Parameter, path: Path | None) -> Path | None:
    if path == Path("-"):
        raise click.BadParameter("use --json to print the result")
    if path is not None:
        require_writable(path)
    return path


def print_warnings(warnings: Iterable[Fault]) -> None:
    print_faults("warning", warnings)


def _read(files: Sequence[Path], rules: Sequence[Path], flags: dict[str, Any], lang: Language) -> Inputs:
    try:
        options = load_import_options(flags)
        imported = import_files(sources(with_subfolders(files)), sources(rules), options)
    except InputError as error:
        raise InputError(map(_named_by_flag, error.faults)) from None
    print_warnings(map(_named_by_flag, imported.warnings))
    return Inputs(imported, options.encoding, lang, files=files)


def _named_by_flag(fault: Fault) -> Fault:
    return replace(fault, path=_FLAGS[fault.path][0]) if fault.path in _FLAGS else fault


def _require_depots(depots: Sequence[str], inputs: Inputs, output: Path | None) -> None:
    """Before the search, whose work a misspelt name would otherwise leave unwritten."""
    if output is None or output.suffix.lower() not in (".xlsx", ".csv", ".svg"):
        raise refusal("--depot", Message("depot_needs_output"))
    problem = inputs.problem
    known = [] if kind_of(problem) == "csp" else list(load_problem(problem)[0].depot_named)
    require_depots(known, depots, "--depot")


def _require_fit(output: Path, inputs: Inputs, read: Iterable[Path]) -> None:
    if output.is_file() and any(path.is_file() and path.samefile(output) for path in read):
        raise refusal(str(output), Message("output_is_input"))
    if output.suffix.lower() == ".svg" and kind_of(inputs.imported.problem) == "csp":
        raise refusal(str(output), Message("output_needs_roster"))
    if _is_feed(output):
        require_blocks(inputs.imported.timetable, inputs.problem, str(output))


def _is_feed(path: Path) -> bool:
    return path.suffix.lower() == ".zip"
