"""Every reason, violation and common warning can be had in Traditional Chinese."""

import ast
import re
from pathlib import Path

import pytest

import locoroster
from locoroster.exporting.chart.words import WORDS
from locoroster.messages import chinese, document_in, message_in
from tests.messages import TRANSLATED, broken_checks

PACKAGE = Path(locoroster.__file__).parent
# The files whose every sentence must have a translation. One that is moved must be named again here.
TELLERS = [
    "railway/*_rules.py",
    "railway/stabling.py",
    "railway/moves.py",
    "rostering/**/reasons.py",
    "requests/doubts/problem_warnings.py",
    "requests/doubts/*_doubts.py",
    "results/proof_results.py",
    "results/work_changes.py",
    "requests/faults/pin_faults.py",
    "requests/faults/time_faults.py",
    "daily/events.py",
    "importing/assumptions.py",
]
TEMPLATES = {english: told for section in chinese("messages").values() for english, told in section.items()}


def phrases(path):
    """The runs of two or more words in a file's strings, docstrings aside."""
    nodes = list(ast.walk(ast.parse(path.read_text("utf-8"))))
    docstrings = {node.value for node in nodes if isinstance(node, ast.Expr)}
    strings = [
        n.value
        for n in nodes
        if isinstance(n, ast.Constant) and isinstance(n.value, str) and n not in docstrings
    ]
    return {phrase for text in strings for phrase in re.findall(r"[A-Za-z']{2,}(?: [A-Za-z'_]+)+", text)}


@pytest.mark.parametrize("pattern", TELLERS)
def test_every_phrase_that_the_code_can_say_is_in_a_template(pattern):
    said = {phrase for path in PACKAGE.glob(pattern) for phrase in phrases(path)}
    # The last joins a list of rules.
    known = "\n".join([*TEMPLATES, "or the"])
    assert said
    assert sorted(phrase for phrase in said if phrase not in known) == []


def test_a_translation_uses_only_its_templates_blanks_and_drops_none():
    def blanks(text):
        return set(re.findall(r"{(\w+)", text))

    assert [english for english, told in TEMPLATES.items() if blanks(english) != blanks(told)] == []


def test_the_chart_has_the_same_words_and_blanks_in_both_languages():
    def blanks(words):
        return {key: "{n}" in text for key, text in words.items()}

    assert blanks(chinese("labels")["chart"]) == blanks(WORDS)


@pytest.mark.parametrize(("english", "expected"), TRANSLATED.items())
def test_a_message_keeps_its_names_and_figures(english, expected):
    assert message_in("zh-Hant", english) == expected


def test_no_english_is_left_in_the_violations_of_broken_rosters():
    rules = set()
    for problem, check in broken_checks():
        given = names_in([{**problem, "name": ""}, [duty["type"] for duty in check["duties"]]])
        names = set(re.findall(r"[A-Za-z]{2,}", " ".join(map(str, given))))
        for each in document_in("zh-Hant", check)["violations"]:
            rules.add(each["rule"])
            assert set(re.findall(r"[A-Za-z]{2,}", each["message"])) <= names, each["message"]
    assert len(rules) >= 12


def names_in(part):
    if isinstance(part, dict | list):
        return [
            name for each in (part.values() if isinstance(part, dict) else part) for name in names_in(each)
        ]
    return [part]


def test_the_callers_own_data_is_not_translated():
    own = {"train_metadata": {"1": {"message": "Is empty."}}, "station_names": {"message": "Is empty."}}
    assert document_in("zh-Hant", own) == own
