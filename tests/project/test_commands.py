"""What the Makefile, the image and CI start."""

import re
import subprocess
import sys
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[2]


@pytest.mark.parametrize("name", ["Makefile", "Dockerfile"])
def test_no_python_is_started_with_the_working_folder_on_its_path(name):
    words = re.sub(r'[",]', "", (ROOT / name).read_text())
    first_flags = set(re.findall(r"(?:python|\$\(PYTHON\)) (-\w)\b", words))
    assert first_flags and first_flags <= {"-P", "-I"}


def test_a_newcomer_has_no_redis_and_no_browser_but_all_else(tmp_path):
    for name in ("redis-server", "chromium", "google-chrome", "other"):
        (tmp_path / name).touch(mode=0o755)
    environment = {"PATH": f"{tmp_path}:/usr/bin:/bin", "PYTHON": sys.executable}
    environment |= {"CHROMIUM": "chromium", "REDIS_SERVER": "redis-server"}
    script = "command -v redis-server chromium google-chrome other; echo $CHROMIUM $REDIS_SERVER; exit 7"
    command = [ROOT / ".ci/as_newcomer", "bash", "-c", script]
    done = subprocess.run(command, env=environment, capture_output=True, text=True)
    assert ([Path(line).name for line in done.stdout.split()], done.returncode) == (["other"], 7)
