"""A control for each of an import's options."""

from typing import Any

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QCheckBox, QComboBox, QFormLayout, QLineEdit, QWidget

from frlp_desktop.formats.importing.relevance import idle_options
from frlp_desktop.formats.importing.survey import Survey
from frlp_desktop.formats.options import CHARGERS, DELIMITERS, ROAD_CLASSES, TIME_UNITS, ImportOptions
from frlp_desktop.formats.readers.code_pages import ENCODINGS
from frlp_desktop.formats.tables.guessing import is_placed
from frlp_desktop.model.network.geometry import UNIT_NAMES
from frlp_desktop.model.settings.sizing import DAYS_IN
from frlp_desktop.ui.panels.fold import Fold
from frlp_desktop.ui.toolkit.widgets import NumberBox, named, plain_label, set_role

_UNITS = {unit: name.capitalize() for unit, name in UNIT_NAMES.items()}
_AUTOMATIC = {"": "Automatic"}
_AS_READ = "The file's unit"
_TEXT = "Like EPSG:27700"
# By option: its label; the choices of a menu, what 0 means in a number box, or None for a switch; a tip.
_CONTROLS: dict[str, tuple[str, dict[str, str] | str | None, str]] = {
    "crs": ("Coordinate system", _TEXT, "Of the positions whose file names none: its code, name or WKT."),
    "main_part_only": ("Leave out what is cut off", None, "Keeps only the largest part that roads connect."),
    "smallest_road": (
        "Roads down to",
        {name: name.capitalize() for name in ROAD_CLASSES},
        "OpenStreetMap's classes. Smaller roads are kept only where they connect these.",
    ),
    "site_spacing": (
        "A site about every",
        "Automatic",
        "Along main roads, besides towns, interchanges, service areas and fuel stations.",
    ),
    "chargers": (
        "Existing stations",
        {"": "None"} | CHARGERS,
        "The extract's chargers. A fast one is known to give 50 kW or more.",
    ),
    "ferries": ("Keep car ferries", None, "They take time, but use no range."),
    "length_unit": (
        "Lengths are in",
        _AUTOMATIC | _UNITS,
        "The unit of the file's lengths, whatever it says.",
    ),
    "to_unit": ("Work in", {"": _AS_READ} | _UNITS, "The unit of all distances from here on, the range too."),
    "time_unit": (
        "Times are in",
        _AUTOMATIC | {unit: name.capitalize() for unit, name in TIME_UNITS.items()},
        "The unit of the roads' times, whatever the file says.",
    ),
    "direction": (
        "Roads are",
        _AUTOMATIC | {"two-way": "Two-way", "one-way": "One-way"},
        "For rows that do not say.",
    ),
    "positions": (
        "Positions are",
        _AUTOMATIC | {"lonlat": "Longitude, latitude", "plane": "On a plane"},
        "What x and y mean.",
    ),
    "decimal": (
        "Decimal mark",
        _AUTOMATIC | {"point": "Point: 1,234.5", "comma": "Comma: 1.234,5"},
        "Of numbers stored as text.",
    ),
    "delimiter": (
        "Cells end at",
        _AUTOMATIC | {mark: name.capitalize() for name, mark in DELIMITERS.items()},
        "The delimiter.",
    ),
    "encoding": (
        "Encoding",
        _AUTOMATIC | {name: name for name in ENCODINGS},
        "Change it if accents look wrong.",
    ),
    "join_tolerance": (
        "Join ends within",
        "Automatic",
        "Line ends this close to a road are joined to it: metres, or map units on a plane.",
    ),
    "snap_limit": (
        "Use places within",
        "Near a road",
        "Stations, sites and ends of trips that are farther than this from the network are left out.",
    ),
    "simplify": (
        "Simplify to spacing",
        "Keep all nodes",
        "Merges chains of plain nodes, keeping a site about this often. Distances stay.",
    ),
    "fill_lengths": (
        "Take missing lengths from positions",
        None,
        "As the straight distance between the ends.",
    ),
    "add_missing_nodes": (
        "Add nodes that only roads name",
        None,
        "Otherwise such a road is taken for a mistake.",
    ),
    "motor_roads_only": (
        "Leave out footpaths and cycle tracks",
        None,
        "By the class or the allowed uses of each road.",
    ),
    "skip_bad_rows": ("Skip rows with a fault", None, "The report counts them and shows the first few."),
    "use_gravity": (
        "Estimate trips from weights or towns",
        None,
        "More between larger and nearer places. Where no node has a weight, towns give them one.",
    ),
    "gravity": (
        "Favour short trips",
        "",
        "Twice the distance has half the traffic at 1, a quarter at 2, and as much at 0.",
    ),
    "gravity_min_distance": ("Shortest trip", "", "Places closer than this get no trip."),
    "gravity_total": ("Total volume", "Not scaled", "The volumes are scaled to add up to this."),
    "volumes_per": (
        "Volumes are per",
        {"": "Not known"} | {period: period.capitalize() for period in DAYS_IN},
        "Only sizing the stations needs it, and it can be said later.",
    ),
}
_OF_GRAVITY = ("gravity", "gravity_min_distance", "gravity_total")
_UNDER_ESTIMATE = (*_OF_GRAVITY, "volumes_per")
_WHEN_ADDING = {"crs", "decimal", "delimiter", "encoding", "snap_limit", "skip_bad_rows", "volumes_per"}


