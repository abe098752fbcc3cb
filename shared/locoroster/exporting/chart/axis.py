"""The hours across the chart: those of one day or, for named locomotives, of all the days."""

from dataclasses import dataclass

from locoroster.exporting.chart import symbols
from locoroster.exporting.chart.markup import Markup, element, text, text_width
from locoroster.ga.monitor import Document
from locoroster.railway.problem import DAY

LEFT = 84
_RIGHT = 76
_NARROWEST_HOUR, _WIDEST_HOUR = 46, 72
_NARROWEST_HOUR_OF_SEVERAL_DAYS = 28
NUMBER_SIZE = 10


@dataclass(frozen=True)
class Axis:
    """Seconds count from the midnight that starts the first of `days`."""

    hour: float
    days: range

    def x(self, seconds: float) -> float:
        return LEFT + seconds * self.hour / 3600

    @property
    def right(self) -> float:
        return self.x(len(self.days) * DAY)

    @property
    def width(self) -> float:
        return self.right + _RIGHT

    def hours(self, y: float) -> Markup:
        last = 24 * len(self.days)
        labels = (text(self.x(n * 3600), y, str(24 if n == last else n % 24)) for n in range(last + 1))
        return element("g", *labels, text_anchor="middle", font_size=10, fill=symbols.FAINT)

    def grid(self, top: float, height: float) -> Markup:
        def lines(step: int, colour: str) -> Markup:
            hours = range(0, 24 * len(self.days) + 1, step)
            path = "".join(f"M{self.x(hour * 3600):.0f} {top:.0f}v{height:.0f}" for hour in hours)
            return element("path", d=path, stroke=colour)

        midnights = lines(24, symbols.FAINT) if len(self.days) > 1 else ""
        return element("g", lines(1, symbols.BAND), lines(6, symbols.RULE), midnights, class_="grid")


def axis_for(document: Document) -> Axis:
    """Wide enough, within reason, for three trains in four to hold their numbers."""
    needs = sorted(
        (text_width(train_number(leg), NUMBER_SIZE) + 4) * 3600 / (leg["end_seconds"] - leg["start_seconds"])
        for duty in document["duties"]
        for leg in duty["legs"]
        if leg["kind"] == "train" and leg["end_seconds"] > leg["start_seconds"]
    )
    wanted = needs[len(needs) * 3 // 4] if needs else 0
    days = _days_across(document)
    narrowest = _NARROWEST_HOUR if len(days) == 1 else _NARROWEST_HOUR_OF_SEVERAL_DAYS
    return Axis(round(min(max(wanted, narrowest), _WIDEST_HOUR)), days)


def _days_across(document: Document) -> range:
    if "named_locomotives" not in document:
        return range(1)
    times = [min(each["from_seconds"] for each in document["named_locomotives"])]
    times.append(document.get("now_seconds", times[0]))
    for duty in document["duties"]:
        times += [duty["start_seconds"], max(duty["start_seconds"], duty["free_seconds"] - 1)]
    return range(min(times) // DAY, max(times) // DAY + 1)


def train_number(leg: Document) -> str:
    """A run's weekday or date is told by its place on the chart."""
    name: str = leg["train"]
    return name.rpartition("@")[0] if "weekday" in leg else name.removesuffix(f"@{leg.get('date')}") or name
