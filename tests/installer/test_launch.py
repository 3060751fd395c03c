import ast
import io
import runpy
import sys
import tomllib
import venv
from pathlib import Path

import pytest

from installer import launch
from installer.lowest import lowest_versions


@pytest.fixture
def checkout(tmp_path, monkeypatch):
    """Real virtual environments, in which installs are recorded rather than downloaded."""
    (tmp_path / "pyproject.toml").write_text("[project]")
    environment = launch.Environment(tmp_path)
    environment.installs = []
    monkeypatch.setattr(environment, "_create", lambda: venv.create(environment.folder, clear=True))
    monkeypatch.setattr(environment, "_install", environment.installs.append)
    return environment


def test_installs_again_only_when_something_changed(checkout):
    for extras in (set(), set(), {"test"}, set(), {"test"}):
        checkout.prepare(extras)
    assert checkout.installs == [[], ["test"]]
    (checkout.checkout / "pyproject.toml").write_text("[project]\nname = 'changed'")
    checkout.prepare(set())
    assert checkout.installs == [[], ["test"], ["test"]]


def test_a_broken_environment_is_made_anew(checkout):
    checkout.prepare(set())
    checkout.python.unlink()
    checkout.prepare(set())
    assert checkout.python.exists()
    assert len(checkout.installs) == 2


def test_a_failed_install_is_tried_again(checkout, monkeypatch):
    def fail(extras):
        raise launch.SetUpError

    with monkeypatch.context() as patch, pytest.raises(launch.SetUpError):
        patch.setattr(checkout, "_install", fail)
        checkout.prepare(set())
    checkout.prepare(set())
    assert checkout.installs == [[]]


def test_an_old_python_gets_a_message(monkeypatch):
    ast.parse(Path(launch.__file__).read_text("utf-8"), feature_version=(3, 6))
    with monkeypatch.context() as patch, pytest.raises(SystemExit, match=r"needs Python 3\.11"):
        patch.setattr(sys, "version_info", (3, 9, 0))
        runpy.run_path(launch.__file__)


@pytest.mark.skipif(sys.platform != "linux", reason="other systems bundle what Qt needs")
@pytest.mark.parametrize(
    ("agreed", "terminal", "typed", "installed"),
    [
        (True, False, "", True),
        (False, True, "\n", True),
        (False, True, "n\n", False),
        (False, True, "", False),
        (False, False, "y\n", False),
    ],
)
def test_system_libraries_are_installed_only_with_consent(
    tmp_path, monkeypatch, capfd, agreed, terminal, typed, installed
):
    library = tmp_path / "libexample.so.1"

    def missing(python, platforms):
        explanation = None if library.exists() else f"lacks {library.name}"
        return {"explanation": explanation, "commands": [["touch", str(library)]]}

    keyboard = io.StringIO(typed)
    keyboard.isatty = lambda: terminal
    monkeypatch.setattr(sys, "stdin", keyboard)
    monkeypatch.setattr(launch, "_missing_libraries", missing)
    assert launch.provide_system_libraries(Path(sys.executable), [], agreed) is installed
    assert library.exists() is installed
    assert "lacks libexample.so.1" in capfd.readouterr().err


def test_every_dependency_has_a_minimum_that_can_be_tested():
    project = tomllib.loads((launch.CHECKOUT / "pyproject.toml").read_text(encoding="utf-8"))["project"]
    assert len(lowest_versions(project)) > len(project["dependencies"])
    made_up = {
        "dependencies": ["a>=1.2,<2", "b>=3; os_name == 'nt'"],
        "optional-dependencies": {"cluster": []},
    }
    assert lowest_versions(made_up) == ["a==1.2", "b==3; os_name == 'nt'"]
    with pytest.raises(launch.SetUpError, match="minimum"):
        lowest_versions(made_up | {"dependencies": ["a"]})
