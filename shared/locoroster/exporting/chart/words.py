"""The chart's own words and figures, in its language."""

from locoroster.exporting.chart.markup import Markup, element
from locoroster.messages import Language
from locoroster.messages.wording import text_of, with_own_marks


class Words:
    def __init__(self, lang: Language) -> None:
        self._lang = lang

    def __call__(self, key: str, value: object = None) -> Markup:
        return element("tspan", text_of(self._lang, f"chart_{key}", {"n": value}), data_word=key)

    def number(self, value: float, decimals: int = 0) -> str:
        return with_own_marks(self._lang, f"{value:,.{decimals}f}")
