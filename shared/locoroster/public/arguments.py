"""A caller's arguments as documents, whether they are paths of files or hold a notebook's values.

The readers of files are loaded only for a path: they would double the time that the package takes to load.
"""

import os
from collections.abc import Mapping
from typing import Any

from locoroster.ga.monitor import Document
from locoroster.public.python_values import FilePath, plain
from locoroster.requests.request import kind_of

ProblemInput = Mapping[str, Any] | FilePath
RosterInput = Mapping[str, Any] | FilePath


def request_body(problem: ProblemInput, options: Mapping[str, Any]) -> Document:
    """The body of `POST /v1/jobs`."""
    document = problem_from(problem)
    return {"kind": kind_of(document), "problem": document, "options": options_from(options, document)}


def problem_from(given: ProblemInput) -> Any:
    if not isinstance(given, str | os.PathLike):
        return plain(given)
    from locoroster.public.files import read_problem

    return read_problem(given)


def roster_from(given: RosterInput, problem: Any) -> Any:
    if not isinstance(given, str | os.PathLike):
        return plain(given)
    from locoroster.public.files import read_roster

    return read_roster(given, problem)


def options_from(given: Mapping[str, Any], problem: Any) -> Document:
    return {
        name: roster_from(value, problem) if name == "start_from" else plain(value)
        for name, value in given.items()
    }


def plan_body(problem: ProblemInput, roster: RosterInput, **options: Any) -> Document:
    """The body of a call that takes a problem and a roster. An option of `None` is left out."""
    document = problem_from(problem)
    body = {"problem": document, "roster": roster_from(roster, document)}
    if (timetable := options.pop("timetable", None)) is not None:
        body["timetable"] = problem_from(timetable)
    if (its_roster := options.pop("timetable_roster", None)) is not None:
        body["timetable_roster"] = roster_from(its_roster, body.get("timetable"))
    return body | {name: plain(value) for name, value in options.items() if value is not None}
