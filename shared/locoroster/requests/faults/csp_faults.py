"""Faults between the parts of a constraint problem.

They are sought in the document as it came, so that they are told along with the schema's own.
"""

from collections.abc import Iterator, Mapping, Sequence
from numbers import Real
from typing import Any

from locoroster.errors import Fault
from locoroster.messages import Message
from locoroster.schemas import limits
from locoroster.schemas.fields import Nearest, shown

Data = Mapping[str, Any]


def size_faults(document: Data) -> Iterator[Fault]:
    """Only counts, so it can run before anything is built."""
    for part, most in (("variables", limits.MAX_VARIABLES), ("constraints", limits.MAX_CONSTRAINTS)):
        if (count := len(_list(document.get(part)))) > most:
            yield Fault(part, Message("too_many_items", n=count, limit=most))
            return
    numbers = pairs = 0
    for path, part_data in (*_objects(document, "variables"), *_objects(document, "constraints")):
        for key, value in part_data.items():
            if key in ("allowed", "forbidden"):
                numbers += sum(max(1, len(_list(row))) for row in _list(value))
            elif key in ("domain", "variables", "terms") and isinstance(value, list | tuple | Mapping):
                numbers += len(value)
            elif isinstance(value, range) and value.step != 1:
                numbers += len(value[: limits.MAX_DOMAIN_VALUES])
        tasks = len(_list(part_data.get("durations")))
        pairs += tasks * (tasks - 1) // 2
        for total, most, code in (
            (numbers, limits.MAX_NUMBERS, "too_many_numbers"),
            (pairs, limits.MAX_TASK_PAIRS, "too_many_task_pairs"),
        ):
            if total > most:
                yield Fault(path, Message(code, n=total, limit=most))
                return


def cross_faults(document: Data) -> Iterator[Fault]:
    largest: dict[str, float] = {}
    for path, variable in _objects(document, "variables"):
        if isinstance(name := variable.get("name"), str):
            if name in largest:
                yield Fault(f"{path}.name", Message("duplicate_variable", name=shown(name)))
            largest[name] = _largest(variable.get("domain"))
    nearest = Nearest(largest)
    parts = list(_objects(document, "constraints"))
    if isinstance(document.get("objective"), Mapping):
        parts.append(("objective", document["objective"]))
    for path, part in parts:
        seen = set()
        for place, name in _mentions(path, part):
            if name not in largest and largest:
                yield Fault(place, Message("no_such_variable", name=shown(name)).then(nearest.hint(name)))
            elif name in seen:
                yield Fault(place, Message("variable_twice", name=shown(name)))
            seen.add(name)
        yield from _sum_faults(path, part, largest)
        yield from _length_faults(path, part)


def _mentions(path: str, part: Data) -> Iterator[tuple[str, str]]:
    for position, name in enumerate(_list(part.get("variables"))):
        if isinstance(name, str):
            yield f"{path}.variables[{position}]", name
    for name in part["terms"] if isinstance(part.get("terms"), Mapping) else ():
        if isinstance(name, str):
            yield f"{path}.terms.{name[: limits.MAX_NAME_LENGTH].encode(errors='replace').decode()}", name


def _sum_faults(path: str, part: Data, largest: Mapping[str, float]) -> Iterator[Fault]:
    if isinstance(terms := part.get("terms"), Mapping):
        reach = sum(_size(coefficient) * largest.get(name, 0) for name, coefficient in terms.items())
        if not terms:
            yield Fault(f"{path}.terms", Message("may_not_be_empty"))
        elif reach > limits.MAX_INTEGER:
            yield Fault(
                f"{path}.terms",
                Message("sum_overflows", reach=reach, limit=limits.MAX_INTEGER),
            )


def _length_faults(path: str, part: Data) -> Iterator[Fault]:
    if part.get("type") == "table" and ("allowed" in part) == ("forbidden" in part):
        yield Fault(path, Message("allowed_or_forbidden"))
    arity = len(_list(part.get("variables")))
    lists = [(key, part.get(key)) for key in ("offsets", "durations")]
    for key in ("allowed", "forbidden"):
        lists += (
            (f"{key}[{n}]", row) for n, row in enumerate(_list(part.get(key))) if len(_list(row)) != arity
        )
    for place, values in lists:
        if arity and isinstance(values, list | tuple) and len(values) != arity:
            yield Fault(f"{path}.{place}", Message("wrong_arity", needed=arity, n=len(values)))


def _largest(domain: Any) -> int:
    if isinstance(domain, range):
        return max(map(_size, (*domain[:1], *domain[-1:])), default=0)
    return max(map(_size, domain.values() if isinstance(domain, Mapping) else _list(domain)), default=0)


def _size(number: Any) -> int:
    """0 for what the schema refuses anyway."""
    is_number = type(number) is int or isinstance(number, Real)
    return abs(int(number)) if is_number and abs(number) <= limits.MAX_INTEGER else 0


def _objects(document: Data, part: str) -> Iterator[tuple[str, Data]]:
    for index, item in enumerate(_list(document.get(part))):
        if isinstance(item, Mapping):
            yield f"{part}[{index}]", item


def _list(value: Any) -> Sequence[Any]:
    return value if isinstance(value, list | tuple) else ()
