"""How hot loops are compiled."""

import functools
import hashlib
import logging
import re
from collections.abc import Callable, Sequence
from pathlib import Path
from typing import Any, TypeVar, cast

import numba
import numpy as np
from numpy.typing import NDArray

from locoroster.jit.steps import register_step

log = logging.getLogger(__name__)

Function = TypeVar("Function", bound=Callable[..., Any])

Ints = NDArray[np.int64]
Floats = NDArray[np.float64]
Flags = NDArray[np.bool_]
Records = Any  # An array of records; numpy's types cannot name the fields that kernels read.
Record = Any

_IMPORT = re.compile(r"^from (locoroster\.[\w.]+) import", re.MULTILINE)


def kernel(function: Function) -> Function:
    """Compile and cache. Without `nogil` a kernel would block the threads that report and renew leases."""
    # numba would keep a cached kernel after a change to a file that it calls into. It names the cache
    # after the function, so a name that follows those files' contents prevents that.
    function.__qualname__ += f"_{_fingerprint(function.__module__)}"
    options = {"cache": has_cache(), "nogil": True, "error_model": "numpy", "no_cfunc_wrapper": True}
    return cast(Function, numba.njit(**options)(function))


@functools.cache
def has_cache() -> bool:
    """Whether numba finds a folder to keep kernels in. It refuses to compile one that it cannot keep."""
    try:
        numba.njit(cache=True)(lambda: None)
    except RuntimeError:
        log.warning(
            "There is no writable folder for compiled kernels, so every start compiles them again. "
            "Set NUMBA_CACHE_DIR to one."
        )
        return False
    return True


def inlined(function: Function) -> Function:
    """A small step of a kernel. It may not allocate, and so pays no reference counting for its arrays."""
    register_step(function, inline=True)
    return function


def step(function: Function) -> Function:
    """Like `inlined`, for one too large to be copied into each of its callers."""
    register_step(function, inline=False)
    return function


def record(dtype: np.dtype[Any]) -> Record:
    """One zeroed record: numbers that a kernel can change."""
    return records(1, dtype)[0]


def records(shape: int | tuple[int, ...], dtype: np.dtype[Any]) -> Records:
    """Zeroed records, whose fields read as attributes in Python as they do in kernels."""
    return np.zeros(shape, np.dtype((np.record, dtype)))


def table(dtype: np.dtype[Any], rows: Sequence[tuple[Any, ...]]) -> Records:
    filled = records(len(rows), dtype)
    filled[:] = rows
    return filled


def fields(integers: str = "", reals: str = "") -> np.dtype[Any]:
    """A record of 64-bit fields, from their names."""
    return np.dtype([(name, "i8") for name in integers.split()] + [(name, "f8") for name in reals.split()])


@functools.cache
def _fingerprint(module: str) -> str:
    """Kernels call only into their own package, so a change to any other compiles nothing again."""
    followed = (module.split(".")[1], "jit")
    sources: dict[str, str] = {}
    waiting = [module]
    while waiting:
        name = waiting.pop()
        path = Path(__file__).parents[2].joinpath(*name.split(".")).with_suffix(".py")
        if name.split(".")[1] in followed and name not in sources and path.exists():
            sources[name] = path.read_text(encoding="utf-8")
            waiting += _IMPORT.findall(sources[name])
    return hashlib.sha256(repr(sorted(sources.items())).encode()).hexdigest()[:8]
