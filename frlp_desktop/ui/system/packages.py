"""The commands that install a library or a font, on each family of Linux."""

import os
import shutil
from collections.abc import Sequence

FONT = "a font"

_INSTALL = {
    "apt-get": ("install", "-y", "--no-install-recommends"),
    "dnf": ("install", "-y"),
    "zypper": ("--non-interactive", "install"),
    "pacman": ("-S", "--needed", "--noconfirm"),
}
_FONT_PACKAGE = {
    "apt-get": "fonts-dejavu-core",
    "dnf": "dejavu-sans-fonts",
    "zypper": "dejavu-fonts",
    "pacman": "ttf-dejavu",
}
# Debian names a package after its library, except for these.
_DEBIAN = {
    "libglib-2.0": "libglib2.0-0",
    "libgthread-2.0": "libglib2.0-0",
    "libdbus-1": "libdbus-1-3",
    "libxkbcommon-x11": "libxkbcommon-x11-0",
    "libz": "zlib1g",
}
# The first prefix that matches names the Arch package.
_ARCH = {
    "libxcb-cursor": "xcb-util-cursor",
    "libxcb-icccm": "xcb-util-wm",
    "libxcb-image": "xcb-util-image",
    "libxcb-keysyms": "xcb-util-keysyms",
    "libxcb-render-util": "xcb-util-renderutil",
    "libxcb-util": "xcb-util",
    "libxcb": "libxcb",
    "libX11": "libx11",
    "libEGL": "libglvnd",
    "libGL": "libglvnd",
    "libglib": "glib2",
    "libgthread": "glib2",
    "libdbus": "dbus",
    "libfontconfig": "fontconfig",
    "libfreetype": "freetype2",
    "libwayland": "wayland",
}


def install_commands(names: Sequence[str]) -> list[list[str]]:
    """For library file names, and FONT. Nothing where the package manager is unknown."""
    manager = next(filter(shutil.which, _INSTALL), None)
    if manager is None or not names:
        return []
    packages = sorted({package_for(name, manager) for name in names})
    commands = [["apt-get", "update"]] if manager == "apt-get" else []
    commands.append([manager, *_INSTALL[manager], *packages])
    return commands if os.geteuid() == 0 else [["sudo", *command] for command in commands]


def package_for(name: str, manager: str) -> str:
    if name == FONT:
        return _FONT_PACKAGE[manager]
    stem, _, version = name.partition(".so.")
    if manager == "apt-get":
        return _DEBIAN.get(stem, f"{stem.lower()}{'-' if stem[-1].isdigit() else ''}{version}")
    if manager == "pacman":
        return next((package for prefix, package in _ARCH.items() if stem.startswith(prefix)), stem)
    return f"{name}()(64bit)"  # RPM finds the package that provides a library
