"""The formats of a result, by name: the API's `?format=` and the suffix of the command's `-o`."""

import json
from collections.abc import Callable, Collection
from dataclasses import dataclass

from locoroster.exporting.chart import roster_svg
from locoroster.exporting.spreadsheets import csv_bytes, xlsx_bytes
from locoroster.ga.monitor import Document
from locoroster.messages import Language, document_in
from locoroster.results.depot_view import require_depots
from locoroster.results.station_naming import with_station_names


@dataclass(frozen=True)
class Writer:
    media_type: str
    render: Callable[[Document, Language, Collection[str]], bytes]

    def write(self, result: Document, lang: Language = "en", depots: Collection[str] = ()) -> bytes:
        """With `depots`, a table or a chart holds only those; JSON is always the whole.

        Raises InputError for an unknown depot, and for a result that the format cannot hold.
        """
        require_depots([depot["id"] for depot in result.get("depots", ())], depots)
        shown = result if self.media_type == "application/json" else with_station_names(result)
        return self.render(document_in(lang, shown), lang, depots)


def json_bytes(document: Document) -> bytes:
    # Half a surrogate pair is legal in JSON but not in UTF-8: it goes out as the escape that it came in as.
    return (json.dumps(document, ensure_ascii=False, indent=2) + "\n").encode(errors="backslashreplace")


WRITERS = {
    "json": Writer("application/json", lambda result, _lang, _depots: json_bytes(result)),
    "csv": Writer("text/csv", csv_bytes),
    "xlsx": Writer("application/vnd.openxmlformats-officedocument.spreadsheetml.sheet", xlsx_bytes),
    "svg": Writer("image/svg+xml", roster_svg),
}
