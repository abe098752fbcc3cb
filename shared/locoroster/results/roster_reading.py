"""What the chart and the workbook both work out: who works which duty when, and what was only assumed."""

from collections import defaultdict, deque
from collections.abc import Iterator

from locoroster.ga.monitor import Document
from locoroster.railway.problem import DAY


def duty_shifts(document: Document) -> Iterator[list[tuple[int, int]]]:
    """For each rotation, its duties' positions, and the seconds that put each on its day of the rotation."""
    duties = document["duties"]
    # A planner's own roster may give several duties one id.
    positions: dict[tuple[str, str, str], deque[int]] = defaultdict(deque)
    for position, duty in enumerate(duties):
        positions[duty["depot"], duty["type"], duty["id"]].append(position)
    for rotation in document["rotations"]:
        shifts = []
        for name, day in zip(rotation["duties"], rotation["start_days"], strict=True):
            position = positions[rotation["depot"], rotation["type"], name].popleft()
            days = day - 1 - duties[position]["start_seconds"] // DAY if rotation["cycle_days"] else 0
            shifts.append((position, days * DAY))
        yield shifts


def locomotive_label(document: Document, rotation: Document, day: int) -> str:
    """`R2-3` is the locomotive that begins with the third day, or week, of rotation R2."""
    if name := rotation.get("locomotive"):
        return str(name)
    period = {"daily": day, "weekly": day // 7, "once": 0}[document["horizon"]]
    return f"{rotation['id']}-{period + 1}"


def assumptions(document: Document) -> list[str]:
    """The warnings that depots or rules which nobody gave were made up."""
    made_up = (each for each in document.get("warnings", ()) if each.get("code") == "assumption")
    # Our own say what they are about. A caller's may have only its path to do so.
    return [each["message"] if "params" in each else f"{each['path']}: {each['message']}" for each in made_up]
