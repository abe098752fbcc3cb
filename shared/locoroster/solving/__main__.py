"""The second process that compiles kernels."""

from locoroster.jit.compiler_help import do_chores
from locoroster.solving.warming import do_chore

if __name__ == "__main__":
    do_chores(do_chore)
