"""Small bodies that ask for much work, for tests and benchmarks."""

from itertools import pairwise

from locoroster.railway.violation import clock
from tests.problems import roster, shuttle


def open_ends(stations=20, workshops=8, duties=24):
    """Each duty ends far out. Every station has all eight services, and no workshop is within its km."""
    line = [f"S{n}" for n in range(stations)]
    homes = [f"W{n}" for n in range(workshops)]
    times = {"departure": "06:00", "arrival": "10:00"}
    problem = {
        "horizon": "once",
        "trains": [{"id": "out", "from": "W0", "to": "S0", **times, "km": 400}],
        "depots": [{"id": "A", "station": "W0", "fleet": {"E": duties}, "workshops": homes}],
        "workshops": [{"id": home, "station": home} for home in homes],
        "services": [{"id": f"s{n}", "stations": line, "every_km": 900, "minutes": 5} for n in range(8)],
        "distances": [
            *({"from": a, "to": b, "km": 1} for a, b in [*pairwise(line), *pairwise(homes)]),
            {"from": line[-1], "to": "W0", "km": 300},
        ],
        "rules": {"turnaround_minutes": 10, "open_end": True, "inspection": {"every_km": 600}},
    }
    duty = {"depot": "A", "type": "E", "trains": ["out"], "from": "W0", "to": None}
    return {"problem": problem, "roster": {"duties": [duty] * duties}}


def endless_check():
    """40 KB that take minutes."""
    return open_ends(stations=100, workshops=100, duties=300)


def year_of_metadata(days=365):
    """100 trains a day, each with 4 KB of the caller's own."""
    trains = [
        {
            "id": str(n),
            "from": "AB"[n % 2],
            "to": "BA"[n % 2],
            "departure": clock(5 * 3600 + 600 * n),
            "arrival": clock(5 * 3600 + 600 * n + 300),
            "km": 5,
            "metadata": {"note": "x" * 4000},
        }
        for n in range(100)
    ]
    problem = shuttle({"turnaround_minutes": 1}, trains=trains)
    duties = roster(" ".join(train["id"] for train in trains))
    return {"problem": problem, "roster": duties, "to": "2027-01-01T00:00", "days": days}


def long_names():
    """One letter in the roster stands for two legs between stations with the longest names."""
    here, there = "h" * 200, "t" * 200
    problem = shuttle(
        trains=[{"id": "1", "from": here, "to": there, "departure": "08:00", "arrival": "09:00", "km": 1}],
        depots=[{"id": "A", "station": here, "fleet": {"E": 1}}],
        distances=[{"from": here, "to": there, "km": 1}],
    )
    return {"problem": problem, "roster": roster("1 " * 50_000)}
