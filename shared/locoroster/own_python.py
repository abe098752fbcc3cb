"""How to start one of our modules so that it imports nothing from the working folder.

That folder may hold files that others sent, and a `random.py` among them would be run.
"""

import os
import sys


def module_command(module: str) -> list[str]:
    # What this Python was told to ignore, its children ignore too.
    inherited = ["-E"] * bool(sys.flags.ignore_environment) + ["-s"] * bool(sys.flags.no_user_site)
    return [sys.executable, "-P", *inherited, "-m", module]


def child_environment() -> dict[str, str]:
    """-P does not cover PYTHONPATH, where `PYTHONPATH=$PYTHONPATH:/more` easily leaves an empty entry."""
    environment = dict(os.environ)
    entries = environment.pop("PYTHONPATH", "").split(os.pathsep)
    if elsewhere := [entry for entry in entries if os.path.normpath(entry) != os.curdir]:
        environment["PYTHONPATH"] = os.pathsep.join(elsewhere)
    return environment
