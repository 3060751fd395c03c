"""The ends of trips that are no nodes: zones, towns and bare positions, each tied to the network."""

import math
from collections.abc import Collection, Mapping, Sequence
from dataclasses import replace
from typing import Any

from frlp_desktop.formats.importing.mapping.distances import Distances
from frlp_desktop.formats.importing.mapping.places import Place, holds, title_of, towns_called, zones_in
from frlp_desktop.formats.importing.network.nearest import PointIndex
from frlp_desktop.formats.importing.network.positions import check_degrees
from frlp_desktop.formats.options import Question
from frlp_desktop.formats.report import Kind
from frlp_desktop.formats.tables.headers import speaks_of_zones
from frlp_desktop.formats.tables.node_ids import NodeIds, loose_key
from frlp_desktop.formats.tables.records import Reading
from frlp_desktop.formats.tables.sheet import Table
from frlp_desktop.model.errors import InputError
from frlp_desktop.model.instance import Instance, Node, Site
from frlp_desktop.model.network.geometry import position, straight_distance
from frlp_desktop.model.wording import joined_credits

_MOST_CUTS = 3000  # more places than this go to the nodes that there are
_SAME_PLACE_METRES = 200


class TripEnds:
    """Its methods give nodes by key, and a blank for a place that is left out. `instance` may gain nodes."""

    def __init__(
        self,
        instance: Instance,
        zones: Sequence[Table],
        centroids: Collection[str],
        may_cut: bool,
        reading: Reading,
    ) -> None:
        self.instance = instance
        self.zones_of: dict[Table, Table] = {}  # by table of trips
        self._zones, self._centroids, self._may_cut, self._reading = zones, centroids, may_cut, reading
        self._tied: dict[Place, str] = {}
        self._read: dict[Table, dict[str, Place]] = {}

    @property
    def has_tied(self) -> bool:
        return bool(self._tied)

    def named(self, table: Table, header: str, texts: Collection[str], ids: NodeIds) -> dict[str, str]:
        """By `loose_key`. It is empty where the texts are meant as nodes."""
        unknown = [text for text in texts if not ids.knows(text) and loose_key(text) not in ids.left_out]
        keys = set(map(loose_key, texts)) if self._zones else set()

        def fit(zones: Table) -> tuple[int, bool]:
            column = zones.columns.get("id", zones.columns.get("name"))
            held = set() if column is None else keys.intersection(map(loose_key, zones.counts(column)))
            return len(held), not zones.sheet.areas  # a centroid was placed with care

        zones = max(self._zones, key=fit, default=None)
        if zones and (held := fit(zones)[0]) and held >= len(keys) - len(unknown):
            says_so = zones.chosen or speaks_of_zones(f"{zones.label} {header}")
            if unknown or (says_so and "node" not in header.lower()):
                if zones not in self._read:
                    self._read[zones] = zones_in(zones, self._reading)
                places = {key: place for key, place in self._read[zones].items() if key in keys}
                self.zones_of[table] = zones
                return self.tie(places, "zone", zones)
            text = (
                f"{table.label}: its ends were taken as nodes, though they fit the zones of {zones.label} too"
            )
            self._reading.report.warn(text, "zones", doubt="zones")
        towns = (
            towns_called(unknown, self.instance, self._reading)
            if self.instance.geographic and self.instance.roads
            else {}
        )
        if towns and len(unknown) < len(texts) / 2:
            text = f"{table.label}: these are no nodes, and were taken as towns"
            for town in towns.values():
                self._reading.report.tally(Kind.WARNING, text, town.name)
        if not towns:
            return {}
        from frlp_desktop.geography.towns import CREDIT

        self.instance = replace(self.instance, credit=joined_credits(self.instance.credit, CREDIT))
        return self.tie(towns, "town", table)

    def tie(self, places: Mapping[Any, Place], thing: str, table: Table) -> dict[Any, str]:
        """`table` has their positions, unless they are towns."""
        new = [place for place in dict.fromkeys(places.values()) if place not in self._tied]
        own = {place: node for place in new if (node := self._own_node(place))}
        self._tied |= own
        if rest := [place for place in new if place not in own]:
            self._check_positions(rest, table)
            self._tie_to_roads(rest, thing)
        if not self._reading.adding:
            self._describe_nodes(new, own)
        return {key: self._tied[place] for key, place in places.items()}

    def _own_node(self, place: Place) -> str:
        """A node with a zone's id is its centroid, unless it lies elsewhere."""
        if not (node := self.instance.node_by_id.get(place.id)):
            return ""
        if (point := position(node)) is None or node.site is Site.ZONE or node.id in self._centroids:
            return node.id
        if place.area:
            return node.id if holds(place.area, point) else ""
        near = _SAME_PLACE_METRES if self.instance.geographic else 0
        return node.id if straight_distance(point, place.point, self.instance.geographic, "m") <= near else ""

    def _check_positions(self, places: list[Place], table: Table) -> None:
        if not self.instance.roads or not any(map(position, self.instance.nodes)):
            raise InputError(f"{table.label} gives positions, but the network has no roads with positions")
        if self.instance.geographic:
            for place in places:
                check_degrees(*place.point, f"{table.label}: {title_of(place)}", "")
        elif table.sheet.geographic or (
            "lon" in table.columns and self._reading.options.positions != "plane"
        ):
            raise Question(f"{table.label} is on the globe, but the network is not. Give its system", "crs")

    def _tie_to_roads(self, places: list[Place], thing: str) -> None:
        distances, report = Distances(self.instance, self._reading), self._reading.report
        for place, node in zip(places, self._nearest(places), strict=True):
            there = position(self.instance.node_by_id[node]) or place.point
            far = straight_distance(place.point, there, self.instance.geographic, "m")
            self._tied[place], text = node, distances.text(title_of(place), far)
            if distances.is_out_of_reach(far) and self._reading.options.snap_limit is not None:
                self._tied[place] = ""
                report.tally(
                    Kind.SKIPPED, "Places too far from the roads, with their trips", text, "snap_limit"
                )
                continue
            if distances.is_out_of_reach(far) and not holds(place.area, there):
                what = "Ends of trips far from the main part of the network. The way to it uses no range"
                report.tally(Kind.WARNING, what, text, "snap_limit", doubt="far-ends")
            distances.add(title_of(place), far)
        distances.tell(thing, "tied to the network")

    def _nearest(self, places: list[Place]) -> list[str]:
        nodes, points = self.instance.nodes, [place.point for place in places]
        if self.instance.geographic:
            import numpy as np

            from frlp_desktop.formats.importing.siting.road_map import RoadMap
            from frlp_desktop.formats.importing.siting.towns import Tying
            from frlp_desktop.geography.towns import in_space

            if (road_map := RoadMap(self.instance)).in_main_part.any():
                tying = Tying(road_map, self._may_cut and len(places) <= _MOST_CUTS)
                spots = self._reading.watch.over(
                    in_space(*np.array(points).T), "Tying trips to roads", len(points)
                )
                ties = list(map(tying.tie, spots))
                self.instance, cut = road_map.with_cuts([tie.spot for tie in ties if tie.spot], lambda _: "")
                if all(node.site is not Site.FORBIDDEN and node.cost == 1 for node in nodes):
                    sites = (replace(node, site=Site.CANDIDATE) for node in self.instance.nodes[len(nodes) :])
                    self.instance = replace(self.instance, nodes=(*nodes, *sites))
                made = iter(cut)
                return [next(made) if tie.spot else nodes[tie.node].id for tie in ties]
        ends = {end for road in self.instance.roads for end in (road.start, road.end)}
        placed = {point: node.id for node in nodes if (point := position(node)) and node.id in ends}
        ids = list(placed.values())
        return [
            ids[at or 0]
            for at in PointIndex(list(placed), self.instance.geographic).nearest(points, math.inf)
        ]

    def _describe_nodes(self, places: list[Place], own: Mapping[Place, str]) -> None:
        """A nameless node is called after its place, and a centroid with connectors is no way through."""
        names = {self._tied[place]: place.name or place.id for place in reversed(places) if place not in own}
        names |= {node: place.name for place, node in own.items()}
        centroids = set(own.values()).intersection(self._centroids)

        def described(node: Node) -> Node:
            name = names.get(node.id, "")
            node = replace(node, site=Site.ZONE) if node.id in centroids else node
            return (
                replace(node, name=f"Zone {name}" if name.isdigit() else name)
                if name and not node.name
                else node
            )

        self.instance = replace(self.instance, nodes=tuple(map(described, self.instance.nodes)))
