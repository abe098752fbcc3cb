"""The page's two languages hold the same words, and all that the service's codes need."""

import json
import re
from pathlib import Path
from typing import get_args

import locoroster_api
from locoroster.railway.violation import Rule
from locoroster.results.result_reading import COST_LABELS
from locoroster.schemas.advance import EVENT_FIELDS
from locoroster.schemas.replies.jobs import Status

PAGE = Path(locoroster_api.__file__).parent / "page"


def words(language):
    entries = re.findall(r'^  (".+"):\s+(".*"),$', (PAGE / f"words/{language}.js").read_text("utf-8"), re.M)
    return {json.loads(key): json.loads(value) for key, value in entries}


def blanks(language):
    return {key: set(re.findall(r"{\w+}", value)) for key, value in words(language).items()}


def test_both_languages_have_the_same_keys_and_blanks():
    assert blanks("en") == blanks("zh-hant")


def test_every_key_and_code_has_words():
    scripts = "".join(path.read_text("utf-8") for path in PAGE.rglob("*.js"))
    used = set(re.findall(r'\bt\("([\w.]+)"', scripts))
    codes = {f"rule.{rule}" for rule in get_args(Rule)} | {f"status.{each}" for each in get_args(Status)}
    codes |= {f"cost.{part}" for part in COST_LABELS} | {f"event.{kind}" for kind in EVENT_FIELDS}
    assert "solve.limit" in used
    assert used | codes <= set(words("en"))
