import pytest

from frlp_desktop.editing.document import Document
from tests.ui.inspect.support import corridor


@pytest.fixture
def window(make_window):
    window = make_window(("editor", "inspect"))
    window.session.open(Document.of(corridor()))
    return window
