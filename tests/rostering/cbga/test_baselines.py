import json

import pytest

import locoroster
from locoroster.examples import TRA_53
from locoroster.requests.request import load_request
from locoroster.rostering.cbga.evaluation import UNCOVERED
from locoroster.solving import method_for

PROBLEM = {**json.loads(TRA_53.read_bytes()), "objective": "duties"}


@pytest.mark.parametrize("algorithm", ["penalty", "repair"])
def test_each_crossover_takes_its_own_way_to_a_better_legal_roster(algorithm):
    rosters = []
    for crossover in ("one_point", "two_point", "uniform", "uniform"):
        result = locoroster.solve(PROBLEM, algorithm=algorithm, crossover=crossover, max_generations=12)
        assert result["search"]["history"][-1]["generation"] > 0
        assert {each["rule"] for each in locoroster.check(PROBLEM, result)["violations"]} <= {"coverage"}
        rosters.append(json.dumps(result["duties"]))
    assert len(set(rosters)) == 3
    assert rosters[2] == rosters[3]


def test_repair_moves_only_uncovered_runs_and_covers_more():
    method = method_for(load_request({"problem": PROBLEM, "options": {"algorithm": "repair"}})).search
    for _ in range(20):
        drawn = method.encoding.draw_individual(method.random)
        before = method.score(drawn)[UNCOVERED]
        covered = method.decoder.home >= 0
        mended = drawn.copy()
        assert method.appraise(mended)[UNCOVERED] < before
        assert (mended[covered] == drawn[covered]).all()
