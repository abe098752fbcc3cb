"""What the chart points out: a check's violations, and how a result differs from the roster it began with."""

from collections import defaultdict

from locoroster.exporting.chart.timeline import Span
from locoroster.ga.monitor import Document

# These are broken by a duty as a whole, so they are shown where it ends and not on each of its trains.
_OF_A_DUTY = (
    "inspection_distance",
    "duty_length",
    "service",
    "workshop",
    "slot",
    "stabling",
    "locomotive",
    "exam",
    "yard",
)


class Highlights:
    """Violations are numbered from 1, in the document's order."""

    def __init__(self, document: Document) -> None:
        self._duties = document["duties"]
        changes = document.get("changes") or {}
        self._changed = set(changes.get("changed_duties", ()))
        self._added = {tuple(pair) for pair in changes.get("added", ())}
        self._numbers: dict[tuple[str | None, tuple[str, ...]], list[int]] = defaultdict(list)
        self._of_depot: dict[str, list[int]] = defaultdict(list)
        for number, violation in enumerate(document.get("violations", ()), 1):
            runs, duty = tuple(violation["runs"]), violation["duty"]
            if not runs and duty is None:
                self._of_depot[violation["depot"]].append(number)
            elif not runs or violation["rule"] in _OF_A_DUTY:
                self._numbers[duty, ()].append(number)
            elif violation["value"] == "missing":
                for run in runs:
                    self._numbers[None, (run,)].append(number)
            else:
                self._numbers[duty, runs].append(number)

    @property
    def has_changes(self) -> bool:
        return bool(self._changed or self._added)

    def is_changed(self, span: Span) -> bool:
        return self._duties[span.duty]["id"] in self._changed

    def is_added(self, span: Span) -> bool:
        return span.runs in self._added

    def violations(self, span: Span) -> list[int]:
        duty = self._duties[span.duty]["id"]
        keys = [(duty, span.runs), (None, span.runs)] if span.runs else []
        keys += [(duty, ())] * span.ends_duty
        return sorted(number for key in keys for number in self._numbers.get(key, ()))

    def depot_violations(self, depot: str) -> list[int]:
        return self._of_depot.get(depot, [])


def numbered(numbers: list[int]) -> str:
    return ",".join(map(str, numbers[:3])) + ("…" if numbers[3:] else "")
