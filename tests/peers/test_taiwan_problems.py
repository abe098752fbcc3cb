"""The script that builds the Taiwan Railway benchmarks, on invented trains and track of the same form."""

import json

import pytest

from benchmarks import taiwan_problems
from benchmarks.taiwan_problems import DEPOTS, NEIGHBOURS
from locoroster.requests.problem_reader import load_problem

STATIONS = [station for station, _ in DEPOTS.values()]


def route():
    """The depots in a line, 10 km apart. Each but the first says that the one before is 11 km away."""
    rows = [["ID", "DSC", *NEIGHBOURS, *(f"{each}_KM" for each in NEIGHBOURS)]]
    for before, station, after in zip(["", *STATIONS[:-1]], STATIONS, [*STATIONS[1:], ""], strict=True):
        rows.append([station, f"S{station}", after, before, *[""] * 4, "10", "11", *[""] * 4])
    return "\n".join(map(",".join, rows))


def train(number, car_class, hour):
    stops = [
        {"Station": station, "Order": str(order), "DEPTime": time, "ARRTime": time}
        for order, station, time in ((1, STATIONS[0], f"{hour}:00:00"), (2, STATIONS[2], f"{hour}:30:00"))
    ]
    return {"Train": number, "CarClass": car_class, "TimeInfos": stops}


@pytest.fixture
def build(tmp_path, monkeypatch):
    def run(days):
        (tmp_path / "Route.csv").write_text(route())
        for day in days:
            trains = [train("1", "1131", 10), train("2", "110G", 12 if day == 12 else 11)]
            trains += [train("3", "9999", 13)] * (day == 8)
            (tmp_path / f"202607{day:02}.json").write_text(json.dumps({"TrainInfos": trains}))
        monkeypatch.setattr("sys.argv", ["taiwan_problems", str(tmp_path), str(tmp_path / "out")])
        taiwan_problems.main()
        return {path.stem: json.loads(path.read_bytes()) for path in (tmp_path / "out").iterdir()}

    return run


def test_a_week_of_files_gives_the_three_problems(build):
    built = build(range(6, 13))
    trains = {
        name: [(each["id"], *each["types"], each["km"], each.get("days")) for each in problem["trains"]]
        for name, problem in built.items()
    }
    assert trains == {
        "tra-local": [("1", "local", 20, None)],
        "tra-express": [("2", "emu3000", 20, None), ("3", "hauled", 20, None)],
        "tra-week": [
            ("1", "local", 20, None),
            ("2", "emu3000", 20, ["mon", "tue", "wed", "thu", "fri", "sat"]),
            ("3", "hauled", 20, ["wed"]),
            ("2-2", "emu3000", 20, ["sun"]),
        ],
    }
    runs = {name: len(load_problem(problem)[0].runs) for name, problem in built.items()}
    assert runs == {"tra-local": 1, "tra-express": 2, "tra-week": 15}


def test_missing_days_are_named(build, capsys):
    with pytest.raises(SystemExit):
        build([7])
    assert "no 20260708.json" in capsys.readouterr().err
    assert set(build([8])) == {"tra-local", "tra-express"}
    assert "no 20260706.json, 20260709.json" in capsys.readouterr().out
