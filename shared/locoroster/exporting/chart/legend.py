"""The key to the chart's symbols."""

from locoroster.exporting.chart import symbols
from locoroster.exporting.chart.markup import Markup, joined, moved, text
from locoroster.exporting.chart.stack import MARGIN, Stack
from locoroster.exporting.chart.subject import Subject

_KEY_WIDTH = 134
_KEYS_A_LINE = 9


def legend(subject: Subject) -> Stack:
    keys = list(_keys(subject).items())
    stack = Stack()
    for first in range(0, len(keys), _KEYS_A_LINE):
        line = (
            moved(MARGIN + index * _KEY_WIDTH, 12, symbol, text(38, 4, subject.word(key)), class_="key")
            for index, (key, symbol) in enumerate(keys[first : first + _KEYS_A_LINE])
        )
        stack.add(24, *line)
    stack.add(8)
    return stack


def _keys(subject: Subject) -> dict[str, Markup]:
    legs = [leg for duty in subject.document["duties"] for leg in duty["legs"]]
    kinds = {leg["kind"] for leg in legs}
    stops = {bool(leg["services"]) for leg in legs if leg["kind"] == "stop"}
    changes = subject.highlights.has_changes
    keys = (
        ("train", True, symbols.train(1, 31)),
        ("coupled", subject.coupled.haulers, joined((symbols.train(1, 31), symbols.coupled(1, 31)))),
        (
            "couple",
            "couple" in subject.coupled.kinds,
            joined((symbols.train(10, 31), symbols.coupling(10, splits=False))),
        ),
        (
            "split",
            "split" in subject.coupled.kinds,
            joined((symbols.train(1, 22), symbols.coupling(22, splits=True))),
        ),
        ("dead", "dead" in kinds, symbols.dead(1, 31)),
        ("light", True, symbols.light(1, 31)),
        (
            "closed_line",
            any(leg.get("shift_minutes") for leg in legs),
            joined((symbols.light(11, 31), symbols.closed_line(6))),
        ),
        ("service", True in stops, symbols.stop(1, 31, served=True)),
        ("standing", False in stops, symbols.stop(1, 31, served=False)),
        ("slot_wait", "wait" in kinds, symbols.slot_wait(1, 31)),
        ("inspection", True, symbols.inspection(1, 31)),
        ("exam", any("exam" in leg for leg in legs), symbols.inspection(1, 31, exam=True)),
        ("wait", True, symbols.wait(1, 31)),
        ("overnight", True, joined((symbols.overnight(1, 31), symbols.moon(16)))),
        (
            "duty_start",
            True,
            joined((text(12, 3, "#1", font_size=9, font_weight=700), symbols.duty_start(25))),
        ),
        ("unavailable", subject.named, symbols.unavailable(1, 31)),
        ("changed", changes, symbols.train(1, 31, changed=True)),
        ("added", changes, joined((symbols.wait(1, 31), symbols.added(16)))),
        (
            "broken",
            subject.document.get("violations"),
            joined((symbols.broken_outline(4, 28), symbols.broken(16, "1"))),
        ),
    )
    return {key: symbol for key, needed, symbol in keys if needed}
