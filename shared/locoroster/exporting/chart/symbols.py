"""The shapes that rows and legend share. No two differ by colour alone, so they survive greyscale print.

Each is drawn about y = 0, the middle of its row's bars.
"""

from locoroster.exporting.chart.markup import Markup, element, joined, moved, text

INK = "#1b2733"
FAINT = "#5b6875"
RULE = "#d9dfe5"
BAND = "#eef2f6"
TRAIN = "#1f4e82"
CHANGED = "#b5e6cb"
ADDED = "#0b7a47"
BROKEN = "#c62828"
NOW = "#c2185b"
SERVICE = "#0b5f66"
_WORKSHOP = "#8a6d0b"
_LIGHT = "#b45309"
_COUPLING = "#a3199b"
_NIGHT = "#6b4fb3"

BAR = 15


def patterns() -> Markup:
    hatch = element(
        "pattern",
        element("rect", width=4, height=4, fill="#fff"),
        element("rect", width=1.8, height=4, fill=_LIGHT),
        id="light-hatch",
        width=4,
        height=4,
        patternUnits="userSpaceOnUse",
        patternTransform="rotate(45)",
    )
    return element("defs", hatch)


def train(left: float, right: float, changed: bool = False) -> Markup:
    if changed:
        return _bar(left, right, BAR, rx=2, fill=CHANGED, stroke=ADDED, stroke_width=1.5)
    return _bar(left, right, BAR, rx=2, fill=TRAIN)


def coupled(left: float, right: float) -> Markup:
    """The edge of a second bar, behind the train's own."""
    width = max(right - left, 2)
    return element(
        "path", d=f"M{left:.1f} {BAR / 2 + 2}h{width:.1f}", stroke=TRAIN, stroke_width=2, class_="coupled"
    )


def coupling(x: float, *, splits: bool) -> Markup:
    """Two lines that meet at a train's start, or part at its end."""
    back = 6 if splits else -6
    fork = f"M{x + back:.1f}-5L{x:.1f} 0l{back} 5"
    return element(
        "g",
        element("path", d=fork, stroke="#fff", stroke_width=4.5),
        element("path", d=fork, stroke=_COUPLING, stroke_width=2),
        fill="none",
        pointer_events="none",
        class_="split" if splits else "couple",
    )


def closed_line(x: float) -> Markup:
    """A no-entry sign."""
    bar = element("path", d="M-3 0h6", stroke="#fff", stroke_width=1.8)
    return moved(x, 0, element("circle", r=5, fill=INK, stroke="#fff"), bar, class_="closed-line")


def dead(left: float, right: float, changed: bool = False) -> Markup:
    outline = ADDED if changed else TRAIN
    return _bar(
        left, right, BAR - 1, rx=2, fill="#fff", stroke=outline, stroke_width=1.3, stroke_dasharray="4 2"
    )


def stop(left: float, right: float, *, served: bool) -> Markup:
    """A capsule: filled where the locomotive is served, and empty where it only stands."""
    return _bar(left, max(right, left + 6), 12, rx=6, fill="#bfe8ea" if served else "#fff", stroke=SERVICE)


def slot_wait(left: float, right: float) -> Markup:
    return element("path", d=f"M{left:.1f}-2H{right:.1f}m0 4H{left:.1f}", stroke=_WORKSHOP)


def unavailable(left: float, right: float) -> Markup:
    return _bar(left, right, BAR + 4, fill=RULE, opacity=0.7)


def now(x: float, top: float, height: float) -> Markup:
    return element("path", d=f"M{x:.1f} {top:.0f}v{height:.0f}", stroke=NOW, stroke_width=1.5)


def light(left: float, right: float) -> Markup:
    return _bar(left, right, 8, fill="url(#light-hatch)", stroke=_LIGHT, stroke_width=0.8)


def inspection(left: float, right: float, exam: bool = False) -> Markup:
    """A box with pointed ends: a diamond where the inspection takes no time. An exam's is dark."""
    right, half = max(right, left + 8), BAR / 2 - 1
    outline = f"M{left:.1f} 0l4-{half}H{right - 4:.1f}l4 {half}l-4 {half}H{left + 4:.1f}z"
    return element("path", d=outline, fill=_WORKSHOP if exam else "#fdf0bd", stroke=_WORKSHOP)


def wait(left: float, right: float) -> Markup:
    return element("line", x1=left, x2=right, stroke=FAINT, stroke_width=1.2)


def overnight(left: float, right: float) -> Markup:
    return element("line", x1=left, x2=right, stroke=_NIGHT, stroke_width=2, stroke_dasharray="2 3")


def moon(x: float) -> Markup:
    crescent = element("path", d="M1-5.5A5.5 5.5 0 1 0 5.5 2A5 5 0 0 1 1-5.5z", fill=_NIGHT)
    return moved(x, 0, element("circle", r=8, fill="#fff"), crescent)


def duty_start(x: float) -> Markup:
    return element("path", d=f"M{x:.1f}-5l6 5l-6 5z", fill=INK)


def added(x: float) -> Markup:
    plus = element("path", d="M-3 0h6M0-3v6", stroke="#fff", stroke_width=1.6)
    return moved(x, 0, element("circle", r=5.5, fill=ADDED, stroke="#fff"), plus, class_="added")


def broken_outline(left: float, right: float, height: float = BAR + 4) -> Markup:
    return _bar(left - 2, right + 2, height, rx=3, fill="none", stroke=BROKEN, stroke_width=2)


def broken(x: float, label: str) -> Markup:
    half = 4 + 2.8 * len(label)
    return joined(
        (
            _bar(x - half, x + half, 13, rx=6.5, fill=BROKEN, stroke="#fff"),
            text(x, 3.4, label, fill="#fff", font_size=9.5, font_weight=700, text_anchor="middle"),
        )
    )


def hit_area(left: float, right: float) -> Markup:
    """Makes a thin line as easy to point at as a bar."""
    return _bar(left, right, BAR, fill="none", pointer_events="all")


def _bar(left: float, right: float, height: float, **style: str | float) -> Markup:
    return element("rect", x=left, y=-height / 2, width=max(right - left, 2), height=height, **style)
