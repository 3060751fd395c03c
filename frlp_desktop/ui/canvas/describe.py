"""Tooltips for what lies under the pointer."""

from frlp_desktop.geography.naming import with_id
from frlp_desktop.model.instance import Site
from frlp_desktop.ui.state.selection import Selection
from frlp_desktop.ui.state.session import Session

SITE_NAMES = {
    Site.CANDIDATE: "Possible site",
    Site.EXISTING: "Existing station",
    Site.FORBIDDEN: "No station allowed",
    Site.ZONE: "Zone: no station, no driving through",
}


def describe(session: Session, target: Selection, stacked: int = 1) -> str:
    """`stacked` nodes are at the target's place."""
    document, lines = session.document, []
    for node in map(document.nodes.__getitem__, target.nodes):
        chosen = session.plan is not None and node.id in session.plan.stations
        lines.append(with_id(document.label_of(node.id), node.id))
        lines.append("New station" if chosen else SITE_NAMES[node.site])
        if node.id in session.full:
            lines.append("Full")
        if node.capacity is not None:
            lines.append(f"Capacity {node.capacity:,.10g}")
        if node.weight:
            lines.append(f"Weight {node.weight:,.10g}")
        if node.cost != 1:
            lines.append(f"Cost {node.cost:,.10g}")
        if node.region:
            lines.append(f"Region {node.region}")
        if stacked > 1:
            lines.append(f"One of {stacked:,} nodes here: each click selects the next")
    for key in target.roads:
        road = document.roads[key]
        start, end = document.label_of(road.start), document.label_of(road.end)
        if road.number or road.name:
            lines.append(f"{road.number} {road.name}".strip())
        lines.append(f"{start} {'→' if road.oneway else '–'} {end}")
        length = f"{road.length:,.6g} {document.details['unit']}".rstrip()
        lines.append(f"{length}, as drawn" if road.auto_length else length)
        if road.corridor:
            lines.append(f"Corridor {road.corridor}")
        for kind, volumes in (("Served", session.traffic), ("Unserved", session.unserved_traffic)):
            if volumes is not None and (volume := volumes[session.index_of("roads", key)]):
                lines.append(f"{kind} traffic {volume:,.6g}")
    return "\n".join(lines)
