import pytest

from frlp_desktop import Instance, Node
from frlp_desktop.editing.document import Document
from tests.ui.gestures import enter, pixel, press

NAMES = ["Žďár", "<b>100%</b>", 'O\'Neil "x"', "東京", "Old Zdar"]


@pytest.mark.parametrize(("typed", "key"), [("zdar", 0), ("<b>100%", 1), ("'neil \"", 2), ("n3", 3)])
def test_a_node_is_found_as_typed_and_centred(window, typed, key):
    nodes = [Node(f"n{index}", name=name, x=index, y=index**2) for index, name in enumerate(NAMES)]
    window.session.open(Document.of(Instance(nodes)))
    press("Ctrl+F")
    enter(typed)
    assert window.session.selection.nodes == {key}
    assert (pixel(window, f"n{key}") - window.map.viewport().rect().center()).manhattanLength() < 4
    assert window.features["editor"].find_box.matches("京") == [3]
