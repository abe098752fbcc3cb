"""The trains of the days chosen, from the files of a delivery."""

from collections import defaultdict
from collections.abc import Sequence
from functools import cache

from locoroster.errors import refusal
from locoroster.importing.calendars.journeys import Journey, explained, journeys_part
from locoroster.importing.calendars.portions import Halt, running_as_one, tell_portions
from locoroster.importing.calendars.routes import RouteChoice
from locoroster.importing.calendars.through import through_journeys
from locoroster.importing.calendars.window import Window, choose_days
from locoroster.importing.calendars.workings import Clocks
from locoroster.importing.netex.chosen import Taken, inherited, take
from locoroster.importing.netex.delivery import Delivery
from locoroster.importing.netex.doubts import Doubts
from locoroster.importing.netex.running import Running, Runnings
from locoroster.importing.netex.trains import JourneyMaker
from locoroster.importing.notes import Notes, some
from locoroster.importing.options import ImportOptions
from locoroster.importing.part import Part
from locoroster.importing.sources import Source
from locoroster.messages import Message, counted


def read_netex(name: str, files: Sequence[Source], options: ImportOptions, notes: Notes) -> Part:
    delivery, choice = Delivery(files, options.encoding, notes), RouteChoice(options)
    notes.stop_if_faulty()
    versions = [*delivery.journeys.values(), *([inherited(delivery, *each)] for each in delivery.retimed)]
    if not versions:
        raise refusal(name, Message("no_service_journey"))
    chosen = [[take(delivery, journey, choice) for journey in own] for own in versions]
    choice.tell_unknown(notes)
    notes.stop_if_faulty()

    @cache
    def runnings_in(window: Window) -> list[tuple[Taken, Running]]:
        windows.append(window)
        runnings = Runnings(delivery, window)
        return [
            (taken, running)
            for own, takens in zip(versions, chosen, strict=True)
            if any(takens)
            for taken, running in zip(takens, runnings.of_versions(own), strict=True)
            if taken
        ]

    def doubts_in(window: Window, days: int) -> Doubts:
        doubts = Doubts()
        for taken, running in runnings_in(window):
            doubts.note(taken, running, days)
        return doubts

    def masks_in(window: Window) -> list[int]:
        found = runnings_in(window)
        if found and all(not r.days or (r.days.missing and not r.days.mask) for _, r in found):
            raise refusal(name, Message("no_journey_dated"))
        return [r.days.mask >> t.days_early if r.days and not t.left_out else 0 for t, r in found]

    windows: list[Window] = []
    trains = [sum(len(s) for s, _ in t.starts) if t.starts else 1 for own in chosen for t in own if t]
    with explained(name, lambda: doubts_in(windows[-1], -1).messages()):
        period, window, masks = choose_days(
            name, delivery.calendar.starts(), masks_in, options, notes, trains
        )
    doubts = doubts_in(window, window.span(period.days[0], period.days[-1]))
    taken = [(each, mask) for (each, _), mask in zip(runnings_in(window), masks, strict=True)]
    maker = JourneyMaker(delivery, period, window, doubts, notes)
    journeys = maker.journeys(taken)
    notes.stop_if_faulty()
    with explained(name, doubts.messages):
        if not journeys:
            raise refusal(name, Message("no_train_times"))
    for message in doubts.messages():
        notes.warn(name, message)
    _tell_of_links(name, delivery, notes)
    _tell_portions(name, delivery, journeys, notes)
    links = (
        link._replace(days=window.days(maker.runnings.finder.of_conditions(when).mask, period.days))
        for link, when in delivery.vehicles.links
    )
    journeys = through_journeys(journeys, links, period, name, notes)
    title = some([each for each in delivery.operators if each], 3) or "NeTEx timetable"
    return journeys_part(name, title, journeys, delivery.network.names, period, Clocks(delivery.zone), notes)


def _tell_portions(name: str, delivery: Delivery, journeys: list[Journey], notes: Notes) -> None:
    """Each portion is a whole journey, and so its own vehicle stays with it over the shared part."""
    network, by_key = delivery.network, defaultdict(list)
    for journey in journeys:
        by_key[journey.key].append(journey)
    pairs = [
        (a.name, b.name, network.station(origin) or "?", network.station(destination) or "?")
        for one, other, origin, destination in delivery.vehicles.coupled()
        if one and other and one != other
        for a in by_key[one][:1]
        for b in by_key[other][:1]
    ]
    stated = {frozenset(pair[:2]) for pair in pairs}
    halts = ((j.name, j.days, [Halt(*call[:3]) for call in j.calls]) for j in journeys if j.mode == "rail")
    pairs += [pair for pair in running_as_one(halts) if frozenset(pair[:2]) not in stated]
    named = ((a, b, network.names.get(x) or x, network.names.get(y) or y) for a, b, x, y in pairs)
    tell_portions(name, named, notes)


def _tell_of_links(name: str, delivery: Delivery, notes: Notes) -> None:
    if odd := delivery.network.at_odds:
        stated, drawn = (sum(each) / 1000 for each in zip(*odd.values(), strict=True))
        notes.warn(
            name,
            Message(
                "distance_at_odds", links=counted(len(odd), "link"), stated=round(stated), drawn=round(drawn)
            ),
        )
    if wild := sorted(delivery.network.wild):
        notes.warn(name, Message("wild_link_points", links=some(wild)))
