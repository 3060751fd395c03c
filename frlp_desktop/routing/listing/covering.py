"""Covering sets: a route can be driven exactly if each of its sets holds a station."""

from collections.abc import Collection, Iterable, Sequence
from itertools import pairwise

from frlp_desktop.model.errors import TooLargeError
from frlp_desktop.model.scenario import SLACK
from frlp_desktop.model.stopping import Stop, check
from frlp_desktop.routing.labeling.plain import RoadGraph

NodeSet = frozenset[str]
Family = list[NodeSet]
MOST_SETS = 2_000  # in one family


def covering_sets(graph: RoadGraph, sites: Collection[str], walk: Sequence[str], reach: float) -> Family:
    """Each road of a closed walk gives the sites from which a full vehicle gets to that road's end.

    Sets with an existing station, or with another set inside, ask nothing more and are left out.
    """
    lengths = [graph.out[start][end] for start, end in pairwise(walk)]
    sets = []
    for road in range(len(lengths)):
        behind, driven = set(), 0.0
        for position in range(road, road - len(lengths), -1):
            driven += lengths[position]
            if driven > reach * SLACK:
                break
            behind.add(walk[position % len(lengths)])
        if behind.isdisjoint(graph.existing):
            sets.append(frozenset(node for node in behind if node in sites))
    return minimal(sets)


def minimal(sets: Iterable[NodeSet]) -> Family:
    """Those with no other inside, in their first order."""
    distinct = dict.fromkeys(sets)
    kept: Family = []
    for each in sorted(distinct, key=len):
        if not any(map(each.issuperset, kept)):
            kept.append(each)
            _check_size(kept)
    return list(filter(set(kept).__contains__, distinct))


def unions(families: Iterable[Family]) -> Family:
    """Every union of one set from each family. Of a trip's routes, this is the aggregated family."""
    found: Family = [frozenset()]
    for family in families:
        found = list(dict.fromkeys(so_far | each for so_far in found for each in family))
        _check_size(found)
    return found


def minimal_unions(families: Iterable[Family], stop: Stop = None) -> Family:
    """The minimal members of `unions`, found without listing the others."""
    found: Family = [frozenset()]
    for family in families:
        check(stop)
        found = minimal(
            so_far | each
            for so_far in found
            for each in ([so_far] if any(map(so_far.issuperset, family)) else family)
        )
    return found


def serving_sets(family: Family, stop: Stop = None) -> Family:
    """The sets of stations that meet every set of the family, and have none to spare."""
    return minimal_unions(([frozenset([site]) for site in sorted(each)] for each in family), stop)


def _check_size(family: Family) -> None:
    if len(family) > MOST_SETS:
        raise TooLargeError(f"a trip needs more node sets than the limit of {MOST_SETS:,}")
