"""The choice of what a network's volumes are for."""

from PySide6.QtWidgets import QComboBox

from frlp_desktop.model.settings.sizing import DAYS_IN


def period_box(period: str = "") -> QComboBox:
    box = QComboBox()
    for each in ("", *DAYS_IN):
        box.addItem(each.capitalize() or "Not known", each)
    box.setCurrentIndex(box.findData(period))
    return box
