"""What each station of a plan does, and how big it must be."""

from typing import TYPE_CHECKING, NamedTuple

from frlp_desktop.formats.watch import UNWATCHED, Watch
from frlp_desktop.model.instance import Node, Site
from frlp_desktop.sizing.fullness import Fullness, fullness_of
from frlp_desktop.sizing.sizes import Size, station_sizes

if TYPE_CHECKING:
    from frlp_desktop.formats.exporting.driving import Driving
    from frlp_desktop.routing.explaining.evaluation import Evaluation
    from frlp_desktop.routing.explaining.station_use import Load


class Station(NamedTuple):
    node: Node
    load: "Load"
    percent_lost: float  # if it alone closes
    size: Size | None
    fullness: Fullness | None  # where capacities count
    keeps_spacing: bool  # a spacing rule cannot do without it

    @property
    def is_new(self) -> bool:
        return self.node.site is not Site.EXISTING


def stations_of(evaluation: "Evaluation", driving: "Driving", watch: Watch = UNWATCHED) -> list[Station]:
    """New stations, then existing ones."""
    from frlp_desktop.routing.explaining.station_use import StationUse

    instance, use = evaluation.instance, StationUse(evaluation, watch.stop)
    nodes = [instance.node_by_id[station] for station in evaluation.stations]
    nodes += [node for node in instance.nodes if node.site is Site.EXISTING]
    watch.step("Sizing the stations")
    sizes, stations = station_sizes(evaluation, watch.stop), list[Station]()
    fullness, needed = fullness_of(evaluation), _needed_for_spacing(evaluation, watch)
    for node in nodes:
        watch.step("Trying the plan without each station", len(stations) / len(nodes))
        load, lost = driving.loads[node.id], use.switching(node.id).percent
        stations.append(
            Station(node, load, lost, sizes.get(node.id), fullness.get(node.id), node.id in needed)
        )
    return stations


def _needed_for_spacing(evaluation: "Evaluation", watch: Watch) -> set[str]:
    if evaluation.scenario.max_gap is None:
        return set()
    from frlp_desktop.routing.rules.compliance import needed_stations
    from frlp_desktop.routing.rules.corridors import Corridors

    watch.step("Checking the spacing without each station")
    corridors = Corridors(evaluation.instance, evaluation.scenario, watch.stop)
    return needed_stations(corridors, evaluation.stations, watch.stop)


def sizes_of(stations: list[Station]) -> dict[str, Size]:
    return {station.node.id: station.size for station in stations if station.size}
