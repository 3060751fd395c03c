"""Colours, the size of type and marks, and icons."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import asdict, dataclass
from functools import cache
from typing import Any

from PySide6.QtCore import QByteArray, QDir, QObject, Qt, Signal
from PySide6.QtGui import QAction, QColor, QFont, QGuiApplication, QIcon, QPainter, QPalette, QPixmap
from PySide6.QtSvg import QSvgRenderer
from PySide6.QtWidgets import QApplication

from frlp_desktop.places import resource


@dataclass(frozen=True)
class Colors:
    """The marks' hues follow Okabe and Ito's palette, which colour-blind readers can tell apart."""

    dark: bool
    window: str
    base: str
    border: str
    text: str
    muted: str
    accent: str
    on_accent: str
    tint: str
    good: str
    warning: str
    warning_tint: str
    map: str
    road: str
    node: str
    traffic: str
    station: str
    existing: str
    selection: str
    highlight: str


LIGHT = Colors(
    dark=False,
    window="#f3f4f6",
    base="#ffffff",
    border="#d3d7de",
    text="#1d2430",
    muted="#5d6675",
    accent="#0b6bb3",
    on_accent="#ffffff",
    tint="#dbeaf7",
    good="#00775a",
    warning="#a34400",
    warning_tint="#fdeeda",
    map="#fbfaf7",
    road="#868d99",
    node="#66707f",
    traffic="#3d93cf",
    station="#dd5f00",
    existing="#00936b",
    selection="#f2b705",
    highlight="#b0438a",
)
DARK = Colors(
    dark=True,
    window="#22262d",
    base="#191c22",
    border="#3b424d",
    text="#e6e9ee",
    muted="#9da6b4",
    accent="#56b4e9",
    on_accent="#0b1822",
    tint="#27435a",
    good="#45cfa4",
    warning="#f5b557",
    warning_tint="#45351c",
    map="#14171c",
    road="#747d8c",
    node="#a0a9b8",
    traffic="#3f95cc",
    station="#ff9633",
    existing="#2cc398",
    selection="#f0e442",
    highlight="#eb8fc6",
)


class Appearance(QObject):
    """One for the whole application: see `appearance`."""

    changed = Signal()

    def __init__(self) -> None:
        super().__init__()
        self.mode = "system"  # or light, or dark
        self.scale = 1.0
        self.colors = LIGHT
        QApplication.setStyle("Fusion")
        QDir.addSearchPath("icons", resource("icons"))
        self._font = QApplication.font()
        QGuiApplication.styleHints().colorSchemeChanged.connect(self._apply)
        self._apply()

    def set_mode(self, mode: str) -> None:
        if mode != self.mode:
            self.mode = mode
            self._apply()

    def set_scale(self, scale: float) -> None:
        """Enlarge type and map marks, as for a projector."""
        if scale != self.scale:
            self.scale = scale
            self._apply()

    @contextmanager
    def in_light(self) -> Iterator[None]:
        """Has the plots and the map take the light colours for a moment, as for a page."""
        usual, self.colors = self.colors, LIGHT
        try:
            if usual is not LIGHT:
                self.changed.emit()
            yield
        finally:
            self.colors = usual
            if usual is not LIGHT:
                self.changed.emit()

    def _apply(self) -> None:
        system_is_dark = QGuiApplication.styleHints().colorScheme() == Qt.ColorScheme.Dark
        self.colors = DARK if self.mode == "dark" or (self.mode != "light" and system_is_dark) else LIGHT
        font = QFont(self._font)
        font.setPointSizeF(font.pointSizeF() * self.scale)
        QApplication.setFont(font)
        QApplication.setPalette(_palette(self.colors))
        app: Any = QApplication.instance()
        sizes = {"headline": f"{font.pointSizeF() * 2:.1f}pt", "large": f"{font.pointSizeF() * 1.15:.1f}pt"}
        app.setStyleSheet(resource("style.qss").read_text("utf-8") % (asdict(self.colors) | sizes))
        for widget in QApplication.allWidgets():
            for target in (widget, *widget.actions()):
                if name := target.property("icon_name"):
                    set_icon(target, name, target.property("icon_color"))
        self.changed.emit()


@cache
def appearance() -> Appearance:
    return Appearance()


def _palette(colors: Colors) -> QPalette:
    role = QPalette.ColorRole
    palette = QPalette(QColor(colors.window), QColor(colors.window))
    texts = (role.WindowText, role.Text, role.ButtonText, role.ToolTipText)
    roles = {
        role.Base: colors.base,
        role.AlternateBase: colors.window,
        role.ToolTipBase: colors.base,
        role.Button: "#2b3038" if colors.dark else colors.window,
        role.Mid: colors.border,
        role.PlaceholderText: colors.muted,
        role.Highlight: colors.accent,
        role.Accent: colors.accent,
        role.Link: colors.accent,
        role.HighlightedText: colors.on_accent,
    }
    for each, color in (roles | dict.fromkeys(texts, colors.text)).items():
        palette.setColor(each, QColor(color))
    for each in texts:
        palette.setColor(QPalette.ColorGroup.Disabled, each, faded(colors.muted, 0.6))
    return palette


def faded(color: str, opacity: float) -> QColor:
    result = QColor(color)
    result.setAlphaF(opacity)
    return result


def faded_name(color: str, opacity: float) -> str:
    """For marks and strokes, which hold their colours as text."""
    return faded(color, opacity).name(QColor.NameFormat.HexArgb)


def mixed(color: str, other: str, share: float) -> str:
    """With this share of the other."""
    pairs = zip(QColor(color).getRgb(), QColor(other).getRgb(), strict=True)  # type: ignore[call-overload]
    return QColor(*(round(own + share * (its - own)) for own, its in pairs)).name()


def icon(name: str, color: str = "text") -> QIcon:
    """resources/icons/NAME.svg, with currentColor in one of the theme's colours."""
    return _icon(name, getattr(appearance().colors, color))


def set_icon(target: QAction | Any, name: str, color: str = "text") -> None:
    """Give an action or a button an icon that follows the theme."""
    target.setProperty("icon_name", name)
    target.setProperty("icon_color", color)
    target.setIcon(icon(name, color))


@cache
def _icon(name: str, color: str) -> QIcon:
    drawing = resource("icons", f"{name}.svg").read_bytes().replace(b"currentColor", color.encode())
    renderer, result = QSvgRenderer(QByteArray(drawing)), QIcon()
    ratios = {1.0, *(screen.devicePixelRatio() for screen in QGuiApplication.screens())}
    for size in {
        round(side * ratio) for side in ((32, 128) if name == "app" else (16, 20)) for ratio in ratios
    }:
        pixmap = QPixmap(size, size)
        pixmap.fill(Qt.GlobalColor.transparent)
        with QPainter(pixmap) as painter:
            renderer.render(painter)
        result.addPixmap(pixmap)
    return result
