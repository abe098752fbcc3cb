"""Taiwan Railway's open timetable for one day. It has no distances, so the km come from the user's table."""

from typing import Any

from locoroster.errors import refusal
from locoroster.importing.notes import Notes
from locoroster.importing.part import Entry, Part, clock, without_point
from locoroster.messages import Message, cause_of
from locoroster.schemas.fields import shown
from locoroster.schemas.times import duration, parse_time

_COLUMNS = {"id": ".Train", **dict.fromkeys(("from", "to", "departure", "arrival"), ".TimeInfos")}
# No station may stand twice in a train, so the round-island train ends at Taipei under a second code.
_ALIASES = {"1001": "1000"}


def read_train_infos(name: str, infos: Any, notes: Notes) -> Part:
    if not isinstance(infos, list) or not infos:
        raise refusal(f"{name}, TrainInfos", Message("must_be_trains"))
    trains = []
    for index, info in enumerate(infos):
        place = f"{name}, TrainInfos[{index}]"
        try:
            trains.append(_train(info, place))
        except ValueError as error:
            notes.fault(place, cause_of(error))
    notes.warn(name, Message("car_class_not_used"))
    return Part(name, {"name": "Taiwan Railway", "trains": trains}, exact=True, aliases=_ALIASES)


def _train(info: Any, place: str) -> Entry:
    number = _text(info, "Train")
    stops = info.get("TimeInfos")
    if not isinstance(stops, list) or len(stops) < 2:
        raise ValueError(Message("needs_two_time_infos", train=number))
    stops = sorted(stops, key=_order)
    stations = [_text(stop, "Station") for stop in stops]
    departure = parse_time(_text(stops[0], "DEPTime", "DepTime"))
    arrival = parse_time(_text(stops[-1], "ARRTime", "ArrTime"))
    values = {
        "id": number,
        "from": stations[0],
        "to": stations[-1],
        "departure": clock(departure.seconds),
        "arrival": clock(departure.seconds + duration(departure, arrival)),
    }
    train = Entry(values, place, _COLUMNS)
    train.calls = stations[1:-1]
    return train


def _order(stop: Any) -> int:
    order = without_point(_text(stop, "Order"))
    if not order.isdecimal():
        raise ValueError(Message("order_not_whole", value=shown(order)))
    return int(order)


def _text(entry: Any, *keys: str) -> str:
    for key in keys:
        if isinstance(entry, dict) and isinstance(entry.get(key), str | int) and str(entry[key]).strip():
            return str(entry[key]).strip()
    raise ValueError(Message("field_missing", field=keys[0]))
