"""A message keeps its code and values wherever it goes, and can be had in every language."""

import json
import pickle
import random
import re

import pytest

import locoroster
from locoroster.errors import fault_document
from locoroster.messages import LANGUAGES, Message, counted, document_in, message_of
from tests.problems import example, published, tra_53


def broken_checks():
    """The examples' problems under tighter rules, with the checks of their rosters after random damage."""
    rng = random.Random(1)
    for problem, roster in [(tra_53(), published()), *map(example, ("maintenance", "freight", "dispatch"))]:
        problem["rules"] |= {"max_light_km": 100, "max_wait_minutes": 600, "balance_tolerance": 0.01}
        for _ in range(4):
            one, other = rng.choice(roster["duties"]), rng.choice(roster["duties"])
            one["trains"] = [*one["trains"], rng.choice(other["trains"])]
            one.pop(rng.choice(["stops", "to", "slot", "locomotive"]), None)
            yield problem, locoroster.check(problem, roster)


def test_stored_violations_come_in_every_language_with_no_english_left():
    rules = set()
    for problem, check in broken_checks():
        stored = json.loads(json.dumps(check))
        names = set(re.findall(r"[A-Za-z]{2,}", json.dumps([{**problem, "name": ""}, "any"])))
        told = (document_in(lang, stored)["violations"] for lang in ("en", "de", "zh-Hant"))
        for english, german, chinese in zip(*told, strict=True):
            rules.add(english["rule"])
            assert german["message"] != english["message"]
            assert {**german, "message": english["message"]} == english
            assert set(re.findall(r"[A-Za-z]{2,}", chinese["message"])) <= names, chinese["message"]
    assert len(rules) >= 12


def test_a_message_keeps_its_code_under_a_lead_and_its_figures_follow_the_language():
    message = Message("light_move_too_long", km=120.5, origin="St. {Pancras}", destination="B", limit=50.0)
    message = message.led_by(Message("in_duty", duty="3"))
    assert message.code == "light_move_too_long"
    assert [message.text_in(lang) for lang in ("en", "de", "zh-Hant")] == [
        "Duty 3: 120.5 km light from St. {Pancras} to B; the limit is 50.0.",
        "Umlauf 3: 120,5 km Leerfahrt von St. {Pancras} nach B; erlaubt sind 50,0.",
        "運用 3：由 St. {Pancras} 單機迴送至 B 為 120.5 公里；上限為 50.0 公里。",
    ]
    assert [counted(n, "train").text_in("de") for n in (1, 1200)] == ["1 Zug", "1.200 Züge"]


def test_a_fault_has_its_code_after_pickling_and_after_json():
    with pytest.raises(locoroster.InputError) as raised:
        locoroster.check({**tra_53(), "nmae": "x"}, published())
    (fault,) = raised.value.faults
    hint = {"code": "did_you_mean", "params": {"name": "'name'"}}
    document = json.loads(json.dumps(fault_document(fault)))
    for each in (fault, pickle.loads(pickle.dumps(fault)), locoroster.Fault(**document)):
        assert each == locoroster.Fault("nmae", "Unknown field. Did you mean 'name'?")
        assert (each.code, each.params) == ("unknown_field", {"then": [hint]})
        assert each.message.text_in("de") == "Unbekanntes Feld. Meinten Sie 'name'?"


@pytest.mark.parametrize(
    "rest",
    [
        {},
        {"code": "assumption"},
        {"code": "of_a_later_release", "params": {}},
        {"code": "assumption", "params": {"what": {"code": ["x"], "params": 1}}},
        {"code": "count_train", "params": {"n": "many"}},
        {"code": "empty", "params": {"then": 3}},
    ],
)
def test_without_a_code_and_values_that_fit_it_the_text_stays(rest):
    document = {"warnings": [{"path": "", "message": "As it was.", **rest}]}
    assert [document_in(lang, document) for lang in LANGUAGES] == [document] * len(LANGUAGES)
    assert message_of(document["warnings"][0]) == "As it was."


def test_the_callers_own_data_is_not_translated():
    own = {"train_metadata": {"1": {"message": "Is empty.", "code": "empty", "params": {}}}}
    assert document_in("zh-Hant", own) == own
