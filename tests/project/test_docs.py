import re

import pytest
import typer.main

from keelcheck.cli.app import build_app
from keelcheck.rules import hookspecs
from tools.reference import ROOT, pages

PAGES = [ROOT / "README.md", ROOT / "ifc_samples" / "README.md", *sorted((ROOT / "docs").rglob("*.md"))]


def test_generated_pages_are_current():
    stale = [path.name for path, text in pages().items() if path.read_text(encoding="utf-8") != text]
    assert not stale, "run `make docs`"


@pytest.mark.parametrize("hook", [name for name in vars(hookspecs) if name.startswith("register_")])
def test_each_hook_is_explained_and_tested(hook):
    assert f"### `{hook}" in (ROOT / "docs" / "plugins.md").read_text(encoding="utf-8")
    tests = [
        *(ROOT / "tests" / "rules").glob("*.py"),
        *(ROOT / "tests" / "ship").glob("*.py"),
        ROOT / "tests/host/yard_rules.py",
    ]
    assert any(f"def {hook}(" in test.read_text(encoding="utf-8") for test in tests)


def test_each_command_and_option_is_in_the_manual():
    manual = (ROOT / "docs" / "commands.md").read_text(encoding="utf-8")
    for name, command in typer.main.get_command(build_app()).commands.items():
        assert f"keelcheck {name}" in manual
        assert [
            flag for option in command.params for flag in option.opts if flag[0] == "-" and flag not in manual
        ] == []


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    targets = re.findall(r"\]\((?!https?:)([^)#\s]+)", page.read_text(encoding="utf-8"))
    assert [target for target in targets if not (page.parent / target).exists()] == []
