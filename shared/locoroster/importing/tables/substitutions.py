"""A table of which type may stand in for which. It widens the types and formations of the trains."""

from collections import Counter, defaultdict
from itertools import islice, product
from typing import TypeGuard

from locoroster.importing.notes import Notes, some
from locoroster.importing.part import Entry, Json, Part, entries
from locoroster.importing.station_names import loose
from locoroster.importing.tables.table import Fields, Table, names
from locoroster.messages import Message
from locoroster.schemas.limits import MAX_FORMATIONS


def read_substitutions(table: Table) -> Part:
    """Beside each type stand those that may replace it, or those that it may replace."""
    wanted, instead = table.column("replaces"), table.column("replaced_by")
    if wanted is None or instead is None:
        own = table.column("type", "locomotive")
        wanted, instead = (own, instead) if wanted is None else (wanted, own)
    fields: Fields = {"wanted": (wanted, _types), "instead": (instead, _types)}
    rows = table.entries(fields, optional=fields)
    return Part(table.grid.name, settle=lambda document: _widen(document, rows, table.grid.name, table.notes))


def _types(cell: str) -> list[str]:
    return [name for name in names(cell) if name.strip("-–—")]


def _widen(document: Json, rows: list[Entry], place: str, notes: Notes) -> None:
    """Only as listed: that B may replace A, and C may replace B, does not let C replace A."""
    known = {loose(name): name for name in _types_named(document)}
    others: dict[str, dict[str, None]] = defaultdict(dict)
    unknown: dict[str, None] = {}
    for row in rows:
        wanted, instead = row.get("wanted", ()), row.get("instead", ())
        unknown |= dict.fromkeys(name for name in (*wanted, *instead) if loose(name) not in known)
        for name in wanted:
            others[loose(name)] |= dict.fromkeys(known[key] for key in map(loose, instead) if key in known)

    def choices(name: str) -> list[str]:
        return [name, *(other for other in others.get(loose(name), ()) if other != name)]

    for train in entries(document, "trains"):
        if isinstance(types := train.get("types"), list) and all(isinstance(each, str) for each in types):
            train["types"] = list(dict.fromkeys([*types, *(each for own in types for each in choices(own))]))
        if _are_formations(formations := train.get("formations")):
            for formation in list(formations):
                # Past the limit, the problem's schema refuses the train.
                for kinds in islice(product(*map(choices, formation)), MAX_FORMATIONS + 1):
                    counts = Counter[str]()
                    for kind, count in zip(kinds, formation.values(), strict=True):
                        counts[kind] += count
                    if dict(counts) not in formations and len(formations) <= MAX_FORMATIONS:
                        formations.append(dict(counts))
    if unknown:
        notes.warn(place, Message("substitutes_unknown", types=some(unknown, 10)))


def _are_formations(value: object) -> TypeGuard[list[Json]]:
    """The problem has not been checked yet."""
    return isinstance(value, list) and all(
        isinstance(each, dict) and all(isinstance(count, int) for count in each.values()) for each in value
    )


def _types_named(document: Json) -> list[str]:
    """The fleets' come last, so that their spelling wins."""
    found: list[object] = []
    for train in entries(document, "trains"):
        found += train["types"] if isinstance(train.get("types"), list) else []
        if _are_formations(formations := train.get("formations")):
            found += [kind for each in formations for kind in each]
    found += [each.get("id") for each in entries(document, "types")]
    found += [each.get("type") for each in entries(document, "locomotives")]
    for depot in entries(document, "depots"):
        found += depot["fleet"] if isinstance(depot.get("fleet"), dict) else []
    return [name for name in found if isinstance(name, str)]
