"""Existing stations, given by node id or by position."""

from dataclasses import replace

from frlp_desktop.formats.importing.network.positions import check_degrees
from frlp_desktop.formats.importing.network.snapping import Placed, Snapper
from frlp_desktop.formats.options import Question
from frlp_desktop.formats.report import Kind
from frlp_desktop.formats.tables.guessing import is_placed
from frlp_desktop.formats.tables.node_ids import NodeIds
from frlp_desktop.formats.tables.records import Reading, Record, required
from frlp_desktop.formats.tables.rows import broken_line
from frlp_desktop.formats.tables.sheet import Table, text_of
from frlp_desktop.formats.tables.values import is_blank
from frlp_desktop.formats.tables.vocabulary import ONE_CELL
from frlp_desktop.model.errors import InputError, checked_number
from frlp_desktop.model.instance import Instance, Site
from frlp_desktop.model.wording import counted


def with_existing(instance: Instance, table: Table, reading: Reading) -> tuple[Instance, int]:
    """A position counts before an id, which may be the station's own number rather than a node's."""
    ids = NodeIds.of(instance.nodes, reading.report)
    key = "id" if "id" in table.columns else "name"
    own_keys = is_placed(table) and not _names_nodes(table, key, ids)
    chosen: list[str] = []
    by_position: list[Placed] = []

    def take(record: Record, row: int) -> None:
        if is_placed(table) and (broken := broken_line(table, row)):  # either half might pass for a station
            raise broken
        x, y = record.get("lon", record.get("x")), record.get("lat", record.get("y"))
        name = record.get("name") or record.get("id") or f"in {table.sheet.place(row)}"
        if x is not None and y is not None:
            if instance.geographic:
                check_degrees(x, y, f"station {name}", "existing_columns")
            by_position.append((name, (checked_number("x", x), checked_number("y", y))))
        elif x is not None or y is not None:
            raise Question(f"station {name} has only half a position", "skip_bad_rows")
        elif is_placed(table) and (
            key not in record or (own_keys and (record[key].isdigit() or not ids.knows(record[key])))
        ):
            what = "Stations without a position, which were left out"
            reading.report.tally(Kind.WARNING, what, table.sheet.place(row), doubt="unplaced-stations")
        else:
            node_id = ids.find(required(record, key), key)
            if instance.node_by_id[node_id].site is Site.ZONE:
                raise InputError(f"node {node_id} is a zone, which cannot have a station")
            chosen.append(node_id)

    if not reading.each_record(table, take):
        reading.report.warn(f"{table.label} has no stations")
    if by_position:
        in_degrees = "lon" in table.columns and table.sheet.geographic is not False
        if in_degrees and not instance.geographic and reading.options.positions != "plane":
            raise InputError(f"{table.label} gives longitude and latitude, but the network's nodes have none")
        snapper = Snapper(instance, table.label)
        chosen += snapper.snap(_right_way_round(by_position, table, snapper), reading)
    existing = set(chosen)
    if len(existing) < len(chosen):
        text = f"{table.label}: {len(chosen):,} stations share {counted(len(existing), 'node')}"
        reading.report.add(Kind.MERGED, text)
    nodes = (replace(node, site=Site.EXISTING) if node.id in existing else node for node in instance.nodes)
    return replace(instance, nodes=tuple(nodes)), len(chosen)


def _names_nodes(table: Table, key: str, ids: NodeIds) -> bool:
    """Whether a row without a position can go by its id: not if the rows with one have ids of their own."""
    if key not in table.columns:
        return False
    axis = next(table.columns[name] for name in ("x", "lon", *ONE_CELL) if name in table.columns)
    placed = (row for row in table.data_rows[:1000] if not is_blank(table.sheet.cell(row, axis)))
    texts = (text_of(table.sheet.cell(row, table.columns[key])) for row in placed)
    return all(ids.knows(text) for text in texts if text)


def _right_way_round(stations: list[Placed], table: Table, snapper: Snapper) -> list[Placed]:
    """The network shows the order within one cell. Two swapped columns are a question."""
    sample = [point for _, point in stations[:: len(stations) // 500 + 1]]
    if not snapper.geographic or any(abs(x) > 90 for x, _ in sample) or any(snapper.near_roads(sample)):
        return stations
    if sum(snapper.near_roads([(y, x) for x, y in sample])) <= len(sample) / 2:
        return stations
    if not table.guessed.isdisjoint(ONE_CELL):
        return [(name, (y, x)) for name, (x, y) in stations]
    if not table.settled.isdisjoint(("lon", "lat", *ONE_CELL)):
        return stations
    raise Question(
        f"{table.label}: longitude and latitude seem to be swapped, since the stations are near the roads "
        "only the other way round. Choose the columns",
        "existing_columns",
    )
