"""One id for a station that the files spell in several ways."""

import re
import unicodedata
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Sequence
from functools import lru_cache
from typing import Any, NamedTuple

from locoroster.importing.notes import Notes, some
from locoroster.importing.part import Entry, Json, Part, entries, without_point
from locoroster.messages import Message
from locoroster.schemas.fields import shown

_FIELDS = {
    "turnarounds": ("station",),
    **dict.fromkeys(("trains", "distances"), ("from", "to")),
    **dict.fromkeys(("depots", "workshops", "locomotives"), ("station",)),
    "stations": ("id",),
}
_CODE = re.compile(r"^[(（] ?(\d{1,9}) ?[)）] ?(?=.)|(?<=.) ?[(（] ?(\d{1,9}) ?[)）]$")


class Spelling(NamedTuple):
    """`豐原(07)` is the name 豐原 with the code 7."""

    name: str
    key: str
    code: str | None


def loose(name: str) -> str:
    """What is left of a name whoever typed it, and whatever a spreadsheet did to its zeros."""
    key = without_point(" ".join(unicodedata.normalize("NFKC", name).casefold().replace("臺", "台").split()))
    return key.lstrip("0") or "0" if key.isdecimal() else key


@lru_cache(maxsize=4096)
def spelling(text: str) -> Spelling:
    match = _CODE.search(text)
    name = text[: match.start()] + text[match.end() :] if match else text
    return Spelling(name, loose(name), loose(match[1] or match[2]) if match else None)


def unify_stations(parts: Sequence[Part], rules: Sequence[Part], notes: Notes) -> None:
    """Rewrites the stations of every part but those of a program's own timetable."""
    fixed = [part for part in parts if part.exact]
    others = [*(part for part in parts if not part.exact), *rules]
    uses = list(_uses(others))
    counts = Counter(entry[key] for entry, key in uses)
    ids = _known_ids(counts, fixed, notes)
    preferred = {entry[key] for entry, key in _uses(part for part in others if part.exact)}
    ids |= _common_ids({text: n for text, n in counts.items() if text not in ids}, preferred, notes)
    for entry, key in uses:
        entry[key] = ids[entry[key]]
    if changed := [
        Message("read_as", given=shown(text), name=shown(name)) for text, name in ids.items() if text != name
    ]:
        notes.warn("stations", Message("names_read_as", names=some(changed)))


def station_uses(document: Json) -> Iterator[tuple[Entry, Any, Any]]:
    """Each mention of a station: its entry, and the object or list and the key under which it stands."""
    for section, keys in _FIELDS.items():
        for entry in entries(document, section):
            yield from ((entry, entry, key) for key in keys if isinstance(entry.get(key), str))
    for entry in entries(document, "services"):
        if isinstance(listed := entry.get("stations"), list):
            yield from ((entry, listed, n) for n, station in enumerate(listed) if isinstance(station, str))


def _uses(parts: Iterable[Part]) -> Iterator[tuple[Any, Any]]:
    for part in parts:
        for document in (part.document, {"distances": part.implied_distances}):
            yield from ((holder, key) for _, holder, key in station_uses(document))
        for train in entries(part.document, "trains"):
            yield from ((train.calls, n) for n in range(len(train.calls or ())))


def _known_ids(texts: Iterable[str], fixed: Sequence[Part], notes: Notes) -> dict[str, str]:
    exact = {entry[key] for entry, key in _uses(fixed)}
    by_id, by_name = defaultdict(set), defaultdict(set)
    for station in exact:
        by_id[loose(station)].add(station)
    for entry in (each for part in fixed for each in entries(part.document, "stations")):
        if isinstance(entry.get("name"), str) and isinstance(entry.get("id"), str):
            by_name[loose(entry["name"])].add(entry["id"])
    ids = {}
    for text in texts:
        key, code = loose(text), spelling(text).code or ""
        found = {text} if text in exact else by_id[key] or by_name[key] or by_id[spelling(text).key]
        if found := found or by_id[code]:
            ids[text] = min(found)
        if len(found) > 1:
            notes.fault(
                "stations", Message("ambiguous_station", name=shown(text), stations=some(sorted(found)))
            )
    return ids


def _common_ids(counts: dict[str, int], preferred: set[str], notes: Notes) -> dict[str, str]:
    groups = defaultdict(list)
    for text in sorted(
        counts, key=lambda text: (text not in preferred, -counts[text], text.isupper() or text.islower())
    ):
        groups[spelling(text).key].append(text)
    ids = {}
    for texts in groups.values():
        codes = {spelling(text).code for text in texts}
        if len(codes - {None}) <= 1:
            as_written = len(texts) == 1 or texts[0] in preferred
            ids.update(dict.fromkeys(texts, texts[0] if as_written else spelling(texts[0]).name))
            continue
        # One name under two codes is two stations.
        first: dict[str | None, str] = {}
        ids.update({text: first.setdefault(spelling(text).code, text) for text in texts})
        listed = some([shown(text) for code, text in first.items() if code])
        if None in codes:
            notes.fault(
                "stations", Message("ambiguous_station_code", name=shown(first[None]), stations=listed)
            )
        else:
            notes.warn("stations", Message("different_stations", stations=listed))
    return ids
