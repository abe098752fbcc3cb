"""Each train's formations: those that it lists, or all that give what it needs."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping, Sequence
from decimal import Decimal
from itertools import islice
from typing import Any, NamedTuple

from locoroster.errors import Fault, InputError, refusal
from locoroster.messages import Message
from locoroster.railway.formations import formation_words
from locoroster.railway.problem import Formation
from locoroster.schemas.fields import Nearest
from locoroster.schemas.limits import MAX_FAULTS, MAX_FORMATIONS, MAX_FORMATIONS_TRIED

Data = Mapping[str, Any]
_Amounts = Mapping[str, Decimal]


class _Limits(NamedTuple):
    types: frozenset[str] | None
    units: int
    length: Decimal | None


class _Set(NamedTuple):
    """Locomotives of one family, and what they give together."""

    formation: Formation
    gives: _Amounts

    def meets(self, needs: _Amounts) -> bool:
        return all(self.gives.get(name, 0) >= amount for name, amount in needs.items())


def read_formations(data: Data) -> list[tuple[Formation, ...]]:
    """For each train that the schema loaded; none for one of plain `units`. Raises InputError."""
    fleet = _Fleet(data)
    found: list[tuple[Formation, ...]] = []
    faults = []
    for index, train in enumerate(data["trains"]):
        if "needs" not in train:
            listed = (tuple(sorted(counts.items())) for counts in train.get("formations", ()))
            found.append(tuple(dict.fromkeys(listed)))
            continue
        needs, limits = _exact(train["needs"]), _limits(train, data["rules"])
        found.append(fleet.formations(needs, limits))
        if not found[-1]:
            path = f"trains[{index}].needs"
            faults += [Fault(path, cause) for cause in fleet.why_none(needs, limits)]
            if len(faults) > MAX_FAULTS:
                break
    if faults:
        raise InputError(faults)
    return found


def _limits(train: Data, rules: Data) -> _Limits:
    length = train.get("max_length", rules.get("max_length"))
    return _Limits(
        frozenset(train["types"]) if "types" in train else None,
        train.get("max_units", rules["max_units"]),
        None if length is None else Decimal(str(length)),
    )


def _exact(amounts: Mapping[str, float]) -> _Amounts:
    """As written: in binary, three lengths of 26.1 are more than 78.3."""
    return {name: Decimal(str(amount)) for name, amount in amounts.items()}


def _told(amount: Decimal | int) -> float:
    return int(amount) if amount == int(amount) else float(amount)


class _Fleet:
    def __init__(self, data: Data) -> None:
        types: dict[str, Data] = {kind: {} for depot in data["depots"] for kind in depot["fleet"]}
        types |= {kind["id"]: kind for kind in data.get("types", ())}
        self._gives = {name: _exact(kind.get("gives", {})) for name, kind in types.items()}
        self._lengths = {name: Decimal(str(kind.get("length", 0))) for name, kind in types.items()}
        self._families: dict[str, list[str]] = defaultdict(list)
        for name in sorted(types):
            self._families[types[name].get("family", name)].append(name)
        self._given = {name for gives in self._gives.values() for name in gives}
        self._nearest = Nearest(sorted(self._given))
        self._sets: dict[_Limits, list[_Set] | None] = {}
        self._formations: dict[object, tuple[Formation, ...]] = {}
        self._tried = 0

    def formations(self, needs: _Amounts, limits: _Limits) -> tuple[Formation, ...]:
        """The smallest first."""
        key = (frozenset(needs.items()), limits)
        if key not in self._formations:
            sets = self._within(limits) or []
            self._count(len(sets))
            self._formations[key] = tuple(each.formation for each in sets if each.meets(needs))
        return self._formations[key]

    def why_none(self, needs: _Amounts, limits: _Limits) -> list[Message]:
        sets = self._within(limits)
        if sets is None:
            return [Message("too_many_formations", units=limits.units, limit=MAX_FORMATIONS)]
        if not sets:
            return [Message("no_type_fits")]
        most = {name: max(each.gives.get(name, Decimal(0)) for each in sets) for name in needs}
        if short := [name for name in needs if most[name] < needs[name]]:
            return [self._shortage(name, needs[name], most[name]) for name in short]

        def weakest(each: _Set) -> tuple[Decimal, str]:
            return min((each.gives.get(name, 0) / amount, name) for name, amount in needs.items() if amount)

        closest = max(sets, key=weakest)
        name = weakest(closest)[1]
        has = _told(closest.gives.get(name, 0))
        types = formation_words(closest.formation)
        return [Message("needs_not_met_together", formation=types, has=has, n=_told(needs[name]), need=name)]

    def _shortage(self, name: str, needed: Decimal, most: Decimal) -> Message:
        if name not in self._given:
            return Message("need_not_given", n=_told(needed), need=name).then(self._nearest.hint(name))
        return Message(
            "need_not_met", n=_told(needed), need=name, most=_told(most), short=_told(needed - most)
        )

    def _within(self, limits: _Limits) -> list[_Set] | None:
        """`None` if they are too many."""
        if limits not in self._sets:
            found = list(islice(self._each_within(limits), MAX_FORMATIONS + 1))
            self._count(len(found))
            too_many = len(found) > MAX_FORMATIONS
            self._sets[limits] = None if too_many else [self._set(each) for each in sorted(found, key=len)]
        return self._sets[limits]

    def _each_within(self, limits: _Limits) -> Iterator[tuple[str, ...]]:
        def extended(begun: tuple[str, ...], length: Decimal, kinds: list[str]) -> Iterator[tuple[str, ...]]:
            for position, kind in enumerate(kinds if len(begun) < limits.units else ()):
                longer = length + self._lengths[kind]
                if limits.length is None or longer <= limits.length:
                    yield (*begun, kind)
                    yield from extended((*begun, kind), longer, kinds[position:])

        for family in self._families.values():
            yield from extended(
                (), Decimal(0), [k for k in family if limits.types is None or k in limits.types]
            )

    def _set(self, kinds: Sequence[str]) -> _Set:
        gives: dict[str, Decimal] = defaultdict(Decimal)
        for kind in kinds:
            for name, amount in self._gives[kind].items():
                gives[name] += amount
        return _Set(tuple(Counter(kinds).items()), gives)

    def _count(self, sets: int) -> None:
        self._tried += sets
        if self._tried > MAX_FORMATIONS_TRIED:
            raise refusal("trains", Message("too_many_formations_tried", limit=MAX_FORMATIONS_TRIED))
