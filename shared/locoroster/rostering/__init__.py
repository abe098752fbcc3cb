"""The search for rosters, on a problem compiled to arrays."""

# Before any module here imports numba.
import locoroster.numba_loading  # noqa: F401
