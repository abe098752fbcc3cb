"""A result or a check as an SVG chart.

It has no script and no style sheet, so a page with a strict Content-Security-Policy can show it as it is.
The planner's page relies on its `class` and `data-` attributes.
"""

from locoroster.exporting.chart.sheet import roster_svg

__all__ = ["roster_svg"]
