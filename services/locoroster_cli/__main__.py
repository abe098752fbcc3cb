import os
import sys

from locoroster_cli.launch import launch

# `python -m` puts the working folder first.
if not sys.flags.safe_path and os.path.realpath(sys.path[0]) == os.path.realpath(os.curdir):
    del sys.path[0]
launch()
