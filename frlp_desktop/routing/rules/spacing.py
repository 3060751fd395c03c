"""A spacing rule as sets of sites, each of which needs a station."""

from collections import Counter, defaultdict
from collections.abc import Iterator
from itertools import chain, pairwise

import numpy as np

from frlp_desktop.model.instance import Instance
from frlp_desktop.model.scenario import Scenario
from frlp_desktop.model.stopping import Stop, check
from frlp_desktop.routing.rules.corridors import MOST_ENTRIES, Corridors
from frlp_desktop.routing.rules.stretch_kernels import Lists, Search, Trail, list_site_sets

MOST_SETS = 300_000  # before those that hold another are dropped


def spacing_sets(instance: Instance, scenario: Scenario, stop: Stop = None) -> list[frozenset[str]]:
    """The minimal sets of candidates. A plan complies exactly when it has a station in each.

    Stretches that an existing station mends, or that no site can, ask for nothing.
    Raises TooLargeError where there are too many, as on a grid of equal blocks.
    """
    if scenario.max_gap is None:
        return []
    corridors = Corridors(instance, scenario, stop)
    is_met = corridors.sites.is_existing.copy()
    # Sites that must be built come first: they cut the other walks short.
    passes = (_site_sets(corridors, is_met, largest, stop) for largest in (1, corridors.sites.count))
    ids = corridors.sites.ids
    return [frozenset(map(ids.__getitem__, each)) for each in _minimal(set(chain(*passes)), stop)]


def _site_sets(
    corridors: Corridors, is_met: np.ndarray, largest: int, stop: Stop
) -> Iterator[tuple[int, ...]]:
    arcs = corridors.arcs
    sets = Lists(np.zeros(MOST_SETS + 1, np.int64), np.empty(MOST_ENTRIES, np.int64))
    rooms = Search.on(arcs), Trail.on(arcs, corridors.sites.count)
    given = arcs, *rooms, corridors.sources, corridors.limits, corridors.near, is_met, largest, sets
    count = corridors.run(list_site_sets, given, stop)
    shared = list(range(corridors.sites.count)).__getitem__  # one object for each number
    for first, last in pairwise(sets.start[: count + 1].tolist()):
        yield tuple(map(shared, sorted(sets.items[first:last].tolist())))


def _minimal(sets: set[tuple[int, ...]], stop: Stop) -> list[tuple[int, ...]]:
    """Those with no other inside. Each that is kept is filed under its rarest site."""
    uses = Counter(chain.from_iterable(sets))
    filed: defaultdict[int, list[tuple[int, ...]]] = defaultdict(list)
    for each in sorted(sets, key=len):
        check(stop)
        rivals = chain.from_iterable(filter(None, map(filed.get, each)))
        if not any(map(frozenset(each).issuperset, rivals)):
            filed[min(each, key=uses.__getitem__)].append(each)
    return sorted(chain.from_iterable(filed.values()))
