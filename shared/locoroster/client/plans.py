"""Plans on a running service."""

import json
import uuid
from collections.abc import Iterable, Iterator, Mapping
from contextlib import suppress
from datetime import date
from pathlib import Path
from typing import Any, BinaryIO, cast
from urllib.parse import quote, urlencode

from locoroster.client.connection import Connection, header_text
from locoroster.documents import ChangedPlan, Check, HistoryEntry, Job, LocomotiveReport, Plan, Problem
from locoroster.errors import refusal
from locoroster.ga.monitor import Document
from locoroster.messages import Message
from locoroster.public.arguments import ProblemInput, RosterInput, problem_from, roster_from
from locoroster.public.python_values import FilePath, plain

# How long one call waits for a job's end or a later version.
WAIT_SECONDS = 25.0

AnyPlan = Plan | ChangedPlan | str
_PLAN_FIELDS = ("id", "version")


class PlanCalls:
    """The part of `Client` for plans.

    A call that makes a version is made on the plan as you last saw it, and raises ServiceError with status
    412 if somebody else has changed it since. Given only an id, it is made on the latest version. Each such
    call takes `by` and `note` for the history, and `idempotency_key`.
    """

    _connection: Connection

    def create_plan(
        self,
        name: str,
        problem: ProblemInput | None = None,
        roster: RosterInput | None = None,
        *,
        job: Job | str | None = None,
        start: str | date | None = None,
        days: int | None = None,
        **signed: str | None,
    ) -> ChangedPlan:
        """Put a roster in force, or a job's. A repeating one is laid out from `start`, for `days` (7)."""
        body = {"name": name, "from": start, "days": days, **_timetable(problem, roster, job)}
        return self._send("POST", "v1/plans", {}, body, signed)

    def plans(self) -> Iterator[Plan]:
        """Yours, newest first."""
        return (plan for page in self._pages("v1/plans", "plans") for plan in page["plans"])

    def plan(self, plan: AnyPlan) -> Plan:
        """The plan as it is now."""
        return cast(Plan, self._connection.call("GET", _path(plan), expecting=_PLAN_FIELDS))

    def plan_problem(self, plan: AnyPlan, *, version: int | None = None) -> Problem:
        """What is left from now on, in the latest version or this one."""
        path = _path(plan, "/problem", version=version)
        return cast(Problem, self._connection.call("GET", path, expecting=("trains",)))

    def plan_roster(self, plan: AnyPlan, *, version: int | None = None) -> Check:
        """Its roster likewise, with any rule that it breaks."""
        path = _path(plan, "/roster", version=version)
        return cast(Check, self._connection.call("GET", path, expecting=("duties",)))

    def plan_locomotive(self, plan: AnyPlan, name: str, *, version: int | None = None) -> LocomotiveReport:
        """Where it is, its clocks, what it has worked and what it is to work."""
        path = _path(plan, f"/locomotives/{quote(name, safe='')}", version=version)
        return cast(LocomotiveReport, self._connection.call("GET", path, expecting=("worked",)))

    def plan_history(self, plan: AnyPlan, *, after: int = 0, wait: float = 0) -> Iterator[HistoryEntry]:
        """Oldest first. With none after that version, it waits for one for `wait` seconds, at most 25."""
        path = _path(plan, "/history", after=after, wait=min(wait, WAIT_SECONDS), limit=200)
        return (entry for page in self._pages(path, "entries") for entry in page["entries"])

    def report_events(
        self,
        plan: AnyPlan,
        to: str | date,
        events: Iterable[Mapping[str, Any]] = (),
        *,
        days: int | None = None,
        **signed: str | None,
    ) -> ChangedPlan:
        """Advance the plan to now, and say what has happened. The roster is still as planned."""
        return self._change("POST", plan, "/events", {"to": to, "events": list(events), "days": days}, signed)

    def propose(self, plan: AnyPlan, **options: Any) -> Job:
        """A job that repairs the latest version with the fewest changes. Nothing in force changes."""
        request = {"body": {"options": plain(options)}, "headers": {"Idempotency-Key": str(uuid.uuid4())}}
        path = _path(plan, "/proposals")
        return cast(Job, self._connection.call("POST", path, expecting=("id", "status"), **request))

    def accept(
        self,
        plan: AnyPlan,
        job: Job | str | None = None,
        *,
        roster: RosterInput | None = None,
        **signed: str | None,
    ) -> ChangedPlan:
        """Put a proposal in force, or a roster of your own. `changes` has the orders."""
        is_file = roster is not None and not isinstance(roster, Mapping)
        duties = None if roster is None else roster_from(roster, self.plan_problem(plan) if is_file else None)
        return self._change("POST", plan, "/roster", {"job": job and _id(job), "roster": duties}, signed)

    def revise_timetable(
        self,
        plan: AnyPlan,
        start: str | date,
        problem: ProblemInput | None = None,
        roster: RosterInput | None = None,
        *,
        job: Job | str | None = None,
        **signed: str | None,
    ) -> ChangedPlan:
        """Replace the trains from `start` on. Those that are the same trains keep their locomotives."""
        return self._change(
            "PUT", plan, "/timetable", {"from": start, **_timetable(problem, roster, job)}, signed
        )

    def revert_plan(self, plan: AnyPlan, version: int, **signed: str | None) -> ChangedPlan:
        """Have an earlier version again, as the next."""
        return self._change("POST", plan, "/revert", {"version": version}, signed)

    def delete_plan(self, plan: AnyPlan) -> None:
        """Remove the plan and its history."""
        self._connection.call("DELETE", _path(plan))

    def export_plan(self, plan: AnyPlan, path: FilePath) -> None:
        """Write the plan with its history to one file, which appears whole or not at all."""
        target = Path(path)
        draft = target.with_name(f".{uuid.uuid4().hex}.part")
        try:
            with draft.open("w", encoding="utf-8") as file:
                file.writelines(export_lines(self, plan))
            draft.replace(target)
        except OSError as error:
            raise refusal(str(path), Message("cannot_be_written", cause=error.strerror or error)) from None
        finally:
            draft.unlink(missing_ok=True)

    def import_plan(self, path: FilePath) -> Plan:
        """Take a file that `export_plan` wrote. The plan keeps its id, unless you have that already."""
        try:
            with Path(path).open("rb") as file:
                return import_file(self, file, str(path))
        except OSError as error:
            raise refusal(
                str(path), Message("cannot_use", path=path, cause=error.strerror or error)
            ) from None

    def _change(self, method: str, plan: AnyPlan, part: str, body: Document, signed: Document) -> ChangedPlan:
        seen = self.plan(plan) if isinstance(plan, str) else plan
        return self._send(method, _path(plan, part), {"If-Match": f'"{seen["version"]}"'}, body, signed)

    def _send(
        self, method: str, path: str, headers: dict[str, str], body: Document, signed: Document
    ) -> ChangedPlan:
        # With a key, sending again after a lost reply cannot make a second version.
        key = header_text(signed.pop("idempotency_key", None) or str(uuid.uuid4()), "idempotency_key")
        sent = {name: plain(value) for name, value in (body | signed).items() if value is not None}
        request: Document = {"body": sent, "headers": {**headers, "Idempotency-Key": key}}
        return cast(ChangedPlan, self._connection.call(method, path, expecting=_PLAN_FIELDS, **request))

    def _pages(self, path: str, field: str) -> Iterator[Document]:
        while True:
            page = self._connection.call("GET", path, expecting=(field, "next"))
            yield page
            if page["next"] is None:
                return
            path = f"{path.partition('?')[0]}?{page['next'].partition('?')[2]}"


