"""Times and days as people write them, turned into the problem's own."""

import re
import unicodedata
from collections.abc import Iterable
from datetime import date, datetime, timedelta

from locoroster.importing.part import clock
from locoroster.messages import Message
from locoroster.railway.problem import DAY
from locoroster.schemas.fields import shown

_HALVES = {"am": 0, "pm": 12, "上午": 0, "下午": 12, "午前": 0, "午後": 12, "오전": 0, "오후": 12}
_HALF = re.compile(r"^(上午|下午|午前|午後|오전|오후) ?| ?([ap])\.? ?m\.?$")
_NEXT_DAY = re.compile(r" ?\(?\+ ?(\d)d?\)?$")
_CLOCK = re.compile(
    r"(\d{1,3})(?:[:hu時點时点시] ?(\d\d)(?:[分분]| uhr)?(?::(\d\d)(?:\.0+)?)?|\.(\d\d)\.(\d\d))"
)
_DOTTED = re.compile(r"(\d{1,2})[.,](\d\d)")
_DIGITS = re.compile(r"(\d{1,2})(\d\d)|(\d\d)(\d\d)(\d\d)")
_FRACTION = re.compile(r"\d([.,]\d+)?(e-\d\d?)?")
_LONG_FRACTION = re.compile(r"\d[.,]\d{3,}(e-\d\d?)?")
_SERIAL = re.compile(r"[2-7]\d{4}([.,]\d+)?")
_DATED = re.compile(r"(\d{1,4})([-/.年])(\d{1,2})[-/.月](\d{1,4})日?(?:[t ]+|$)(.*)")
_WITH_OFFSET = re.compile(r"\d{4}-\d\d-\d\d[t ]\d\d:\d\d(:\d\d)?(z|[+-]\d\d:\d\d)")
_MONTH_BY_NAME = re.compile(r"(\d\d?)[ -]([a-z]{3})[a-z]*[ -](\d{4})")
_MONTHS = ("jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec")
_EXCEL_EPOCH = datetime(1899, 12, 30)


