"""The distances that labeling needs: between trip ends and sites, and between sites within range."""

import threading

import numpy as np

from frlp_desktop.model.errors import TooLargeError
from frlp_desktop.model.stopping import POLL_SECONDS, Stop, check, tell
from frlp_desktop.routing.compiling.workers import share_out
from frlp_desktop.routing.distances.distance_kernels import BAND, Arcs, empty_tree, fill_bands, fill_rows
from frlp_desktop.routing.distances.landmarks import landmark_distances, line_through
from frlp_desktop.routing.distances.network import Network

MOST_END_DISTANCES = 800_000_000
MOST_HOPS = 400_000_000
FEWER_SITES = "Simplify the network to a wider spacing of sites"


class EndTable:
    """`values[layer, end, column]`, with a column for each site and then for each end that is none.

    The layers from an end are the cost and the length of the best path, and the least length of any.
    Those into an end follow from layer `into`. Layers that are equal are kept once.
    """

    def __init__(self, network: Network, ends: np.ndarray, stop: Stop) -> None:
        self.ends, sites, shortest = ends, network.sites, network.by_length
        others = ends[sites.of_node[ends] < 0]
        self._columns = np.r_[sites.node, others]
        self.column_of = sites.of_node.copy()  # by node
        self.column_of[others] = sites.count + np.arange(len(others))
        self.length, self.least = (1, 2) if network.metric.is_timed else (0, 0)
        self.into = 0 if network.is_two_way and shortest.is_two_way else self.least + 1
        shape = (self.into + self.least + 1, len(ends), len(self._columns))
        if np.prod(shape) > MOST_END_DISTANCES:
            raise TooLargeError(
                f"{len(ends):,} trip ends and {sites.count:,} sites need {np.prod(shape):,} distances, past "
                f"the limit of {MOST_END_DISTANCES:,}. {FEWER_SITES}, or gather the trips at fewer ends."
            )
        self.values = np.empty(shape)
        self.previous = np.empty(shape[1:], np.int32)  # the site before, on the best path from the end
        self._site_of, none = sites.of_node, self.previous[:0]
        self._fill(network.forward, 0, self.length, self.previous, stop)
        if self.least:
            self._fill(shortest.forward, self.least, self.least, none, stop)
        if self.into:
            self._fill(network.backward, self.into, self.into + self.length, none, stop)
        if self.into and self.least:
            self._fill(shortest.backward, -1, -1, none, stop)

    def _fill(self, arcs: Arcs, cost: int, length: int, previous: np.ndarray, stop: Stop) -> None:
        given = self.ends, self._columns, self._site_of

        def task(items: np.ndarray, halt: np.ndarray) -> None:
            layers = self.values[cost], self.values[length]
            fill_rows(items, halt, arcs, empty_tree(arcs), *given, *layers, previous)

        share_out(
            task,
            len(self.ends),
            20 * len(self.ends) * len(arcs.is_zone),
            stop,
            "Measuring distances from the trip ends",
        )


class Hops:
    """Best paths between sites within range of each other, without a table of all pairs.

    Sites have places on a line along which near sites stay near, so each needs a band of places only.
    From a to b is `values[:, a.offset + b.place]` if `a.low <= b.place < a.high`, and else out of range
    like `values[:, 0]`. The first layer is the cost and the last the length.
    A site's band is measured when it is first needed.
    """

    def __init__(self, network: Network, radius: float) -> None:
        self._network, self.radius, count = network, radius, network.sites.count
        order, low, high = _places(network, radius)
        self._node_at_place = network.sites.node[order]
        self.bands = np.empty(count, BAND)
        self.bands["place"], self.bands["low"], self.bands["high"] = np.argsort(order), low, high
        self.bands["offset"] = 1 + np.cumsum(high - low) - high
        shape = (1 + network.metric.is_timed, 1 + int((high - low).sum()))
        if np.prod(shape) > MOST_HOPS:
            raise TooLargeError(
                f"Too many of the {count:,} sites are within range of each other. {FEWER_SITES}, "
                "or use a shorter range."
            )
        self.values = np.empty(shape)  # memory is only taken as it is used
        self.values[:, 0] = np.inf
        self._is_measured, self._measuring = np.zeros(count, np.bool_), threading.Lock()

    def measure(self, sites: np.ndarray, stop: Stop) -> None:
        """Call this before the labeling opens any of these sites."""
        # In portions, so that a thread that needs a few bands does not wait for one that needs all.
        portion = max(16, 3_000_000 // max(1, self._network.size))
        wanted = np.count_nonzero(~self._is_measured[sites])
        while len(sites := sites[~self._is_measured[sites]]):
            tell(stop, "Measuring distances between sites", 1 - len(sites) / wanted)
            while not self._measuring.acquire(timeout=POLL_SECONDS):
                check(stop)
            try:
                self._fill(sites[:portion], stop)
            finally:
                self._measuring.release()

    def _fill(self, sites: np.ndarray, stop: Stop) -> None:
        arcs, sites = self._network.forward, sites[~self._is_measured[sites]]
        given = self.radius, sites, self._network.sites.node, self._node_at_place, self.bands, self.values

        def task(items: np.ndarray, halt: np.ndarray) -> None:
            fill_bands(items, halt, arcs, empty_tree(arcs), *given)

        share_out(task, len(sites), 10 * len(sites) * self._network.size, stop)
        self._is_measured[sites] = True


def _places(network: Network, radius: float) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    """The site at each place, and for each site the first place within range and that after the last.

    The network is cut into strips, which follow each other along the line. Within a strip near sites stay
    near as well, since the labeling mostly waits for memory.
    """
    nodes = network.sites.node
    part, depth = line_through(network, nodes)
    extent = depth.max(initial=0.0) or 1.0
    width = max(min(radius / 4, extent / np.sqrt(len(nodes) / 16 + 1)), 1e-6 * extent)
    strips_in_range = int(min(radius, extent) * 1.001 / width) + 1
    strip = (depth // width).astype(np.int64) + part * (int(extent / width) + 2 * strips_in_range + 2)
    across = landmark_distances(network, nodes, 3)[:, -1] if len(nodes) > 100 else depth
    order = np.lexsort((across, strip))
    low = np.searchsorted(strip[order], strip - strips_in_range, "left")
    return order, low, np.searchsorted(strip[order], strip + strips_in_range, "right")


class Distances:
    """A network with the tables last asked of it, which the next scenario can often use."""

    def __init__(self, network: Network) -> None:
        self.network = network
        self._ends: EndTable | None = None
        self._hops: Hops | None = None

    def of_ends(self, ends: np.ndarray, stop: Stop) -> EndTable:
        if self._ends is None or not np.array_equal(self._ends.ends, ends):
            self._ends = None  # first, so that memory does not double
            self._ends = EndTable(self.network, ends, stop)
        return self._ends

    def hops(self, radius: float) -> Hops:
        if self._hops is None or self._hops.radius < radius:
            self._hops = None
            self._hops = Hops(self.network, radius)
        return self._hops
