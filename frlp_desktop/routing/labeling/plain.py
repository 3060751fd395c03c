"""The paper's labeling on the road graph, written to be read. It yields every step.

It shares no code with the compiled labeling in `label_kernels.py`, so each can check the other.
"""

import heapq
import math
from collections import defaultdict
from collections.abc import Collection, Iterator
from dataclasses import dataclass, field
from enum import StrEnum
from itertools import count, pairwise

from frlp_desktop.model.instance import Demand, Instance, Site
from frlp_desktop.model.journeys import Rules
from frlp_desktop.model.scenario import SLACK, Scenario

Neighbours = dict[str, dict[str, float]]


class RoadGraph:
    """The shortest road between each pair of neighbours, and shortest paths that avoid zones."""

    def __init__(self, instance: Instance) -> None:
        self.zones = {node.id for node in instance.nodes if node.site is Site.ZONE}
        self.existing = {node.id for node in instance.nodes if node.site is Site.EXISTING}
        self.out: Neighbours = {node.id: {} for node in instance.nodes}
        self.into: Neighbours = {node.id: {} for node in instance.nodes}
        for road in instance.roads:
            ways = [(road.start, road.end)] + ([] if road.oneway else [(road.end, road.start)])
            for start, end in ways:
                if start != end and road.length < self.out[start].get(end, math.inf):
                    self.out[start][end] = self.into[end][start] = road.length
        self.is_two_way = self.out == self.into
        self._distances_to: dict[str, dict[str, float]] = {}

    def distance(self, start: str, end: str) -> float:
        if end not in self._distances_to:
            self._distances_to[end] = self.dijkstra(end, self.into)[0]
        return self._distances_to[end].get(start, math.inf)

    def fixed_path(self, origin: str, destination: str) -> list[str]:
        """The one shortest path of fixed routing, or none. On two-way roads, from the lower id."""
        source, target = sorted((origin, destination)) if self.is_two_way else (origin, destination)
        reached, previous = self.dijkstra(source, self.out)
        path = [target] if target in reached else []
        while path and path[-1] != source:
            path.append(previous[path[-1]])
        return path if target == origin else path[::-1]

    def dijkstra(self, source: str, neighbours: Neighbours) -> tuple[dict[str, float], dict[str, str]]:
        distance, previous, heap = {source: 0.0}, {}, [(0.0, source)]
        while heap:
            so_far, node = heapq.heappop(heap)
            if so_far > distance[node] or (node in self.zones and node != source):
                continue
            for other, length in neighbours[node].items():
                if so_far + length < distance.get(other, math.inf):
                    distance[other], previous[other] = so_far + length, node
                    heapq.heappush(heap, (so_far + length, other))
        return distance, previous


@dataclass(frozen=True, slots=True, eq=False)
class Label:
    """A walk from the origin that ends at `node`, summed up in the paper's five parts."""

    node: str
    charged: bool
    reached: bool  # the destination
    length: float
    since_charge: float
    first_charge: float  # distance from the origin to the first station; infinite until there is one
    parent: "Label | None" = field(default=None, repr=False)

    @property
    def parts(self) -> tuple[int, int, float, float, float]:
        return int(self.charged), int(self.reached), self.length, self.since_charge, self.first_charge

    def dominates(self, other: "Label") -> bool:
        """For a label at the same node with the same two flags."""
        return (
            self.length <= other.length
            and self.since_charge <= other.since_charge
            and self.first_charge <= other.first_charge
        )

    def walk(self) -> list[str]:
        label, nodes = self, [self.node]
        while label.parent:
            label = label.parent
            nodes.append(label.node)
        return nodes[::-1]


class Verdict(StrEnum):
    KEPT = "kept"
    RANGE = "range"  # the vehicle would run out on this road
    LENGTH = "length"  # already longer than the limit
    PRUNED = "pruned"  # even the shortest way to finish would be too long
    DOMINATED = "dominated"
    ZONE = "zone"


@dataclass(frozen=True, slots=True)
class Extension:
    label: Label
    verdict: Verdict
    beaten_by: Label | None = None  # if dominated
    beats: tuple[Label, ...] = ()  # if kept: the labels that it makes needless


@dataclass(frozen=True, slots=True)
class Step:
    """One label chosen: it either enters the sink, ending the search, or is extended along every road."""

    chosen: Label
    score: float
    extensions: tuple[Extension, ...] = ()
    route: tuple[str, ...] | None = None  # the whole journey, if the label entered the sink


