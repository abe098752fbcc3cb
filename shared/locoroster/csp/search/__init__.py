"""The report's general algorithm (its section 4) and its rivals: one gene a variable, holding its value."""

# Before any module here imports numba.
import locoroster.jit.numba_loading  # noqa: F401
