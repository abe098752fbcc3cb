"""Every catalogue has each code that the source uses, with the same blanks, and no other."""

import ast
import re
from functools import cache
from pathlib import Path
from typing import get_args

import pytest
from fluent.syntax import ast as fluent
from fluent.syntax import parse

import locoroster
import locoroster_api
import locoroster_cli
from locoroster.importing.tables.headers import Kind
from locoroster.messages import LANGUAGES, catalogue
from locoroster.messages.catalogue import entries, pattern
from locoroster.railway.costs import COST_PARTS
from locoroster.railway.problem import WEEKDAYS
from locoroster.railway.violation import Rule
from locoroster.schemas.advance import EVENT_FIELDS
from locoroster.schemas.replies.jobs import Status
from locoroster.sheets.labels import label

FOLDERS = [Path(each.__file__).parent for each in (locoroster, locoroster_api, locoroster_cli)]
SCRIPTS = "".join(path.read_text("utf-8") for path in FOLDERS[1].rglob("*.js"))
# What stops the service from starting goes to its operator's terminal or log, in English.
OF_THE_OPERATOR = re.compile(r"/jobs/|/(listener|serving|embedded_redis)\.py$")


@cache
def nodes():
    paths = (path for folder in FOLDERS for path in folder.rglob("*.py"))
    return [(path, node) for path in paths for node in ast.walk(ast.parse(path.read_text("utf-8")))]


def calls(*names):
    found = ((path, node) for path, node in nodes() if isinstance(node, ast.Call) and node.args)
    return [(path, call) for path, call in found if getattr(call.func, "id", None) in names]


def literals(node):
    if isinstance(node, ast.IfExp):
        return [*literals(node.body), *literals(node.orelse)]
    return [node.value] if isinstance(node, ast.Constant) else []


def blanks(parts, with_selectors=True):
    names = set()
    for blank in (part for part in parts if isinstance(part, dict)):
        if with_selectors or "variants" not in blank:
            names.add(blank["name"])
        for variant in blank.get("variants", {}).values():
            names |= blanks(variant, with_selectors)
    return names


@pytest.mark.parametrize("lang", LANGUAGES)
def test_a_catalogue_is_fluent_and_has_each_english_code_once(lang):
    body = parse(Path(catalogue.__file__).with_name(f"{lang}.ftl").read_text("utf-8"), with_spans=False).body
    assert [each.content for each in body if isinstance(each, fluent.Junk)] == []
    codes = [each.id.name for each in body if isinstance(each, fluent.Message)]
    assert codes == list(entries(lang)), "an entry is there twice"
    assert set(codes) ^ set(entries("en")) == set()


@pytest.mark.parametrize("lang", LANGUAGES[1:])
def test_a_translation_shows_every_value_that_english_shows_and_needs_no_other(lang):
    def fits(own, english):
        return blanks(english, with_selectors=False) <= blanks(own) <= blanks(english)

    assert [code for code in entries("en") if not fits(pattern(lang, code), pattern("en", code))] == []


def test_every_message_in_the_source_has_an_entry_whose_blanks_are_its_values():
    made = [
        (f"{path.name}:{call.lineno}", prefix + code, {each.arg for each in call.keywords})
        for names, prefix in ((["Message"], ""), (["label", "labels"], "sheet_"))
        for path, call in calls(*names)
        for argument in call.args
        for code in literals(argument)
    ]
    assert len(made) > 500
    known = entries("en")
    assert [each for each in made if each[1] not in known or blanks(pattern("en", each[1])) != each[2]] == []


def test_every_code_that_is_put_together_and_every_key_of_the_page_has_an_entry():
    families = {
        ("rule_", "page-rule-"): get_args(Rule),
        ("priced_", "page-cost-"): COST_PARTS,
        ("sheet_", "chart_", "page-day-"): WEEKDAYS,
        ("table_of_",): get_args(Kind),
        ("page-status-",): get_args(Status),
        ("page-event-",): EVENT_FIELDS,
        ("page-",): [key.replace(".", "-") for key in re.findall(r'\bt\("([\w.]+)"', SCRIPTS)],
        ("count_",): [
            noun for _, call in calls("counted") for each in call.args[1:] for noun in literals(each)
        ],
    }
    codes = {prefix + name for prefixes, names in families.items() for prefix in prefixes for name in names}
    assert {"page-solve-limit", "count_train"} <= codes
    assert codes - set(entries("en")) == set()


def test_no_entry_is_unused():
    """A code is used if the source has it whole, or has an f-string or template and the words to fill it."""
    texts = {
        node.value for _, node in nodes() if isinstance(node, ast.Constant) and isinstance(node.value, str)
    }
    texts |= {node.id for _, node in nodes() if isinstance(node, ast.Name)}
    keys = {key.replace(".", "-") for key in re.findall(r'"([\w.]+)"', SCRIPTS)}
    words = texts | keys | {key.replace("-", "_") for key in keys} | set(re.findall(r"\w+", SCRIPTS))
    shapes = [
        "".join(part.value if isinstance(part, ast.Constant) else "*" for part in call.args[0].values)
        for _, call in calls("Message", "text_of")
        if isinstance(call.args[0], ast.JoinedStr)
    ]
    shapes += ["chart_*", *(f"sheet_{each}_*" for each in ("leg", "bound", "used", "horizon", "objective"))]
    templates = re.findall(r"`(\w+\.[\w.]*(?:\$\{[^}]*\}[\w.]*)+)`", SCRIPTS)
    shapes += ["page-" + re.sub(r"\$\{[^}]*\}", "*", each).replace(".", "-") for each in templates]
    shapes += [f"page-{key}*" for key in keys if key.endswith(("-", "_"))]
    shapes += [
        f"page-{key}-*" for key in keys | words & set(re.findall(r"page-(\w+)-", " ".join(entries("en"))))
    ]
    patterns = [re.compile(each.replace("*", "(.+)")) for each in set(shapes) if len(each) < 40]

    def is_used(code):
        if code in texts or (code.startswith("page-") and code.removeprefix("page-") in keys):
            return True
        matches = filter(None, (each.fullmatch(code) for each in patterns))
        return any(words.issuperset("-".join(match.groups()).split("-")) for match in matches)

    assert not any(map(is_used, ("never_said", "sheet_never_said", "page-lists-neverSaid")))
    assert [code for code in entries("en") if not is_used(code)] == []


def test_no_fault_is_written_as_a_sentence_in_the_source():
    assert [
        f"{path.name}:{call.lineno}"
        for path, call in calls("Fault", "ValidationError")
        for text in call.args[call.func.id == "Fault" :][:1]
        if isinstance(text, ast.JoinedStr | ast.Constant) and not OF_THE_OPERATOR.search(path.as_posix())
    ] == []


@pytest.mark.parametrize("lang", LANGUAGES[1:])
def test_no_two_words_of_a_workbook_have_one_translation(lang):
    english = {}
    for code in entries("en"):
        if code.startswith("sheet_") and not blanks(pattern("en", code)):
            word = label(code.removeprefix("sheet_"))
            assert (
                english.setdefault((code.startswith("sheet_leg_"), word.text_in(lang)), word.lower())
                == word.lower()
            )
