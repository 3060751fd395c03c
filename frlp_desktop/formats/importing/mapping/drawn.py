"""The steps that a network of drawn lines takes besides those of any table."""

import re
from collections.abc import Sequence
from dataclasses import replace

from frlp_desktop.formats.importing.mapping.gaps import usual_gap, with_gaps_closed
from frlp_desktop.formats.importing.mapping.joining import with_ends_joined, with_points_on_roads
from frlp_desktop.formats.importing.network.line_ends import joining_reach
from frlp_desktop.formats.importing.network.nodes import Nodes
from frlp_desktop.formats.options import Role
from frlp_desktop.formats.report import Kind
from frlp_desktop.formats.tables.headers import words_in
from frlp_desktop.formats.tables.records import Reading
from frlp_desktop.formats.tables.sheet import Table
from frlp_desktop.model.instance import Instance, Site
from frlp_desktop.model.wording import counted

MOST_PLAIN_SITES = 2000  # a layer with more nodes has its sites chosen
_OF_SITES = re.compile(r"\b(sites?|candidates?|(service|rest) areas?|standorte)\b")


def joined_up(instance: Instance, tables: Sequence[Table], nodes: Nodes, reading: Reading) -> Instance:
    roads = [table for table in tables if table.role is Role.ROADS and table.sheet.lines]
    if loose := [table for table in roads if "from" not in table.columns]:
        reach, widest = joining_reach(reading.options, instance.geographic), reading.options.join_tolerance
        instance = with_ends_joined(instance, nodes.raised, reach, reading)
        if widest is None and instance.geographic and loose[0].sheet.is_layer:
            widest = usual_gap(instance)
        if widest and widest > reach:
            instance = with_gaps_closed(instance, nodes.raised, widest, reading)
    if loose or any(table.sheet.is_layer for table in roads):
        instance = with_points_on_roads(instance, nodes.raised, reading)
    if ferries := sum(road.kind.lower() == "ferry" and road.length > 0 for road in instance.roads):
        text = f"{counted(ferries, 'ferry route')} kept as roads. Unless given a length of 0, they use range"
        reading.report.warn(text)
    return instance


def with_chosen_sites(
    instance: Instance, tables: Sequence[Table], nodes: Nodes, reading: Reading
) -> Instance:
    """Those of a layer of sites if there is one; else every node, unless those are too many."""
    spacing, is_layer = (
        reading.options.site_spacing,
        any(t.sheet.is_layer for t in tables if t.role is Role.ROADS),
    )
    lists = [
        t for t in tables if t.role is Role.NODES and _OF_SITES.search(" ".join(words_in(t.sheet.title)))
    ]
    if lists and is_layer:
        listed = set().union(*(nodes.read_from[table] for table in lists))
        instance = _only_sites(instance, listed)
        text = (
            f"The possible sites are the {len(listed):,} in {lists[0].label}. Other nodes are plain junctions"
        )
        reading.report.add(Kind.READ, text)
    elif spacing is not None or (is_layer and len(instance.nodes) > MOST_PLAIN_SITES):
        has_rules = any(
            t.columns.keys() & {"site", "candidate", "cost"} for t in tables if t.role is Role.NODES
        )
        if instance.geographic and not has_rules:
            instance, spacing = _only_sites(instance, set()), spacing or 0
    if spacing is None or not instance.geographic:
        return instance
    from frlp_desktop.formats.importing.siting.sites import Landmarks, with_sites

    return with_sites(instance, Landmarks(), reading.options.site_spacing, reading.report, reading.watch)


def _only_sites(instance: Instance, sites: set[str]) -> Instance:
    nodes = (
        replace(node, site=Site.FORBIDDEN) if node.site is Site.CANDIDATE and node.id not in sites else node
        for node in instance.nodes
    )
    return replace(instance, nodes=tuple(nodes))
