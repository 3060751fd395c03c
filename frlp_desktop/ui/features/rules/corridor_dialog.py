"""Which roads go on a corridor, and under what name."""

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QComboBox, QListWidget, QListWidgetItem

from frlp_desktop.editing.corridors import roads_by, set_corridors, way_between
from frlp_desktop.formats.tables.values import tidy_text
from frlp_desktop.model.network.rules import in_order
from frlp_desktop.model.wording import counted, length_text
from frlp_desktop.ui.dialogs.form import FormDialog
from frlp_desktop.ui.toolkit.widgets import named
from frlp_desktop.ui.window import MainWindow

_HOW_TO_SELECT = (
    "These roads have no numbers or classes to choose by. Select roads on the map first, or two nodes for "
    "the way between them."
)
_EFFECT = "Once any road is on a corridor, a spacing rule holds only for corridors."
_ONTO, _OWN, _OFF = "Put on the corridor", "Make a corridor of each", "Take off their corridors"


class CorridorDialog(FormDialog):
    def __init__(self, window: MainWindow) -> None:
        super().__init__(window, "corridor_dialog", "Corridors", "Apply")
        self._offers = self._find_offers()
        self.source = named(QComboBox(), "corridor_source", "Roads")
        self.source.addItems(list(self._offers))
        self.groups = named(QListWidget(), "corridor_groups", "Numbers or classes to take")
        self.verb = named(QComboBox(), "corridor_verb", "What to do with them")
        self.name = named(QComboBox(editable=True), "corridor_name", "Name of the corridor")
        self.name.addItems(
            in_order(road.corridor for road in self._session.document.roads.values()) or ["core"]
        )
        self.name.setCompleter(None)  # type: ignore[arg-type]
        for label, widget in (
            ("&Roads", self.source),
            ("", self.groups),
            ("&Do", self.verb),
            ("&Name", self.name),
        ):
            self.form.addRow(label, widget)
        self.end_form()
        self.source.currentIndexChanged.connect(self._list)
        for signal in (self.groups.itemChanged, self.verb.currentIndexChanged, self.name.editTextChanged):
            signal.connect(self._count)
        self._list()

    def _find_offers(self) -> dict[str, dict[str, list[int]]]:
        """Groups of roads by their name, which is blank for a selection."""
        document, selection = self._session.document, self._session.selection
        offers = {"As selected on the map": {"": sorted(selection.roads)} if selection.roads else {}}
        if len(selection.nodes) == 2:
            ends = [document.nodes[key].id for key in sorted(selection.nodes)]
            if way := way_between(document, *ends):
                offers["Between the two selected nodes"] = {"": sorted(way)}
        offers |= {
            "By number": roads_by("number", document.roads),
            "By class": roads_by("kind", document.roads),
        }
        offers["By corridor"] = roads_by("corridor", document.roads)
        return {title: groups for title, groups in offers.items() if groups}

    @property
    def _offered(self) -> dict[str, list[int]]:
        return self._offers.get(self.source.currentText(), {})

    def _length(self, keys: list[int]) -> str:
        document = self._session.document
        return length_text(sum(document.roads[key].length for key in keys), document.details["unit"])

    def _list(self) -> None:
        self.groups.clear()
        for name, keys in self._offered.items():
            item = QListWidgetItem(f"{name}  ({self._length(keys)})")
            item.setCheckState(Qt.CheckState.Unchecked if name else Qt.CheckState.Checked)
            self.groups.addItem(item)
        is_listed = any(self._offered)
        self.form.setRowVisible(self.groups, is_listed)
        self.verb.clear()
        self.verb.addItems([_ONTO, _OWN, _OFF] if is_listed else [_ONTO, _OFF])

    def _names(self) -> dict[int, str]:
        verb, typed = self.verb.currentText(), tidy_text(self.name.currentText())
        return {
            key: {_ONTO: typed, _OWN: name}.get(verb, "")
            for row, (name, keys) in enumerate(self._offered.items())
            if (item := self.groups.item(row)) and item.checkState() is Qt.CheckState.Checked
            for key in keys
        }

    def _count(self) -> None:
        names, needs_name = self._names(), self.verb.currentText() == _ONTO
        self.name.setEnabled(needs_name)
        self.button.setEnabled(bool(names) and (not needs_name or any(names.values())))
        chosen = (
            f"{counted(len(names), 'road')}, {self._length(list(names))}."
            if names
            else "Tick the roads to take."
        )
        # As many lines before the first tick as after, so that Apply stays where it is.
        self.say(f"{chosen}\n{_EFFECT}" if self._offers else _HOW_TO_SELECT)

    def submit(self) -> None:
        names = self._names()
        self.accept()
        if not self._session.do(lambda: set_corridors(self._session.document, names)):
            self._window.show_message("Those roads are so already.")
