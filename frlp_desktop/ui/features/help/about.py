"""The version, the credits and the licences."""

import platform

from PySide6.QtCore import QUrl, qVersion
from PySide6.QtWidgets import QTabWidget

from frlp_desktop import __version__
from frlp_desktop.places import manual_folder, resource
from frlp_desktop.ui.features.help.page import PageView
from frlp_desktop.ui.features.help.reader import file_view, show_reader
from frlp_desktop.ui.toolkit.widgets import named, plain_label
from frlp_desktop.ui.window import APP_NAME, MainWindow


def show_about(window: MainWindow) -> None:
    tabs, credits = named(QTabWidget(), "about_tabs", "Credits and licences"), PageView()
    credits.setSource(QUrl.fromLocalFile(resource("credits.md")))
    tabs.addTab(credits, "Credits")
    notices = manual_folder() / "NOTICES.txt"  # of a frozen build; pip installs each package with its own
    if notices.exists():
        tabs.addTab(file_view(notices, "Licences"), "Licences")
    system = f"Python {platform.python_version()}, Qt {qVersion()}, {platform.system()} {platform.machine()}"
    heading = plain_label(f"{APP_NAME} {__version__}", "headline")
    show_reader(window, "about", f"About {APP_NAME}", heading, plain_label(system, "muted"), tabs)
