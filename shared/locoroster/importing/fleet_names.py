"""One spelling for a type, a depot, a workshop or an exam that several tables name in other letter case."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from typing import Any

from locoroster.importing.notes import Notes, some
from locoroster.importing.part import Entry, Part, caseless, entries
from locoroster.messages import Message
from locoroster.schemas.fields import shown

# For each kind of name, the lists and fields that have one. The spelling met first wins.
_USES = (
    (
        *(("depots", "fleet"), ("types", "id"), ("locomotives", "type"), ("stock", "type")),
        *(("trains", "types"), ("trains", "formations"), ("turnarounds", "type")),
        *(("services", "types"), ("exams", "types"), ("distances", "types")),
    ),
    (("depots", "id"), ("locomotives", "depot"), ("stock", "depot")),
    (("workshops", "id"), ("depots", "workshops"), ("exams", "workshops")),
    (("exams", "id"), ("exams", "includes")),
)


def unify_fleet_names(parts: Sequence[Part], notes: Notes) -> None:
    """Only tables are rewritten. Names that JSON, or the first list to have them, keeps apart stay apart."""
    changed: dict[Message, None] = {}
    for uses in _USES:
        known: dict[str, dict[str, None]] = defaultdict(dict)
        for part, (section, key) in (
            (part, use) for exact in (True, False) for use in uses for part in parts if part.exact == exact
        ):
            holders: list[Entry] = part.stock if section == "stock" else entries(part.document, section)
            holders = [each for each in holders if key in each]
            own = dict.fromkeys(name for each in holders for name in _names(each[key]))
            new = [name for name in own if part.exact or caseless(name) not in known]
            for name in new:
                if part.exact or (section, key) == uses[0] or caseless(name) not in known:
                    known[caseless(name)][name] = None
            spelt = {
                n: next(iter(alike)) for n in own if len(alike := known[caseless(n)]) == 1 and n not in alike
            }
            changed |= {Message("read_as", given=shown(a), name=shown(b)): None for a, b in spelt.items()}
            for each in holders if spelt else ():
                each[key] = _respelt(each[key], spelt)
    if changed:
        notes.warn("files", Message("names_read_as", names=some(changed)))


def _names(value: object, depth: int = 2) -> Iterator[str]:
    if isinstance(value, str):
        yield value
    elif depth and isinstance(value, list | dict):
        yield from (name for each in value for name in _names(each, depth - 1))


def _respelt(value: Any, spelt: dict[str, str]) -> Any:
    if isinstance(value, list):
        return [_respelt(each, spelt) for each in value]
    if isinstance(value, dict):
        counts: dict[str, Any] = {}
        for name, count in value.items():
            own = spelt.get(str(name), str(name))
            counts[own] = counts.get(own, 0) + count
        return counts
    return spelt.get(value, value)
