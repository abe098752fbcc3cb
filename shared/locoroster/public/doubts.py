"""A warning about a file, in both the forms that programs expect."""

from typing import Any

from locoroster.errors import Fault, fault_document


class Doubt(Fault, dict[str, Any]):
    """A `Fault`, and also a dict like the warnings of a result: `doubt.path` is `doubt["path"]`."""

    _fault: Fault

    def __init__(self, fault: Fault) -> None:
        dict.__init__(self, fault_document(fault))
        vars(self).update(vars(fault), _fault=fault)

    def __eq__(self, other: object) -> bool:
        return dict(self) == other if isinstance(other, dict) else self._fault == other

    def __ne__(self, other: object) -> bool:
        return not self == other

    def __hash__(self) -> int:  # type: ignore[override]
        return hash(self._fault)

    def __repr__(self) -> str:
        return repr(self._fault)
