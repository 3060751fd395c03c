import shutil
import subprocess
import sys
from pathlib import Path

import pytest

from frlp_desktop.ui.system import libraries
from frlp_desktop.ui.system.libraries import explain_missing, explanation
from frlp_desktop.ui.system.packages import FONT

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="other systems bundle what Qt needs")


def test_nothing_is_missing_where_the_tests_run(monkeypatch):
    monkeypatch.setenv("QT_QPA_PLATFORM", "offscreen")
    assert explain_missing() is None


def test_the_check_does_not_import_qt():
    script = (
        "import sys; from frlp_desktop.ui.system.libraries import explain_missing;"
        "explain_missing(); sys.exit('PySide6' in sys.modules)"
    )
    assert subprocess.run([sys.executable, "-c", script]).returncode == 0


@pytest.mark.parametrize(("display", "words"), [("", "no display"), ("malformed", "does not answer")])
def test_a_missing_display_is_explained(monkeypatch, display, words):
    monkeypatch.delenv("QT_QPA_PLATFORM")
    monkeypatch.delenv("WAYLAND_DISPLAY", raising=False)
    monkeypatch.setenv("DISPLAY", display)
    assert words in explain_missing()


def test_a_library_that_the_plugin_lacks_is_named(tmp_path, monkeypatch):
    real = libraries._qt_folder() / "plugins" / "platforms" / "libqoffscreen.so"
    plugin = tmp_path / "plugins" / "platforms" / real.name
    plugin.parent.mkdir(parents=True)
    plugin.write_bytes(real.read_bytes().replace(b"libc.so.6\0", b"libq.so.6\0"))
    (tmp_path / "lib").symlink_to(real.parents[2] / "lib")
    monkeypatch.setattr(libraries, "_qt_folder", lambda: tmp_path)
    monkeypatch.setenv("QT_QPA_PLATFORM", "offscreen")
    assert "not installed: libq.so.6." in explain_missing()


def test_a_missing_font_is_named(tmp_path, monkeypatch):
    monkeypatch.setattr(libraries, "_FONT_FOLDERS", [tmp_path])
    monkeypatch.setenv("PATH", str(tmp_path))
    assert libraries.missing_for(["offscreen"]) == [FONT]
    Path(tmp_path, "Sans.TTF").touch()
    assert libraries.missing_for(["offscreen"]) == []


def test_the_explanation_gives_a_command_where_it_knows_one(monkeypatch):
    missing = ["libxcb-cursor.so.0", FONT]
    monkeypatch.setattr("os.geteuid", lambda: 1000)
    monkeypatch.setattr(shutil, "which", lambda name: name == "dnf")
    assert "sudo dnf install -y dejavu-sans-fonts 'libxcb-cursor.so.0()(64bit)'" in explanation(missing)
    monkeypatch.setattr(shutil, "which", lambda name: None)
    assert "your system's package manager" in explanation(missing)
