"""A planner works in a folder of files that others sent. None of them is run, by any process."""

import json
import os
import subprocess
import sys
import sysconfig
from pathlib import Path

import pytest

from locoroster.examples import TRA_53
from tests.stack import QUICK, Stack, clean_environment, example

COMMAND = Path(sysconfig.get_path("scripts"), "locoroster")
# Modules that are loaded early, late, or only if they are there; and what Celery and gunicorn look for.
NAMES = (
    "random", "json", "numpy", "click", "redis", "locoroster", "cryptography", "django", "cffi", "colorama",
    "celeryconfig", "gunicorn.conf",
)  # fmt: skip
# Compiles one tiny kernel, which starts the helper as a first solve does.
WITH_HELP = """
import sys
from locoroster.jit.compiler_help import compiler_help
import numba
with compiler_help("locoroster.solving", sys.argv[1:]) as helper:
    numba.njit(lambda: 1)()
    helper.wait()
"""


@pytest.fixture
def files_run(tmp_path, monkeypatch):
    """Makes such a folder the working one. Gives a function that lists the files that were run."""
    folder, record = tmp_path / "inbox", tmp_path / "run.txt"
    folder.mkdir()
    record.touch()
    for name in NAMES:
        (folder / f"{name}.py").write_text(f"print({name!r}, file=open({str(record)!r}, 'a'), flush=True)")
    monkeypatch.chdir(folder)
    return lambda: record.read_text().split()


def run(*command, **variables):
    return subprocess.run(command, env=clean_environment(**variables), capture_output=True, text=True)


def with_empty_entry(entry=""):
    return os.pathsep.join([entry, os.environ.get("PYTHONPATH") or "/nowhere"])


def test_the_compilers_helper_runs_none_though_its_parent_has_the_folder_on_its_path(files_run):
    # As a notebook has, once it has loaded what it needs.
    later = f"sys.path.insert(0, ''); os.environ['PYTHONPATH'] = {with_empty_entry()!r}"
    program = WITH_HELP.replace("with ", f"import os; numba.njit(lambda: 0)(); {later}\nwith ")
    done = run(sys.executable, "-P", "-c", program, "plain pricing")
    assert (files_run(), done.returncode, done.stderr) == ([], 0, "")


def test_a_helper_that_fails_is_heard():
    done = run(sys.executable, "-P", "-c", WITH_HELP, "plain nonsense")
    assert (done.returncode, done.stdout) == (0, "")
    assert "helps to compile failed (status 1)" in done.stderr
    assert "has no attribute 'nonsense'" in done.stderr


@pytest.mark.parametrize("entry", ["", "."])
def test_the_command_runs_none_though_pythonpath_leads_to_the_folder(files_run, entry):
    done = run(COMMAND, "example", PYTHONPATH=with_empty_entry(entry))
    assert (files_run(), done.returncode) == ([], 0)
    assert json.loads(done.stdout)["trains"]


def test_the_command_as_a_module_runs_none(files_run):
    done = run(sys.executable, "-m", "locoroster_cli", "example")
    assert (files_run(), done.returncode) == ([], 0)


@pytest.mark.parametrize("settings", ["cache_dir: sent\ndisable_jit: 1", "{not yaml"])
def test_numba_takes_no_settings_from_the_folder(files_run, settings):
    Path(".numba_config.yaml").write_text(settings)
    program = (
        "import locoroster.rostering.search, numba; print(numba.njit(lambda: 7)(), numba.config.CACHE_DIR)"
    )
    done = run(sys.executable, "-P", "-c", program, NUMBA_DISABLE_JIT="0")
    assert done.stdout.split() == ["7", *os.environ.get("NUMBA_CACHE_DIR", "").split()], done.stderr
    done = run(COMMAND, "solve", TRA_53, "--algorithm=cbga", "--max-generations=1", "--json")
    assert json.loads(done.stdout or "{}").get("duties"), done.stderr
    assert (files_run(), Path("sent").exists()) == ([], False)


def test_the_service_runs_none(files_run, tmp_path):
    # Whatever Celery loads late must be among them, in this version and the next.
    for name in {*sys.stdlib_module_names, "celery", "kombu", "billiard", "locoroster_worker"} - {*NAMES}:
        Path(f"{name}.py").write_text(Path("random.py").read_text().replace("'random'", repr(name), 1))
    with Stack(tmp_path, DJANGO_SETTINGS_MODULE="celeryconfig") as stack:
        options = ["--port=0", "--workers=1", f"--data-dir={stack.data_dir}"]
        service = stack.connect(stack.start("serve", [COMMAND, "serve", *options]))
        service.says(r"Ready\.")
        assert stack.finished(stack.submit(example(), **QUICK))["status"] == "succeeded"
        assert files_run() == []
        assert "Django" not in service.output


def test_celery_imports_nothing_from_the_folder(files_run):
    program = """
from locoroster.jobs.celery_app import make_celery
make_celery("redis://127.0.0.1").loader.import_task_module("celeryconfig")
"""
    done = run(sys.executable, "-P", "-c", program)
    assert files_run() == []
    assert "No module named 'celeryconfig'" in done.stderr
