"""Two passes over an extract: its nodes, then its ways."""

from collections.abc import Callable, Iterator
from pathlib import Path
from typing import BinaryIO

import numpy as np

from frlp_desktop.formats import limits
from frlp_desktop.formats.readers.osm import tags as rules
from frlp_desktop.formats.readers.osm.extract import STEPS_IN_DEGREE, WAY, Extract, Facility
from frlp_desktop.formats.readers.osm.listing import Lister, lister_for, tags_in, unescaped
from frlp_desktop.formats.readers.osm.pieces import Piece, pieces_of
from frlp_desktop.formats.report import Kind, Report
from frlp_desktop.formats.watch import Watch
from frlp_desktop.geography.towns import Town
from frlp_desktop.model.errors import InputError

Pass = Callable[[str], Iterator[Piece]]  # the pieces that may hold nodes, or ways

_KIND_CODES = {kind: code for code, kind in enumerate(rules.KINDS)}
_SEPARATORS = str.maketrans("Nnxy,", "     ")
_UNLOCATED = 999  # degrees


def scan(path: Path, file: BinaryIO, watch: Watch) -> tuple[Extract, Report]:
    size = path.stat().st_size
    with lister_for(size) as lister:

        def pieces(element: str) -> Iterator[Piece]:
            watch.step(f"Reading the {element}s of {path.name}", 0)
            for piece in pieces_of(file, size):
                if piece.may_hold(element):
                    yield piece
                watch.step(f"Reading the {element}s of {path.name}", piece.done)

        marked = [line for piece in pieces("node") for line in lister.nodes(piece)]
        for self_located in (False, True):  # Overpass and osmium can put the positions into the ways
            found = _Collector(path)
            found.take_nodes(marked)
            for piece in pieces("way"):
                found.take_ways(lister.ways(piece, self_located))
            found.take_drawn_ways(lister, pieces)
            if found.vertices or not found.is_clipped:
                break
    return found.finished(), found.report


