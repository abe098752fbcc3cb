"""What `locoroster.jit` takes from below numba's public interface.

That package is imported only by a second process here, so on a changed numba these tests still run and say
what has gone.
"""

import inspect
import os
import pkgutil
import subprocess
import sys
from importlib.metadata import version
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[2]

# By the file that uses it: each name, with the parameters that we give by position.
PRIVATE_PARTS = {
    "jit/steps.py": {
        "core.codegen:JITCodeLibrary": "codegen name",
        "core.compiler:compile_extra": "typingctx targetctx func args return_type flags locals library",
        "core.compiler:Flags.no_compile": "",
        "core.compiler:Flags.no_cpython_wrapper": "",
        "core.compiler:Flags.no_cfunc_wrapper": "",
        "core.compiler:Flags.nrt": "",
        "core.compiler:Flags.forceinline": "",
        "core.compiler:Flags.error_model": "",
        "core.base:BaseContext.add_linking_libs": "self libs",
        "core.base:BaseContext.call_internal": "self builder fndesc sig args",
        "core.registry:cpu_target": "",
        "core.typing.templates:AbstractTemplate": "",
        "core.typing.templates:infer_global": "",
    },
    "jit/structs.py": {
        "core.cgutils:is_true": "builder value",
        "core.cgutils:_StructProxy._getvalue": "self",
        "core.typing.templates:AttributeTemplate": "",
        "np.arrayobj:populate_array": "array data shape strides itemsize meminfo",
    },
    "csp/search/compiling.py": {"core.cpu:CPUTargetOptions._nrt": ""},
}

# We replace or set these. If numba stopped using one, nothing would fail: our change would just be lost.
STILL_USED = [
    ("jit/steps.py", "core.codegen:CPUCodeLibrary.finalize", "self._optimize_final_module()"),
    ("jit/steps.py", "core.codegen:CPUCodeLibrary.finalize", "self._finalize_final_module()"),
    ("jit/steps.py", "core.codegen:CodeLibrary._raise_if_finalized", "self._finalized"),
    ("jit/kernels.py", "core.caching:CacheImpl.__init__", "py_func.__qualname__"),
    ("jit/numba_loading.py", "core.config:_EnvReloader.update", "os.path.isfile(_config_fname)"),
]


def changed(file, what):
    return (
        f"numba {version('numba')} has changed: {what}. Adapt locoroster/{file} before allowing this version "
        "in pyproject.toml; see 'numba' in docs/architecture.md."
    )


def private_part(file, name):
    try:
        return pkgutil.resolve_name(f"numba.{name}")
    except (ImportError, AttributeError):
        pass
    pytest.fail(changed(file, f"{name} is gone"), pytrace=False)


@pytest.mark.parametrize("file", PRIVATE_PARTS)
def test_numba_has_the_private_parts_that_we_call(file):
    for name, parameters in PRIVATE_PARTS[file].items():
        part = private_part(file, name)
        if expected := parameters.split():
            found = list(inspect.signature(part).parameters)
            assert found[: len(expected)] == expected, changed(file, f"{name} now takes {found}")


@pytest.mark.parametrize(("file", "name", "use"), STILL_USED)
def test_numba_uses_the_private_parts_that_we_replace(file, name, use):
    is_used = use in inspect.getsource(private_part(file, name))
    assert is_used, changed(file, f"{name} no longer has {use}")


@pytest.mark.parametrize(("checks", "past_the_end"), [("0", "15.0"), ("1", "IndexError")])
def test_bounds_checks_reach_a_step_that_reads_a_struct(tmp_path, checks, past_the_end):
    """`.ci/run` relies on this. A step has flags of its own, which the variable must override."""
    environment = os.environ | {"NUMBA_BOUNDSCHECK": checks, "NUMBA_CACHE_DIR": str(tmp_path)}
    command = [sys.executable, "-c", "from tests.jit.sample_kernel import main; main()", "1", "2"]
    done = subprocess.run(command, cwd=ROOT, env=environment, capture_output=True, text=True)
    assert done.returncode == 0, changed("jit/", f"a small kernel fails with\n{done.stderr}")
    assert done.stdout.split() == ["10.0", past_the_end], changed("jit/", "a small kernel reads wrongly")
