"""The part of a result or a check that belongs to some of its depots."""

from collections.abc import Collection

from locoroster.errors import Fault, InputError
from locoroster.ga.monitor import Document
from locoroster.schemas.fields import Nearest

# These hold for the whole roster, and would be false of a part.
_OF_THE_WHOLE = (
    *("bound", "optimal", "complete", "valid", "unassigned", "shortfall", "changes"),
    *("cost", "cost_parts", "tight_minutes", "irregular_connections", "exam_reserve", "couplings"),
)


def require_depots(known: list[str], depots: Collection[str], path: str = "depot") -> None:
    nearest = Nearest(known)
    if unknown := [name for name in depots if name not in known]:
        raise InputError(Fault(path, nearest.unknown("depot", name)) for name in unknown)


def of_depots(document: Document, depots: Collection[str]) -> Document:
    """With no depots, the whole. Slots, stabling and yards are shared, so their use stays that of all."""
    if not depots:
        return document
    part = {key: value for key, value in document.items() if key not in _OF_THE_WHOLE}
    for key in ("duties", "rotations", "named_locomotives", "exam_clocks"):
        if key in document:
            part[key] = [each for each in document[key] if each["depot"] in depots]
    if "formation_changes" in document:
        own = {duty["id"] for duty in part["duties"]}
        part["formation_changes"] = [
            change
            for change in document["formation_changes"]
            if any(own.intersection(group["duties"]) for group in change["groups"])
        ]
    if "violations" in document:
        part["violations"] = list(violations_of(document, depots).values())
    uses = [depot for depot in document["depots"] if depot["id"] in depots]
    return {
        **part,
        "name": " · ".join(filter(None, (document["name"], *(depot["id"] for depot in uses)))),
        "depots": uses,
        **{key: sum(depot[key] for depot in uses) for key in ("locomotives", "duty_count")},
        **{
            key: round(sum(duty.get(key, 0) for duty in part["duties"]), 3)
            for key in ("km", "light_km", "dead_km")
        },
    }


def violations_of(document: Document, depots: Collection[str]) -> dict[int, Document]:
    """By their numbers in the whole document. With no depots, all of them."""
    duties = {duty["id"] for duty in document["duties"] if duty["depot"] in depots}
    return {
        number: each
        for number, each in enumerate(document.get("violations", ()), 1)
        if not depots or each["depot"] in depots or (each["depot"] is None and each["duty"] in duties)
    }
