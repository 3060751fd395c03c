"""The Help menu. Its windows are loaded when first asked for."""

from PySide6.QtGui import QAction

from frlp_desktop.ui.window import APP_NAME, MainWindow


def install(window: MainWindow) -> None:
    def show_manual(at_tutorial: bool = False) -> None:
        from frlp_desktop.ui.features.help.manual import TUTORIAL, Manual

        (window.findChild(Manual) or Manual(window)).present(TUTORIAL if at_tutorial else "")

    def show_the_log() -> None:
        from frlp_desktop.ui.features.help.log_view import show_log

        show_log(window)

    def tell_about() -> None:
        from frlp_desktop.ui.features.help.about import show_about

        show_about(window)

    window.add_action("help", "manual", "&Manual", show_manual, shortcut=["F1", "Ctrl+?"], group=0)
    window.add_action("help", "tutorial", "&Tutorial", lambda: show_manual(True), group=0)
    window.add_action("help", "show_log", "Show the &Log File", show_the_log, group=80)
    about = window.add_action("help", "about", f"&About {APP_NAME}", tell_about, group=90)
    about.setMenuRole(QAction.MenuRole.AboutRole)
