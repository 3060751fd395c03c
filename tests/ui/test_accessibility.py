"""Walks every panel, menu and toolbar, as a screen reader or a user without a mouse would."""

from collections import defaultdict

from PySide6.QtCore import Qt
from PySide6.QtGui import QAccessible, QAction, QKeySequence
from PySide6.QtTest import QTest
from PySide6.QtWidgets import (
    QAbstractButton,
    QAbstractItemView,
    QAbstractSpinBox,
    QApplication,
    QComboBox,
    QHeaderView,
    QLineEdit,
    QMenu,
    QPlainTextEdit,
    QSlider,
    QTextEdit,
    QToolButton,
    QWidget,
)

from frlp_desktop.ui.toolkit.widgets import LazyPanel
from tests.ui.gestures import press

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


def control_faults(window):
    for widget in window.findChildren(QWidget):
        if made_by_qt(widget):
            continue
        if isinstance(widget, INPUTS) and not widget.accessibleName():
            yield f"no accessible name: {path(widget)}"
        if isinstance(widget, QAbstractButton) and not widget.icon().isNull():
            icon_only = (
                isinstance(widget, QToolButton)
                and widget.toolButtonStyle() == Qt.ToolButtonStyle.ToolButtonIconOnly
            )
            if (icon_only or not widget.text()) and not widget.toolTip():
                yield f"no tooltip: {path(widget)}"
            if not QAccessible.queryAccessibleInterface(widget).text(QAccessible.Text.Name):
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


def test_every_control_has_a_name_and_every_key_one_meaning(window, solve):
    solve(window)
    while unbuilt := [panel for panel in window.findChildren(LazyPanel) if not panel.layout().count()]:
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
    window.findChild(QWidget, "gravity_dialog").close()


def test_one_key_leads_from_a_table_back_to_the_map(window):
    window.map.setFocus()
    press("Ctrl+2")
    assert not window.map.hasFocus()
    press("F6")
    assert window.map.hasFocus()
