"""Translates English messages by the templates that they fit.

`{name}` in a template is a blank. In the translation it is filled with what stood there, and

- `{name:t}` with that translated in its turn,
- `{name:or}` and `{name:and}` with a list whose joining word is translated,
- `{name:rules}`, `{name:next}` and `{name:nor}` with a list whose entries are translated too,
- `{name:digits}` with the 7 of 7th,
- `{name:each}` with a list of `path: message`, each translated.

The page does the same in `messages.js`, with the same templates.
"""

import re
from collections.abc import Iterable, Iterator, Mapping

_BLANK = re.compile(r"\{(\w+)(?::(\w+))?\}")
_NEXT_PLACE = re.compile(r"; (?=\w+\[\d+\]\S*: )")
_JOINING_WORDS = {"or": " 或 ", "and": "、"}
_SEPARATORS = {"rules": (" or the ", "或"), "next": ("; then ", "；接著"), "nor": (", or ", "及")}
_NUMBER = re.compile(r"^[0-9,]+")


class _Template:
    def __init__(self, english: str, translation: str) -> None:
        pieces = re.split(r"\{(\w+)\}", english)
        self.texts, self._names, self.translation = pieces[::2], pieces[1::2], translation

    @property
    def beginning(self) -> str:
        """A blank named `n` is a number, and 0 stands for it."""
        return self.texts[0] or ("0" + self.texts[1] if self._names[0] == "n" else "")

    def blanks(self, text: str) -> dict[str, str] | None:
        """Searches once from left to right: a regular expression could be made to backtrack by a name."""
        if not self._names:
            return {} if text == self.texts[0] else None
        first, *between, last = self.texts
        if not (text.startswith(first) and text.endswith(last)):
            return None
        values, start, end = [], len(first), len(text) - len(last)
        for piece in between:
            if (found := text.find(piece, start + 1, end)) < 0:
                return None
            values.append(text[start:found])
            start = found + len(piece)
        return dict(zip(self._names, (*values, text[start:end]), strict=True)) if start < end else None


class Phrasebook:
    """`openings` are tried first, and `fragments` only within a blank. Other sections hold sentences."""

    def __init__(self, sections: Mapping[str, Mapping[str, str]]) -> None:
        sentences = (part for name, part in sections.items() if name not in ("openings", "fragments"))
        self._sentences = _longest_first([sections.get("openings", {})]) + _longest_first(sentences)
        # One that begins with a blank might otherwise take the beginning of another for that blank.
        fragments = sorted(_longest_first([sections["fragments"]]), key=lambda each: not each.texts[0])
        self._fragments = self._sentences + fragments
        self._beginnings = tuple(t.beginning for t in self._sentences if re.match("[A-Z0]", t.beginning))

    def message(self, text: str) -> str:
        told = []
        for sentence in self._split(text):
            translation = self._translated(sentence.removesuffix("."), self._sentences)
            told.append(
                f"{sentence} " if translation is None else translation + "。" * sentence.endswith(".")
            )
        return "".join(told).removesuffix(" ")

    def fragment(self, text: str) -> str:
        return self._translated(text, self._fragments) or text

    def _split(self, text: str) -> Iterator[str]:
        """Only before a sentence that is known, since a name may hold a full stop."""
        first, *others = re.split(r"(?<=[.?]) ", text)
        pieces = [first]
        for piece in others:
            if _NUMBER.sub("0", piece).startswith(self._beginnings):
                yield " ".join(pieces)
                pieces = []
            pieces.append(piece)
        yield " ".join(pieces)

    def _translated(self, text: str, templates: list[_Template]) -> str | None:
        for template in templates:
            if (blanks := template.blanks(text)) is not None:
                return self._filled(template.translation, blanks)
        return None

    def _filled(self, translation: str, blanks: Mapping[str, str]) -> str:
        return _BLANK.sub(lambda blank: self._value(blanks[blank[1]], blank[2]), translation)

    def _value(self, text: str, treatment: str | None) -> str:
        if treatment == "t":
            return self.fragment(text)
        if treatment == "digits":
            return re.sub("[^0-9]", "", text)
        if treatment in _SEPARATORS:
            english, translation = _SEPARATORS[treatment]
            return translation.join(map(self.fragment, text.split(english)))
        if treatment == "each":
            entries = (each.partition(": ") for each in _NEXT_PLACE.split(text.removesuffix("; ..")))
            listed = "；".join(f"{path}：{self.fragment(message)}" for path, _, message in entries)
            return listed + "……" * text.endswith("; ..")
        return text.replace(f" {treatment} ", _JOINING_WORDS[treatment]) if treatment else text


def _longest_first(sections: Iterable[Mapping[str, str]]) -> list[_Template]:
    templates = (_Template(*entry) for section in sections for entry in section.items())
    return sorted(templates, key=lambda template: -sum(map(len, template.texts)))
