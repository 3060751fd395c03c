"""Walks every panel, menu, toolbar and dialog, as a screen reader or a user without a mouse would."""

import importlib
import pkgutil
from collections import Counter, defaultdict
from functools import partial

from PySide6.QtCore import QPoint, QRect, QSize, Qt
from PySide6.QtGui import QAccessible, QAction, QKeySequence
from PySide6.QtTest import QTest
from PySide6.QtWidgets import (
    QAbstractButton,
    QAbstractItemView,
    QAbstractSpinBox,
    QApplication,
    QComboBox,
    QDialog,
    QHeaderView,
    QLabel,
    QLineEdit,
    QMenu,
    QPlainTextEdit,
    QPushButton,
    QSlider,
    QTabBar,
    QTextEdit,
    QToolButton,
    QWidget,
)
from shiboken6 import isValid

from frlp_desktop import ui
from frlp_desktop.editing.nodes import change_nodes
from frlp_desktop.ui.features.classroom.lessons.steps import LESSONS
from frlp_desktop.ui.toolkit.fitting import LazyPanel
from tests.ui.every_dialog import ways
from tests.ui.gestures import control, press, when_shown

INPUTS = (QLineEdit, QComboBox, QAbstractSpinBox, QSlider, QTextEdit, QPlainTextEdit, QAbstractItemView)


def path(widget):
    name = widget.objectName() or type(widget).__name__
    return name if widget.parent() is None else f"{path(widget.parent())}/{name}"


def made_by_qt(widget):
    """Parts of another control, such as the text in a number box or the arrows of a tab bar."""
    parent = widget.parentWidget()
    return (
        widget.objectName().startswith(("qt_", "Scroll"))
        or isinstance(widget, QHeaderView)
        or isinstance(parent, INPUTS)
        or widget.window().windowType() == Qt.WindowType.Popup
    )


def spoken_name(widget):
    return QAccessible.queryAccessibleInterface(widget).text(QAccessible.Text.Name)


def control_faults(window):
    for widget in window.findChildren(QWidget):
        if made_by_qt(widget):
            continue
        if isinstance(widget, INPUTS) and not widget.accessibleName():
            yield f"no accessible name: {path(widget)}"
        if isinstance(widget, QLabel) and widget.accessibleName():
            yield f"a name hides the text: {path(widget)}"
        if isinstance(widget, QAbstractButton) and not widget.icon().isNull():
            icon_only = (
                isinstance(widget, QToolButton)
                and widget.toolButtonStyle() == Qt.ToolButtonStyle.ToolButtonIconOnly
            )
            if (icon_only or not widget.text()) and not widget.toolTip():
                yield f"no tooltip: {path(widget)}"
            if not spoken_name(widget):
                yield f"no accessible name: {path(widget)}"
        elif isinstance(widget, QAbstractButton) and widget.isVisible() and not spoken_name(widget):
            yield f"no accessible name: {path(widget)}"


def key_faults(window):
    users, widgets = defaultdict(list), [window, *window.findChildren(QWidget)]
    for action in window.findChildren(QAction):
        everywhere = action.shortcutContext() in (
            Qt.ShortcutContext.WindowShortcut,
            Qt.ShortcutContext.ApplicationShortcut,
        )
        holders = [each for each in action.associatedObjects() if not isinstance(each, QMenu | QToolButton)]
        for keys in action.shortcuts():
            for holder in widgets if everywhere else holders:
                users[keys.toString(), holder].append(action.text())
    menus = {menu: menu.actions() for menu in [window.menuBar(), *window.findChildren(QMenu)]}
    for menu, actions in (menus | {"the map's menu": window.map.context_actions}).items():
        for action in actions:
            if keys := QKeySequence.mnemonic(action.text()).toString():
                users[keys, menu].append(action.text())
    return {f"{keys} is shared by {texts}" for (keys, _), texts in users.items() if len(texts) > 1}


def tab_stops(holder):
    """Those within `holder`, in one round from where the focus is."""
    stops = [QApplication.focusWidget()]
    for _ in range(300):
        press("Tab")
        if QApplication.focusWidget() not in stops:
            stops.append(QApplication.focusWidget())
        elif QApplication.focusWidget() is stops[0] and len(stops) > 1:
            break
    return [stop for stop in stops if holder.isAncestorOf(stop)]


def tab_faults(holder, stops):
    for widget in holder.findChildren(QWidget):
        is_control = isinstance(widget, (*INPUTS, QAbstractButton, QTabBar)) and not made_by_qt(widget)
        if is_control and widget.isVisible() and widget.isEnabled() and widget not in stops:
            yield f"Tab misses {path(widget)}"
    for stop in stops:
        if not (spoken_name(stop) or stop.accessibleName()):
            yield f"Tab stops at the nameless {path(stop)}"
    boxes = [QRect(stop.mapTo(holder, QPoint()), stop.size()) for stop in stops]
    backwards = [
        path(stop)
        for stop, box, before in zip(stops, boxes, boxes[-1:] + boxes[:-1], strict=True)
        if box.left() < before.right() and box.top() < before.bottom() and not before.contains(box)
    ]
    if len(backwards) > 1:  # one step leads back to the start
        yield f"Tab goes neither right nor down to {backwards}"


