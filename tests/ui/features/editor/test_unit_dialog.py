from dataclasses import replace

import pytest

from frlp_desktop import Node
from frlp_desktop.editing.document import Document
from frlp_desktop.ui.features.editor.unit_dialog import UnitDialog
from tests.support import four_nodes


@pytest.mark.parametrize(("convert", "length"), [(True, 4000), (False, 4)])
def test_the_unit_is_converted_or_only_renamed(window, convert, length):
    window.session.open(Document.of(four_nodes(unit="km")))
    window.action("unit").trigger()
    dialog = window.findChild(UnitDialog)
    dialog.unit.setCurrentText("Metres")
    dialog.convert.setChecked(convert)
    dialog.accept()
    assert (window.session.instance().unit, window.session.instance().roads[0].length) == ("m", length)


def test_positions_off_the_globe_are_refused_along_with_the_unit(window):
    instance = replace(four_nodes(unit="km"), nodes=[*four_nodes().nodes, Node("far", x=5, y=500)])
    window.session.open(Document.of(instance))
    window.action("unit").trigger()
    dialog = window.findChild(UnitDialog)
    dialog.unit.setCurrentText("Miles")
    dialog.positions.setCurrentIndex(1)
    dialog.accept()
    assert "far is not on the globe" in window.notice.label.text()
    assert replace(window.session.instance(), scenario=None) == instance
