"""The service against its own OpenAPI document.

For a longer run of schemathesis: OPENAPI_EXAMPLES=200 OPENAPI_SEED=2.
"""

import importlib
import os
import re
import subprocess
import sys

import pytest

from tests.problems import shuttle
from tests.service.contract import hold_to_contract
from tests.stack import QUICK, Stack

KEY = "a-key"
CHECKS = (
    "not_a_server_error",
    "status_code_conformance",
    "content_type_conformance",
    "response_headers_conformance",
    "response_schema_conformance",
    "ignored_auth",
)
# Made-up ids find only the 404, so most calls get that of a job which has a result.
CONFIG = """
[dictionaries.jobs]
values = ["{job_id}"]

[dictionaries.plans]
values = ["{plan_id}"]

[dictionaries.versions]
values = ["*"]

[[operations]]
include-method = ["GET", "POST", "PUT"]

[operations.parameters]
"path.job_id" = {{ dictionary = "jobs", probability = 0.8 }}
"path.plan_id" = {{ dictionary = "plans", probability = 0.8 }}
"header.If-Match" = {{ dictionary = "versions", probability = 0.8 }}
"body.based_on" = {{ dictionary = "jobs", probability = 0.8 }}
"""


# What a description must say, by the end of the field's name.
UNITS = {
    "km": "km|kilometre",
    "kmh": "km/h|km an hour|km per hour",
    "hours": "hour",
    "minutes": "minute",
    "seconds": "second",
    "wait": "second",
    "at": "ISO 8601|station",
}


@pytest.fixture(scope="module")
def service(tmp_path_factory):
    with Stack(tmp_path_factory.mktemp("openapi"), LOCOROSTER_API_KEYS=KEY) as stack:
        stack.serve()
        yield stack


@pytest.fixture(scope="module")
def document(service):
    return hold_to_contract(service).document


def operations(document):
    for path, entries in document["paths"].items():
        yield from ((method, path, each) for method, each in entries.items() if method != "parameters")


def fields(node, place=""):
    """The place, name and description of every property, parameter and header."""
    if isinstance(node, list):
        node = dict(enumerate(node))
    if not isinstance(node, dict):
        return
    if "in" in node and "name" in node:
        yield place, node["name"], node.get("description")
    for key, inner in node.items():
        if key in ("properties", "headers"):
            yield from ((place, name, each.get("description")) for name, each in inner.items())
        if key != "examples":
            yield from fields(inner, f"{place}/{key}")


def test_every_field_has_a_description_with_its_unit(document):
    found = list(fields(document))
    assert len(found) > 400
    assert [(place, name) for place, name, description in found if not description] == []
    assert [
        (place, name)
        for place, name, description in found
        if not re.search(UNITS.get(name.rpartition("_")[2], ""), description, re.IGNORECASE)
    ] == []


def test_every_example_works_as_it_stands(service, document):
    sent, plan = 0, {"id": None, "version": None}
    for method, path, operation in operations(document):
        body = operation.get("requestBody", {}).get("content", {}).get("application/json")
        # What an import takes is made by an export, and by nothing else.
        if body and path != "/v1/plan-imports":
            assert body["examples"], f"{path} has no example"
            for example in body["examples"].values():
                request = {"json": example["value"], "headers": {"If-Match": f'"{plan["version"]}"'}}
                reply = service.http.request(method, path.format(plan_id=plan["id"]), **request)
                answer = reply.raise_for_status().json()
                plan = answer if "uncovered" in answer else plan
                if reply.status_code == 202:
                    answer = service.result(service.finished(answer["id"])["id"])
                assert all(answer.get(verdict, True) for verdict in ("complete", "valid", "satisfied"))
                assert {each["code"] for each in answer.get("warnings", ())} <= {"trains_matched"}
                sent += 1
    assert sent >= 4


def test_an_upload_works_with_its_form_as_swagger_ui_fills_it(service, document):
    form = document["components"]["schemas"]["Upload"]["properties"]
    filled = {name: field["examples"][0] for name, field in form.items() if name != "files"}
    table = ("trains.csv", b"id,from,to,departure,arrival,km\n1,A,A,06:00,07:00,50\n")
    assert service.http.post("/v1/imports", files={"files": table}, data=filled).json()["problem"]["trains"]


def test_a_generated_client_submits_a_job_and_reads_its_result(service, tmp_path, monkeypatch):
    (tmp_path / "openapi.json").write_bytes(service.http.get("/openapi.json").content)
    (tmp_path / "config.json").write_text('{"post_hooks": []}')
    flags = "--path=openapi.json --config=config.json --meta=none --output-path=generated"
    command = [sys.executable, "-m", "openapi_python_client", "generate", *flags.split()]
    subprocess.run(command, cwd=tmp_path, check=True)
    monkeypatch.syspath_prepend(tmp_path)

    def part(name):
        return importlib.import_module(f"generated.{name}")

    models = part("models")
    problem = models.Problem.from_dict(shuttle())
    with part("client").AuthenticatedClient(service.url, KEY, httpx_args={"trust_env": False}) as client:
        job = part("api.jobs.submit_job").sync(client=client, body=models.JobRequest(problem=problem))
        job = part("api.jobs.get_job").sync(job.id, client=client, wait=60)
        result = part("api.results.get_result").sync(job.id, client=client)
    assert (job.status, type(result)) == ("succeeded", models.RosterResult)
    assert (result.locomotives, [duty.trains for duty in result.duties]) == (1, [["out", "back"]])


# Last, since it leaves jobs of its own in the queue.
def test_no_reply_is_a_5xx_or_departs_from_the_document(service, document, tmp_path):
    examples = os.environ.get("OPENAPI_EXAMPLES")
    job_id = service.finished(service.submit(shuttle(), **QUICK))["id"]
    plan = service.http.post("/v1/plans", json={"name": "A", "job": job_id, "from": "2027-06-07"}).json()
    (tmp_path / "schemathesis.toml").write_text(CONFIG.format(job_id=job_id, plan_id=plan["id"]))
    options = {
        "seed": os.environ.get("OPENAPI_SEED", 1),
        "max-examples": examples or 5,
        "phases": "examples,coverage,fuzzing,stateful" if examples else "fuzzing",
        "checks": ",".join(CHECKS),
        "header": f"Authorization: Bearer {KEY}",
        "suppress-health-check": "all",
        "request-timeout": 90,
        "generation-database": "none",
    }
    command = [sys.executable, "-m", "schemathesis.cli", "run", f"{service.url}/openapi.json"]
    outcome = subprocess.run(
        [*command, *(f"--{name}={value}" for name, value in options.items())],
        cwd=tmp_path,
        env={**service.environment, "NO_PROXY": "*"},
        capture_output=True,
        text=True,
        check=False,
    )
    print(outcome.stdout, outcome.stderr)
    assert outcome.returncode == 0
    assert f"Tested: {len(list(operations(document)))}" in outcome.stdout