def export_lines(client: PlanCalls, plan: AnyPlan) -> Iterator[str]:
    return (json.dumps(part) + "\n" for part in client._pages(_path(plan, "/export"), "versions"))


def import_file(client: PlanCalls, file: BinaryIO, name: str) -> Plan:
    headers, reply = {"Idempotency-Key": str(uuid.uuid4())}, dict[str, Any]()
    with suppress(json.JSONDecodeError, UnicodeDecodeError, RecursionError):
        for part in export_parts(file):
            request: Document = {"body": part, "headers": headers}
            reply = client._connection.call("POST", "v1/plan-imports", expecting=("version",), **request)
    if "id" not in reply:
        raise refusal(name, Message("export_damaged") if reply else Message("not_an_export"))
    return cast(Plan, reply)


def export_parts(file: BinaryIO) -> Iterator[Any]:
    """A line at a time, unless an editor or a shell has indented the file or changed its encoding."""
    for line in filter(bytes.strip, file):
        try:
            yield json.loads(line.decode("utf-8-sig"))
        except ValueError:
            rest = line + file.read()
            text = rest.decode(json.detect_encoding(rest))
            while text := text.lstrip():
                part, end = json.JSONDecoder().raw_decode(text)
                yield part
                text = text[end:]


def _id(thing: AnyPlan | Job) -> str:
    return thing if isinstance(thing, str) else thing["id"]


def _path(plan: AnyPlan, part: str = "", **query: float | None) -> str:
    given = urlencode({name: value for name, value in query.items() if value is not None})
    return f"v1/plans/{quote(_id(plan), safe='')}{part}" + (f"?{given}" if given else "")


def _timetable(problem: ProblemInput | None, roster: RosterInput | None, job: Job | str | None) -> Document:
    document = None if problem is None else problem_from(problem)
    duties = None if roster is None else roster_from(roster, document)
    return {"problem": document, "roster": duties, "job": job and _id(job)}
