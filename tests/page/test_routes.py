"""What the page needs of the API, with no browser. Every reply is held to the OpenAPI document."""

import pytest

from tests.problems import published, roster, shuttle, tra_53
from tests.service.contract import hold_to_contract
from tests.stack import Stack


@pytest.fixture(scope="module")
def api(tmp_path_factory):
    with Stack(tmp_path_factory.mktemp("routes"), LOCOROSTER_API_KEYS="own-key,other-key") as stack:
        stack.start_redis()
        stack.start_api()
        hold_to_contract(stack)
        yield stack


def test_a_jobs_problem_comes_back_as_sent_and_only_to_its_owner(api):
    path = f"/v1/jobs/{api.submit(shuttle(name='南調'))}/problem"
    assert api.http.get(path).json() == {"problem": shuttle(name="南調")}
    assert api.http.get(path, headers={"Authorization": "Bearer other-key"}).status_code == 404


def test_the_example_is_drawn_as_a_check(api):
    example = api.http.get("/v1/example").json()
    assert "422" in example.pop("warnings")[0]["message"]
    assert example == {"problem": tra_53(), "roster": published()}
    chart = api.http.post("/v1/checks?format=svg", json=example)
    assert chart.headers["Content-Type"].startswith("image/svg+xml")
    assert "Kaohsiung needs 25 locomotives and may use 20." in chart.text
    assert api.http.post("/v1/checks?format=png", json=example).status_code == 422


def test_the_page_needs_no_key_and_serves_nothing_beside_its_own_files(api):
    keyless = {"Authorization": ""}
    assert api.http.get("/", headers=keyless).headers["Content-Type"].startswith("text/html")
    assert (
        api.http.get("/page/main.js", headers=keyless).headers["Content-Type"].startswith("text/javascript")
    )
    assert api.http.get("/page/..%2Fapp.py").status_code == 404


def test_an_edited_roster_is_exported_in_chinese_for_one_depot_with_its_assumptions(api):
    assumed = {
        "path": "depots",
        "message": "Assumption: 10 minutes, as none was given.",
        "params": {"what": {"code": "assumed_turnaround", "params": {"minutes": 10}}},
    }
    body = {"problem": tra_53(), "roster": published(), "depots": ["Kaohsiung"], "assumptions": [assumed]}
    chart = api.http.post("/v1/exports?format=svg&lang=zh-Hant", json=body).text
    assert "Kaohsiung 需要 25 輛機車，上限為 20。" in chart and "暫定 10 分鐘" in chart
    assert "Nandiao" not in chart
    assert api.http.post("/v1/exports", json=body).json()["warnings"][0] == {**assumed, "code": "assumption"}
    assert api.http.post("/v1/exports?lang=fr", json=body).status_code == 422


def test_remedies_and_the_previews_of_tables_are_as_documented(api):
    body = {
        "problem": shuttle({"inspection": {"every_km": 150}}),
        "roster": roster("out back"),
        "duties": [0],
    }
    assert api.http.post("/v1/remedies", json=body).json() == {"remedies": []}
    assert (
        api.http.post("/v1/remedies", json={**body, "duties": [1]}).json()["errors"][0]["path"] == "duties[0]"
    )
    files = [
        ("files", ("t.csv", b"Plan\nid;from;to;Off;In\n1;A;B;8:00;9:00\n")),
        ("files", ("junk.csv", b"\0")),
    ]
    (table,) = api.http.post("/v1/tables", files=files, data={"columns": "t.csv: Off=departure"}).json()[
        "tables"
    ]
    assert (table["kind"], table["missing"]) == (None, ["arrival"])
    assert (table["fields"], table["rows"]) == (
        ["train", "from", "to", "departure", ""],
        [["1", "A", "B", "8:00", "9:00"]],
    )


def test_moves_are_listed_and_a_bad_pick_is_told_by_its_path(api):
    body = {"problem": tra_53(), "roster": published(), "train": "401", "duty": 0}
    assert len(api.http.post("/v1/moves", json=body).json()["moves"]) > 20
    for path, value in (("train", "x"), ("duty", 3), ("kind", "copy"), ("roster", None)):
        assert api.http.post("/v1/moves", json={**body, path: value}).json()["errors"][0]["path"] == path
