"""What a check tells of now, where `advance` has left the problem."""

from collections.abc import Mapping
from typing import Any

from locoroster.ga.monitor import Document
from locoroster.railway.problem import Problem
from locoroster.requests.plan_times import seconds_at
from locoroster.schemas.times import parse_time


def with_now(check: Document, given: Mapping[str, Any], problem: Problem) -> Document:
    """With `now_seconds`, and the train that each named locomotive is on or has set out for."""
    if "so_far" not in given or problem.first_date is None or "named_locomotives" not in check:
        return check

    def seconds(time: str) -> int:
        return seconds_at(problem, parse_time(time), "so_far")

    now, rides = seconds(given["so_far"]["now"]), dict[str, Document]()
    for entry in given["so_far"].get("departed", ()):
        train = entry["train"]
        ride = {
            "train": train["id"],
            "from": train["from"],
            "to": train["to"],
            "start_seconds": seconds(train["departure"]),
            "end_seconds": seconds(train["arrival"]),
        }
        if ride["end_seconds"] > now:
            rides |= {
                name: {"under_way": ride} for key in ("locomotives", "dead") for name in entry.get(key, ())
            }
    fleet = [{**each, **rides.get(each["id"], {})} for each in check["named_locomotives"]]
    return {**check, "now_seconds": now, "named_locomotives": fleet}
