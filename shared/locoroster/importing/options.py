"""The choices of an import."""

import datetime
import json
import re
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any

from marshmallow import ValidationError, fields, validates

from locoroster.errors import Fault, InputError
from locoroster.importing.tables.vocabulary import FIELDS
from locoroster.messages import Message
from locoroster.schemas.fields import Name, Nearest, StrictSchema, load, shown
from locoroster.schemas.limits import MAX_DAYS


@dataclass(frozen=True)
class ImportOptions:
    date: datetime.date | None = None
    week: bool = False
    routes: tuple[str, ...] = ()
    route_types: tuple[str, ...] = ()
    encoding: str | None = None
    # The last day of a dated import.
    until: datetime.date | None = None
    # Dated even without it, as named locomotives need.
    dated: bool = False
    # The field that each of these headings stands for; none, to leave its column unread.
    columns: Mapping[str, str] = field(default_factory=dict)
    drop_copies: bool = False
    # Read the dates around the day or week, each train once and with its `dates`.
    calendar: bool = False

    @property
    def feed_choices(self) -> list[str]:
        """Those made that choose among a timetable's trains."""
        return [name for name in ("date", "week", "until", "routes", "route_types") if getattr(self, name)]


class _Date(fields.String):
    def _deserialize(self, value: Any, attr: str | None, data: Any, **kwargs: Any) -> Any:
        try:
            if re.fullmatch(r"(19|2\d)\d\d-?\d\d-?\d\d", value):
                return datetime.date.fromisoformat(value)
        except ValueError:
            pass
        raise ValidationError(Message("not_a_date", value=shown(value)))


class _Names(fields.String):
    def _deserialize(self, value: Any, attr: str | None, data: Any, **kwargs: Any) -> Any:
        return tuple(name.strip() for name in value.split(",") if name.strip())


class _Columns(fields.String):
    """`HEADING=FIELD` with commas or lines between, or a JSON object of headings and fields."""

    def _deserialize(self, value: Any, attr: str | None, data: Any, **kwargs: Any) -> Any:
        columns = {}
        for heading, name in self._pairs(value):
            if name.lower() not in FIELDS and name and heading.lower() in FIELDS:
                heading, name = name, heading
            if name and name.lower() not in FIELDS:
                hint = Nearest(FIELDS, likeness=0.6).hint(name) or Message("these_are_fields", fields=FIELDS)
                raise ValidationError(Message("not_a_field", name=shown(name)).then(hint))
            columns[heading] = name.lower()
        return columns

    def _pairs(self, value: Any) -> list[tuple[str, str]]:
        advice = Message("write_columns")
        if isinstance(value, str) and value.lstrip().startswith("{"):
            try:
                value = json.loads(value)
            except (ValueError, RecursionError):
                raise ValidationError(Message("columns_not_json", advice=advice)) from None
        if isinstance(value, Mapping):
            return [(str(heading).strip(), str(name or "").strip()) for heading, name in value.items()]
        # A heading may have a comma in it, and a field has none.
        lines = re.sub(r"(=\s*\w*\s*),(?=[^\n]*=)", "\\1\n", str(value)[:10_000]).splitlines()
        pairs = [line.rpartition("=") for line in lines if line.strip()]
        if wrong := [name for heading, _, name in pairs if not heading.strip()]:
            raise ValidationError(Message("no_heading_given", value=shown(wrong[0]), advice=advice))
        return [(heading.strip(), name.strip()) for heading, _, name in pairs]


def _known_encoding(name: str) -> None:
    try:
        b"\0\0\0\0".decode(name)
    except (LookupError, ValueError):
        raise ValidationError(Message("not_an_encoding", name=shown(name))) from None
    # These are for host names, not files, and slow on long text.
    if name.lower() in ("idna", "punycode"):
        raise ValidationError(Message("not_a_file_encoding", name=shown(name)))


def _about(description: str) -> dict[str, Any]:
    return {"metadata": {"description": description}}


class ImportOptionsSchema(StrictSchema):
    date = _Date(
        **_about("The day to roster, as YYYY-MM-DD. By default a feed's busiest, or all of a dated table.")
    )
    week = fields.Boolean(**_about("Roster the seven days from `date`. By default the busiest week."))
    until = _Date(**_about("Roster the days from `date` to this one, with dated times and no repeating."))
    routes = _Names(**_about("Only these routes, by id or name, with commas between."))
    route_types = _Names(**_about("Only these route types, as `2` or `rail`, with commas between."))
    encoding = Name(**_about("Of text files that are not Unicode. By default it is worked out."))
    columns = _Columns(
        **_about(
            'What a table\'s columns hold, as JSON: `{"Leaves": "departure", "Type": ""}`. '
            "An empty field leaves the column unread. `trains.csv: Type` is the heading in that table alone."
        )
    )
    drop_copies = fields.Boolean(**_about("Keep only the first of trains that are identical."))

    @validates("encoding")
    def _encoding(self, value: str, **_: Any) -> None:
        _known_encoding(value)


def load_import_options(texts: Mapping[str, Any]) -> ImportOptions:
    """From a form's fields or a command's flags, which may be repeated. One left empty is not given."""
    joined = {
        name: ("\n" if name == "columns" else ",").join(text) if isinstance(text, list | tuple) else text
        for name, text in texts.items()
    }
    values, faults = load(ImportOptionsSchema(), {name: text for name, text in joined.items() if text})
    options = ImportOptions(**values)
    if options.until and not faults:
        if options.week or not options.date:
            faults.append(Fault("until", Message("until_needs_date")))
        elif not 0 <= (options.until - options.date).days < MAX_DAYS - 7:
            faults.append(Fault("until", Message("until_out_of_range", limit=MAX_DAYS - 8)))
    if faults:
        raise InputError(faults)
    return options
