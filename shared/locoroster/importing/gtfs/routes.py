"""The routes to roster, and the kind of vehicle that each needs."""

from typing import NamedTuple

from locoroster.importing.calendars.routes import MODES, RouteChoice
from locoroster.importing.calendars.workings import line_names
from locoroster.importing.gtfs.feed import Feed, count
from locoroster.importing.options import ImportOptions

# The extended route types, by their hundreds.
_BASIC_TYPES = {1: 2, 2: 3, 3: 2, 4: 1, 5: 1, 6: 1, 7: 3, 8: 11, 9: 0, 10: 4, 12: 4, 13: 6, 14: 7}


class Route(NamedTuple):
    mode: str
    line: str


def read_routes(feed: Feed, options: ImportOptions) -> dict[str, Route | None]:
    """None for a route that the options leave out."""
    choice = RouteChoice(options)
    modes: dict[str, str | None] = {}
    public: dict[str, str] = {}
    file = "routes.txt"
    for row, (route, text, *names) in feed.rows(
        file, ("route_id", "route_type"), ("route_short_name", "route_long_name")
    ):
        kind = feed.parsed(count, text, file, row, "route_type") or 0
        basic = _BASIC_TYPES.get(kind // 100, kind)
        mode = MODES.get(basic, f"route_type_{kind}")
        modes[route] = mode if choice.takes([route, *names], mode, str(kind), str(basic)) else None
        public[route] = names[0] or names[1]
    choice.tell_unknown(feed.notes)
    lines = line_names(public)
    return {route: Route(mode, lines[route]) if mode else None for route, mode in modes.items()}
