"""The trains of the days chosen. The files are read twice, so that only these trains' stops are held."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace

from locoroster.errors import refusal
from locoroster.importing.calendars.journeys import Call, Journey, explained, journeys_part, left_out_messages
from locoroster.importing.calendars.routes import RouteChoice
from locoroster.importing.calendars.through import through_journeys
from locoroster.importing.calendars.window import Window, choose_days
from locoroster.importing.calendars.workings import Clocks
from locoroster.importing.cif.associations import mark_next_workings, portion_links
from locoroster.importing.cif.calls import located, read_calls, read_stations
from locoroster.importing.cif.schedules import Schedule, Schedules, days_in_force
from locoroster.importing.notes import Notes, some
from locoroster.importing.options import ImportOptions
from locoroster.importing.part import Part, TypeColumn
from locoroster.importing.sources import Source
from locoroster.messages import Message, counted

_CLOCKS = Clocks("Europe/London", "departure")


def read_cif(
    files: Sequence[Source], station_files: Sequence[Source], options: ImportOptions, notes: Notes
) -> Part:
    schedules, choice = Schedules(files, notes), RouteChoice(options)
    name = schedules.files[0].name
    taken = [each.kind != "C" and choice.takes([each.operator], each.mode) for each in schedules.all]
    choice.tell_unknown(notes)
    notes.stop_if_faulty()

    def in_force(window: Window) -> Iterable[tuple[Schedule, int]]:
        masks = days_in_force(schedules.all, window)
        return ((each, mask) for each, mask, take in zip(schedules.all, masks, taken, strict=True) if take)

    def masks_in(window: Window) -> list[int]:
        return [0 if each.left_out else mask for each, mask in in_force(window)]

    with explained(name, lambda: left_out_messages(_left_out(schedules.all))):
        starts = (each.first for each in schedules.all)
        period, window, _ = choose_days(name, starts, masks_in, options, notes)
    of_train: dict[str, int] = defaultdict(int)
    chosen: dict[tuple[int, int], tuple[Schedule, list[int]]] = {}
    for schedule, mask in in_force(window):
        of_train[schedule.subject] |= mask
        if mask and (days := window.days(mask, period.days)):
            chosen[schedule.file, schedule.line] = (schedule, days)
    left_out = _left_out(schedule for schedule, _ in chosen.values())
    associations = [
        (each, days)
        for each, mask in zip(
            schedules.associations, days_in_force(schedules.associations, window), strict=True
        )
        if mask and (days := window.days(mask, period.days))
    ]
    junctions = {each.location for each, _ in associations if each.category != "NP"}
    stations = {code: station for file in station_files for code, station in read_stations(file).items()}
    journeys, changing, paths = [], [], set[object]()
    on_day: dict[tuple[str, int], Schedule] = {}
    for number, file in enumerate(schedules.files):
        wanted = {s.line: s.power for s, _ in chosen.values() if s.file == number and not s.left_out}
        for line, calls, changes in read_calls(file, wanted, notes):
            schedule, days = chosen[number, line]
            uid = schedule.subject
            if len(calls) < 2:
                left_out["without_stops"].append(uid)
                continue
            own = [day for day in days if not schedule.alternative or _is_first(schedule, calls, day, paths)]
            if own != days:
                left_out["alternative"].append(uid)
            if own:
                around = set(window.days(of_train[uid], period.around))
                way = schedule.mode, located(calls, stations, junctions)
                place = f"{file.name}, line {line}"
                journeys.append(Journey(uid, place, *way, own, around, uid, traction=schedule.power))
                on_day |= {(uid, day): schedule for day in own}
                changing += [uid] * changes
    notes.stop_if_faulty()
    with explained(name, lambda: left_out_messages(left_out)):
        if not journeys:
            raise refusal(name, Message("no_train_times"))
    for message in (*left_out_messages(left_out), *_doubts(on_day.values(), changing)):
        notes.warn(name, message)
    mark_next_workings(journeys, associations, period, name)
    journeys = through_journeys(journeys, portion_links(associations, on_day, period), period, name, notes)
    names = schedules.names | {station.id: station.name for station in stations.values()}
    powers = Counter(journey.traction for journey in journeys if journey.traction)
    if len(powers) < 2:
        journeys = [replace(journey, traction="") for journey in journeys]
    part = journeys_part(name, "CIF schedules", journeys, names, period, _CLOCKS, notes)
    if len(powers) > 1:
        listed = some([f"{power} ({number:,})" for power, number in powers.most_common()], 12)
        notes.warn(name, Message("types_by_power", types=listed))
        part.type_column = TypeColumn(name, "", doubtful=True)
    return part


def _left_out(schedules: Iterable[Schedule]) -> dict[str, list[str]]:
    reasons = defaultdict(list)
    for reason, uid in dict.fromkeys((each.left_out, each.subject) for each in schedules if each.left_out):
        reasons[reason].append(uid)
    return reasons


def _is_first(schedule: Schedule, calls: list[Call], day: int, paths: set[object]) -> bool:
    """Alternative paths of one train share a time somewhere, or their headcode and one end."""
    marks: set[object] = {(day, call.station, call.departure) for call in calls}
    if schedule.headcode:
        marks |= {(day, schedule.headcode, end, calls[end].station) for end in (0, -1)}
    first = paths.isdisjoint(marks)
    paths |= marks
    return first


def _doubts(schedules: Iterable[Schedule], changing: list[str]) -> list[Message]:
    trains: Mapping[str, Iterable[str]] = {
        "not_on_bank_holidays": (each.subject for each in schedules if each.not_on_holidays),
        "traction_changes": changing,
    }
    return [
        Message(code, trains=counted(len(names), "train"), names=some(names))
        for code, uids in trains.items()
        if (names := dict.fromkeys(uids))
    ]
