"""The one place where the command reads its input files and writes its output file."""

import os
import sys
from collections.abc import Collection, Iterable
from pathlib import Path
from typing import Any

import click

from locoroster.errors import refusal
from locoroster.exporting import WRITERS
from locoroster.ga.monitor import Document
from locoroster.importing.importing import import_files, import_roster
from locoroster.importing.sources import Source
from locoroster.messages import Language, Message
from locoroster.public import files
from locoroster.public.files import write_bytes as write_bytes
from locoroster.schemas.limits import MAX_FEED_BYTES

STANDARD_INPUT = Path("-")
# Faults of the file itself are told below, in the same form as faults of its content.
FILE = click.Path(path_type=Path, allow_dash=True, readable=False)


def read_problem(path: Path, objective: str | None = None) -> Any:
    """The problem's document, not yet validated, with `objective` in place of its own when one is given."""
    return with_objective(import_files(sources([path])).problem, objective)


def with_objective(problem: Any, objective: str | None) -> Any:
    return {**problem, "objective": objective} if objective and isinstance(problem, dict) else problem


def read_roster(path: Path) -> Any:
    return import_roster(sources([path]), None)[0]


def sources(paths: Iterable[Path]) -> list[Source]:
    """A folder stands for the files in it, and `-` for standard input."""
    return files.sources(paths, _sources)


def require_writable(path: Path) -> None:
    """Refuses before the search an output file that would fail after it."""
    if os.path.isdir(path):  # noqa: PTH112 - unlike Path.is_dir, it never raises
        cause = Message("is_a_folder")
    elif not os.path.isdir(path.parent):  # noqa: PTH112
        cause = Message("no_such_folder", folder=path.parent)
    elif not os.access(path if os.access(path, os.F_OK) else path.parent, os.W_OK):
        cause = Message("permission_denied")
    else:
        return
    raise refusal(str(path), Message("cannot_be_written", cause=cause))


def write_result(result: Document, path: Path, lang: Language = "en", depots: Collection[str] = ()) -> None:
    """In the format that the suffix names, and as JSON under any other."""
    write_bytes(WRITERS.get(path.suffix[1:].lower(), WRITERS["json"]).write(result, lang, depots), path)


def _sources(path: Path) -> list[Source]:
    if path == STANDARD_INPUT:
        return [Source.of("standard input", sys.stdin.buffer.read(MAX_FEED_BYTES + 1))]
    return files.sources_at(path)
