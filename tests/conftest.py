from pathlib import Path

import pytest

# `make test` leaves these out to stay within five minutes. `make test-all` and CI run them.
SLOW = (
    "cli/test_proxies.py",
    "cli/test_walkthroughs.py",
    "cli/test_working_folder.py",
    "jit/",
    "project/test_platforms.py",
    "rostering/test_large_problems.py",
    "service/test_connections.py",
    "service/test_openapi.py",
    "service/test_plan_month.py",
    "service/test_sentinel.py",
    "service/test_serve.py",
    "service/test_soak.py",
)


def pytest_addoption(parser):
    parser.addoption(
        "--require-browser",
        action="store_true",
        help="fail the page's tests, instead of skipping them, when there is no Chromium",
    )


@pytest.hookimpl(tryfirst=True)
def pytest_collection_modifyitems(items):
    """The longest files start first. Started last, they would leave the other processes idle."""
    for item in items:
        path = item.path.relative_to(Path(__file__).parent).as_posix()
        if path.startswith(SLOW) or "browser" in getattr(item, "fixturenames", ()):
            item.add_marker(pytest.mark.slow)
            # Six of these share two cores, so the guard against a hang must allow for more.
            item.add_marker(pytest.mark.timeout(600))
        if path.startswith("service/"):
            item.add_marker(pytest.mark.service)
    longest = ("test_page.py", "test_against_brute_force.py")
    items.sort(
        key=lambda item: (item.path.name not in longest, item.path.parent.name not in ("service", "cli"))
    )
