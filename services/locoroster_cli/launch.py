"""Takes the working folder off the module path, and only then loads the command.

Until it has, any import could run a file from that folder. So this uses only what Python has loaded
already, and cannot share `locoroster.own_python`.
"""

import os
import sys


def launch() -> None:
    if (given := os.environ.get("PYTHONPATH")) and not sys.flags.ignore_environment:
        entries = given.split(os.pathsep)
        elsewhere = [entry for entry in entries if os.path.normpath(entry) != os.curdir]
        if elsewhere != entries:
            # Only a new start can tell whether the folder also belongs on the path for another reason.
            os.environ["PYTHONPATH"] = os.pathsep.join(elsewhere)
            os.execv(sys.executable, [sys.executable, "-P", *sys.orig_argv[1:]])

    from locoroster_cli.main import main

    main(prog_name="locoroster")
