"""Asks where an export goes."""

import re
from collections.abc import Callable
from pathlib import Path

from PySide6.QtWidgets import QFileDialog

from frlp_desktop.formats import native
from frlp_desktop.model.errors import InputError
from frlp_desktop.ui.dialogs.messages import ask, confirm
from frlp_desktop.ui.toolkit.errors import error_message
from frlp_desktop.ui.window import MainWindow

Kinds = dict[str, str]  # of files, by their suffix; none makes a folder
NATIVE: Kinds = {native.SUFFIX: "FRLP Desktop file"}
EXCEL: Kinds = {".xlsx": "Excel workbook"}
PICTURES: Kinds = {".png": "PNG image", ".svg": "SVG drawing"}


def ask_for_target(window: MainWindow, title: str, subject: str, kinds: Kinds) -> Path | None:
    """A suffix that was typed counts before the kind that was picked."""
    filters = {f"{kind} (*{suffix})": suffix for suffix, kind in kinds.items()}
    name = re.sub(r'[\\/:*?"<>|\s]+', " ", f"{window.session.document.details['name'][:80]} {subject}")
    settings = window.settings
    folder = Path(str(settings.value("export_folder", settings.value("import_folder", Path.home()))))
    suggestion = str(folder / (name.strip(" .") or "network"))
    chosen, picked = QFileDialog.getSaveFileName(window, title, suggestion, ";;".join(filters))
    if not chosen:
        return None
    typed = chosen.lower().endswith(tuple(filter(None, kinds)))
    target = Path(chosen if typed else chosen + filters.get(picked, next(iter(kinds))))
    settings.setValue("export_folder", str(target.parent))
    # The file dialog has only asked about a file of exactly the name that was typed.
    if target.exists() and (target != Path(chosen) or target.is_dir()):
        question = f"{target.name} already exists. Replace {'its tables' if target.is_dir() else 'it'}?"
        return target if confirm(window, question, "Replace") else None
    return target


def export(
    window: MainWindow, title: str, subject: str, kinds: Kinds, write: Callable[[Path], object]
) -> bool:
    """Asks, writes at once, and says how that went."""
    target = ask_for_target(window, title, subject, kinds)
    if target is None:
        return False
    try:
        write(target)
    except InputError as error:
        ask(window, error_message(error))  # a notice would be hidden behind whatever dialog comes next
        return False
    window.show_message(f"Exported to {target}")
    return True
