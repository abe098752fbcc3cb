"""Files on disk: read as an import reads them, and written in the format that their suffix names."""

import os
import warnings
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from locoroster.errors import Fault, InputError, refusal
from locoroster.exporting import WRITERS, json_bytes
from locoroster.exporting.gtfs_blocks import feed_with_blocks, require_blocks
from locoroster.importing.gtfs.timetable import Timetable
from locoroster.importing.importing import import_files, import_roster
from locoroster.importing.options import load_import_options
from locoroster.importing.sources import Source, is_litter, with_subfolders
from locoroster.messages import Message
from locoroster.public.doubts import Doubt
from locoroster.public.python_values import FilePath, plain
from locoroster.schemas.limits import MAX_FEED_BYTES

Rules = FilePath | Mapping[str, Any]


class InputWarning(UserWarning):
    """Something was assumed, guessed or passed over in reading a file."""


@dataclass(frozen=True)
class Reading:
    """What some files hold. `problem` is None if they hold only a roster, and `roster` if they hold none."""

    problem: Any
    roster: Any
    # Each is a `Doubt`. `list[Doubt]` would not pass for the `list[Fault]` that programs have declared.
    warnings: list[Any]
    _timetable: Timetable | None = field(default=None, repr=False)


def read(*files: FilePath, rules: Rules | Iterable[Rules] = (), **options: Any) -> Reading:
    """Read tables, a GTFS feed, open data or JSON, as `locoroster import` does. Raises InputError.

    `rules` is part of a problem, or a file of one, to lay over them; or a list of such. The options are an
    import's, such as `date`, `week`, `routes` and `encoding`.
    """
    overlays: list[Source] = []
    for each in [rules] if isinstance(rules, str | os.PathLike | Mapping) else rules:
        if isinstance(each, Mapping):
            overlays.append(Source.of("rules", json_bytes(plain(each))))
        else:
            overlays += sources([Path(each)])
    texts = {name: _as_text(value) for name, value in plain(options).items()}
    imported = import_files(sources(with_subfolders(map(Path, files))), overlays, load_import_options(texts))
    _warn(imported.warnings)
    doubts = [Doubt(each) for each in imported.warnings]
    return Reading(imported.problem, imported.roster, doubts, imported.timetable)


def write(result: Mapping[str, Any], path: FilePath, *, feed: Reading | None = None) -> None:
    """Write a result or a check as .json, .csv, .xlsx or .svg. Raises InputError.

    A .zip is the GTFS feed that `feed` was read from, with the roster's blocks.
    """
    path = Path(path)
    suffix = path.suffix[1:].lower()
    if suffix == "zip":
        timetable = require_blocks(feed._timetable if feed else None, feed.problem if feed else {}, str(path))
        write_bytes(feed_with_blocks(timetable, dict(result)), path)
    elif suffix in WRITERS:
        write_bytes(WRITERS[suffix].write(dict(result)), path)
    else:
        raise refusal(
            str(path), Message("wrong_suffix", suffixes=[f".{each}" for each in WRITERS], last=".zip")
        )


def read_problem(path: FilePath) -> Any:
    if (problem := read(path).problem) is None:
        raise refusal(os.fspath(path), Message("roster_without_timetable"))
    return problem


def read_roster(path: FilePath, problem: Any) -> Any:
    """The names in a spreadsheet are matched to the problem's."""
    roster, doubts = import_roster(sources([Path(path)]), problem)
    _warn(doubts)
    return roster


def sources_at(path: Path) -> list[Source]:
    """A folder stands for the files in it."""
    if path.is_dir():
        inside = (_on_disk(each) for each in sorted(path.iterdir()) if each.is_file())
        if found := [each for each in inside if not is_litter(each)]:
            return found
        raise refusal(str(path), Message("empty_folder"))
    if path.is_file():
        return [_on_disk(path)]
    # A pipe can be read only once.
    with path.open("rb") as stream:
        return [Source.of(str(path), stream.read(MAX_FEED_BYTES + 1))]


def sources(paths: Iterable[Path], find: Callable[[Path], list[Source]] = sources_at) -> list[Source]:
    """Raises InputError with every path that cannot be read."""
    found, faults = [], []
    for path in paths:
        try:
            found += find(path)
        except OSError as error:
            faults.append(Fault(str(path), Message("cannot_be_read", cause=error.strerror)))
    if faults:
        raise InputError(faults)
    return found


def write_bytes(data: bytes, path: Path) -> None:
    try:
        path.write_bytes(data)
    except OSError as error:
        raise refusal(str(path), Message("cannot_be_written", cause=error.strerror)) from error


def _on_disk(path: Path) -> Source:
    return Source(str(path), path.stat().st_size, lambda: path.open("rb"))


def _as_text(option: Any) -> Any:
    """As a form or a command line would give it."""
    if isinstance(option, dict):
        return json_bytes(option).decode()
    if isinstance(option, list):
        return ",".join(map(str, option))
    return None if option is None or option is False else str(option)


def _warn(doubts: Iterable[Fault]) -> None:
    for doubt in doubts:
        warnings.warn(str(doubt), InputWarning, stacklevel=3)
