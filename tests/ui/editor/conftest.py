import pytest

from frlp_desktop.editing.document import Document
from tests.support import four_nodes


@pytest.fixture
def window(make_window):
    """The editor alone, with the keyboard on the map."""
    window = make_window(("editor",))
    window.session.open(Document.of(four_nodes()))
    window.map.setFocus()
    return window
