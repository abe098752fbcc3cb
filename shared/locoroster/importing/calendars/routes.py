"""The choice of routes and of their types."""

from collections.abc import Collection

from locoroster.importing.notes import Notes, some
from locoroster.importing.options import ImportOptions
from locoroster.messages import Message
from locoroster.schemas.fields import Nearest, shown

# By GTFS's route types, which name a mode in the other formats too.
MODES = {
    0: "tram",
    1: "metro",
    2: "rail",
    3: "bus",
    4: "ferry",
    5: "cable_tram",
    6: "aerial_lift",
    7: "funicular",
    11: "trolleybus",
    12: "monorail",
}
_NUMBERS = {mode: str(number) for number, mode in MODES.items()}


class RouteChoice:
    def __init__(self, options: ImportOptions) -> None:
        self._wanted = {"routes": options.routes, "route_types": options.route_types}
        self._asked = {key: {name.casefold() for name in names} for key, names in self._wanted.items()}
        self._known: dict[str, set[str]] = {key: set() for key in self._wanted}

    def takes(self, names: Collection[str], mode: str, *other_types: str) -> bool:
        own = {"routes": set(names) - {""}, "route_types": {mode, _NUMBERS.get(mode, mode), *other_types}}
        for key in own:
            self._known[key] |= own[key]
        return all(
            not asked or asked & {n.casefold() for n in own[key]} for key, asked in self._asked.items()
        )

    def tell_unknown(self, notes: Notes) -> None:
        for key, given in self._wanted.items():
            known = sorted(self._known[key])
            folded, nearest = {name.casefold() for name in known}, Nearest(known)
            for name in given:
                if name.casefold() not in folded:
                    hint = nearest.hint(name) or Message("feed_has", names=some(known, 20))
                    notes.fault(key, Message("not_in_feed", name=shown(name)).then(hint))
