"""What the shunters get: each coupling and splitting, by station and time."""

from collections.abc import Iterator

from locoroster.exporting.cells import Cell, Row
from locoroster.ga.monitor import Document
from locoroster.railway.formations import formation_of, formation_words
from locoroster.results.result_reading import day_label
from locoroster.sheets.labels import label, labels


def coupling_rows(result: Document) -> Iterator[Row]:
    """A row for each part of the train."""
    names = result["station_names"]
    yield labels("station", "day", "time", "shunting", "train", "part", "formation", "duties", "from_or_to")
    # The changes are in order of time already.
    for change in sorted(
        result["formation_changes"], key=lambda each: names.get(each["station"], each["station"])
    ):
        day = label(change["weekday"]) if "weekday" in change else day_label(change)
        for number, group in enumerate(change["groups"], 1):
            yield [
                *(names.get(change["station"], change["station"]), day, change["time"]),
                *(label("couple" if change["kind"] == "couple" else "split"), change["train"], number),
                formation_words(formation_of(group["types"])),
                ", ".join(group["duties"]),
                _neighbour(change, group, names),
            ]


def _neighbour(change: Document, group: Document, names: Document) -> Cell:
    if group.get("open_end"):
        return label("open_end")
    if change["kind"] == "couple":
        words = label("off_train", train=group["train"]) if "train" in group else label("duty_starts")
    elif "train" in group:
        words = label("on_to_train", train=group["train"])
    else:
        words = label("duty_ends", depot=group["depot"])
    return (
        label("by_stop", way=words, station=names.get(group["stop"], group["stop"]))
        if "stop" in group
        else words
    )
