"""The features that plug into the main window: each is `NAME/feature.py` with `install(window)`."""

from importlib import import_module
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from frlp_desktop.ui.window import MainWindow

FEATURES = ("editor", "library", "transfer", "inspect", "studies", "rules", "classroom", "help")


def install_features(window: "MainWindow", names: tuple[str, ...] = FEATURES) -> None:
    for name in names:
        window.features[name] = import_module(f"{__name__}.{name}.feature").install(window)
