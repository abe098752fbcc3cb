"""A plan, its fleet and its history, as the terminal shows them."""

from collections.abc import Iterable, Iterator

import click

from locoroster.ga.monitor import Document
from locoroster.importing.notes import some
from locoroster.schemas.times import parse_time
from locoroster_cli.tables import table
from locoroster_cli.terminal import open_console, plain


def show_plan(plan: Document) -> None:
    _say(each["message"] for each in plan.get("changes", {}).get("locomotives", ()))
    if plan.get("runs"):
        _say([f"Taken to mean: {', '.join(plan['runs'])}."])
    _say([f"{plan['name']}, version {plan['version']}, at {_time(plan['now'])}: {_standing(plan)}."])


def show_plans(page: Document) -> None:
    rows = (
        [each["name"], each["version"], _time(each["now"]), _time(each["until"]), _standing(each), each["id"]]
        for each in page["plans"]
    )
    open_console().print(table("Plans", ["Name", "Version>", "Now", "Until", "Roster", "Id"], rows))


def show_fleet(problem: Document, roster: Document) -> None:
    headers = ["Locomotive", "Depot", "Type", "At", "Free from", "Km since inspection>", "Next train"]
    open_console().print(table("Locomotives", headers, _fleet(problem, roster)))


def show_violations(check: Document) -> None:
    _say(each["message"] for each in check["violations"])


def show_proposal(result: Document) -> None:
    orders = result["changes"]["locomotives"]
    _say(each["message"] for each in (*orders, *result["unassigned"]))
    _say([f"Locomotives with other work: {len(orders):,}. Runs uncovered: {len(result['unassigned']):,}."])


def show_locomotive(report: Document) -> None:
    where = "has failed at" if report["failed"] else f"is free from {_time(report['from'])} at"
    _say([f"{report['id']} {where} {report['station']}."])
    _say(
        f"Since {name}: {report['km'].get(name, 0):,.1f} km, {report['hours'].get(name, 0):,.1f} hours."
        for name in report["km"] | report["hours"]
    )
    _say(
        f"Since exam {name}: {clock.get('km', 0):,.1f} km, {clock.get('hours', 0):,.1f} hours."
        for name, clock in report["exams"].items()
    )
    for title, legs in (("Worked", report["worked"]), ("To work", report["planned"])):
        rows = [
            [
                leg.get("train", leg["kind"]),
                leg["from"],
                _time(leg["departure"]),
                leg["to"],
                _time(leg["arrival"]),
            ]
            for leg in legs
        ]
        if rows:
            open_console().print(table(title, ["What", "From", "At", "To", "At"], rows))


def show_history(history: Document) -> None:
    for entry in history["entries"]:
        signature = "".join(f", {each}" for each in (entry["by"], entry["note"]) if each)
        _say([f"Version {entry['version']}, at {_time(entry['now'])}: {entry['kind']}{signature}"])
        _say(f"  {line}" for line in _details(entry))


def _details(entry: Document) -> Iterator[str]:
    for event in entry.get("events", ()):
        yield " ".join(
            [event["event"], *(f"{key}={value}" for key, value in event.items() if key != "event")]
        )
    if "reverted_to" in entry:
        yield f"As version {entry['reverted_to']}."
    yield from (each["message"] for each in (*entry.get("orders", ()), *entry["warnings"]))


def _standing(plan: Document) -> str:
    if plan["uncovered"]:
        return f"uncovered: {some(plan['uncovered'])}"
    return "valid" if plan["valid"] else "a rule is broken"


def _fleet(problem: Document, roster: Document) -> Iterator[list[object]]:
    next_train = {duty["locomotive"]: duty["trains"][0] for duty in roster["duties"][::-1] if duty["trains"]}
    names = {station["id"]: station.get("name") for station in problem.get("stations", ())}
    for each in problem["locomotives"]:
        has_failed = "until" in each and parse_time(each["until"]).seconds <= parse_time(each["from"]).seconds
        yield [
            *(each[key] for key in ("id", "depot", "type")),
            names.get(each["station"]) or each["station"],
            "out of service" if has_failed else _time(each["from"]),
            f"{each.get('km', {}).get('inspection', 0):,.1f}",
            next_train.get(each["id"], ""),
        ]


def _time(written: str) -> str:
    return written.replace("T", " ")


def _say(lines: Iterable[str]) -> None:
    for line in lines:
        click.echo(plain(line))
