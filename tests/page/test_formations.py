"""Formations on the page: the chart, the total, and the forms for types and turnarounds."""

import json
import re

from playwright.sync_api import expect

from tests.problems import units


def test_a_planner_sees_couplings_and_changes_types_and_turnarounds(planner):
    page, (problem, duties) = planner.page, units()
    planner.open_check(problem, duties)
    expect(planner.figure("couplings")).to_have_text("2")
    expect(planner.bar("C1").locator(".coupled")).to_have_count(1)
    expect(planner.bar("C4").locator(".coupled")).to_have_count(0)
    tight = planner.unfold("Tightest connections").get_by_role("row", name="C1 → C2").first
    expect(tight.locator("strong")).to_have_text(re.compile(r"^\D*(0\D+0)?5\D*$"))

    planner.open()
    planner.upload("Drop files here", {"problem.json": json.dumps(problem)})
    types = planner.unfold("Types and formations")
    expect(types.get_by_label("Family").first).to_have_value("Electric")
    types.get_by_label("Coupling or splitting takes").fill("12")
    same_line = planner.unfold("Turnarounds").get_by_label("Same line")
    expect(same_line).to_have_value("yes")
    same_line.select_option("no")
    assert planner.serious_barriers() == []
    page.route("**/v1/jobs", lambda route: route.fulfill(status=422, json={"title": "Not solved here"}))
    planner.refusals = {422}
    with page.expect_request(lambda request: request.method == "POST" and "/v1/jobs" in request.url) as sent:
        planner.press("Solve")
    sent = sent.value.post_data_json["problem"]
    assert (sent["turnarounds"], sent["rules"]["coupling_minutes"]) == (
        [{"same_line": False, "minutes": 5}],
        12,
    )
    assert sent["types"] == problem["types"]
