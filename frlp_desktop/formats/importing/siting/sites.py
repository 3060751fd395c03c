"""Which plain junctions of a road network become sites. Nodes are many, and only sites slow the solver."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace

import numpy as np

from frlp_desktop.formats.importing.siting.interchanges import interchanges
from frlp_desktop.formats.importing.siting.road_map import IdAt, RoadMap
from frlp_desktop.formats.importing.siting.spacing import cells_of, spaced_sites, usual_spacing
from frlp_desktop.formats.importing.siting.towns import with_towns
from frlp_desktop.formats.report import Kind, Report
from frlp_desktop.formats.watch import Watch
from frlp_desktop.geography.towns import Town
from frlp_desktop.model.errors import checked_positive
from frlp_desktop.model.instance import Instance, Site
from frlp_desktop.model.network.geometry import unit_factor
from frlp_desktop.model.wording import counted

# At the usual spacing, the most sites of each kind. With towns and spacing, a country has a few thousand.
MOST = {"service area": 800, "interchange": 1200, "fuel station": 500}
_OPPOSITE_KM = 1.5  # between the two sides of a service area
_FINEST_CELL_KM = 0.5


@dataclass(frozen=True)
class Landmarks:
    """What the source knows besides its roads. The names are by node id, and may be blank."""

    service_areas: Mapping[str, str] = field(default_factory=dict)
    fuel_stations: Mapping[str, str] = field(default_factory=dict)
    exit_names: Mapping[str, str] = field(default_factory=dict)
    places: Sequence[Town] = ()
    id_at: IdAt = lambda point: ""


def with_sites(
    instance: Instance, landmarks: Landmarks, spacing: float | None, report: Report, watch: Watch
) -> Instance:
    """Adds to the sites that it has, and gives the towns their weights. `spacing` is in its unit."""
    km = unit_factor(instance.unit, "km")
    asked = None if spacing is None else checked_positive("the site spacing", spacing) * km
    watch.step("Finding the towns")
    towns = [node.id for node in instance.nodes if node.weight and node.site is not Site.ZONE]
    if not towns:
        instance, towns = with_towns(RoadMap(instance), report, landmarks.places, landmarks.id_at)
    watch.step("Choosing sites")
    road_map = RoadMap(instance)
    usual = usual_spacing(road_map)
    every = asked or usual
    names = {road_map.row_of[town]: "" for town in towns}
    counts = [counted(len(towns), "town")] * bool(towns)
    for kind, offered in _offers(road_map, landmarks, watch).items():
        most = int(MOST[kind] * min(max(1, usual / every), 100) ** 2)
        kept = _thinned(road_map, list(offered), most, in_pairs=kind == "service area")
        names |= {row: names.get(row) or offered[row] for row in kept}
        counts += [counted(len(kept), kind)] * bool(kept)
        if len(kept) < len(offered):
            text = f"{len(offered) - len(kept):,} of {counted(len(offered), kind)} lie close to others"
            report.add(Kind.SKIPPED, f"{text}, and are not sites", "site_spacing")
    given = [at for at, node in enumerate(instance.nodes) if node.site in (Site.CANDIDATE, Site.EXISTING)]
    junctions, spots = spaced_sites(road_map, {*given, *names}, every, watch)
    named = {instance.nodes[row].id: name for row, name in (dict.fromkeys(junctions, "") | names).items()}
    instance, new = road_map.with_cuts(spots, landmarks.id_at)
    more = len(junctions) + len(new)
    counts.append(f"{more:,} more, for one about every {every / km:.3g} {instance.unit or 'km'} of main road")
    report.add(Kind.READ, f"Sites: {', '.join(counts)}. Other nodes are plain junctions", "site_spacing")
    return _as_sites(instance, dict.fromkeys(new, "") | named)


def _offers(road_map: RoadMap, landmarks: Landmarks, watch: Watch) -> dict[str, dict[int, str]]:
    """By kind, the rows of nodes with their names, the most wanted first."""
    nodes, best_rank = road_map.instance.nodes, np.full(road_map.size, road_map.rank.max())
    np.minimum.at(best_rank, road_map.ends, road_map.rank[:, None])

    def rows(names: Mapping[str, str]) -> dict[int, str]:
        found = {road_map.row_of[node_id]: name for node_id, name in names.items()}
        return {r: found[r] for r in sorted(found, key=best_rank.__getitem__) if road_map.worth_a_site[r]}

    exits = {
        site: next(filter(None, (landmarks.exit_names.get(nodes[gate].id) for gate in gates)), "")
        for site, gates in interchanges(road_map, watch).items()
    }
    return dict(zip(MOST, (rows(landmarks.service_areas), exits, rows(landmarks.fuel_stations)), strict=True))


def _thinned(road_map: RoadMap, rows: list[int], most: int, in_pairs: bool) -> list[int]:
    """The first in each cell of the finest grid that leaves few enough."""
    points, cell, kept = road_map.space[rows], _FINEST_CELL_KM, np.ones(len(rows), bool)
    while kept.sum() > most and cell < road_map.extent:
        _, firsts, cells = np.unique(cells_of(points, cell), return_index=True, return_inverse=True)
        leaders = firsts[cells]
        kept = leaders == np.arange(len(rows))
        if in_pairs:
            kept |= np.linalg.norm(points - points[leaders], axis=1) < _OPPOSITE_KM
        cell *= 1.2
    return np.array(rows, int)[kept].tolist()


def _as_sites(instance: Instance, names: dict[str, str]) -> Instance:
    nodes = (
        replace(
            node,
            name=node.name or names[node.id],
            site=Site.CANDIDATE if node.site is Site.FORBIDDEN else node.site,
        )
        if node.id in names
        else node
        for node in instance.nodes
    )
    return replace(instance, nodes=tuple(nodes))
