"""The product runs, or says why not, wherever the README says that it does."""

import os
import re
import shutil
import subprocess
import sys
import tomllib
from pathlib import Path

from packaging.specifiers import SpecifierSet

import locoroster

ROOT = Path(__file__).parents[2]


def test_the_readme_and_the_metadata_claim_the_same_pythons():
    project = tomllib.loads((ROOT / "pyproject.toml").read_text())["project"]
    allowed = list(SpecifierSet(project["requires-python"]).filter(f"3.{minor}" for minor in range(30)))
    assert re.findall(r"Python :: (3\.\d+)", "\n".join(project["classifiers"])) == allowed
    assert f"Python {allowed[0]} to {allowed[-1]}" in (ROOT / "README.md").read_text()


def test_with_nowhere_to_keep_kernels_they_run_after_a_warning(tmp_path):
    # A file where a folder should be stops even root from writing there.
    copy = tmp_path / "locoroster"
    shutil.copytree(Path(locoroster.__file__).parent, copy, ignore=shutil.ignore_patterns("__pycache__"))
    for package in copy.rglob("__init__.py"):
        (package.parent / "__pycache__").touch()
    nowhere = copy / "__pycache__"
    environment = {name: value for name, value in os.environ.items() if not name.startswith("NUMBA_")}
    environment |= {"PYTHONPATH": str(tmp_path), "HOME": str(nowhere), "XDG_CACHE_HOME": str(nowhere)}
    # Every kernel is declared, but only one is compiled: all of them would take a minute.
    program = """
import importlib, pkgutil, locoroster
from locoroster.jit.kernels import kernel
for module in pkgutil.walk_packages(locoroster.__path__, "locoroster."):
    importlib.import_module(module.name)
from locoroster.railway.violation import km
print(kernel(km)(2500), locoroster.__file__)
"""
    done = subprocess.run([sys.executable, "-c", program], env=environment, capture_output=True, text=True)
    assert done.stdout == f"2.5 {copy / '__init__.py'}\n", done.stderr
    assert done.stderr.count("Set NUMBA_CACHE_DIR") == 1
