import pytest

from tests.ui.gestures import control


class Room:
    """The classroom of a window, as a lecturer sees it."""

    def __init__(self, window, qtbot):
        self.window, self.session, self._qtbot = window, window.session, qtbot
        self.panel = window.features["classroom"].stage.panel

    def open(self, topic):
        self.window.action(f"classroom_{topic}").trigger()

    def control(self, name):
        return control(self.window, name)

    def text(self):
        self._qtbot.waitUntil(lambda: not getattr(self.panel.topic, "busy", False))
        self.window.map.viewport().repaint()
        return " ".join(self.panel.topic.page.toPlainText().split())

    def expect(self, words):
        def check():
            assert words in self.text()

        self._qtbot.waitUntil(check)

    def slides(self):
        texts = [self.text()]
        while self.panel.topic.stepper.step(1):
            texts.append(self.text())
        return texts


@pytest.fixture
def room(window, qtbot):
    return Room(window, qtbot)
