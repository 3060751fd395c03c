"""What no road joins to the main part of a network."""

from dataclasses import replace

from frlp_desktop.model.instance import Instance
from frlp_desktop.model.network.queries import parts_of
from frlp_desktop.model.wording import counted


class CutOff:
    def __init__(self, instance: Instance) -> None:
        self._instance, self.parts = instance, parts_of(instance)[1:]
        self._part_of = part = {node: at for at, nodes in enumerate(self.parts) for node in nodes}
        self.roads = [row for row, road in enumerate(instance.roads) if road.start in part]

    def text(self) -> str:
        """Like "5 nodes and 12 km of road, and an end of 3 trips"."""
        instance, part = self._instance, self._part_of
        text = counted(len(part), "node")
        if (length := sum(instance.roads[row].length for row in self.roads)) and instance.unit:
            text += f" and {length:,.{0 if length >= 10 else 2}f} {instance.unit} of road"
        trips = sum(trip.origin in part or trip.destination in part for trip in instance.demands)
        return f"{text}, and an end of {counted(trips, 'trip')}" if trips else text

    def main_part(self) -> Instance:
        instance, gone = self._instance, self._part_of
        return replace(
            instance,
            nodes=tuple(node for node in instance.nodes if node.id not in gone),
            roads=tuple(road for road in instance.roads if road.start not in gone),
            demands=tuple(t for t in instance.demands if t.origin not in gone and t.destination not in gone),
        )
