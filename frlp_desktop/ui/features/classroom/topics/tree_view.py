"""The search tree, each node with its decision and its bound."""

from collections import defaultdict
from collections.abc import Sequence

from PySide6.QtCore import QLineF, QPointF, QRectF, Qt, Signal
from PySide6.QtGui import QColor, QFont, QFontMetricsF, QMouseEvent, QPainter, QPainterPath, QResizeEvent
from PySide6.QtWidgets import QFrame, QGraphicsScene, QGraphicsView

from frlp_desktop.geography.naming import label_of
from frlp_desktop.model.events import SearchNode
from frlp_desktop.ui.canvas.painting.marks import pen
from frlp_desktop.ui.features.classroom.slides.slide import Case
from frlp_desktop.ui.toolkit.theme import appearance
from frlp_desktop.ui.toolkit.widgets import named

_LATEST_NODES = 40  # drawn with their ancestors
_MOST_NODES = 150
_CLICK_PIXELS = 6  # more is a drag


class TreeView(QGraphicsView):
    picked = Signal(int)  # a node's number

    def __init__(self) -> None:
        super().__init__()
        named(self, "search_tree", "Search tree", "Click a search node to see its solution on the map.")
        self.setScene(QGraphicsScene(self))
        self.setFrameShape(QFrame.Shape.NoFrame)
        self.setRenderHint(QPainter.RenderHint.Antialiasing)
        self.setDragMode(QGraphicsView.DragMode.ScrollHandDrag)
        self.setMinimumHeight(90)
        self._latest = QPointF()
        self._pressed = QPointF()
        self.boxes: dict[int, QRectF] = {}

    def draw(self, case: Case, solved: Sequence[SearchNode], picked: int | None = None) -> None:
        scene, colors, metrics = self.scene(), appearance().colors, QFontMetricsF(QFont())
        scene.clear()
        size = QRectF(0, 0, metrics.horizontalAdvance("plan 88.88 %") + 14, 2 * metrics.height() + 6)
        nodes = _recent(solved)
        boxes = self.boxes = {
            number: size.translated(column * size.width() * 1.08, row * size.height() * 1.35)
            for number, (column, row) in _places(nodes).items()
        }
        for number, box in boxes.items():
            node, is_latest = nodes[number], number == (picked or solved[-1].number)
            if node.parent in boxes:
                line = QLineF(boxes[node.parent].center(), box.center())
                scene.addLine(line, pen(colors.muted, 1.5)).setZValue(-1)
            color = {"plan": colors.good, "pruned": colors.muted}.get(node.outcome, colors.accent)
            outline = QPainterPath()
            outline.addRoundedRect(box, 6, 6)
            fill = QColor(colors.tint if is_latest else colors.base)
            scene.addPath(outline, pen(color, 2.5 if is_latest else 1.2), fill)
            for row, text in enumerate(_lines(case, node, metrics, box.width() - 6)):
                item = scene.addSimpleText(text)
                item.setBrush(QColor(color if row else colors.text))
                item.setPos(
                    box.center().x() - item.boundingRect().width() / 2, box.top() + 3 + row * metrics.height()
                )
            if is_latest:
                self._latest = box.center()
        scene.setSceneRect(scene.itemsBoundingRect())
        if picked is None:
            self.centerOn(self._latest)

    def mousePressEvent(self, event: QMouseEvent) -> None:
        self._pressed = event.position()
        super().mousePressEvent(event)

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        super().mouseReleaseEvent(event)
        if (event.position() - self._pressed).manhattanLength() < _CLICK_PIXELS:
            at = self.mapToScene(event.position().toPoint())
            if (
                number := next((key for key, box in self.boxes.items() if box.contains(at)), None)
            ) is not None:
                self.picked.emit(number)

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        self.centerOn(self._latest)


def _lines(case: Case, node: SearchNode, metrics: QFontMetricsF, width: float) -> tuple[str, str]:
    decision = "root" if node.parent is None else "other split" if node.number > 0 else "the rest"
    if node.site is not None:
        name, decision = label_of(case.instance, node.site), " open" if node.opened else " closed"
        room = width - metrics.horizontalAdvance(decision)
        decision = metrics.elidedText(name, Qt.TextElideMode.ElideRight, room) + decision
    if node.bound is None:
        return decision, node.outcome
    sign, unit = ("≥", "") if case.scenario.minimises_cost else ("≤", " %")
    return decision, f"{'plan' if node.outcome == 'plan' else sign} {node.bound:,.4g}{unit}"


def _recent(solved: Sequence[SearchNode]) -> dict[int, SearchNode]:
    known = {node.number: node for node in solved}
    kept: dict[int, SearchNode] = {}
    for latest in reversed([node for node in solved if node.number > 0][-_LATEST_NODES:]):
        node: SearchNode | None = latest
        while node and node.number not in kept and len(kept) < _MOST_NODES:
            kept[node.number] = node
            node = known.get(node.parent or -1)
    return kept | {node.number: node for node in solved if node.number < 0 and node.parent in kept}


def _places(nodes: dict[int, SearchNode]) -> dict[int, tuple[float, int]]:
    """Column and row: leaves side by side, and each parent over the middle of its children."""
    children = defaultdict(list)
    for node in sorted(nodes.values(), key=lambda node: node.opened):
        children[node.parent if node.parent in nodes else None].append(node.number)
    places: dict[int, tuple[float, int]] = {}

    def place(number: int | None, free: int, row: int) -> int:
        first = free
        for child in children[number]:
            free = place(child, free, row + 1)
        free = max(free, first + 1)
        if number is not None:
            places[number] = ((first + free - 1) / 2, row)
        return free

    place(None, 0, -1)
    return places
