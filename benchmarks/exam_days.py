"""Advances a dated plan with exams a day at a time, planning again each morning. No exam may go overdue.

python -m benchmarks.exam_days FOLDER/fleet/exams-53.json FOLDER/tra-53.json
"""

import argparse
import json
from collections import Counter
from datetime import datetime, timedelta
from pathlib import Path

import locoroster
from benchmarks.daily_running import solved
from benchmarks.trials import print_header, print_row
from locoroster.ga.monitor import Document

_HOUR = timedelta(hours=1)


class Logbook:
    """Keeps the clocks from the legs that were worked, apart from `advance` and from the checker."""

    def __init__(self, problem: Document) -> None:
        self.counts: Counter[str] = Counter()
        self._exams = {exam["id"]: exam for exam in problem["exams"]}
        self._km: dict[tuple[str, str], float] = {}
        self._since: dict[tuple[str, str], datetime] = {}
        for each in problem["locomotives"]:
            for name, exam in self._exams.items():
                if each["type"] in exam.get("types", [each["type"]]):
                    used, key = each.get("exams", {}).get(name, {}), (each["id"], name)
                    self._km[key] = used.get("km", 0)
                    self._since[key] = datetime.fromisoformat(each["from"]) - used.get("hours", 0) * _HOUR

    def enter(self, result: Document, left: Document) -> None:
        """The legs of a plan that are over by when the problem that is left finds each locomotive."""
        found = {each["id"]: each for each in left["locomotives"]}
        for duty in result["duties"]:
            name = duty["locomotive"]
            for leg in duty["legs"]:
                midnight = datetime.fromisoformat(leg["date"]) - timedelta(days=leg["day"] - 1)
                end = midnight + timedelta(seconds=leg["end_seconds"])
                if end <= datetime.fromisoformat(found[name]["from"]):
                    self._enter(name, leg, end)
        for (name, exam), km in self._km.items():
            told = found[name]["exams"][exam]
            hours = (datetime.fromisoformat(found[name]["from"]) - self._since[name, exam]) / _HOUR
            if abs(told["km"] - km) > 0.01 or abs(told.get("hours", 0) - hours) > 0.001:
                raise SystemExit(
                    f"{name}, exam {exam}: advance gives {told}, and the legs {km} km, {hours} h."
                )

    def _enter(self, name: str, leg: Document, end: datetime) -> None:
        done = self._with_lesser(leg["exam"]) if "exam" in leg else set()
        if done:
            self.counts[leg["exam"]] += 1
        for key in (key for key in self._km if key[0] == name):
            self._km[key] += 0 if leg["kind"] == "dead" else leg["km"]
            if "train" in leg and self._share(key, end) > 1:
                raise SystemExit(f"{name} worked {leg['train']} with exam {key[1]} overdue.")
            if key[1] in done:
                self._km[key], self._since[key] = 0, end

    def _with_lesser(self, exam: str) -> set[str]:
        return {exam}.union(*map(self._with_lesser, self._exams[exam].get("includes", ())))

    def _share(self, key: tuple[str, str], now: datetime) -> float:
        exam = self._exams[key[1]]
        used = {"every_km": round(self._km[key], 3), "every_hours": (now - self._since[key]) / _HOUR}
        return max((amount / exam[limit] for limit, amount in used.items() if exam.get(limit)), default=0.0)

    def shares(self, now: datetime) -> list[float]:
        """How much of each clock's limit is used up."""
        return [self._share(key, now) for key in self._km]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("problem", type=Path, help="with named locomotives and exams, in one time zone")
    parser.add_argument("timetable", type=Path, help="the repeating timetable to top it up from")
    parser.add_argument("--days", type=int, default=60)
    parser.add_argument("--ahead", type=int, default=7, help="the fewest days that each plan covers")
    parser.add_argument("--first-seconds", type=float, default=20, help="for the first plan")
    parser.add_argument("--day-seconds", type=float, default=2, help="for each later one")
    arguments = parser.parse_args()
    problem, timetable = (
        json.loads(path.read_text("utf-8")) for path in (arguments.problem, arguments.timetable)
    )
    start = datetime.fromisoformat(min(train["departure"] for train in problem["trains"])[:10])
    result: Document = dict(locoroster.solve(problem, time_limit_seconds=arguments.first_seconds))
    logbook, missed, standing_overdue = Logbook(problem), 0, 0
    print_header(
        "Day", "Locomotives", "Trains missed", "Uncovered ahead", "Exams so far", "Fullest clock", "Overdue"
    )
    for day in range(1, arguments.days + 1):
        now = start + timedelta(days=day, hours=4)
        left: Document = dict(locoroster.advance(problem, result, now, arguments.ahead, timetable=timetable))
        logbook.enter(result, left["problem"])
        to_come = {train["id"] for train in left["problem"]["trains"]}
        missed += sum(each["train"] not in to_come for each in result["unassigned"])
        problem, result = left["problem"], solved(left, arguments.day_seconds)
        shares = logbook.shares(now)
        standing_overdue += (overdue := sum(share > 1 for share in shares))
        figures = (result["locomotives"], missed, len(result["unassigned"]), logbook.counts.total())
        print_row((day, *figures, f"{max(shares):.1%}", overdue))
    print(
        f"\nNo train ran with an exam overdue. Exams: {dict(logbook.counts)}. Trains missed: {missed}. "
        f"Clocks overdue on an idle locomotive, summed over all mornings: {standing_overdue}."
    )
    raise SystemExit(1 if standing_overdue else 0)


if __name__ == "__main__":
    main()
