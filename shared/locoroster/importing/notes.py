"""What a reader has to tell: faults, which stop the import, and warnings, which do not."""

import re
from collections.abc import Collection, Iterable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field, replace
from itertools import islice

from locoroster.errors import Fault, InputError
from locoroster.messages import Message, cause_of
from locoroster.schemas.limits import MAX_FAULTS

# Up to this many of one cause are each told in full.
_TOLD_APART = 3
_ROWS_NAMED = 6
_ROW = re.compile(r"\b(?:row|line) \d+(?:, column [A-Z]+$)?|\w+\[\d+\]")


class Unrecognised(InputError):
    """A file that is nothing that can be read. Beside a feed, it is passed over."""


class _TooManyFaults(InputError):
    pass


class _Stopped(InputError):
    """Its faults are in the notes already."""


@dataclass
class _Cause:
    first: list[Fault] = field(default_factory=list)
    count: int = 0

    def told(self, counted_whole: bool) -> list[Fault]:
        if self.count <= _TOLD_APART:
            return self.first
        head, *others = self.first
        rows = [match[0] if (match := _ROW.search(f.path)) else f.path for f in others]
        code = "same_in_places" if counted_whole else "same_in_more_places"
        same = Message(code, n=self.count, places=rows, more=self.count - len(self.first))
        return [replace(head, message=cause_of(head.message).then(same))]


class _Causes:
    """Messages that differ only in their row and their values have one cause, if they are of one `field`."""

    def __init__(self) -> None:
        self.causes: dict[object, _Cause] = {}

    def add(self, fault: Fault) -> None:
        place, in_row = _ROW.subn("", fault.path)
        key = (
            (place, fault.code, (fault.params or {}).get("field"))
            if in_row and type(fault) is Fault
            else fault
        )
        cause = self.causes.setdefault(key, _Cause())
        if fault not in cause.first:
            cause.count += 1
            if len(cause.first) < _ROWS_NAMED:
                cause.first.append(fault)

    def told(self, counted_whole: bool = True) -> list[Fault]:
        return [fault for cause in self.causes.values() for fault in cause.told(counted_whole)]


def grouped(faults: Collection[Fault]) -> list[Fault]:
    """One message for each cause, of faults that a schema has listed up to its limit."""
    causes = _Causes()
    for fault in faults:
        causes.add(fault)
    return causes.told(counted_whole=len(faults) <= MAX_FAULTS)


class Notes:
    def __init__(self) -> None:
        self._faults, self._warnings = _Causes(), _Causes()
        # The last one that a file was found to be in.
        self.code_page = ""

    @property
    def warnings(self) -> list[Fault]:
        return self._warnings.told()

    def fault(self, path: str, message: Message) -> None:
        self.add_faults([Fault(path, message)])

    def add_faults(self, faults: Iterable[Fault]) -> None:
        for fault in faults:
            self._faults.add(fault)
            if len(self._faults.causes) >= MAX_FAULTS:
                raise _TooManyFaults(
                    [*self._faults.told(), Fault("", Message("stopped_after", n=MAX_FAULTS))]
                )

    def warn(self, path: str, message: Message) -> None:
        self._warnings.add(Fault(path, message))

    def assume(self, path: str, message: Message) -> None:
        """Something that nobody gave was made up. Programs know every such warning by one code."""
        self.warn(path, Message("assumption", what=message))

    @contextmanager
    def gathering(self) -> Iterator[None]:
        """Keeps the faults that end one file's reading, so that the next file's are told with them."""
        try:
            yield
        except _TooManyFaults:
            raise
        except _Stopped:
            pass
        except InputError as error:
            self.add_faults(error.faults)

    def stop_if_faulty(self) -> None:
        if self._faults.causes:
            raise _Stopped(self._faults.told())


def unrecognised(path: str, message: Message) -> Unrecognised:
    return Unrecognised([Fault(path, message)])


def some(names: Collection[str], most: int = 5) -> Message:
    """The first few, for a message."""
    first = [name if isinstance(name, Message) else name[:120] for name in islice(names, most)]
    return Message("some", names=first, more=len(names) - len(first))