def mnemonic_faults(holder):
    labels = [label for label in holder.findChildren(QLabel) if label.buddy()]
    texts = [each.text() for each in (*labels, *holder.findChildren(QAbstractButton)) if each.isVisible()]
    keys = Counter(QKeySequence.mnemonic(text).toString() for text in texts)
    return [f"{key} is shared" for key, users in keys.items() if key and users > 1]


def dialog_faults(dialog, enter):
    first = QApplication.focusWidget()
    typed = first.lineEdit() if isinstance(first, QAbstractSpinBox) else first
    if isinstance(typed, QLineEdit) and typed.text() and not typed.hasSelectedText():
        yield f"typing adds to {typed.text()!r}"
    stops = tab_stops(dialog)
    yield from (*control_faults(dialog), *tab_faults(dialog, stops), *mnemonic_faults(dialog))
    if not dialog.windowTitle():
        yield "no title"
    if (needed := dialog.minimumSizeHint()).boundedTo(QSize(1346, 700)) != needed:
        yield f"needs {needed}, more than a small screen has"
    first.setFocus()
    if (pressed := pressed_by_enter(dialog)) != enter:
        yield f"Enter presses {pressed!r}"
    press("Esc")


def pressed_by_enter(dialog):
    """The buttons are told of it, but nothing comes of it."""
    pressed, buttons = [], dialog.findChildren(QPushButton)
    for button in buttons:
        button.pressed.connect(partial(note_and_mute, button, pressed))
    press("Return")
    for button in buttons:
        button.blockSignals(False)
    return "".join(pressed).replace("&", "")


def note_and_mute(button, pressed):
    if not pressed:
        pressed.append(button.text())
        button.blockSignals(True)


def dialog_classes(base=QDialog):
    """The product's own, but for those that are only there to be derived from."""
    ours = [each for each in base.__subclasses__() if each.__module__.startswith(ui.__name__)]
    return {leaf for each in ours for leaf in dialog_classes(each) or {each}}


def test_every_dialog_can_be_worked_by_keyboard_and_screen_reader(window, solve, qtbot, tmp_path):
    window.session.do(change_nodes(window.session.document, {0: {"weight": 1}, 1: {"weight": 1}}))
    solve(window, range=12, stations=1)
    qtbot.waitUntil(lambda: bool(window.features["library"].catalogue.runs))
    before, faults, seen = window.session.instance(), [], {}

    def visit(name, way, dialog):
        def is_closed():
            return not (isValid(dialog) and dialog.isVisible())

        try:
            dialog.activateWindow()
            qtbot.waitUntil(dialog.isActiveWindow)
            faults.extend(f"{name}: {fault}" for fault in dialog_faults(dialog, way.enter))
            qtbot.waitUntil(is_closed)
        finally:
            seen[name] = type(dialog)
            if not is_closed():
                faults.append(f"{name}: Esc leaves it open")
                dialog.hide()

    for name, way in ways(window, tmp_path).items():
        when_shown(window, partial(visit, name, way), way.is_ready)
        way.open()
        qtbot.waitUntil(partial(seen.__contains__, name))
    assert not faults, "\n".join(faults)
    assert window.session.instance() == before
    for module in pkgutil.walk_packages(ui.__path__, f"{ui.__name__}."):
        importlib.import_module(module.name)
    assert not dialog_classes() - set(seen.values()), "add it to every_dialog.py"


def test_a_lesson_can_be_followed_by_keyboard(window):
    window.action("lesson_strength").trigger()
    card, lessons = control(window, "lesson"), window.features["classroom"].stage.lessons
    steps = LESSONS["strength"].steps
    press("Return")
    assert lessons.step is steps[1]
    assert not [*control_faults(card), *tab_faults(card, tab_stops(card)), *mnemonic_faults(window)]
    card.back.setFocus()
    press("Return")
    assert lessons.step is steps[0] and card.next.hasFocus()


def test_every_control_has_a_name_and_every_key_one_meaning(window, solve):
    solve(window)
    while unbuilt := [panel for panel in window.findChildren(LazyPanel) if panel.widget() is None]:
        unbuilt[0].content()
    faults = set()
    for selected in ({}, {"nodes": window.session.document.nodes}, {"roads": window.session.document.roads}):
        window.session.select(**selected)  # some texts follow the selection
        faults |= {*control_faults(window), *key_faults(window)}
    assert not faults, "\n".join(sorted(faults))


def test_an_open_menu_gets_the_letters_that_are_also_keys_of_the_map(window):
    window.map.setFocus()
    tool = window.map.tool
    window.menuBar().setActiveAction(window.menus["network"].menuAction())
    assert QApplication.activePopupWidget() is window.menus["network"]
    QTest.keyClick(window.windowHandle(), "w")
    assert window.map.tool is tool
    control(window, "gravity_dialog").close()


def test_one_key_leads_from_a_table_back_to_the_map(window):
    window.map.setFocus()
    press("Ctrl+2")
    assert not window.map.hasFocus()
    press("F6")
    assert window.map.hasFocus()
