"""How numba compiles the hot loops."""
