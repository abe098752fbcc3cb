import json

import pytest

from tests.feeds import FEED, SAMPLES, blocks_of_the_day, feed

TABLES = (SAMPLES / "trains.csv", SAMPLES / "distances.csv", "--rules", SAMPLES / "rules.json")
QUICK = ("--max-generations", 1, "--threads", 1, "--json")


@pytest.fixture
def folder(tmp_path):
    (tmp_path / "gtfs").mkdir()
    for name, text in FEED.items():
        (tmp_path / "gtfs" / name).write_text(text.replace(",101,", ",101,x").replace(",102,", ",102,x"))
    return tmp_path / "gtfs"


def test_the_problem_goes_to_stdout_or_a_file_and_warnings_to_stderr(cli, tmp_path):
    printed = cli("import", *TABLES)
    assert len(json.loads(printed.stdout)["trains"]) == 53
    assert "trains.csv, row 15: Train 422" in printed.stderr
    assert cli("import", *TABLES, "-o", tmp_path / "p.json").stdout == ""
    assert (tmp_path / "p.json").read_text() == printed.stdout


def test_a_feed_from_a_folder_or_standard_input(cli, folder, tmp_path):
    from_above = cli("import", folder.parent)
    from_folder = cli("import", folder, "--roster-out", tmp_path / "own.json")
    assert from_folder.stdout == from_above.stdout == cli("import", "-", input=feed()).stdout != ""
    assert "warning: --date: None was given" in from_folder.stderr
    assert json.loads((tmp_path / "own.json").read_text())["duties"][0]["trains"] == ["101", "102"]
    assert json.loads(cli("check", folder, folder, "--json").stdout)["duties"][0]["trains"] == ["101", "102"]


@pytest.mark.parametrize(
    ("flags", "message"),
    [
        (("--date", "2024-02-30"), "error: --date: '2024-02-30' is not a date"),
        (("--route-type", "tram"), "error: --route-type: The feed has no 'tram'"),
        (("--encoding", "rot13"), "error: --encoding: 'rot13' is not an encoding"),
        (("--column", "Leaves=departure"), "error: --column: No table has the heading 'Leaves'"),
        (("-o", "problem.xlsx"), "import writes JSON"),
    ],
)
def test_bad_flags_are_named(cli, folder, flags, message):
    outcome = cli("import", folder, *flags)
    assert (outcome.exit_code, outcome.stdout) == (2, "")
    assert message in outcome.stderr


def test_a_feed_is_solved_exported_checked_and_started_from(cli, folder, tmp_path):
    solved = json.loads(cli("solve", folder, *QUICK, "-o", tmp_path / "r.xlsx").stdout)
    assert (solved["complete"], solved["locomotives"]) == (True, 1)
    assert "depots" in [warning["path"] for warning in solved["warnings"]]
    checked = cli("check", folder, tmp_path / "r.xlsx", "--json", "-o", tmp_path / "r.csv")
    assert (checked.exit_code, json.loads(checked.stdout)["km"]) == (0, solved["km"])
    again = cli("solve", folder, *QUICK, "--start-from", tmp_path / "r.csv", "-o", tmp_path / "out.zip")
    assert json.loads(again.stdout)["changes"]["removed"] == []
    assert blocks_of_the_day((tmp_path / "out.zip").read_bytes()) == ["R1-1"] * 3


def test_outputs_that_would_fail_or_destroy_are_refused_before_the_search(cli, tmp_path):
    (path := tmp_path / "feed.zip").write_bytes(feed())
    assert "one of the files to read" in cli("solve", path, "-o", path).stderr
    assert "there is none" in cli("solve", *TABLES, "-o", path).stderr
    assert path.read_bytes() == feed()
