"""The Help menu."""

from PySide6.QtGui import QAction

from frlp_desktop.ui.features.help.about import show_about
from frlp_desktop.ui.features.help.log_view import show_log
from frlp_desktop.ui.features.help.manual import TUTORIAL, Manual
from frlp_desktop.ui.window import APP_NAME, MainWindow


def install(window: MainWindow) -> None:
    def show(page: str = "") -> None:
        (window.findChild(Manual) or Manual(window)).present(page)

    window.add_action("help", "manual", "&Manual", show, shortcut=["F1", "Ctrl+?"], group=0)
    window.add_action("help", "tutorial", "&Tutorial", lambda: show(TUTORIAL), group=0)
    window.add_action("help", "show_log", "Show the &Log File", lambda: show_log(window), group=80)
    about = window.add_action("help", "about", f"&About {APP_NAME}", lambda: show_about(window), group=90)
    about.setMenuRole(QAction.MenuRole.AboutRole)
