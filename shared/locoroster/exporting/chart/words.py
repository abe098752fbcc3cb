"""The chart's own words."""

from locoroster.exporting.chart.markup import Markup, element
from locoroster.messages import Language, chinese
from locoroster.railway.problem import WEEKDAYS

WORDS = {
    "roster": "Roster",
    "locomotives": "Locomotives: {n}",
    "duties": "Duties: {n}",
    "light_km": "{n} km light",
    "optimal": "Proven best",
    "optimal_if": "Best only under the assumptions",
    "assumptions": "Assumed, not given: {n}",
    "bound": "Lower bound: {n}",
    "valid": "No rule is broken",
    "violations": "Violations: {n}",
    "uncovered": "Runs left uncovered: {n}",
    "more": "and {n} more",
    "depot": "Depot {n}",
    "limit": "Limit: {n}",
    "rotation": "Rotation {n}",
    "day": "Day {n}",
    "km_since": "km since",
    "last_inspection": "inspection",
    "train": "Train",
    "light": "Light move",
    "inspection": "Inspection",
    "wait": "Wait",
    "overnight": "Overnight stop",
    "duty_start": "Duty starts",
    "changed": "Changed duty",
    "added": "New connection",
    "broken": "Violation",
    "dead_km": "{n} km dead",
    "cost": "Cost: {n}",
    "km_to": "km to next",
    "next_inspection": "inspection",
    "now": "Now",
    "dead": "Riding dead",
    "service": "Service stop",
    "standing": "Stabled",
    "slot_wait": "Wait for slot",
    "unavailable": "Not available",
    "slots": "Slots: used / limit",
    "stabling": "Stabling on the fullest night: used / limit",
    **{day: day.title() for day in WEEKDAYS},
}


class Words:
    def __init__(self, lang: Language) -> None:
        self._words = WORDS if lang == "en" else chinese("labels")["chart"]

    def __call__(self, key: str, value: object = None) -> Markup:
        return element("tspan", self._words[key].format(n=value), data_word=key)
