"""Follows the manual's walkthroughs, and compares what their commands print with the page."""

import re
import shlex
from pathlib import Path

import pytest

DOCS = Path(__file__).parents[2] / "docs"


def files_to_save(page):
    return re.findall(r"[Ss]ave \w+ as `([\w.]+)`[^`]*```\w+\n(.*?)```", page, re.DOTALL)


def commands(page):
    for block in re.findall(r"```console\n(.*?)```", page, re.DOTALL):
        for entry in re.split(r"^\$ ", block, flags=re.MULTILINE)[1:]:
            command, _, shown = entry.partition("\n")
            yield shlex.split(command), shown


def squeezed(text):
    return " ".join(text.split())


@pytest.mark.parametrize(("name", "outputs"), [("tutorial.md", 7), ("steering.md", 7)])
def test_the_page_shows_what_its_commands_print(cli, tmp_path, monkeypatch, name, outputs):
    monkeypatch.chdir(tmp_path)
    assert follow(DOCS / name, cli) >= outputs


def follow(path, cli):
    """Gives how many outputs it has compared."""
    page, compared = path.read_text(encoding="utf-8"), 0
    for file, text in files_to_save(page):
        Path(file).write_text(text, encoding="utf-8")
    for words, shown in commands(page):
        words, file = (words[:-2], words[-1]) if words[-2] == ">" else (words, None)
        run = None if words[0] == "echo" else cli(*words[1:])
        printed = words[1] if run is None else run.stderr if run.exit_code == 2 else run.stdout
        if file:
            Path(file).write_text(printed, encoding="utf-8")
        else:
            pattern = ".*".join(re.escape(squeezed(part)) for part in shown.split("..."))
            assert re.fullmatch(pattern, squeezed(printed)), f"{shlex.join(words)} printed:\n{printed}"
            assert "-o" not in words or Path(words[words.index("-o") + 1]).stat().st_size
            compared += 1
    return compared