class _Collector:
    def __init__(self, path: Path) -> None:
        self.report, self.vertices, self.is_clipped = Report(), 0, False
        self._extract = Extract(path)
        self._labels: dict[tuple[str, str], int] = {}
        self._batches: list[tuple[np.ndarray, np.ndarray, np.ndarray]] = []
        self._drawn: list[str] = []

    def take_nodes(self, lines: list[str]) -> None:
        for line in lines:
            node, text, x, y = line.split(" ")
            if len(x) == 1:
                continue
            tags, lon, lat = tags_in(text), float(x[1:]), float(y[1:])
            name = unescaped(tags.get("name", ""))
            self._take_facility(tags, [(lon, lat)])
            if name and tags.get("highway") == "motorway_junction":
                self._extract.exit_names[node[1:]] = name
            if name and tags.get("place") in rules.PEOPLE:
                self._extract.places.append(Town(name, lon, lat, rules.population_of(_plain(tags)), ""))

    def take_ways(self, lines: list[str], await_drawn: bool = True) -> None:
        rows, courses = [], []
        for line in lines:
            way, text, course = line.split(" ")
            if await_drawn and "n-" in course:
                self._drawn.append(line)
                continue
            tags = tags_in(text)
            if "amenity" in tags or tags.get("highway") == "services":
                self._take_facility(tags, [row[1:] for row in _numbers([course]) if row[1] != _UNLOCATED])
            kind = rules.kind_of(tags)
            if not kind or len(course) == 1:
                continue
            direction = rules.direction_of(tags, kind)
            if direction is None or rules.is_closed(tags):
                why = "whose direction changes by the hour" if direction is None else "closed to cars"
                self._note(kind, f"Roads {why}", way)
                continue
            if "xy" in course:
                self.is_clipped = True
                self._note(kind, "Roads cut where the extract lacks their nodes", way)
            label = self._labels.setdefault((tags.get("name", ""), tags.get("ref", "")), len(self._labels))
            speed = rules.speed_of(unescaped(tags.get("maxspeed", "")), kind)
            minutes = rules.minutes_of(tags) if kind == rules.FERRY else 0
            rows.append((course.count(",") + 1, _KIND_CODES[kind], direction != 0, speed, minutes, label))
            courses.append(",".join(course.split(",")[::-1]) if direction < 0 else course)
        if rows:
            self._batches.append(_located(np.array(rows, WAY), _numbers(courses)))
            self.vertices += len(self._batches[-1][1])
            limits.check(self.vertices, limits.ROAD_POINTS, "it", "points along its roads")

    def take_drawn_ways(self, lister: Lister, pieces: Pass) -> None:
        """An editor gives the nodes that were drawn in it ids below zero, which osmium does not locate."""
        if not self._drawn:
            return
        lines = (line for piece in pieces("node") for line in lister.every_node(piece))
        parts = (line.split(" ") for line in lines if line.startswith("n-"))
        placed = {f"{node}xy": node + x + y for node, _, x, y in parts}
        for at, line in enumerate(self._drawn):
            start, _, course = line.partition(" N")
            self._drawn[at] = f"{start} N{','.join(placed.get(each, each) for each in course.split(','))}"
        self.take_ways(self._drawn, await_drawn=False)

    def finished(self) -> Extract:
        extract = self._extract
        if not self.vertices:
            raise InputError(
                "its roads come without their nodes. Export it again with the nodes"
                if self.is_clipped
                else "it has no roads that cars may use. If it should have, it was cut short or filtered"
            )
        extract.ways, extract.ids, extract.steps = map(np.concatenate, zip(*self._batches, strict=True))
        extract.labels = [(unescaped(name), unescaped(number)) for name, number in self._labels]
        _join_at_meridian(extract)
        return extract

    def _take_facility(self, tags: dict[str, str], outline: list) -> None:
        tags = _plain(tags)
        if outline and (use := rules.use_of(tags)):
            name = tags.get("name") or tags.get("brand") or tags.get("operator", "")
            self._extract.facilities.append(Facility(use, name, np.array(outline)))

    def _note(self, kind: str, what: str, way: str) -> None:
        if kind not in (rules.SERVICE, rules.FERRY):
            self.report.tally(Kind.SKIPPED, what, f"way {way[1:]}")


def _plain(tags: dict[str, str]) -> dict[str, str]:
    return {key: unescaped(value) for key, value in tags.items()}


def _numbers(courses: list[str]) -> np.ndarray:
    """A row of id, longitude and latitude for each vertex."""
    text = " ".join(courses).replace("xy", f" {_UNLOCATED} {_UNLOCATED}").translate(_SEPARATORS).strip()
    return np.fromstring(text, sep=" ").reshape(-1, 3)


def _located(ways: np.ndarray, vertices: np.ndarray) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    """Cuts the ways at each node that has no position. The gap is not bridged."""
    if np.abs(vertices[:, 0]).max() >= 2**53:
        raise InputError("it is damaged: a node's id has more digits than any in OpenStreetMap")
    way = np.repeat(np.arange(len(ways)), ways["size"])
    known = vertices[:, 1] != _UNLOCATED
    joined = known[:-1] & known[1:] & (way[:-1] == way[1:])
    before, after = np.append(False, joined), np.append(joined, False)
    firsts, lasts = np.flatnonzero(after & ~before), np.flatnonzero(before & ~after)
    parts = ways[way[firsts]]
    parts["size"] = lasts - firsts + 1
    kept = vertices[before | after]
    return parts, kept[:, 0].astype(np.int64), np.rint(kept[:, 1:] * STEPS_IN_DEGREE).astype(np.int32)


def _join_at_meridian(extract: Extract) -> None:
    """No way may cross the 180th meridian, so a road there ends at one node and goes on from another."""
    lon, lat = extract.steps.T
    east = {lat[at]: extract.ids[at] for at in np.flatnonzero(lon == 180 * STEPS_IN_DEGREE)}
    for at in np.flatnonzero(lon == -180 * STEPS_IN_DEGREE):
        extract.ids[at] = east.get(lat[at], extract.ids[at])
