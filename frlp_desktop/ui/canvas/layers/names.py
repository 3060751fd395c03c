"""Names beside nodes: the most important first, and never one over another."""

from collections import Counter
from itertools import count

import numpy as np

from frlp_desktop.editing.document import Document
from frlp_desktop.geography.naming import without_bearing
from frlp_desktop.model.wording import one_line
from frlp_desktop.ui.canvas.layers.basic import Layer, node_sizes
from frlp_desktop.ui.canvas.painting.frame import Frame
from frlp_desktop.ui.canvas.painting.lettering import Room, boxes_around, is_outside, measure, write
from frlp_desktop.ui.canvas.painting.marks import Stroke

Box = tuple[float, float, float, float]
_TRIED = 160
_LEADING = 15  # these may cover a node
_LONGEST = 36
_COVERED_NODE = 12  # is as bad as this many covered points of heavy lines
_FEW_SITES = 12
_DENSE = 12  # pixels between nodes
_FURTHER = np.array([12, 24, 38])  # pixels from its mark to a name that has no room beside it
_MOST_ASIDE = 15  # more would be clutter, and slow


class NameLayer(Layer):
    z = 80

    def __init__(self) -> None:
        self.placed: list[tuple[str, Box]] = []  # in the latest painting

    def paint(self, frame: Frame) -> None:
        self.placed = []
        slots = self._candidates(frame)
        if not len(slots):
            return
        pixels = round((13 if frame.roomy else 11) * frame.scale)
        ids = [frame.geometry.node_at(slot).id for slot in slots.tolist()]
        texts = [one_line(text, _LONGEST) for text in _labels(frame.geometry.document, ids)]
        featured = np.array([frame.featured.get(slot, 0.0) for slot in slots.tolist()])
        bolds = (featured > 0).tolist()
        radii = np.maximum(featured, (node_sizes(frame, slots) / 2 + 0.6) * frame.scale)[:, None]
        points = frame.points[slots]
        sizes = np.array([measure(text, pixels, bold)[:2] for text, bold in zip(texts, bolds, strict=True)])
        boxes = boxes_around(points, radii + 3, sizes)
        leading = (np.arange(len(slots)) < _LEADING) | (featured > 0)
        costs = _costs(frame, boxes, leading)
        marks = np.hstack([points - radii, points + radii])
        room = Room.left_in(frame)
        wanted, mark_cells = room.cells(boxes).tolist(), room.cells(marks).tolist()
        orders, options = costs.argsort(axis=1, kind="stable").tolist(), np.isfinite(costs).sum(axis=1)
        hemmed_in = count()
        for row, text in enumerate(texts):
            side = next(
                (each for each in orders[row][: options[row]] if room.is_free(wanted[row][each])), None
            )
            if side is not None:
                box: Box = tuple(boxes[row, side].tolist())
                room.take(wanted[row][side], across=4, down=2)
            elif bolds[row] and next(hemmed_in) < _MOST_ASIDE:
                if not (aside := _set_aside(frame, room, points[row], radii[row, 0], sizes[row])):
                    continue
                box = aside
            else:
                continue
            room.take(mark_cells[row])
            self.placed.append((text, box))
            frame.taken.append(box)
            frame.written.append((text, points[row].tolist()))
            strong = bolds[row] or frame.roomy or (leading[row] and frame.geometry.weights[slots[row]] > 0)
            write(frame, text, box, pixels, bolds[row], frame.colors.text if strong else frame.colors.muted)

    @staticmethod
    def _candidates(frame: Frame) -> np.ndarray:
        geometry, slots = frame.geometry, frame.visible_nodes
        if geometry.has_many_junctions:
            slots = slots[~geometry.junctions[slots]]
        # Bare ids would only clutter, and so would "near Kassel" all around Kassel.
        if frame.spacing < 45 or (frame.on_base_map and len(slots) > _FEW_SITES):
            slots = slots[geometry.has_name[slots] | (geometry.weights[slots] > 0)]
        rank = geometry.weights[slots] + geometry.has_name[slots] * 1e-9
        most = _TRIED if frame.spacing > _DENSE else _TRIED // 4
        heaviest = slots[np.argsort(-rank, kind="stable")[:most]].tolist()
        slots = np.array(list(dict.fromkeys([*list(frame.featured)[: _TRIED // 2], *heaviest])), int)
        x, y = frame.points[slots].T
        return slots[(x >= 0) & (y >= 0) & (x <= frame.camera.width) & (y <= frame.bottom)]


def _labels(document: Document, ids: list[str]) -> list[str]:
    """A site's bearing from its town is left out unless it tells two of these apart: the map shows it."""
    full = [document.label_of(each) for each in ids]
    short = [
        label if document.node(each).name else without_bearing(label)
        for each, label in zip(ids, full, strict=True)
    ]
    uses = Counter(short)
    return [brief if uses[brief] == 1 else label for brief, label in zip(short, full, strict=True)]


def _set_aside(frame: Frame, room: Room, point: np.ndarray, radius: float, size: np.ndarray) -> Box | None:
    """For a marked node that is hemmed in: takes a free place further out, and draws a line to it."""
    angles = np.linspace(0, 2 * np.pi, 16, endpoint=False)
    ways = np.column_stack([np.cos(angles), np.sin(angles)])
    gaps = radius + _FURTHER * frame.scale
    ends = (point + gaps[:, None, None] * ways).reshape(-1, 2)
    centres = ends + np.tile((1.5 * ways).clip(-1, 1), (len(gaps), 1)) * size / 2
    boxes = np.hstack([centres - size / 2, centres + size / 2])
    for at, cells in enumerate(room.cells(boxes).tolist()):
        if room.is_free(cells) and not is_outside(frame, boxes[at]):
            line = np.linspace(point + radius * ways[at % len(ways)], ends[at], 8)
            frame.lines(line[None, [0, -1]], Stroke(frame.colors.text, 0.9))
            room.take(cells, across=4, down=2)
            for covered in room.cells(np.hstack([line, line])).tolist():
                room.take(covered)
            return tuple(boxes[at].tolist())
    return None


def _costs(frame: Frame, boxes: np.ndarray, leading: np.ndarray) -> np.ndarray:
    """How much each box would hide. Infinite off the map, and over a node for all but the leading names."""
    grid, wider = Room(frame, 4), np.add(boxes, (-1, 0, 1, 0))
    costs = np.minimum(grid.count(frame.inked, wider), _COVERED_NODE - 1).astype(float)
    if frame.spacing > _DENSE:  # where nodes are denser, there is no avoiding them
        costs += _COVERED_NODE * grid.count(frame.points[frame.visible_nodes], wider)
    costs[is_outside(frame, boxes) | ((costs >= _COVERED_NODE) & ~leading[:, None])] = np.inf
    return costs
