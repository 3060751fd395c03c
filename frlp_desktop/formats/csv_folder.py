"""A folder with nodes.csv, edges.csv and demands.csv."""

import csv
import io
from collections.abc import Callable
from pathlib import Path
from typing import Any

from frlp_desktop.formats.files import located, read_bytes
from frlp_desktop.model.errors import InputError
from frlp_desktop.model.instance import Demand, Instance, Node, Road


def _read(path: Path, required: tuple[str, ...], make: Callable[[dict[str, Any]], Any]) -> list[Any]:
    reader = csv.DictReader(io.StringIO(read_bytes(path).decode("utf-8-sig")))
    rows = []
    for cells in reader:
        with located(f"{path.name}, row {reader.line_num}"):
            for column in required:
                if not cells.get(column):
                    raise InputError(f"{column} is missing")
            rows.append(make({column: cell for column, cell in cells.items() if cell}))
    return rows


def read_folder(folder: Path) -> Instance:
    geographic = False

    def node(row: dict[str, Any]) -> Node:
        nonlocal geographic
        geographic |= "lon" in row
        given = {key: row[key] for key in ("name", "weight", "cost", "site") if key in row}
        return Node(row["id"], x=row.get("lon", row.get("x")), y=row.get("lat", row.get("y")), **given)

    def road(row: dict[str, Any]) -> Road:
        return Road(row["from"], row["to"], row["length"], oneway=row.get("oneway") == "1")

    def demand(row: dict[str, Any]) -> Demand:
        return Demand(row["origin"], row["destination"], row["volume"], range=row.get("range"))

    nodes = _read(folder / "nodes.csv", ("id",), node)
    roads = _read(folder / "edges.csv", ("from", "to", "length"), road)
    demands = _read(folder / "demands.csv", ("origin", "destination", "volume"), demand)
    return Instance(tuple(nodes), tuple(roads), tuple(demands), name=folder.name, geographic=geographic)
