"""Puts the chart together: title, totals, legend, depots and notes."""

from collections import defaultdict
from collections.abc import Collection, Iterator

from locoroster.errors import refusal
from locoroster.exporting.chart import symbols
from locoroster.exporting.chart.axis import LEFT
from locoroster.exporting.chart.depot import DepotDrawing
from locoroster.exporting.chart.fleet import FleetDrawing
from locoroster.exporting.chart.legend import legend
from locoroster.exporting.chart.markup import Markup, element, shortened, text
from locoroster.exporting.chart.stack import MARGIN, Stack, dotted
from locoroster.exporting.chart.subject import Subject
from locoroster.exporting.chart.timeline import rotation_rows
from locoroster.exporting.chart.words import Words
from locoroster.ga.monitor import Document
from locoroster.messages import Language, Message
from locoroster.results.depot_view import of_depots, violations_of
from locoroster.results.result_reading import day_label, opening_hours, yard_figures
from locoroster.results.roster_reading import assumptions

_FONTS = "Helvetica, Arial, 'PingFang TC', 'Microsoft JhengHei', 'Noto Sans CJK TC', sans-serif"
# A browser shrinks a drawing only so far to print it, and cuts off the rest.
_PRINT_STYLE = "@media print{svg:root{width:100%;height:auto}}"
_MOST_NOTES = 200
_USE_COLUMNS, _USE_WIDTH = 3, 400


def roster_svg(document: Document, lang: Language = "en", depots: Collection[str] = ()) -> bytes:
    """`document` is a roster's result or a check. Raises InputError if it is too large to draw.

    With `depots`, those are drawn just as they are in the whole chart, under their own totals.
    """
    if "duties" not in document:
        raise refusal("format", Message("only_rosters_drawn"))
    subject, part = Subject(document, lang), of_depots(document, depots)
    axis, word = subject.axis, subject.word
    room = axis.width - 2 * MARGIN
    title = shortened(part["name"], 18, room * 0.9) or word("roster")
    sheet = Stack()
    sheet.add(34, text(MARGIN, 28, title, font_size=18, font_weight=700))
    sheet.add(24, text(MARGIN, 16, _totals(part, word), font_size=13))
    _add_notes(sheet, word, "assumptions", assumptions(document), room)
    keys = legend(subject)
    sheet.add(keys.height, keys.markup)
    _add_depots(sheet, subject, {depot["id"] for depot in part["depots"]})

    broken = [f"{n}. {each['message']}" for n, each in violations_of(document, depots).items()]
    _add_notes(sheet, word, "violations", broken, room)
    uncovered = [f"{each['train']}: {each['message']}" for each in part.get("unassigned", ())]
    _add_notes(sheet, word, "uncovered", uncovered, room)
    _add_uses(sheet, word("slots"), list(_slot_uses(document)))
    names = document["station_names"]
    stabling = [(names.get(use["station"], use["station"]), use) for use in document.get("stabling", ())]
    _add_uses(sheet, word("stabling"), stabling)
    yards = [
        (names.get(use["station"], use["station"]), {"count": used, "limit": limit})
        for use in document.get("yards", ())
        if use["night"]
        for used, limit in yard_figures(use)
    ]
    _add_uses(sheet, word("yards"), yards)

    return element(
        "svg",
        element("title", part["name"] or "Roster"),
        element("style", _PRINT_STYLE),
        symbols.patterns(),
        element("rect", width=axis.width, height=sheet.height, fill="#fff"),
        sheet.markup,
        xmlns="http://www.w3.org/2000/svg",
        width=axis.width,
        height=sheet.height,
        viewBox=f"0 0 {axis.width:.0f} {sheet.height:.0f}",
        font_family=_FONTS,
        font_size=12,
        fill=symbols.INK,
        lang=lang,
        data_left=LEFT,
        data_hour=axis.hour,
        data_days=len(axis.days),
    ).encode()


def _add_depots(sheet: Stack, subject: Subject, depots: Collection[str]) -> None:
    rotations = defaultdict(list)
    for rotation, rows in rotation_rows(subject.document, subject.axis.days, depots):
        rotations[rotation["depot"]].append((rotation, rows))
    drawing = FleetDrawing(subject) if subject.named else DepotDrawing(subject)
    shown = {*rotations, *(each["depot"] for each in subject.named.values())}
    for index, depot in enumerate(subject.document["depots"]):
        name = depot["id"]
        if name in depots and (name in shown or subject.highlights.depot_violations(name)):
            part = drawing.draw(depot, rotations[name])
            sheet.add(part.height, part.markup, class_="depot", data_depot=index, data_height=part.height)


def _totals(document: Document, word: Words) -> Markup:
    parts: list[str] = [
        word("locomotives", document["locomotives"]),
        word("duties", document["duty_count"]),
        f"{word.number(document['km'], 1)} km",
        word("light_km", word.number(document["light_km"], 1)),
    ]
    if document.get("dead_km"):
        parts.append(word("dead_km", word.number(document["dead_km"], 1)))
    if "cost" in document:
        parts.append(word("cost", word.number(document["cost"], 2)))
    if "valid" in document:
        parts.append(word("valid") if document["valid"] else word("violations", len(document["violations"])))
    elif document.get("unassigned"):
        parts.append(word("uncovered", len(document["unassigned"])))
    elif document.get("optimal"):
        parts.append(word("optimal_if" if assumptions(document) else "optimal"))
    elif (bound := (document.get("bound") or {}).get("cost")) is not None:
        parts.append(word("bound", word.number(bound, 2)))
    elif (bound := (document.get("bound") or {}).get("count")) is not None:
        parts.append(word("bound", bound))
    return dotted(*parts)


def _add_notes(sheet: Stack, word: Words, heading: str, notes: list[str], room: float) -> None:
    if not notes:
        return
    sheet.add(22, text(MARGIN, 14, word(heading, len(notes)), font_weight=700, fill=symbols.BROKEN))
    for note in notes[:_MOST_NOTES]:
        sheet.add(17, text(MARGIN, 11, shortened(note, 12, room)), class_="note")
    if len(notes) > _MOST_NOTES:
        sheet.add(17, text(MARGIN, 11, word("more", len(notes) - _MOST_NOTES)))
    sheet.add(MARGIN)


def _slot_uses(document: Document) -> Iterator[tuple[str, Document]]:
    for use in document.get("slots", ()):
        day = f"{day_label(use)} · " if document["horizon"] == "once" else ""
        yield f"{use['workshop']} · {use['slot']} · {day}{opening_hours(use)}", use


def _add_uses(sheet: Stack, heading: Markup, uses: list[tuple[str, Document]]) -> None:
    if not uses:
        return
    sheet.add(22, text(MARGIN, 14, heading, font_weight=700))
    listed = uses[:_MOST_NOTES]
    for first in range(0, len(listed), _USE_COLUMNS):
        line = enumerate(listed[first : first + _USE_COLUMNS])
        sheet.add(17, *(_use(MARGIN + column * _USE_WIDTH, name, use) for column, (name, use) in line))
    if len(uses) > len(listed):
        sheet.add(17, text(MARGIN, 11, f"… +{len(uses) - len(listed)}"))
    sheet.add(MARGIN)


def _use(x: float, name: str, use: Document) -> Markup:
    limit = use["limit"]
    colour = symbols.BROKEN if limit is not None and use["count"] > limit else None
    figures = element("tspan", f"{use['count']} / {'∞' if limit is None else limit}", font_weight=700)
    return text(x, 11, f"{shortened(name, 12, _USE_WIDTH - 70)}: ", figures, fill=colour, class_="use")
