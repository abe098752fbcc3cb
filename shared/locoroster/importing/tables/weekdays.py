"""Days of the week as people write them."""

import re
import unicodedata
from collections.abc import Callable, Iterable, Sequence
from contextlib import suppress
from functools import cache

from locoroster.messages import Message
from locoroster.railway.problem import WEEKDAYS
from locoroster.schemas.fields import shown

# From Monday on. A name may be cut short to two letters; a comma parts other spellings.
_NAMES = {
    "": "monday,一 tuesday,二 wednesday,三 thursday,四 friday,五 saturday,六 sunday,日,天",
    "de": "montag dienstag mittwoch donnerstag freitag samstag,sonnabend sonntag",
    "fr": "lundi mardi mercredi jeudi vendredi samedi dimanche",
    "es": "lunes,l martes,m miércoles,miercoles,x jueves,j viernes,v sábado,sabado,s domingo,d",
    "it": "lunedì,lunedi martedì,martedi mercoledì,mercoledi giovedì,giovedi venerdì,venerdi sabato domenica",
    "nl": "maandag dinsdag woensdag donderdag vrijdag zaterdag zondag",
    "pl": "poniedziałek,pn wtorek środa,sroda czwartek piątek,pt sobota,sb niedziela,nd",
    "sv": "måndag,mandag tisdag,tirsdag onsdag torsdag fredag lördag,lørdag söndag,søndag",
    "fi": "maanantai tiistai keskiviikko torstai perjantai lauantai sunnuntai",
    "ja": "月 火 水 木 金 土 日",
    "ko": "월 화 수 목 금 토 일",
}
_GROUPS = {
    "daily|every ?day|all|每日|每天|täglich|tgl|quotidien|tous les jours|diario|giornaliero|dagelijks"
    "|codziennie|dagligen|dagligt?|päivittäin|毎日|매일": "1-7",
    "weekdays?|平日|평일|vardagar|hverdager?|werkdagen": "1-5",
    "weekends?|週末|周末|주말": "6-7",
}
LANGUAGES = tuple(_NAMES)
_FOREIGN = LANGUAGES[1:]
_MOST_COMPARED = 200
_SPANISH_INITIALS = re.compile(r"l(\W{0,2}[mxjvsd])+|s\W{1,2}d", re.IGNORECASE)
_FILLERS = re.compile("星期|[週周]|曜日?|요일")
_DAY = r"[a-zà-ž]+|[^\s,;/|、.+&・]"


def days_reader(column: Iterable[str], language: str = "") -> Callable[[str], list[str]]:
    """A cell that is not in the headings' language is read in those that fit most of the column."""
    cells = {cell for cell in column if cell}
    foreign = [cell for cell in cells if not _readings(cell, [language], alone=False)][:_MOST_COMPARED]
    counts = {each: sum(bool(_readings(cell, [each])) for cell in foreign) for each in _FOREIGN}
    others = [each for each in _FOREIGN if counts[each] == max(counts.values())]
    # M is a Tuesday only among the other Spanish initials.
    if any(_SPANISH_INITIALS.fullmatch(cell) for cell in foreign):
        language = "es"
    return lambda cell: read_days(cell, language, others)


def read_days(cell: str, language: str = "", others: Sequence[str] = _FOREIGN) -> list[str]:
    """Raises ValueError with the cause. `language` settles what `do` or `ma` stands for."""
    found = _readings(cell, [language], alone=False) or _readings(cell, others)
    if len(found) > 1:
        raise ValueError(Message("ambiguous_days", value=shown(cell), readings=sorted(map(" ".join, found))))
    if not found:
        raise ValueError(Message("not_days", value=shown(cell)))
    return list(found.pop())


def _readings(cell: str, languages: Iterable[str], alone: bool = True) -> set[tuple[str, ...]]:
    found = set()
    for language in languages:
        with suppress(ValueError):
            found.add(tuple(_read(cell, _days_by_name(language, alone))))
    return found


def _read(cell: str, names: dict[str, int]) -> list[str]:
    text = unicodedata.normalize("NFKC", cell[:100]).casefold()
    if re.fullmatch("[01]{7}|[yn]{7}", text) and re.search("[1y]", text):
        return [day for day, flag in zip(WEEKDAYS, text, strict=True) if flag in "1y"]
    # A place for each day, as in 1-3-5--. Here a dash is a day without the train, and not a range.
    if re.fullmatch("[1.-][2.-][3.-][4.-][5.-][6.-][7.-]", text) and re.search(r"\d", text):
        return [day for day, flag in zip(WEEKDAYS, text, strict=True) if flag.isdecimal()]
    for words, span in _GROUPS.items():
        text = re.sub(words, f" {span} ", text)
    through = r"\.? ?(?:[-–~〜至到]|\bbis\b|t/m" + ("" if "to" in names else r"|\bto\b") + ") ?"
    text = re.sub(through, "-", _FILLERS.sub("", text))
    days: set[int] = set()
    for first, last in re.findall(f"({_DAY})(?:-({_DAY}))?", text) or [("", "")]:
        if first not in names or (last or first) not in names:
            raise ValueError(cell)
        start, end = names[first], names[last or first]
        days.update((start + step) % 7 for step in range((end - start) % 7 + 1))
    return [WEEKDAYS[day] for day in sorted(days)]


@cache
def _days_by_name(language: str, alone: bool) -> dict[str, int]:
    """A language that is only a guess stands `alone`: without English, and without its initials."""
    names = {str(day + 1): day for day in range(7)}
    for own in (language,) if alone else ("", language):
        for day, spellings in enumerate(_NAMES.get(own, "").split()):
            for name in spellings.split(","):
                # Of two days that begin alike, the later has the short form: So is Sonntag, not Sonnabend.
                names |= {name[:length]: day for length in range(2, len(name) + 2)}
    return {name: day for name, day in names.items() if not (alone and re.fullmatch("[a-z]", name))}
