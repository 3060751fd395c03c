"""Holding the guesses from headers against the values: `recognised` applies each module in turn."""

from collections.abc import Sequence

from frlp_desktop.formats.importing.recognising.known_nodes import KnownNodes
from frlp_desktop.formats.importing.recognising.links import with_ends, with_road_numbers, with_volume
from frlp_desktop.formats.importing.recognising.places import with_key, with_position
from frlp_desktop.formats.importing.recognising.row_kinds import with_row_kinds
from frlp_desktop.formats.importing.recognising.zones import ends_of_trips, with_zone_key
from frlp_desktop.formats.options import Role
from frlp_desktop.formats.tables.sheet import Table
from frlp_desktop.model.instance import Instance


def recognised(tables: Sequence[Table], base: Instance | None = None) -> list[Table]:
    """What the user has settled stays. `base` is the network that the tables add to."""
    found = list(tables)
    # Nodes tell which columns are road ends, and both tell which are the ends of trips.
    for role in (Role.NODES, Role.ROADS, Role.TRIPS, Role.EXISTING):
        known = KnownNodes(found, base, role)
        for at, table in enumerate(found):
            if table.role is role and role in (Role.NODES, Role.EXISTING):
                found[at] = with_row_kinds(with_key(with_position(table), known))
            elif table.role is role and table.data_rows:
                found[at] = with_road_numbers(with_volume(with_ends(table, known)))
    if any(table.role is Role.ZONES for table in found):
        ends = ends_of_trips(found)
        found = [with_zone_key(with_position(t), ends) if t.role is Role.ZONES else t for t in found]
    return found
