"""Printing in which users' text stays text."""

import re
import sys
from collections.abc import Iterable

import click
from rich.console import Console

from locoroster.errors import Fault
from locoroster.messages import Language, cause_of

# Wide enough that a table in a file or a pipe keeps one line to a row.
_PIPE_WIDTH = 160
_CONTROL_CHARACTERS = re.compile(r"[\x00-\x1f\x7f-\x9f]")


def plain(value: object) -> str:
    """`value` with its control characters spelt out, so that a train's name cannot drive the terminal."""
    return _CONTROL_CHARACTERS.sub(lambda match: repr(match[0])[1:-1], str(value))


def open_console(*, stderr: bool = False) -> Console:
    """A console that reads no markup or emoji codes in what it prints."""
    stream = sys.stderr if stderr else sys.stdout
    width = None if stream.isatty() else _PIPE_WIDTH
    return Console(stderr=stderr, width=width, markup=False, emoji=False, highlight=False)


def keep_language(context: click.Context, _: click.Parameter, lang: Language) -> Language:
    """For `print_faults`, which may run after the subcommand has ended."""
    context.meta["lang"] = lang
    return lang


def print_faults(kind: str, faults: Iterable[Fault]) -> None:
    context = click.get_current_context(silent=True)
    lang = context.meta.get("lang", "en") if context else "en"
    for fault in faults:
        click.echo(f"{kind}: {plain(Fault(fault.path, cause_of(fault.message).text_in(lang)))}", err=True)
