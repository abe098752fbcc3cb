"""Programs, files and stored jobs of release 4023f4e, against what `record.py` took from that release."""

import io
import json
from pathlib import Path

import pytest
from openpyxl import load_workbook

import locoroster
from tests.release.program import run
from tests.release.surface import surface
from tests.service.contract import hold_to_contract
from tests.service.ledgers import restore
from tests.stack import Stack

RECORDED = Path(__file__).parent / "recorded"
PROBLEM, RESULT, SERVED = (
    json.loads((RECORDED / f"{name}.json").read_bytes()) for name in ("problem", "result", "served")
)


def differences(then, now, path=""):
    """A later release may add fields and reword a message."""
    if isinstance(then, dict) and isinstance(now, dict):
        for key, value in then.items():
            if key not in now:
                yield f"{path}.{key} is gone"
            elif key != "message" or not now[key]:
                yield from differences(value, now[key], f"{path}.{key}")
    elif isinstance(then, list) and isinstance(now, list) and len(then) == len(now):
        for index, pair in enumerate(zip(then, now, strict=True)):
            yield from differences(*pair, f"{path}[{index}]")
    elif then != now:
        yield f"{path} was {then!r} and is {now!r}"


def test_every_name_argument_type_flag_route_and_field_is_still_there():
    then, now = json.loads((RECORDED / "surface.json").read_bytes()), surface()
    assert [name for name in then if name not in now] == []
    assert [(name, fact) for name, facts in then.items() for fact in facts if fact not in now[name]] == []


def test_a_program_finds_what_it_found():
    then = json.loads((RECORDED / "program.json").read_bytes())
    assert list(differences(then, run(RECORDED))) == []


@pytest.mark.parametrize("suffix", ["json", "csv", "xlsx"])
def test_a_saved_roster_is_read_whole(suffix):
    checked = locoroster.check(PROBLEM, RECORDED / f"result.{suffix}")
    figures = ("locomotives", "km", "cost", "duties")
    assert checked["valid"]
    assert list(differences({key: RESULT[key] for key in figures}, checked)) == []


@pytest.fixture(scope="module")
def service(tmp_path_factory):
    with Stack(tmp_path_factory.mktemp("release")) as stack:
        stack.start_redis()
        restore(stack.redis(), json.loads((RECORDED / "redis.json").read_bytes()))
        stack.start_api()
        hold_to_contract(stack)
        yield stack


@pytest.mark.parametrize("name", ["Whole", "Short", "Replanned"])
def test_a_stored_job_is_served_as_it_was_and_exported_with_its_messages(service, name):
    job, result = SERVED[name]["job"], SERVED[name]["result"]
    assert list(differences(job, service.job(job["id"]))) == []
    assert service.result(job["id"]) == result
    path = f"/v1/jobs/{job['id']}/result"
    for query in ("format=csv", "format=svg", "format=xlsx&lang=zh-Hant"):
        assert service.http.get(f"{path}?{query}").is_success
    book = load_workbook(io.BytesIO(service.http.get(f"{path}?format=xlsx").content))
    cells = {cell for sheet in book for row in sheet.values for cell in row}
    assert bool(result["unassigned"]) == (name == "Short")
    assert {each["message"] for each in result["unassigned"]} <= cells


def test_a_waiting_job_is_solved_and_a_finished_one_is_replanned(service):
    service.start_worker(wait=False)
    with locoroster.Client(service.url) as client:
        replanned = client.replan(SERVED["Whole"]["job"], {"name": "Again"}, max_generations=0, threads=1)
        for job in (SERVED["Waiting"]["job"], replanned):
            assert service.finished(job["id"])["status"] == "succeeded"
            assert locoroster.check(PROBLEM, client.result(job))["valid"]
