"""What every part of one chart draws from."""

from locoroster.exporting.chart.axis import axis_for
from locoroster.exporting.chart.coupled import Coupled
from locoroster.exporting.chart.highlights import Highlights
from locoroster.exporting.chart.stations import station_labels
from locoroster.exporting.chart.words import Words
from locoroster.ga.monitor import Document
from locoroster.messages import Language
from locoroster.results.result_reading import first_date, with_clock_seconds


class Subject:
    def __init__(self, document: Document, lang: Language) -> None:
        self.word = Words(lang)
        self.document = document = with_clock_seconds(document)
        self.first_date = first_date(document)
        self.named = {each["id"]: each for each in document.get("named_locomotives", ())}
        first_free = min((each["from_seconds"] for each in self.named.values()), default=0)
        self.now: int = document.get("now_seconds", first_free)
        self.axis = axis_for(document)
        self.highlights = Highlights(document)
        self.coupled = Coupled(document)
        self.station_labels = station_labels(document)
