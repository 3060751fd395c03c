"""The commands for what lies beneath a geographic network. The choices are settings, for all networks."""

from pathlib import Path

from PySide6.QtWidgets import QFileDialog

from frlp_desktop.geography.tiles import TileFile
from frlp_desktop.model.errors import InputError
from frlp_desktop.ui.canvas.ground.choice import ground
from frlp_desktop.ui.toolkit.errors import error_message
from frlp_desktop.ui.window import MainWindow


class BaseMapCommands:
    def __init__(self, window: MainWindow) -> None:
        self._window, settings = window, window.settings
        ground().base_map, ground().tiles = bool(settings.value("base_map", True, bool)), None
        window.add_action(
            "view", "show_base_map", "&Base Map", self._show, checked=ground().base_map, group=20
        )
        menu = window.add_menu("view", "Map Til&es", group=20)
        window.add_action(menu, "tiles_choose", "&Choose an MBTiles File…", self._choose)
        self._remove = window.add_action(menu, "tiles_remove", "&Remove", lambda: self._use(None))
        if name := str(settings.value("map_tiles", "")):
            self._open(Path(name))
        self._remove.setEnabled(bool(name))

    def _show(self, on: bool) -> None:
        ground().base_map = on
        self._window.settings.setValue("base_map", on)
        self._window.map.refresh()

    def _choose(self) -> None:
        kinds = "Map tiles (*.mbtiles);;All files (*)"
        name, _ = QFileDialog.getOpenFileName(self._window, "Choose Map Tiles", "", kinds)
        if name and self._open(Path(name)):
            self._window.show_message(
                f"{Path(name).name} now lies beneath networks in longitude and latitude, where it has tiles."
            )

    def _open(self, path: Path) -> bool:
        try:
            self._use(TileFile.open(path))
        except InputError as error:
            self._window.show_error(error_message(error))
            return False
        return True

    def _use(self, tiles: TileFile | None) -> None:
        ground().tiles = tiles
        self._window.settings.setValue("map_tiles", str(tiles.path) if tiles else "")
        self._remove.setEnabled(tiles is not None)
        self._window.map.refresh()
