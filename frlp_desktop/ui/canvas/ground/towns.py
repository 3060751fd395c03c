"""Towns, where the network's own names leave room: the largest in view, and the network's country first."""

import numpy as np

from frlp_desktop.editing.projection import from_plane
from frlp_desktop.geography.towns import spelling_key, town_table
from frlp_desktop.model.wording import one_line
from frlp_desktop.ui.canvas.ground.land import LandLayer
from frlp_desktop.ui.canvas.layers.basic import Layer
from frlp_desktop.ui.canvas.painting.frame import Frame
from frlp_desktop.ui.canvas.painting.lettering import Room, boxes_around, is_outside, measure, write
from frlp_desktop.ui.canvas.painting.marks import Mark
from frlp_desktop.ui.toolkit.theme import mixed

_TRIED = 140
_PIXELS_A_TOWN = 19_000
_ABROAD = 0.2  # a town there counts as this much of its size
_APART = 9  # cells of the room that are kept free around a name
_CITY = 500_000


class TownLayer(Layer):
    z = 81

    def __init__(self, land: LandLayer) -> None:
        self._land = land
        self.placed: list[str] = []  # in the latest painting

    def paint(self, frame: Frame) -> None:
        self.placed = []
        table, colors = town_table(), frame.colors
        rows, at_home, points = self._candidates(frame)
        if not len(rows):
            return
        texts = [one_line(table.name(row), 26) for row in rows.tolist()]
        cities = table.population[rows] >= min(_CITY, table.population[rows[:4]].min())
        strong = (at_home & cities & (not frame.geometry.has_name.any())).tolist()  # never above the nodes
        heights = [round((12 if each else 10.5) * frame.scale) for each in strong]
        sizes = np.array([measure(*each, False)[:2] for each in zip(texts, heights, strict=True)])
        boxes = boxes_around(points, np.full((len(rows), 1), 4 * frame.scale), sizes)
        room, spaced = Room.left_in(frame), Room(frame)
        costs = np.where(is_outside(frame, boxes), np.inf, Room(frame, 4).count(frame.inked, boxes))
        wanted, spots = room.cells(boxes).tolist(), room.cells(np.hstack([points, points])).tolist()
        orders, options = costs.argsort(axis=1, kind="stable").tolist(), np.isfinite(costs).sum(axis=1)
        most = frame.camera.width * frame.camera.height / frame.scale**2 / _PIXELS_A_TOWN
        named = np.reshape([pixel for _, pixel in frame.written], (-1, 2))
        for cells in spaced.cells(np.hstack([named, named])).tolist():
            spaced.take(cells, across=_APART, down=_APART)
        for row, text in enumerate(texts):
            if len(self.placed) >= most:
                break
            if not spaced.is_free(spots[row]) or _is_named(frame, text, points[row]):
                continue
            side = next(
                (each for each in orders[row][: options[row]] if room.is_free(wanted[row][each])), None
            )
            if side is None:
                continue
            color = (
                colors.text if strong[row] else mixed(colors.muted, colors.map, 0 if at_home[row] else 0.2)
            )
            if room.is_free(spots[row]):
                dot = Mark("square", 5 if strong[row] else 4, color, colors.map, 0.8)
                dot.paint(frame.painter, points[row, 0], points[row, 1], frame.scale)
            room.take(wanted[row][side], across=3, down=1)
            room.take(spots[row], across=2, down=2)
            spaced.take(wanted[row][side], across=_APART, down=_APART)
            write(frame, text, boxes[row, side], heights[row], False, color)
            self.placed.append(text)

    def _candidates(self, frame: Frame) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
        """Rows of the table, whether each is in the network's country, and their pixels."""
        table, geometry, camera = town_table(), frame.geometry, frame.camera
        (west, south), (east, north) = from_plane(
            camera.to_plane([(0, camera.height), (camera.width, 0)]), True
        )
        rows = table.rows_within(west, south, east, north, most=12 * _TRIED)
        home = self._land.home(geometry)
        at_home = np.isin(table.country[rows], home) | (not home)
        size = (
            table.population[rows] * np.where(at_home, 1, _ABROAD) * np.where(table.district[rows], 0.02, 1)
        )
        best = np.argsort(-size, kind="stable")[:_TRIED]
        rows, at_home = rows[best], at_home[best]
        points = geometry.to_plane(np.column_stack([table.lon[rows], table.lat[rows]]))
        pixels = camera.to_pixels(points)
        seen = frame.sees(pixels) & (pixels[:, 1] < frame.bottom)
        return rows[seen], at_home[seen], pixels[seen]


def _is_named(frame: Frame, town: str, pixel: np.ndarray) -> bool:
    """Whether a node close by bears its name already, if only as "New York" or "Springfield, IL"."""
    reach, (x, y) = max(50 * frame.scale, 0.03 * frame.camera.zoom), pixel.tolist()
    near = (text for text, (a, b) in frame.written if abs(a - x) < reach and abs(b - y) < reach)
    return any(spelling_key(text)[:4] == spelling_key(town)[:4] for text in near)
