"""Uploads and downloads through the real API. Every reply is held to the OpenAPI document."""

import json

import pytest

import locoroster
from locoroster.examples import TRA_53, TRA_53_PUBLISHED
from locoroster.exporting import WRITERS
from tests.feeds import SAMPLES, blocks_of_the_day, feed
from tests.service.contract import hold_to_contract
from tests.stack import Stack, example

TABLES = [("any name", (name, (SAMPLES / name).read_bytes())) for name in ("trains.csv", "distances.csv")]
RULES = (SAMPLES / "rules.json").read_text()


@pytest.fixture(scope="module")
def http(tmp_path_factory):
    with Stack(tmp_path_factory.mktemp("imports")) as stack:
        stack.start_redis()
        stack.start_api()
        hold_to_contract(stack)
        yield stack.http


def paths(reply):
    assert reply.status_code == 422
    return [fault["path"] for fault in reply.json()["errors"]]


def test_tables_and_rules_give_a_problem_that_a_job_takes(http):
    as_text = http.post("/v1/imports", files=TABLES, data={"rules": RULES}).json()
    assert http.post("/v1/imports", files=[*TABLES, ("rules", ("r.json", RULES))]).json() == as_text
    assert len(as_text["problem"]["trains"]) == 53
    assert [warning["path"] for warning in as_text["warnings"]] == ["trains.csv, row 15"]
    assert http.post("/v1/jobs", json={"problem": as_text["problem"]}).status_code == 202


def test_a_problem_comes_back_as_it_is_once_checked(http):
    assert http.post("/v1/imports", files={"files": TRA_53.read_bytes()}).json()["problem"] == example()
    assert "depots" in paths(http.post("/v1/imports", files={"files": b'{"trains": []}'}))


@pytest.mark.parametrize("name", ["json", "csv", "xlsx"])
def test_a_roster_alone_gives_its_json(http, name):
    published = json.loads(TRA_53_PUBLISHED.read_bytes())
    data = WRITERS[name].write(locoroster.check(example(), published))
    reply = http.post("/v1/imports", files={"files": (f"roster.{name}", data)}).json()
    assert reply["problem"] is None
    assert [duty["trains"] for duty in reply["roster"]["duties"]] == [
        d["trains"] for d in published["duties"]
    ]


def test_bad_uploads_are_told_by_place(http):
    table = b"id,from,to,departure,arrival,km\n1,A,B,6:75,7:30,10\n"
    files = {"files": ("t.csv", table)}
    assert paths(http.post("/v1/imports", files=files)) == ["t.csv, row 2, column D (departure)"]
    assert paths(http.post("/v1/imports", files=files, data={"date": "May", "dat": "x"})) == ["date", "dat"]
    assert paths(http.post("/v1/imports", files={"rules": ("r.json", RULES)})) == ["files"]
    assert http.post("/v1/imports", json={}).status_code == 415


def test_unknown_columns_are_listed_and_can_be_explained(http):
    files = {"files": ("t.csv", b"id,from,to,Leaves,arrival,km\n1,A,A,6:00,7:30,50\n")}
    (fault,) = http.post("/v1/imports", files=files).json()["errors"]
    assert (fault["code"], fault["missing"], fault["found"]["train"]) == ("columns", ["departure"], "id")
    reply = http.post("/v1/imports", files=files, data={"columns": '{"Leaves": "departure"}'}).json()
    assert reply["problem"]["trains"][0]["departure"] == "06:00"
    assert "depots" in [
        warning["path"] for warning in reply["warnings"] if warning.get("code") == "assumption"
    ]


def test_a_feed_comes_back_with_the_blocks_of_a_legal_roster(http):
    def blocks(*trains):
        roster = json.dumps({"duties": [{"depot": "Aston", "type": "locomotive", "trains": trains}]})
        files = [("files", ("feed.zip", feed())), ("files", ("roster.json", roster))]
        return http.post("/v1/blocks", files=files, data={"date": "2024-01-02"})

    assert blocks_of_the_day(blocks("101", "102").content) == ["R1-1", "R1-1", ""]
    assert set(paths(blocks(*["101", "102"] * 5))) == {"roster"}
