"""One step of the undo stack."""

from collections.abc import Callable

from PySide6.QtGui import QUndoCommand

from frlp_desktop.editing.document import Edit

WaysBack = list[tuple[Edit, object]]  # inverses, each with the revision that it leads to


class UndoStep(QUndoCommand):
    """Edits that have been applied. Undo and redo each swap them for their inverses."""

    def __init__(self, ways: WaysBack, go_back: Callable[[WaysBack], WaysBack]) -> None:
        super().__init__(ways[-1][0].label.replace("&", "&&"))
        self._ways, self._go_back = ways, go_back
        self._pushed = False

    def redo(self) -> None:
        if self._pushed:
            self.undo()
        self._pushed = True

    def undo(self) -> None:
        self._ways = self._go_back(self._ways)
