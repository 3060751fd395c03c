import pytest

from frlp_desktop import Node
from frlp_desktop.editing.document import Edit
from frlp_desktop.library.access import open_library
from frlp_desktop.ui.features.library.status import Banner
from tests.ui.gestures import LEFT, control, finish_layout


class Desk:
    """A launched window, and what a user does with its library."""

    def __init__(self, qtbot, window):
        self.qtbot, self.window, self.session = qtbot, window, window.session
        self.shelf = window.features["library"]
        self.panel = window.show_panel("library")
        finish_layout(window)
        self.networks, self.runs = self.panel.networks.list, self.panel.history.list
        self.banner = window.findChild(Banner)

    @property
    def state(self):
        return control(self.window, "save_state").text()

    @property
    def name(self):
        return self.session.document.details["name"]

    @property
    def titles(self):
        return [card.title for card in self.networks.cards]

    def settle(self):
        """Skips the pauses before saving and listing."""
        self.shelf.autosave.flush()
        self.shelf.catalogue.refresh()
        self.shelf.catalogue.read_now()
        self.panel.networks.show_cards()
        self.panel.history.show_cards()

    def add_node(self, node_id):
        nodes = {self.session.document.new_key(): Node(node_id, x=9, y=9)}
        assert self.session.do(Edit("Add node", nodes=nodes))

    def click(self, cards, row):
        middle = cards.visualRect(cards.model().index(row)).center()
        self.qtbot.mouseClick(cards.viewport(), LEFT, pos=middle)
        self.settle()

    def press(self, parent_buttons, text):
        [button] = [each for each in parent_buttons if each.isVisible() and each.text().startswith(text)]
        self.qtbot.mouseClick(button, LEFT)
        self.settle()


@pytest.fixture
def launch(qtbot, make_window):
    def start(source=None):
        desk = Desk(qtbot, make_window())
        desk.window.open_source(source)
        desk.settle()
        return desk

    return start


@pytest.fixture
def library():
    return open_library()