class TimeReader:
    """Reads the times of one table. What one cell leaves in doubt, the others may settle."""

    def __init__(self, cells: Iterable[str]) -> None:
        texts = {_folded(cell) for cell in set(cells)}
        self._read: dict[str, str] = {}
        self._fractions = any(_LONG_FRACTION.fullmatch(text) for text in texts)
        self._digits = any(_DIGITS.fullmatch(text) for text in texts)
        # 0.25 is a quarter of a day to a spreadsheet, but 6.25 and 00.25 are not.
        self._dotted = any(_DOTTED.fullmatch(text) and not re.match(r"[01][.,]", text) for text in texts)
        orders = {(int(m[1]) > 12, int(m[3]) > 12) for t in texts if (m := _DATED.match(t)) and len(m[1]) < 3}
        self._day_first, self._month_first = (True, False) in orders, (False, True) in orders

    def __call__(self, cell: str) -> str:
        """Raises ValueError with the cause."""
        if cell not in self._read:
            self._read[cell] = self._time(cell)
        return self._read[cell]

    def _time(self, cell: str) -> str:
        text = _with_numbered_month(_folded(cell))
        if _WITH_OFFSET.fullmatch(text):
            return text.upper().replace(" ", "T")
        if _SERIAL.fullmatch(text):
            return _stamp(_EXCEL_EPOCH + timedelta(seconds=_serial_seconds(text)))
        if (match := _DATED.fullmatch(text)) and len(match[1] + match[4]) > 4:
            day, seconds = self._date(match, cell), self._seconds(match[5] or "0:00", cell)
            if day.year < 1901:
                # A spreadsheet's way to show a time with no date.
                return clock(max(0, (day - date(1899, 12, 31)).days) * DAY + seconds)
            return _stamp(datetime.combine(day, datetime.min.time()) + timedelta(seconds=seconds))
        return clock(self._seconds(text, cell))

    def day(self, cell: str) -> str:
        text = re.sub(r"^(\d{4})(\d\d)(\d\d)$", r"\1-\2-\3", _with_numbered_month(_folded(cell)))
        if not (_SERIAL.fullmatch(text) or _DATED.match(text)) or "T" not in (stamp := self(text)):
            raise ValueError(Message("not_a_date", value=shown(cell)))
        return stamp[:10]

    def _date(self, match: re.Match[str], cell: str) -> date:
        first, second, third = int(match[1]), int(match[3]), int(match[4])
        if len(match[1]) == 4:
            year, month, day = first, second, third
        elif len(match[4]) < 4:
            raise ValueError(Message("year_too_short", value=shown(cell)))
        elif first == second or match[2] == "." or (self._day_first and not self._month_first):
            year, month, day = third, second, first
        elif self._month_first and not self._day_first:
            year, month, day = third, first, second
        else:
            raise ValueError(Message("ambiguous_date", value=shown(cell)))
        try:
            return date(min(year, 9001), month, day)
        except ValueError as error:
            raise ValueError(Message("impossible_date", value=shown(cell), cause=error)) from None

    def _seconds(self, text: str, cell: str) -> int:
        later, half = _NEXT_DAY.search(text), _HALF.search(_NEXT_DAY.sub("", text))
        text = _HALF.sub("", _NEXT_DAY.sub("", text))
        if not half and self._fractions and _FRACTION.fullmatch(text) and not self._dotted:
            return round(float(text.replace(",", ".")) * DAY)
        hours, minutes, seconds = self._parts(text, bool(half), cell)
        if minutes > 59 or seconds > 59:
            raise ValueError(Message("minutes_past_59", value=shown(cell)))
        if half and hours > 12:
            raise ValueError(Message("hours_past_12", value=shown(cell)))
        if half:
            hours = hours % 12 + _HALVES[half[1] or f"{half[2]}m"]
        return (int(later[1]) * DAY if later else 0) + hours * 3600 + minutes * 60 + seconds

    def _parts(self, text: str, has_half: bool, cell: str) -> tuple[int, int, int]:
        match = _CLOCK.fullmatch(text) or _DIGITS.fullmatch(text)
        if match := match or (_DOTTED.fullmatch(text) if self._dotted or has_half else None):
            hours, minutes, *seconds = (int(part) for part in match.groups() if part)
            return hours, minutes, sum(seconds)
        if re.fullmatch(r"\d\d?", text) and (has_half or self._digits):
            # Among times like 615, a spreadsheet has made 15 of 0015.
            return (int(text), 0, 0) if has_half else (0, int(text), 0)
        if re.fullmatch(r"\d\d?([.,]\d+)?", text):
            raise ValueError(Message("ambiguous_time", value=shown(cell)))
        raise ValueError(Message("not_a_clock_time", value=shown(cell)))


def on_date(day: str, time: str) -> str:
    """Both as a TimeReader gives them."""
    if "T" in time:
        return time
    hours, minutes, *seconds = map(int, time.split(":"))
    return _stamp(
        datetime.fromisoformat(day[:10]) + timedelta(hours=hours, minutes=minutes, seconds=sum(seconds))
    )


def _with_numbered_month(text: str) -> str:
    """From `14 May 2027` or `14-May-2027`."""
    if (match := _MONTH_BY_NAME.match(text)) and match[2] in _MONTHS:
        return f"{match[3]}-{_MONTHS.index(match[2]) + 1}-{match[1]}{text[match.end() :]}"
    return text


def _serial_seconds(text: str) -> int:
    """A serial number saved with few decimals misses its minute by some seconds."""
    number = text.replace(",", ".")
    seconds = float(number) * DAY
    minute = 60 * round(seconds / 60)
    within_rounding = abs(seconds - minute) <= DAY * 0.5001 * 10 ** -len(number.partition(".")[2])
    return minute if within_rounding else round(seconds)


def _stamp(moment: datetime) -> str:
    return moment.isoformat(timespec="seconds" if moment.second else "minutes")


def _folded(cell: str) -> str:
    return unicodedata.normalize("NFKC", cell[:100]).casefold().strip("'")
