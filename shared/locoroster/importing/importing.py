"""From any set of files to a problem and a roster: the one way in, for the command line and the API."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from typing import Any

from locoroster.errors import Fault, InputError, refusal
from locoroster.importing import assumptions, completion
from locoroster.importing.chains import allow_operators_turns, roster_of
from locoroster.importing.copies import drop_copies
from locoroster.importing.fleet_names import unify_fleet_names
from locoroster.importing.gtfs.timetable import Timetable
from locoroster.importing.merging import joined, lay_over
from locoroster.importing.notes import Notes, grouped
from locoroster.importing.options import ImportOptions
from locoroster.importing.other_dates import finished_calendar, read_calendar
from locoroster.importing.part import Chain, Json, Part, entries, placed, plain
from locoroster.importing.recognition import read_parts, read_published
from locoroster.importing.rosters import matched_roster
from locoroster.importing.sources import Source
from locoroster.importing.station_names import unify_stations
from locoroster.importing.tables.choices import choose_trains
from locoroster.importing.tables.headers import Mappings
from locoroster.messages import Message
from locoroster.railway.problem import Problem
from locoroster.requests.problem_reader import load_problem
from locoroster.requests.request import kind_of, load_request
from locoroster.schemas.fields import shown

_ORDER = ("name", "horizon", "objective", "rules", "depots", "types", "stations", "trains", "distances")


@dataclass(frozen=True)
class Imported:
    """`warnings` are about the reading. `doubts` are the problem's own, which a result repeats.

    A problem that came as one JSON file is passed on unchecked, as a job's is, and its `doubts` are None.
    """

    problem: Any = None
    roster: Any = None
    warnings: list[Fault] = field(default_factory=list)
    doubts: list[Fault] | None = None
    timetable: Timetable | None = None
    # Whether `roster` comes from the timetable's own blocks, and not from a file of its own.
    from_blocks: bool = False


def import_files(
    files: Sequence[Source], rules: Sequence[Source] = (), options: ImportOptions | None = None
) -> Imported:
    """Raises InputError with the faults of every file."""
    options, notes = options or ImportOptions(), Notes()
    parts, overlays, timetable = _read(files, rules, options, notes)
    rosters = [part for part in (*parts, *overlays) if part.roster is not None]
    if len(rosters) > 1:
        raise refusal(rosters[1].name, Message("second_roster", other=rosters[0].name))
    parts, overlays = ([part for part in each if part.roster is None] for each in (parts, overlays))
    if not parts or (len(parts) == 1 and parts[0].native and not overlays and not options.drop_copies):
        if overlays or not (parts or rosters):
            raise refusal("files", Message("no_timetable_in_files"))
        problem = plain(parts[0].document) if parts else None
        roster = matched_roster(rosters[0].roster, problem, notes) if rosters else None
        return Imported(problem, roster, notes.warnings)
    document = _assembled(parts, overlays, notes)
    if kind_of(document) == "csp":
        return Imported(plain(document), warnings=notes.warnings)
    model, doubts = _completed(document, parts, overlays, notes)
    if options.drop_copies:
        drop_copies(document, notes)
        model, doubts = _validated(document)
    problem = {key: document[key] for key in _ORDER if key in document} | document
    if parts[0].calendar and model.period:
        problem.setdefault("calendar", finished_calendar(parts[0].calendar, document))
    if rosters:
        roster = matched_roster(rosters[0].roster, problem, notes)
    else:
        chains = [chain for part in parts for chain in part.chains]
        roster = roster_of(chains, model, notes) if chains else None
    return Imported(plain(problem), roster, notes.warnings, doubts, timetable, not rosters)


def doubts_of(imported: Imported) -> list[Fault]:
    """Checks a problem that has not been checked yet. Raises InputError with its faults."""
    if imported.doubts is not None or imported.problem is None:
        return imported.doubts or []
    return load_request({"kind": kind_of(imported.problem), "problem": imported.problem}).warnings


def import_roster(
    files: Sequence[Source], problem: Any, encoding: str | None = None
) -> tuple[Any, list[Fault]]:
    """A roster for a problem already read, and the warnings. JSON is left for its schema to judge."""
    notes = Notes()
    parts, _ = read_parts(files, encoding, Mappings({}), notes)
    notes.stop_if_faulty()
    for part in parts:
        if part.roster is not None:
            return matched_roster(part.roster, problem, notes), notes.warnings
    if len(parts) == 1 and parts[0].native:
        return plain(parts[0].document), notes.warnings
    raise refusal(files[0].name, Message("no_roster_in_file"))


def _read(
    files: Sequence[Source], rules: Sequence[Source], options: ImportOptions, notes: Notes
) -> tuple[list[Part], list[Part], Timetable | None]:
    mappings, timetable = Mappings(options.columns), None
    parts, published = read_parts(files, options.encoding, mappings, notes)
    overlays, misplaced = read_parts(rules, options.encoding, mappings, notes)
    if misplaced:
        notes.fault(misplaced.name, Message("timetable_as_rules"))
    if published:
        dated = _wants_dates([part.document for part in (*parts, *overlays)])
        with notes.gathering():
            part, timetable = read_published(published, replace(options, dated=dated), notes)
            if part.document["horizon"] != "once":
                part.calendar = read_calendar(published, options, part, notes)
            parts.insert(0, part)
    for heading in mappings.unmet:
        notes.fault("columns", Message("no_such_heading", heading=shown(heading)))
    notes.stop_if_faulty()
    if options.feed_choices and not published:
        choose_trains(parts, options, notes)
    return parts, overlays, timetable


def _wants_dates(documents: list[Json]) -> bool:
    """A plan that does not repeat is dated, unless its locomotives are free from times with no date."""
    if free := [each.get("from") for document in documents for each in entries(document, "locomotives")]:
        return any("T" in str(time) for time in free)
    return any(document.get("horizon") == "once" for document in documents)


def _assembled(parts: list[Part], overlays: list[Part], notes: Notes) -> Json:
    # JSON without trains is a set of rules, whether or not it was given as one.
    rules = [part for part in parts if part.native and "trains" not in part.document]
    read = [part for part in parts if not part.native or "trains" in part.document]
    unify_stations(read, [*rules, *overlays], notes)
    unify_fleet_names([*parts, *overlays], notes)
    document = joined(read, notes)
    for overlay in (*rules, *overlays):
        lay_over(document, overlay, notes)
    notes.stop_if_faulty()
    return document


def _completed(
    document: Json, parts: list[Part], overlays: list[Part], notes: Notes
) -> tuple[Problem, list[Fault]]:
    if "trains" not in document:
        none = Fault("files", Message("no_trains_in_files"))
        passed_over = [warning for warning in notes.warnings if warning.path == "files"]
        raise InputError([*([part.not_trains for part in parts if part.not_trains] or [none]), *passed_over])
    native = [part.document for part in parts if part.native and "trains" in part.document]
    parts = [*parts, *overlays]
    for settle in filter(None, (part.settle for part in parts)):
        settle(document)
    completion.apply_aliases(document, parts, notes)
    completion.measure_trains(document, notes)
    completion.add_implied_distances(document, parts)
    completion.settle_types(document, parts, notes)
    if stock := [locomotive for part in parts for locomotive in part.stock]:
        assumptions.count_stock(document, stock, notes)
    notes.stop_if_faulty()
    if not any(each.get("stations") for each in native):
        completion.list_every_station(document)
    chains = [chain for part in parts for chain in part.chains]
    return _validated(document) if native else _assumed(document, chains, notes)


def _assumed(document: Json, chains: list[Chain], notes: Notes) -> tuple[Problem, list[Fault]]:
    guessed = assumptions.assume_turnaround(document, notes)
    if "depots" not in document and "locomotives" in document:
        assumptions.assume_named_depots(document, notes)
    if "depots" not in document:
        timetable = {
            key: value for key, value in document.items() if key not in ("workshops", "services", "exams")
        }
        assumptions.assume_depots(
            document, _validated({**timetable, "depots": [_stand_in(document)]})[0], notes
        )
    elif "distances" not in document:
        notes.warn("distances", Message("no_distances"))
    assumptions.assume_workshops(document, notes)
    model, doubts = _validated(document)
    changed = assumptions.lift_duty_limit(document, model, notes)
    if guessed and allow_operators_turns(document, chains, model, notes):
        completion.list_every_station(document)
        changed = True
    return _validated(document) if changed else (model, doubts)


def _stand_in(document: Json) -> Json:
    stations = (each.get("from") for each in entries(document, "trains"))
    listed = (
        each["formations"] for each in entries(document, "trains") if isinstance(each.get("formations"), list)
    )
    types = (kind for formations in listed for each in formations if isinstance(each, dict) for kind in each)
    return {
        "id": "-",
        "station": next((each for each in stations if isinstance(each, str)), "-"),
        "fleet": dict.fromkeys(types, 0),
    }


def _validated(document: Json) -> tuple[Problem, list[Fault]]:
    try:
        problem, doubts = load_problem(document)
    except InputError as error:
        raise InputError(grouped([placed(fault, document) for fault in error.faults])) from None
    return problem, [placed(doubt, document) for doubt in doubts]
