"""A command's help opens with its question and an example, and folds what a newcomer does not need."""

import re
import shlex

import pytest

from frlp_desktop.cli.main import COMMANDS, main

PAGES = ["", *COMMANDS, "library add", "library list", "library export"]
LENGTHS = (
    "range allowance speed charge-time max-gap off-corridor join-tolerance snap-limit simplify "
    "gravity-min-distance site-spacing"
)


@pytest.fixture
def page(capsys, monkeypatch):
    monkeypatch.setenv("COLUMNS", "80")

    def read(command, flag="--help"):
        capsys.readouterr()
        with pytest.raises(SystemExit, match="0"):
            main([*command.split(), flag])
        return capsys.readouterr().out

    return read


def flags(text):
    """Each with its help."""
    found = re.findall(r"^  --([\w-]+)(.*(?:\n {4,}.*)*)", text, re.MULTILINE)
    return {flag: " ".join(purpose.split()) for flag, purpose in found}


@pytest.mark.parametrize("command", PAGES)
def test_the_first_page_is_a_question_an_example_and_a_few_flags(command, page):
    text = page(command)
    question, examples, usage = text.split("\n\n")[:3]
    assert "?" in question
    assert all(line.startswith(f"  frlp {command}".rstrip()) for line in examples.splitlines())
    assert usage.startswith(f"usage: frlp {command}".rstrip())
    assert len(flags(text)) <= 10
    assert set(flags(page(command, "--help-all"))) <= set(re.findall(r"--([\w-]+)", text))
    assert ("--help-all" in text) == (flags(text) != flags(page(command, "--help-all")))


@pytest.mark.parametrize("command", [name for name in COMMANDS if name != "self-test"])
def test_the_examples_run(command, page, tmp_path, monkeypatch, qapp):
    monkeypatch.chdir(tmp_path)
    for line in page(command).split("\n\n")[1].splitlines():
        assert main(shlex.split(line)[1:]) == 0, line


def test_the_goal_comes_first_and_the_import_last(page):
    assert " ".join(flags(page("solve"))) == "stations budget cover range deviation time-limit output json"
    whole = list(flags(page("solve", "--help-all")))
    assert whole[0] == "stations"
    assert whole.index("json") < whole.index("nodes")


def test_every_length_names_its_unit(page):
    purposes = flags(page("solve", "--help-all"))
    assert [flag for flag in LENGTHS.split() if not re.search("km|metres", purposes[flag])] == []
