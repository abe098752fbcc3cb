"""Small timetables for the page's tests, and what the chart then shows."""

import json
from itertools import pairwise

from playwright.sync_api import expect

from tests.problems import shuttle, train

TIMETABLE = "Drop files here"
OWN_ROSTER = "Drop a roster here"
TRAINS = """id,from,to,departure,arrival,km
1,A,B,08:00,10:00,100
2,B,A,11:00,13:00,100
"""
RULES = json.dumps({key: shuttle()[key] for key in ("rules", "depots")})


def crossing(rules=None, **changes):
    """Two locomotives are at B together, so either may take either train back."""
    trains = [
        train("1", "AB", "06:00", "08:00"),
        train("3", "AB", "06:30", "08:30"),
        train("2", "BA", "10:00", "12:00"),
        train("4", "BA", "10:30", "12:30"),
    ]
    return shuttle({"inspection": {"every_km": 200}, **(rules or {})}, trains=trains, **changes)


def connections(result):
    return {pair for each in result["duties"] for pair in pairwise(each["trains"])}


def rows_on_chart(page):
    """The trains of each row."""
    titles = (
        "rows => rows.map(row => [...row.querySelectorAll('.train title')].map(each => each.textContent))"
    )
    rows = page.locator(".sheet .row").evaluate_all(titles)
    return sorted(" ".join(title.split()[0] for title in row) for row in rows)


def settled(planner, words):
    expect(planner.page.locator(".said")).to_contain_text(words)
    expect(planner.page.get_by_role("application")).to_have_attribute("aria-busy", "false")
    return rows_on_chart(planner.page)


def with_evening_train(**changes):
    problem = crossing(rules={"inspection": None}, **changes)
    problem["trains"].append(train("5", "AA", "15:00", "16:00", km=30))
    return problem
