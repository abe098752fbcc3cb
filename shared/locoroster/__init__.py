"""Locomotive rostering with a constraint-based genetic algorithm.

The names in `__all__` are the public interface. The modules behind them may change in any release.
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from locoroster import documents
from locoroster.csp.graph import ConstraintGraph
from locoroster.errors import Fault, InputError
from locoroster.public.comparing import compare
from locoroster.public.library import check, graph, solve

__all__ = [
    "Client",
    "ConstraintGraph",
    "Fault",
    "InputError",
    "InputWarning",
    "JobError",
    "Reading",
    "ServiceError",
    "__version__",
    "advance",
    "chart",
    "check",
    "compare",
    "delay_trial",
    "documents",
    "explain",
    "graph",
    "json_schema",
    "legs",
    "read",
    "solve",
    "write",
]

# Loaded on first use, so that a program that only checks a roster starts quickly.
_LATE = {
    "client": ("Client", "JobError", "ServiceError"),
    "public.files": ("InputWarning", "Reading", "read", "write"),
    "public.json_schemas": ("json_schema",),
    "public.questions": ("advance", "delay_trial", "explain"),
    "public.views": ("chart", "legs"),
}

if TYPE_CHECKING:
    from locoroster.client import Client, JobError, ServiceError
    from locoroster.public.files import InputWarning, Reading, read, write
    from locoroster.public.json_schemas import json_schema
    from locoroster.public.questions import advance, delay_trial, explain
    from locoroster.public.views import chart, legs

    __version__: str
else:

    def __getattr__(name: str) -> Any:
        if name == "__version__":
            return import_module("importlib.metadata").version("locoroster")
        for module, names in _LATE.items():
            if name in names:
                return getattr(import_module(f"locoroster.{module}"), name)
        raise AttributeError(f"module 'locoroster' has no attribute {name!r}")

    def __dir__() -> list[str]:
        return sorted({*globals(), *__all__})
