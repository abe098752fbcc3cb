"""The trade between the fleet and another measure, as SVG."""

import math
from collections.abc import Iterator, Sequence

from locoroster.exporting.chart.markup import element, shortened, text
from locoroster.ga.monitor import Document

_WIDTH, _HEIGHT = 720, 420
_LEFT, _RIGHT, _TOP, _BOTTOM = 80, 660, 80, 360
_INK, _FAINT, _GRID, _LINE = "#1f2328", "#59636e", "#d8dee4", "#0b62a4"
# Labels closer than this would overlap.
_LABEL_WIDTH = 44


def tradeoff_chart(points: Sequence[Document], measure: str, label: str, name: str) -> str:
    fewest, most = points[0]["locomotives"], points[-1]["locomotives"]
    step = _round_step(points[0][measure] / 4)
    lines = max(1, math.ceil(points[0][measure] / step))

    def x(locomotives: float) -> float:
        return float(_LEFT + 30 + (_RIGHT - _LEFT - 60) * (locomotives - fewest) / max(1, most - fewest))

    def y(value: float) -> float:
        return _BOTTOM - (_BOTTOM - _TOP) * value / (lines * step)

    def grid() -> Iterator[str]:
        for value in (line * step for line in range(lines + 1)):
            yield element("line", x1=_LEFT, x2=_RIGHT, y1=y(value), y2=y(value), stroke=_GRID)
            yield text(_LEFT - 8, y(value) + 4, f"{value:,}", text_anchor="end", fill=_FAINT)
        for count in range(fewest, most + 1, _round_step((most - fewest) / 12)):
            yield text(x(count), _BOTTOM + 20, f"{count:,}", text_anchor="middle", fill=_FAINT)

    def marks() -> Iterator[str]:
        labelled = (-math.inf, -math.inf)
        for point in points:
            across, down, value = x(point["locomotives"]), y(point[measure]), f"{point[measure]:,.0f}"
            hint = element("title", f"{point['locomotives']:,} locomotives: {value}")
            yield element("circle", hint, cx=across, cy=down, r=4.5, fill=_LINE)
            if across - labelled[0] > _LABEL_WIDTH or down - labelled[1] > 14:
                labelled = (across, down)
                yield text(across + 7, down - 7, value)

    title = f"{label} against locomotives"
    path = " ".join(f"{x(point['locomotives']):.1f},{y(point[measure]):.1f}" for point in points)
    return element(
        "svg",
        element("title", title),
        element("rect", width=_WIDTH, height=_HEIGHT, fill="#fff"),
        text(20, 28, title, font_size=17, font_weight="bold"),
        text(20, 48, shortened(name, 12, _WIDTH - 40), fill=_FAINT),
        *grid(),
        element("polyline", points=path, fill="none", stroke=_LINE, stroke_width=2),
        *marks(),
        text((_LEFT + _RIGHT) / 2, _BOTTOM + 44, "Locomotives", text_anchor="middle"),
        xmlns="http://www.w3.org/2000/svg",
        viewBox=f"0 0 {_WIDTH} {_HEIGHT}",
        width=_WIDTH,
        height=_HEIGHT,
        role="img",
        font_family="system-ui, sans-serif",
        font_size=12,
        fill=_INK,
    )


def _round_step(least: float) -> int:
    """The first of 1, 2, 5, 10, 20 and so on that is at least so large."""
    power = int(10 ** math.floor(math.log10(max(least, 1))))
    return next(power * factor for factor in (1, 2, 5, 10) if power * factor >= least)
