"""Importing this loads numba so that it never reads `.numba_config.yaml` from the working folder.

That file can name a cache, and numba runs what it finds in a cache. It has no switch for this, and reads the
file both while it is imported and before each compilation.
"""

import os
import sys
from importlib import import_module

_SETTINGS_FILE = ".numba_config.yaml"


def _load_numba() -> None:
    is_file = os.path.isfile
    # Changing the folder meanwhile would be simpler, but would mislead the program's other threads.
    if is_file(_SETTINGS_FILE):
        os.path.isfile = lambda path: path != _SETTINGS_FILE and is_file(path)
    try:
        settings = import_module("numba.core.config")
    finally:
        os.path.isfile = is_file
    vars(settings)["_config_fname"] = ""


# A program that has loaded numba for its own use has chosen its settings.
if "numba" not in sys.modules:
    _load_numba()
