"""The search for rosters, on a problem compiled to arrays."""

# Before any module here imports numba.
import locoroster.jit.numba_loading  # noqa: F401
