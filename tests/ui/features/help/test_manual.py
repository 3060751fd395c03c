from pathlib import Path

import pytest
from PySide6.QtCore import Qt, QUrl
from PySide6.QtWidgets import QTextBrowser

from frlp_desktop import __version__
from frlp_desktop.logs import log_error
from frlp_desktop.ui.features.help import manual, page
from frlp_desktop.ui.toolkit.theme import icon
from tests.ui.gestures import control


@pytest.fixture
def features():
    return ("help",)


@pytest.fixture
def reader(window, tmp_path, monkeypatch):
    """The manual, on pages of the test's own."""
    (tmp_path / "docs").mkdir()
    (tmp_path / "README.md").write_text("# Front\n\n[b](docs/b.md), [a](docs/a.md)\n")
    (tmp_path / "docs/a.md").write_text("# Ant\n\n![wide](wide.png)\n\nA needle.\n")
    filler = "Words.\n\n" * 200
    (tmp_path / "docs/b.md").write_text(f"# Bee\n\n{filler}## Far, far down\n\n{filler}")
    icon("app").pixmap(32).scaled(3000, 100).save(str(tmp_path / "docs/wide.png"))
    monkeypatch.setattr(manual, "manual_folder", lambda: tmp_path)
    window.action("manual").trigger()
    return window.findChild(manual.Manual)


def test_links_lead_to_pages_and_headings_and_back(reader):
    assert [reader.contents.item(row).text() for row in range(3)] == ["Front", "Bee", "Ant"]
    reader.view.anchorClicked.emit(QUrl("docs/b.md#far-far-down"))
    assert reader.contents.currentItem().text() == "Bee"
    bar = reader.view.verticalScrollBar()
    assert 0.4 < bar.value() / bar.maximum() < 0.7
    reader.view.anchorClicked.emit(QUrl("../README.md"))
    assert reader.contents.currentItem().text() == "Front"
    reader.view.backward()
    assert reader.contents.currentItem().text() == "Bee"


def test_a_web_link_goes_to_the_browser(reader, monkeypatch):
    opened = []
    monkeypatch.setattr(page, "open_outside", opened.append)
    reader.view.anchorClicked.emit(QUrl("https://example.org/page.md"))
    assert opened == [QUrl("https://example.org/page.md")]
    assert reader.view.toPlainText().startswith("Front")


def test_search_finds_the_page_whose_picture_fits(reader, qtbot):
    qtbot.keyClicks(reader.search, "NEEDLE")
    qtbot.keyClick(reader.search, Qt.Key.Key_Return)
    assert reader.view.textCursor().selectedText() == "needle"
    assert [reader.contents.isRowHidden(row) for row in range(3)] == [True, True, False]
    assert reader.view.document().idealWidth() > 0.8 * reader.view.width()
    assert reader.view.horizontalScrollBar().maximum() == 0


def test_the_real_manual_opens_once_and_closes_with_the_window(window):
    window.action("manual").trigger()
    assert window.findChild(manual.Manual).view.toPlainText().startswith("Tutorial")
    window.action("tutorial").trigger()
    [reader] = window.findChildren(manual.Manual)
    window.close()
    assert not reader.isVisible()


def test_the_real_manual_shows_every_page_also_those_for_developers(window):
    window.action("manual").trigger()
    reader = window.findChild(manual.Manual)
    shown = []
    for row in range(reader.contents.count()):
        reader.contents.setCurrentRow(row)
        assert reader.view.toPlainText().startswith(reader.contents.item(row).text())
        shown.append(Path(reader.view.source().toLocalFile()))
    assert sorted(shown[1:]) == sorted((manual.manual_folder() / "docs").rglob("*.md"))
    assert shown[-1].parent.name == "development"


def test_about_names_the_version_and_credits(window):
    window.action("about").trigger()
    dialog = control(window, "about_dialog")
    assert __version__ in dialog.layout().itemAt(0).widget().text()
    assert "GeoNames" in dialog.findChild(QTextBrowser).toPlainText()


def test_the_log_can_be_read_in_the_window(window):
    log_error(ValueError("<b>odd</b>"))
    window.action("show_log").trigger()
    assert "ValueError: <b>odd</b>" in control(window, "log_text").toPlainText()
