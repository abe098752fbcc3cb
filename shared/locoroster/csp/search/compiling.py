"""Two more ways to compile. These kernels call many levels deep, and LLVM optimises each level afresh."""

from typing import cast

import numba

from locoroster.jit.kernels import Function, kernel


def lean_kernel(function: Function) -> Function:
    """A kernel that never allocates, and so counts no references to its many arrays."""
    compiled = kernel(function)
    compiled.targetoptions["_nrt"] = False  # type: ignore[attr-defined]
    return compiled


def spliced(function: Function) -> Function:
    """A large step with one caller, whose source is copied into that caller and so compiled only once."""
    return cast(Function, numba.njit(inline="always")(function))
