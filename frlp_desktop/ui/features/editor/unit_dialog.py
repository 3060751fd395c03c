"""The unit of length, and what positions mean."""

from PySide6.QtWidgets import QCheckBox, QComboBox

from frlp_desktop.editing.details import change_details, convert_unit
from frlp_desktop.model.network.geometry import UNIT_NAMES, unit_factor
from frlp_desktop.ui.dialogs.form import FormDialog
from frlp_desktop.ui.toolkit.widgets import named
from frlp_desktop.ui.window import MainWindow

_UNITS = {unit: name.capitalize() for unit, name in UNIT_NAMES.items()} | {"": "No unit"}


class UnitDialog(FormDialog):
    def __init__(self, window: MainWindow) -> None:
        super().__init__(window, "unit_dialog", "Unit and Positions", "OK")
        details = self._session.document.details
        self.unit = named(QComboBox(), "unit_choice", "Unit of length")
        for unit, text in ({details["unit"]: details["unit"]} | _UNITS).items():
            self.unit.addItem(text, unit)
        self.convert = QCheckBox("Con&vert lengths and ranges")
        self.convert.setChecked(True)
        self.convert.setEnabled(False)
        self.positions = named(QComboBox(), "positions_choice", "Positions")
        self.positions.addItems(["x and y on a plane", "Longitude and latitude"])
        self.positions.setCurrentIndex(int(details["geographic"]))
        self.form.addRow("&Lengths are in", self.unit)
        self.form.addRow("", self.convert)
        self.form.addRow("&Positions are", self.positions)
        self.end_form(
            "Without converting, typed numbers stay as they are and only the unit's name changes. "
            "A road whose length was never typed follows the positions of its ends."
        )
        self.unit.currentIndexChanged.connect(
            lambda _: self.convert.setEnabled(unit_factor(details["unit"], self.unit.currentData()) != 1)
        )
        self.accepted.connect(self._apply)

    def _apply(self) -> None:
        document, unit, name = self._session.document, self.unit.currentData(), "Change unit"
        if unit != document.details["unit"]:
            self._session.keep_scenario()  # a suggested range must be converted too
        self._session.do(
            lambda: (
                convert_unit(document, unit)
                if self.convert.isChecked()
                else change_details(document, name, unit=unit)
            ),
            lambda: change_details(
                document, "Change positions", geographic=bool(self.positions.currentIndex())
            ),
        )