class OptionsForm(QWidget):
    changed = Signal()

    def __init__(self) -> None:
        super().__init__()
        self.controls: dict[str, Any] = {}
        self._must_estimate = self._adding = False
        self._form = QFormLayout(self)
        self._form.setContentsMargins(0, 0, 6, 0)
        self._form.setVerticalSpacing(4)
        for option, (title, kind, tip) in _CONTROLS.items():
            control = self.controls[option] = named(
                self._control(title, kind), f"import_{option}", title, tip
            )
            if kind is None:
                self._form.addRow(control)
            else:
                self._form.addRow(plain_label(title), control)
        self._estimating = Fold("import_estimate", "How the trips are estimated")
        self._estimating.say("Trips: estimated, as none are given")
        self._estimating.toggled.connect(self._show_estimate)
        self._form.insertRow(list(_CONTROLS).index("gravity"), self._estimating)
        self.blockSignals(True)
        self.controls["gravity"].setValue(1)
        self.controls["smallest_road"].setCurrentIndex(ROAD_CLASSES.index(ImportOptions.smallest_road))
        self.blockSignals(False)

    def _control(self, title: str, kind: dict[str, str] | str | None) -> QWidget:
        if kind is None:
            switch = QCheckBox(title)
            switch.toggled.connect(self.changed)
            return switch
        if kind == _TEXT:
            line = QLineEdit(placeholderText=_TEXT)
            line.editingFinished.connect(lambda: self._take_text(line))
            return line
        if isinstance(kind, str):
            box = NumberBox()
            box.setSpecialValueText(kind)
            box.valueChanged.connect(self.changed)
            return box
        menu = QComboBox()
        for value, text in kind.items():
            menu.addItem(text, value)
        menu.currentIndexChanged.connect(self.changed)
        return menu

    def _take_text(self, line: QLineEdit) -> None:
        if line.isModified():
            line.setModified(False)
            self.changed.emit()

    def options(self, adding: bool) -> ImportOptions:
        values: dict[str, Any] = {}
        for option, control in self.controls.items():
            kind = _CONTROLS[option][1]
            if kind is None:
                values[option] = control.isChecked()
            elif kind == _TEXT:
                values[option] = control.text().strip()
            elif isinstance(kind, str):
                values[option] = control.value() or (None if kind else 0.0)
            else:
                values[option] = control.currentData()
        if not values.pop("use_gravity") and not self._must_estimate:
            values["gravity"] = None
        return ImportOptions(
            **{name: value for name, value in values.items() if not adding or name in _WHEN_ADDING}
        )

    def show_what_applies(self, survey: Survey, adding: bool) -> None:
        idle = idle_options(survey, adding)
        self._must_estimate, self._adding = survey.needs_estimate, adding
        self._form.setRowVisible(self._estimating, self._must_estimate and not adding)
        applies = dict.fromkeys(idle, False)
        applies |= {"use_gravity": not self._must_estimate, "simplify": not survey.extracts}
        self.controls["gravity_total"].setSpecialValueText(
            "Automatic" if survey.is_of_a_map else "Not scaled"
        )
        self.controls["gravity_min_distance"].setSpecialValueText("Automatic" if survey.is_of_a_map else "")
        unsaid = any(
            t.role
            and not (t.sheet.crs or t.sheet.geographic or "lon" in t.columns)
            and (is_placed(t) or t.sheet.lines)
            for t in survey.tables
        )
        applies["crs"] = "crs" not in idle and (unsaid or bool(self.controls["crs"].text()))
        applies["main_part_only"] = self.controls["main_part_only"].isChecked()
        if not survey.sheets:  # perhaps for want of these
            applies |= {"encoding": True, "delimiter": True}
        for option, control in self.controls.items():
            if option not in _UNDER_ESTIMATE:
                self._form.setRowVisible(
                    control, applies.get(option, True) and (not adding or option in _WHEN_ADDING)
                )
        self._show_estimate()

    def _show_estimate(self) -> None:
        """One that the user did not ask for keeps its settings folded."""
        switch = self._estimating if self._must_estimate else self.controls["use_gravity"]
        for option in _OF_GRAVITY:
            self._form.setRowVisible(self.controls[option], switch.isChecked() and not self._adding)
        is_folded = self._must_estimate and not (self._adding or switch.isChecked())
        self._form.setRowVisible(self.controls["volumes_per"], not is_folded)

    def offer_main_part(self, has_others: bool) -> None:
        control = self.controls["main_part_only"]
        self._form.setRowVisible(control, has_others or control.isChecked())

    def show_unit(self, unit: str, geographic: bool) -> None:
        """Of the network as it is now read."""
        for option in ("simplify", "site_spacing", "gravity_min_distance"):
            self.controls[option].setSuffix(f" {unit}".rstrip())
        self.controls["snap_limit"].setSuffix(f" {unit or 'km'}" if geographic else "")
        self.controls["join_tolerance"].setSuffix(" m" if geographic else "")
        is_as_read = not self.controls["to_unit"].currentIndex()
        self.controls["to_unit"].setItemText(
            0, f"{_UNITS[unit]}, as read" if is_as_read and unit in _UNITS else _AS_READ
        )
        if is_as_read and not self.controls["length_unit"].currentIndex():
            self.controls["length_unit"].setItemText(0, f"Automatic: {unit or 'not known'}")

    def mark(self, options: set[str]) -> None:
        """Draws the eye to the controls that would settle a doubt."""
        if not options.isdisjoint(_UNDER_ESTIMATE):
            self._estimating.setChecked(True)
        if "crs" in options:
            self._form.setRowVisible(self.controls["crs"], True)
        for option, control in self.controls.items():
            label: Any = self._form.labelForField(control) or control
            title = _CONTROLS[option][0]
            label.setText(f"{title} ◂" if option in options else title)
            set_role(label, "warning" if option in options else "")
