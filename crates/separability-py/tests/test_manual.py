"""Runs every example: the `python` blocks of the pages, the docstrings, and the script."""

import doctest
import importlib
import pkgutil
import re
import runpy
import shutil
import sys

import pytest

import separability

PENGUINS = "crates/separability-cli/examples/penguins.csv"
MODULES = [module.name for module in pkgutil.walk_packages(separability.__path__, "separability.")]


@pytest.mark.filterwarnings("ignore::separability.SeparabilityWarning")
@pytest.mark.parametrize(
    "page",
    [
        "README.md",
        "docs/python.md",
        "docs/outcomes.md",
        "docs/satscan.md",
        "crates/separability-py/README.md",
    ],
)
def test_a_pages_examples_run_and_print_what_they_show(repository, page, tmp_path, monkeypatch):
    for copy in (tmp_path / PENGUINS, tmp_path / "penguins.csv"):
        copy.parent.mkdir(parents=True, exist_ok=True)
        shutil.copy(repository / PENGUINS, copy)
    for file in (repository / PENGUINS).parent.glob("fever.*"):
        shutil.copy(file, tmp_path)
    monkeypatch.chdir(tmp_path)
    blocks = re.findall(r"^```(?:python|pycon)\n(.*?)^```", (repository / page).read_text(), re.S | re.M)
    assert blocks
    names = {"__name__": "__main__"}
    for block in blocks:
        if block.startswith(">>>"):
            example = doctest.DocTestParser().get_doctest(block, names, page, page, 0)
            runner = doctest.DocTestRunner(optionflags=doctest.ELLIPSIS)
            assert runner.run(example, clear_globs=False).failed == 0
            names = example.globs
        else:
            exec(compile(block, page, "exec"), names)


def test_the_docstrings_examples_print_what_they_show():
    outcomes = [doctest.testmod(importlib.import_module(name)) for name in MODULES]
    assert sum(outcome.attempted for outcome in outcomes) > 20
    assert sum(outcome.failed for outcome in outcomes) == 0


@pytest.mark.parametrize("name", ["box", "rect", "scan", "subgroup", "weighted"])
def test_every_keyword_is_documented(name):
    function = getattr(separability, name)
    documented = re.findall(r"^ *([a-z_, ]+) : ", function.__doc__, re.M)
    assert set(", ".join(documented).split(", ")) == function.__annotations__.keys() - {"return"}


def test_the_script_finds_the_planted_rule(repository, tmp_path, monkeypatch):
    script = repository / "crates/separability-py/examples/choose_a_rule.py"
    monkeypatch.setattr(sys, "argv", [str(script), str(tmp_path / "rule.png")])
    rule = runpy.run_path(str(script))["rule"]
    assert {limit["column"] for limit in rule.limits} == {"demand", "reservoir"}
    assert rule.holdout["precision"] > 0.7
    assert (tmp_path / "rule.png").exists()