class Labeling:
    """The search for a route that serves one trip. Existing stations are open beside `stations`.

    A route that is the same out and back is searched one way. Detours are measured by distance.
    Without `dominance`, the search never ends on a network with a zero-length road.
    """

    def __init__(
        self,
        graph: RoadGraph,
        scenario: Scenario,
        demand: Demand,
        stations: Collection[str],
        *,
        pruning: bool = True,
        dominance: bool = True,
    ) -> None:
        self.graph, self.pruning, self.dominance = graph, pruning, dominance
        self.origin, self.destination = origin, destination = demand.origin, demand.destination
        self.stations = graph.existing.union(stations)
        self.rules = rules = Rules.of(scenario)
        self.range = demand.range or scenario.range
        shortest = graph.distance(origin, destination) + (
            graph.distance(destination, origin) if rules.returns else 0
        )
        self.limit = scenario.length_limit(shortest) / (2 if rules.mirrored else 1)
        self._roads = graph.out
        if rules.on_one_path:
            path = graph.fixed_path(origin, destination)
            self._roads = {start: {end: graph.out[start][end]} for start, end in pairwise(path)}
        self._heap: list[tuple[float, float, int, Label]] = []
        self._arrival = count()
        self._undominated: defaultdict[tuple[str, bool, bool], list[Label]] = defaultdict(list)
        self._beaten: set[Label] = set()
        if math.isfinite(shortest) and origin != destination:
            charged = origin in self.stations
            self._keep(Label(origin, charged, False, 0.0, 0.0, 0.0 if charged else math.inf))

    def route(self) -> tuple[str, ...] | None:
        """Run to the end."""
        return next((step.route for step in self.steps() if step.route), None)

    def steps(self) -> Iterator[Step]:
        """The lowest score goes first, and of equal scores the shortest walk."""
        while self._heap:
            score, _, _, label = heapq.heappop(self._heap)
            if label in self._beaten:
                continue
            if self.may_enter_sink(label):
                walk = label.walk()
                yield Step(label, score, route=tuple(walk + walk[-2::-1] if self.rules.mirrored else walk))
                return
            roads = self._roads.get(label.node, {})
            yield Step(label, score, tuple(self._extend(label, *road) for road in roads.items()))

    def waiting(self) -> list[Label]:
        """The labels still to be extended, the next one first."""
        return [label for *_, label in sorted(self._heap) if label not in self._beaten]

    def score(self, label: Label) -> float:
        """The shortest way to finish the route, ignoring the range."""
        distance = self.graph.distance
        if not self.rules.turns:
            return distance(label.node, self.destination)
        if label.reached:
            return distance(label.node, self.origin)
        return distance(label.node, self.destination) + distance(self.destination, self.origin)

    def may_enter_sink(self, label: Label) -> bool:
        rules = self.rules
        if not label.reached or label.node != (self.origin if rules.turns else self.destination):
            return False
        stretch = label.since_charge + (label.first_charge if rules.wraps else 0.0)
        return stretch <= (rules.last if label.charged else rules.direct) * self.range * SLACK

    def _extend(self, label: Label, node: str, road: float) -> Extension:
        turns_here, length = node == self.destination and not label.reached, label.length + road
        charges = node in self.stations or (turns_here and self.rules.refills)
        new = Label(
            node=node,
            charged=label.charged or charges,
            reached=label.reached or node == self.destination,
            length=length,
            since_charge=0.0 if charges else label.since_charge + road,
            first_charge=length if charges and not label.charged else label.first_charge,
            parent=label,
        )
        tank = self.range * (1.0 if label.charged else self.rules.first)
        if self._drives_through_zone(label, node):
            return Extension(new, Verdict.ZONE)
        if label.since_charge + road > tank * SLACK:
            return Extension(new, Verdict.RANGE)
        if length > self.limit * SLACK:
            return Extension(new, Verdict.LENGTH)
        if self.pruning and length + self.score(new) > self.limit * SLACK:
            return Extension(new, Verdict.PRUNED)
        return self._keep(new)

    def _drives_through_zone(self, label: Label, node: str) -> bool:
        """A zone can only be where the route starts, turns (once) or ends."""
        finish = self.origin if self.rules.turns else self.destination
        if label.node == finish and label.reached and finish in self.graph.zones:
            return True
        turns = node == self.destination and not label.reached
        return node in self.graph.zones and not (turns or (node == finish and label.reached))

    def _keep(self, new: Label) -> Extension:
        beats: tuple[Label, ...] = ()
        if self.dominance:
            rivals = self._undominated[new.node, new.charged, new.reached]
            if better := next((rival for rival in rivals if rival.dominates(new)), None):
                return Extension(new, Verdict.DOMINATED, beaten_by=better)
            beats = tuple(rival for rival in rivals if new.dominates(rival))
            self._beaten.update(beats)
            rivals[:] = [rival for rival in rivals if rival not in beats] + [new]
        heapq.heappush(self._heap, (self.score(new), new.length, next(self._arrival), new))
        return Extension(new, Verdict.KEPT, beats=beats)
