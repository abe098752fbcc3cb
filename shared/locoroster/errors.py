"""Bad input, told as a list of places and causes."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import Any

from locoroster.messages import Message, message_fields, message_of


@dataclass(frozen=True)
class Fault:
    """One thing wrong with the input. `path` reads like `trains[17].arrival`; it is empty for the whole.

    `code` names the kind of fault, and `params` holds the values in its message.
    """

    path: str
    message: str
    code: str | None = field(default=None, kw_only=True, compare=False, repr=False)
    params: dict[str, Any] | None = field(default=None, kw_only=True, compare=False, repr=False)

    def __post_init__(self) -> None:
        if isinstance(self.message, Message):
            object.__setattr__(self, "code", self.message.code)
            object.__setattr__(self, "params", self.message.params)
        else:
            object.__setattr__(self, "message", message_of(vars(self)))

    def __str__(self) -> str:
        return f"{self.path}: {self.message}" if self.path else str(self.message)


def fault_document(fault: Fault) -> dict[str, Any]:
    own = {name: value for name, value in vars(fault).items() if value is not None}
    return {**own, **message_fields(fault.message)}


class InputError(ValueError):
    """The input cannot be used. `faults` lists every fault found."""

    def __init__(self, faults: Iterable[Fault]) -> None:
        self.faults = tuple(faults)
        super().__init__(self.faults)

    def __str__(self) -> str:
        return "\n".join(map(str, self.faults))


def refusal(path: str, message: Message) -> InputError:
    return InputError([Fault(path, message)])
