import pytest
from PySide6.QtCore import Qt
from PySide6.QtGui import QColor
from PySide6.QtWidgets import QLabel

from frlp_desktop import load
from frlp_desktop.editing.document import Document
from frlp_desktop.sources import DEFAULT_EXAMPLE
from frlp_desktop.ui.toolkit.theme import DARK, appearance
from tests.support import four_nodes


@pytest.fixture
def features():
    return ()


def test_panels_are_built_on_first_show_and_docks_are_remembered(make_window):
    window, built = make_window(()), []
    window.add_tab("extra", "Extra", lambda: built.append(1) or QLabel("here"))
    assert not built
    assert window.show_panel("extra") is window.show_panel("extra")
    assert built == [1]
    window.addDockWidget(Qt.DockWidgetArea.LeftDockWidgetArea, window.docks["scenario"])
    window.action("theme_dark").trigger()
    window.close()
    appearance().set_mode("light")
    again = make_window(())
    assert again.dockWidgetArea(again.docks["scenario"]) == Qt.DockWidgetArea.LeftDockWidgetArea
    assert again.map.grab().toImage().pixelColor(5, 5) == QColor(DARK.map)
    again.action("reset_layout").trigger()
    assert again.dockWidgetArea(again.docks["scenario"]) == Qt.DockWidgetArea.RightDockWidgetArea


def test_hooks_can_keep_the_document_and_the_window(window):
    before = window.session.document
    window.session.replace_hooks.append(lambda: False)
    window.close_hooks.append(lambda: False)
    assert not window.session.open(Document.of(four_nodes()))
    assert not window.close()
    assert window.session.document is before


def test_a_plain_launch_opens_the_regional_example(window):
    window.open_source(None)
    assert window.session.instance() == load(f"example:{DEFAULT_EXAMPLE}")
