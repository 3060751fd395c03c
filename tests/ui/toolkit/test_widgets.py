from PySide6.QtTest import QTest

from frlp_desktop.ui.toolkit.widgets import NumberBox


def test_typing_replaces_the_words_that_stand_for_no_number(qtbot):
    box = NumberBox()
    qtbot.addWidget(box)
    box.setSuffix(" s")
    box.setSpecialValueText("None")
    box.lineEdit().setCursorPosition(2)
    QTest.keyClicks(box, "60")
    box.interpretText()
    assert box.value() == 60
