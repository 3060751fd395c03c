"""The frame that features add their panels and actions to."""

from frlp_desktop.ui.window.docks import LEFT_WIDTH
from frlp_desktop.ui.window.main import APP_NAME, MainWindow

__all__ = ["APP_NAME", "LEFT_WIDTH", "MainWindow"]
